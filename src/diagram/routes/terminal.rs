//! The ends of a connector.

use alloc::borrow::Cow;

use crate::diagram::clearance::bounds;
use crate::diagram::{Edge, Node};
use crate::measure::Position;
use crate::normpath::{NormPath, Subpath};
use crate::prelude::*;
use crate::query::FillRule;

/// What a [`Connector`](crate::diagram::Connector) joins. A node, a path, an edge or a point
/// converts to one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Terminal<'a> {
    /// A node, aimed at by its centre.
    Node(&'a Node),
    /// A shape, aimed at by the centre of its box. If it is one line with two ends, as another edge
    /// is, it is aimed at by its middle.
    Shape(&'a NormPath),
    /// A point.
    Point(Point),
    /// A shape round the other end, aimed at where its outline is nearest to the centre of that. A
    /// shape that a route starts from needs no such mark.
    Container(&'a NormPath),
}

impl<'a> From<&'a Node> for Terminal<'a> {
    fn from(node: &'a Node) -> Self {
        Self::Node(node)
    }
}

impl<'a> From<&'a NormPath> for Terminal<'a> {
    fn from(shape: &'a NormPath) -> Self {
        Self::Shape(shape)
    }
}

impl<'a> From<&'a Edge> for Terminal<'a> {
    fn from(edge: &'a Edge) -> Self {
        Self::Shape(edge.path())
    }
}

impl From<Point> for Terminal<'_> {
    fn from(point: Point) -> Self {
        Self::Point(point)
    }
}

impl From<(f64, f64)> for Terminal<'_> {
    fn from(point: (f64, f64)) -> Self {
        Self::Point(point.into())
    }
}

/// A terminal that has been checked and measured.
#[derive(Clone)]
pub(super) struct MeasuredTerminal<'a> {
    pub shape: Cow<'a, NormPath>,
    /// What the gap is measured from: the shape, with the ink of its border if that is known.
    pub outline: Cow<'a, NormPath>,
    pub bounds: Rect,
    pub center: Point,
    /// Whether the route runs inside the shape. Its centre is then on its outline.
    pub is_container: bool,
}

impl<'a> Terminal<'a> {
    pub(in crate::diagram) fn shape(self) -> Result<Cow<'a, NormPath>> {
        Ok(match self {
            Self::Node(node) => Cow::Borrowed(node.shape()),
            Self::Shape(shape) | Self::Container(shape) => Cow::Borrowed(shape),
            Self::Point(point) => Cow::Owned(NormPath::point(point)?),
        })
    }

    pub(super) fn is_drawn(self) -> bool {
        match self {
            Self::Node(node) => node.has_border(),
            Self::Shape(_) | Self::Container(_) => true,
            Self::Point(_) => false,
        }
    }

    pub(super) fn resolve(self) -> Result<MeasuredTerminal<'a>> {
        let shape = self.shape()?;
        let bounds = bounds(&shape)?;
        let center = match self {
            Self::Node(node) => node.center(),
            _ if is_open_line(&shape) => {
                shape.measure().point_at(Position::MIDDLE).unwrap_or(bounds.center())
            }
            _ => bounds.center(),
        };
        Ok(MeasuredTerminal { outline: shape.clone(), shape, bounds, center, is_container: false })
    }
}

/// Whether the path leads without a break from one point to another.
fn is_open_line(path: &NormPath) -> bool {
    let mut joints = path.subpaths().zip(path.subpaths().skip(1));
    path.start() != path.end()
        && !path.subpaths().any(Subpath::is_closed)
        && joints.all(|(earlier, later)| earlier.end() == later.start())
}

impl MeasuredTerminal<'_> {
    /// Whether a route at `point` is hidden within the shape.
    pub fn covers(&self, point: Point) -> bool {
        !self.is_container
            && self.shape.is_closed()
            && self.shape.contains(point, FillRule::NonZero)
    }

    /// Whether all of `other` lies within the shape.
    pub fn encloses(&self, other: &Self) -> Result<bool> {
        Ok(self.covers(other.center)
            && other.shape.subpaths().all(|subpath| self.covers(subpath.start()))
            && self.shape.intersections(&other.shape)?.is_empty())
    }

    /// Makes it the container of a terminal whose centre is `inner`.
    pub fn contain(&mut self, inner: Point) {
        self.center = self.shape.nearest(inner).map_or(self.center, |nearest| nearest.point);
        self.bounds = Rect::from_points(self.center, self.center);
        self.is_container = true;
    }
}
