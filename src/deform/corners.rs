//! Replacing the corners of a path by something smoother.

use core::ops::Range;

use super::ruler::{NO_LENGTH, Ruler};
use crate::bezier::Continuity;
use crate::curvature::angle_between;
use crate::normpath::{Assembler, Frame, NormPath, Param, Segment, Side};
use crate::{Place, prelude::*};

/// Kinks count as one if they are this close, as a share of their radius and of the sides beyond.
const CLUSTER: f64 = 0.05;

/// A kink that turns by less, in radians, is too faint to see, and gives way to the corners near it.
pub(super) const FAINT_TURN: f64 = 0.02;

/// The room that a patch leaves to a faint kink at which it would end, as a share of its own length.
const FAINT_ROOM: f64 = 1e-4;

/// A corner or cusp that [`NormPath::rounded_by`] or [`NormPath::smoothed_by`] asks about. The
/// latter also asks where only the curvature jumps.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Kink {
    /// How many kinks come before it in the path. One at the start of a closed subpath is the first
    /// of that subpath.
    pub index: usize,
    /// Where it is.
    pub point: Point,
    /// The angle by which the path turns left there, from −π to π.
    pub turn: f64,
}

/// What is to be done at one kink.
pub(super) trait Treatment: Copy {
    /// A joint that has this is no kink.
    const WANTED: Continuity;

    fn radius(&self) -> f64;

    /// About how far along each side the patch will reach, given room.
    fn reach(&self, turn: f64) -> f64;

    /// Whether the kink between these frames is too faint to limit the patch of a corner.
    fn is_faint(&self, before: &Frame, after: &Frame) -> bool;

    /// `None` where the kink stays, as the operation documents.
    fn patch(&self, ruler: &Ruler<'_>, site: Site) -> Result<Option<Patch>>;
}

/// A kink, or a cluster of kinks that count as one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    /// The lengths from the start of the subpath to the first kink and to the last.
    pub first: f64,
    pub last: f64,
    /// The angle by which the path turns left from before the first to after the last.
    pub turn: f64,
    /// The lengths before the first and after the last that a patch may take.
    pub room: [f64; 2],
}

impl Site {
    /// The frames at these lengths before the site and after it. One that falls on the site itself,
    /// or on the next kink, is still that of the side between the two.
    pub fn frames(&self, ruler: &Ruler<'_>, reach: [f64; 2]) -> [Frame; 2] {
        let is_near = |side: usize| reach[side] < 0.5 * self.room[side];
        let start = if is_near(0) { Side::Before } else { Side::After };
        let end = if is_near(1) { Side::After } else { Side::Before };
        [ruler.frame(self.first - reach[0], start), ruler.frame(self.last + reach[1], end)]
    }
}

/// What takes the place of a stretch round a site.
pub(super) struct Patch {
    pub from: f64,
    pub to: f64,
    pub segments: Vec<Segment>,
}

/// A kink with its treatment.
#[derive(Clone, Copy)]
struct Case<T> {
    kink: Kink,
    /// Its length from the start.
    at: f64,
    /// As the path arrives and as it leaves.
    tangents: [Vec2; 2],
    is_faint: bool,
    treatment: T,
}

/// The part of a subpath that some kinks share among them.
#[derive(Clone, Copy)]
enum Scope {
    /// All of a closed subpath.
    Ring,
    /// What lies between two lengths.
    Between(f64, f64),
}

impl NormPath {
    /// The path with each kink treated as `choose` says. One with no treatment is passed over as if
    /// it were smooth.
    pub(super) fn patched<T: Treatment>(
        &self,
        mut choose: impl FnMut(Kink) -> Result<Option<T>>,
    ) -> Result<Self> {
        let mut indices = 0..;
        self.redrawn(|ruler, path| {
            let mut cases = Vec::new();
            for ((at, param), index) in ruler.kinks(T::WANTED).into_iter().zip(&mut indices) {
                let frame = |side: Side| ruler.measure.path().frame_on_side(param, side);
                let Some((before, after)) = frame(Side::Before).zip(frame(Side::After)) else {
                    continue;
                };
                let tangents = [before.tangent, after.tangent];
                let turn = angle_between(before.tangent, after.tangent);
                let kink = Kink { index, point: after.point, turn };
                let treatment = choose(kink).map_err(|error| error.at(Place::Index(index)))?;
                cases.extend(treatment.map(|treatment| {
                    let is_faint = treatment.is_faint(&before, &after);
                    Case { kink, at, tangents, is_faint, treatment }
                }));
            }
            draw(ruler, patches(ruler, cases)?, path);
            Ok(())
        })
    }
}

impl Ruler<'_> {
    /// The cusps and the joints that are not `wanted`, in order, each with its length from the start.
    pub fn kinks(&self, wanted: Continuity) -> Vec<(f64, Param)> {
        let path = self.measure.path();
        let joints = path.joints().filter(|joint| !joint.smoothness.is(wanted));
        let cusps = path
            .segments()
            .enumerate()
            .flat_map(|(i, each)| each.cusps().into_iter().map(move |t| Param::clamped(0, i, t)));
        let params = joints.map(|joint| joint.after).chain(cusps);
        let mut kinks: Vec<(f64, Param)> =
            params.filter_map(|param| Some((self.measure.length_at(param)?, param))).collect();
        kinks.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
        kinks
    }
}

