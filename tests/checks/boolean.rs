//! Regions against the winding numbers of sample points.

use std::collections::HashMap;

use osculate::boolean::{Faces, Operation, Piece};
use osculate::intersect::Contact;
use osculate::{FillRule, NormPath, Point, Segment, Subpath, Vec2};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::FillRuleForm;
use super::oracle::*;

cases!(Combine: 5, UnionAll: 1, Pieces: 1, Enclosed: 1, Leaky: 1);

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Method {
    Union,
    Intersection,
    Difference,
    Xor,
    XorByRule,
    WithoutOverlaps,
}

#[derive(Serialize, Deserialize)]
pub struct Combine {
    a: NormPath,
    b: NormPath,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
    method: Method,
    probes: Vec<Point>,
}

impl Check for Combine {
    fn generate(input: &mut Input<'_>) -> Self {
        use Method::*;
        let a = input.maybe_long_path();
        let b = input.partner(&a);
        Self {
            rule: input.rule(),
            method: input.pick(&[Union, Intersection, Difference, Xor, XorByRule, WithoutOverlaps]),
            probes: input.points_near(&NormPath::concat([&a, &b]), 24),
            a,
            b,
        }
    }

    fn check(&self) {
        let &Self { ref a, ref b, rule, .. } = self;
        let (result, rule, keeps): (_, _, fn(bool, bool) -> bool) = match self.method {
            Method::Union => (a.union(b), FillRule::NonZero, |a, b| a || b),
            Method::Intersection => (a.intersection(b), FillRule::NonZero, |a, b| a && b),
            Method::Difference => (a.difference(b), FillRule::NonZero, |a, b| a && !b),
            Method::Xor => (a.xor(b), FillRule::NonZero, |a, b| a != b),
            Method::XorByRule => (a.combined(b, Operation::Xor, rule), rule, |a, b| a != b),
            Method::WithoutOverlaps => (a.without_overlaps(rule), rule, |a, _| a),
        };
        let both = NormPath::concat([a, b]).closed();
        let Some(result) = Given::path(&both).answer(result) else { return };
        let is_kept = |point| keeps(a.contains(point, rule), b.contains(point, rule));
        assert_region(&result, &both, &self.probes, is_kept);
    }
}

/// `result` runs along `edges`, and winds once round just the points that are kept.
fn assert_region(
    result: &NormPath,
    edges: &NormPath,
    probes: &[Point],
    is_kept: impl Fn(Point) -> bool,
) {
    let slack = Scale::of(edges).slack(1e-7);
    assert_valid(result);
    assert_tidy(result, Scale::of(edges));
    assert_lies_on(result, edges, slack);
    for point in clear_probes(edges, probes) {
        assert_eq!(result.winding(point), i32::from(is_kept(point)), "at {point:?}");
    }
}

/// Those of `probes` that are clear of `edges`, and points beside these, which find the small faces.
fn clear_probes(edges: &NormPath, probes: &[Point]) -> Vec<Point> {
    let slack = Scale::of(edges).slack(1e-7);
    let beside = [2.0, 1e3].into_iter().flat_map(|times| points_beside(edges, times * slack));
    probes.iter().copied().chain(beside).filter(|&point| distance(edges, point) > slack).collect()
}

