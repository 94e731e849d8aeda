//! Reading and writing, the builder, shapes and conversions.

use osculate::curvature::End;
use osculate::kurbo::{BezPath, Circle, RoundedRect};
use osculate::normpath::SvgArc;
use osculate::{ErrorKind, NormPath, PathBuilder, Place, Point, Rect, Segment, tiny_skia};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::EndForm;
use super::oracle::*;

cases!(Text: 2, Conversions: 1, Builder: 1, Shapes: 1);

#[derive(Serialize, Deserialize)]
pub struct Text {
    data: String,
}

impl Check for Text {
    fn generate(input: &mut Input<'_>) -> Self {
        if input.any() {
            return Self { data: input.rest() };
        }
        if input.any() {
            // Tokens at random seldom make a whole command.
            let [radius, rise] = [input.length(4.0), input.length(4.0)];
            return Self { data: format!("M1 2a{radius} 1 30 1 0 3 {rise}q1 2 3 1t2 2") };
        }
        let tokens = [
            "M",
            "m",
            "L",
            "l",
            "H",
            "v",
            "C",
            "s",
            "Q",
            "t",
            "A",
            "a",
            "z",
            " ",
            ",",
            "0",
            "1",
            "1 ",
            "-2",
            ".5",
            "3e1 ",
            "0 1 ",
            "−1",
            "\u{a0}",
            "12345.678",
        ];
        Self {
            data: (0..input.below(60))
                .fold("M0 0".to_owned(), |data, _| data + input.pick(&tokens)),
        }
    }

