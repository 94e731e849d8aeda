//! A segment of the path, with the radius of the pen along it.

use crate::bezier::Hodograph;
use crate::normpath::{Segment, SegmentPart, Side};
use crate::numeric::roots::Sloped;
use crate::numeric::{bernstein, greater, lesser, max_abs};
use crate::prelude::*;

/// The tangent of 45°. A round cap that continued steeper sides would dwarf its stroke.
const STEEPEST_LEAN: f64 = 1.0;

/// The squared cosine of the widest angle between an even cubic's legs and its chord: 60°.
const EVEN_CONE: f64 = 0.25;

/// The shortest handle of an even cubic, over its longest leg. A shorter one can make a hook.
const EVEN_HANDLE: f64 = 0.08;

/// Whether the tangent turns little, and at a pace that samples can follow. Most cubics are such.
#[inline(always)]
pub(crate) fn is_even([first, middle, last]: [Vec2; 3]) -> bool {
    let chord = first + middle + last;
    let is_ahead = |leg: Vec2| {
        leg.dot(chord) * leg.dot(chord).abs() >= EVEN_CONE * leg.hypot2() * chord.hypot2()
    };
    let longest = greater(greater(max_abs(first), max_abs(middle)), max_abs(last));
    (is_ahead(first) & is_ahead(middle) & is_ahead(last))
        & (lesser(max_abs(first), max_abs(last)) >= EVEN_HANDLE * longest)
        & (max_abs(chord) >= 0.5 * longest)
}

#[inline(always)]
fn is_even_segment(segment: &Segment, shape: &Hodograph) -> bool {
    segment.is_line() || is_even(shape.velocity.0)
}

/// What the pen runs along: a segment that has a length, or a part of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Track {
    /// The whole segment, whose `shape` gives every direction.
    pub segment: Segment,
    pub shape: Hodograph,
    /// Whether the whole segment [`is_even`].
    pub is_even: bool,
    /// The values of `t` that the pen goes between.
    pub range: [f64; 2],
    /// The points there, and the unit tangents.
    pub ends: [Point; 2],
    pub tangents: [Vec2; 2],
    pub radius: Radius,
}

/// Half the width of the pen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Radius {
    Constant(f64),
    /// A cubic in the share of the track's `length`, by its Bernstein coefficients.
    Varying {
        coefficients: [f64; 4],
        /// How fast it grows with the length at each end. The coefficients of a short track cannot tell.
        slopes: [f64; 2],
        length: f64,
    },
}

/// The unit normal to the right of a unit tangent.
#[inline(always)]
pub(crate) fn right_of(tangent: Vec2) -> Vec2 {
    Vec2::new(tangent.y, -tangent.x)
}

impl Track {
    /// `None` if the segment has no length.
    #[inline(always)]
    pub fn new(segment: Segment, radius: Radius) -> Option<Self> {
        let (shape, ends) = (segment.hodograph(), [segment.start(), segment.end()]);
        let (is_even, tangents) = (is_even_segment(&segment, &shape), shape.end_tangents()?);
        Some(Self { segment, shape, is_even, range: [0.0, 1.0], ends, tangents, radius })
    }

    /// `None` if the segment has no length, or the range has none.
    pub fn of_part(SegmentPart { segment, range }: SegmentPart, radius: Radius) -> Option<Self> {
        let shape = segment.hodograph();
        let range @ [from, to] = [shape.snapped(range[0]), shape.snapped(range[1])];
        let tangents = [shape.tangent(from, Side::After)?, shape.tangent(to, Side::Before)?];
        let (is_even, ends) = (is_even_segment(&segment, &shape), range.map(|t| segment.eval(t)));
        (from < to).then_some(Self { segment, shape, is_even, range, ends, tangents, radius })
    }

    /// Whether an inner `t` lies on the track.
    #[inline]
    pub fn holds(&self, t: f64) -> bool {
        self.range[0] < t && t < self.range[1]
    }

