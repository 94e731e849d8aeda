//! Which part of one subpath becomes which part of another.

use crate::normpath::{NormPath, Segment};
use crate::numeric::Local;
use crate::prelude::*;

/// Two subpaths are compared at this many points, and a ring from as many starts.
const SAMPLES: usize = 64;

/// To go joint to joint keeps corners sharp, and is worth this many times the mismatch.
const JOINT_PREFERENCE: f64 = 2.0;

/// Joints whose shares of the way differ by less do so by the rounding of lengths.
const SAME_SHARE: f64 = 1e-8;

/// Two subpaths, cut into equally many segments.
#[derive(Clone, Debug)]
pub(super) struct Matched {
    pub pairs: Vec<[Segment; 2]>,
    pub is_closed: bool,
}

impl Matched {
    /// Each path is one subpath.
    pub fn new(from: &NormPath, to: &NormPath) -> Self {
        // Only the second may start anew, so a lone ring comes second.
        if from.is_closed() && !to.is_closed() {
            return Self::new(to, from).swapped();
        }
        let is_closed = from.is_closed();
        let has_direction = is_closed && from.orientation().and(to.orientation()).is_some();
        let reversed = (!has_direction).then(|| to.reversed());
        let mut best = Candidate::new(from, to, Pace::ByLength);
        for (to, pace) in [
            (Some(to), Pace::ByJoints),
            (reversed.as_ref(), Pace::ByLength),
            (reversed.as_ref(), Pace::ByJoints),
        ] {
            let can_match = |to: &&NormPath| {
                pace == Pace::ByLength || to.segment_count() == from.segment_count()
            };
            let candidate = to.filter(can_match).map(|to| Candidate::new(from, to, pace));
            best = candidate.filter(|new| new.mismatch < best.mismatch).unwrap_or(best);
        }
        Self { pairs: cut_alike(&best.sides), is_closed }
    }

    pub fn swapped(mut self) -> Self {
        self.pairs.iter_mut().for_each(|pair| pair.reverse());
        self
    }
}

/// What share of the way along a subpath each segment takes.
#[derive(Clone, Copy, PartialEq)]
enum Pace {
    ByLength,
    ByJoints,
}

/// One way to match two subpaths.
struct Candidate {
    sides: [Paced; 2],
    mismatch: f64,
}

impl Candidate {
    fn new(from: &NormPath, to: &NormPath, pace: Pace) -> Self {
        let [ours, mut theirs] = [from, to].map(|path| Paced::new(path, pace));
        let shape = ours.shape(0.0);
        if to.is_closed() {
            let start = theirs.best_start(&shape);
            let joint = theirs.nearest_joint(start);
            let is_near = (joint - start).abs() <= 0.5 / SAMPLES as f64;
            theirs =
                theirs.started_at(if is_near || pace == Pace::ByJoints { joint } else { start });
        }
        let weight = if pace == Pace::ByJoints { 1.0 } else { JOINT_PREFERENCE };
        Self { mismatch: weight * mismatch(&shape, &theirs.shape(0.0), 0), sides: [ours, theirs] }
    }
}

/// Points along a subpath, from their mean and in units of their spread.
type Shape = [Vec2; SAMPLES];

/// How far points travel, apart from what moves and scales the whole, if `to` starts `shift` later.
fn mismatch(from: &Shape, to: &Shape, shift: usize) -> f64 {
    let shifted = to[shift..].iter().chain(&to[..shift]);
    from.iter().zip(shifted).map(|(&a, &b)| (a - b).hypot2()).sum()
}

/// A subpath, addressed by the share of the way along it.
struct Paced {
    local: Local,
    segments: Vec<Segment>,
    /// The share at the start of each segment, and then 1.
    shares: Vec<f64>,
}

impl Paced {
    fn new(path: &NormPath, pace: Pace) -> Self {
        let segments: Vec<Segment> = path.segments().collect();
        let mut shares = vec![0.0];
        let mut total = 0.0;
        for segment in &segments {
            total += match pace {
                Pace::ByLength => segment.arclen().max(f64::MIN_POSITIVE),
                Pace::ByJoints => 1.0,
            };
            shares.push(total);
        }
        shares.iter_mut().for_each(|share| *share /= total);
        Self { local: Local::around(path.points()), segments, shares }
    }

