//! The union of many regions, without the crossings that lie deep inside it.
//!
//! Neighbours are united in small groups, and the groups in pairs, as in GEOS's cascaded union. Each
//! step drops what is covered, so the next has few crossings left to find. A step is taken only where a
//! sample shows many crossings. Each has a grid to fit its own group, so all of them together move an
//! outline by little more than the last one does.

use super::arrangement::Arrangement;
use super::curves::{Curves, Tag};
use super::faces::Windings;
use crate::limits::MAX_PIECES;
use crate::normpath::{NormPath, Segment};
use crate::numeric::box_tree::{BoxTree, Content, TreeNode, are_near, union};
use crate::numeric::sampling::has_more_pairs_than;
use crate::numeric::unit_scale;
use crate::query::FillRule;
use crate::{check, prelude::*};

/// With this many crossings for each segment, a cascade is quicker than one arrangement. A joint counts
/// as a crossing.
const TANGLED: usize = 4;

/// With this many, a group is worth uniting before it joins the next, which would double them.
const TANGLED_GROUP: usize = 1;

/// A group with more crossings than this is left to the last arrangement, which can refuse them all
/// before it has spent the memory for any.
const MOST_IN_STEP: usize = MAX_PIECES / 16;

/// Fewer segments than this are never worth a cascade, and most calls have fewer.
const FEWEST_TANGLED: usize = 128;

/// Fewer segments than this are not worth a step of it.
const FEWEST_IN_GROUP: usize = 16;

/// Fewer subpaths than this owe their crossings to themselves, more than to each other.
const FEWEST_IN_HEAP: usize = 16;

impl Curves {
    /// Whether the curves cross so often that a [`cascade`](Self::cascade) is worth its steps, if
    /// its parts have `times` as many segments as they do.
    pub fn is_tangled(&self, times: usize) -> bool {
        is_tangled(&self.segments, times)
    }

    /// Curves that `rule` fills as it does `path`, as the only operand.
    pub fn of_filled(path: &NormPath, rule: FillRule, tolerance: Option<f64>) -> Result<Self> {
        let mut curves = Self::with_capacity(path.slot_count() + 1);
        curves.add_filled(path, 0, rule, tolerance)?;
        Ok(curves)
    }

    /// Adds curves that `rule` fills as it does `path`. They are its own, unless it is a heap of
    /// subpaths that all wind one way: the nonzero rule fills their union, which a cascade finds.
    pub fn add_filled(
        &mut self,
        path: &NormPath,
        operand: u32,
        rule: FillRule,
        tolerance: Option<f64>,
    ) -> Result<()> {
        let first = self.segments.len();
        self.add_region(path, operand);
        let is_heap = rule == FillRule::NonZero
            && path.subpaths().len() >= FEWEST_IN_HEAP
            && is_tangled(&self.segments[first..], 1);
        if is_heap && let Some(parts) = counter_clockwise_subpaths(path, tolerance)? {
            let fills = |windings: &Windings| windings.positive_count() > 0;
            let united = Self::cascade(parts, &fills, tolerance)?;
            self.added += united.added;
            self.segments.truncate(first);
            self.segments.extend(united.segments);
            self.tags.resize(self.segments.len(), Tag { operand, is_marked: false });
        }
        Ok(())
    }

    /// Curves with few crossings, whose operands fill together what those of `parts` do.
    ///
    /// `fills` must ask only whether any operand fills a face, and accept a winding number of 1.
    pub fn cascade(
        mut parts: Vec<Self>,
        fills: &dyn Fn(&Windings) -> bool,
        tolerance: Option<f64>,
    ) -> Result<Self> {
        let bounds = |(index, part): (usize, &Self)| {
            let boxes = part.segments.iter().map(Segment::control_box);
            Some((index, boxes.reduce(|a, b| union(&a, &b))?))
        };
        let tree = BoxTree::new(parts.iter().enumerate().filter_map(bounds));
        let mut cascade = Cascade { tree: &tree, parts: &mut parts, fills, tolerance, growth: 0.0 };
        let united = tree.root().map_or(Ok(Self::default()), |root| cascade.gather(root))?;
        Ok(Self { added: cascade.growth as usize, ..united })
    }
}

