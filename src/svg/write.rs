//! Writing path data.

use core::fmt::{self, Display, Write};

use kurbo::PathEl;

use crate::normpath::NormPath;
use crate::prelude::*;

impl NormPath {
    /// SVG path data that reads back bit for bit. `Display` writes the same.
    ///
    /// It uses only the absolute commands `M`, `L`, `C` and `Z`.
    #[must_use]
    pub fn to_svg(&self) -> String {
        format!("{self}")
    }

    /// SVG path data with at most `decimals` digits after the point.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let path = NormPath::line((0.0, 0.5), (1.0 / 3.0, -0.0001))?;
    /// assert_eq!(path.to_svg_rounded(2), "M0 0.5L0.33 0");
    /// assert_eq!(format!("{path:.2}"), "M0 0.5L0.33 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn to_svg_rounded(&self, decimals: u8) -> String {
        format!("{self:.*}", usize::from(decimals))
    }
}

impl Display for NormPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision();
        let command = |f: &mut fmt::Formatter<'_>, letter: char, points: &[Point]| {
            let values = points.iter().flat_map(|point| [point.x, point.y]);
            values.enumerate().try_for_each(|(index, value)| {
                write!(f, "{}{}", if index == 0 { letter } else { ' ' }, Number { value, decimals })
            })
        };
        self.elements().try_for_each(|element| match element {
            PathEl::MoveTo(point) => command(f, 'M', &[point]),
            PathEl::LineTo(end) => command(f, 'L', &[end]),
            PathEl::QuadTo(control, end) => command(f, 'Q', &[control, end]),
            PathEl::CurveTo(control1, control2, end) => command(f, 'C', &[control1, control2, end]),
            PathEl::ClosePath => f.write_char('Z'),
        })
    }
}

impl fmt::Debug for NormPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NormPath").field(&self.to_svg()).finish()
    }
}

/// A number in its shortest form.
pub(crate) struct Number {
    pub value: f64,
    /// With a count, the form has at most so many decimals and no exponent. Without, it is exact.
    pub decimals: Option<usize>,
}

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.value;
        let Some(decimals) = self.decimals else {
            let is_plain = value == 0.0 || (1e-5..1e16).contains(&value.abs());
            return if is_plain { write!(f, "{value}") } else { write!(f, "{value:e}") };
        };
        let text = format!("{value:.decimals$}");
        let short =
            if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
        f.write_str(if short == "-0" { "0" } else { short })
    }
}
