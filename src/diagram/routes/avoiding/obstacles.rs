//! Shapes to route round, prepared for many routes.

use core::fmt;

use kurbo::ParamCurveNearest;

use super::search::TEST_COST;
use super::walls::{Outlines, Ray, SLACK, Span, Wall, check_clearance};
use crate::check::Budget;
use crate::diagram::Terminal;
use crate::normpath::NormPath;
use crate::numeric::Local;
use crate::numeric::box_tree::{BoxTree, are_near, offset_to};
use crate::{Place, prelude::*};

/// The labels of a route keep clear of the obstacles within this many clearances of it.
const NEIGHBOURHOOD: f64 = 16.0;

/// Shapes that routes must go round, and the clearance to keep from them.
///
/// A [`Connector`](crate::diagram::Connector) that is given them shares their preparation among all
/// its routes. Shapes may be concave, and may touch or overlap. An open path is a wall.
///
/// The list may hold all nodes of a diagram, since a route is not held up by the two that it joins,
/// nor by a closed shape round the centre of either, such as the frame of a group. An end that lies
/// on a border, or within the clearance of one, first gets clear in a straight line.
///
/// From a curved outline, a route may keep 1% less than the clearance. Routes do not avoid each other.
///
/// ```
/// use osculate::NormPath;
/// use osculate::diagram::{Connector, Obstacles};
///
/// let disc = |x: f64| NormPath::circle((x, 0.0), 10.0);
/// let discs = [disc(0.0)?, disc(40.0)?, disc(80.0)?];
/// let connector = Connector::around(&Obstacles::new(&discs, 5.0)?);
/// let edge = connector.connect(&discs[0], &discs[2])?;
/// assert!((edge.path().proximity(&discs[1])?.unwrap().distance - 5.0).abs() < 0.05);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone)]
pub struct Obstacles {
    pub(super) shapes: Vec<NormPath>,
    clearance: f64,
    pub(super) local: Local,
    pub(super) outlines: Outlines,
    shape_tree: BoxTree,
    wall_tree: BoxTree,
    pub(super) corner_tree: BoxTree,
}

impl Obstacles {
    /// Prepares `shapes`, which are nodes, paths, edges or points.
    ///
    /// # Errors
    /// If the clearance is not positive, or is too small or too large for the [limits](crate::limits).
    /// For a point that is not finite, the error has its index.
    pub fn new<'a>(
        shapes: impl IntoIterator<Item = impl Into<Terminal<'a>>>,
        clearance: f64,
    ) -> Result<Self> {
        let shape = |(index, shape): (usize, Terminal<'_>)| match shape.shape() {
            Ok(shape) => Ok(shape.into_owned()),
            Err(error) => Err(error.at(Place::Index(index))),
        };
        let shapes = shapes.into_iter().map(Into::into).enumerate().map(shape);
        Self::prepare(shapes.collect::<Result<_>>()?, clearance)
    }

    fn prepare(shapes: Vec<NormPath>, clearance: f64) -> Result<Self> {
        check_clearance(clearance, shapes.iter().map(NormPath::magnitude).fold(0.0, f64::max))?;
        let boxes = shapes.iter().enumerate().filter_map(|(i, shape)| Some((i, shape.bbox()?)));
        let shape_tree = BoxTree::new(boxes);
        let all = shape_tree.root().map_or(Rect::ZERO, |root| root.bounds);
        let local = Local::new(Point::ZERO, all.size().max_side() + clearance);
        let mut outlines = Outlines::default();
        for (index, shape) in shapes.iter().enumerate() {
            outlines.add(shape, index, clearance, local)?;
        }
        let walls = outlines.walls.iter().map(|wall| Rect::from_points(wall.line.p0, wall.line.p1));
        let wall_tree = BoxTree::new(walls.enumerate());

        // Of a ragged outline, most corners lie within the clearance of their neighbours.
        let radius = clearance * local.scale * (1.0 - SLACK);
        let mut budget = Budget::new();
        let mut is_free = |point: Point, shape: usize| {
            let is_near = |bounds: &Rect| offset_to(bounds, point).hypot2() < radius * radius;
            for wall in wall_tree.search(is_near).map(|index| outlines.walls[index]) {
                budget.spend(TEST_COST)?;
                if wall.shape == shape
                    && wall.line.nearest(point, 0.0).distance_sq < radius * radius
                {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        try_retain(&mut outlines.corners, |corner| is_free(corner.point, corner.shape))?;
        for extremes in &mut outlines.extremes {
            try_retain(extremes, |extreme| is_free(extreme.point, extreme.shape))?;
        }
        let corners = outlines.corners.iter().map(|at| Rect::from_points(at.point, at.point));
        let corner_tree = BoxTree::new(corners.enumerate());
        Ok(Self { shapes, clearance, local, outlines, shape_tree, wall_tree, corner_tree })
    }

    /// The distance that routes keep from the shapes.
    pub(in crate::diagram) fn clearance(&self) -> f64 {
        self.clearance
    }

    /// The indices of the shapes whose boxes come within `margin` of `rect`.
    pub(super) fn shapes_near(&self, rect: Rect, margin: f64) -> impl Iterator<Item = usize> {
        self.shape_tree.search(move |bounds| are_near(bounds, &rect, margin))
    }

    /// The shapes that a label of `route` might run into.
    pub(in crate::diagram) fn beside(&self, route: &NormPath) -> Vec<&NormPath> {
        let near = |rect| self.shapes_near(rect, NEIGHBOURHOOD * self.clearance);
        let mut indices: Vec<usize> =
            route.segments().flat_map(|segment| near(segment.control_box())).collect();
        indices.compact_sort_by(usize::cmp);
        indices.dedup();
        indices.into_iter().map(|index| &self.shapes[index]).collect()
    }

    /// The walls that may come within the clearance of a `span` of a `ray`, in local coordinates.
    pub(super) fn walls_along(&self, ray: Ray, span: Span) -> impl Iterator<Item = &Wall> {
        let clearance = self.clearance * self.local.scale;
        let (cos, sin) = (ray.direction.x.abs(), ray.direction.y.abs());
        let is_near = move |bounds: &Rect| {
            let center = ray.seen(bounds.center());
            let Vec2 { x, y } = bounds.size().to_vec2() * 0.5;
            let (along, across) = (cos * x + sin * y + clearance, sin * x + cos * y + clearance);
            center.y.abs() < across && span.from < center.x + along && center.x - along < span.to
        };
        self.wall_tree.search(is_near).map(|index| &self.outlines.walls[index])
    }
}

fn try_retain<T>(items: &mut Vec<T>, mut keeps: impl FnMut(&T) -> Result<bool>) -> Result<()> {
    let mut verdicts = items.iter().map(&mut keeps).collect::<Result<Vec<_>>>()?.into_iter();
    items.retain(|_| verdicts.next() == Some(true));
    Ok(())
}

impl PartialEq for Obstacles {
    fn eq(&self, other: &Self) -> bool {
        self.shapes == other.shapes && self.clearance == other.clearance
    }
}

impl fmt::Debug for Obstacles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Obstacles");
        fields.field("shapes", &self.shapes).field("clearance", &self.clearance).finish()
    }
}
