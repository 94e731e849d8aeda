//! Curvature-continuous corners, and a curve through a polyline.

use super::corners::{FAINT_TURN, Kink, Patch, Site, Treatment};
use super::ruler::{NO_LENGTH, Ruler};
use crate::bezier::Continuity;
use crate::curvature::{End, angle_between};
use crate::normpath::{Frame, NormPath, Segment};
use crate::numeric::distance;
use crate::spline::{Handles, LoopSize, bridging_cubics, is_fair, peak_curvature};
use crate::{check, hobby, prelude::*};

/// Below this turn, in radians, the bend of the sides shapes a patch more than the corner does.
const SLIGHT_TURN: f64 = 0.05;

/// Ends of a patch this near, as a share of its reach, are on a path that turns straight back.
const NO_ROOM: f64 = 1e-6;

/// The shares of its room that a patch tries. Where the sides make a loop, its ends may meet; nearer
/// to the corner they do not.
const REACHES: [f64; 4] = [1.0, 0.5, 0.25, 0.125];

/// How [`NormPath::smoothed`] treats corners. A number converts to one with that radius.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Smoothing {
    radius: f64,
    softness: f64,
    min_angle: f64,
    follows_curvature: bool,
}

impl Smoothing {
    /// Smoothing that reaches `radius` along the path to each side of a corner.
    pub fn new(radius: f64) -> Self {
        Self { radius, softness: 0.5, min_angle: 0.0, follows_curvature: true }
    }

    /// From 0, which is nearly a circular arc, to 1, which eases in slowly and bends most in the
    /// middle. The default is 0.5.
    pub fn softness(self, softness: f64) -> Self {
        Self { softness, ..self }
    }

    /// Leaves alone the joints that turn by less than `angle`, in radians. With the default of 0,
    /// even a jump in curvature alone is smoothed.
    pub fn min_angle(self, angle: f64) -> Self {
        Self { min_angle: angle, ..self }
    }

    /// Lets the curvature jump beside a side that bends hard or the other way: PyX's `obeycurv=0`.
    ///
    /// By default a corner continues the curvature of its sides, which there takes an S-bend or a
    /// swing outwards. With this, such a side counts as straight, and the corner bends one way only.
    pub fn ignore_curvature(self) -> Self {
        Self { follows_curvature: false, ..self }
    }

    fn checked(self) -> Result<Self> {
        check::non_negative("the radius", self.radius)?;
        check::fraction("the softness", self.softness)?;
        check::non_negative("the least angle", self.min_angle)?;
        Ok(self)
    }

    /// The curve that takes the place of a stretch of this `length`.
    fn between(&self, start: End, end: End, length: f64) -> Result<Vec<Segment>> {
        let pair = |start: End, end: End| {
            let is_near = |cubic: &Segment| cubic.size() <= 0.75 * length;
            self.pair(start, end).filter(|pair| pair.iter().all(is_near))
        };
        let between_straight_sides = pair(straight(start), straight(end));
        // The sides must not squeeze the corner's own bend into a kink.
        let peak = |pair: &[Segment; 2]| peak_curvature(&pair[0]).max(peak_curvature(&pair[1]));
        let is_gentle = |pair: &[Segment; 2]| {
            let sides = start.curvature.abs().max(end.curvature.abs());
            sides == 0.0
                || between_straight_sides
                    .is_some_and(|own| peak(pair) <= 1.25 * peak(&own).max(sides))
        };
        let shaped = if self.follows_curvature {
            pair(start, end).filter(is_gentle)
        } else {
            let way = start.tangent.cross(end.tangent);
            let eased = |end: End| if end.curvature * way < 0.0 { straight(end) } else { end };
            let is_convex =
                |pair: &[Segment; 2]| pair.iter().all(|each| each.inflections().is_empty());
            pair(eased(start), eased(end))
                .filter(is_gentle)
                .filter(is_convex)
                .or(between_straight_sides)
        };
        shaped
            .map_or_else(|| bridging_cubics(start, end, LoopSize::Modest), |pair| Ok(pair.to_vec()))
    }

