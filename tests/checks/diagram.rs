//! The parts of diagrams end, start and keep clear where they say.

use osculate::diagram::{
    Arrow, Arrowhead, Brace, Connector, Hatching, Legs, SelfLoop, Target, slide, tile,
};
use osculate::{Line, NormPath, Position};

use super::input::{Input, shown};
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let (choice, path) = (input.below(7), input.any());
    [arrow, connect, decorate, hatch, gaps, place, beside][choice](&mut input, &path);
}

pub fn arrow_style(input: &mut Input<'_>, size: f64) -> Arrow {
    let kinds = [
        Arrowhead::bent,
        Arrowhead::barbed,
        Arrowhead::triangle,
        Arrowhead::open,
        Arrowhead::swept,
        Arrowhead::diamond,
        Arrowhead::dot,
        Arrowhead::bar,
    ];
    let mut head = || match input.below(10) {
        0 => Arrowhead::custom(input.any(), input.maybe_length(size)),
        1 => Arrowhead::bent(input.maybe_length(size))
            .angle(input.angle())
            .constriction(input.share()),
        _ => input.pick(&kinds)(input.maybe_length(size)),
    };
    let (start, middle, end) = (head(), head(), head());
    Arrow::new(input.stroke(0.1 * size))
        .start(start)
        .at(Position::Fraction(input.share()), middle)
        .end(end)
}

fn arrow(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    if let Ok(parts) = arrow_style(input, scale.size).along(path) {
        assert_lies_on(&parts.shaft, path, scale.slack(1e-9));
        assert_valid(&parts.heads);
    }
    // On a line, the ink of any head reaches exactly to the end.
    let (line, size) = (NormPath::line((0.0, 0.0), (10.0, 0.0)).unwrap(), input.length(4.0));
    let head = input.pick(&[
        Arrowhead::bent,
        Arrowhead::barbed,
        Arrowhead::open,
        Arrowhead::swept,
        Arrowhead::dot,
        Arrowhead::bar,
    ])(size);
    if let Ok(parts) = Arrow::new(input.stroke(0.2)).end(head).along(&line)
        && parts.head_stroke.width < 1.0
    {
        assert_close(parts.heads.stroke_bbox(&parts.head_stroke).unwrap().unwrap().x1, 10.0, 1e-9);
        assert!(
            parts
                .shaft
                .stroke_bbox(&parts.shaft_stroke)
                .ok()
                .flatten()
                .is_none_or(|ink| ink.x1 <= 10.0 + 1e-9)
        );
    }
}

fn connect(input: &mut Input<'_>, from: &NormPath) {
    let to = &input.partner(from);
    let (scale, first, second) = (Scale::of_both(from, to), input.angle(), input.angle());
    let legs = input.pick(&[
        Legs::HorizontalVertical,
        Legs::VerticalHorizontal,
        Legs::HorizontalStep,
        Legs::VerticalStep,
    ]);
    let routes = [
        Connector::straight(),
        Connector::arc_by_angle(input.or_hostile(0.9 * first)),
        Connector::arc_by_bulge(first),
        Connector::curve(first, second).looseness(input.maybe_length(1.0)),
        Connector::two_lines(first, second),
        Connector::via([input.point_near(from), input.point_near(to)]),
        Connector::right_angled(legs).rounded(input.maybe_length(scale.size)),
    ];
    let gap = input.maybe_length(0.1 * scale.size);
    let ring = SelfLoop::new(input.direction(), input.maybe_length(scale.size))
        .spread(first.abs())
        .gap(gap)
        .around(from);
    ring.iter().for_each(assert_valid);
    let Ok(edge) = shown(input.pick(&routes).gap(gap)).between(from, to).map(shown) else { return };
    assert_valid(&edge);
    let missable = 0.002 * Scale::of_both(&edge, &NormPath::concat([from, to])).size * 20.0;
    for point in some_samples(&edge, 20).into_iter().filter(|_| scale.is_ordinary()) {
        assert!(
            distance(from, point).min(distance(to, point)) >= gap - missable - scale.slack(1e-8)
        );
    }
}

