//! The path as kurbo's drawing commands, the form in which its algorithms take and give paths.

use kurbo::{BezPath, PathEl};

use super::{NormPath, Segment, Subpath};
use crate::{Place, prelude::*};

impl<'a> Subpath<'a> {
    /// The segments, but for a last line that closing implies.
    #[inline]
    pub(crate) fn stated_segments(self) -> impl Iterator<Item = Segment> + Clone + 'a {
        let bits = |point: Point| [point.x.to_bits(), point.y.to_bits()];
        let last = self.nth(self.segment_count() - 1);
        let is_implied =
            self.is_closed() && last.is_line() && bits(last.end()) == bits(self.start());
        self.segments().take(self.segment_count() - usize::from(is_implied))
    }
}

impl NormPath {
    /// The path that these commands draw.
    ///
    /// # Errors
    /// Names the index of a command that has a bad coordinate, or draws before any move.
    ///
    /// ```
    /// use osculate::{NormPath, Point, kurbo::PathEl};
    ///
    /// let commands = [PathEl::MoveTo(Point::new(0.0, 0.0)), PathEl::LineTo(Point::new(1.0, 2.0))];
    /// let line = NormPath::from_elements(commands)?;
    /// assert_eq!(line.to_svg(), "M0 0L1 2");
    /// assert!(line.elements().eq(commands));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn from_elements(elements: impl IntoIterator<Item = PathEl>) -> Result<Self> {
        let mut path = Self::builder();
        for (index, element) in elements.into_iter().enumerate() {
            let drawn = match element {
                PathEl::MoveTo(point) => path.try_move(point),
                PathEl::LineTo(end) => path.try_line(end),
                PathEl::QuadTo(control, end) => path.try_quad(control, end),
                PathEl::CurveTo(control1, control2, end) => {
                    path.try_curve([control1, control2, end])
                }
                PathEl::ClosePath => path.try_close(),
            };
            drawn.map_err(|error| error.at(Place::Index(index)))?;
        }
        path.build()
    }

    /// The commands that draw the path. A closing line is left to `ClosePath`.
    pub fn elements(&self) -> impl Iterator<Item = PathEl> + Clone {
        self.subpaths().flat_map(|subpath| {
            let drawn = subpath.stated_segments().map(|segment| segment.to_path_seg().as_path_el());
            let closing = subpath.is_closed().then_some(PathEl::ClosePath);
            core::iter::once(PathEl::MoveTo(subpath.start())).chain(drawn).chain(closing)
        })
    }

    /// kurbo's form of the path.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::from_svg("M0 0 H2 V2 Z")?.to_bez_path().to_svg(), "M0,0 L2,0 L2,2 Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn to_bez_path(&self) -> BezPath {
        self.elements().collect()
    }
}
