//! Hits lie on both paths, do not depend on the order of the operands, and explain every change of
//! winding number.

use osculate::intersect::{Contact, Intersections};
use osculate::kurbo::ParamCurve;
use osculate::{FillRule, NormPath, Param, Point, Segment, Vec2};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::{FillRuleForm, segment_form};
use super::oracle::*;

cases!(Segments: 1, Itself: 1, Straight: 1, Paths: 3);

/// The promised default tolerance.
fn default_tolerance(a: &NormPath, b: &NormPath) -> f64 {
    let smaller = Scale::of(a).size.min(Scale::of(b).size);
    (1e-11 * smaller).max(1e-14 * Scale::of_both(a, b).magnitude)
}

/// How far apart the two points of a hit may be: the tolerance for each, and rounding.
fn allowed(tolerance: f64, a: &NormPath, b: &NormPath) -> f64 {
    2.0 * tolerance + 32.0 * f64::EPSILON * Scale::of_both(a, b).magnitude + 1e-300
}

fn assert_on_both(found: &Intersections, a: &NormPath, b: &NormPath, tolerance: f64) {
    let slack = allowed(tolerance, a, b);
    let same = |ours: Param, theirs: Param| {
        assert_same_point(a.point_at(ours).unwrap(), b.point_at(theirs).unwrap(), slack)
    };
    assert!(found.points.is_sorted_by_key(|hit| hit.param));
    for hit in &found.points {
        assert_eq!(a.point_at(hit.param), Some(hit.point));
        same(hit.param, hit.other_param);
    }
    for overlap in &found.overlaps {
        same(overlap.from, overlap.other_from);
        same(overlap.to, overlap.other_to);
        assert_lies_on(
            &a.part(overlap.from, overlap.to).unwrap(),
            b,
            slack + 8.0 * tolerance + Scale::of_both(a, b).slack(0.0),
        );
    }
}

/// Nothing is missing: wherever two chords cross that are much longer than the curves stray from
/// them, and at a clear angle, something was found nearby.
fn assert_complete(found: &Intersections, a: &NormPath, b: &NormPath) {
    let [ours, theirs] = [a, b].map(chords);
    for (index, one) in ours.iter().enumerate() {
        // A path does not meet itself where one chord follows another.
        let others = if std::ptr::eq(a, b) { &theirs[index + 1..] } else { &theirs };
        for other in others.iter().filter(|other| one.parts(other) && other.parts(one)) {
            let is_near = |point: Point| {
                [one, other]
                    .iter()
                    .all(|chord| gap(point, chord.start) <= 2.0 * gap(chord.start, chord.end))
            };
            let is_shared = found.overlaps.iter().any(|overlap| {
                let part = a.part(overlap.from, overlap.to).unwrap();
                distance(&part, one.start) <= 2.0 * gap(one.start, one.end)
            });
            assert!(
                is_shared || found.points.iter().any(|hit| is_near(hit.point)),
                "nothing near {:?}",
                one.start
            );
        }
    }
}

/// A piece of a curve, which stays within `stray` of the line between its ends.
struct Chord {
    start: Point,
    end: Point,
    stray: f64,
}

impl Chord {
    /// Whether the ends of `other` lie clearly on opposite sides.
    fn parts(&self, other: &Self) -> bool {
        let along = self.end - self.start;
        let [from, to] = [other.start, other.end].map(|point| along.cross(point - self.start));
        from * to < 0.0
            && from.abs().min(to.abs()) > 4.0 * (self.stray + other.stray) * along.hypot()
    }
}

