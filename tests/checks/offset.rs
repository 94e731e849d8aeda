//! Parallels and grown regions keep their distance from the path, and leave nothing out.

use std::ops::Range;

use osculate::stroke::Corner;
use osculate::{FillRule, NormPath, Point, Segment};
use serde::{Deserialize, Serialize};

use super::boolean::assert_tidy;
use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::oracle::*;

cases!(Parallel: 2, Untrimmed: 1, Inflate: 2);

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Corners {
    Round,
    Bevel,
    Miter(f64),
    ClippedMiter(f64),
}

impl Corners {
    fn generate(input: &mut Input<'_>) -> Self {
        use Corners::*;
        input.pick(&[Round, Round, Round, Round, Bevel, Miter(2.0), Miter(4.0), ClippedMiter(1.5)])
    }

    fn option(self) -> Corner {
        match self {
            Self::Round => Corner::Round,
            Self::Bevel => Corner::Bevel,
            Self::Miter(limit) => Corner::Miter { limit },
            Self::ClippedMiter(limit) => Corner::ClippedMiter { limit },
        }
    }

    /// How many distances from the path a corner may come, and how many it may go.
    fn reach(self) -> [f64; 2] {
        match self {
            Self::Round => [1.0, 1.0],
            Self::Bevel => [0.0, 1.0],
            Self::Miter(limit) => [1.0, limit],
            Self::ClippedMiter(limit) => [1.0, limit.hypot(1.0)],
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Parallel {
    /// One subpath, or none.
    path: NormPath,
    away: f64,
    tolerance: f64,
    corners: Corners,
}

/// The exact offset at `t`.
fn beside(segment: &Segment, t: f64, away: f64) -> Option<Point> {
    segment.frame_at(t).map(|frame| frame.point() + frame.normal() * away)
}

impl Parallel {
    fn given(&self) -> Given {
        Given::path(&self.path).signed_length(self.away).tolerance(self.tolerance)
    }

    fn slack(&self) -> f64 {
        self.tolerance + Scale::of(&self.path).slack(1e-9)
    }
}

impl Check for Parallel {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path().subpath(0).map(|subpath| subpath.to_path()).unwrap_or_default();
        let away = input.maybe_signed_length(Scale::of(&path).size);
        let fineness = input.pick(&[2e-2, 2e-2, 1e-4]);
        let tolerance = input.maybe_length(fineness * away.abs());
        Self { path, away, tolerance, corners: Corners::generate(input) }
    }

    fn check(&self) {
        let &Self { ref path, away, tolerance, corners } = self;
        let found = path.parallel_with(away, corners.option(), tolerance);
        let Some(parallel) = self.given().answer(found) else { return };
        assert_valid(&parallel);
        if !self.given().is_ordinary() {
            return;
        }
        let slack = self.slack();
        let [nearest, furthest] = corners.reach().map(|times| times * away.abs());
        for gap in some_samples(&parallel, 60).into_iter().map(|point| distance(path, point)) {
            assert!(nearest - slack <= gap && gap <= furthest + slack, "{gap} for {away}");
        }
        // Nothing is missing: a point of the exact offset with room on both sides is on the result,
        // unless a miter covers it or another offset faces it within the tolerance.
        let is_under_miter = |point: Point| {
            furthest > away.abs()
                && path.segments().any(|each| gap(each.start(), point) <= furthest + slack)
        };
        let rounding = Scale::of(path).slack(0.0) / 100.0;
        let is_clear = |segment: &Segment, t: f64| {
            let has_room = |more: f64| {
                let point = beside(segment, t, away + more.copysign(away));
                point.is_some_and(|point| distance(path, point) >= away.abs() + more - rounding)
            };
            has_room(0.0) && has_room(tolerance)
        };
        for segment in path.segments() {
            for t in [0.13, 0.41, 0.77] {
                let [Some(before), Some(point), Some(after)] =
                    [t - 0.02, t, t + 0.02].map(|t| beside(&segment, t, away))
                else {
                    continue;
                };
                if gap(before, after) > 2.0 * tolerance
                    && [t - 0.02, t, t + 0.02].iter().all(|&t| is_clear(&segment, t))
                    && !is_under_miter(point)
                {
                    assert!(
                        distance(&parallel, point) <= slack,
                        "nothing beside {t} of {segment:?}"
                    );
                }
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Untrimmed {
    of: Parallel,
}

impl Check for Untrimmed {
    fn generate(input: &mut Input<'_>) -> Self {
        Self { of: Parallel::generate(input) }
    }

    fn check(&self) {
        let Parallel { ref path, away, tolerance, corners } = self.of;
        let found = path.untrimmed_parallel(away, corners.option(), tolerance);
        let Some(parallel) = self.of.given().answer(found) else { return };
        assert_valid(&parallel);
        if !self.of.given().is_ordinary() {
            return;
        }
        assert_eq!((parallel.subpaths().len(), parallel.is_closed()), (1, path.is_closed()));
        assert_lies_on(&parallel, path, corners.reach()[1] * away.abs() + self.of.slack());
        for segment in path.segments() {
            for point in (0..=40).filter_map(|step| beside(&segment, f64::from(step) / 40.0, away))
            {
                assert!(distance(&parallel, point) <= self.of.slack(), "nothing at {point:?}");
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Inflate {
    path: NormPath,
    away: f64,
    tolerance: f64,
    corners: Corners,
    probes: Vec<Point>,
}

/// Whether a point that the path fills, or else one that it does not, lies just beside an edge within
/// `reach` of `center`. Only the path's own winding numbers are asked.
fn has_sliver(path: &NormPath, center: Point, reach: f64, is_filled: bool) -> bool {
    let size = Scale::of(path).size;
    let both_ways = |halvings: Range<i32>| {
        halvings.flat_map(|count| [1.0, -1.0].map(|sign| sign / 2f64.powi(count)))
    };
    let is_beside = |segment: Segment| {
        let foot = NormPath::from(segment).nearest(center).map_or(0.0, |foot| foot.param.t());
        // A sliver may end in a tip, so its edge is also tried a little way along.
        let places = both_ways(1..32).map(|step| foot + step);
        let near =
            places.filter(|&t| segment.point_at(t).is_some_and(|at| gap(at, center) <= reach));
        near.flat_map(|t| {
            both_ways(28..48).filter_map(move |aside| beside(&segment, t, aside * size))
        })
        .any(|probe| path.contains(probe, FillRule::NonZero) == is_filled)
    };
    path.closed().segments().any(is_beside)
}

impl Check for Inflate {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let away = input.maybe_signed_length(0.5 * Scale::of(&path).size);
        Self {
            away,
            tolerance: input.maybe_length(0.02 * away.abs()),
            corners: Corners::generate(input),
            probes: input.points_near(&path, 24),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, away, tolerance, corners, .. } = self;
        let given = Given::path(path).signed_length(away).tolerance(tolerance);
        let found = path.inflated_with(away, corners.option(), tolerance);
        let Some(inflated) = given.answer(found) else { return };
        assert_valid(&inflated);
        if !given.is_ordinary() {
            return;
        }
        assert_tidy(&inflated, Scale::of_both(path, &inflated));
        let region = path.without_overlaps(FillRule::NonZero).unwrap();
        let slack = tolerance + Scale::of(path).slack(1e-7);
        let [nearest, furthest] = corners.reach().map(|times| times * away.abs());
        let near_edge =
            [0.9, 1.1].into_iter().flat_map(|share| points_beside(&region, share * away));
        let near_result = points_beside(&inflated, 1.1 * slack);
        // A part that is too thin for the region may grow all the same, since it is there.
        let is_thin = |part: NormPath| {
            part.signed_area().abs() <= Scale::of(path).slack(1e-8) * part.arclen()
        };
        let may_hide_parts = !is_even(path) || path.subpaths().any(|each| is_thin(each.to_path()));
        let edges = if may_hide_parts { &path.closed() } else { &region };
        for point in self.probes.iter().copied().chain(near_edge).chain(near_result) {
            let was_inside = region.contains(point, FillRule::NonZero);
            let depth = distance(&region, point);
            let is_on_kept_side = was_inside == (away > 0.0) && depth > slack;
            let expected = if is_on_kept_side || distance(edges, point) > furthest + slack {
                was_inside
            } else if depth < nearest - slack {
                away > 0.0
            } else {
                continue;
            };
            let winding = inflated.winding(point);
            // So may a sliver that only a fine tolerance sees.
            let is_by_sliver = || {
                winding == i32::from(away > 0.0)
                    && has_sliver(path, point, furthest + slack, away > 0.0)
            };
            assert!(winding == i32::from(expected) || is_by_sliver(), "{winding} at {point:?}");
        }
    }
}