    /// Whether `next` goes on along the same segment.
    #[inline]
    pub fn is_cut_from(&self, next: &Self) -> bool {
        self.range[1] < 1.0 && next.range[0] > 0.0 && self.segment == next.segment
    }

    /// Makes `tracks` those of `segments`, under a pen of one radius.
    #[inline]
    pub fn fill(tracks: &mut Vec<Self>, segments: impl Iterator<Item = Segment>, radius: f64) {
        tracks.clear();
        tracks.reserve(segments.size_hint().0);
        for segment in segments {
            if let Some(track) = Self::new(segment, Radius::Constant(radius)) {
                tracks.push(track);
            }
        }
    }

    /// Makes `tracks` run the other way.
    pub fn reverse(tracks: &mut [Self]) {
        tracks.reverse();
        for track in tracks {
            track.segment = track.segment.reversed();
            track.tangents = [-track.tangents[1], -track.tangents[0]];
            track.shape.reverse();
            track.range = [1.0 - track.range[1], 1.0 - track.range[0]];
            track.ends.reverse();
            if let Radius::Varying { coefficients, slopes, .. } = &mut track.radius {
                coefficients.reverse();
                *slopes = [-slopes[1], -slopes[0]];
            }
        }
    }

    /// The radius at `t`, and how it grows with the length.
    #[inline]
    pub fn radius_at(&self, t: f64) -> Sloped {
        match self.radius {
            Radius::Constant(value) => Sloped { value, slope: 0.0 },
            Radius::Varying { coefficients, length, .. } => {
                let share = match self.range {
                    [from, _] if t <= from => 0.0,
                    [_, to] if t >= to => 1.0,
                    [from, to] if self.segment.is_line() => (t - from) / (to - from),
                    [from, _] => self.segment.between(from, t).arclen() / length,
                };
                let Sloped { value, slope } = bernstein::evaluate(coefficients, share.min(1.0));
                Sloped { value, slope: slope / length }
            }
        }
    }

    /// The tangent of the angle by which the side leans out at the start and at the end, as caps and
    /// miters follow it.
    #[inline]
    pub fn leans(&self) -> [f64; 2] {
        let Radius::Varying { slopes, .. } = self.radius else { return [0.0; 2] };
        slopes.map(|slope| slope.clamp(-STEEPEST_LEAN, STEEPEST_LEAN))
    }

    /// The most that the radius changes for each unit of length.
    pub fn steepness(&self) -> f64 {
        let Radius::Varying { coefficients: [a, b, c, d], length, .. } = self.radius else {
            return 0.0;
        };
        3.0 * (b - a).abs().max((c - b).abs()).max((d - c).abs()) / length
    }

    #[inline]
    pub fn start(&self) -> Station {
        let (Radius::Constant(radius) | Radius::Varying { coefficients: [radius, ..], .. }) =
            self.radius;
        Station { t: self.range[0], center: self.ends[0], tangent: self.tangents[0], radius }
    }

    #[inline]
    pub fn end(&self) -> Station {
        let (Radius::Constant(radius) | Radius::Varying { coefficients: [.., radius], .. }) =
            self.radius;
        Station { t: self.range[1], center: self.ends[1], tangent: self.tangents[1], radius }
    }

    #[inline]
    pub fn station(&self, t: f64, tangent: Vec2) -> Station {
        Station { t, center: self.segment.eval(t), tangent, radius: self.radius_at(t).value }
    }
}

/// The pen at one place on a track.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub t: f64,
    pub center: Point,
    pub tangent: Vec2,
    pub radius: f64,
}

impl Station {
    /// The right end of the pen's normal.
    #[inline(always)]
    pub fn offset(&self) -> Point {
        self.center + right_of(self.tangent) * self.radius
    }

    /// The same place, as the path would pass it going back.
    #[inline]
    pub fn turned_back(self) -> Self {
        Self { tangent: -self.tangent, ..self }
    }
}