    fn index_at(&self, share: f64) -> usize {
        self.shares[1..self.segments.len()].partition_point(|&start| start <= share)
    }

    /// The `t` on the segment with this `index`.
    fn t_at(&self, index: usize, share: f64) -> f64 {
        let [start, end] = [self.shares[index], self.shares[index + 1]];
        if share >= end { 1.0 } else { ((share - start) / (end - start)).max(0.0) }
    }

    fn nearest_joint(&self, share: f64) -> f64 {
        let index = self.index_at(share);
        self.shares[index + usize::from(self.t_at(index, share) > 0.5)]
    }

    fn shape(&self, start: f64) -> Shape {
        let points: Shape = core::array::from_fn(|sample| {
            let share = wrapped(start + (sample as f64 + 0.5) / SAMPLES as f64);
            let index = self.index_at(share);
            self.local.to_local(self.segments[index].eval(self.t_at(index, share))).to_vec2()
        });
        let mean = points.into_iter().sum::<Vec2>() / SAMPLES as f64;
        let spread: f64 = points.iter().map(|&point| (point - mean).hypot2()).sum();
        points.map(|point| (point - mean) / (spread + f64::MIN_POSITIVE).sqrt())
    }

    /// The share of a ring from which it is most like `other`: the best of the samples, refined until
    /// it tells one segment from the next.
    fn best_start(&self, other: &Shape) -> f64 {
        let own = self.shape(0.0);
        let coarse = (0..SAMPLES).map(|shift| (mismatch(other, &own, shift), shift));
        let (mut least, shift) = coarse.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let mut best = shift as f64 / SAMPLES as f64;
        let mut step = 0.5 / SAMPLES as f64;
        while step * self.segments.len().max(SAMPLES) as f64 >= 0.125 {
            for start in [best - step, best + step].map(wrapped) {
                let found = mismatch(other, &self.shape(start), 0);
                if found < least {
                    (least, best) = (found, start);
                }
            }
            step *= 0.5;
        }
        best
    }

    /// The same ring, from another share of it.
    fn started_at(mut self, start: f64) -> Self {
        let mut index = self.index_at(start);
        match self.t_at(index, start) {
            0.0 => {}
            1.0 => index += 1,
            t => {
                let cut = self.segments[index];
                self.segments.splice(index..=index, [cut.between(0.0, t), cut.between(t, 1.0)]);
                index += 1;
                self.shares.insert(index, start);
            }
        }
        self.segments.rotate_left(index);
        let later = self.shares[index..].iter().map(|share| share - start);
        let earlier = self.shares[1..=index].iter().map(|share| 1.0 - (start - share));
        self.shares = later.chain(earlier).collect();
        self
    }
}

fn wrapped(share: f64) -> f64 {
    share - share.floor()
}

/// Cuts each subpath wherever the other has a joint.
fn cut_alike(sides: &[Paced; 2]) -> Vec<[Segment; 2]> {
    let counts = sides.each_ref().map(|side| side.segments.len());
    let mut pairs = Vec::with_capacity(counts[0] + counts[1]);
    let mut indices = [0; 2];
    let mut starts = [0.0; 2];
    while indices != counts {
        // A subpath that has ended waits at its end for the tiny segments that the other may have left.
        let current = [0, 1].map(|side| indices[side].min(counts[side] - 1));
        let ends = [0, 1].map(|side| sides[side].shares[current[side] + 1]);
        let next = ends[0].min(ends[1]);
        pairs.push([0, 1].map(|side| {
            let segment = sides[side].segments[current[side]];
            if indices[side] == counts[side] {
                return Segment::raw_line(segment.end(), segment.end());
            }
            let is_at_joint =
                ends[side] - next <= SAME_SHARE || indices[1 - side] == counts[1 - side];
            let end = if is_at_joint { 1.0 } else { sides[side].t_at(current[side], next) };
            let part = segment.between(starts[side], end);
            indices[side] += usize::from(is_at_joint);
            starts[side] = if is_at_joint { 0.0 } else { end };
            part
        }));
    }
    pairs
}