struct Cascade<'a> {
    tree: &'a BoxTree,
    parts: &'a mut [Curves],
    fills: &'a dyn Fn(&Windings) -> bool,
    tolerance: Option<f64>,
    /// How many more segments there are than at the start.
    growth: f64,
}

impl Cascade<'_> {
    /// The curves of the parts below `node`.
    fn gather(&mut self, node: &TreeNode) -> Result<Curves> {
        let [first, second] = match node.content {
            Content::Item(index) => return Ok(core::mem::take(&mut self.parts[index])),
            Content::Children(first) => self.tree.children(first),
        };
        let mut group = self.untangled(first)?;
        group.append(&self.untangled(second)?);
        Ok(group)
    }

    fn untangled(&mut self, node: &TreeNode) -> Result<Curves> {
        let group = self.gather(node)?;
        let count = group.segments.len();
        if count < FEWEST_IN_GROUP
            || !has_more_crossings_than(TANGLED_GROUP, &group.segments)
            || has_more_crossings_than(TANGLED + MOST_IN_STEP / count, &group.segments)
        {
            return Ok(group);
        }
        let outline = Arrangement::new(&group, self.tolerance)?.outline_curves(self.fills);
        self.growth += outline.segments.len() as f64 - count as f64;
        check::pieces("or more segments", self.growth)?;
        Ok(outline)
    }
}

/// Each subpath as curves that wind round nothing clockwise, unless the path winds both ways.
fn counter_clockwise_subpaths(
    path: &NormPath,
    tolerance: Option<f64>,
) -> Result<Option<Vec<Curves>>> {
    let [mut least, mut most] = [0; 2];
    let mut parts = Vec::with_capacity(path.subpaths().len());
    for subpath in path.subpaths() {
        let mut part = Curves::default();
        part.add_contour(subpath, 0);
        Arrangement::new(&part, tolerance)?.each_face(|windings| {
            (least, most) = (least.min(windings.of(0)), most.max(windings.of(0)));
        });
        if least < 0 && most > 0 {
            return Ok(None);
        }
        parts.push(part);
    }
    for part in parts.iter_mut().filter(|_| least < 0) {
        part.segments.reverse();
        part.segments.iter_mut().for_each(|segment| *segment = segment.reversed());
    }
    Ok(Some(parts))
}

fn is_tangled(segments: &[Segment], times: usize) -> bool {
    segments.len() >= FEWEST_TANGLED && has_more_crossings_than(times * TANGLED, segments)
}

fn has_more_crossings_than(per_segment: usize, segments: &[Segment]) -> bool {
    let boxed = |index: usize| (&segments[index], segments[index].control_box());
    has_more_pairs_than(per_segment, segments.len(), boxed, |(a, a_box), (b, b_box)| {
        are_near(a_box, b_box, 0.0) && control_polygons_meet(a, b)
    })
}

/// A cheap guess at whether two segments cross or touch.
fn control_polygons_meet(a: &Segment, b: &Segment) -> bool {
    let scale = unit_scale(a.size());
    let legs = |segment: &Segment| {
        let [p0, p1, p2, p3] = segment.points.map(|point| (point - a.start()) * scale);
        [[p0, p1], [p1, p2], [p2, p3]].into_iter().filter(|[from, to]| from != to)
    };
    let straddles = |[from, to]: [Vec2; 2], ends: [Vec2; 2]| {
        let [first, last] = ends.map(|end| (to - from).cross(end - from));
        first * last <= 0.0
    };
    legs(a).any(|ours| legs(b).any(|theirs| straddles(ours, theirs) && straddles(theirs, ours)))
}
