//! A straight track eased into a circular bend.

use osculate::{Cap, Color, Figure, NormPath, Result, Stroke, spline};

pub fn draw() -> Result<Figure> {
    let straight = NormPath::line((0.0, 0.0), (60.0, 0.0))?;
    let bend = NormPath::builder().arc((140.0, 54.0), 50.0, -0.9, 1.2).build()?;
    let axis = spline::blend(&straight, &bend)?;

    let mut figure = Figure::new();
    let sleepers = axis.ticks(axis.measure().evenly(44)?, 7.5, 7.5)?;
    figure.stroke(&sleepers, &Stroke::new(2.4).with_caps(Cap::Butt), Color::hex(0xc2a482));
    for gauge in [4.5, -4.5] {
        figure.stroke(&axis.parallel(gauge, 0.001)?, &Stroke::new(1.0), Color::BLACK);
    }
    // The curvature, drawn outside the track, has no jump.
    let comb = axis.parallel(-11.0, 0.001)?.curvature_comb(14, 900.0, 40.0)?;
    figure.stroke(&comb, &Stroke::new(0.35), Color::hex(0x2b6cb0));
    Ok(figure)
}
