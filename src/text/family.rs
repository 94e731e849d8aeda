//! The regular, bold and italic faces of one font.

use std::sync::LazyLock;

use harfrust::{Feature, Tag};

use super::face::{Face, font_error};
use crate::prelude::*;

/// The weight of bold on a variable font's axis.
const BOLD_WEIGHT: f32 = 700.0;

pub(super) const SMALL_CAPITALS: Tag = Tag::new(b"smcp");

/// Which face of a family is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Emphasis {
    pub is_bold: bool,
    pub is_italic: bool,
    pub has_small_capitals: bool,
}

#[derive(Clone)]
pub(super) struct Family {
    /// Its features hold for the other faces too.
    pub regular: Face,
    pub bold: Option<Face>,
    pub italic: Option<Face>,
    pub bold_italic: Option<Face>,
    is_libertinus: bool,
}

/// The file at `INDEX` in typst-assets. The index is a constant, so that a release build can leave
/// the other files out.
pub(super) fn typst_asset<const INDEX: usize>() -> Face {
    Face::built_in(typst_assets::fonts().nth(INDEX).unwrap_or_default())
}

impl Family {
    pub fn new(regular: Face) -> Self {
        Self { regular, bold: None, italic: None, bold_italic: None, is_libertinus: false }
    }

    /// The default font, until it is [completed](Self::complete).
    pub fn libertinus() -> Self {
        static REGULAR: LazyLock<Face> = LazyLock::new(typst_asset::<0>);
        Self { is_libertinus: true, ..Self::new(REGULAR.clone()) }
    }

    /// Gives the default font its other faces. Only what asks for styled text calls this, so a
    /// program with plain labels does not carry them.
    pub fn complete(&mut self) {
        static FACES: LazyLock<[Face; 3]> =
            LazyLock::new(|| [typst_asset::<1>(), typst_asset::<2>(), typst_asset::<3>()]);
        if self.is_libertinus {
            let slots = [&mut self.bold, &mut self.italic, &mut self.bold_italic];
            for (slot, face) in slots.into_iter().zip(&*FACES) {
                slot.get_or_insert_with(|| face.clone());
            }
        }
    }

    pub fn face(&self, emphasis: Emphasis) -> Result<Face> {
        let inheriting = |face: &Option<Face>| {
            let mut face = face.clone()?;
            face.features.splice(..0, self.regular.features.iter().copied());
            Some(face)
        };
        let italic =
            || inheriting(&self.italic).or_else(|| varied(self.regular.clone(), b"ital", 1.0));
        let emboldened = |face| varied(face, b"wght", BOLD_WEIGHT);
        let (face, name) = match (emphasis.is_bold, emphasis.is_italic) {
            (false, false) => (Some(self.regular.clone()), "regular"),
            (false, true) => (italic(), "italic"),
            (true, false) => {
                (inheriting(&self.bold).or_else(|| emboldened(self.regular.clone())), "bold")
            }
            (true, true) => {
                (inheriting(&self.bold_italic).or_else(|| emboldened(italic()?)), "bold italic")
            }
        };
        let mut face = face.ok_or_else(|| {
            let method = name.replace(' ', "_");
            font_error(format!("the font has no {name} face; give it one by `Font::with_{method}`"))
        })?;
        if emphasis.has_small_capitals {
            face.features.push(Feature::new(SMALL_CAPITALS, 1, ..));
        }
        Ok(face)
    }
}

/// `face` at `value` on an axis, if it varies so far.
fn varied(mut face: Face, axis: &[u8; 4], value: f32) -> Option<Face> {
    face.axis(Tag::new(axis)).filter(|range| range.contains(&value))?;
    face.vary(Tag::new(axis), value);
    Some(face)
}
