//! The total length.

use fearless_simd::{Simd, dispatch};

use crate::limits::MIN_RELATIVE_TOLERANCE;
use crate::normpath::{NormPath, Segment, Slot, Subpath};
use crate::numeric::quadrature::{Accuracy, Velocity, whole_lengths};
use crate::numeric::{distance, set_bits, simd};
use crate::{check, prelude::*};

#[inline(always)]
fn in_pieces<S: Simd>(simd: S, cubic: &[Point; 4], accuracy: Accuracy) -> f64 {
    let (velocity, mut sum) = (Velocity::of_cubic(*cubic), 0.0);
    for span in velocity.spans(accuracy) {
        sum += velocity.length(simd, span);
    }
    sum
}

/// The length of a start and three points for each slot of a path.
#[inline(always)]
fn total<S: Simd>(simd: S, points: &[Point], slots: &[Slot], accuracy: Accuracy) -> f64 {
    let (at, count) = (
        |slot: usize| points[3 * slot..].first_chunk().unwrap_or(&[Point::ZERO; 4]),
        points.len() / 3,
    );
    let mut sum = 0.0;
    for first in (0..count).step_by(64) {
        // Sorted by kind first, since the next kind is hard to predict.
        let (mut lines, mut cubics) = (0, 0_u64);
        for (bit, slot) in (first..count.min(first + 64)).enumerate() {
            lines |= u64::from(slots[slot] == Slot::Line) << bit;
            cubics |= u64::from(slots[slot] == Slot::Cubic) << bit;
        }
        for bit in set_bits(lines) {
            sum += distance(at(first + bit)[0], at(first + bit)[3]);
        }
        while cubics.count_ones() >= 2 {
            let (real, lowest) =
                ((1 << cubics.count_ones().min(4)) - 1, cubics & cubics.wrapping_neg());
            let mut taken = [0; 4];
            for slot in &mut taken {
                *slot =
                    first + (if cubics == 0 { lowest } else { cubics }).trailing_zeros() as usize;
                cubics &= cubics.wrapping_sub(1);
            }
            let whole = whole_lengths(
                simd,
                [at(taken[0]), at(taken[1]), at(taken[2]), at(taken[3])],
                real,
                accuracy,
            );
            sum += whole.sum;
            for lane in set_bits(whole.left) {
                sum += in_pieces(simd, at(taken[lane]), accuracy);
            }
        }
        for bit in set_bits(cubics) {
            sum += in_pieces(simd, at(first + bit), accuracy);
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
        dispatch!(simd::level(), simd => total(simd, self.points(), self.slots(), Accuracy::DEFAULT))
    }

    /// The length, to a relative error of `accuracy`. A looser one is faster.
    ///
    /// # Errors
    /// If `accuracy` is not finite, or below [`MIN_RELATIVE_TOLERANCE`].
    pub fn arclen_with_accuracy(&self, accuracy: f64) -> Result<f64> {
        let accuracy = check_accuracy(accuracy)?;
        Ok(dispatch!(simd::level(), simd => total(simd, self.points(), self.slots(), accuracy)))
    }
}

impl Subpath<'_> {
    /// The length, to a relative error of 1e-9.
    #[must_use]
    pub fn arclen(self) -> f64 {
        dispatch!(simd::level(), simd => total(simd, self.points, self.slots, Accuracy::DEFAULT))
    }
}

impl Segment {
    /// The length, to a relative error of 1e-9.
    #[must_use]
    pub fn arclen(&self) -> f64 {
        let slot = Slot::of(self);
        dispatch!(simd::level(), simd => total(simd, &self.points, &[slot], Accuracy::DEFAULT))
    }
}
