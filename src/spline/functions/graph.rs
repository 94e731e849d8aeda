//! The graph of a function whose derivatives are not known.

use core::ops::RangeInclusive;

use super::function::{Jet, Tracer, checked_ends};
use super::survey::{BreakSurvey, Finding, Level, narrow};
use crate::bounds::check_rect;
use crate::limits::MAX_COORDINATE;
use crate::normpath::{Assembler, NormPath};
use crate::numeric::magnitude;
use crate::{check, prelude::*};

/// The step of the differences, as a share of the range: about the cube root of rounding.
const DIFFERENCE_STEP: f64 = 1e-5;

/// The least step, as a share of x, that still has some digits.
const LEAST_STEP: f64 = 1e-10;

/// A step is too long if the graph turns by more than this angle within it.
const WIDEST_TURN: f64 = 0.01;

/// A second difference below this share of the values may be only rounding.
const NOISE: f64 = 1e-12;

/// How far a graph may pass its window, as a share of the tolerance. So one that runs along a side
/// of the window is not broken by rounding.
const OVERSHOOT: f64 = 0.05;

/// A stretch that is narrower than this share of the tolerance, and level, is only a point.
const SPECK: f64 = 1e-3;

/// The graph of y = `function`(x) over `range`, within `tolerance`.
///
/// This is [`from_function`](crate::spline::from_function) with the derivatives estimated. `function` is
/// asked only inside the range. It must be continuous there; if it is not, use [`graph_in`].
///
/// # Errors
/// Names the x of the first pole, jump or NaN. Otherwise as `from_function`.
///
/// ```
/// use osculate::spline;
///
/// let root = spline::graph(0.0..=4.0, f64::sqrt, 1e-4)?;
/// assert!(root.nearest((2.25, 1.5)).unwrap().distance <= 1e-4);
///
/// let error = spline::graph(0.0..=3.0, f64::tan, 1e-4).unwrap_err();
/// assert!(error.to_string().contains("x = 1.570796"));
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn graph(
    range: RangeInclusive<f64>,
    mut function: impl FnMut(f64) -> f64,
    tolerance: f64,
) -> Result<NormPath> {
    unbroken(range, &mut function, tolerance)
}

fn unbroken(
    range: RangeInclusive<f64>,
    function: &mut dyn FnMut(f64) -> f64,
    tolerance: f64,
) -> Result<NormPath> {
    let [first, last] = checked_ends(&range)?;
    check::tolerance(tolerance, first.abs().max(last.abs()))?;
    let mut survey = BreakSurvey::new(first, last, -MAX_COORDINATE..=MAX_COORDINATE, tolerance);
    while let Some(finding) = survey.next(function)? {
        let (kind, fault, at) = match finding {
            Finding::Unbroken { .. } => continue,
            Finding::Jumps { at } => (ErrorKind::Numerical, "jumps or has a pole", at),
            Finding::Leaves { at, level: Level::Undefined } => {
                (ErrorKind::InvalidInput, "is NaN", at)
            }
            Finding::Leaves { at, .. } => {
                (ErrorKind::InvalidInput, "has a pole or is too large", at)
            }
        };
        // A search for 0 ends at a number with hundreds of zeros.
        let at = if at.abs() < f64::EPSILON * (last - first) { 0.0 } else { at };
        let message = format!("the function {fault} at x = {at:?}; `graph_in` would break there");
        return Err(Error::new(kind, message));
    }
    trace(first, last, function, tolerance)
}

/// What a `window` shows of the graph of y = `function`(x), within `tolerance`.
///
/// The graph breaks into subpaths where it leaves the window, at each jump that is larger than the
/// tolerance, and where the function is NaN. `function` is asked only between the window's sides.
/// Breaks are looked for from about a thousand samples, so a much narrower feature that leaves no
/// trace in them can be missed.
///
/// # Errors
/// If the window is not finite, or the tolerance is not positive or so small that it passes a
/// [limit](crate::limits).
///
/// ```
/// use osculate::{Rect, spline};
///
/// let window = Rect::new(-3.0, -4.0, 3.0, 4.0);
/// assert_eq!(spline::graph_in(window, f64::tan, 1e-4)?.subpaths().len(), 3);
/// assert_eq!(spline::graph_in(window, f64::floor, 1e-4)?.subpaths().len(), 6);
/// assert_eq!(spline::graph_in(window, f64::sqrt, 1e-4)?.start(), Some((0.0, 0.0).into()));
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn graph_in(
    window: Rect,
    mut function: impl FnMut(f64) -> f64,
    tolerance: f64,
) -> Result<NormPath> {
    broken(window, &mut function, tolerance)
}

