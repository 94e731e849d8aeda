//! A hierarchy of boxes, to find the few that matter among many.
//!
//! It is built once and never changed, so it needs little of what an R-tree crate brings.

use super::{greater, lesser};
use crate::prelude::*;

/// Whether two boxes come within `margin` of each other along both axes.
#[inline(always)]
pub(crate) fn are_near(a: &Rect, b: &Rect, margin: f64) -> bool {
    (a.x0 <= b.x1 + margin)
        & (b.x0 <= a.x1 + margin)
        & (a.y0 <= b.y1 + margin)
        & (b.y0 <= a.y1 + margin)
}

/// From `point` to the nearest point of `rect`.
#[inline(always)]
pub(crate) fn offset_to(rect: &Rect, point: Point) -> Vec2 {
    let outside = |low: f64, high: f64, at: f64| greater(greater(low - at, at - high), 0.0);
    Vec2::new(outside(rect.x0, rect.x1, point.x), outside(rect.y0, rect.y1, point.y))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TreeNode {
    pub bounds: Rect,
    pub content: Content,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Content {
    /// The index that the caller gave.
    Item(usize),
    /// The index of the first of two adjacent nodes.
    Children(usize),
}

/// What a node is until its children are grown.
const UNSET: TreeNode = TreeNode { bounds: Rect::ZERO, content: Content::Item(0) };

/// Room for what waits in a walk: one node for each level, and the tree is balanced.
pub(crate) type Stack<T> = ArrayVec<T, 65>;

#[derive(Clone, Copy)]
struct Leaf {
    index: usize,
    bounds: Rect,
}

#[inline(always)]
pub(crate) fn union(a: &Rect, b: &Rect) -> Rect {
    Rect::new(lesser(a.x0, b.x0), lesser(a.y0, b.y0), greater(a.x1, b.x1), greater(a.y1, b.y1))
}

/// Whether the centres of a sample of `leaves` spread more in x than in y.
fn is_wide(leaves: &[Leaf]) -> bool {
    let center = |leaf: &Leaf| {
        let Point { x, y } = leaf.bounds.center();
        Rect::new(x, y, x, y)
    };
    // An odd stride is seldom in step with a pattern in the input.
    let sample = leaves.iter().step_by((leaves.len() / 32) | 1).map(center);
    let spread = sample.fold(center(&leaves[0]), |all, center| union(&all, &center));
    spread.width() >= spread.height()
}

/// Puts the half of `leaves` with the lesser keys first.
fn halve_by(leaves: &mut [Leaf], key: impl Fn(&Rect) -> f64) {
    leaves
        .select_nth_unstable_by(leaves.len() / 2, |a, b| key(&a.bounds).total_cmp(&key(&b.bounds)));
}

#[derive(Clone, Debug)]
pub(crate) struct BoxTree {
    /// The root comes first.
    nodes: Vec<TreeNode>,
}

impl BoxTree {
    pub fn new(items: impl Iterator<Item = (usize, Rect)>) -> Self {
        let mut leaves = Vec::with_capacity(items.size_hint().1.unwrap_or(0));
        leaves.extend(items.map(|(index, bounds)| Leaf { index, bounds }));
        let mut tree = Self { nodes: Vec::with_capacity(2 * leaves.len()) };
        if !leaves.is_empty() {
            tree.nodes.push(UNSET);
            tree.nodes[0] = tree.grow(&mut leaves);
        }
        tree
    }

    /// Halves `leaves` across the longer side of their centres' box.
    fn grow(&mut self, leaves: &mut [Leaf]) -> TreeNode {
        if let [Leaf { index, bounds }] = *leaves {
            return TreeNode { bounds, content: Content::Item(index) };
        }
        let middle = leaves.len() / 2;
        if leaves.len() > 2 {
            if is_wide(leaves) {
                halve_by(leaves, |bounds| bounds.x0 + bounds.x1);
            } else {
                halve_by(leaves, |bounds| bounds.y0 + bounds.y1);
            }
        }
        let first = self.nodes.len();
        self.nodes.extend([UNSET; 2]);
        let (low, high) = leaves.split_at_mut(middle);
        let children = [self.grow(low), self.grow(high)];
        self.nodes[first..first + 2].copy_from_slice(&children);
        TreeNode {
            bounds: union(&children[0].bounds, &children[1].bounds),
            content: Content::Children(first),
        }
    }

    #[inline]
    pub fn root(&self) -> Option<&TreeNode> {
        self.nodes.first()
    }

    #[inline]
    pub fn children(&self, first: usize) -> [&TreeNode; 2] {
        [&self.nodes[first], &self.nodes[first + 1]]
    }

    /// The items whose boxes, and all of whose ancestors' boxes, are `wanted`.
    pub fn search(&self, wanted: impl Fn(&Rect) -> bool) -> impl Iterator<Item = usize> {
        let mut stack: Stack<&TreeNode> = self.root().into_iter().collect();
        core::iter::from_fn(move || {
            loop {
                let node = stack.pop()?;
                match node.content {
                    _ if !wanted(&node.bounds) => {}
                    Content::Item(index) => return Some(index),
                    Content::Children(first) => stack.extend(self.children(first)),
                }
            }
        })
    }

    /// A walk in search of the item of least cost.
    #[inline]
    pub fn least_first(&self) -> LeastFirst<'_> {
        let waiting = self.root().map(|root| (root, f64::NEG_INFINITY)).into_iter().collect();
        LeastFirst { tree: self, waiting }
    }

    /// Visits each pair of an item here and one in `other` whose boxes come within `margin`.
    pub fn near_pairs(
        &self,
        other: &Self,
        margin: f64,
        mut visit: impl FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        let mut stack: Vec<_> = self.root().zip(other.root()).into_iter().collect();
        while let Some((a, b)) = stack.pop() {
            let is_larger = || a.bounds.size().max_side() >= b.bounds.size().max_side();
            match (a.content, b.content) {
                _ if !are_near(&a.bounds, &b.bounds, margin) => {}
                (Content::Item(ours), Content::Item(theirs)) => visit(ours, theirs)?,
                (Content::Children(first), Content::Children(_)) if is_larger() => {
                    stack.extend(self.children(first).map(|child| (child, b)));
                }
                (_, Content::Children(first)) => {
                    stack.extend(other.children(first).map(|child| (a, child)))
                }
                (Content::Children(first), _) => {
                    stack.extend(self.children(first).map(|child| (child, b)))
                }
            }
        }
        Ok(())
    }
}

/// A branch and bound walk, which takes the more promising of two children first.
pub(crate) struct LeastFirst<'a> {
    tree: &'a BoxTree,
    /// Each with the least cost that anything below it can have.
    waiting: Stack<(&'a TreeNode, f64)>,
}

impl LeastFirst<'_> {
    /// The next item that could cost at most `limit`, given a lower `bound` for what is in a box, and
    /// that bound.
    #[inline(always)]
    pub fn next(&mut self, limit: f64, bound: impl Fn(&Rect) -> f64) -> Option<(usize, f64)> {
        loop {
            let (mut node, mut least) = self.waiting.pop()?;
            while least <= limit {
                let [a, b] = match node.content {
                    Content::Item(index) => return Some((index, least)),
                    Content::Children(first) => self.tree.children(first),
                };
                let (a, b) = ((a, bound(&a.bounds)), (b, bound(&b.bounds)));
                let [better, worse] = if a.1 <= b.1 { [a, b] } else { [b, a] };
                self.waiting.push(worse);
                (node, least) = better;
            }
        }
    }
}
