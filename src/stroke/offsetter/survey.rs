//! Eight samples of a stretch of offset, and which way it runs.

use fearless_simd::{f64x8, prelude::*};

use super::fit::{FitTarget, Powers, SHARES, splat};
use super::offset::Offset;
use super::track::{Radius, Station};
use crate::numeric::{Vectors, greater, vectorized};
use crate::prelude::*;

/// The share of a stretch that each sample stands for.
const WEIGHTS: [f64; 8] = [0.08, 0.12, 0.145, 0.155, 0.155, 0.145, 0.12, 0.08];

pub(super) struct Survey {
    pub target: FitTarget,
    /// The speed of the offset along the path's tangent at each sample. It is negative in a fold.
    pub speeds: [f64; 8],
    /// The sine of the path's turn up to each sample, from the last one or the start.
    pub turns: [f64; 8],
    /// The same, from the last sample to the end.
    pub last_turn: f64,
    /// About how far the offset runs forwards in all, and how far backwards.
    pub forwards: f64,
    pub backwards: f64,
}

impl Offset<'_> {
    /// The offset between two stations, as seen from `origin`.
    pub fn survey(&self, from: &Station, to: &Station, origin: Point) -> Survey {
        vectorized!(simd => self.survey_with(simd, from, to, origin))
    }

    #[inline(always)]
    fn survey_with<S: Simd>(&self, simd: S, from: &Station, to: &Station, origin: Point) -> Survey {
        let width = to.t - from.t;
        let t = f64x8::load_array(simd, SHARES).mul_add(width, from.t);
        let [d0, d1, d2] = self.headings.0;
        // De Casteljau's form keeps its digits where the curve is slow.
        let mix = {
            #[inline(always)]
            |a: Vectors<f64x8<S>>, b: Vectors<f64x8<S>>| {
                Vectors { x: a.x * (-t + 1.0), y: a.y * (-t + 1.0) }.plus(b, t)
            }
        };
        let early = mix(splat(simd, d0), splat(simd, d1));
        let late = mix(splat(simd, d1), splat(simd, d2));
        let heading = mix(early, late);
        let inverse = (heading.dot(heading) + f64::MIN_POSITIVE).sqrt().recip();
        let tangents = Vectors { x: heading.x * inverse, y: heading.y * inverse };
        let CubicBez { p0, p1, p2, p3 } = self.track.segment.to_cubic();
        let path = Powers::new(simd, p1 - p0, p2 - p0, p3 - p0);
        let path_speeds = path.velocity(t).dot(tangents).abs();
        let turning = tangents.cross(late - early) * (inverse + inverse);

        let mut radii = f64x8::splat(simd, from.radius);
        let mut slopes = f64x8::splat(simd, 0.0);
        let is_varying = matches!(self.track.radius, Radius::Varying { .. });
        if is_varying {
            let each = t.to_array().map(|t| self.track.radius_at(t));
            radii = f64x8::load_array(simd, each.map(|radius| radius.value));
            slopes = f64x8::load_array(simd, each.map(|radius| radius.slope));
        }
        let speeds = radii.mul_add(turning, path_speeds);
        let normals = Vectors { x: tangents.y, y: -tangents.x };
        let points = (path.point(t) + splat(simd, p0 - origin)).plus(normals, radii);

        // The steps between samples show what is too brief to show in their speeds.
        let before = {
            #[inline(always)]
            |all: Vectors<f64x8<S>>, first: Vec2| Vectors {
                x: all.x.shift_elements_right::<1>(first.x),
                y: all.y.shift_elements_right::<1>(first.y),
            }
        };
        let previous = before(tangents, from.tangent);
        let steps =
            (points - before(points, from.offset() - origin)).dot(tangents + previous) * 0.5;
        let end = to.offset() - origin;
        let last_tangent = Vec2::new(tangents.x[7], tangents.y[7]);
        let last_step =
            0.5 * (end - Vec2::new(points.x[7], points.y[7])).dot(last_tangent + to.tangent);
        let weights = f64x8::load_array(simd, WEIGHTS) * width;
        let travel = {
            #[inline(always)]
            |way: f64| {
                let stepped = (steps * way).max(0.0).reduce_sum() + greater(last_step * way, 0.0);
                greater(stepped, (speeds * weights * way).max(0.0).reduce_sum())
            }
        };

        let mut along = tangents;
        if is_varying {
            let aside = slopes * path_speeds;
            let inverse = (speeds.abs().max(aside.abs()) + f64::MIN_POSITIVE).recip();
            let (ahead, aside) = (speeds * inverse, aside * inverse);
            let inverse = (ahead.mul_add(ahead, aside * aside) + f64::MIN_POSITIVE).sqrt().recip();
            along = Vectors { x: tangents.x * ahead * inverse, y: tangents.y * ahead * inverse }
                .plus(normals, aside * inverse);
        }
        Survey {
            target: FitTarget {
                points: Vectors { x: points.x.to_array(), y: points.y.to_array() },
                tangents: Vectors { x: along.x.to_array(), y: along.y.to_array() },
                end,
            },
            speeds: speeds.to_array(),
            turns: previous.cross(tangents).to_array(),
            last_turn: last_tangent.cross(to.tangent),
            forwards: travel(1.0),
            backwards: travel(-1.0),
        }
    }
}

impl Survey {
    /// The sine of each turn, from the start to the end.
    pub fn turns(&self) -> impl Iterator<Item = f64> {
        self.turns.into_iter().chain([self.last_turn])
    }

    /// The share at which to halve the stretch: both halves get about as much turning and length.
    pub fn middle(&self) -> f64 {
        let turns = || self.turns().map(f64::abs);
        let total = turns().sum::<f64>() + f64::MIN_POSITIVE;
        // Turning counts for a little more, so that a hook is cut off close.
        const TURNING: f64 = 0.55;
        let mut from = 0.0;
        let mut left = 0.5;
        for (to, turn) in SHARES.into_iter().chain([1.0]).zip(turns()) {
            let weight = TURNING * turn / total + (1.0 - TURNING) * (to - from);
            if weight >= left {
                return from + (to - from) * left / weight;
            }
            left -= weight;
            from = to;
        }
        0.5
    }
}
