//! A mass on a spring.

use osculate::deform::Wiggle;
use osculate::diagram::{Arrow, Arrowhead, Border, Brace, Connector, Node, Placement};
use osculate::text::TextStyle;
use osculate::{Anchor, Color, Figure, NormPath, Result, Stroke, Vec2};

pub fn draw() -> Result<Figure> {
    let (mut figure, text, pen) = (Figure::new(), TextStyle::new(10.0), Stroke::new(0.7));
    let ground = NormPath::from_svg("M0 52V0H165V-7H-7V52Z")?;
    figure.stroke(&ground.hatched(3.0)?, &Stroke::new(0.35), Color::BLACK);
    figure.stroke(&NormPath::from_svg("M0 52V0H165")?, &pen, Color::BLACK);

    let block = Border::rounded(1.5).at_least(32.0, 32.0);
    let mass = Node::new(&text.math("m")?, block, (108.0, 16.0))?;
    let spring = NormPath::line((0.0, 16.0), mass.anchor(Anchor::West)?)?
        .coiled(Wiggle::new(6.0, 8.0).plain_ends(9.0, 9.0).tilt(0.6))?;
    figure.stroke(&spring, &pen, Color::BLACK).node(
        &mass,
        &pen,
        Color::BLACK,
        Some(Color::gray(228)),
    );

    let force = Connector::straight().connect(&mass, mass.center() + Vec2::new(48.0, 0.0))?;
    let force = force.with_label(&text.math(r"\vec F")?, Placement::ABOVE)?;
    figure.edge(&force, &Arrow::new(pen.clone()).end(Arrowhead::barbed(5.0)), Color::BLACK);

    let brace = Brace::new((1.5, 34.0), (91.0, 34.0), 6.0);
    let length = text.math("x_0")?.placed(&NormPath::point(brace.tip()?)?, Placement::ABOVE)?;
    figure.fill(&brace.outline()?, Color::BLACK).label(&length, Color::BLACK);
    Ok(figure)
}
