//! Valid values from a fuzzer's bytes.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::bezier::Bezier;
use crate::curvature::End;
use crate::limits::MAX_COORDINATE;
use crate::normpath::{Assembler, NormPath, Param, Segment};
use crate::prelude::{Point, Vec, Vec2};

/// Where one value's coordinates come from.
#[derive(Clone, Copy)]
enum Coordinates {
    /// Few enough that coincident and collinear points are common.
    SmallGrid,
    FineGrid,
    /// Any valid number, from subnormal to the limit.
    RawBits,
}

impl Coordinates {
    fn choose(u: &mut Unstructured<'_>) -> Result<Self> {
        u.choose(&[Self::SmallGrid, Self::FineGrid, Self::RawBits]).copied()
    }

    fn number(self, u: &mut Unstructured<'_>) -> Result<f64> {
        Ok(match self {
            Self::SmallGrid => f64::from(u.int_in_range(-4..=4_i8)?),
            Self::FineGrid => f64::from(i16::arbitrary(u)?) / 300.0,
            Self::RawBits => {
                Some(f64::arbitrary(u)? % MAX_COORDINATE).filter(|x| !x.is_nan()).unwrap_or(0.0)
            }
        })
    }

    fn point(self, u: &mut Unstructured<'_>) -> Result<Point> {
        Ok(Point::new(self.number(u)?, self.number(u)?))
    }

    fn segment(self, start: Point, u: &mut Unstructured<'_>) -> Result<Segment> {
        Ok(if u.ratio(1, 3_u8)? {
            Segment::raw_line(start, self.point(u)?)
        } else {
            Segment::raw_cubic([start, self.point(u)?, self.point(u)?, self.point(u)?])
        })
    }
}

/// Up to 3 subpaths of up to 6 segments. Coordinates lie on a small grid, which makes degenerate
/// cases common, or on a fine one, or are any valid numbers.
impl<'a> Arbitrary<'a> for NormPath {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let coordinates = Coordinates::choose(u)?;
        let mut path = Assembler::new();
        for _ in 0..*u.choose(&[1, 1, 1, 1, 2, 2, 3, 0])? {
            path.move_to(coordinates.point(u)?);
            for _ in 0..u.int_in_range(1..=5_u8)? {
                path.push(coordinates.segment(path.current(), u)?);
            }
            if u.arbitrary()? {
                path.close();
            }
        }
        Ok(path.finish_clamped())
    }
}

impl<'a> Arbitrary<'a> for Segment {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let coordinates = Coordinates::choose(u)?;
        coordinates.segment(coordinates.point(u)?, u)
    }
}

/// Small indices, so that it often fits an arbitrary path, and often a `t` of 0 or 1.
impl<'a> Arbitrary<'a> for Param {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let t = f64::from(u.int_in_range(-16..=80_i8)?) / 64.0;
        Ok(Self::clamped(*u.choose(&[0, 0, 0, 1, 2])?, *u.choose(&[0, 0, 1, 1, 2, 3, 4, 5])?, t))
    }
}

/// Of degree 0 to 9.
impl<'a> Arbitrary<'a> for Bezier {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let coordinates = Coordinates::choose(u)?;
        let points = (0..=u.int_in_range(0..=9_u8)?).map(|_| coordinates.point(u));
        Ok(Self::of_valid(&points.collect::<Result<Vec<_>>>()?))
    }
}

/// Finite, with a tangent that is not zero.
impl<'a> Arbitrary<'a> for End {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let coordinates = Coordinates::choose(u)?;
        let point = coordinates.point(u)?;
        let tangent = coordinates.point(u)?.to_vec2();
        let tangent = if tangent == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { tangent };
        Ok(Self { point, tangent, curvature: coordinates.number(u)? / 4.0 })
    }
}
