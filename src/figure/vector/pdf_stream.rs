//! One content stream of a PDF file, with the resources that it names.

use alloc::collections::{BTreeMap, BTreeSet};

use pdf_writer::types::MaskType;
use pdf_writer::writers::{ExtGraphicsState, Resources};
use pdf_writer::{Finish, Name, Ref};

use super::content::{ContentStream, pattern_name};
use super::drawing::{GlyphCopy, NativePaint};
use super::number::number;
use crate::prelude::*;

/// Opacities are written in this many steps.
const OPAQUE: u16 = 10_000;

#[derive(Clone, Copy)]
pub(super) struct WrittenPattern {
    pub id: Ref,
    /// The form whose greys are its opacities, if it is a translucent gradient.
    pub mask: Option<Ref>,
}

/// The content of the page, a group or a tile, and what it refers to by name.
#[derive(Default)]
pub(super) struct Stream {
    pub content: ContentStream,
    /// In steps of 1 / [`OPAQUE`].
    pub opacities: BTreeSet<u16>,
    forms: BTreeSet<Ref>,
    pub fonts: BTreeMap<String, Ref>,
    /// By their index in the drawing.
    pub patterns: BTreeMap<usize, WrittenPattern>,
}

impl Stream {
    /// Runs `paint` with an opacity, and in a state of its own.
    pub fn paint(&mut self, opacity: f64, paint: impl FnOnce(&mut Self)) {
        let steps = (opacity * f64::from(OPAQUE)).round() as u16;
        self.content.save_state();
        if steps < OPAQUE {
            self.opacities.insert(steps);
            self.content.line(format_args!("/{} gs", opacity_name(steps)));
        }
        paint(self);
        self.content.restore_state();
    }

    /// Runs `draw` with the opacity of `paint`, and in a state of its own.
    pub fn paint_with(
        &mut self,
        paint: NativePaint,
        patterns: &[WrittenPattern],
        draw: impl FnOnce(&mut ContentStream),
    ) {
        match paint {
            NativePaint::Color(color) => {
                self.paint(color.opacity(), |stream| draw(&mut stream.content))
            }
            NativePaint::Pattern(index) => self.paint(1.0, |stream| {
                stream.patterns.insert(index, patterns[index]);
                if let Some(mask) = patterns[index].mask {
                    stream.content.line(format_args!("/{} gs", form_name(mask)));
                }
                draw(&mut stream.content);
            }),
        }
    }

    pub fn place(&mut self, form: Ref) {
        self.forms.insert(form);
        self.content.line(format_args!("/{} Do", form_name(form)));
    }

    pub fn place_glyph(&mut self, &GlyphCopy { glyph, origin }: &GlyphCopy, glyphs: &[Ref]) {
        self.content.save_state();
        self.content.line(format_args!("1 0 0 1 {} {} cm", number(origin.x), number(origin.y)));
        self.place(glyphs[glyph]);
        self.content.restore_state();
    }

    pub fn declare(&self, mut resources: Resources<'_>) {
        let mut states = resources.ext_g_states();
        for &steps in &self.opacities {
            let opacity = f32::from(steps) / f32::from(OPAQUE);
            let state = states.insert(Name(opacity_name(steps).as_bytes()));
            state
                .start::<ExtGraphicsState<'_>>()
                .non_stroking_alpha(opacity)
                .stroking_alpha(opacity);
        }
        for mask in self.patterns.values().filter_map(|pattern| pattern.mask) {
            let state = states.insert(Name(form_name(mask).as_bytes()));
            state
                .start::<ExtGraphicsState<'_>>()
                .soft_mask()
                .subtype(MaskType::Luminosity)
                .group(mask);
        }
        states.finish();
        if !self.patterns.is_empty() {
            let mut patterns = resources.patterns();
            for (&index, pattern) in &self.patterns {
                patterns.pair(Name(pattern_name(index).as_bytes()), pattern.id);
            }
        }
        if !self.fonts.is_empty() {
            resources
                .fonts()
                .pairs(self.fonts.iter().map(|(name, &id)| (Name(name.as_bytes()), id)));
        }
        let mut objects = resources.x_objects();
        for &form in &self.forms {
            objects.pair(Name(form_name(form).as_bytes()), form);
        }
    }
}

fn opacity_name(steps: u16) -> String {
    format!("A{steps}")
}

fn form_name(form: Ref) -> String {
    format!("X{}", form.get())
}