    /// Two cubics in the triangle of the two tangents, if there is one and they are fair.
    fn pair(&self, start: End, end: End) -> Option<[Segment; 2]> {
        let chord = end.point - start.point;
        let sine = start.tangent.cross(end.tangent);
        let to_apex = [chord.cross(end.tangent) / sine, start.tangent.cross(chord) / sine];
        let turn = angle_between(start.tangent, end.tangent);
        if turn.abs() <= SLIGHT_TURN || !(to_apex[0] > 0.0 && to_apex[1] > 0.0) {
            return None;
        }
        // Two circular arcs would have their common tangent cut the ways to the apex at this share.
        let half_cosine = (0.5 * turn).cos();
        let circular = half_cosine / (1.0 + half_cosine);
        let share = circular + (0.75 - circular) * (0.1 + 0.7 * self.softness);
        let [first, second] = to_apex.map(|length| Handles {
            first: length * share * (0.3 + 0.3 * self.softness),
            second: length * share,
        });
        Handles::two_cubics(first.arm(start), second.arm(end.reversed()))
            .filter(|pair| pair.iter().all(is_fair))
    }
}

fn straight(end: End) -> End {
    End { curvature: 0.0, ..end }
}

impl Treatment for Smoothing {
    const WANTED: Continuity = Continuity::G2;

    fn radius(&self) -> f64 {
        self.radius
    }

    fn reach(&self, _: f64) -> f64 {
        self.radius
    }

    fn is_faint(&self, before: &Frame, after: &Frame) -> bool {
        // A jump in curvature shows by the turn that it makes within the radius.
        let bend = (after.curvature - before.curvature).abs() * self.radius;
        angle_between(before.tangent, after.tangent).abs() + bend < FAINT_TURN
    }

    fn patch(&self, ruler: &Ruler<'_>, site: Site) -> Result<Option<Patch>> {
        let most =
            (self.radius - 0.5 * (site.last - site.first)).min(site.room[0]).min(site.room[1]);
        let patch = |reach: f64| {
            let [start, end] = site.frames(ruler, [reach; 2]).map(|frame| frame.finite_end());
            let (from, to) = (site.first - reach, site.last + reach);
            let has_room =
                distance(start.point, end.point) > NO_ROOM * reach + NO_LENGTH * ruler.total();
            has_room.then(|| Ok(Patch { from, to, segments: self.between(start, end, to - from)? }))
        };
        REACHES.into_iter().find_map(|share| patch(share * most)).transpose()
    }
}

impl From<f64> for Smoothing {
    fn from(radius: f64) -> Self {
        Self::new(radius)
    }
}

impl NormPath {
    /// The path with its corners, cusps and jumps in curvature replaced by curvature-continuous
    /// curves.
    ///
    /// Corners that are close share the way between them, or count as one, as for
    /// [`rounded`](Self::rounded). Where the path turns straight back on itself there is no room for
    /// a curve, and it stays sharp.
    ///
    /// # Errors
    /// If an option is negative or not finite, or the softness is above 1.
    ///
    /// ```
    /// use osculate::{NormPath, bezier::Continuity};
    ///
    /// let soft = NormPath::from_svg("M0 0 H4 V4 H0 Z")?.smoothed(1.0)?;
    /// assert!(soft.joints().all(|joint| joint.smoothness.is(Continuity::G2)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn smoothed(&self, smoothing: impl Into<Smoothing>) -> Result<Self> {
        let smoothing = smoothing.into().checked()?;
        self.smoothed_by(|_| smoothing)
    }

    /// [`smoothed`](Self::smoothed), with a radius or a [`Smoothing`] for each corner. A radius of 0
    /// leaves it sharp.
    ///
    /// # Errors
    /// As `smoothed`, with the index of the corner.
    pub fn smoothed_by<S: Into<Smoothing>>(
        &self,
        mut smoothing: impl FnMut(Kink) -> S,
    ) -> Result<Self> {
        self.patched(|kink| {
            let smoothing = smoothing(kink).into().checked()?;
            Ok((kink.turn.abs() >= smoothing.min_angle).then_some(smoothing))
        })
    }

    /// [Hobby's curve](crate::hobby) through the joints and ends of each subpath: a smooth form of a
    /// polyline that still passes its vertices.
    ///
    /// # Errors
    /// If a coordinate would pass the limit.
    pub fn interpolated(&self) -> Result<Self> {
        let curve = |subpath: crate::Subpath<'_>| {
            let starts = subpath.segments().map(|segment| segment.start());
            let points: Vec<Point> =
                starts.chain((!subpath.is_closed()).then(|| subpath.end())).collect();
            hobby::through(&points, subpath.is_closed())
        };
        self.subpaths().map(curve).collect()
    }
}
