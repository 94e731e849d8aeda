//! A hierarchy of boxes, to find the few that matter among many.
//!
//! It is built once and never changed, so it needs little of what an R-tree crate brings.

use super::greater;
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
pub(crate) struct Node {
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

#[derive(Clone, Debug)]
pub(crate) struct BoxTree {
    /// The root comes first.
    nodes: Vec<Node>,
}

impl BoxTree {
    pub fn new(items: impl Iterator<Item = (usize, Rect)>) -> Self {
        let mut leaves: Vec<_> =
            items.map(|(index, bounds)| Node { bounds, content: Content::Item(index) }).collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * leaves.len()) };
        if let Some(&placeholder) = leaves.first() {
            tree.nodes.push(placeholder);
            tree.nodes[0] = tree.grow(&mut leaves);
        }
        tree
    }

    /// Halves `leaves` across their longer side.
    fn grow(&mut self, leaves: &mut [Node]) -> Node {
        if let [only] = *leaves {
            return only;
        }
        let (first, middle) = (self.nodes.len(), leaves.len() / 2);
        if leaves.len() > 2 {
            let stride = leaves.len().div_ceil(32);
            let centers = leaves.iter().step_by(stride).map(|leaf| leaf.bounds.center());
            let start = Rect::from_origin_size(leaves[0].bounds.center(), (0.0, 0.0));
            let spread = centers.fold(start, |all, center| all.union_pt(center));
            let is_wide = spread.width() >= spread.height();
            let key = |Node { bounds, .. }: &Node| {
                if is_wide { bounds.x0 + bounds.x1 } else { bounds.y0 + bounds.y1 }
            };
            leaves.select_nth_unstable_by(middle, |a, b| key(a).total_cmp(&key(b)));
        }
        self.nodes.extend([leaves[0]; 2]);
        let (low, high) = leaves.split_at_mut(middle);
        let children = [self.grow(low), self.grow(high)];
        self.nodes[first..first + 2].copy_from_slice(&children);
        Node {
            bounds: children[0].bounds.union(children[1].bounds),
            content: Content::Children(first),
        }
    }

    pub fn root(&self) -> Option<&Node> {
        self.nodes.first()
    }

    pub fn children(&self, first: usize) -> [&Node; 2] {
        [&self.nodes[first], &self.nodes[first + 1]]
    }

    /// The items whose boxes, and all of whose ancestors' boxes, are `wanted`.
    pub fn search(&self, wanted: impl Fn(&Rect) -> bool) -> impl Iterator<Item = usize> {
        let mut stack: ArrayVec<&Node, 65> = self.root().into_iter().collect();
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
