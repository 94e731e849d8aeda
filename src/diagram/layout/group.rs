//! A frame round several nodes.

use crate::diagram::clearance::bounds;
use crate::diagram::{Border, Node, Terminal};
use crate::prelude::*;

impl Node {
    /// A `border` that fits round all `members`, which are nodes, shapes, edges or points.
    ///
    /// The padding is measured from their common box. By default, it is half of the shortest side
    /// that the box of a member has, leaving out those of no length.
    ///
    /// # Errors
    /// If there is no member, one is empty or not valid, or a length of the border is negative.
    ///
    /// ```
    /// use osculate::diagram::{Border, Node};
    /// use osculate::{NormPath, Rect};
    ///
    /// let (a, b) = (NormPath::circle((0.0, 0.0), 5.0)?, NormPath::circle((30.0, 10.0), 5.0)?);
    /// let frame = Node::around([&a, &b], Border::rounded(3.0).padding(4.0))?;
    /// assert_eq!(frame.shape().bbox(), Some(Rect::new(-9.0, -9.0, 39.0, 19.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn around<'a>(
        members: impl IntoIterator<Item = impl Into<Terminal<'a>>>,
        border: Border,
    ) -> Result<Self> {
        let boxes = members.into_iter().map(|member| bounds(&*member.into().shape()?));
        Self::around_boxes(&boxes.collect::<Result<Vec<Rect>>>()?, border)
    }

    fn around_boxes(boxes: &[Rect], border: Border) -> Result<Self> {
        let all = boxes.iter().copied().reduce(|a, b| a.union(b));
        let all = all.ok_or_else(|| Error::invalid("a frame needs at least one member"))?;
        let sides = boxes.iter().flat_map(|rect| [rect.width(), rect.height()]);
        let shortest = sides.filter(|&side| side > 0.0).reduce(f64::min).unwrap_or(0.0);
        border.node(all, border.padding_or(0.5 * shortest)?, all.center())
    }
}
