//! The fair spline: cubics that follow the Euler spline.

use core::f64::consts::FRAC_PI_4;

use super::clothoid::Clothoid;
use super::euler::EulerSpline;
use super::gap::Gap;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::spline::knots::{KnotSpans, Run, spline};
use crate::spline::{Knot, LoopSize, bridging_cubics};

/// How far a span's guide may be off its knots, in radians and in curvature times chord, for cubics
/// to take up the difference unseen.
const MATCH: f64 = 1e-8;

/// The roundest curvature-continuous path through `knots`, in linear time.
///
/// It follows the Euler spline, whose curvature is linear in length from knot to knot, and constant
/// on the span at a free end. So points of a line give the line, and points of a circle give the
/// circle, to 4e-5 of its radius, if no span is more than 330° of it. A free end flattens where its
/// arc would swing wider than both a half circle and the circle through the last three knots.
///
/// A [`Knot`] can set a tangent or a curvature, be a corner, or start a straight span. A closed
/// spline does not repeat its first knot. One knot makes a point, and none the empty path.
///
/// Knots that double back sharply may have no Euler spline. There a knot gets the tangent that
/// shares its turn between the two chords, and the path is still curvature-continuous.
///
/// # Errors
/// Names the index of a knot that is not valid, that lies on the one before it, or that is at odds
/// with a straight span.
///
/// ```
/// use osculate::spline::{self, Knot};
///
/// let circle = spline::fair([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)], true)?;
/// assert!((circle.arclen() - std::f64::consts::TAU).abs() < 2e-4);
///
/// // A hook: a straight shank that eases into the bend.
/// let shank = Knot::new((0.0, 6.0)).straight();
/// let hook = spline::fair([shank, Knot::new((0.0, 2.0)), Knot::new((3.0, 1.0))], false)?;
/// assert!(hook.segments().next().unwrap().is_line());
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn fair(knots: impl IntoIterator<Item = impl Into<Knot>>, closed: bool) -> Result<NormPath> {
    spline(knots.into_iter().map(Into::into).collect(), closed, draw)
}

fn draw(run: &Run<'_>, path: &mut KnotSpans) -> Result<()> {
    let euler = EulerSpline::new(run);
    let mut start = euler.end(0);
    for (i, guide) in euler.guides().enumerate() {
        let end = euler.end((i + 1) % run.knots.len());
        let gap = Gap::new(start, end);
        let is_met = |side: usize| {
            let own = gap.local[side];
            let curvature = guide.curvatures()[side];
            (own.tangent - Vec2::from_angle(guide.angles[side])).hypot2() <= MATCH * MATCH
                && (own.curvature - curvature).abs() <= MATCH * (1.0 + curvature.abs())
        };
        if is_met(0) && is_met(1) {
            gap.place(&gap.following(guide, pieces), path.next_span());
        } else {
            path.next_span().extend(bridging_cubics(start, end, LoopSize::Natural)?);
        }
        start = end;
    }
    Ok(())
}

/// A cubic for each 45° of a circle, as for other arcs. An S-curve needs fewer for what it turns.
fn pieces(arc: &Clothoid) -> f64 {
    arc.turn().abs().max(arc.total_turn() / 1.5) / FRAC_PI_4
}
