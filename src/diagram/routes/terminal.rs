//! The ends of a connector.

use alloc::borrow::Cow;

use crate::diagram::Node;
use crate::diagram::clearance::bounds;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// What a [`Connector`](crate::diagram::Connector) joins. A node, a shape or a point converts to one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Terminal<'a> {
    /// A node, aimed at by its centre.
    Node(&'a Node),
    /// A shape, aimed at by the centre of its box.
    Shape(&'a NormPath),
    /// A point.
    Point(Point),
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
pub(super) struct MeasuredTerminal<'a> {
    pub shape: Cow<'a, NormPath>,
    pub bounds: Rect,
    pub center: Point,
}

impl<'a> Terminal<'a> {
    pub(super) fn resolve(self) -> Result<MeasuredTerminal<'a>> {
        let shape = match self {
            Self::Node(node) => Cow::Borrowed(node.shape()),
            Self::Shape(shape) => Cow::Borrowed(shape),
            Self::Point(point) => Cow::Owned(NormPath::point(point)?),
        };
        let bounds = bounds(&shape)?;
        let center = if let Self::Node(node) = self { node.center() } else { bounds.center() };
        Ok(MeasuredTerminal { shape, bounds, center })
    }
}

impl MeasuredTerminal<'_> {
    pub fn covers(&self, point: Point) -> bool {
        self.shape.is_closed() && self.shape.contains(point, FillRule::NonZero)
    }
}
