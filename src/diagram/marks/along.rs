//! Things set along a path: marks, ticks and curvature combs.

use crate::measure::Position;
use crate::normpath::{Assembler, Frame, NormPath, Segment, Side};
use crate::{Place, check, prelude::*};

impl NormPath {
    /// A copy of `mark` at each position, with its origin on the path and its x axis along it. On a
    /// subpath that is only a point, it stands upright.
    ///
    /// # Errors
    /// Names the index of a position that is not on the path; or the copies pass a
    /// [limit](crate::limits).
    pub fn marks(
        &self,
        positions: impl IntoIterator<Item = impl Into<Position>>,
        mark: &Self,
    ) -> Result<Self> {
        let measure = self.measure();
        let mut marks = Assembler::new();
        let positions = positions.into_iter();
        let each = mark.segment_count().max(1) as f64;
        check::pieces("segments", positions.size_hint().0 as f64 * each)?;
        for (index, position) in positions.enumerate() {
            check::pieces("or more segments", index as f64 * each)?;
            let param = measure
                .require(position.into(), Side::After)
                .map_err(|error| error.at(Place::Index(index)))?;
            let upright = || Affine::translate(self.nth(param.subpath).start().to_vec2());
            marks.add_path(&mark.transformed(
                self.frame_at(param).as_ref().map_or_else(upright, Frame::to_affine),
            )?);
        }
        marks.finish()
    }

    /// A line across the path at each position, reaching the given lengths to its left and right.
    ///
    /// # Errors
    /// As [`marks`](Self::marks), and if a length is not finite.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let axis = NormPath::line((0.0, 0.0), (4.0, 0.0))?;
    /// let ticks = axis.ticks(axis.measure().every(2.0)?, 1.0, 0.0)?;
    /// assert_eq!(ticks.to_svg(), "M0 0L0 1M2 0L2 1M4 0L4 1");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn ticks(
        &self,
        positions: impl IntoIterator<Item = impl Into<Position>>,
        left: f64,
        right: f64,
    ) -> Result<Self> {
        self.marks(positions, &Self::line((0.0, -right), (0.0, left))?)
    }

    /// Lines that stand on the outside of each bend, `scale` times the curvature long, at
    /// `teeth + 1` even steps of `t` along each cubic. None is longer than `longest`.
    ///
    /// # Errors
    /// If `scale` is not finite, `longest` is negative, or the teeth are too many.
    pub fn curvature_comb(&self, teeth: usize, scale: f64, longest: f64) -> Result<Self> {
        check::non_negative("the longest tooth", longest)?;
        check::pieces("teeth", teeth as f64 * self.segment_count() as f64)?;
        if !scale.is_finite() {
            return Err(Error::invalid(format!("the scale must be finite, but is {scale}")));
        }
        let mut comb = Assembler::new();
        for cubic in self.segments().filter(|segment| !segment.is_line() && scale != 0.0) {
            for frame in
                (0..=teeth).filter_map(|tooth| cubic.frame_at(tooth as f64 / teeth.max(1) as f64))
            {
                let length = (frame.curvature * scale).clamp(-longest, longest);
                comb.push(Segment::raw_line(frame.point, frame.point - frame.normal() * length));
                comb.end_open();
            }
        }
        comb.finish()
    }
}
