//! Bold, coloured and mathematical labels in the font of a LaTeX paper.

use osculate::text::{Font, TextStyle};
use osculate::{Anchor, Color, Figure, NormPath, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let curve = NormPath::from_svg("M-48 48Q0-48 48 48")?;
    let circle = NormPath::circle((0.0, 24.0), 24.0)?;
    let mut figure = Figure::new();
    figure.stroke(&circle, &Stroke::new(0.6), Color::hex(0x0072b2));
    figure.stroke(&curve, &Stroke::new(0.8), Color::BLACK);

    let paper = TextStyle::from_font(Font::computer_modern(), 10.0).wrapped(170.0);
    let caption = paper.tex(
        r"{\large\bfseries Second-order contact}\\
        The \textcolor[HTML]{0072B2}{\textbf{osculating circle}} touches the curve $\gamma$ and has
        \emph{its curvature}, $\kappa = \|\ddot{\boldsymbol\gamma}\| = 1/\textcolor[HTML]{0072B2}{r}$.",
    )?;
    figure.label(&caption.at(Anchor::West, (62.0, 24.0))?, Color::BLACK);
    figure.label(&paper.math(r"\gamma")?.at(Anchor::East, (-46.0, 34.0))?, Color::BLACK);
    Ok(figure)
}
