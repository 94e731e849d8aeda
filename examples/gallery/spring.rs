//! A mass on a spring.

use osculate::deform::Wiggle;
use osculate::diagram::{Arrow, Arrowhead, Brace};
use osculate::{Color, Figure, NormPath, Rect, Result, Stroke, Vec2};

use crate::style::{Fonts, INK};

pub fn draw(fonts: &Fonts) -> Result<Figure> {
    let (mut figure, pen) = (Figure::new(), Stroke::new(0.7));
    let ground = NormPath::from_svg("M0 52V0H165V-7H-7V52Z")?;
    figure.stroke(&ground.hatched(3.0)?, &Stroke::new(0.35), INK);
    figure.stroke(&NormPath::from_svg("M0 52V0H165")?, &pen, INK);

    let spring = NormPath::line((0.0, 16.0), (92.0, 16.0))?
        .coiled(Wiggle::new(6.0, 8.0).plain_ends(9.0, 9.0).tilt(0.6))?;
    let block = Rect::new(92.0, 0.0, 124.0, 32.0);
    let mass = NormPath::rounded_rect(block, 1.5)?;
    figure.stroke(&spring, &pen, INK).fill(&mass, Color::gray(228)).stroke(&mass, &pen, INK);
    figure.fill(&fonts.symbol("m", "", block.center())?, INK);

    let force = NormPath::line((124.0, 16.0), (156.0, 16.0))?;
    figure.arrow(&force, &Arrow::new(pen).end(Arrowhead::barbed(5.0)), INK);
    figure.fill(&fonts.symbol("F", "", (141.0, 24.0))?, INK);

    let brace = Brace::new((1.5, 34.0), (91.0, 34.0), 6.0);
    figure
        .fill(&brace.outline()?, INK)
        .fill(&fonts.symbol("x", "0", brace.tip()? + Vec2::new(0.0, 6.5))?, INK);
    Ok(figure)
}
