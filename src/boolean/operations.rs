//! The set operations.

use core::borrow::Borrow;

use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;
use crate::region::{Arrangement, Curves, Windings};

/// How two regions combine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// What is in either.
    Union,
    /// What is in both.
    Intersection,
    /// What is in the first but not in the second.
    Difference,
    /// What is in just one.
    Xor,
}

impl Operation {
    fn keeps(self, first: bool, second: bool) -> bool {
        match self {
            Self::Union => first || second,
            Self::Intersection => first && second,
            Self::Difference => first && !second,
            Self::Xor => first != second,
        }
    }
}

impl NormPath {
    /// What is in either region, by the nonzero rule. See [`combined`](Self::combined).
    ///
    /// # Errors
    /// As `combined`.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let (a, b) = (NormPath::from_svg("M0 0 H2 V2 H0 Z")?, NormPath::from_svg("M1 1 H3 V3 H1 Z")?);
    /// assert_eq!(a.union(&b)?.signed_area(), 7.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn union(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Union, FillRule::NonZero)
    }

    /// What is in both regions, by the nonzero rule. For the points where two outlines meet, see
    /// [`intersections`](Self::intersections).
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::{NormPath, Rect};
    ///
    /// let (a, b) = (NormPath::from_svg("M0 0 H2 V2 H0 Z")?, NormPath::from_svg("M1 1 H3 V3 H1 Z")?);
    /// assert_eq!(a.intersection(&b)?.bbox(), Some(Rect::new(1.0, 1.0, 2.0, 2.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Intersection, FillRule::NonZero)
    }

    /// What is in this region but not in `other`, by the nonzero rule.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let (a, b) = (NormPath::from_svg("M0 0 H2 V2 H0 Z")?, NormPath::from_svg("M1 1 H3 V3 H1 Z")?);
    /// assert_eq!(a.difference(&b)?.signed_area(), 3.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn difference(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Difference, FillRule::NonZero)
    }

    /// What is in just one of the regions, by the nonzero rule.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let (a, b) = (NormPath::from_svg("M0 0 H2 V2 H0 Z")?, NormPath::from_svg("M1 1 H3 V3 H1 Z")?);
    /// assert_eq!(a.xor(&b)?.signed_area(), 6.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn xor(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Xor, FillRule::NonZero)
    }

    /// The outline of what `rule` fills, with no contour inside the fill.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let both = NormPath::from_svg("M0 0 H2 V2 H0 Z M1 1 H3 V3 H1 Z")?;
    /// assert_eq!(both.without_overlaps(FillRule::NonZero)?.signed_area(), 7.0);
    /// assert_eq!(both.without_overlaps(FillRule::EvenOdd)?.signed_area(), 6.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn without_overlaps(&self, rule: FillRule) -> Result<Self> {
        self.combined(&Self::new(), Operation::Union, rule)
    }

    /// The `operation` on two regions, both filled by `rule`. The [module](crate::boolean) says what
    /// the result is like.
    ///
    /// # Errors
    /// If the crossings, or the search for them, pass a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath, boolean::Operation};
    ///
    /// let frame = NormPath::from_svg("M0 0 H6 V6 H0 Z M2 2 H4 V4 H2 Z")?;
    /// let band = NormPath::from_svg("M0 2 H6 V4 H0 Z")?;
    /// assert_eq!(frame.combined(&band, Operation::Intersection, FillRule::EvenOdd)?.signed_area(), 8.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn combined(&self, other: &Self, operation: Operation, rule: FillRule) -> Result<Self> {
        let mut curves = Curves::with_capacity(self.slot_count() + other.slot_count() + 2);
        curves.add_filled(self, 0, rule, None)?;
        curves.add_filled(other, 1, rule, None)?;
        Arrangement::new(&curves, None)?.outline(|windings| {
            operation.keeps(rule.fills(windings.of(0)), rule.fills(windings.of(1)))
        })
    }

    /// What `rule` fills for any of `paths`. The time follows the outline, however deeply they overlap.
    ///
    /// Each path is filled by itself, so two that run opposite ways do not cancel, as they would in
    /// one path.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath, Rect};
    ///
    /// let tiles = [0.0, 1.0, 2.0].map(|x| NormPath::rect(Rect::new(x, 0.0, x + 2.0, 1.0)).unwrap());
    /// assert_eq!(NormPath::union_all(&tiles, FillRule::NonZero)?.to_svg(), "M0 0L4 0L4 1L0 1Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn union_all(
        paths: impl IntoIterator<Item = impl Borrow<Self>>,
        rule: FillRule,
    ) -> Result<Self> {
        let mut curves = Curves::default();
        let drawn = paths.into_iter().filter(|path| !path.borrow().is_empty());
        drawn.zip(0..).for_each(|(path, operand)| curves.add_region(path.borrow(), operand));
        union_of_operands(curves, rule)
    }
}

fn union_of_operands(mut curves: Curves, rule: FillRule) -> Result<NormPath> {
    let fills = |windings: &Windings| windings.any_fills(rule);
    if curves.is_tangled(1) {
        curves = Curves::cascade(curves.into_operands(), &fills, None)?;
    }
    Arrangement::new(&curves, None)?.outline(fills)
}
