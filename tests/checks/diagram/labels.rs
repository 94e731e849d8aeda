//! Labels stay within their borders, and clear of their paths.

use osculate::diagram::{Arrow, Arrowhead, Border, Connector, Edge, Legs, Node, Placement};
use osculate::text::{Align, Label, TextStyle};
use osculate::{Anchor, ErrorKind, FillRule, Join, NormPath, Point, Position, Stroke, Vec2};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;

const TEXTS: &[&str] = &["i", "jump", "É\ngo", "$x_i^2$", r"$$\frac{a^2}{b}$$", "$f$"];

fn set(text: &str, size: f64) -> osculate::Result<Label> {
    TextStyle::new(size).mixed(text)
}

#[derive(Serialize, Deserialize)]
pub struct Framed {
    text: String,
    turn: f64,
    form: usize,
    radius: f64,
    padding: f64,
    least: Vec2,
    center: Point,
    angle: f64,
}

impl Check for Framed {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            text: input.pick(TEXTS).into(),
            turn: if input.any() { input.angle() } else { 0.0 },
            form: input.below(6),
            radius: input.maybe_length(20.0),
            padding: input.maybe_length(8.0),
            least: Vec2::new(input.maybe_length(40.0), input.maybe_length(40.0)),
            center: Point::new(input.maybe_signed_length(50.0), input.maybe_signed_length(50.0)),
            angle: input.angle(),
        }
    }

    fn check(&self) {
        let &Self { padding, least, center, angle, .. } = self;
        let mut given = Given::size(10.0).length(padding).length(least.x).length(least.y);
        given = given.signed_length(center.x).signed_length(center.y);
        let fixed =
            [Border::RECTANGLE, Border::CIRCLE, Border::ELLIPSE, Border::DIAMOND, Border::NONE];
        let border = fixed.get(self.form).copied().unwrap_or_else(|| {
            given = given.length(self.radius);
            Border::rounded(self.radius)
        });
        let label = set(&self.text, 10.0).unwrap().rotated(self.turn).unwrap();
        let border = border.padding(padding).at_least(least.x, least.y);
        let Some(node) = given.answer(Node::new(&label, border, center)) else { return };
        assert_valid(node.shape());
        let [on_border, corner] = [node.point_at_angle(angle), node.anchor(Anchor::NorthWest)];
        let moved = node.at(Anchor::NorthWest, (1.0, 2.0));
        if !given.is_ordinary() {
            return;
        }
        // Arcs are cubics.
        let slack = Scale::of(node.shape()).slack(1e-5);
        let ink = node.label().unwrap().outline();
        assert!(node.shape().contains(ink.start().unwrap(), FillRule::NonZero));
        assert!(ink.proximity(node.shape()).unwrap().unwrap().distance >= 0.25 * padding - slack);
        let size = node.shape().bbox().unwrap().size();
        assert!(size.width >= least.x - slack && size.height >= least.y - slack);
        let on_border = on_border.unwrap();
        assert!(distance(node.shape(), on_border) <= slack);
        assert_same_point(
            on_border,
            center + Vec2::from_angle(angle) * gap(on_border, center),
            slack,
        );
        assert_same_point(
            moved.unwrap().center(),
            Point::new(1.0, 2.0) + (center - corner.unwrap()),
            slack,
        );
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Course {
    Level,
    Sloped,
    Curved,
}

#[derive(Serialize, Deserialize)]
pub struct Placed {
    path: NormPath,
    text: String,
    size: f64,
    side: usize,
    course: Course,
    alignment: usize,
    share: f64,
    gap: f64,
}

impl Check for Placed {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = 0.1 * Scale::of(&path).size;
        Self {
            path,
            text: input.pick(TEXTS).into(),
            size: input.length(size),
            side: input.below(9),
            course: input.pick(&[Course::Level, Course::Sloped, Course::Curved]),
            alignment: input.below(3),
            share: input.share(),
            gap: input.maybe_length(size),
        }
    }

    fn check(&self) {
        use Placement as P;
        let &Self { ref path, size, course, gap: clearance, .. } = self;
        let given = Given::path(path)
            .length(size)
            .ordinary_if(course != Course::Curved || has_direction(path));
        let Some(label) = given.answer(set(&self.text, size)) else { return };
        let sides = [P::LEFT, P::RIGHT, P::ABOVE, P::BELOW, P::BEFORE, P::AFTER, P::ON];
        let side = [&sides[..], &[P::EAST, P::SOUTH]].concat()[self.side];
        let placement = match course {
            Course::Level => side,
            Course::Sloped => side.sloped(),
            Course::Curved => side.curved(),
        };
        let align = [Align::Start, Align::Center, Align::End][self.alignment];
        let placement = placement.at(Position::Fraction(self.share)).gap(clearance).align(align);
        let edge = Edge::from(path.clone()).with_label(&label, placement);
        let may_lack_room = course == Course::Curved || side == P::ON;
        if may_lack_room && edge.as_ref().is_err_and(|error| error.kind() == ErrorKind::NoSolution)
        {
            return;
        }
        let given = given.length(clearance);
        let Some(edge) = given.answer(edge) else { return };
        let placed = &edge.labels()[0];
        assert_valid(placed.outline());
        if !given.is_ordinary() {
            return;
        }
        let slack = Scale::of_both(placed.outline(), path).slack(1e-8);
        assert_close(placed.outline().arclen(), label.outline().arclen(), 1e3 * slack);
        let visible = edge.parts(&Arrow::new(Stroke::new(0.0))).unwrap().shaft;
        assert_lies_on(&visible, path, slack);
        if course != Course::Curved {
            assert!(placed.baseline().p0.x <= placed.baseline().p1.x + slack);
        }
        if course != Course::Curved || side == P::ON {
            let least = placed.outline().proximity(&visible).unwrap().unwrap().distance;
            assert!(least >= 0.249 * clearance - slack, "{least:e} is too near");
        }
    }
}

