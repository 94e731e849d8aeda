//! Shapes that connectors join.

use crate::bounds::Anchor;
use crate::diagram::clearance::bounds;
use crate::normpath::NormPath;
#[cfg(feature = "text")]
use crate::text::Label;
use crate::{check, prelude::*};

/// A shape with a centre, and with a label if it has one: PyX's box.
///
/// With the feature `text`, `Node::new` fits a border round a label. Draw a node with
/// [`Figure::node`](crate::Figure::node), and join nodes with a [`Connector`](crate::diagram::Connector).
///
/// ```
/// use osculate::{Anchor, NormPath, Point, diagram::Node};
///
/// let gate = Node::from_shape(NormPath::from_svg("M0 -6 L12 0 L0 6 Z")?, (4.0, 0.0))?;
/// assert!(gate.anchor(Anchor::North)?.distance(Point::new(4.0, 4.0)) < 1e-9);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    shape: NormPath,
    center: Point,
    pub(super) has_border: bool,
    #[cfg(feature = "text")]
    pub(super) label: Option<Label>,
}

impl Node {
    /// Your own `shape`, at whose `center` connectors aim.
    ///
    /// # Errors
    /// If the shape is empty or the centre is not valid.
    pub fn from_shape(shape: NormPath, center: impl Into<Point>) -> Result<Self> {
        bounds(&shape)?;
        Ok(Self {
            shape,
            center: check::point(center)?,
            has_border: true,
            #[cfg(feature = "text")]
            label: None,
        })
    }

    /// The outline at which connectors stop.
    #[must_use]
    pub fn shape(&self) -> &NormPath {
        &self.shape
    }

    /// The point at which connectors aim.
    #[must_use]
    pub fn center(&self) -> Point {
        self.center
    }

    /// Whether its shape is drawn, and not only kept clear.
    #[must_use]
    pub fn has_border(&self) -> bool {
        self.has_border
    }

    /// The centre, or a point of the border by the compass: straight across from the centre, or
    /// towards a corner of the shape's box.
    ///
    /// # Errors
    /// As [`point_at_angle`](Self::point_at_angle).
    pub fn anchor(&self, anchor: Anchor) -> Result<Point> {
        let compass = anchor.of(Rect::new(-1.0, -1.0, 1.0, 1.0))?.to_vec2();
        match (compass.x == 0.0, compass.y == 0.0) {
            (true, true) => Ok(self.center),
            (false, false) => self.towards(anchor.of(bounds(&self.shape)?)? - self.center),
            _ => self.towards(compass),
        }
    }

    /// The outermost point of the border that lies at `angle` from the centre.
    ///
    /// # Errors
    /// If `angle` is not finite; [`ErrorKind::NoSolution`] if there is no border that way.
    pub fn point_at_angle(&self, angle: f64) -> Result<Point> {
        self.towards(Vec2::from_angle(check::number("the angle", angle)?))
    }

    fn towards(&self, direction: Vec2) -> Result<Point> {
        let Some(direction) = crate::numeric::unit(direction) else { return Ok(self.center) };
        let hits = self.shape.ray_intersections(self.center, direction)?;
        let shared =
            hits.overlaps.iter().flat_map(|overlap| [overlap.other_from, overlap.other_to]);
        let furthest = hits.points.iter().map(|hit| hit.other_param).chain(shared).reduce(f64::max);
        let missed = || Error::new(ErrorKind::NoSolution, "the node has no border that way");
        furthest.map(|distance| self.center + direction * distance).ok_or_else(missed)
    }

    /// The node moved so that its `anchor` is at `point`.
    ///
    /// # Errors
    /// As [`anchor`](Self::anchor), and if a coordinate is not finite or passes the limit.
    pub fn at(&self, anchor: Anchor, point: impl Into<Point>) -> Result<Self> {
        let offset = check::point(point)? - self.anchor(anchor)?;
        Ok(Self {
            shape: self.shape.translated(offset)?,
            center: check::point(self.center + offset)?,
            has_border: self.has_border,
            #[cfg(feature = "text")]
            label: self.label.as_ref().map(|label| label.translated(offset)).transpose()?,
        })
    }
}
