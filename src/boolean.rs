//! Union, intersection and the like of filled regions, on linesweeper (feature `boolean`).
//!
//! Open subpaths count as closed. In a result no contours cross, outer ones run counter-clockwise
//! and holes clockwise, so either fill rule fills it alike. Outlines may move by about 1e-9 of the
//! size of the operands, and what is thinner than that may vanish.
//!
//! ```
//! use osculate::{NormPath, Rect};
//!
//! let plate = NormPath::rect(Rect::new(0.0, 0.0, 4.0, 4.0))?;
//! let notched = plate.difference(&NormPath::rect(Rect::new(3.0, 1.0, 5.0, 3.0))?)?;
//! assert_eq!(notched.signed_area(), 14.0);
//! # Ok::<(), osculate::Error>(())
//! ```

use linesweeper::BinaryOp;

use crate::normpath::NormPath;
use crate::numeric::Local;
use crate::prelude::*;
use crate::query::{FillRule, Orientation};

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

/// linesweeper has absolute thresholds, which suit coordinates of about this size.
const WORKING_SIZE: f64 = 512.0;
/// Its accuracy at that size. If it fails at one, it gets another try at the next.
const ACCURACIES: [f64; 3] = [1e-6, 2.7e-6, 1.1e-5];

impl NormPath {
    /// What is in either region, by the nonzero rule. See [`combined`](Self::combined).
    ///
    /// # Errors
    /// As `combined`.
    pub fn union(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Union, FillRule::NonZero)
    }

    /// What is in both regions, by the nonzero rule. For the points where two outlines meet, see
    /// [`intersections`](Self::intersections).
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Intersection, FillRule::NonZero)
    }

    /// What is in this region but not in `other`, by the nonzero rule.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    pub fn difference(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Difference, FillRule::NonZero)
    }

    /// What is in just one of the regions, by the nonzero rule.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    pub fn xor(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Xor, FillRule::NonZero)
    }

    /// The outline of what `rule` fills, with no contour inside the fill.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    pub fn without_overlaps(&self, rule: FillRule) -> Result<Self> {
        self.combined(&Self::new(), Operation::Union, rule)
    }

    /// The `operation` on two regions, both filled by `rule`. The [module](crate::boolean) says what
    /// the result is like.
    ///
    /// # Errors
    /// [`ErrorKind::Numerical`] if linesweeper fails. It does so by a panic, which is caught here,
    /// so it takes a build that unwinds, and the panic hook still sees it.
    pub fn combined(&self, other: &Self, operation: Operation, rule: FillRule) -> Result<Self> {
        let bounds =
            self.control_box().into_iter().chain(other.control_box()).reduce(|a, b| a.union(b));
        let size = bounds.map_or(0.0, |bounds| bounds.size().max_side());
        // Moving the origin rounds, so it is done only where it gains digits.
        let is_far = self.magnitude().max(other.magnitude()) > 8.0 * size;
        let local = Local::new(
            bounds.filter(|_| is_far).map_or(Point::ZERO, |bounds| bounds.origin()),
            size,
        );
        let prepared = |path: &Self| {
            let scaled =
                path.mapped(|point| (local.to_local(point).to_vec2() * WORKING_SIZE).to_point())?;
            Ok::<_, Error>(scaled.absorbed(ACCURACIES[0] / 8.0)?.closed().to_bez_path())
        };
        let (first, second) = (prepared(self)?, prepared(other)?);
        let rule = match rule {
            FillRule::NonZero => linesweeper::FillRule::NonZero,
            FillRule::EvenOdd => linesweeper::FillRule::EvenOdd,
        };
        let operation = match operation {
            Operation::Union => BinaryOp::Union,
            Operation::Intersection => BinaryOp::Intersection,
            Operation::Difference => BinaryOp::Difference,
            Operation::Xor => BinaryOp::Xor,
        };
        let attempt = |accuracy: f64| {
            let sweep =
                || linesweeper::binary_op_with_eps(&first, &second, rule, operation, accuracy);
            let swept = std::panic::catch_unwind(sweep).ok()?.ok()?;
            let mut contours = Vec::new();
            for contour in swept.contours() {
                let path = Self::from_elements(&contour.path)
                    .ok()?
                    .closed()
                    .absorbed(2.0 * accuracy)
                    .ok()?;
                let wanted = if contour.outer {
                    Orientation::CounterClockwise
                } else {
                    Orientation::Clockwise
                };
                contours.extend(
                    path.orientation()
                        .map(|found| if found == wanted { path } else { path.reversed() }),
                );
            }
            Some(Self::concat(contours))
        };
        let failure = || Error::new(ErrorKind::Numerical, "the sweep over these outlines failed");
        let result = ACCURACIES.into_iter().find_map(attempt).ok_or_else(failure)?;
        result.mapped(|point| local.to_global((point.to_vec2() / WORKING_SIZE).to_point()))
    }
}
