//! The measures of one of TeX's fonts that are not those of a single glyph.

/// How much wider Computer Modern's bold is than its regular.
pub(super) const BOLD_WIDTH: f64 = 1.15;

/// All in em.
pub(super) struct TexFont {
    /// Between words. A font that is only for mathematics has none.
    pub space: f64,
    /// What is added to that at the end of a sentence.
    pub sentence_space: f64,
    pub at_seven: Widening,
    pub at_five: Widening,
    pub kerns: &'static [Kern],
}

/// TeX has wider designs for small sizes. Each of their glyphs is very nearly
/// that of 10 pt stretched by one `factor`, with the same `room` added at its sides.
#[derive(Clone, Copy)]
pub(super) struct Widening {
    pub factor: f64,
    pub room: f64,
}

/// The kern between any of `lefts` and any of `rights`.
pub(super) struct Kern {
    lefts: &'static str,
    rights: &'static str,
    thousandths: i16,
}

pub(super) const fn kern(lefts: &'static str, rights: &'static str, thousandths: i16) -> Kern {
    Kern { lefts, rights, thousandths }
}

impl TexFont {
    pub fn kern(&self, left: char, right: char) -> f64 {
        let applies = |kern: &&Kern| kern.lefts.contains(left) && kern.rights.contains(right);
        self.kerns.iter().find(applies).map_or(0.0, |kern| f64::from(kern.thousandths) / 1000.0)
    }

    /// For type of `size`, as a share of 10 pt.
    pub fn widening(&self, size: f64) -> Widening {
        if size < 0.7 {
            self.at_seven.towards(self.at_five, (0.7 - size) / 0.2)
        } else {
            Widening::NONE.towards(self.at_seven, (1.0 - size) / 0.3)
        }
    }
}

impl Widening {
    pub const NONE: Self = Self { factor: 1.0, room: 0.0 };

    pub fn of(self, width: f64) -> f64 {
        self.factor * width + self.room
    }

    fn towards(self, other: Self, share: f64) -> Self {
        let between = |from: f64, to: f64| from + share.clamp(0.0, 1.0) * (to - from);
        Self { factor: between(self.factor, other.factor), room: between(self.room, other.room) }
    }
}