fn chords(path: &NormPath) -> Vec<Chord> {
    let margin = Scale::of(path).slack(1e-7);
    let cubic_steps = (1000 / path.segment_count().max(1)).clamp(2, 24);
    let of_segment = |segment: Segment| {
        let steps = if segment.is_line() { 1 } else { cubic_steps };
        (0..steps).map(move |step| {
            let piece = segment
                .to_cubic()
                .subsegment(step as f64 / steps as f64..(step + 1) as f64 / steps as f64);
            let even = |share: f64| piece.p0.lerp(piece.p3, share);
            let stray = gap(piece.p1, even(1.0 / 3.0)).max(gap(piece.p2, even(2.0 / 3.0)));
            Chord { start: piece.p0, end: piece.p3, stray: stray + margin }
        })
    };
    path.segments().flat_map(of_segment).collect()
}

#[derive(Serialize, Deserialize)]
pub struct Paths {
    a: NormPath,
    b: NormPath,
    tolerance: f64,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
}

impl Check for Paths {
    fn generate(input: &mut Input<'_>) -> Self {
        let a = input.maybe_long_path();
        let b = input.partner(&a);
        Self {
            tolerance: input.maybe_length(1e-3 * Scale::of_both(&a, &b).size),
            rule: input.rule(),
            a,
            b,
        }
    }

