//! A path with a tree of its segments' boxes, for many queries.

use super::nearest::Search;
use super::winding::crossings;
use crate::normpath::NormPath;
use crate::numeric::box_tree::{BoxTree, Content, Node, offset_to};
use crate::numeric::max_abs;
use crate::prelude::*;

#[derive(Debug)]
pub(crate) struct Index<'a> {
    pub path: &'a NormPath,
    /// Its items are slots.
    pub(super) tree: BoxTree,
}

impl<'a> Index<'a> {
    pub fn new(path: &'a NormPath) -> Self {
        let boxes =
            (0..path.slot_count()).filter_map(|slot| Some((slot, path.slot(slot)?.control_box())));
        Self { path, tree: BoxTree::new(boxes) }
    }

    /// [`NormPath::winding`], for a path that is closed.
    pub fn winding(&self, point: Point) -> i32 {
        let slots = self
            .tree
            .search(|bounds| bounds.y0 <= point.y && point.y <= bounds.y1 && point.x <= bounds.x1);
        slots
            .filter_map(|slot| self.path.slot(slot))
            .map(|segment| crossings(&segment, point))
            .sum()
    }

    /// The distance from `point` to the path, or `limit` if that is less.
    pub fn distance_up_to(&self, point: Point, limit: f64) -> f64 {
        let mut search = Search::within(point, limit);
        self.tree.root().inspect(|root| self.descend(root, point, &mut search));
        search.distance().min(limit)
    }

    fn descend(&self, node: &Node, point: Point, search: &mut Search) {
        match node.content {
            _ if !search.could_improve(&node.bounds) => {}
            Content::Item(slot) => self.path.slot(slot).iter().for_each(|segment| {
                search.try_ends(segment, slot);
                search.try_interior(segment, slot);
            }),
            Content::Children(first) => {
                let [a, b] = self.tree.children(first);
                let gap = |node: &Node| max_abs(offset_to(&node.bounds, point));
                for child in if gap(a) <= gap(b) { [a, b] } else { [b, a] } {
                    self.descend(child, point, search);
                }
            }
        }
    }
}
