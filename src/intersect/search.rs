//! Finding the pairs of segments worth a look, and giving each to the cheapest method that suits it.

use core::hint::select_unpredictable;

use fearless_simd::{Simd, dispatch};

use super::arc::{Chain, Spot};
use super::cell::{ROOMY, Runs, find_runs};
use super::link::{Meeting, Setting, Spots};
use super::touch::only_contact;
use crate::check::Budget;
use crate::numeric::box_tree::BoxTree;
use crate::numeric::crossings::{self, BATCH, Crossing, Crossings, Pair, Sightline, Verdict};
use crate::numeric::{Local, Reach, greater, lesser, near, set_bits, simd};
use crate::prelude::*;

/// The most segments in an operand that is quicker to take pair by pair.
const FEW: usize = 4;

/// A setting, and the box outside which the operands cannot meet.
pub(super) struct Scene<'a> {
    pub setting: Setting<'a>,
    window: Rect,
    /// A little more than the tolerance, in the operands' own coordinates.
    margin: f64,
}

/// Pairs of slots that wait to be searched together.
struct Batch {
    slots: ArrayVec<[usize; 2], BATCH>,
    budget: Budget,
}

impl<'a> Scene<'a> {
    /// `None` if the operands are clearly apart.
    #[inline(always)]
    pub fn new<S: Simd>(
        simd: S,
        first: Chain<'a>,
        second: Option<Chain<'a>>,
        tolerance: Option<f64>,
    ) -> Option<Self> {
        let chains = [first, second.unwrap_or(first)];
        let (a, b) = (chains[0].points, chains[1].points);
        if a.is_empty() || b.is_empty() {
            return None;
        }
        let (a, b) = (Reach::of_points(simd, a), Reach::of_points(simd, b));
        let (all, shared) = (a.union(b), a.intersection(b));
        let tolerance = tolerance.unwrap_or_else(|| {
            let smaller = lesser(a.longer_side(), b.longer_side());
            greater(greater(1e-11 * smaller, 1e-14 * all.magnitude()), f64::MIN_POSITIVE)
        });
        let margin = ROOMY * tolerance;
        if shared.shorter_side() < -margin {
            return None;
        }
        let shared = shared.to_rect();
        let local = Local::new(shared.origin(), greater(all.longer_side(), margin));
        let setting = Setting {
            chains,
            is_self: second.is_none(),
            local,
            tolerance: tolerance * local.scale,
        };
        Some(Self { setting, window: shared.inflate(margin, margin), margin })
    }

