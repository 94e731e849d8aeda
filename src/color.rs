//! Colours.

use crate::prelude::*;

/// An sRGB colour with an alpha, which is 255 where it is opaque.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Color {
    rgb: [u8; 3],
    alpha: u8,
    /// What a hexadecimal code had above its 24 bits.
    excess: u8,
}

impl Color {
    /// Black.
    pub const BLACK: Self = Self::gray(0);
    /// White.
    pub const WHITE: Self = Self::gray(255);
    /// CSS's `gray`.
    pub const GRAY: Self = Self::hex(0x808080);
    /// CSS's `red`.
    pub const RED: Self = Self::hex(0xff0000);
    /// CSS's `orange`.
    pub const ORANGE: Self = Self::hex(0xffa500);
    /// CSS's `yellow`.
    pub const YELLOW: Self = Self::hex(0xffff00);
    /// CSS's `green`.
    pub const GREEN: Self = Self::hex(0x008000);
    /// CSS's `teal`.
    pub const TEAL: Self = Self::hex(0x008080);
    /// CSS's `blue`.
    pub const BLUE: Self = Self::hex(0x0000ff);
    /// CSS's `purple`.
    pub const PURPLE: Self = Self::hex(0x800080);

    /// The opaque colour with this much red, green and blue.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self { rgb: [red, green, blue], alpha: 255, excess: 0 }
    }

    /// The opaque colour `0xRRGGBB`. A longer code is a mistake, which the figure reports.
    pub const fn hex(code: u32) -> Self {
        let [excess, red, green, blue] = code.to_be_bytes();
        Self { excess, ..Self::rgb(red, green, blue) }
    }

    /// An opaque grey, from 0 for black to 255 for white.
    pub const fn gray(level: u8) -> Self {
        Self::rgb(level, level, level)
    }

    /// The same colour with another alpha.
    pub const fn with_alpha(self, alpha: u8) -> Self {
        Self { alpha, ..self }
    }

    /// So many `percent` of this colour and the rest white, as `blue!30` is in LaTeX. More than 100
    /// counts as 100. The alpha stays, so a tint suits EPS too.
    ///
    /// ```
    /// use osculate::Color;
    ///
    /// assert_eq!(Color::BLUE.tint(20), Color::rgb(204, 204, 255));
    /// ```
    pub const fn tint(self, percent: u8) -> Self {
        self.mix(percent, Self::WHITE.with_alpha(self.alpha))
    }

    /// So many `percent` of this colour and the rest black, as `blue!70!black` is in LaTeX. More than
    /// 100 counts as 100. The alpha stays.
    ///
    /// ```
    /// use osculate::Color;
    ///
    /// assert_eq!(Color::BLUE.shade(60), Color::rgb(0, 0, 153));
    /// ```
    pub const fn shade(self, percent: u8) -> Self {
        self.mix(percent, Self::BLACK.with_alpha(self.alpha))
    }

    /// So many `percent` of this colour and the rest `other`, as `blue!30!red` is in LaTeX. More than
    /// 100 counts as 100. The alphas are mixed too.
    ///
    /// ```
    /// use osculate::Color;
    ///
    /// assert_eq!(Color::BLUE.mix(20, Color::RED), Color::rgb(204, 0, 51));
    /// ```
    pub const fn mix(self, percent: u8, other: Self) -> Self {
        const fn mixed(ours: u8, percent: u8, theirs: u8) -> u8 {
            let percent = if percent < 100 { percent as u16 } else { 100 };
            ((ours as u16 * percent + theirs as u16 * (100 - percent) + 49) / 100) as u8
        }
        Self {
            rgb: [
                mixed(self.rgb[0], percent, other.rgb[0]),
                mixed(self.rgb[1], percent, other.rgb[1]),
                mixed(self.rgb[2], percent, other.rgb[2]),
            ],
            alpha: mixed(self.alpha, percent, other.alpha),
            excess: self.excess | other.excess,
        }
    }

    /// Red, green, blue and alpha.
    #[must_use]
    pub const fn to_rgba(self) -> [u8; 4] {
        [self.rgb[0], self.rgb[1], self.rgb[2], self.alpha]
    }

    pub(crate) fn checked(self) -> Result<Self> {
        let message =
            "a colour's code must have at most six digits; give its alpha by `with_alpha`";
        if self.excess == 0 { Ok(self) } else { Err(Error::invalid(message)) }
    }

    pub(crate) fn is_opaque(self) -> bool {
        self.alpha == u8::MAX
    }

    /// The alpha, from 0 to 1.
    pub(crate) fn opacity(self) -> f64 {
        f64::from(self.alpha) / 255.0
    }
}

impl Default for Color {
    fn default() -> Self {
        Self::BLACK
    }
}
