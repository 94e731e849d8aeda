//! Joining the shared stretches of pairs of arcs into overlaps.

use super::arc::Spot;
use super::link::{Meeting, Setting, Spots};
use crate::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Continuation {
    Plain,
    AcrossFirstSeam,
    AcrossSecondSeam,
}

impl Setting<'_> {
    /// Two curves that only touch can have two turning points within the stretch where they are
    /// near. That stretch is short, and is no overlap.
    pub fn is_overlap(&self, [from, to]: [Spots; 2], same_direction: bool) -> bool {
        let is_joint = |spots: Spots| spots.iter().any(|spot| spot.is_segment_end());
        let [ours, theirs] = &self.chains;
        let size = |[a, b]: Spots| ours.segment(a.slot).size().min(theirs.segment(b.slot).size());
        let size = size(from).min(size(to)) * self.local.scale;
        let reach = (1e3 * self.tolerance * size).sqrt() / self.local.scale;
        let [first, last] = if same_direction { [from[1], to[1]] } else { [to[1], from[1]] };
        is_joint(from) && is_joint(to)
            || !(ours.is_just_before(from[0], to[0], reach)
                && theirs.is_just_before(first, last, reach))
    }

    /// How far apart the ends of two spans may be, if one continues the other.
    fn reach(&self) -> f64 {
        8.0 * self.tolerance / self.local.scale
    }

    /// Clears the spans that a longer one could step over, if there is a longer one.
    pub fn drop_scraps(&self, meetings: &mut [Meeting]) {
        let is_scrap = |&[from, to]: &[Spots; 2]| {
            (0..2).all(|which| {
                let (a, b) = (from[which], to[which]);
                a.slot == b.slot
                    && self.chains[which].segment(a.slot).between(a.t, b.t).size() <= self.reach()
            })
        };
        if meetings.len() > 1
            && !meetings.iter().filter_map(|meeting| meeting.span.as_ref()).all(is_scrap)
        {
            meetings.iter_mut().for_each(|meeting| _ = meeting.span.take_if(|span| is_scrap(span)));
        }
    }

    /// How a span that starts at `next` continues `span`, if it does.
    fn continuation(&self, [from, to]: [Spots; 2], next: Spots) -> Option<Continuation> {
        // From `a` on to `b` is the way that the chain runs. Two spans may also share a little.
        let crosses_seam = |which: usize, a: Spot, b: Spot| {
            let is_just_before = |a, b| self.chains[which].is_just_before(a, b, self.reach());
            if b < a && is_just_before(b, a) {
                Some(false)
            } else {
                is_just_before(a, b).then_some(b < a)
            }
        };
        let [a, b] = if from[1] < to[1] { [to[1], next[1]] } else { [next[1], to[1]] };
        let seams = [crosses_seam(0, to[0], next[0])?, crosses_seam(1, a, b)?];
        (self.is_wanted(next) >= self.is_wanted(to)).then_some(match seams {
            [false, false] => Continuation::Plain,
            [true, _] => Continuation::AcrossFirstSeam,
            [false, true] => Continuation::AcrossSecondSeam,
        })
    }

    /// Extends each span by those that continue it short of a seam, and clears these. They are sorted
    /// by start.
    pub fn chain_spans(&self, meetings: &mut [Meeting]) {
        // Only a path that covers itself many times over has more spans that start together.
        const LOOKAHEAD: usize = 64;
        for head in 0..meetings.len() {
            let Some([from, mut to]) = meetings[head].span else { continue };
            let (mut index, mut skipped) = (head + 1, 0);
            while index < meetings.len() && skipped < LOOKAHEAD {
                let continues =
                    |start| self.continuation([from, to], start) == Some(Continuation::Plain);
                match meetings[index].span {
                    Some([start, end]) if end[0] > to[0] && continues(start) => {
                        (to, skipped) = (end, 0);
                        meetings[index].span = None;
                    }
                    _ => skipped += 1,
                }
                index += 1;
            }
            meetings[head].span = Some([from, to]);
        }
    }

    /// Makes one of the spans that continue each other across seams, unless that would go more than
    /// once round either chain, which two params cannot tell.
    pub fn chain_across_seams(&self, meetings: &mut [Meeting]) {
        const MOST: usize = 16;
        let spans =
            meetings.iter_mut().map(|meeting| &mut meeting.span).filter(|span| span.is_some());
        let mut stored: ArrayVec<_, { MOST + 1 }> = spans.take(MOST + 1).collect();
        if !(2..=MOST).contains(&stored.len()) {
            return;
        }
        let spans: ArrayVec<[Spots; 2], MOST> = stored.iter().filter_map(|span| **span).collect();
        let follows =
            |span: [Spots; 2], [start, end]: [Spots; 2]| match self.continuation(span, start) {
                Some(Continuation::AcrossFirstSeam) => true,
                Some(Continuation::AcrossSecondSeam) => end[0] > span[1][0],
                Some(Continuation::Plain) | None => false,
            };
        let follower = |i: usize| (0..spans.len()).find(|&j| j != i && follows(spans[i], spans[j]));
        let next: ArrayVec<_, MOST> = (0..spans.len()).map(follower).collect();
        let heads = (0..spans.len()).filter(|&i| !next.contains(&Some(i)));
        let mut is_seen = [false; MOST];
        for head in heads.chain(0..spans.len()) {
            let run = core::iter::successors(Some(head), |&i| next[i]);
            let run: ArrayVec<usize, MOST> =
                run.take_while(|&i| !core::mem::replace(&mut is_seen[i], true)).collect();
            let fits = |which: usize| {
                let length = |&i: &usize| {
                    (spans[i][1][which].progress() - spans[i][0][which].progress()).abs()
                };
                let lap = self.chains[which].subpath_around(spans[head][0][which].slot).len();
                run.iter().map(length).sum::<f64>() <= lap as f64 + 1e-4
            };
            if let [_, .., last] = run[..]
                && fits(0)
                && fits(1)
            {
                run.iter().for_each(|&i| *stored[i] = None);
                *stored[head] = Some([spans[head][0], spans[last][1]]);
            }
        }
    }
}
