//! Colours as LaTeX's xcolor package names them.

use crate::color::Color;
use crate::prelude::*;

/// A name, a code such as `#0072b2`, a mix such as `blue!30!black`, or `[model]` and its values.
pub(in crate::text) fn color(description: &str) -> Result<Color> {
    let mut parts = description.split('!').map(str::trim);
    let mut color = parts.next().and_then(single);
    while let Some(percent) = parts.next() {
        let share = percent.parse::<f32>().ok().filter(|share| (0.0..=100.0).contains(share));
        let other = parts.next().map_or(Some([1.0; 4]), single);
        color = color.zip(other).zip(share).map(|((own, other), share)| {
            core::array::from_fn(|index| other[index] + (own[index] - other[index]) * share / 100.0)
        });
    }
    let levels = color.filter(|levels| levels.iter().all(|level| (0.0..=1.0).contains(level)));
    let refusal = || Error::new(ErrorKind::Syntax, format!("there is no colour {description:?}"));
    let [red, green, blue, alpha] =
        levels.ok_or_else(refusal)?.map(|level| (255.0 * level).round() as u8);
    Ok(Color::rgb(red, green, blue).with_alpha(alpha))
}

/// Red, green, blue and alpha. RaTeX knows CSS's colours, of which these differ from xcolor's.
fn single(description: &str) -> Option<[f32; 4]> {
    let [red, green, blue] = match description {
        "green" => [0.0, 1.0, 0.0],
        "lime" => [0.75, 1.0, 0.0],
        "orange" => [1.0, 0.5, 0.0],
        "brown" => [0.75, 0.5, 0.25],
        "pink" => [1.0, 0.75, 0.75],
        "purple" => [0.75, 0.0, 0.25],
        "violet" => [0.5, 0.0, 0.5],
        "darkgray" => [0.25; 3],
        "lightgray" => [0.75; 3],
        _ => {
            let color = ratex_types::color::Color::parse(description)?;
            return Some([color.r, color.g, color.b, color.a]);
        }
    };
    Some([red, green, blue, 1.0])
}
