//! Places where the tangent has a given direction, or passes through a given point.

use crate::normpath::{Frame, NormPath, Param, Segment, Side};
use crate::numeric::bernstein::{self, add_scaled, product};
use crate::numeric::{Local, distance, unit};
use crate::{check, prelude::*};

/// The sine of the largest angle that counts as none.
const PARALLEL: f64 = 1e-9;

/// How far rounding can move a double root, in `t` or as a share of the size.
const DOUBLE_ROOT: f64 = 1e-6;

impl NormPath {
    /// The places where the path runs in `direction`, in order. A straight segment that does gives
    /// its two ends; a corner that only swings through it gives nothing.
    ///
    /// # Errors
    /// If `direction` is zero or not finite.
    pub fn tangents_along(&self, direction: impl Into<Vec2>) -> Result<Vec<Param>> {
        let direction = check::direction("the direction", direction)?;
        Ok(self.tangent_places(
            |segment| segment.hodograph().turning_along(direction.turn_90()).into_iter().collect(),
            |frame| {
                frame.tangent.dot(direction) > 0.0
                    && frame.tangent.cross(direction).abs() <= PARALLEL
            },
        ))
    }

    /// The places, other than `point` itself, whose tangent line passes through it, in order. A
    /// straight segment that points at it gives its two ends.
    ///
    /// # Errors
    /// If `point` is not finite or too large.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let circle = NormPath::circle((0.0, 0.0), 1.0)?;
    /// let touching = circle.tangents_from((2.0, 0.0))?;
    /// assert_eq!(touching.len(), 2);
    /// assert!((circle.point_at(touching[0]).unwrap().x - 0.5).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn tangents_from(&self, point: impl Into<Point>) -> Result<Vec<Param>> {
        let point = check::point(point)?;
        // On the path the point is a double root, which rounding moves this far.
        let near = DOUBLE_ROOT * self.control_box().map_or(0.0, |bounds| bounds.size().max_side());
        let roots = |segment: &Segment| {
            let [p0, p1, p2, p3] = segment.points;
            let local = Local::around(&[point, p0, p1, p2, p3]);
            let offsets = segment.points.map(|p| local.to_local(p));
            let legs = segment.hodograph().legs;
            let forward: [f64; 6] = product(offsets.map(|p| p.x), legs.map(|leg| leg.y));
            bernstein::roots(add_scaled(
                forward,
                -1.0,
                product(offsets.map(|p| p.y), legs.map(|leg| leg.x)),
            ))
        };
        Ok(self.tangent_places(roots, |frame| {
            let is_aligned = |towards: Vec2| towards.cross(frame.tangent).abs() <= PARALLEL;
            distance(frame.point, point) > near && unit(point - frame.point).is_some_and(is_aligned)
        }))
    }

    /// Checks the `roots` of each curved segment, and the places where a root need not change sign.
    fn tangent_places(
        &self,
        roots: impl Fn(&Segment) -> ArrayVec<f64, 6>,
        holds: impl Fn(&Frame) -> bool,
    ) -> Vec<Param> {
        let mut found: Vec<Param> = Vec::new();
        for (index, subpath) in self.subpaths().enumerate() {
            let first = found.len();
            let progress = |param: Param| param.segment as f64 + param.t();
            for (number, segment) in subpath.segments().enumerate() {
                let mut places: ArrayVec<f64, 12> =
                    [0.0, 1.0].into_iter().chain(segment.cusps()).collect();
                if !segment.hodograph().is_straight() {
                    places.extend(roots(&segment).into_iter().chain(segment.inflections()));
                }
                places.sort_unstable_by(f64::total_cmp);
                for t in places {
                    let param = Param::clamped(index, number, t);
                    let is_new = found[first..]
                        .last()
                        .is_none_or(|&last| progress(param) - progress(last) > DOUBLE_ROOT);
                    let mut frames = [Side::Before, Side::After]
                        .into_iter()
                        .filter_map(|side| segment.frame_on_side(t, side));
                    if is_new && frames.any(|frame| holds(&frame)) {
                        found.push(param);
                    }
                }
            }
            if let [start, .., end] = found[first..]
                && subpath.is_closed()
                && progress(start) + subpath.segment_count() as f64 - progress(end) <= DOUBLE_ROOT
            {
                found.pop();
            }
        }
        found
    }
}
