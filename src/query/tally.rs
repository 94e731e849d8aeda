//! What all edges below a node of a box tree add to the winding round a point to their left.
//!
//! Such an edge adds 1 if its end is above the point, and takes 1 if its start is. Where edges meet,
//! these cancel. So only the loose ends count, which are few, and a sorted list of them gives the sum.

use core::ops::Range;

use crate::normpath::NormPath;
use crate::numeric::box_tree::{BoxTree, Content, TreeNode};
use crate::prelude::*;

/// With fewer edges than this, it is as quick to visit them.
const FEWEST_EDGES: usize = 16;

#[derive(Clone, Copy, Debug)]
struct Step {
    height: f64,
    /// Ends less starts: at this height while a list is made, and up to it once it is stored.
    count: i32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tallies {
    /// For each pair of children, the steps of their parent, if it has a list.
    lists: Vec<Option<Range<usize>>>,
    steps: Vec<Step>,
}

impl Tallies {
    /// For a tree whose items are the slots of the edges of `path`.
    pub fn new(path: &NormPath, tree: &BoxTree) -> Self {
        let mut tallies = Self::default();
        if let Some(root) = tree.root().filter(|_| path.slot_count() >= 2 * FEWEST_EDGES) {
            tallies.lists = vec![None; path.slots().len()];
            tallies.gather(path, tree, root, &mut Vec::new());
        }
        tallies
    }

    /// Adds the ends of the edges below `node` to `loose`, and counts the edges.
    fn gather(
        &mut self,
        path: &NormPath,
        tree: &BoxTree,
        node: &TreeNode,
        loose: &mut Vec<Step>,
    ) -> usize {
        let first = match node.content {
            Content::Children(first) => first,
            Content::Item(slot) => {
                if let Some(edge) = path.edge(slot) {
                    loose.push(Step { height: edge.start().y, count: -1 });
                    loose.push(Step { height: edge.end().y, count: 1 });
                }
                return 1;
            }
        };
        let start = loose.len();
        let [low, high] = tree.children(first);
        let edges = self.gather(path, tree, low, loose) + self.gather(path, tree, high, loose);
        if edges >= FEWEST_EDGES {
            cancel(loose, start);
            // A longer list would save little, and all of them could outgrow the path many times.
            if loose.len() - start <= edges / 2 {
                self.lists[first / 2] = Some(self.store(&loose[start..]));
            }
        }
        edges
    }

    fn store(&mut self, steps: &[Step]) -> Range<usize> {
        let start = self.steps.len();
        let mut count = 0;
        for step in steps {
            count += step.count;
            self.steps.push(Step { count, ..*step });
        }
        start..self.steps.len()
    }

    /// The sum for a point at `height`, if the parent of the children at `first` has a list.
    #[inline]
    pub fn at(&self, first: usize, height: f64) -> Option<i32> {
        let steps = &self.steps[self.lists.get(first / 2)?.clone()?];
        let below = &steps[..steps.partition_point(|step| step.height <= height)];
        // There are as many ends as starts in all.
        Some(below.last().map_or(0, |step| -step.count))
    }
}

/// Sorts the steps from `start` on, and leaves one for each height at which they do not cancel.
fn cancel(steps: &mut Vec<Step>, start: usize) {
    // Mostly two sorted runs, which the stable sort only merges.
    steps[start..].compact_sort_by(|a, b| a.height.total_cmp(&b.height));
    let mut kept = start;
    for index in start..steps.len() {
        let step = steps[index];
        if kept > start && steps[kept - 1].height == step.height {
            steps[kept - 1].count += step.count;
            kept -= usize::from(steps[kept - 1].count == 0);
        } else {
            steps[kept] = step;
            kept += 1;
        }
    }
    steps.truncate(kept);
}
