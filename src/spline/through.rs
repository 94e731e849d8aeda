//! The C² spline by chord length.

use super::knots::{KnotSpans, Run, spline};
use super::{Interpolant, Knot, LoopSize, bridging_cubics};
use crate::curvature::End;
use crate::normpath::NormPath;
use crate::numeric::{norm, unit};
use crate::{check, prelude::*};

/// A spline by chord length has a speed of about 1. At a knot where it is this slow, the points turn back.
const TURNING_BACK: f64 = 1e-3;

/// The C² spline through `knots`, in linear time. It is quicker to make than [`fair`](crate::spline::fair),
/// and has one cubic to a span, but is less round.
///
/// What a knot leaves open is taken from the C² spline by chord length, which is straight at a free
/// end. Next to a knot that sets something, the path is a [`bridge`](crate::spline::bridge). A closed spline
/// does not repeat its first knot. One knot makes a point, and none the empty path.
///
/// # Errors
/// As `fair`.
///
/// ```
/// use osculate::spline::{self, Knot};
///
/// let summit = Knot::new((2.0, 1.0)).tangent((1.0, 0.0)).curvature(-1.0);
/// let hill = spline::through([Knot::new((0.0, 0.0)), summit, Knot::new((5.0, 0.0))], false)?;
/// assert_eq!(hill.bbox().unwrap().y1, 1.0);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn through(knots: impl IntoIterator<Item = impl Into<Knot>>, closed: bool) -> Result<NormPath> {
    spline(knots.into_iter().map(Into::into).collect(), closed, draw)
}

fn draw(run: &Run<'_>, path: &mut KnotSpans) -> Result<()> {
    let Run { knots, chords: steps } = run;
    let points: Vec<Point> = knots.iter().map(|knot| knot.point).collect();
    let count = knots.len();
    let spans = steps.len();
    // Where the points turn straight back the spline would stop, so it is sent round instead.
    let free = Interpolant::new(&points, steps, |i| knots[i].tangent);
    let sideways = |i: usize| unit(points[(i + count - 1) % count] - points[i]).map(Vec2::turn_90);
    let given = |i: usize| {
        knots[i]
            .tangent
            .or_else(|| (norm(free.slopes[i]) < TURNING_BACK).then(|| sideways(i)).flatten())
    };
    let guide = Interpolant::new(&points, steps, given);

    let end_at = |i: usize| {
        let sides = [((i + count - 1) % count, 1.0), (i, 0.0)]
            .into_iter()
            .filter(|&(span, _)| span < spans);
        let bends: ArrayVec<f64, 2> = sides
            .filter_map(|(span, t)| Some(guide.cubic(span).frame_at(t)?.finite_end().curvature))
            .collect();
        let estimate = || bends.iter().map(|bend| bend / bends.len() as f64).sum();
        let tangent = check::direction("the spline's tangent", guide.slopes[i])?;
        Ok::<_, Error>(End {
            point: points[i],
            tangent,
            curvature: knots[i].curvature.unwrap_or_else(estimate),
        })
    };
    let is_set = |i: usize| given(i).is_some() || knots[i].curvature.is_some();
    for (i, next) in (0..spans).map(|i| (i, (i + 1) % count)) {
        if is_set(i) || is_set(next) {
            path.next_span().extend(bridging_cubics(end_at(i)?, end_at(next)?, LoopSize::Natural)?);
        } else {
            path.next_span().push(guide.cubic(i));
        }
    }
    Ok(())
}