    fn check(&self) {
        let data = &self.data;
        let typed = data.replace('−', "-").replace('\u{a0}', " ");
        assert_eq!(data.parse::<NormPath>().ok(), typed.parse().ok());
        match data.parse::<NormPath>() {
            Ok(path) => {
                assert_valid(&path);
                let scale = Scale::of(&path);
                let fine = NormPath::from_svg_within(data, scale.slack(1e-7));
                if let Some(fine) = Given::path(&path).answer(fine) {
                    assert_eq!(fine.subpaths().len(), path.subpaths().len());
                    assert_same_box(fine.bbox(), path.bbox(), scale.slack(1e-4));
                }
            }
            Err(error) => assert!(
                matches!(error.place(), Some(Place::Text { offset, .. }) if data.is_char_boundary(offset))
            ),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Conversions {
    path: NormPath,
}

impl Check for Conversions {
    fn generate(input: &mut Input<'_>) -> Self {
        Self { path: input.maybe_long_path() }
    }

    fn check(&self) {
        let path = &self.path;
        let scale = Scale::of(path);
        assert_valid(path);
        assert_eq!(&NormPath::try_from(&BezPath::from(path)).unwrap(), path);
        assert_eq!(
            &serde_json::from_str::<NormPath>(&serde_json::to_string(path).unwrap()).unwrap(),
            path
        );
        assert_same_box(
            NormPath::from_lyon(path.to_lyon()).unwrap().bbox(),
            path.bbox(),
            scale.slack(0.0),
        );
        assert_same_box(
            NormPath::from_svg(&path.to_svg_rounded(3)).unwrap().bbox(),
            path.bbox(),
            5.1e-4 + scale.slack(0.0),
        );
        let given = Given::path(path).ordinary_if(scale.magnitude < 1e37);
        if let Some(single) = given.answer(tiny_skia::Path::try_from(path)) {
            assert_same_box(
                NormPath::try_from(&single).unwrap().bbox(),
                path.bbox(),
                1e-6 * scale.magnitude + 1e-37,
            );
        }
        for segment in path.segments() {
            assert_eq!(Segment::try_from(segment.to_path_seg()), Ok(segment));
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Step {
    Line(Point),
    Quad([Point; 2]),
    Curve([Point; 3]),
    Move(Point),
    RelativeMoveAndLine([Point; 2]),
    RelativeQuadAndCurve([Point; 3]),
    Arc { center: Point, radius: f64, from: f64, to: f64, is_clockwise: bool },
    TangentArc { corner: Point, towards: Point, radius: f64 },
    LineAndSvgArc { start: Point, radii: (f64, f64), angle: f64, end: Point },
    Osculate(#[serde(with = "EndForm")] End),
    ArcTolerance(f64),
    Close,
}

impl Step {
    fn generate(input: &mut Input<'_>, [a, b, c]: [Point; 3]) -> Self {
        let radius = input.maybe_length(gap(a, b));
        let angle = input.angle();
        let angle = input.or_hostile(angle);
        match input.below(13) {
            0 => Self::Line(a),
            1 => Self::Quad([a, b]),
            2 => Self::Curve([a, b, c]),
            3 => Self::Move(a),
            4 => Self::RelativeMoveAndLine([a, b]),
            5 => Self::RelativeQuadAndCurve([a, b, c]),
            6 | 7 => Self::Arc {
                center: a,
                radius,
                from: angle,
                to: input.angle(),
                is_clockwise: input.any(),
            },
            8 => Self::TangentArc { corner: a, towards: b, radius },
            9 => Self::LineAndSvgArc { start: b, radii: (radius, c.x), angle, end: a },
            10 => Self::Osculate(input.any()),
            11 => Self::ArcTolerance(1e-4 * radius),
            _ => Self::Close,
        }
    }

    fn apply(self, path: PathBuilder) -> PathBuilder {
        match self {
            Self::Line(end) => path.line_to(end),
            Self::Quad([a, b]) => path.quad_to(a, b),
            Self::Curve([a, b, c]) => path.curve_to(a, b, c),
            Self::Move(point) => path.move_to(point),
            Self::RelativeMoveAndLine([a, b]) => {
                path.rel_move_to(a.to_vec2()).rel_line_to(b.to_vec2())
            }
            Self::RelativeQuadAndCurve(points) => {
                let [a, b, c] = points.map(Point::to_vec2);
                path.rel_quad_to(a, b).rel_curve_to(a, b, c)
            }
            Self::Arc { center, radius, from, to, is_clockwise: false } => {
                path.arc(center, radius, from, to)
            }
            Self::Arc { center, radius, from, to, .. } => {
                path.arc_clockwise(center, radius, from, to)
            }
            Self::TangentArc { corner, towards, radius } => {
                path.tangent_arc(corner, towards, radius)
            }
            Self::LineAndSvgArc { start, radii, angle, end } => path
                .line_to(start)
                .svg_arc_to(SvgArc::new(radii).rotated(angle).large().clockwise(), end),
            Self::Osculate(end) => path.osculate_to(end),
            Self::ArcTolerance(tolerance) => path.arc_tolerance(tolerance),
            Self::Close => path.close(),
        }
    }

    /// Where the step leaves the pen, if that does not depend on the steps before.
    fn end(self) -> Option<Point> {
        match self {
            Self::Line(end)
            | Self::Quad([_, end])
            | Self::Curve([.., end])
            | Self::LineAndSvgArc { end, .. }
            | Self::Osculate(End { point: end, .. }) => Some(end),
            _ => None,
        }
    }

    /// Whether the step cannot be refused after others of its kind.
    fn is_ordinary(self) -> bool {
        let are_near = |points: &[Point]| {
            points.iter().all(|point| {
                point.x.abs().max(point.y.abs()) < 1e3
                    && (*point == Point::ZERO || point.to_vec2().hypot() > 1e-3)
            })
        };
        let given = Given::size(1.0);
        match self {
            Self::Line(point) | Self::Move(point) => are_near(&[point]),
            Self::Quad(points) | Self::RelativeMoveAndLine(points) => are_near(&points),
            Self::Curve(points) | Self::RelativeQuadAndCurve(points) => are_near(&points),
            Self::Arc { center, radius, from, .. } => {
                are_near(&[center]) && given.length(radius).number(from).is_ordinary()
            }
            Self::TangentArc { corner, towards, radius } => {
                are_near(&[corner, towards]) && given.length(radius).is_ordinary()
            }
            Self::LineAndSvgArc { start, radii, angle, end } => {
                are_near(&[start, end])
                    && given
                        .signed_length(radii.0)
                        .signed_length(radii.1)
                        .number(angle)
                        .is_ordinary()
            }
            Self::Osculate(_) => false,
            Self::ArcTolerance(tolerance) => (1e-6..1.0).contains(&tolerance),
            Self::Close => true,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Builder {
    steps: Vec<Step>,
}

impl Check for Builder {
    fn generate(input: &mut Input<'_>) -> Self {
        let mut points = input.points().into_iter().cycle();
        let steps = (0..input.below(8))
            .map(|_| Step::generate(input, [(); 3].map(|()| points.next().unwrap_or_default())));
        Self { steps: steps.collect() }
    }

    fn check(&self) {
        let start = NormPath::builder().move_to((0.0, 0.0));
        match self.steps.iter().fold(start, |path, step| step.apply(path)).build() {
            Ok(path) => {
                assert_valid(&path);
                if let Some(end) = self.steps.last().and_then(|step| step.end()) {
                    assert_same_point(path.end().unwrap(), end, Scale::of(&path).slack(0.0));
                }
            }
            Err(error) => {
                assert!(
                    matches!(error.place(), Some(Place::Step(2..)))
                        && error.kind() != ErrorKind::Numerical
                );
                assert!(!self.steps.iter().all(|step| step.is_ordinary()), "{error}");
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Shapes {
    corner: Point,
    opposite: Point,
    radius: f64,
    tolerance: f64,
    angle: f64,
}

impl Check for Shapes {
    fn generate(input: &mut Input<'_>) -> Self {
        let diagonal: Segment = input.any();
        let radius = input.maybe_length(Scale::of(&diagonal.into()).size);
        Self {
            corner: diagonal.start(),
            opposite: diagonal.end(),
            radius,
            tolerance: input.maybe_length(1e-5 * radius),
            angle: input.angle(),
        }
    }

    fn check(&self) {
        let &Self { corner, opposite, radius, tolerance, angle } = self;
        let rect = Rect::from_points(corner, opposite);
        let outline = NormPath::rect(rect).unwrap();
        let scale = Scale::of(&outline);
        assert_same_box(outline.bbox(), Some(rect), scale.slack(0.0));
        let given = Given::path(&outline).length(radius);
        if let Some(rounded) = given.answer(NormPath::rounded_rect(rect, radius)) {
            assert_same_box(rounded.bbox(), Some(rect), scale.slack(0.0));
            let theirs =
                NormPath::from_shape(&RoundedRect::from_rect(rect, radius), scale.slack(1e-6));
            if let Some(theirs) = given.answer(theirs) {
                assert_lies_on(&rounded, &theirs, 2.0 * scale.slack(1e-5));
            }
        }
        let assert_round = |circle: NormPath, stray: f64| {
            for point in samples(&circle, 7) {
                assert_close(gap(point, corner), radius, stray + Scale::of(&circle).slack(0.0));
            }
        };
        for circle in
            [NormPath::circle(corner, radius), NormPath::ellipse(corner, (radius, radius), angle)]
        {
            given.answer(circle).into_iter().for_each(|circle| assert_round(circle, 5e-6 * radius));
        }
        if given.is_ordinary() {
            let theirs = NormPath::from_shape(&Circle::new(corner, radius), tolerance);
            given
                .tolerance(tolerance)
                .answer(theirs)
                .into_iter()
                .for_each(|circle| assert_round(circle, tolerance));
        }
    }
}
