//! Merging the nodes that a cell's border parts by chance.

use super::graph::{Graph, HalfEdge};
use super::nodes::NodeId;
use crate::numeric::max_abs;
use crate::prelude::*;

/// For each node, the one that stands for it: itself, or a neighbour that is less than a cell away.
///
/// Points that only rounding tells apart can fall on two sides of a cell's border. Contracting the
/// edge between them keeps the graph planar.
pub(super) fn of(graph: &Graph<'_>) -> Vec<NodeId> {
    let mut places: Vec<NodeId> = (0..graph.nodes.len() as NodeId).collect();
    let is_short = |half: &HalfEdge| {
        let [from, to] = graph.cells(*half);
        from.steps_to(to) <= 2
    };
    let mut short: Vec<[NodeId; 2]> = (graph.half_edges())
        .filter(|half| !half.is_backward() && is_short(half))
        .map(|half| [graph.start(half), graph.end(half)])
        .map(|[a, b]| [a.max(b), a.min(b)])
        .collect();
    // In this order a node has its place before another takes it, so none moves twice.
    short.sort_unstable();
    let grid = graph.strands.grid;
    let point = |node: NodeId| graph.nodes[node as usize].point;
    for [later, earlier] in short {
        let place = places[earlier as usize];
        if max_abs(point(later) - point(place)) * grid.local.scale <= grid.pitch {
            places[later as usize] = place;
        }
    }
    places
}
