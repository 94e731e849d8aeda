//! The ink of a stroke by its definition: what the normal sweeps, and the joins and caps.

mod dashes;

use osculate::{Cap, Join, NormPath, Param, Point, Segment, Stroke, Vec2};

use self::dashes::{Dash, dashes};
use super::oracle::{Scale, gap};

/// Half the width of the pen at one place.
#[derive(Clone, Copy)]
pub struct Radius {
    pub value: f64,
    /// How fast it grows with the length.
    pub slope: f64,
}

/// A place on a subpath. Past the seam of a closed one, the segments count on.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Place {
    segment: usize,
    t: f64,
}

/// A stroke of a path, to be asked about points.
pub struct Ink<'a> {
    style: &'a Stroke,
    /// `None` if the dashes are not known.
    subpaths: Option<Vec<DashedSubpath>>,
}

struct DashedSubpath {
    segments: Vec<Segment>,
    is_ring: bool,
    dashes: Vec<Dash>,
}

impl<'a> Ink<'a> {
    /// The width of `style` is not read.
    pub fn new(path: &NormPath, style: &'a Stroke) -> Self {
        let subpaths = path.subpaths().map(|subpath| {
            Some(DashedSubpath {
                segments: subpath.segments().collect(),
                is_ring: subpath.is_closed() && !subpath.is_point(),
                dashes: dashes(&subpath.to_path(), style)?,
            })
        });
        Self { style, subpaths: subpaths.collect() }
    }

    /// Whether a pen of this `radius` inks `point`. `None` if that depends on where a dash ends,
    /// within the error of lengths.
    pub fn covers(&self, radius: f64, point: Point) -> Option<bool> {
        self.covers_by_varying(&|_| Radius { value: radius, slope: 0.0 }, point)
    }

    /// The same, with the radius given at each place.
    pub fn covers_by_varying(&self, pen: &dyn Fn(Param) -> Radius, point: Point) -> Option<bool> {
        let mut answer = Some(false);
        for (index, subpath) in self.subpaths.as_ref()?.iter().enumerate() {
            let count = subpath.segments.len();
            let pen = |at: Place| pen(Param::new(index, at.segment % count, at.t).unwrap());
            let probe = Probe::new(&subpath.segments, self.style, &pen, point);
            for dash in &subpath.dashes {
                match probe.is_in(dash, subpath.is_ring) {
                    Some(true) => return Some(true),
                    Some(false) => {}
                    None => answer = None,
                }
            }
        }
        answer
    }
}

/// One point, and the places of a subpath that can ink it.
struct Probe<'a> {
    segments: &'a [Segment],
    style: &'a Stroke,
    pen: &'a dyn Fn(Place) -> Radius,
    point: Point,
    /// Where the normal sweeps over the point, on two laps.
    swept: Vec<Place>,
}

impl<'a> Probe<'a> {
    fn new(
        segments: &'a [Segment],
        style: &'a Stroke,
        pen: &'a dyn Fn(Place) -> Radius,
        point: Point,
    ) -> Self {
        let mut swept = Vec::new();
        for (index, segment) in segments.iter().enumerate() {
            for t in feet(segment, point).into_iter().chain(segment.cusps()) {
                let laps = [index, index + segments.len()].map(|segment| Place { segment, t });
                if gap(segment.point_at(t).unwrap(), point) <= pen(laps[0]).value {
                    swept.extend(laps);
                }
            }
        }
        Self { segments, style, pen, point, swept }
    }

    /// `None` if the places that the ends of `dash` can have give both answers.
    fn is_in(&self, dash: &Dash, is_ring: bool) -> Option<bool> {
        let last = self.segments.len() - 1;
        match dash {
            Dash::Whole if is_ring => {
                Some(!self.swept.is_empty() || (0..=last).any(|before| self.is_in_join(before)))
            }
            Dash::Whole => {
                Some(self.is_between(Place { segment: 0, t: 0.0 }, Place { segment: last, t: 1.0 }))
            }
            Dash::Between { starts, ends } => {
                let pairs = starts.iter().flat_map(|&from| ends.iter().map(move |&to| [from, to]));
                let mut answers = pairs.map(|[from, to]| self.is_between(from, to));
                answers.next().filter(|&first| answers.all(|answer| answer == first))
            }
        }
    }

    fn is_between(&self, from: Place, to: Place) -> bool {
        self.swept.iter().any(|place| (from..=to).contains(place))
            || (from.segment..to.segment).any(|before| self.is_in_join(before))
            || self.is_in_cap(self.style.start_cap, from, -1.0)
            || self.is_in_cap(self.style.end_cap, to, 1.0)
    }

