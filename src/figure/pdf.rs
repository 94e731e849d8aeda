//! Writing PDF, on pdf-writer.

use alloc::collections::BTreeSet;

use kurbo::{Cap, Join};
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::writers::Resources;
use pdf_writer::{Content, Finish, Name, Pdf, Ref, TextStr};

use super::sheet::{Mark, Sheet, SolidPen};
use super::{Color, Figure, Page};
use crate::limits::MAX_PDF_SIDE;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

impl Figure {
    /// The figure as a PDF file of one page (feature `pdf`).
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`, or a size past the [limits](crate::limits).
    pub fn to_pdf(&self, page: &Page) -> Result<Vec<u8>> {
        let Sheet { size, marks } = Sheet::new(self, page)?;
        if size.max_side() > MAX_PDF_SIDE {
            let message = format!(
                "a PDF page is at most {MAX_PDF_SIDE} points across, not {:.0}",
                size.max_side()
            );
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let bounds = pdf_writer::Rect::new(0.0, 0.0, size.width as f32, size.height as f32);
        let (mut pdf, mut ids) = (Pdf::new(), Ref::new(1));
        let [catalog, tree, leaf, contents, info] = [(); 5].map(|()| ids.bump());
        let (mut layer, mut enclosing) = (Layer::new(), Vec::new());
        for mark in &marks {
            match mark {
                Mark::Fill { path, rule, color } => layer.fill(path, *rule, *color),
                Mark::Stroke { path, pen, color } => layer.stroke(path, pen, *color),
                Mark::Clip { path, rule } => layer.clip(path, *rule),
                Mark::EndClip => drop(layer.content.restore_state()),
                Mark::Fade(opacity) => {
                    enclosing.push((core::mem::replace(&mut layer, Layer::new()), *opacity))
                }
                Mark::EndFade => {
                    let Some((outer, opacity)) = enclosing.pop() else { continue };
                    let Layer { content, needs } = core::mem::replace(&mut layer, outer);
                    let (id, stream) = (ids.bump(), content.finish());
                    let mut form = pdf.form_xobject(id, &stream);
                    form.bbox(bounds).group().transparency().isolated(true);
                    needs.declare(form.resources());
                    layer.place(id, opacity);
                }
            }
        }
        pdf.catalog(catalog).pages(tree);
        pdf.pages(tree).kids([leaf]).count(1);
        layer
            .needs
            .declare(pdf.page(leaf).parent(tree).media_box(bounds).contents(contents).resources());
        pdf.stream(contents, &layer.content.finish());
        if let Some(title) = &page.title {
            pdf.document_info(info).title(TextStr(title));
        }
        Ok(pdf.finish())
    }
}

/// The page, or a group that is faded as one.
struct Layer {
    content: Content,
    needs: Needs,
}

/// What a layer's content refers to by name.
#[derive(Default)]
struct Needs {
    /// Opacities, in steps of 1 / [`OPAQUE`].
    opacities: BTreeSet<u16>,
    forms: Vec<Ref>,
}

const OPAQUE: u16 = 10_000;

impl Needs {
    fn declare(&self, mut resources: Resources<'_>) {
        let mut states = resources.ext_g_states();
        for &steps in &self.opacities {
            let opacity = f32::from(steps) / f32::from(OPAQUE);
            let state = states.insert(Name(format!("A{steps}").as_bytes()));
            state
                .start::<pdf_writer::writers::ExtGraphicsState<'_>>()
                .non_stroking_alpha(opacity)
                .stroking_alpha(opacity);
        }
        states.finish();
        let mut objects = resources.x_objects();
        for &id in &self.forms {
            objects.pair(Name(format!("X{}", id.get()).as_bytes()), id);
        }
    }
}

impl Layer {
    fn new() -> Self {
        Self { content: Content::new(), needs: Needs::default() }
    }

    /// Runs `paint` with an opacity.
    fn with_opacity(&mut self, opacity: f64, paint: impl FnOnce(&mut Content) -> &mut Content) {
        let steps = (opacity * f64::from(OPAQUE)).round() as u16;
        self.content.save_state();
        if steps < OPAQUE {
            self.needs.opacities.insert(steps);
            self.content.set_parameters(Name(format!("A{steps}").as_bytes()));
        }
        paint(&mut self.content).restore_state();
    }

    fn place(&mut self, form: Ref, opacity: f64) {
        self.needs.forms.push(form);
        self.with_opacity(opacity, |content| {
            content.x_object(Name(format!("X{}", form.get()).as_bytes()))
        });
    }

    fn fill(&mut self, path: &NormPath, rule: FillRule, color: Color) {
        let [red, green, blue] = levels(color);
        self.with_opacity(color.opacity(), |content| {
            construct(content.set_fill_rgb(red, green, blue), path);
            if rule == FillRule::EvenOdd { content.fill_even_odd() } else { content.fill_nonzero() }
        });
    }

    fn stroke(&mut self, path: &NormPath, pen: &SolidPen, color: Color) {
        let [red, green, blue] = levels(color);
        let cap = match pen.cap {
            Cap::Butt => LineCapStyle::ButtCap,
            Cap::Round => LineCapStyle::RoundCap,
            Cap::Square => LineCapStyle::ProjectingSquareCap,
        };
        let join = match pen.join {
            Join::Miter => LineJoinStyle::MiterJoin,
            Join::Round => LineJoinStyle::RoundJoin,
            Join::Bevel => LineJoinStyle::BevelJoin,
        };
        self.with_opacity(color.opacity(), |content| {
            content.set_stroke_rgb(red, green, blue).set_line_width(pen.width as f32);
            construct(
                content
                    .set_line_cap(cap)
                    .set_line_join(join)
                    .set_miter_limit(pen.miter_limit as f32),
                path,
            );
            content.stroke()
        });
    }

    fn clip(&mut self, path: &NormPath, rule: FillRule) {
        let content = self.content.save_state();
        construct(content, path);
        if rule == FillRule::EvenOdd { content.clip_even_odd() } else { content.clip_nonzero() }
            .end_path();
    }
}

fn levels(color: Color) -> [f32; 3] {
    color.rgb.map(|level| f32::from(level) / 255.0)
}

fn construct(content: &mut Content, path: &NormPath) {
    let rounded =
        |point: Point| [point.x, point.y].map(|value| ((value * 1e4).round() / 1e4) as f32);
    for subpath in path.subpaths() {
        let [x, y] = rounded(subpath.start());
        content.move_to(x, y);
        for segment in subpath.segments() {
            let [_, [x1, y1], [x2, y2], [x, y]] = segment.points.map(rounded);
            if segment.is_line() {
                content.line_to(x, y)
            } else {
                content.cubic_to(x1, y1, x2, y2, x, y)
            };
        }
        if subpath.is_closed() {
            content.close_path();
        }
    }
}
