//! The cells that are nodes, numbered.

use hashbrown::{HashTable, hash_table::Entry};

use super::grid::Cell;
use crate::prelude::*;

/// The number of a node.
pub(super) type NodeId = u32;

#[derive(Clone, Copy, Debug)]
pub(super) struct GraphNode {
    pub cell: Cell,
    /// Where contours pass it, in the input's coordinates: the first point that fell in its cell.
    pub point: Point,
}

#[derive(Debug)]
pub(super) struct NodeTable {
    list: Vec<GraphNode>,
    by_cell: HashTable<NodeId>,
}

#[inline]
fn hash(Cell { column, row }: Cell) -> u64 {
    // Fibonacci hashing; the fold brings the well-mixed high bits down.
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let key = (column as u64).wrapping_mul(GOLDEN).rotate_left(29) ^ row as u64;
    let mixed = key.wrapping_mul(GOLDEN);
    mixed ^ (mixed >> 32)
}

impl NodeTable {
    pub fn with_capacity(count: usize) -> Self {
        Self { list: Vec::with_capacity(count), by_cell: HashTable::with_capacity(count) }
    }

    /// The node of `cell`, which is made at `point` if there is none.
    #[inline]
    pub fn at(&mut self, cell: Cell, point: impl FnOnce() -> Point) -> NodeId {
        let Self { list, by_cell } = self;
        let cell_of = |id: &NodeId| list[*id as usize].cell;
        match by_cell.entry(hash(cell), |id| cell_of(id) == cell, |id| hash(cell_of(id))) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(room) => {
                let id = list.len() as NodeId;
                room.insert(id);
                list.push(GraphNode { cell, point: point() });
                id
            }
        }
    }

    #[inline]
    pub fn cell(&self, id: NodeId) -> Cell {
        self.list[id as usize].cell
    }

    pub fn into_list(self) -> Vec<GraphNode> {
        self.list
    }
}
