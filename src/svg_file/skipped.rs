//! What a figure cannot show.

use core::fmt;

use crate::{Place, prelude::*};

/// A part of SVG that a [`Figure`](crate::Figure) cannot show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Feature {
    /// Text that has not been converted to paths. If skipped, it is left out.
    Text,
    /// An image, embedded or linked. If skipped, it is left out.
    Image,
    /// HTML or the like. If skipped, it is left out.
    ForeignObject,
    /// A `use` of something in another file. If skipped, it is left out.
    ExternalLink,
    /// A filter, such as a blur. If skipped, what it applies to is drawn without it.
    Filter,
    /// A mask. If skipped, what it applies to is drawn whole.
    Mask,
    /// A blend mode. If skipped, the colours are laid on as usual.
    BlendMode,
    /// A stroke that does not scale, or whose miters are cut off. If skipped, it is an ordinary one.
    StrokeEffect,
    /// A gradient that mixes in linear light, or that has a focal radius and does not just run outwards.
    /// If skipped, it is an ordinary one.
    GradientEffect,
    /// Path data with a mistake. If skipped, the path is drawn as far as that, as in a viewer.
    BadPathData,
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Text => "text",
            Self::Image => "image",
            Self::ForeignObject => "foreign object",
            Self::ExternalLink => "link to another file",
            Self::Filter => "filter",
            Self::Mask => "mask",
            Self::BlendMode => "blend mode",
            Self::StrokeEffect => "non-scaling or miter-clipped stroke",
            Self::GradientEffect => "focal radius or linear light of the gradient",
            Self::BadPathData => "bad data of the path",
        })
    }
}

/// Something in a file that was left out. It prints as a phrase, such as "the mask `a` on line 3".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// What kind of thing it is.
    pub feature: Feature,
    /// The `id` of its element, if that has one.
    pub id: Option<String>,
    /// The line on which its element starts, counted from 1, if that is known.
    pub line: Option<usize>,
}

impl Skipped {
    /// For `findings` in `text` that are in order.
    pub(super) fn all(findings: impl IntoIterator<Item = Finding>, text: &str) -> Vec<Self> {
        let (mut reached, mut line) = (0, 1);
        let mut line_at = |offset: usize| {
            if let Place::Text { line: more, .. } =
                Place::in_text(&text[reached..], offset - reached)
            {
                (reached, line) = (offset, line + more - 1);
            }
            line
        };
        let skipped = |Finding { offset, feature, id, .. }| Self {
            feature,
            id,
            line: offset.map(&mut line_at),
        };
        findings.into_iter().map(skipped).collect()
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {}", self.feature)?;
        self.id.iter().try_for_each(|id| write!(f, " `{id}`"))?;
        self.line.iter().try_for_each(|line| write!(f, " on line {line}"))
    }
}

/// A use of a [`Feature`], which is to become an error or be listed as skipped.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Finding {
    /// The byte at which its element starts.
    pub offset: Option<usize>,
    pub feature: Feature,
    pub id: Option<String>,
    /// What is wrong with path data.
    pub cause: Option<String>,
}

impl Finding {
    pub fn error(&self, text: &str) -> Error {
        let what = Skipped { feature: self.feature, id: self.id.clone(), line: None };
        let error = match &self.cause {
            Some(cause) => {
                Error::new(ErrorKind::Syntax, format!("in {what}: {cause}, in the element"))
            }
            None => Error::new(
                ErrorKind::Unsupported,
                format!("a figure cannot show {what}; `SvgFile::read_skipping` leaves it out"),
            ),
        };
        match self.offset {
            Some(offset) => error.at(Place::in_text(text, offset)),
            None => error,
        }
    }
}
