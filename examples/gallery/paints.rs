//! A weight in a brick tank, and a molecule of shaded balls.

use osculate::diagram::{Border, Node};
use osculate::figure::{Gradient, Style, Tile};
use osculate::text::TextStyle;
use osculate::{Affine, Anchor, Color, Figure, NormPath, Rect, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let (mut figure, pen) = (Figure::new(), Stroke::new(0.6));
    let blue = Color::hex(0x2b6cb0);

    let mut brick = Figure::new();
    brick.fill(&NormPath::from_svg("M-1 -1H17V13H-1Z")?, Color::hex(0xe9c9a8));
    brick.stroke(
        &NormPath::from_svg("M0 1H16M0 7H16M4 1V7M12 7V13M12 -1V1")?,
        &pen,
        Color::gray(90),
    );
    let bricks = Tile::new(brick, Rect::new(0.0, 0.0, 16.0, 12.0));
    let wall = NormPath::from_svg("M0 0H120V60H104V14H16V60H0Z")?;

    let depth = Gradient::linear((0.0, 1.0), (0.0, 0.0)).colors([blue.tint(10), blue.tint(70)]);
    figure.fill_paint(&NormPath::rect(Rect::new(16.0, 14.0, 104.0, 50.0))?, depth.in_box());
    figure.shape(&wall, &Style::new().fill(bricks).stroke(&pen, Color::BLACK));
    figure.stroke(&NormPath::line((60.0, 78.0), (60.0, 32.0))?, &pen, Color::BLACK);
    figure.fill_paint(&NormPath::circle((60.0, 32.0), 10.0)?, Gradient::ball(Color::ORANGE));

    let bond = Gradient::linear((0.0, -2.0), (0.0, 2.0));
    let bond = bond.colors([Color::gray(90), Color::gray(235), Color::gray(130)]);
    let atom = |name, padding, center: (f64, f64)| {
        Node::new(&TextStyle::new(10.0).label(name)?, Border::CIRCLE.padding(padding), center)
    };
    let oxygen = atom("O", 10.0, (185.0, 55.0))?;
    for x in [153.0, 217.0] {
        let hydrogen = atom("H", 5.0, (x, 30.0))?;
        let axis = hydrogen.center() - oxygen.center();
        let along = Affine::rotate(axis.angle()).then_translate(oxygen.center().to_vec2());
        let stick = NormPath::line(oxygen.center(), hydrogen.center())?;
        figure.stroke_paint(&stick, &Stroke::new(4.0), bond.clone().transformed(along));
        figure.styled_node(&hydrogen, &Style::new().fill(Gradient::ball(Color::gray(215))));
    }
    let red = Style::new().fill(Gradient::ball(Color::hex(0xd7301f))).text(Color::WHITE);
    figure.styled_node(&oxygen, &red);

    let word = TextStyle::new(16.0).label("water")?.at(Anchor::South, (185.0, 0.0))?;
    let across =
        Gradient::linear((0.0, 0.0), (1.0, 0.0)).colors([blue.shade(50), Color::TEAL.tint(70)]);
    figure.label_paint(&word, across.in_box());
    Ok(figure)
}
