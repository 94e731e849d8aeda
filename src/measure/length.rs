//! The total length.

use fearless_simd::Simd;

use crate::limits::MIN_RELATIVE_TOLERANCE;
use crate::normpath::{NormPath, Segment, Slot, Subpath, controls};
use crate::numeric::quadrature::{Accuracy, Purpose, Velocity, WholeLengths, whole_lengths};
use crate::numeric::{distance, set_bits, vectorized};
use crate::{check, prelude::*};

/// The relative error of a length, unless another is asked for.
pub(crate) const DEFAULT_ACCURACY: f64 = 1e-9;

/// The slots that are sorted by kind at once, since the next kind is hard to predict.
pub(super) const BLOCK: usize = 64;

/// A bit for each of at most [`BLOCK`] `slots` that is of this `kind`.
#[inline(always)]
pub(super) fn of_kind(slots: &[Slot], kind: Slot) -> u64 {
    slots.iter().rev().fold(0, |bits, &slot| bits << 1 | u64::from(slot == kind))
}

/// Takes up to four bits from `cubics`, and measures those slots. Gives the slot of each lane too.
#[inline(always)]
pub(super) fn next_four<S: Simd>(
    simd: S,
    points: &[Point],
    cubics: &mut u64,
    accuracy: &Accuracy,
    purpose: Purpose,
) -> ([usize; 4], WholeLengths) {
    let real = (1 << cubics.count_ones().min(4)) - 1;
    let mut slots = [cubics.trailing_zeros() as usize; 4];
    for slot in &mut slots {
        *slot = if *cubics == 0 { *slot } else { cubics.trailing_zeros() as usize };
        *cubics &= cubics.wrapping_sub(1);
    }
    let at = |lane: usize| controls(points, slots[lane]);
    (slots, whole_lengths(simd, [at(0), at(1), at(2), at(3)], real, accuracy, purpose))
}

/// The length of a start and three points for each slot of a path.
fn total(points: &[Point], slots: &[Slot], accuracy: &Accuracy) -> f64 {
    // Drawings are full of lone lines, which are not worth setting up a kernel for.
    if let (&[start, _, _, end], [Slot::Line, ..]) = (points, slots) {
        return distance(start, end);
    }
    vectorized!(simd => {
        let mut sum = 0.0;
        for (index, slots) in slots.chunks(BLOCK).enumerate() {
            let points = &points[3 * BLOCK * index..];
            for slot in set_bits(of_kind(slots, Slot::Line)) {
                let &[start, .., end] = controls(points, slot);
                sum += distance(start, end);
            }
            let mut cubics = of_kind(slots, Slot::Cubic);
            let mut left = 0;
            // A lone cubic is quicker in pieces.
            while cubics.count_ones() >= 2 {
                let (slots, whole) = next_four(simd, points, &mut cubics, accuracy, Purpose::Total);
                let [a, b, c, d] = whole.lengths;
                sum += (a + c) + (b + d);
                set_bits(whole.left).for_each(|lane| left |= 1 << slots[lane]);
            }
            for slot in set_bits(cubics | left) {
                sum += Velocity::of_cubic(*controls(points, slot)).whole_length(simd, accuracy);
            }
        }
        sum
    })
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
        total(self.points(), self.slots(), &Accuracy::DEFAULT)
    }

    /// The length, to a relative error of `accuracy`. A looser one is faster.
    ///
    /// # Errors
    /// If `accuracy` is not finite, or below [`MIN_RELATIVE_TOLERANCE`].
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// assert!((arch.arclen_with_accuracy(1e-13)? - 8.0).abs() < 1e-12);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn arclen_with_accuracy(&self, accuracy: f64) -> Result<f64> {
        let accuracy = check_accuracy(accuracy)?;
        Ok(total(self.points(), self.slots(), &accuracy))
    }
}

impl Subpath<'_> {
    /// The length, to a relative error of 1e-9.
    #[must_use]
    pub fn arclen(self) -> f64 {
        total(self.points, self.slots, &Accuracy::DEFAULT)
    }
}

impl Segment {
    /// The length, to a relative error of 1e-9.
    ///
    /// ```
    /// use osculate::Segment;
    ///
    /// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
    /// assert!((arch.arclen() - 8.0).abs() < 1e-8);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn arclen(&self) -> f64 {
        let slot = Slot::of(self);
        total(&self.points, &[slot], &Accuracy::DEFAULT)
    }
}
