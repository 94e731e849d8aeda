//! The parts of diagrams end, start and keep clear where they say.

mod labels;
mod plots;
mod routes;
mod variations;

use osculate::diagram::{
    Arrow, Arrowhead, Brace, Connector, Hatching, Legs, SelfLoop, Target, slide, tile,
};
use osculate::{ErrorKind, FillRule, Line, NormPath, Param, Point, Position, Stroke, Vec2};
use serde::{Deserialize, Serialize};

use self::labels::{Framed, Labelled, Placed};
use self::plots::{Graduated, Windowed};
use self::routes::{Detour, Maze};
use self::variations::{Rerouted, Ruled, Varied};
use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::FillRuleForm;
use super::oracle::*;

cases!(Arrows: 1, Connect: 1, Decorate: 1, Hatch: 1, Gaps: 1, Place: 1, Beside: 1, Framed: 1, Placed: 1, Varied: 1, Rerouted: 1, Ruled: 1, Labelled: 1, Maze: 1, Detour: 1, Windowed: 1, Graduated: 1);

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Shape {
    Bent,
    Barbed,
    Triangle,
    Open,
    Swept,
    Diamond,
    Dot,
    Bar,
}

impl Shape {
    fn of_size(self, size: f64) -> Arrowhead {
        match self {
            Self::Bent => Arrowhead::bent(size),
            Self::Barbed => Arrowhead::barbed(size),
            Self::Triangle => Arrowhead::triangle(size),
            Self::Open => Arrowhead::open(size),
            Self::Swept => Arrowhead::swept(size),
            Self::Diamond => Arrowhead::diamond(size),
            Self::Dot => Arrowhead::dot(size),
            Self::Bar => Arrowhead::bar(size),
        }
    }
}

#[derive(Serialize, Deserialize)]
enum Head {
    Custom { shape: NormPath, shaft_end: f64 },
    Tuned { size: f64, angle: f64, constriction: f64 },
    Plain { shape: Shape, size: f64 },
}

impl Head {
    fn generate(input: &mut Input<'_>, size: f64) -> Self {
        use Shape::*;
        match input.below(10) {
            0 => Self::Custom { shape: input.any(), shaft_end: input.maybe_length(size) },
            1 => Self::Tuned {
                size: input.maybe_length(size),
                angle: input.angle(),
                constriction: input.share(),
            },
            _ => Self::Plain {
                shape: input.pick(&[Bent, Barbed, Triangle, Open, Swept, Diamond, Dot, Bar]),
                size: input.maybe_length(size),
            },
        }
    }

    fn build(&self) -> Arrowhead {
        match *self {
            Self::Custom { ref shape, shaft_end } => Arrowhead::custom(shape.clone(), shaft_end),
            Self::Tuned { size, angle, constriction } => {
                Arrowhead::bent(size).angle(angle).constriction(constriction)
            }
            Self::Plain { shape, size } => shape.of_size(size),
        }
    }

    fn judge(&self, given: Given) -> Given {
        match *self {
            Self::Custom { ref shape, shaft_end } => given
                .signed_length(shaft_end)
                .ordinary_if(!shape.is_empty())
                .length(Scale::of(shape).magnitude),
            Self::Tuned { size, angle, .. } => {
                given.length(size).valid_if((0.01..=3.0).contains(&angle))
            }
            Self::Plain { size, .. } => given.length(size),
        }
    }
}

/// An arrow with a head at each end and one on the way.
#[derive(Serialize, Deserialize)]
pub struct ArrowStyle {
    start: Head,
    middle: Head,
    end: Head,
    pub pen: Stroke,
    middle_at: f64,
}

impl ArrowStyle {
    pub fn generate(input: &mut Input<'_>, size: f64) -> Self {
        Self {
            start: Head::generate(input, size),
            middle: Head::generate(input, size),
            end: Head::generate(input, size),
            pen: input.stroke(0.1 * size),
            middle_at: input.share(),
        }
    }

    pub fn build(&self) -> Arrow {
        Arrow::new(self.pen.clone())
            .start(self.start.build())
            .at(Position::Fraction(self.middle_at), self.middle.build())
            .end(self.end.build())
    }

    /// `given`, with the style among the arguments.
    pub fn judge(&self, given: Given) -> Given {
        [&self.start, &self.middle, &self.end]
            .into_iter()
            .fold(given.pen(&self.pen), |given, head| head.judge(given))
    }
}