    /// The cap faces forwards if `way` is 1, and backwards if it is -1.
    fn is_in_cap(&self, cap: Cap, at: Place, way: f64) -> bool {
        let offset = (self.point - self.center(at)) / (self.pen)(at).value;
        is_in_cap(cap, way * self.tangent(at), way * self.lean(at), offset)
    }

    fn is_in_join(&self, before: usize) -> bool {
        let [end, start] =
            [Place { segment: before, t: 1.0 }, Place { segment: before + 1, t: 0.0 }];
        let radius = (self.pen)(end).value.max((self.pen)(start).value);
        let offset = (self.point - self.center(start)) / radius;
        let lean = self.lean(end).midpoint(self.lean(start));
        is_in_join(self.style, [self.tangent(end), self.tangent(start)], lean, offset)
    }

    fn center(&self, at: Place) -> Point {
        self.segments[at.segment % self.segments.len()].point_at(at.t).unwrap()
    }

    fn tangent(&self, at: Place) -> Vec2 {
        let frame = self.segments[at.segment % self.segments.len()].frame_at(at.t);
        frame.map_or(Vec2::new(1.0, 0.0), |frame| frame.tangent())
    }

    fn lean(&self, at: Place) -> f64 {
        (self.pen)(at).slope.clamp(-1.0, 1.0)
    }
}

/// `offset` is from the end, in radii.
fn is_in_cap(cap: Cap, outwards: Vec2, lean: f64, offset: Vec2) -> bool {
    outwards.dot(offset) >= 0.0
        && match cap {
            Cap::Butt => false,
            Cap::Round => (offset - outwards * lean).hypot() <= lean.hypot(1.0),
            Cap::Square => outwards.dot(offset).max(outwards.cross(offset).abs()) <= 1.0,
        }
}

/// `offset` is from the corner, in radii.
fn is_in_join(style: &Stroke, [arriving, leaving]: [Vec2; 2], lean: f64, offset: Vec2) -> bool {
    let cosine = 0.5 * (arriving + leaving).hypot();
    let sine = 0.5 * (arriving - leaving).hypot();
    let is_in_wedge = arriving.dot(offset) > 0.0 && leaving.dot(offset) < 0.0;
    let outwards = (arriving - leaving).normalize();
    is_in_wedge
        && match style.join {
            Join::Round => offset.hypot() <= 1.0,
            Join::Miter if cosine * style.miter_limit > 1.0 && sine >= lean.abs() * cosine => {
                let outer = arriving.cross(outwards).signum();
                let is_within =
                    |side: Vec2| outer * side.cross(offset) - lean * side.dot(offset) <= 1.0;
                is_within(arriving) && is_within(leaving) && offset.hypot() * cosine <= 1.0
            }
            Join::Miter | Join::Bevel => outwards.dot(offset) <= cosine && offset.hypot() <= 1.0,
        }
}

/// The legs of a control polygon as the rule of `docs/accuracy.md` reads them, scaled to about 1. One
/// that is only rounding has no direction, and all that are in line but for rounding have the same.
/// One that stops at a `cusp` but for rounding loses the velocity that is left there.
fn without_rounding(legs: [Vec2; 3], magnitude: f64, cusp: Option<f64>) -> [Vec2; 3] {
    let size = |leg: Vec2| leg.x.abs().max(leg.y.abs());
    let longest = legs.into_iter().fold(Vec2::ZERO, |a, b| if size(a) >= size(b) { a } else { b });
    let scale = size(longest).max(f64::MIN_POSITIVE);
    let rounding = (8.0 * f64::EPSILON * (magnitude / scale).max(1.0)).min(1e-3);
    let legs = legs.map(|leg| if size(leg / scale) <= rounding { Vec2::ZERO } else { leg / scale });
    let axis = longest / scale;
    let is_in_line = |leg: &Vec2| {
        leg.cross(axis).abs()
            <= rounding * (leg.x.abs() + leg.y.abs() + axis.x.abs() + axis.y.abs())
    };
    let is_straight = axis != Vec2::ZERO && legs.iter().all(is_in_line);
    if is_straight {
        // What a leg has along the line may be only rounding, though the whole leg is more.
        let along = legs.map(|leg| axis * (leg.dot(axis) / axis.hypot2()));
        return along.map(|leg| if leg.hypot() <= rounding { Vec2::ZERO } else { leg });
    }
    let rest = cusp.map(|t| velocity_at(legs, t)).filter(|&rest| size(rest) <= rounding);
    legs.map(|leg| leg - rest.unwrap_or_default())
}

