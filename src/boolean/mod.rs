//! Union, intersection and the like of filled regions (feature `boolean`).
//!
//! The outline is traced from this crate's own intersections, and then checked against the operands.
//! It is written here because linesweeper 0.5 gets some tangles wrong and on others never returns.
//!
//! Open subpaths count as closed. In a result no contours cross, outer ones run counter-clockwise
//! and holes clockwise, so either fill rule fills it alike. Outlines move by about 1e-9 of the
//! size of the operands, at most 1e-7, and what is thinner than that may vanish.
//!
//! ```
//! use osculate::{NormPath, Rect};
//!
//! let plate = NormPath::rect(Rect::new(0.0, 0.0, 4.0, 4.0))?;
//! let notched = plate.difference(&NormPath::rect(Rect::new(3.0, 1.0, 5.0, 3.0))?)?;
//! assert_eq!(notched.signed_area(), 14.0);
//! # Ok::<(), osculate::Error>(())
//! ```

mod trace;
mod verify;

use crate::normpath::NormPath;
use crate::numeric::Local;
use crate::prelude::*;
use crate::query::{FillRule, Index};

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

/// The operands are scaled to between this size and twice it, so that tolerances can be constants.
const WORKING_SIZE: f64 = 512.0;

/// Two closed paths of about the working size, and what to make of them.
struct Problem<'a> {
    operands: [Index<'a>; 2],
    /// Both in one path.
    edges: NormPath,
    operation: Operation,
    rule: FillRule,
}

impl Problem<'_> {
    /// Whether the result is to fill `point`.
    fn fills(&self, point: Point) -> bool {
        let [first, second] =
            self.operands.each_ref().map(|operand| self.rule.fills(operand.winding(point)));
        match self.operation {
            Operation::Union => first || second,
            Operation::Intersection => first && second,
            Operation::Difference => first && !second,
            Operation::Xor => first != second,
        }
    }
}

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
    /// As [`intersections`](Self::intersections); [`ErrorKind::Numerical`] if no outline passes the check.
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
        let scaled = |path: &Self| {
            path.closed()
                .mapped(|point| (local.to_local(point).to_vec2() * WORKING_SIZE).to_point())
        };
        let operands = [scaled(self)?, scaled(other)?];
        let problem = Problem {
            operands: operands.each_ref().map(Index::new),
            edges: Self::concat(&operands),
            operation,
            rule,
        };
        problem
            .traced()?
            .mapped(|point| local.to_global((point.to_vec2() / WORKING_SIZE).to_point()))
    }
}