fn decorate(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    let (from, to, height) =
        (input.point_near(path), input.point_near(path), input.maybe_length(scale.size));
    let brace = Brace::new(from, to, height).weight(input.share()).middle(input.share());
    if let (Ok(outline), Ok(tip)) = (brace.outline(), brace.tip()) {
        assert!([from, to, tip].iter().all(|&point| distance(&outline, point)
            <= Scale::of(&outline).slack(1e-9) + scale.slack(0.0)));
    }
    let params: Vec<_> = (0..input.below(4)).filter_map(|_| input.param(path)).collect();
    if let Ok(ticks) = path.ticks(params.iter().copied(), height, 0.0) {
        for (tick, &param) in ticks.subpaths().zip(&params) {
            assert_same_point(tick.start(), path.point_at(param).unwrap(), scale.slack(0.0));
            assert_close(tick.arclen(), height.abs(), Scale::of(&ticks).slack(1e-12));
        }
    }
    let mark = NormPath::line((0.0, 0.0), (1.0, 0.0)).unwrap();
    if let Ok(marks) = path.marks(params.iter().copied(), &mark) {
        for (mark, frame) in marks.subpaths().zip(params.iter().map(|&param| path.frame_at(param)))
        {
            frame.inspect(|frame| {
                assert_same_point(
                    mark.end(),
                    frame.point() + frame.tangent(),
                    scale.slack(0.0) + 1e-15,
                )
            });
        }
    }
    if let Ok(comb) = path.curvature_comb(input.below(5), input.maybe_length(1.0), height) {
        assert!(
            comb.segments().all(|tooth| tooth.arclen() <= height + Scale::of(&comb).slack(1e-12))
        );
    }
}

fn hatch(input: &mut Input<'_>, path: &NormPath) {
    let (scale, rule, region) = (Scale::of(path), input.rule(), path.closed());
    let hatching =
        Hatching::new(input.maybe_length(4.0 * scale.size)).angle(input.angle()).rule(rule);
    let Ok(lines) = path.hatched(if input.any() { hatching.crossed() } else { hatching }) else {
        return;
    };
    assert!(!lines.subpaths().any(|line| line.is_point()));
    for point in some_samples(&lines, 60) {
        assert!(path.contains(point, rule) || distance(&region, point) <= scale.slack(1e-6));
    }
    assert!(
        lines.segments().take(20).all(|line| distance(&region, line.end()) <= scale.slack(1e-6))
    );
}

fn gaps(input: &mut Input<'_>, path: &NormPath) {
    let (scale, over) = (Scale::of(path), input.partner(path));
    let (length, param) = (input.maybe_length(scale.size), input.param(path));
    if let Ok(gapped) = path.gapped_at(param, length) {
        assert_lies_on(&gapped, path, scale.slack(1e-9));
        assert!(path.arclen() - gapped.arclen() <= length + 20.0 * scale.slack(1e-8));
    }
    if let Ok(under) = path.gapped_under(&over, length) {
        assert_lies_on(&under, path, scale.slack(1e-9));
        if is_even(&NormPath::concat([path, &over]))
            && length > 1e-4 * scale.size
            && path.segments().all(|s| s.arclen() > 0.0)
        {
            assert!(under.intersections(&over).unwrap().points.is_empty());
        }
    }
}

fn place(input: &mut Input<'_>, shape: &NormPath) {
    let (other, direction) = (input.partner(shape), input.direction());
    let (scale, point) = (Scale::of_both(shape, &other), input.point_near(&other));
    let away = input.maybe_length(scale.size);
    let scene = Scale::of(&NormPath::concat([shape, &other, &NormPath::point(point).unwrap()]));
    let slack = scene.slack(1e-8) + 1e-8 * away;
    for (target, outline) in
        [(Target::Path(&other), other.clone()), (point.into(), NormPath::point(point).unwrap())]
    {
        if let Ok(moved) =
            slide([shape], direction, target, away).and_then(|shift| shape.translated(shift))
        {
            assert_close(
                moved.proximity(&outline).unwrap().unwrap().distance,
                away,
                slack + Scale::of(&moved).slack(0.0),
            );
        }
    }
    let line = Line::new(point, point + direction.turn_90() * scale.size);
    if let Some(moved) = slide([shape], direction, Target::Line(line), away)
        .and_then(|shift| shape.translated(shift))
        .ok()
        .filter(|_| scale.is_ordinary())
    {
        assert_close(
            (moved.extent(direction).unwrap().unwrap().min.point - point)
                .dot(normalized(direction)),
            away,
            slack,
        );
    }
    if let Ok(moved) =
        tile([shape, &other], direction, away).and_then(|shifts| other.translated(shifts[1]))
        && let (Some(first), Some(second)) =
            (shape.extent(direction).unwrap(), moved.extent(direction).unwrap())
    {
        assert_close(
            second.min.distance - first.max.distance,
            away,
            slack.abs() + 1e-8 * away.abs() + scale.slack(1e-8),
        );
    }
}

fn beside(input: &mut Input<'_>, path: &NormPath) {
    let (label, scale) = (input.partner(path), Scale::of(path));
    let clearance = input.maybe_length(scale.size) * input.pick(&[1.0, -1.0]);
    if let Ok(placed) = label.beside(path, Position::Fraction(input.share()), clearance) {
        let slack = Scale::of_both(&placed, path).slack(2e-4) + Scale::of(&label).slack(0.0);
        assert!(placed.proximity(path).unwrap().unwrap().distance >= clearance.abs() - slack);
    }
}