fn velocity_at(legs: [Vec2; 3], t: f64) -> Vec2 {
    legs[0].lerp(legs[1], t).lerp(legs[1].lerp(legs[2], t), t)
}

/// Each `t` whose normal passes through `point`: the roots of a quintic, by halving.
fn feet(segment: &Segment, point: Point) -> Vec<f64> {
    let cubic = segment.to_cubic();
    let offsets = [cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(|control| control - point);
    let legs = if segment.is_line() {
        // Rounding bends the thirds of a very short line.
        [cubic.p3 - cubic.p0; 3]
    } else {
        [cubic.p1 - cubic.p0, cubic.p2 - cubic.p1, cubic.p3 - cubic.p2]
    };
    let magnitude = Scale::of(&NormPath::from(*segment)).magnitude;
    let legs = without_rounding(legs, magnitude, segment.cusps().first().copied());
    let mut quintic = [0.0; 6];
    for (i, weight) in [1.0, 3.0, 3.0, 1.0].into_iter().enumerate() {
        for (j, other) in [1.0, 2.0, 1.0].into_iter().enumerate() {
            let binomial = [1.0, 5.0, 10.0, 10.0, 5.0, 1.0][i + j];
            quintic[i + j] += weight * other / binomial * offsets[i].dot(legs[j]);
        }
    }
    // Rounding must not open a seam between the sweep and what lies beyond its ends.
    let mut moving = legs.into_iter().filter(|&leg| leg != Vec2::ZERO);
    let [first, last] = [moving.clone().next(), moving.next_back()].map(Option::unwrap_or_default);
    let ends = [(0.0, offsets[0], first), (1.0, offsets[3], last)];
    let on_normal = ends.into_iter().filter(|&(_, offset, leg)| {
        offset.dot(leg).abs() < 8.0 * f64::EPSILON * offset.x.hypot(offset.y) * leg.hypot()
    });
    let mut found: Vec<f64> = on_normal.map(|(t, ..)| t).collect();
    add_roots(quintic, 0.0, 1.0, &mut found);
    // Where a cubic only pauses the quintic has a root too, though no normal swings there.
    let is_pause = |t: f64| {
        let frames = [t - 1e-6, t + 1e-6].map(|t| segment.frame_at(t));
        let [Some(before), Some(after)] = frames else { return false };
        let ahead = [before, after].map(|frame| (point - frame.point()).dot(frame.tangent()));
        let rounding = 1e-13 * (magnitude + gap(point, before.point()));
        let stays_on_one_side =
            ahead[0].min(ahead[1]) > rounding || ahead[0].max(ahead[1]) < -rounding;
        // By the legs, since the points of a tiny cubic are mostly rounding.
        let rests = velocity_at(legs, t).hypot() < 1e-7 * (legs[0] + legs[1] + legs[2]).hypot();
        let swings_back = segment.inflections().iter().any(|at| (at - t).abs() < 1e-6);
        let goes_on = (before.tangent() - after.tangent()).hypot() < 1e-6;
        rests && stays_on_one_side && (goes_on || swings_back)
    };
    found.retain(|&t| !is_pause(t));
    // At an inflection the normal swings back. If the cubic is slow there, rounding hides or makes a pair of
    // roots, so the frames decide.
    let is_ahead = |t: f64| {
        segment.frame_at(t).map(|frame| (point - frame.point()).dot(frame.tangent()) > 0.0)
    };
    let is_passed =
        |&t: &f64| is_ahead(t).zip(is_ahead(t + 1e-6)).is_some_and(|(at, after)| at != after);
    found.extend(segment.inflections().into_iter().filter(is_passed));
    found
}

fn add_roots(mut right: [f64; 6], from: f64, width: f64, found: &mut Vec<f64>) {
    if right.iter().all(|&c| c >= 0.0) || right.iter().all(|&c| c <= 0.0) {
        return;
    }
    if width < 1e-12 {
        return found.push(from);
    }
    // Off centre, where no round input has a root.
    const CUT: f64 = 0.493;
    let mut left = right;
    for (level, kept) in left.iter_mut().enumerate().skip(1) {
        (0..6 - level).for_each(|i| right[i] += CUT * (right[i + 1] - right[i]));
        *kept = right[0];
    }
    add_roots(left, from, CUT * width, found);
    add_roots(right, from + CUT * width, (1.0 - CUT) * width, found);
}
