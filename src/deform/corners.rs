//! Replacing the corners of a path by something smoother.

use super::ruler::Ruler;
use crate::bezier::Continuity;
use crate::normpath::{NormPath, Param, Segment, Side};
use crate::prelude::*;

/// A joint or cusp that lacks the continuity wanted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kink {
    /// Its length from the start.
    pub at: f64,
    /// The angle by which the path turns left there.
    pub turn: f64,
    /// The lengths before and after it that are its own: half way to the next, or all the way to an end.
    pub room: [f64; 2],
}

/// What takes the place of a stretch round a kink.
pub(super) struct Patch {
    pub from: f64,
    pub to: f64,
    pub segments: Vec<Segment>,
}

impl NormPath {
    /// The path with a patch at each joint or cusp that is not `wanted` and turns by `least_turn` or
    /// more. Where there is no patch, it stays as it is.
    pub(super) fn patched(
        &self,
        wanted: Continuity,
        least_turn: f64,
        patch: impl Fn(&Ruler<'_>, Kink) -> Result<Option<Patch>>,
    ) -> Result<Self> {
        self.redrawn(|ruler, path| {
            let found = kinks(ruler, wanted, least_turn).into_iter().map(|kink| patch(ruler, kink));
            let patches: Vec<Patch> = found.filter_map(Result::transpose).collect::<Result<_>>()?;
            // A closed subpath keeps its start, unless a patch covers that.
            let covers_seam = |patch: &&Patch| patch.from < 0.0 || patch.to > ruler.total();
            let start = match patches.iter().find(covers_seam) {
                Some(patch) if patch.from < 0.0 => patch.from,
                Some(patch) => patch.to - ruler.total(),
                None => 0.0,
            };
            let mut reached = start;
            for Patch { from, to, segments } in patches {
                ruler.draw(reached, from, path);
                path.extend(segments);
                reached = to;
            }
            ruler.draw(reached, start + ruler.total(), path);
            Ok(())
        })
    }
}

fn kinks(ruler: &Ruler<'_>, wanted: Continuity, least_turn: f64) -> Vec<Kink> {
    let (path, total) = (ruler.measure.path(), ruler.total());
    let joints =
        path.joints().filter(|joint| !joint.smoothness.is(wanted)).map(|joint| joint.after);
    let cusps = path
        .segments()
        .enumerate()
        .flat_map(|(i, each)| each.cusps().into_iter().map(move |t| Param::clamped(0, i, t)));
    let kink = |param: Param| {
        let (arriving, leaving) = (
            path.frame_on_side(param, Side::Before)?.tangent,
            path.frame_on_side(param, Side::After)?.tangent,
        );
        let turn = arriving.cross(leaving).atan2(arriving.dot(leaving));
        (turn.abs() >= least_turn).then_some(Kink {
            at: ruler.measure.length_at(param)?,
            turn,
            room: [0.0; 2],
        })
    };
    let mut kinks: Vec<Kink> = joints.chain(cusps).filter_map(kink).collect();
    kinks.sort_unstable_by(|a, b| a.at.total_cmp(&b.at));
    let (Some(first), Some(last)) =
        (kinks.first().map(|kink| kink.at), kinks.last().map(|kink| kink.at))
    else {
        return kinks;
    };
    // A lone kink on a ring leaves it some of its shape.
    let seam = (total - last + first).min(0.5 * total) / 2.0;
    let [mut before, end] =
        if ruler.subpath.is_closed() { [seam; 2] } else { [first, total - last] };
    for i in 0..kinks.len() {
        let after = kinks.get(i + 1).map_or(end, |next| 0.5 * (next.at - kinks[i].at));
        (kinks[i].room, before) = ([before, after], after);
    }
    kinks
}
