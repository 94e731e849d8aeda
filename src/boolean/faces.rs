//! The areas that curves enclose.

use core::borrow::Borrow;

use super::Piece;
use super::leaks::stoppers;
use crate::check;
use crate::normpath::{NormPath, Segment};
use crate::numeric::box_tree::BoxTree;
use crate::prelude::*;
use crate::query::FillRule;
use crate::region::{Arrangement, Curves};

/// The areas that a set of curves encloses, as a paint bucket finds them.
///
/// The curves may be open or closed, and their directions do not matter. An open one is not closed
/// for it, and an end that leads nowhere bounds nothing. The area outside them all is no face.
///
/// ```
/// use osculate::{NormPath, boolean::Faces};
///
/// let discs = [NormPath::circle((-1.0, 0.0), 2.0)?, NormPath::circle((1.0, 0.0), 2.0)?];
/// let faces = Faces::new(&discs)?;
/// assert_eq!(faces.len(), 3);
/// let lens = faces.containing((0.0, 0.0)).unwrap().path();
/// assert_eq!(lens.bbox().unwrap().width(), 2.0);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Faces {
    faces: Vec<Piece>,
    boxes: BoxTree,
}

impl Faces {
    /// The faces of all `curves` together. They are like the [results](super) of a boolean operation.
    ///
    /// Faces run together through any gap. An end that should lie on a circle or a graph mostly
    /// misses its cubics by a little, so use [`new_within`](Self::new_within) there.
    ///
    /// # Errors
    /// As [`NormPath::combined`].
    pub fn new(curves: impl IntoIterator<Item = impl Borrow<NormPath>>) -> Result<Self> {
        Ok(Self::of(outlines(NormPath::concat(curves).segments().collect(), None)?))
    }

    /// [`new`](Self::new), where a line joins each open end to any curve within `tolerance` of it.
    /// A sliver that is on average no wider than that is no face.
    ///
    /// # Errors
    /// As `new`, and if the tolerance is not positive or too small for the coordinates.
    ///
    /// ```
    /// use osculate::{NormPath, Vec2, boolean::Faces};
    ///
    /// let cuts = [0.3, 2.0, 4.0].map(|angle| NormPath::line((0.0, 0.0), Vec2::from_angle(angle).to_point()));
    /// let cuts: NormPath = cuts.into_iter().collect::<Result<_, _>>()?;
    /// let pie = Faces::new_within([NormPath::circle((0.0, 0.0), 1.0)?, cuts], 1e-4)?;
    /// assert_eq!(pie.len(), 3);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn new_within(
        curves: impl IntoIterator<Item = impl Borrow<NormPath>>,
        tolerance: f64,
    ) -> Result<Self> {
        let curves = NormPath::concat(curves);
        check::tolerance(tolerance, curves.magnitude())?;
        let segments = curves.segments().chain(stoppers(&curves, tolerance)?).collect();
        let mut outlines = outlines(segments, Some(tolerance))?;
        outlines.retain(|outline| outline.mean_width() > tolerance);
        Ok(Self::of(outlines))
    }

    fn of(outlines: Vec<NormPath>) -> Self {
        let faces: Vec<Piece> = outlines.into_iter().map(Piece::new).collect();
        let boxes = faces.iter().map(|face| face.path().control_box().unwrap_or_default());
        Self { boxes: BoxTree::new(boxes.enumerate()), faces }
    }

    /// The number of faces.
    #[must_use]
    pub fn len(&self) -> usize {
        self.faces.len()
    }

    /// Whether the curves enclose nothing.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.faces.is_empty()
    }

    /// Each face, in an order that follows that of the curves.
    pub fn iter(&self) -> core::slice::Iter<'_, Piece> {
        self.faces.iter()
    }

    /// The face that `point` lies in, unless it is outside them all. On a curve it gets one of its sides.
    #[must_use]
    pub fn containing(&self, point: impl Into<Point>) -> Option<&Piece> {
        let point = point.into();
        let mut near =
            self.boxes.search(|bounds| bounds.contains(point)).map(|index| &self.faces[index]);
        near.find(|face| face.path().contains(point, FillRule::NonZero))
    }
}

fn outlines(segments: Vec<Segment>, tolerance: Option<f64>) -> Result<Vec<NormPath>> {
    Arrangement::new(&Curves::of_one(segments), tolerance)?.face_outlines()
}

impl IntoIterator for Faces {
    type Item = Piece;
    type IntoIter = vec::IntoIter<Piece>;

    fn into_iter(self) -> Self::IntoIter {
        self.faces.into_iter()
    }
}

impl<'a> IntoIterator for &'a Faces {
    type Item = &'a Piece;
    type IntoIter = core::slice::Iter<'a, Piece>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
