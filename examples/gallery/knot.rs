//! A cinquefoil knot.

use std::f64::consts::TAU;

use osculate::{Cap, Color, Figure, Param, Result, Stroke, Vec2, hobby};

pub fn draw() -> Result<Figure> {
    // Twice round, swinging in and out five times.
    let point = |i: u8| {
        let radius = if i.is_multiple_of(2) { 55.0 } else { 24.0 };
        (Vec2::from_angle(TAU * (0.25 + f64::from(i) / 5.0)) * radius).to_point()
    };
    let rope = hobby::through(&(0..10).map(point).collect::<Vec<_>>(), true)?;

    // Along the rope, passages go over and under in turn.
    let crossings = rope.self_intersections()?.points;
    let mut passages: Vec<Param> =
        crossings.iter().flat_map(|hit| [hit.param, hit.other_param]).collect();
    passages.sort();
    let visible = rope.gapped_at(passages.into_iter().step_by(2), 10.0)?;

    let mut figure = Figure::new();
    figure.stroke(&visible, &Stroke::new(3.0).with_caps(Cap::Butt), Color::hex(0x2b6cb0));
    Ok(figure)
}