/// Any arrow on any path, and one head on a line.
#[derive(Serialize, Deserialize)]
pub struct Arrows {
    path: NormPath,
    style: ArrowStyle,
    size: f64,
    shape: Shape,
    pen: Stroke,
}

impl Check for Arrows {
    fn generate(input: &mut Input<'_>) -> Self {
        use Shape::*;
        let path = input.path();
        Self {
            style: ArrowStyle::generate(input, Scale::of(&path).size),
            size: input.length(4.0),
            shape: input.pick(&[Bent, Barbed, Open, Swept, Dot, Bar]),
            pen: input.stroke(0.2),
            path,
        }
    }

    fn check(&self) {
        let Self { path, style, pen, .. } = self;
        let given = style.judge(Given::path(path));
        if let Some(parts) = given.answer(style.build().along(path)) {
            assert_lies_on(&parts.shaft, path, Scale::of(path).slack(1e-9));
            assert_valid(&parts.heads);
            assert!(!given.is_ordinary() || !has_direction(path) || !parts.heads.is_empty());
        }
        // On a line, the ink of any head reaches exactly to the end.
        let line = NormPath::line((0.0, 0.0), (10.0, 0.0)).unwrap();
        let arrow = Arrow::new(pen.clone()).end(self.shape.of_size(self.size));
        let given = Given::size(1.0).pen(pen);
        if let Some(parts) = given.answer(arrow.along(&line))
            && pen.width < 1.0
        {
            assert_close(
                parts.heads.stroke_bbox(&parts.head_stroke).unwrap().unwrap().x1,
                10.0,
                1e-9,
            );
            let shaft = given.answer(parts.shaft.stroke_bbox(&parts.shaft_stroke)).flatten();
            assert!(shaft.is_none_or(|ink| ink.x1 <= 10.0 + 1e-9));
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Route {
    Straight,
    ArcByAngle(f64),
    ArcByBulge(f64),
    Curve { leaving: f64, arriving: f64, looseness: f64 },
    TwoLines { leaving: f64, arriving: f64 },
    Via([Point; 2]),
    RightAngled { is_level_first: bool, is_step: bool, radius: f64 },
}

impl Route {
    fn build(self) -> Connector {
        match self {
            Self::Straight => Connector::straight(),
            Self::ArcByAngle(angle) => Connector::arc_by_angle(angle),
            Self::ArcByBulge(bulge) => Connector::arc_by_bulge(bulge),
            Self::Curve { leaving, arriving, looseness } => {
                Connector::curve(leaving, arriving).looseness(looseness)
            }
            Self::TwoLines { leaving, arriving } => Connector::two_lines(leaving, arriving),
            Self::Via(points) => Connector::via(points),
            Self::RightAngled { is_level_first, is_step, radius } => {
                let legs = match (is_level_first, is_step) {
                    (true, false) => Legs::HorizontalVertical,
                    (false, false) => Legs::VerticalHorizontal,
                    (true, true) => Legs::HorizontalStep,
                    (false, true) => Legs::VerticalStep,
                };
                Connector::right_angled(legs).rounded(radius)
            }
        }
    }

    fn judge(self, given: Given) -> Given {
        match self {
            Self::ArcByAngle(angle) => given.number(angle),
            Self::Curve { looseness, .. } => given.number(looseness).valid_if(looseness >= 0.0),
            Self::RightAngled { radius, .. } => given.length(radius),
            _ => given,
        }
    }
}

/// A connector between two shapes, and a loop on the first.
#[derive(Serialize, Deserialize)]
pub struct Connect {
    from: NormPath,
    to: NormPath,
    gap: f64,
    loop_direction: Vec2,
    loop_size: f64,
    loop_spread: f64,
    route: Route,
}

impl Check for Connect {
    fn generate(input: &mut Input<'_>) -> Self {
        let from = input.path();
        let to = input.partner(&from);
        let size = Scale::of_both(&from, &to).size;
        let [leaving, arriving] = [input.angle(), input.angle()];
        let legs = input.below(4);
        let routes = [
            Route::Straight,
            Route::ArcByAngle(input.or_hostile(0.9 * leaving)),
            Route::ArcByBulge(leaving),
            Route::Curve { leaving, arriving, looseness: input.maybe_length(1.0) },
            Route::TwoLines { leaving, arriving },
            Route::Via([input.point_near(&from), input.point_near(&to)]),
            Route::RightAngled {
                is_level_first: legs.is_multiple_of(2),
                is_step: legs >= 2,
                radius: input.maybe_length(size),
            },
        ];
        Self {
            from,
            to,
            gap: input.maybe_length(0.1 * size),
            loop_direction: input.direction(),
            loop_size: input.maybe_length(size),
            loop_spread: leaving.abs(),
            route: input.pick(&routes),
        }
    }

    fn check(&self) {
        let &Self { ref from, ref to, gap: clearance, route, .. } = self;
        let ring = SelfLoop::new(self.loop_direction, self.loop_size)
            .spread(self.loop_spread)
            .gap(clearance);
        let given = Given::path(from).length(clearance).length(self.loop_size);
        if let Some(ring) = given.answer(ring.around(from)) {
            assert_valid(&ring);
            if given.is_ordinary() && clearance < self.loop_size {
                let reach =
                    ring.segments().map(|part| distance(from, part.end())).fold(0.0, f64::max);
                let slack = Scale::of_both(from, &ring).slack(1e-8) + 2e-5 * self.loop_size;
                assert!(reach >= self.loop_size - slack, "{ring} reaches only {reach:e}");
                assert_clear(&ring, from, clearance);
            }
        }

        let edge = route.build().gap(clearance).between(from, to);
        if let (Route::TwoLines { .. }, Err(error)) = (route, &edge)
            && error.kind() == ErrorKind::NoSolution
        {
            return;
        }
        let given = route.judge(Given::paths(from, to).length(clearance));
        let Some(edge) = given.answer(edge) else { return };
        assert_valid(&edge);
        if !given.is_ordinary() {
            return;
        }
        let slack = Scale::of(&NormPath::concat([from, to, &edge])).slack(1e-8);
        let Some((start, end)) = edge.start().zip(edge.end()) else {
            // The middle of an open line can be a whole diagonal of its box from its ends.
            let room = |shape: &NormPath| {
                let reaches = samples(shape, 16).into_iter().map(|point| gap(center(shape), point));
                clearance + reaches.fold(Scale::of(shape).size, f64::max)
            };
            return assert!(
                gap(center(from), center(to)) <= room(from) + room(to) + slack,
                "nothing is left"
            );
        };
        // A route that passes all its points may cross a shape on the way.
        let is_led_across = matches!(route, Route::Via(points) if points.iter().all(|&point| {
            let is_cut_off = |shape: &NormPath| {
                distance(shape, point) <= clearance + slack || shape.is_closed() && shape.winding(point) != 0
            };
            distance(&edge, point) <= slack || is_cut_off(from) || is_cut_off(to)
        }));
        for (shape, end) in [(from, start), (to, end)] {
            if !is_led_across {
                assert_clear(&edge, shape, clearance);
            }
            // A route that never comes near the outline runs to the centre.
            if gap(end, center(shape)) > slack {
                assert_close(distance(shape, end), clearance, slack);
            }
        }
    }
}

/// What a connector aims at: the middle of one line with two ends, or else the centre of the box.
fn center(shape: &NormPath) -> Point {
    let subpaths: Vec<_> = shape.subpaths().collect();
    let is_line = shape.start() != shape.end()
        && subpaths.iter().all(|subpath| !subpath.is_closed())
        && subpaths.windows(2).all(|pair| pair[0].end() == pair[1].start());
    match is_line {
        true => shape.measure().point_at(Position::MIDDLE).unwrap(),
        false => shape.bbox().unwrap().center(),
    }
}

#[track_caller]
fn assert_clear(route: &NormPath, shape: &NormPath, clearance: f64) {
    let least = route.proximity(shape).unwrap().unwrap().distance;
    let slack = Scale::of_both(route, shape).slack(1e-8);
    assert!(least >= clearance - slack, "{route} comes within {least:e}, not {clearance:e}");
}

/// A brace, ticks, marks and a curvature comb.
#[derive(Serialize, Deserialize)]
pub struct Decorate {
    path: NormPath,
    from: Point,
    to: Point,
    height: f64,
    weight: f64,
    middle: f64,
    params: Vec<Param>,
    teeth: usize,
    comb_scale: f64,
}

impl Check for Decorate {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            from: input.point_near(&path),
            to: input.point_near(&path),
            height: input.maybe_length(Scale::of(&path).size),
            weight: input.share(),
            middle: input.share(),
            params: input.params(&path, 4),
            teeth: input.below(5),
            comb_scale: input.maybe_length(1.0),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, from, to, height, ref params, .. } = self;
        let scale = Scale::of(path);
        let given = Given::path(path);
        let brace = Brace::new(from, to, height).weight(self.weight).middle(self.middle);
        let for_brace = given.signed_length(height).valid_if(from != to);
        if let Some((outline, tip)) =
            for_brace.answer(brace.outline()).zip(for_brace.answer(brace.tip()))
        {
            let slack = Scale::of(&outline).slack(1e-9) + scale.slack(0.0);
            assert!([from, to, tip].iter().all(|&point| distance(&outline, point) <= slack));
            assert_same_point(
                tip,
                from.lerp(to, self.middle) + normalized(to - from).turn_90() * height,
                slack,
            );
        }
        let ticks = path.ticks(params.iter().copied(), height, 0.0);
        if let Some(ticks) = given.signed_length(height).answer(ticks) {
            assert_eq!(ticks.subpaths().len(), params.len());
            for (tick, &param) in ticks.subpaths().zip(params) {
                assert_same_point(tick.start(), path.point_at(param).unwrap(), scale.slack(0.0));
                assert_close(tick.arclen(), height.abs(), Scale::of(&ticks).slack(1e-12));
            }
        }
        let mark = NormPath::line((0.0, 0.0), (1.0, 0.0)).unwrap();
        if let Some(marks) = given.answer(path.marks(params.iter().copied(), &mark)) {
            assert_eq!(marks.subpaths().len(), params.len());
            for (mark, &param) in marks.subpaths().zip(params) {
                let along =
                    path.frame_at(param).map_or(Vec2::new(1.0, 0.0), |frame| frame.tangent());
                assert_same_point(
                    mark.end(),
                    path.point_at(param).unwrap() + along,
                    scale.slack(0.0) + 1e-15,
                );
            }
        }
        let comb = path.curvature_comb(self.teeth, self.comb_scale, height);
        if let Some(comb) = given.number(self.comb_scale).length(height).answer(comb) {
            let slack = Scale::of_both(&comb, path).slack(1e-10);
            for tooth in comb.segments() {
                assert!(tooth.arclen() <= height + slack && distance(path, tooth.start()) <= slack);
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Hatch {
    path: NormPath,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
    spacing: f64,
    angle: f64,
    is_crossed: bool,
}

impl Check for Hatch {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            rule: input.rule(),
            spacing: input.maybe_length(4.0 * Scale::of(&path).size),
            angle: input.angle(),
            is_crossed: input.any(),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, rule, spacing, angle, is_crossed } = self;
        let scale = Scale::of(path);
        let region = path.closed();
        let hatching = Hatching::new(spacing).angle(angle).rule(rule);
        let given = Given::path(path).length(spacing);
        let lines = path.hatched(if is_crossed { hatching.crossed() } else { hatching });
        let Some(lines) = given.answer(lines) else { return };
        assert!(!lines.subpaths().any(|line| line.is_point()));
        for point in some_samples(&lines, 60) {
            assert!(path.contains(point, rule) || distance(&region, point) <= scale.slack(1e-6));
        }
        assert!(
            lines
                .segments()
                .take(20)
                .all(|line| distance(&region, line.end()) <= scale.slack(1e-6))
        );
        // Nothing is missing: wherever one of the lines runs through the fill, it is drawn.
        let across = Vec2::from_angle(angle).turn_90();
        for point in
            points_beside(&region, 0.05 * scale.size).into_iter().filter(|_| given.is_ordinary())
        {
            let offset = across.dot(point.to_vec2());
            let on_line = point + across * ((offset / spacing).round() * spacing - offset);
            if path.contains(on_line, rule) && distance(&region, on_line) > scale.slack(1e-6) {
                assert!(distance(&lines, on_line) <= scale.slack(1e-9), "no line at {on_line:?}");
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Gaps {
    path: NormPath,
    over: NormPath,
    length: f64,
    param: Option<Param>,
}

impl Check for Gaps {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            over: input.partner(&path),
            length: input.maybe_length(Scale::of(&path).size),
            param: input.param(&path),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, ref over, length, param } = self;
        let scale = Scale::of(path);
        let given = Given::path(path).length(length);
        if let Some(gapped) = given.answer(path.gapped_at(param, length)) {
            assert_lies_on(&gapped, path, scale.slack(1e-9));
            let removed = path.arclen() - gapped.arclen();
            let slack = 20.0 * scale.slack(1e-8);
            // An end may cut off half of the gap.
            let room = param.map_or(0.0, |param| path.subpath(param.subpath()).unwrap().arclen());
            assert!(
                (0.5 * length).min(room) - slack <= removed && removed <= length + slack,
                "{removed}"
            );
        }
        if let Some(under) = given.answer(path.gapped_under(over, length)) {
            assert_lies_on(&under, path, scale.slack(1e-9));
            if given.is_ordinary()
                && is_even(&NormPath::concat([path, over]))
                && has_direction(path)
            {
                assert!(under.intersections(over).unwrap().points.is_empty());
                for point in some_samples(path, 40) {
                    let is_kept = distance(&under, point) <= scale.slack(1e-9);
                    assert!(is_kept || distance(over, point) <= 1.1 * length, "{point:?} is lost");
                }
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Place {
    shape: NormPath,
    other: NormPath,
    direction: Vec2,
    point: Point,
    away: f64,
}

impl Check for Place {
    fn generate(input: &mut Input<'_>) -> Self {
        let shape = input.path();
        let other = input.partner(&shape);
        Self {
            direction: input.direction(),
            point: input.point_near(&other),
            away: input.maybe_length(Scale::of_both(&shape, &other).size),
            shape,
            other,
        }
    }

    fn check(&self) {
        let &Self { ref shape, ref other, direction, point, away } = self;
        let scale = Scale::of_both(shape, other);
        let spot = NormPath::point(point).unwrap();
        let slack =
            Scale::of(&NormPath::concat([shape, other, &spot])).slack(1e-8) + 1e-8 * away.abs();
        let given = Given::paths(shape, other).length(away);
        for (target, outline) in [(Target::Path(other), other), (point.into(), &spot)] {
            // They meet if their shadows along the way do.
            let shadow = |path: &NormPath| path.extent(direction.turn_90()).unwrap();
            let must_meet = shape.subpaths().any(|ours| {
                outline.subpaths().any(|theirs| {
                    let [ours, theirs] =
                        [ours, theirs].map(|each| shadow(&each.to_path()).unwrap());
                    (ours.min.distance - theirs.max.distance)
                        .max(theirs.min.distance - ours.max.distance)
                        < away - slack
                })
            });
            let moved =
                slide([shape], direction, target, away).and_then(|shift| shape.translated(shift));
            if let Some(moved) = given.ordinary_if(must_meet).answer(moved) {
                let least = moved.proximity(outline).unwrap().unwrap().distance;
                assert_close(least, away, slack + Scale::of(&moved).slack(0.0));
            }
        }
        let line = Line::new(point, point + direction.turn_90() * scale.size);
        let moved = slide([shape], direction, Target::Line(line), away)
            .and_then(|shift| shape.translated(shift));
        if let Some(moved) = given.answer(moved).filter(|_| scale.is_ordinary()) {
            let nearest = moved.extent(direction).unwrap().unwrap().min.point;
            assert_close((nearest - point).dot(normalized(direction)), away, slack);
        }
        let moved =
            tile([shape, other], direction, away).and_then(|shifts| other.translated(shifts[1]));
        if let Some(moved) = Given::paths(shape, other).signed_length(away).answer(moved)
            && let Some(first) = shape.extent(direction).unwrap()
            && let Some(second) = moved.extent(direction).unwrap()
        {
            assert_close(second.min.distance - first.max.distance, away, slack);
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Beside {
    path: NormPath,
    label: NormPath,
    clearance: f64,
    share: f64,
}

impl Check for Beside {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            label: input.partner(&path),
            clearance: input.maybe_signed_length(Scale::of(&path).size),
            share: input.share(),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, ref label, clearance, share } = self;
        let given = Given::path(path)
            .signed_length(clearance)
            .ordinary_if(has_direction(path) && Scale::of(label).is_ordinary());
        let Some(placed) = given.answer(label.beside(path, Position::Fraction(share), clearance))
        else {
            return;
        };
        let slack = Scale::of_both(&placed, path).slack(2e-4) + Scale::of(label).slack(0.0);
        assert!(placed.proximity(path).unwrap().unwrap().distance >= clearance.abs() - slack);
        if given.is_ordinary() {
            let hull = placed.convex_hull(0.1 * slack).unwrap();
            assert!(hull.proximity(path).unwrap().unwrap().distance <= clearance.abs() + slack);
        }
    }
}
