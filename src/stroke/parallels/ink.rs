//! The raw outline of all that is too near a subpath, with the offset on its right marked.
//!
//! Where a distance is many segments long, the offsets of all those segments cross each other, deep
//! inside the ink. The subpath is then inked in short runs, for a cascade to unite. The marked sides of
//! the runs add up to that of the whole, and each run winds round nothing negatively.

use kurbo::Cap;

use super::offsetting::Offsetting;
use crate::prelude::*;
use crate::region::Curves;
use crate::stroke::offsetter::corner::Joinery;
use crate::stroke::offsetter::rim::{Folds, Rim};
use crate::stroke::offsetter::side::Closure;
use crate::stroke::offsetter::track::{Radius, Station, Track};

/// The share of the tolerance that each side is fitted to. The left side is also drawn two such
/// shares nearer, so that it never hides the right one where a subpath retraces itself.
const FITTING: f64 = 0.25;

/// The segments of a run. All of them may cross each other, and each run adds two caps.
const RUN: usize = 6;

/// What closes the right side of a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WayBack {
    /// The left side of a round stroke.
    LeftSide,
    /// The run itself, so that nothing to its left is inked.
    #[cfg(feature = "boolean")]
    Path,
}

impl Offsetting {
    /// The ink of `tracks`, as one operand.
    pub fn ink(&self, tracks: &[Track], closure: Closure) -> Result<Curves> {
        let (Some(first), Some(last)) = (tracks.first(), tracks.last()) else {
            return Ok(Curves::default());
        };
        let mut rim = self.rim(tracks, first.start().offset());
        rim.side(tracks, closure, self.joinery)?;
        if closure == Closure::Open {
            rim.line_to(last.end().offset());
        }
        let marked = rim.segments.len();

        let back = self.left_side(tracks, closure, &mut rim);
        if closure == Closure::Open {
            rim.cap(back[0].start().turned_back(), Cap::Round);
        }
        rim.side(&back, closure, Joinery::ROUND)?;
        if closure == Closure::Open {
            rim.cap(back[back.len() - 1].end(), Cap::Round);
        }
        rim.close();
        Ok(Curves::with_marked(rim.segments, marked))
    }

    /// The ink of each run of `tracks`. A run starts with the join that leads to it.
    pub fn ink_of_runs(
        &self,
        tracks: &[Track],
        closure: Closure,
        way: WayBack,
    ) -> Result<Vec<Curves>> {
        let (Some(first), Some(last)) = (tracks.first(), tracks.last()) else {
            return Ok(Vec::new());
        };
        let is_open = closure == Closure::Open;
        // A round cap in the middle of a subpath would cover its bevels.
        let inner_cap = if self.joinery.holds_round() { Cap::Round } else { Cap::Butt };
        let cap = |is_end: bool| if is_end && is_open { Cap::Round } else { inner_cap };
        let mut before = if is_open { first.start() } else { last.end() };
        let mut start = before.offset();
        let count = tracks.len().div_ceil(RUN);
        let mut runs = Vec::with_capacity(count);
        for (index, run) in tracks.chunks(RUN).enumerate() {
            let (end, is_last) = (run[run.len() - 1].end(), index + 1 == count);
            let mut rim = self.rim(run, start);
            rim.join(before, run[0].start(), self.joinery);
            rim.side(run, Closure::Open, self.joinery)?;
            if is_last {
                rim.line_to(end.offset());
            }
            let marked = rim.segments.len();
            start = rim.current();
            match way {
                WayBack::LeftSide => {
                    self.back_on_the_left(run, before, [cap(is_last), cap(index == 0)], &mut rim)?;
                }
                #[cfg(feature = "boolean")]
                WayBack::Path => {
                    rim.line_to(end.center);
                    run.iter().rev().for_each(|track| rim.append(track.segment.reversed()));
                }
            }
            rim.close();
            runs.push(Curves::with_marked(rim.segments, marked));
            before = end;
        }
        Ok(runs)
    }

    /// Goes round the end of a run and back, through the join from `before`, and round its start.
    fn back_on_the_left(
        &self,
        run: &[Track],
        before: Station,
        [at_end, at_start]: [Cap; 2],
        rim: &mut Rim,
    ) -> Result<()> {
        let back = self.left_side(run, Closure::Open, rim);
        // Two runs must share their border exactly, so neither cap is welded.
        let cap = |station: Station, cap: Cap, rim: &mut Rim| {
            rim.line_to(station.offset());
            rim.cap(station, cap);
        };
        cap(back[0].start().turned_back(), at_end, rim);
        rim.side(&back, Closure::Open, Joinery::ROUND)?;
        let arrival = back[back.len() - 1].end();
        let start = Station { radius: arrival.radius, ..before.turned_back() };
        rim.join(arrival, start, Joinery::ROUND);
        cap(start, at_start, rim);
        Ok(())
    }

    fn rim(&self, tracks: &[Track], start: Point) -> Rim {
        let mut rim = Rim::new(tracks.len(), FITTING * self.tolerance);
        // A chord on the right side would count on the left side being as wide.
        rim.folds = Folds::Unfold;
        rim.move_to(start);
        rim
    }

    /// The way back along `tracks`, under the narrower pen of the left side, for which it readies `rim`.
    fn left_side(&self, tracks: &[Track], closure: Closure, rim: &mut Rim) -> Vec<Track> {
        if self.joinery.holds_round() && !closure.may_fit_in_disc(self.radius) {
            rim.folds = Folds::Cut;
        }
        let radius = Radius::Constant((self.radius - 2.0 * rim.tolerance).max(0.5 * self.radius));
        let mut back: Vec<Track> = tracks.iter().map(|&track| Track { radius, ..track }).collect();
        Track::reverse(&mut back);
        back
    }
}