/// The corners are patched first, as if the faint kinks were smooth. Those of them that no patch has
/// covered then share what is left.
fn patches<T: Treatment>(ruler: &Ruler<'_>, cases: Vec<Case<T>>) -> Result<Vec<Patch>> {
    let total = ruler.total();
    let is_closed = ruler.subpath.is_closed();
    let whole = if is_closed { Scope::Ring } else { Scope::Between(0.0, total) };
    let (mut faint, mut corners): (Vec<_>, Vec<_>) = cases.iter().partition(|case| case.is_faint);
    if corners.is_empty() {
        return shared_patches(ruler, &mut faint, whole, &[]);
    }
    let laps: &[f64] = if is_closed { &[-total, 0.0, total] } else { &[0.0] };
    let passed: Vec<f64> =
        laps.iter().flat_map(|lap| faint.iter().map(move |case| case.at + lap)).collect();
    let mut patches = shared_patches(ruler, &mut corners, whole, &passed)?;

    // A corner that stays sharp is in the way too.
    let mut taken: Vec<Range<f64>> = patches.iter().map(|patch| patch.from..patch.to).collect();
    taken.extend(corners.iter().map(|case| case.at..case.at));
    taken.compact_sort_by(|a, b| a.start.total_cmp(&b.start));
    let start = if is_closed { taken[0].start } else { 0.0 };
    taken.push(start + total..start + total);
    if is_closed {
        faint.iter_mut().for_each(|case| case.at -= total * ((case.at - start) / total).floor());
        faint.compact_sort_by(|a, b| a.at.total_cmp(&b.at));
    }
    let mut reached = start;
    for next in taken {
        let first = faint.partition_point(|case| case.at <= reached);
        let count = faint[first..].partition_point(|case| case.at < next.start);
        let free = Scope::Between(reached, next.start);
        patches.extend(shared_patches(ruler, &mut faint[first..first + count], free, &[])?);
        reached = reached.max(next.end);
    }
    Ok(patches)
}

/// The patches of `cases` that share `scope`. None ends just at one of the ascending lengths `passed`.
fn shared_patches<T: Treatment>(
    ruler: &Ruler<'_>,
    cases: &mut [Case<T>],
    scope: Scope,
    passed: &[f64],
) -> Result<Vec<Patch>> {
    let Some(sides) = sides(ruler, cases, scope) else { return Ok(Vec::new()) };
    debug_assert!(sides.iter().all(|&side| side >= 0.0), "kinks are out of order");
    let clusters = clusters(cases, &sides);
    let is_closed = matches!(scope, Scope::Ring);
    let mut patches = Vec::new();
    let mut first_side = 0;
    for (i, cluster) in clusters.iter().enumerate() {
        let before = i.checked_sub(1).or(is_closed.then(|| clusters.len() - 1));
        let after = (i + 1 < clusters.len()).then_some(i + 1).or(is_closed.then_some(0));
        let share = |side: f64, other: Option<usize>| match other {
            None => side,
            // A lone kink on a ring leaves it some of its shape.
            Some(other) if other == i => 0.25 * side,
            Some(other) => own_part(side, cluster.reach(), clusters[other].reach()),
        };
        let last_side = first_side + cluster.0.len();
        let room = [share(sides[first_side], before), share(sides[last_side], after)];
        cluster.patch(ruler, room, passed, &mut patches)?;
        first_side = last_side;
    }
    Ok(patches)
}

/// The length before each case, and that after the last. A ring is first turned to start after its
/// longest side, so that no cluster lies across its start.
fn sides<T>(ruler: &Ruler<'_>, cases: &mut [Case<T>], scope: Scope) -> Option<Vec<f64>> {
    let total = ruler.total();
    let mut sides = vec![cases.first()?.at];
    sides.extend(cases.windows(2).map(|pair| pair[1].at - pair[0].at));
    let last = cases.last()?.at;
    if let Scope::Between(from, to) = scope {
        sides[0] -= from;
        sides.push(to - last);
        return Some(sides);
    }
    sides[0] += total - last;
    let longest = (0..sides.len()).rev().max_by(|&a, &b| sides[a].total_cmp(&sides[b]))?;
    if longest > 0 {
        cases[longest..].iter_mut().for_each(|case| case.at -= total);
        cases.rotate_left(longest);
        sides.rotate_left(longest);
    }
    sides.push(sides[0]);
    Some(sides)
}

/// The part of a `side` that goes to one of the two sites that it joins: at least half, unless it
/// needs less, and more if the other one does.
fn own_part(side: f64, own_reach: f64, other_reach: f64) -> f64 {
    let spare = side - own_reach - other_reach;
    if spare >= 0.0 {
        own_reach + 0.5 * spare
    } else {
        (0.5 * side).max(side - other_reach).min(own_reach)
    }
}

