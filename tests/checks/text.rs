//! Labels, from a sound font and from damaged ones.

mod setting;
mod styled;

use std::sync::LazyLock;

use osculate::text::Font;
use osculate::{Anchor, ErrorKind, NormPath, Position, Vec2};
use serde::{Deserialize, Serialize};

use self::setting::{Formula, Paragraphs};
use self::styled::Spans;
use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::oracle::*;

cases!(Label: 2, Paragraphs: 1, Formula: 3, Spans: 1);

static FONT_FILE: LazyLock<&[u8]> =
    LazyLock::new(|| typst_assets::fonts().min_by_key(|font| font.len()).unwrap());
static FONT: LazyLock<Font> = LazyLock::new(|| Font::new(*FONT_FILE).unwrap());

/// Changes to the font's file.
#[derive(Serialize, Deserialize)]
struct Damage {
    bytes: Vec<Overwrite>,
    collection_index: u32,
}

#[derive(Serialize, Deserialize)]
struct Overwrite {
    offset: usize,
    value: u8,
}

impl Damage {
    fn generate(input: &mut Input<'_>) -> Self {
        let bytes = (0..input.below(6)).map(|_| Overwrite {
            offset: input.any::<u32>() as usize % input.pick(&[400, FONT_FILE.len()]),
            value: input.any(),
        });
        Self { bytes: bytes.collect(), collection_index: input.pick(&[0, 0, 0, 1]) }
    }

    fn font(&self) -> osculate::Result<Font> {
        let mut file = FONT_FILE.to_vec();
        self.bytes.iter().for_each(|byte| file[byte.offset] = byte.value);
        Font::from_collection(file, self.collection_index)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Label {
    damage: Option<Damage>,
    size: f64,
    path: NormPath,
    rise: f64,
    text: String,
    share: f64,
}

impl Check for Label {
    fn generate(input: &mut Input<'_>) -> Self {
        let character = |input: &mut Input<'_>| match input.below(8) {
            0 => input.any(),
            _ => char::from(b' ' + input.below(95) as u8),
        };
        Self {
            damage: (input.below(8) == 0).then(|| Damage::generate(input)),
            size: input.maybe_length(10.0),
            path: input.path(),
            rise: input.maybe_length(1.0),
            text: (0..input.below(8)).map(|_| character(input)).collect(),
            share: input.share(),
        }
    }

    fn check(&self) {
        let &Self { size, ref path, rise, ref text, .. } = self;
        let damaged = match self.damage.as_ref().map(Damage::font).transpose() {
            Ok(font) => font,
            Err(error) => return assert_eq!(error.kind(), ErrorKind::Font),
        };
        let given = Given::size(10.0).length(size).ordinary_if(damaged.is_none());
        let label = damaged.as_ref().unwrap_or(&FONT).label(text, size);
        // The font has every printable ASCII character.
        let is_covered = text.chars().all(|character| (' '..='~').contains(&character));
        if !is_covered && label.as_ref().is_err_and(|error| error.kind() == ErrorKind::Font) {
            return;
        }
        let Some(label) = given.answer(label) else { return };
        assert_valid(label.outline());
        assert!((label.advance() + label.ascent() + label.descent()).is_finite());
        if given.is_ordinary() && is_covered {
            assert_eq!(label.outline().is_empty(), text.trim().is_empty());
            assert_eq!(label.advance() > 0.0, !text.is_empty());
        }
        if let Some(double) = given.signed_length(rise).answer(label.followed_by(&label, rise)) {
            // A raised label moves on by no more than the ink overhangs at both ends.
            let ink = label.bbox().unwrap_or_default();
            let overhang = (ink.x1 - label.advance() - ink.x0.min(0.0)).max(0.0);
            let most = if rise == 0.0 { 0.0 } else { overhang };
            let correction = double.advance() - 2.0 * label.advance();
            assert_close(
                correction,
                0.5 * most,
                0.5 * most + Scale::of(double.outline()).slack(1e-9),
            );
        }
        let corner = label.line_box().origin();
        if let Some(moved) = given.answer(label.anchored(Anchor::SouthWest, corner + (size, 0.0))) {
            let expected = label.bbox().map(|ink| ink + Vec2::new(size, 0.0));
            assert_same_box(
                moved.bbox(),
                expected,
                1e-9 * (size + label.line_box().size().max_side()),
            );
        }
        // Glyphs are turned, but not bent.
        let given = given.ordinary_if(Scale::of(path).is_ordinary() && has_direction(path));
        if let Some(set) = given.answer(label.along(path, Position::Fraction(self.share))) {
            assert_close(
                set.arclen(),
                label.outline().arclen(),
                1e3 * Scale::of_both(&set, label.outline()).slack(1e-9),
            );
        }
    }
}
