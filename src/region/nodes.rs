//! The hot pixels, each with the number of its node.

use hashbrown::{HashTable, hash_table::Entry};

use super::grid::Pixel;
use crate::prelude::*;

/// The number of a node.
pub(super) type NodeId = u32;

#[derive(Clone, Copy, Debug)]
pub(super) struct GraphNode {
    pub pixel: Pixel,
    /// Where contours pass it, in the input's coordinates: the first point that fell in its pixel.
    pub point: Point,
}

#[derive(Debug)]
pub(super) struct NodeTable {
    list: Vec<GraphNode>,
    by_pixel: HashTable<NodeId>,
}

#[inline]
fn hash(Pixel { column, row }: Pixel) -> u64 {
    // Fibonacci hashing; the fold brings the well-mixed high bits down.
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let key = (column as u64).wrapping_mul(GOLDEN).rotate_left(29) ^ row as u64;
    let mixed = key.wrapping_mul(GOLDEN);
    mixed ^ (mixed >> 32)
}

impl NodeTable {
    pub fn with_capacity(count: usize) -> Self {
        Self { list: Vec::with_capacity(count), by_pixel: HashTable::with_capacity(count) }
    }

    /// The node of `pixel`, which is made at `point` if there is none.
    #[inline]
    pub fn at(&mut self, pixel: Pixel, point: impl FnOnce() -> Point) -> NodeId {
        if self.list.len() == self.by_pixel.capacity() {
            self.grow();
        }
        let Self { list, by_pixel } = self;
        let pixel_of = |id: &NodeId| list[*id as usize].pixel;
        match by_pixel.entry(hash(pixel), |id| pixel_of(id) == pixel, |id| hash(pixel_of(id))) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(room) => {
                let id = list.len() as NodeId;
                room.insert(id);
                list.push(GraphNode { pixel, point: point() });
                id
            }
        }
    }

    /// Left to itself, the table would read the nodes in its own order, and miss the cache for each.
    #[cold]
    fn grow(&mut self) {
        self.by_pixel = HashTable::with_capacity(2 * self.list.len());
        let hash_of = |id: &NodeId| hash(self.list[*id as usize].pixel);
        for id in 0..self.list.len() as NodeId {
            self.by_pixel.insert_unique(hash_of(&id), id, hash_of);
        }
    }

    #[inline]
    pub fn pixel(&self, id: NodeId) -> Pixel {
        self.list[id as usize].pixel
    }

    pub fn into_list(self) -> Vec<GraphNode> {
        self.list
    }
}
