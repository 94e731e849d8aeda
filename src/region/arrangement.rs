//! What the rest of the crate sees of the engine: curves in, outlines of chosen faces out.

use super::arcs::MonotoneArcs;
use super::contours::{Contour, Contours};
use super::curves::{Curves, Tag};
use super::cuts;
use super::faces::{FaceId, FaceMap, OUTSIDE, Windings};
use super::graph::{Graph, HalfEdge, NONE};
use super::grid::Grid;
use super::nodes::NodeTable;
use super::rejoin::Rejoiner;
use crate::normpath::{Assembler, NormPath, Subpath};
use crate::numeric::DisjointSets;
use crate::prelude::*;

/// The most segments in an arrangement, so that 32 bits number all that comes of them.
const MAX_SEGMENTS: usize = 1 << 27;

/// The faces that curves cut the plane into.
#[derive(Debug)]
pub(crate) struct Arrangement<'a> {
    graph: Graph<'a>,
    faces: FaceMap,
    tags: &'a [Tag],
}

impl<'a> Arrangement<'a> {
    /// With a `tolerance`, the curves move by a small part of it at most.
    pub fn new(curves: &'a Curves, tolerance: Option<f64>) -> Result<Self> {
        let Curves { segments, tags, added } = curves;
        debug_assert_eq!(segments.len(), tags.len());
        if segments.len() > MAX_SEGMENTS {
            let message =
                format!("the regions have more than the limit of {MAX_SEGMENTS} segments");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let mut nodes = NodeTable::with_capacity(segments.len() + segments.len().min(1024) + 16);
        let arcs = MonotoneArcs::new(segments, Grid::over(segments, tolerance), &mut nodes);
        let cuts = cuts::find(&arcs, &mut nodes, *added)?;
        let graph = Graph::new(arcs, nodes.into_list(), cuts);
        Ok(Self { faces: FaceMap::of(&graph)?, graph, tags })
    }

    /// The side of a pixel, in the curves' own coordinates.
    pub fn pixel_size(&self) -> f64 {
        let Grid { pitch, local, .. } = self.graph.arcs.grid;
        pitch / local.scale
    }

    /// Visits the winding numbers of each bounded face.
    pub(super) fn each_face(&self, mut visit: impl FnMut(&Windings)) {
        self.faces.walk(&self.graph, self.tags, |_, windings| visit(windings));
    }

    /// For each face, the group 0 if it is filled. The curves must close up.
    fn filled(&self, fills: impl Fn(&Windings) -> bool) -> Vec<u32> {
        let mut groups = vec![NONE; self.faces.bound];
        self.faces.walk(&self.graph, self.tags, |face, windings| {
            groups[face as usize] = if fills(windings) { 0 } else { NONE };
        });
        groups
    }

    /// The outline of the faces that are filled, which it has on its left.
    pub fn outline(&self, fills: impl Fn(&Windings) -> bool) -> Result<NormPath> {
        Ok(self.outlines(&self.filled(fills))?.pop().unwrap_or_default())
    }

    /// The [`outline`](Self::outline) as if the contours that `is_dropped` picks were not there. It is
    /// shown each that may be a sliver, with its mean width.
    pub fn outline_except(
        &self,
        fills: impl Fn(&Windings) -> bool,
        mut is_dropped: impl FnMut(Subpath<'_>, f64) -> bool,
    ) -> Result<NormPath> {
        let contours = Contours::of(&self.graph, &self.faces, &self.filled(fills));
        let mut rejoiner = Rejoiner::new(&self.graph, &contours);
        let mut kept = Vec::with_capacity(contours.list.len());
        for contour in &contours.list {
            let alone = drawn_if_short(contour, &mut rejoiner)?;
            let is_left_out = alone.is_some_and(|alone| {
                alone.subpaths().all(|whole| is_dropped(whole, alone.mean_width()))
            });
            if !is_left_out {
                kept.push(contour.clone());
            }
        }
        drawn(&kept, &mut rejoiner)
    }

    /// The outline of each connected set of filled faces. A node does not connect them.
    pub fn connected_outlines(&self, fills: impl Fn(&Windings) -> bool) -> Result<Vec<NormPath>> {
        let filled = self.filled(fills);
        let mut sets = DisjointSets::new(self.faces.bound);
        for half in self.graph.half_edges().filter(|&half| !self.graph.is_contracted(half)) {
            let sides = [half, half.twin()].map(|half| self.faces.left_of(half));
            if sides.iter().all(|&face| filled[face as usize] != NONE) {
                sets.unite(sides[0] as usize, sides[1] as usize);
            }
        }
        let group = |(face, fill)| if fill == NONE { NONE } else { sets.root(face) as FaceId };
        self.outlines(&(0..).zip(filled).map(group).collect::<Vec<_>>())
    }

    /// The outline of each bounded face. The curves may be open.
    pub fn face_outlines(&self) -> Result<Vec<NormPath>> {
        let mut groups: Vec<u32> = (0..self.faces.bound as FaceId).collect();
        groups[OUTSIDE as usize] = NONE;
        self.outlines(&groups)
    }

    fn outlines(&self, groups: &[u32]) -> Result<Vec<NormPath>> {
        let contours = Contours::of(&self.graph, &self.faces, groups);
        let mut rejoiner = Rejoiner::new(&self.graph, &contours);
        let groups = contours.list.chunk_by(|a, b| a.group == b.group);
        let outlines = groups.map(|group| drawn(group, &mut rejoiner));
        outlines.filter(|outline| !outline.as_ref().is_ok_and(NormPath::is_empty)).collect()
    }

    fn is_marked(&self, half: HalfEdge) -> bool {
        let tag = |arc| self.tags[self.graph.arcs.get(arc).segment as usize];
        self.graph.arcs_along(half).any(|(arc, _)| tag(arc).is_marked)
    }

    /// The [`outline`](Self::outline) as the one operand of another arrangement, with its marks.
    pub(super) fn outline_curves(&self, fills: impl Fn(&Windings) -> bool) -> Curves {
        let contours = Contours::of(&self.graph, &self.faces, &self.filled(fills));
        let mut rejoiner = Rejoiner::new(&self.graph, &contours);
        let mut curves = Curves::with_capacity(contours.half_edges.len());
        for contour in &contours.list {
            let half_edges = &contours.half_edges[contour.range.clone()];
            let has_one_mark =
                |a: &HalfEdge, b: &HalfEdge| self.is_marked(*a) == self.is_marked(*b);
            let change = half_edges.windows(2).position(|pair| !has_one_mark(&pair[0], &pair[1]));
            let (early, late) = half_edges.split_at(change.map_or(0, |index| index + 1));
            for part in [late, early].concat().chunk_by(has_one_mark) {
                curves.segments.extend(rejoiner.segments(part, change.is_none()));
                let tag = Tag { operand: 0, is_marked: self.is_marked(part[0]) };
                curves.tags.resize(curves.segments.len(), tag);
            }
        }
        curves
    }

    /// The parts of the [`outline`](Self::outline) that come from marked segments, each a subpath.
    pub fn marked_outline(&self, fills: impl Fn(&Windings) -> bool) -> Result<OutlineParts> {
        let contours = Contours::of(&self.graph, &self.faces, &self.filled(fills));
        let mut rejoiner = Rejoiner::new(&self.graph, &contours);
        let mut path = Assembler::new();
        let mut widths = Vec::new();
        for contour in &contours.list {
            let half_edges = &contours.half_edges[contour.range.clone()];
            let alone = drawn_if_short(contour, &mut rejoiner)?;
            let width = alone.map_or(f64::INFINITY, |alone| alone.mean_width());
            match half_edges.iter().rposition(|half| !self.is_marked(*half)) {
                None => rejoiner.draw_closed(core::slice::from_ref(contour), &mut path),
                Some(gap) => {
                    let from_gap = [&half_edges[gap..], &half_edges[..gap]].concat();
                    for part in from_gap.split(|half| !self.is_marked(*half)) {
                        path.extend(rejoiner.segments(part, false));
                        path.end_open();
                    }
                }
            }
            path.end_open();
            widths.resize(path.subpath_count(), width);
        }
        Ok(OutlineParts { path: path.finish()?, widths })
    }
}

/// A sliver lies between a few curves. To measure a contour of more edges would only cost memory.
const MOST_SLIVER_EDGES: usize = 1000;

/// The contour by itself, to be measured, unless it is too long for a sliver.
fn drawn_if_short(contour: &Contour, rejoiner: &mut Rejoiner<'_>) -> Result<Option<NormPath>> {
    let is_short = contour.range.len() <= MOST_SLIVER_EDGES;
    is_short.then(|| drawn(core::slice::from_ref(contour), rejoiner)).transpose()
}

fn drawn(contours: &[Contour], rejoiner: &mut Rejoiner<'_>) -> Result<NormPath> {
    let count = contours.iter().map(|contour| contour.range.len() + 1).sum();
    let mut path = Assembler::with_capacity(count);
    rejoiner.draw_closed(contours, &mut path);
    path.finish()
}

/// Some parts of an outline.
pub(crate) struct OutlineParts {
    pub path: NormPath,
    /// For each subpath, the mean width of the contour that it is part of; infinite for a long one.
    pub widths: Vec<f64>,
}
