//! Labels stay within their borders, and clear of their paths.

use osculate::diagram::{Arrow, Border, Edge, Node, Placement};
use osculate::text::{Align, Label, TextStyle};
use osculate::{Anchor, ErrorKind, FillRule, NormPath, Point, Position, Stroke, Vec2};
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
            side: input.below(7),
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
        let side = [P::LEFT, P::RIGHT, P::ABOVE, P::BELOW, P::BEFORE, P::AFTER, P::ON][self.side];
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
