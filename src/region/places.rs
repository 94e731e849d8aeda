//! Merging the nodes that a pixel's border parts by chance.

use super::grid::Grid;
use super::nodes::{GraphNode, NodeId};
use crate::numeric::max_abs;
use crate::prelude::*;

/// For each node, the one that stands for it: itself, or a neighbour that is less than a pixel away.
///
/// Points that only rounding tells apart can fall on two sides of a pixel's border. Contracting the
/// edge between them keeps the graph planar. `short` has the ends of the edges between adjacent pixels.
pub(super) fn of(nodes: &[GraphNode], grid: &Grid, mut short: Vec<[NodeId; 2]>) -> Vec<NodeId> {
    let mut places: Vec<NodeId> = (0..nodes.len() as NodeId).collect();
    short.iter_mut().filter(|[a, b]| a < b).for_each(|ends| ends.reverse());
    // In this order a node has its place before another takes it, so none moves twice.
    short.compact_sort_by(Ord::cmp);
    let point = |node: NodeId| nodes[node as usize].point;
    for [later, earlier] in short {
        let place = places[earlier as usize];
        if max_abs(point(later) - point(place)) * grid.local.scale <= grid.pitch {
            places[later as usize] = place;
        }
    }
    places
}
