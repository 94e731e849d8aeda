//! Places where the tangent has a given direction, or passes through a given point.

use crate::normpath::{Frame, NormPath, Param, Segment, Side};
use crate::numeric::bernstein::{self, add_scaled, product};
use crate::numeric::{Local, distance, unit};
use crate::{check, prelude::*};

/// The sine of the largest angle that counts as none.
const PARALLEL: f64 = 1e-9;

/// How far rounding can move a double root, in `t` or as a share of the size.
const DOUBLE_ROOT: f64 = 1e-6;

/// How far rounding can move a simple root, in `t`. In a hairpin, the tangent swings right round in less.
const SIMPLE_ROOT: f64 = 1e-9;

impl NormPath {
    /// The places where the path runs in `direction`, in order. A straight segment that does gives
    /// its two ends; a corner that only swings through it gives nothing, nor does a cusp. In a bend
    /// that is nearly a cusp the place is right, but its frame may point aside, since `t` is rounded.
    ///
    /// # Errors
    /// If `direction` is zero or not finite.
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// assert_eq!(arch.tangents_along((1.0, 0.0))?, [Param::new(0, 0, 0.5)?]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn tangents_along(&self, direction: impl Into<Vec2>) -> Result<Vec<Param>> {
        let direction = check::direction("the direction", direction)?;
        Ok(self.tangent_places(
            |segment| segment.hodograph().tangent_across(direction.turn_90()).into_iter().collect(),
            |frame| frame.tangent.cross(direction),
            |frame| frame.tangent.dot(direction) > 0.0,
        ))
    }

    /// The places, other than `point` itself, whose tangent line passes through it, in order. A
    /// straight segment that points at it gives its two ends. Corners and cusps are as in
    /// [`tangents_along`](Self::tangents_along).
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
            let legs = segment.hodograph().headings(0.0, Side::After).0;
            let forward: [f64; 6] = product(offsets.map(|p| p.x), legs.map(|leg| leg.y));
            bernstein::roots(add_scaled(
                forward,
                -1.0,
                product(offsets.map(|p| p.y), legs.map(|leg| leg.x)),
            ))
        };
        Ok(self.tangent_places(
            roots,
            |frame| unit(point - frame.point).map_or(0.0, |towards| towards.cross(frame.tangent)),
            |frame| distance(frame.point, point) > near,
        ))
    }

    /// Checks the `roots` of each curved segment, and the places where a root need not change sign. The
    /// `sine` of the angle by which a frame misses must be 0 there.
    fn tangent_places(
        &self,
        roots: impl Fn(&Segment) -> ArrayVec<f64, 6>,
        sine: impl Fn(&Frame) -> f64,
        is_wanted: impl Fn(&Frame) -> bool,
    ) -> Vec<Param> {
        let mut found: Vec<Param> = Vec::new();
        for (index, subpath) in self.subpaths().enumerate() {
            let first = found.len();
            let progress = |param: Param| param.segment as f64 + param.t();
            for (number, segment) in subpath.segments().enumerate() {
                let cusps = segment.cusps();
                let mut places: ArrayVec<f64, 12> =
                    [0.0, 1.0].into_iter().chain(cusps.clone()).collect();
                let mut own_roots = ArrayVec::new();
                if !segment.hodograph().is_straight() {
                    own_roots = roots(&segment);
                    places.extend(own_roots.iter().copied().chain(segment.inflections()));
                }
                let swings_through = |t: f64| {
                    let beside = |step: f64| {
                        segment
                            .frame_at((t + step).clamp(0.0, 1.0))
                            .map_or(0.0, |frame| sine(&frame))
                    };
                    cusps.is_empty()
                        && own_roots.contains(&t)
                        && beside(-SIMPLE_ROOT) * beside(SIMPLE_ROOT) < 0.0
                };
                places.compact_sort_by(f64::total_cmp);
                for t in places {
                    let param = Param::clamped(index, number, t);
                    let is_new = found[first..]
                        .last()
                        .is_none_or(|&last| progress(param) - progress(last) > DOUBLE_ROOT);
                    let mut frames = [Side::Before, Side::After]
                        .into_iter()
                        .filter_map(|side| segment.frame_on_side(t, side));
                    let holds = |frame| {
                        is_wanted(&frame) && (sine(&frame).abs() <= PARALLEL || swings_through(t))
                    };
                    if is_new && frames.any(holds) {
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