    fn check(&self) {
        let &Self { ref a, ref b, tolerance, rule } = self;
        let scale = Scale::of_both(a, b);
        let found = a.intersections(b).unwrap();
        let swapped = b.intersections(a).unwrap();
        assert_on_both(&found, a, b, default_tolerance(a, b));
        let given = Given::paths(a, b).tolerance(tolerance);
        if let Some(loose) = given.answer(a.intersections_within(b, tolerance)) {
            assert_on_both(&loose, a, b, tolerance);
            assert!(found.is_empty() || !loose.is_empty() || tolerance < scale.slack(2e-11));
        }
        assert_eq!(found.is_empty(), swapped.is_empty());
        if scale.is_ordinary() {
            assert_complete(&found, a, b);
        }
        if !is_even(&NormPath::concat([a, b])) {
            return;
        }
        assert_eq!(
            [found.points.len(), found.overlaps.len()],
            [swapped.points.len(), swapped.overlaps.len()]
        );
        for hit in &found.points {
            assert!(
                swapped.points.iter().any(|other| gap(other.point, hit.point) <= scale.slack(1e-4)
                    && other.contact == hit.contact)
            );
        }
        // Reversing changes the rounding, which may tip what lies right at the tolerance.
        let counts = |found: &Intersections| [found.points.len(), found.overlaps.len()];
        let shared_length = |path: &NormPath, found: &Intersections| -> f64 {
            found.overlaps.iter().map(|each| path.part(each.from, each.to).unwrap().arclen()).sum()
        };
        let is_alike = |path: &NormPath, other: Intersections| {
            let change = shared_length(path, &other) - shared_length(a, &found);
            counts(&other) == counts(&found) && change.abs() <= scale.slack(1e-3)
        };
        let is_settled =
            |share: f64| is_alike(a, a.intersections_within(b, share * scale.magnitude).unwrap());
        if is_settled(2e-13) && is_settled(1e-9) {
            let reversed = a.reversed();
            assert!(is_alike(&reversed, reversed.intersections(b).unwrap()));
        }
        let nearest = a.proximity(b).unwrap().map_or(f64::INFINITY, |nearest| nearest.distance);
        assert!(found.is_empty() || nearest <= scale.slack(3e-9));

        let region = b.closed();
        let (inside, outside) = (a.inside(b, rule).unwrap(), a.outside(b, rule).unwrap());
        assert_close(inside.arclen() + outside.arclen(), a.arclen(), scale.slack(1e-7));
        for (part, is_inside) in [(inside, true), (outside, false)] {
            let mut clear = some_samples(&part, 200)
                .into_iter()
                .filter(|&point| distance(&region, point) > scale.slack(1e-6));
            assert!(clear.all(|point| b.contains(point, rule) == is_inside));
        }
        assert_close(
            a.split_by(b).unwrap().iter().map(NormPath::arclen).sum(),
            a.arclen(),
            scale.slack(1e-7),
        );
        // Two closed curves cross an even number of times.
        if a.is_closed()
            && b.is_closed()
            && found.overlaps.is_empty()
            && counts(&a.intersections_within(b, scale.slack(1e-7)).unwrap()) == counts(&found)
        {
            assert_eq!(
                found.points.iter().filter(|hit| hit.contact == Contact::Crossing).count() % 2,
                0
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Segments {
    #[serde(with = "segment_form")]
    a: Segment,
    #[serde(with = "segment_form")]
    b: Segment,
}

impl Check for Segments {
    fn generate(input: &mut Input<'_>) -> Self {
        Self { a: input.segment(), b: input.segment() }
    }

    fn check(&self) {
        let &Self { a, b } = self;
        let found = a.intersections(&b).unwrap();
        let [first, second] = [a, b].map(NormPath::from);
        let scale = Scale::of_both(&first, &second);
        let loose = a.intersections_within(&b, scale.slack(1e-6)).unwrap();
        for (hit, tolerance) in found
            .points
            .iter()
            .map(|hit| (hit, default_tolerance(&first, &second)))
            .chain(loose.points.iter().map(|hit| (hit, scale.slack(1e-6))))
        {
            assert_same_point(
                a.point_at(hit.param).unwrap(),
                b.point_at(hit.other_param).unwrap(),
                allowed(tolerance, &first, &second),
            );
        }
        if is_even(&first) && is_even(&second) {
            let whole = first.intersections(&second).unwrap();
            assert_eq!(
                [found.points.len(), found.overlaps.len()],
                [whole.points.len(), whole.overlaps.len()]
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Itself {
    path: NormPath,
    tolerance: f64,
}

impl Check for Itself {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.maybe_long_path();
        Self { tolerance: input.maybe_length(1e-4 * Scale::of(&path).size), path }
    }

    fn check(&self) {
        let &Self { ref path, tolerance } = self;
        let scale = Scale::of(path);
        let found = path.self_intersections().unwrap();
        assert_on_both(&found, path, path, default_tolerance(path, path));
        assert!(found.points.iter().all(|hit| hit.param < hit.other_param));
        let given = Given::path(path).tolerance(tolerance);
        if let Some(loose) = given.answer(path.self_intersections_within(tolerance)) {
            assert_on_both(&loose, path, path, tolerance);
        }
        if scale.is_ordinary() {
            assert_complete(&found, path, path);
        }
        if is_even(path) {
            let same = path.intersections(path).unwrap();
            let shared: f64 = same
                .overlaps
                .iter()
                .map(|overlap| path.part(overlap.from, overlap.to).unwrap().arclen())
                .sum();
            assert!(
                shared >= path.arclen() - scale.slack(1e-7),
                "{shared} of {} is shared",
                path.arclen()
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Straight {
    path: NormPath,
    origin: Point,
    direction: Vec2,
}

impl Check for Straight {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.maybe_long_path();
        Self { origin: input.point_near(&path), direction: normalized(input.direction()), path }
    }

    fn check(&self) {
        let &Self { ref path, origin, direction } = self;
        let scale = Scale::of(path);
        let line = path.line_intersections(origin, direction).unwrap();
        let ray = path.ray_intersections(origin, direction).unwrap();
        for hit in line.points.iter().chain(&ray.points) {
            assert_same_point(hit.point, origin + direction * hit.other_param, scale.slack(1e-10));
        }
        assert!(ray.points.iter().all(|hit| hit.other_param >= 0.0));
        if path.is_closed()
            && is_even(path)
            && ray.overlaps.is_empty()
            && distance(path, origin) > scale.slack(1e-6)
        {
            let crossings =
                ray.points.iter().filter(|hit| hit.contact == Contact::Crossing).count();
            assert_eq!(crossings % 2 == 1, path.winding(origin) % 2 != 0);
        }
    }
}