    #[inline(always)]
    fn pair(&self, [i, j]: [usize; 2]) -> Pair<'_> {
        let [a, b] = &self.setting.chains;
        let are_lines = [a.is_line(i), b.is_line(j)];
        Pair { points: [a.controls(i), b.controls(j)], are_lines }
    }

    /// Deals with a pair of segments at once if one is a line, or else adds it to the batch.
    #[inline(always)]
    fn meet_pair(&self, slots: [usize; 2], batch: &mut Batch, sink: &mut impl Sink) -> Result<()> {
        let Pair { points: [a, b], are_lines } = self.pair(slots);
        let line =
            |points| Sightline::new(points, self.setting.local.scale, self.setting.tolerance);
        let verdict = match are_lines {
            [true, true] => line(a).against_line(&line(b)),
            [true, false] => line(a).against_cubic(b),
            [false, true] => line(b).against_cubic(a).transposed(),
            [false, false] => Verdict::Open,
        };
        match verdict {
            Verdict::Apart => Ok(()),
            Verdict::Once([s, t]) => {
                sink.crossing([Spot { slot: slots[0], t: s }, Spot { slot: slots[1], t }])
            }
            Verdict::Unclear => self.meet_arcs(slots, &mut batch.budget, sink),
            Verdict::Open => self.add_pair(slots, batch, sink),
        }
    }

    #[inline(always)]
    fn add_pair(&self, slots: [usize; 2], batch: &mut Batch, sink: &mut impl Sink) -> Result<()> {
        batch.slots.push(slots);
        if batch.slots.is_full() { self.meet_batch(batch, sink) } else { Ok(()) }
    }

    /// Passes on what all pairs of segments have in common.
    #[inline(always)]
    pub fn meet<S: Simd>(&self, simd: S, sink: &mut impl Sink) -> Result<()> {
        let (chains, is_self) = (&self.setting.chains, self.setting.is_self);
        let mut batch = Batch { slots: ArrayVec::new(), budget: Budget::new() };
        let is_swapped = chains[0].slot_count() < chains[1].slot_count();
        let [long, short] =
            if is_swapped { [&chains[1], &chains[0]] } else { [&chains[0], &chains[1]] };
        let in_order = |i: usize, j: usize| if is_swapped { [j, i] } else { [i, j] };
        if short.slot_count() <= FEW && long.slot_count() <= near::SHORT && !is_self {
            near::few_pairs(
                simd,
                [long.cubics(), short.cubics()],
                self.margin,
                #[inline(always)]
                |i, j| self.meet_pair(in_order(i, j), &mut batch, sink),
            )?;
        } else {
            self.many_pairs(
                [long, short],
                #[inline(always)]
                |i, j| {
                    if !is_self || j > i + 1 {
                        self.add_pair(in_order(i, j), &mut batch, sink)
                    } else if j < i {
                        Ok(())
                    } else {
                        // Neighbours always meet, and never plainly.
                        self.meet_arcs([i, j], &mut batch.budget, sink)
                    }
                },
            )?;
        }
        if batch.slots.is_empty() { Ok(()) } else { self.meet_batch(&mut batch, sink) }
    }

    #[inline(never)]
    fn many_pairs(
        &self,
        [a, b]: [&Chain<'_>; 2],
        visit: impl FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        if b.slot_count() <= near::SHORT {
            let (chains, local) = ([a.cubics(), b.cubics()], self.setting.local);
            return dispatch!(simd::level(), simd => near::pairs(simd, chains, local, self.margin, visit));
        }
        let tree = |chain: &Chain<'_>| BoxTree::new(chain.boxes_in(self.window));
        let (ours, theirs) = (tree(a), (!self.setting.is_self).then(|| tree(b)));
        ours.near_pairs(theirs.as_ref().unwrap_or(&ours), self.margin, visit)
    }

    #[inline(never)]
    fn meet_batch(&self, batch: &mut Batch, sink: &mut impl Sink) -> Result<()> {
        let Setting { local, tolerance, .. } = &self.setting;
        let mut pairs = ArrayVec::<Pair<'_>, BATCH>::new();
        let mut swapped = 0;
        batch.budget.spend(batch.slots.len())?;
        for (index, &slots) in batch.slots.iter().enumerate() {
            let Pair { points: [a, b], are_lines: [first, second] } = self.pair(slots);
            let is_swapped = second & !first;
            swapped |= u64::from(is_swapped) << index;
            let points =
                [select_unpredictable(is_swapped, b, a), select_unpredictable(is_swapped, a, b)];
            pairs.push(Pair { points, are_lines: [first | second, first & second] });
        }
        let mut found = Crossings::new();
        let not_plain = dispatch!(simd::level(), simd => crossings::of_pairs(simd, &pairs, *local, *tolerance, &mut found));
        for &Crossing { pair, at } in
            found.iter().filter(|crossing| not_plain >> crossing.pair & 1 == 0)
        {
            let ([i, j], first) = (batch.slots[pair], (swapped >> pair & 1) as usize);
            let (s, t) = (at[first], at[1 - first]);
            sink.crossing([Spot { slot: i, t: s }, Spot { slot: j, t }])?;
        }
        set_bits(not_plain)
            .try_for_each(|pair| self.meet_arcs(batch.slots[pair], &mut batch.budget, sink))?;
        batch.slots.clear();
        Ok(())
    }

    #[inline(never)]
    fn meet_arcs(
        &self,
        slots: [usize; 2],
        budget: &mut Budget,
        sink: &mut impl Sink,
    ) -> Result<()> {
        let Setting { ref chains, is_self, local, tolerance } = self.setting;
        let segments = [&chains[0].segment(slots[0]), &chains[1].segment(slots[1])];
        if !(is_self && slots[0] == slots[1])
            && let Some([s, t]) = only_contact(segments, local.scale, tolerance)
        {
            let (a, b) = (Spot { slot: slots[0], t: s }, Spot { slot: slots[1], t });
            sink.meeting(Meeting::at_end(&self.setting, [a, b]))?;
            return if is_self {
                sink.meeting(Meeting::at_end(&self.setting, [b, a]))
            } else {
                Ok(())
            };
        }
        // In one tuple, the three would be copied.
        let mut first = ArrayVec::new();
        let mut second = ArrayVec::new();
        let mut runs = Runs::new();
        chains[0].add_arcs(slots[0], local, &mut first);
        chains[1].add_arcs(slots[1], local, &mut second);
        for a in &first {
            for b in second.iter().filter(|b| !is_self || a.id < b.id) {
                find_runs(a, b, tolerance, budget, &mut runs)?;
                for run in &runs {
                    sink.meeting(Meeting::new(&self.setting, [a, b], run))?;
                    if is_self {
                        sink.meeting(Meeting::new(&self.setting, [b, a], &run.transposed()))?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Keeps what a search finds.
pub(super) trait Sink {
    fn meeting(&mut self, meeting: Meeting) -> Result<()>;

    /// A plain crossing, which needs no linking.
    fn crossing(&mut self, spots: Spots) -> Result<()> {
        self.meeting(Meeting::plain(spots))
    }
}