fn broken(window: Rect, function: &mut dyn FnMut(f64) -> f64, tolerance: f64) -> Result<NormPath> {
    let Rect { x0, y0, x1, y1 } = check_rect(window)?.abs();
    check::tolerance(tolerance, magnitude(&[Point::new(x0, y0), Point::new(x1, y1)]))?;
    let band = y0 - OVERSHOOT * tolerance..=y1 + OVERSHOOT * tolerance;
    let mut waiting = stretches(x0, x1, function, &band, tolerance)?;
    waiting.reverse();
    let mut path = Assembler::new();
    while let Some([from, to]) = waiting.pop() {
        let mut hole = None;
        let mut clamped = |x: f64| {
            let y = function(x);
            hole = hole.or(y.is_nan().then_some(x));
            y.clamp(*band.start(), *band.end())
        };
        if to - from < SPECK * tolerance && (clamped(to) - clamped(from)).abs() < tolerance {
            continue;
        }
        match (trace(from, to, &mut clamped, tolerance), hole) {
            (Ok(curve), _) => path.add_path(&curve),
            (Err(error), None) => return Err(error),
            (Err(_), Some(_)) if to - from <= narrow(tolerance) => {}
            // The survey passed over it, as over the one NaN of sin(x)/x.
            (Err(_), Some(hole)) => {
                for [from, to] in [[hole, to], [from, hole]] {
                    waiting.extend(stretches(from, to, function, &band, tolerance)?.iter().rev());
                }
            }
        }
        check::pieces("or more segments", (path.segment_count() + waiting.len()) as f64)?;
    }
    path.finish()
}

/// The ends of the stretches over which `function` is continuous and within the `band`.
fn stretches(
    first: f64,
    last: f64,
    function: &mut dyn FnMut(f64) -> f64,
    band: &RangeInclusive<f64>,
    tolerance: f64,
) -> Result<Vec<[f64; 2]>> {
    let mut survey = BreakSurvey::new(first, last, band.clone(), tolerance);
    let mut stretches: Vec<[f64; 2]> = Vec::new();
    while let Some(finding) = survey.next(function)? {
        let Finding::Unbroken { from, to } = finding else { continue };
        match stretches.last_mut() {
            Some([_, end]) if *end == from => *end = to,
            _ => stretches.push([from, to]),
        }
        check::pieces("or more subpaths", stretches.len() as f64)?;
    }
    Ok(stretches)
}

/// The graph of a continuous function.
fn trace(
    first: f64,
    last: f64,
    function: &mut dyn FnMut(f64) -> f64,
    tolerance: f64,
) -> Result<NormPath> {
    let longest = (DIFFERENCE_STEP * (last - first))
        .max(LEAST_STEP * first.abs().max(last.abs()))
        .min(0.5 * (last - first));
    let mut jet = |x: f64| {
        let shortest = (LEAST_STEP * x.abs()).max(WIDEST_TURN * narrow(tolerance));
        let mut step = longest;
        loop {
            let middle = x.max(first + step).min(last - step);
            let places = [(middle - step).max(first), middle, (middle + step).min(last)];
            let [before, level, after] = places.map(&mut *function);
            let (rise, bend) = (0.5 * (after - before), (after - level) - (level - before));
            if bend.abs() > WIDEST_TURN * (step + rise.abs()) + NOISE * level.abs()
                && step > shortest
            {
                step *= 0.125;
                continue;
            }
            let y = if x == middle { level } else { function(x) };
            if step == 0.0 {
                return Jet::new((x, y), (1.0, 0.0), Vec2::ZERO);
            }
            let bend = bend / step / step;
            return Jet::new((x, y), (1.0, rise / step + bend * (x - middle)), (0.0, bend));
        }
    };
    Tracer { function: &mut jet, tolerance, narrow: narrow(tolerance) }.trace(first, last)
}