/// Kinks that follow each other and count as one; mostly there is only one.
struct CornerCluster<'a, T>(&'a [Case<T>]);

fn clusters<'a, T: Treatment>(cases: &'a [Case<T>], sides: &[f64]) -> Vec<CornerCluster<'a, T>> {
    let mut clusters = Vec::new();
    let mut first = 0;
    while first < cases.len() {
        let mut last = first;
        let mut radius: f64 = 0.0;
        for (i, case) in cases.iter().enumerate().skip(first) {
            let extent = case.at - cases[first].at;
            radius = radius.max(case.treatment.radius());
            if extent > CLUSTER * sides[first].min(radius) {
                break;
            }
            if extent <= CLUSTER * sides[i + 1] {
                last = i;
            }
        }
        clusters.push(CornerCluster(&cases[first..=last]));
        first = last + 1;
    }
    clusters
}

impl<T: Treatment> CornerCluster<'_, T> {
    fn ends(&self) -> [&Case<T>; 2] {
        [&self.0[0], &self.0[self.0.len() - 1]]
    }

    fn turn(&self) -> f64 {
        let [first, last] = self.ends();
        angle_between(first.tangents[0], last.tangents[1])
    }

    /// The treatment with the largest radius.
    fn treatment(&self) -> T {
        let larger = |a: T, b: T| if b.radius() > a.radius() { b } else { a };
        self.0.iter().map(|case| case.treatment).fold(self.0[0].treatment, larger)
    }

    fn reach(&self) -> f64 {
        let alone = self.ends().map(|case| case.treatment.reach(case.kink.turn));
        self.treatment().reach(self.turn()).max(alone[0]).max(alone[1])
    }

    /// Adds one patch for all, or where there is none, as across a small step, one for each.
    fn patch(
        &self,
        ruler: &Ruler<'_>,
        room: [f64; 2],
        passed: &[f64],
        patches: &mut Vec<Patch>,
    ) -> Result<()> {
        let [first, last] = self.ends();
        let site = Site { first: first.at, last: last.at, turn: self.turn(), room };
        if self.0.len() > 1
            && let Ok(Some(patch)) = patch_clear_of(passed, self.treatment(), ruler, site)
        {
            patches.push(patch);
            return Ok(());
        }
        for (i, case) in self.0.iter().enumerate() {
            let half_way = |other: &Case<T>| 0.5 * (other.at - case.at).abs();
            let before = self.0[..i].last().map_or(room[0], half_way);
            let after = self.0.get(i + 1).map_or(room[1], half_way);
            let site =
                Site { first: case.at, last: case.at, turn: case.kink.turn, room: [before, after] };
            let patch = patch_clear_of(passed, case.treatment, ruler, site);
            patches.extend(patch.map_err(|error| error.at(Place::Index(case.kink.index)))?);
        }
        Ok(())
    }
}

/// The patch of `site`, made a little shorter if it would end at a faint kink: that would neither be
/// covered nor have room for a patch of its own.
fn patch_clear_of(
    passed: &[f64],
    treatment: impl Treatment,
    ruler: &Ruler<'_>,
    site: Site,
) -> Result<Option<Patch>> {
    let Some(patch) = treatment.patch(ruler, site)? else { return Ok(None) };
    let margin = FAINT_ROOM * (patch.to - patch.from);
    let is_at_kink = |end: f64| {
        let next = passed.partition_point(|&at| at < end - 0.5 * margin);
        passed.get(next).is_some_and(|&at| at < end + 0.5 * margin)
    };
    if !is_at_kink(patch.from) && !is_at_kink(patch.to) {
        return Ok(Some(patch));
    }
    let reach = [site.first - patch.from, patch.to - site.last];
    let room = reach.map(|reach| (reach - margin).max(0.5 * reach));
    treatment.patch(ruler, Site { room, ..site })
}

/// Draws the subpath with its patches. A closed one keeps its start, unless a patch covers that.
fn draw(ruler: &Ruler<'_>, mut patches: Vec<Patch>, path: &mut Assembler) {
    let total = ruler.total();
    for patch in patches.iter_mut().filter(|_| ruler.subpath.is_closed()) {
        let lap = match (patch.from, patch.to) {
            (from, to) if from < 0.0 && to <= 0.0 => total,
            (from, _) if from >= total => -total,
            _ => 0.0,
        };
        patch.from += lap;
        patch.to += lap;
    }
    patches.compact_sort_by(|a, b| a.from.total_cmp(&b.from));
    let start = match (patches.first(), patches.last()) {
        (Some(first), _) if first.from < 0.0 => first.from,
        (_, Some(last)) if last.to > total && ruler.subpath.is_closed() => last.to - total,
        _ => 0.0,
    };
    let mut reached = start;
    for Patch { from, to, segments } in patches {
        debug_assert!(reached - from <= NO_LENGTH * total, "patches overlap");
        ruler.draw(reached, from, path);
        path.extend(segments);
        reached = to;
    }
    ruler.draw(reached, start + total, path);
}
