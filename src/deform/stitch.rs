//! Joining what is left of a trimmed curve into subpaths.

use crate::normpath::{Assembler, Segment};
use crate::numeric::box_tree::{BoxTree, offset_to};
use crate::numeric::{distance, max_abs};
use crate::prelude::*;

/// Segments that follow each other, with gaps of no more than rounding; never empty.
pub(crate) type Run = Vec<Segment>;

/// Adds `runs` to `path`, each continued by one that starts within `reach` of its end. Those that
/// come round are closed, and those smaller than the tolerance are left out.
pub(crate) fn stitch(mut runs: Vec<Run>, tolerance: f64, reach: f64, path: &mut Assembler) {
    let size = |run: &Run| {
        run.iter()
            .map(Segment::control_box)
            .reduce(|a, b| a.union(b))
            .map_or(0.0, |all| all.size().max_side())
    };
    if runs.iter().any(|run| size(run) > tolerance) {
        runs.retain(|run| size(run) > tolerance / 8.0);
    }
    let (start, end) = (|i: usize| runs[i][0].start(), |i: usize| runs[i][runs[i].len() - 1].end());
    let starts = BoxTree::new((0..runs.len()).map(|i| (i, Rect::from_points(start(i), start(i)))));
    let (mut next, mut is_taken) = (vec![None; runs.len()], vec![false; runs.len()]);
    // The surest links first, so that a doubtful one cannot take their partner.
    let mut radius = tolerance / 64.0;
    while radius <= reach && next.contains(&None) {
        for (i, next) in next.iter_mut().enumerate().filter(|(_, next)| next.is_none()) {
            let near = starts
                .search(|bounds| max_abs(offset_to(bounds, end(i))) <= radius)
                .filter(|&j| !is_taken[j]);
            *next = near.min_by(|&a, &b| {
                distance(start(a), end(i)).total_cmp(&distance(start(b), end(i))).then(a.cmp(&b))
            });
            next.iter().for_each(|&j| is_taken[j] = true);
        }
        radius *= 4.0;
    }
    let heads = (0..runs.len()).filter(|&i| !is_taken[i]);
    let mut is_drawn = vec![false; runs.len()];
    for head in heads.chain(0..runs.len()) {
        let mut at = Some(head);
        while let Some(i) = at.filter(|&i| !is_drawn[i]) {
            if path.is_drawing() && distance(path.current(), start(i)) > tolerance / 8.0 {
                path.line_to(start(i));
            }
            path.extend(runs[i].iter().copied());
            (is_drawn[i], at) = (true, next[i]);
        }
        match at {
            Some(_) if path.is_drawing() => path.close_within(tolerance / 8.0),
            _ => path.end_open(),
        }
    }
}
