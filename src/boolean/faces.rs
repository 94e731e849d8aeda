//! The areas that curves enclose.

use core::borrow::Borrow;

use super::Piece;
use crate::normpath::NormPath;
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
/// let faces = Faces::of(&discs)?;
/// assert_eq!(faces.iter().len(), 3);
/// let lens = faces.around((0.0, 0.0)).unwrap().path();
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
    /// # Errors
    /// As [`NormPath::combined`].
    pub fn of(curves: impl IntoIterator<Item = impl Borrow<NormPath>>) -> Result<Self> {
        let mut all = Curves::default();
        curves.into_iter().for_each(|path| all.add_open(path.borrow()));
        let outlines = Arrangement::new(&all, None)?.face_outlines()?;
        let faces: Vec<Piece> = outlines.into_iter().map(Piece::new).collect();
        let boxes = faces.iter().map(|face| face.path().control_box().unwrap_or_default());
        Ok(Self { boxes: BoxTree::new(boxes.enumerate()), faces })
    }

    /// Each face, in an order that follows that of the curves.
    pub fn iter(&self) -> core::slice::Iter<'_, Piece> {
        self.faces.iter()
    }

    /// The face that `point` lies in, unless it is outside them all. On a curve it gets one of its sides.
    #[must_use]
    pub fn around(&self, point: impl Into<Point>) -> Option<&Piece> {
        let point = point.into();
        let mut near =
            self.boxes.search(|bounds| bounds.contains(point)).map(|index| &self.faces[index]);
        near.find(|face| face.path().contains(point, FillRule::NonZero))
    }
}

impl<'a> IntoIterator for &'a Faces {
    type Item = &'a Piece;
    type IntoIter = core::slice::Iter<'a, Piece>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
