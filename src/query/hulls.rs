//! The convex hulls of the branches of a path's tree, and the gap between two hulls.
//!
//! A box round slanting lines is mostly empty, and its corners seem near to much that the lines are far
//! from. A hull has no such corners, but takes longer to make.

use crate::normpath::NormPath;
use crate::numeric::box_tree::{BoxTree, Content, TreeNode};
use crate::numeric::{Local, convex_hull, greater};
use crate::prelude::*;

/// Each step of the search for a gap gives a lower bound, and a few mostly give the gap itself.
const MOST_STEPS: usize = 8;

pub(super) struct Hulls {
    /// In local coordinates, by half the index of the branch's first child.
    of_branch: Vec<Vec<Point>>,
}

impl Hulls {
    pub fn new(path: &NormPath, tree: &BoxTree, local: Local) -> Self {
        let mut hulls = Self { of_branch: vec![Vec::new(); path.slot_count()] };
        if let Some(root) = tree.root() {
            hulls.add_corners(root, &mut Vec::new(), path, tree, local);
        }
        hulls
    }

    /// Makes the hulls below `node`, and adds the corners of its own to `points`.
    fn add_corners(
        &mut self,
        node: &TreeNode,
        points: &mut Vec<Point>,
        path: &NormPath,
        tree: &BoxTree,
        local: Local,
    ) {
        match node.content {
            Content::Item(slot) => {
                points.extend(path.view().controls(slot).map(|point| local.to_local(point)));
            }
            Content::Children(first) => {
                let mut below = Vec::new();
                for child in tree.children(first) {
                    self.add_corners(child, &mut below, path, tree, local);
                }
                self.of_branch[first / 2] = convex_hull(below);
                points.extend_from_slice(&self.of_branch[first / 2]);
            }
        }
    }

    pub fn of_branch(&self, first_child: usize) -> &[Point] {
        &self.of_branch[first_child / 2]
    }
}

/// A lower bound on the distance between the hulls of two sets of points, by the method of Gilbert,
/// Johnson and Keerthi: it seeks the shortest of the differences between their points.
pub(super) fn gap_between(ours: &[Point], theirs: &[Point]) -> f64 {
    let furthest = |points: &[Point], way: Vec2| {
        let is_further = |a: Point, b: Point| way.dot(b - a) > 0.0;
        points
            .iter()
            .fold(points[0], |best, &each| if is_further(best, each) { each } else { best })
    };
    let shortest_between = |a: Vec2, b: Vec2| {
        a + (b - a) * (a.dot(a - b) / ((b - a).hypot2() + f64::MIN_POSITIVE)).clamp(0.0, 1.0)
    };
    let mut shortest = ours[0] - theirs[0];
    let mut side = [shortest; 2];
    let mut gap = 0.0;
    for _ in 0..MOST_STEPS {
        let corner = furthest(ours, -shortest) - furthest(theirs, shortest);
        gap = greater(corner.dot(shortest) / shortest.hypot2().sqrt(), gap);
        if side.contains(&corner) {
            break;
        }
        let [by_first, by_last] = side.map(|end| shortest_between(end, corner));
        let is_by_first = by_first.hypot2() <= by_last.hypot2();
        shortest = if is_by_first { by_first } else { by_last };
        side[usize::from(is_by_first)] = corner;
    }
    gap
}
