//! A path under any smooth map.

use super::tracer::{Curve, Jumps, Tracer};
use crate::normpath::{NormPath, Segment};
use crate::{Place, check, prelude::*};

/// A map of the plane, with what is known of it.
pub(super) struct Warp<'a> {
    pub map: &'a mut dyn FnMut(Point) -> Point,
    /// The values of `t` at which a segment passes a crease or a detail of the map, in any order.
    pub creases: &'a dyn Fn(&Segment) -> Vec<f64>,
    pub jumps: Jumps,
}

impl NormPath {
    /// The image of the path under a smooth `map`, in few cubics and within `tolerance`.
    ///
    /// Each joint and cusp gives a joint, so corners stay corners. A line whose image is straight stays
    /// a line. Each piece is judged at 33 samples, which a narrow enough detail of the map can escape.
    /// The map is also tried at control points, where it may give anything.
    ///
    /// # Errors
    /// If the map is not finite, jumps or blows up on the path: the error names that point, and has
    /// the index of its segment. Also if the tolerance is not positive, or so small that it passes a
    /// [limit](crate::limits).
    ///
    /// ```
    /// use osculate::{NormPath, Point, Vec2};
    ///
    /// // From polar coordinates: a rectangle becomes a part of a ring.
    /// let polar = |at: Point| (Vec2::from_angle(at.y) * at.x).to_point();
    /// let sector = NormPath::from_svg("M1 0 H3 V2 H1 Z")?.warped(polar, 1e-6)?;
    /// assert!((sector.signed_area() - 8.0).abs() < 1e-5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn warped(&self, mut map: impl FnMut(Point) -> Point, tolerance: f64) -> Result<Self> {
        Warp { map: &mut map, creases: &|_| Vec::new(), jumps: Jumps::Refuse }
            .apply(self, tolerance)
    }
}

impl Warp<'_> {
    pub fn apply(&mut self, path: &NormPath, tolerance: f64) -> Result<NormPath> {
        let mut tracer = Tracer::new(tolerance, self.jumps)?;
        let mut index = 0;
        for subpath in path.subpaths() {
            for segment in subpath.segments() {
                self.add(&segment, &mut tracer).map_err(|error| error.at(Place::Index(index)))?;
                index += 1;
                check::pieces("segments", tracer.path.segment_count() as f64 - index as f64)?;
            }
            tracer.path.end_like(subpath);
        }
        tracer.path.finish()
    }

    fn add(&mut self, segment: &Segment, tracer: &mut Tracer) -> Result<()> {
        let mut cuts = (self.creases)(segment);
        let guess = (!segment.is_line() && cuts.is_empty())
            .then(|| Segment::raw_cubic(segment.points.map(&mut *self.map)));
        let name_at = |t: f64| {
            let Point { x, y } = segment.eval(t);
            format!("the image of the path at ({x:?}, {y:?})")
        };
        let mut curve = Curve { point_at: &mut |t| (self.map)(segment.eval(t)), name_at: &name_at };
        if let Some(image) = guess.filter(|guess| tracer.is_exact(guess, &mut curve)) {
            tracer.path.push(image);
            return Ok(());
        }
        cuts.extend(segment.cusps().into_iter().chain([0.0, 1.0]));
        cuts.compact_sort_by(f64::total_cmp);
        cuts.dedup();
        cuts.windows(2).try_for_each(|pair| tracer.trace(&mut curve, pair[0]..pair[1]))
    }
}