/// The contours are closed, pass no joint twice, have no joint within a line, and do not cross.
pub fn assert_tidy(result: &NormPath, scale: Scale) {
    assert!(result.is_empty() || result.is_closed());
    if !scale.is_ordinary() {
        return;
    }
    let bits = |point: Point| [point.x, point.y].map(|x| (x + 0.0).to_bits());
    let mut visits = HashMap::<_, Vec<usize>>::new();
    for (index, contour) in result.subpaths().enumerate() {
        contour
            .segments()
            .for_each(|each| visits.entry(bits(each.start())).or_default().push(index));
    }
    for contour in result.subpaths() {
        for (before, after) in contour.segments().zip(contour.segments().cycle().skip(1)) {
            let contours = &visits[&bits(after.start())];
            assert!(
                contours.is_sorted_by(|a, b| a < b),
                "a contour passes {:?} twice",
                after.start()
            );
            let [u, v] =
                [before, after].map(|each: Segment| (each.end() - each.start()) / scale.size);
            let is_straight = u.dot(v) > 0.0 && u.cross(v).abs() <= 1e-15 * (u + v).hypot2();
            let is_needless =
                before.is_line() && after.is_line() && is_straight && contours.len() == 1;
            assert!(!is_needless, "a joint within a line at {:?}", after.start());
        }
    }
    // Where contours cross, the four sides of the crossing have three winding numbers.
    let slack = scale.slack(1e-7);
    let hits = result.self_intersections().unwrap().points;
    for hit in hits.iter().filter(|hit| hit.contact == Contact::Crossing).take(20) {
        let [u, v] = [hit.param, hit.other_param].map(|at| result.frame_at(at).unwrap().tangent());
        let steps = [u + v, u - v, v - u, -u - v].map(|way| way * (1e3 * slack));
        for point in steps.map(|step| hit.point + step) {
            let is_once = (0..=1).contains(&result.winding(point));
            assert!(
                is_once || distance(result, point) <= slack,
                "contours cross at {:?}",
                hit.point
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct UnionAll {
    paths: Vec<NormPath>,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
    probes: Vec<Point>,
}

fn some_paths(input: &mut Input<'_>) -> Vec<NormPath> {
    let first = input.path();
    let mut paths: Vec<_> = (0..input.below(4)).map(|_| input.partner(&first)).collect();
    // Now and then a heap of copies, which is united in a cascade.
    if input.below(8) == 7 && first.segment_count() <= 8 {
        let step = Scale::of(&first).size * input.pick(&[0.125, 0.0371]);
        let copy =
            |_| first.translated(Vec2::new(input.below(5) as f64, input.share()) * step).ok();
        paths = (0..36).filter_map(copy).collect();
    }
    paths.push(first);
    paths
}

impl Check for UnionAll {
    fn generate(input: &mut Input<'_>) -> Self {
        let paths = some_paths(input);
        Self { rule: input.rule(), probes: input.points_near(&NormPath::concat(&paths), 24), paths }
    }

    fn check(&self) {
        let &Self { ref paths, rule, ref probes } = self;
        let all = NormPath::concat(paths).closed();
        let Some(union) = Given::path(&all).answer(NormPath::union_all(paths, rule)) else {
            return;
        };
        assert_region(&union, &all, probes, |point| {
            paths.iter().any(|path| path.contains(point, rule))
        });
    }
}

/// The outer contour winds once round all that the piece does, and each hole takes some of that away.
fn assert_piece(piece: &Piece, scale: Scale, probes: &[Point]) {
    assert_valid(piece.path());
    assert_tidy(piece.path(), scale);
    let outer = piece.outer().to_path();
    let holes: NormPath = piece.holes().map(|hole| hole.to_path()).collect();
    for &point in probes {
        let windings = [outer.winding(point), holes.winding(point)];
        assert!(matches!(windings, [0, 0] | [1, 0] | [1, -1]), "{windings:?} at {point:?}");
    }
}

#[derive(Serialize, Deserialize)]
pub struct Pieces {
    path: NormPath,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
    probes: Vec<Point>,
}

impl Check for Pieces {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = NormPath::concat(some_paths(input));
        Self { rule: input.rule(), probes: input.points_near(&path, 24), path }
    }

    fn check(&self) {
        let &Self { ref path, rule, ref probes } = self;
        let Some(pieces) = Given::path(path).answer(path.pieces(rule)) else { return };
        let probes = clear_probes(&path.closed(), probes);
        pieces.iter().take(40).for_each(|piece| assert_piece(piece, Scale::of(path), &probes));
        for point in probes {
            let windings = pieces.iter().map(|piece| piece.path().winding(point).abs());
            assert_eq!(
                windings.sum::<i32>(),
                i32::from(path.contains(point, rule)),
                "at {point:?}"
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Enclosed {
    curves: Vec<NormPath>,
    probes: Vec<Point>,
}

impl Check for Enclosed {
    fn generate(input: &mut Input<'_>) -> Self {
        let curves = some_paths(input);
        Self { probes: input.points_near(&NormPath::concat(&curves), 16), curves }
    }

    fn check(&self) {
        let all = NormPath::concat(&self.curves);
        let Some(faces) = Given::path(&all).answer(Faces::new(&self.curves)) else { return };
        let scale = Scale::of(&all);
        let probes = clear_probes(&all, &self.probes);
        for face in faces.iter().take(40) {
            assert_piece(face, scale, &probes);
            assert_lies_on(face.path(), &all, scale.slack(1e-7));
        }
        let rings = all.subpaths().filter(|subpath| subpath.is_closed()).map(|ring| ring.to_path());
        let rings: Vec<NormPath> = rings.collect();
        let windings =
            |point: Point| rings.iter().map(|ring| ring.winding(point)).collect::<Vec<_>>();
        for (index, &point) in probes.iter().enumerate() {
            let holders: Vec<_> =
                faces.iter().filter(|face| face.path().winding(point) != 0).collect();
            assert_eq!(holders, Vec::from_iter(faces.containing(point)), "at {point:?}");
            assert!(!holders.is_empty() || windings(point).iter().all(|&winding| winding == 0));
            // No ring parts two points of one face, and two that see each other are in one.
            let other = probes[(index + 1) % probes.len()];
            if faces.containing(other) == faces.containing(point) {
                assert_eq!(windings(point), windings(other), "at {point:?} and {other:?}");
            } else if scale.is_ordinary() {
                let sight = NormPath::line(point, other).unwrap();
                let is_blocked =
                    !all.intersections_within(&sight, scale.slack(1e-8)).unwrap().is_empty();
                assert!(is_blocked, "nothing parts {point:?} from {other:?}");
            }
        }
    }
}

/// Subpaths that stop short of closing by less than the tolerance.
#[derive(Serialize, Deserialize)]
pub struct Leaky {
    curves: NormPath,
    tolerance: f64,
    probes: Vec<Point>,
}

impl Check for Leaky {
    fn generate(input: &mut Input<'_>) -> Self {
        let curves = input.path();
        let tolerance = input.maybe_length(1e-5 * Scale::of(&curves).size);
        Self { tolerance, probes: input.points_near(&curves, 16), curves }
    }

    fn check(&self) {
        let &Self { ref curves, tolerance, ref probes } = self;
        let rings = curves.closed();
        let opened = |ring: Subpath<'_>| ring.to_path().shortened(0.0, 0.9 * tolerance);
        let leaky = rings.subpaths().map(opened).collect::<Result<NormPath, _>>();
        let given = Given::path(curves).tolerance(tolerance);
        let Some(faces) = given.answer(Faces::new_within(leaky.as_ref().ok(), tolerance)) else {
            return;
        };
        let slack = tolerance + Scale::of(curves).slack(1e-7);
        for face in faces.iter().take(40) {
            assert_valid(face.path());
            assert_lies_on(face.path(), &rings, slack);
        }
        // The face of a point this deep is no sliver, however long its outline is.
        let depth = (tolerance * rings.arclen()).sqrt() + slack;
        for &point in probes.iter().filter(|&&point| distance(&rings, point) > depth) {
            let is_enclosed = rings.subpaths().any(|ring| ring.to_path().winding(point) != 0);
            let has_leaked = is_enclosed && faces.containing(point).is_none();
            assert!(!(has_leaked && given.is_ordinary()), "no face at {point:?}");
        }
    }
}
