//! The total length.

use fearless_simd::{Simd, dispatch};

use crate::limits::MIN_RELATIVE_TOLERANCE;
use crate::normpath::{NormPath, Segment, Subpath};
use crate::numeric::quadrature::{Accuracy, Velocity};
use crate::numeric::{distance, simd};
use crate::{check, prelude::*};

#[inline(always)]
fn total<S: Simd>(simd: S, segments: impl Iterator<Item = Segment>, accuracy: Accuracy) -> f64 {
    let mut sum = 0.0;
    for segment in segments {
        if segment.is_line() {
            sum += distance(segment.start(), segment.end());
            continue;
        }
        let velocity = Velocity::of_cubic(segment.points);
        for span in velocity.spans(accuracy) {
            sum += velocity.length(simd, span);
        }
    }
    sum
}

pub(super) fn check_accuracy(relative: f64) -> Result<Accuracy> {
    if check::positive("the accuracy", relative)? < MIN_RELATIVE_TOLERANCE {
        let message =
            format!("the accuracy {relative:e} is below the limit of {MIN_RELATIVE_TOLERANCE:e}");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    Ok(Accuracy::new(relative))
}

impl NormPath {
    /// The length, to a relative error of 1e-9. The jumps between subpaths do not count.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::from_svg("M0 0 H3 V4 Z")?.arclen(), 12.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn arclen(&self) -> f64 {
        dispatch!(simd::level(), simd => total(simd, self.segments(), Accuracy::DEFAULT))
    }

    /// The length, to a relative error of `accuracy`. A looser one is faster.
    ///
    /// # Errors
    /// If `accuracy` is not finite, or below [`MIN_RELATIVE_TOLERANCE`].
    pub fn arclen_with_accuracy(&self, accuracy: f64) -> Result<f64> {
        let accuracy = check_accuracy(accuracy)?;
        Ok(dispatch!(simd::level(), simd => total(simd, self.segments(), accuracy)))
    }
}

impl Subpath<'_> {
    /// The length, to a relative error of 1e-9.
    #[must_use]
    pub fn arclen(self) -> f64 {
        dispatch!(simd::level(), simd => total(simd, self.segments(), Accuracy::DEFAULT))
    }
}

impl Segment {
    /// The length, to a relative error of 1e-9.
    #[must_use]
    pub fn arclen(&self) -> f64 {
        dispatch!(simd::level(), simd => total(simd, [*self].into_iter(), Accuracy::DEFAULT))
    }
}
