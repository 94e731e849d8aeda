//! The convex hull of a path, and the smallest rectangle at any angle.

use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::{ConvexPolygon, Local, convex_hull, unit};
use crate::{check, prelude::*};

/// To flatten this many cubics is as quick as to sift them.
const FEW_CUBICS: usize = 32;

/// A rectangle at any angle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RotatedRect {
    /// The rectangle before it is turned.
    pub rect: Rect,
    /// How far it is turned counter-clockwise about the origin, from 0 to a quarter turn.
    pub angle: f64,
}

impl RotatedRect {
    /// The corners, counter-clockwise.
    #[must_use]
    pub fn corners(&self) -> [Point; 4] {
        let Rect { x0, y0, x1, y1 } = self.rect;
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
            .map(|corner| Affine::rotate(self.angle) * Point::from(corner))
    }
}

impl NormPath {
    /// The convex hull, as a counter-clockwise polygon whose corners lie on the path. No point of
    /// the path is more than `tolerance` outside it.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so small that it passes a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let notched = NormPath::from_svg("M0 0 H4 V4 L2 1 L0 4 Z")?;
    /// assert_eq!(notched.convex_hull(1e-6)?.signed_area(), 16.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn convex_hull(&self, tolerance: f64) -> Result<Self> {
        Self::polygon(self.hull_corners(tolerance)?)
    }

    fn hull_corners(&self, tolerance: f64) -> Result<Vec<Point>> {
        let joints = |path: &Self| path.points().iter().step_by(3).copied().collect::<Vec<_>>();
        let mut cubics: Vec<Segment> = self.segments().filter(|each| !each.is_line()).collect();
        if cubics.len() <= FEW_CUBICS {
            return Ok(convex_hull(joints(&self.flattened(tolerance)?)));
        }
        check::tolerance(tolerance, self.magnitude())?;
        // Most of a large path lies inside the hull of its joints. Of the rest, most lies inside once
        // its middles count too, and so on. Only what is left needs flattening.
        let mut corners = convex_hull(joints(self));
        let mut count = usize::MAX;
        loop {
            let hull = ConvexPolygon::new(&corners);
            cubics.retain(|cubic| {
                !(hull.contains(cubic.points[1]) && hull.contains(cubic.points[2]))
            });
            if cubics.len() <= FEW_CUBICS || cubics.len() >= count {
                break;
            }
            count = cubics.len();
            corners.extend(cubics.iter().map(|cubic| cubic.eval(0.5)));
            corners = convex_hull(corners);
            let halves = |cubic: &Segment| [cubic.between(0.0, 0.5), cubic.between(0.5, 1.0)];
            cubics = cubics.iter().flat_map(halves).collect();
        }
        let mut outer = Assembler::with_capacity(2 * cubics.len());
        for cubic in cubics {
            outer.extend([cubic]);
            outer.end_open();
        }
        corners.extend(joints(&outer.finish()?.flattened(tolerance)?));
        Ok(convex_hull(corners))
    }

    /// The rectangle of least area around the path, or `None` if the path is empty.
    ///
    /// The angle is the best for a hull within `tolerance`. At that angle, the rectangle is exact.
    ///
    /// # Errors
    /// As [`convex_hull`](Self::convex_hull).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let tilted = NormPath::from_svg("M0 0 L4 3 L1 7 L-3 4 Z")?;
    /// assert!((tilted.smallest_rect(1e-6)?.unwrap().rect.area() - 25.0).abs() < 1e-9);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn smallest_rect(&self, tolerance: f64) -> Result<Option<RotatedRect>> {
        let corners = self.hull_corners(tolerance)?;
        let local = Local::around(&corners);
        let corners: Vec<Vec2> =
            corners.iter().map(|&corner| local.to_local(corner).to_vec2()).collect();
        let quarter = core::f64::consts::FRAC_PI_2;
        let angle = (best_side(&corners).atan2() % quarter + quarter) % quarter;
        Ok(self.transformed_bbox(Affine::rotate(-angle))?.map(|rect| RotatedRect { rect, angle }))
    }
}

/// The direction of the side of a convex polygon on which its smallest rectangle rests.
///
/// Rotating calipers: the corners that touch the other three sides only ever move on.
fn best_side(corners: &[Vec2]) -> Vec2 {
    let corner = |index: usize| corners[index % corners.len()];
    let mut best = Vec2::new(1.0, 0.0);
    let mut least = f64::INFINITY;
    let mut touching = [0; 3];
    for side in 0..corners.len() {
        let Some(along) = unit(corner(side + 1) - corner(side)) else { continue };
        let mut previous = side + 1;
        for (index, outwards) in touching.iter_mut().zip([along, along.turn_90(), -along]) {
            *index = previous.max(*index);
            while *index < side + corners.len()
                && (corner(*index + 1) - corner(*index)).dot(outwards) > 0.0
            {
                *index += 1;
            }
            previous = *index;
        }
        let [ahead, opposite, behind] = touching.map(corner);
        let area = (ahead - behind).dot(along) * along.cross(opposite - corner(side));
        if area < least {
            (best, least) = (along, area);
        }
    }
    best
}