/// A labelled arrow between two nodes with thick borders.
#[derive(Serialize, Deserialize)]
pub struct Labelled {
    offset: Vec2,
    bend: Option<f64>,
    text: String,
    side: usize,
    share: f64,
    pen_width: f64,
    head: f64,
}

impl Check for Labelled {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            offset: Vec2::from_angle(input.angle()) * (50.0 + input.length(40.0)),
            bend: input.any::<bool>().then(|| 0.4 * input.angle()),
            text: input.pick(TEXTS).into(),
            side: input.below(10),
            share: input.share(),
            pen_width: input.length(1.5),
            head: input.length(10.0),
        }
    }

    fn check(&self) {
        use Placement as P;
        let node = |border, center| Node::new(&set("node", 10.0).unwrap(), border, center).unwrap();
        let nodes =
            [node(Border::RECTANGLE, Point::ZERO), node(Border::DIAMOND, self.offset.to_point())];
        let pen = Stroke::new(self.pen_width).with_join(Join::Miter);
        let elbow = Connector::right_angled(Legs::VerticalHorizontal);
        let connector = self.bend.map_or(elbow, Connector::arc_by_angle).outside(&pen);
        let edge = connector.connect(&nodes[0], &nodes[1]).unwrap();
        let mut inks =
            nodes.each_ref().map(|node| node.shape().stroke_outline(&pen, 1e-4).unwrap()).to_vec();
        for (ink, end) in inks.iter().zip([edge.path().start(), edge.path().end()]) {
            assert!(distance(ink, end.unwrap()) <= 2e-3 * self.pen_width + 1e-4);
        }

        let sides = [P::LEFT, P::RIGHT, P::ABOVE, P::BELOW, P::BEFORE, P::AFTER];
        let side = [&sides[..], &[P::NORTH, P::EAST, P::SOUTH, P::WEST]].concat()[self.side];
        let placement = side.at(Position::Fraction(self.share));
        let edge = edge.with_label(&set(&self.text, 10.0).unwrap(), placement).unwrap();
        let arrow = Arrow::new(pen.clone()).start(Arrowhead::dot(self.head));
        let arrow = arrow.end(Arrowhead::barbed(self.head)).shrink_to_fit();
        let parts = edge.parts(&arrow).unwrap();
        inks.push(parts.heads.stroke_outline(&parts.head_stroke, 1e-4).unwrap());
        inks.push(edge.path().stroke_outline(&Stroke::new(self.pen_width), 1e-4).unwrap());
        let label = &edge.labels_for(&arrow).unwrap()[0];
        for ink in &inks {
            // Descenders may take three quarters of the gap of 4.
            let least = label.outline().proximity(ink).unwrap().unwrap().distance;
            assert!(least >= 0.99, "the label is {least} from {ink}");
        }
        assert!(nodes.iter().all(|node| node.shape().winding(label.body().center()) == 0));
    }
}
