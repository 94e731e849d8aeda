//! The graph of a function whose derivatives are not known.

use core::ops::RangeInclusive;

use crate::normpath::NormPath;
use crate::prelude::*;
use crate::spline::{Jet, from_function};

/// The step of the differences, as a share of the range: about the cube root of rounding.
const DIFFERENCE_STEP: f64 = 1e-5;

/// The least step, as a share of x, that still has some digits.
const LEAST_STEP: f64 = 1e-10;

/// The graph of y = `function`(x) over `range`, within `tolerance`.
///
/// This is [`from_function`] with the derivatives estimated. `function` is asked only inside the range.
///
/// # Errors
/// As `from_function`.
///
/// ```
/// use osculate::spline;
///
/// let root = spline::graph(0.0..=4.0, f64::sqrt, 1e-4)?;
/// assert!(root.nearest((2.25, 1.5)).unwrap().distance <= 1e-4);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn graph(
    range: RangeInclusive<f64>,
    mut function: impl FnMut(f64) -> f64,
    tolerance: f64,
) -> Result<NormPath> {
    let (first, last) = (*range.start(), *range.end());
    let step = (DIFFERENCE_STEP * (last - first))
        .max(LEAST_STEP * first.abs().max(last.abs()))
        .min(0.5 * (last - first));
    let jet = |x: f64| {
        let middle = x.max(first + step).min(last - step);
        let places = [(middle - step).max(first), middle, (middle + step).min(last)];
        let [before, level, after] = places.map(&mut function);
        let y = if x == middle { level } else { function(x) };
        if step == 0.0 {
            return Jet::new((x, y), (1.0, 0.0), Vec2::ZERO);
        }
        let bend = ((after - level) - (level - before)) / step / step;
        Jet::new((x, y), (1.0, 0.5 * (after - before) / step + bend * (x - middle)), (0.0, bend))
    };
    from_function(range, jet, tolerance)
}
