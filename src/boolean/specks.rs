//! Dropping small pieces and holes.

use crate::normpath::{Assembler, NormPath};
use crate::query::FillRule;
use crate::{check, prelude::*};

impl NormPath {
    /// The outline of what `rule` fills, without the pieces and holes whose contours enclose less than
    /// `area` (feature `boolean`). What lies within such a contour goes with it.
    ///
    /// # Errors
    /// If `area` is negative or not finite. Otherwise as [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let scan = NormPath::from_svg("M0 0h9v9h-9z M2 2h1v1h-1z M20 0h1v1h-1z")?;
    /// assert_eq!(scan.without_specks(FillRule::EvenOdd, 2.0)?.to_svg(), "M0 0L9 0L9 9L0 9Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn without_specks(&self, rule: FillRule, area: f64) -> Result<Self> {
        // An area may be as large as the square of a length.
        check::non_negative("the area", if area.is_finite() { area.min(1.0) } else { area })?;
        let mut kept = Assembler::new();
        for contour in self.without_overlaps(rule)?.subpaths() {
            if contour.to_path().signed_area().abs() >= area {
                kept.add_subpath(contour);
            }
        }
        kept.finish()
    }
}
