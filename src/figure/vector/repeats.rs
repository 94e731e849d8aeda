//! Finding the glyphs, and other filled shapes, that recur, so that each is written once.
//!
//! Each fill is parted into its islands. Those that differ only by a translation are copies of one
//! glyph.

use alloc::collections::BTreeMap;
use core::mem;

use super::drawing::{Drawing, DrawingStep, GlyphCopy, NativePaint};
use super::islands::islands;
use super::number::DECIMALS;
use crate::figure::sheet::Region;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// The decimals of a glyph's own points. Their rounding adds to that of its place.
pub(super) const GLYPH_DECIMALS: usize = DECIMALS + 1;

/// Steps to the point in which islands are compared. It is no round number, so that no round
/// coordinate falls between two steps, where noise would decide.
const STEPS_PER_POINT: f64 = 1e5 * core::f64::consts::PI;

/// A copy takes about as many bytes as this many points do.
const POINTS_PER_COPY: usize = 4;

/// And the definition of a glyph, beside its own points, as this many.
const POINTS_PER_DEFINITION: usize = 12;

/// An island, whatever its place.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Form {
    is_even_odd: bool,
    /// The count of segments in each subpath.
    counts: Vec<usize>,
    /// From the first point, in steps.
    points: Vec<[i64; 2]>,
}

/// How often a form occurs.
struct FormCount {
    copies: usize,
    /// How many points are written for it.
    points: usize,
    /// Its index among the drawing's glyphs, once it has one.
    glyph: Option<usize>,
}

struct Island {
    path: NormPath,
    /// The index of its form's tally.
    form: usize,
}

impl Drawing {
    /// The same picture, with copies of glyphs wherever they take fewer bytes.
    pub fn with_shared_glyphs(mut self) -> Result<Self> {
        let operations = mem::take(&mut self.operations);
        let mut census = Census::default();
        let parted: Vec<Vec<Island>> = operations
            .iter()
            .map(|operation| match operation {
                // A pattern would move with each copy.
                DrawingStep::Fill { region, paint: NativePaint::Color(_) } => census.count(region),
                _ => Vec::new(),
            })
            .collect();
        for (operation, islands) in operations.into_iter().zip(parted) {
            let (shared, rest): (Vec<_>, Vec<_>) = islands
                .into_iter()
                .partition(|island| census.tallies[island.form].is_worth_sharing());
            match operation {
                DrawingStep::Fill {
                    region: Region { rule, .. },
                    paint: paint @ NativePaint::Color(color),
                } if !shared.is_empty() => {
                    let copies = shared
                        .iter()
                        .map(|island| {
                            self.copy(&island.path, rule, &mut census.tallies[island.form])
                        })
                        .collect::<Result<_>>()?;
                    self.operations.push(DrawingStep::Copies { copies, color });
                    if !rest.is_empty() {
                        let path = rest.iter().map(|island| &island.path).collect();
                        self.operations
                            .push(DrawingStep::Fill { region: Region { path, rule }, paint });
                    }
                }
                _ => self.operations.push(operation),
            }
        }
        Ok(self)
    }

    /// `island` as a copy of its glyph, which the first copy defines.
    fn copy(
        &mut self,
        island: &NormPath,
        rule: FillRule,
        tally: &mut FormCount,
    ) -> Result<GlyphCopy> {
        let origin = island.nth(0).start();
        let glyph = *tally.glyph.get_or_insert(self.glyphs.len());
        if glyph == self.glyphs.len() {
            self.glyphs.push(Region { path: island.translated(-origin.to_vec2())?, rule });
        }
        Ok(GlyphCopy { glyph, origin })
    }
}

#[derive(Default)]
struct Census {
    forms: BTreeMap<Form, usize>,
    tallies: Vec<FormCount>,
}

impl Census {
    fn count(&mut self, region: &Region) -> Vec<Island> {
        let tallied = |path: NormPath| {
            let next = self.tallies.len();
            let form = *self.forms.entry(Form::of(&path, region.rule)).or_insert(next);
            if form == next {
                let points = path.segments().map(|segment| segment.own_points().len() - 1).sum();
                self.tallies.push(FormCount { copies: 0, points, glyph: None });
            }
            self.tallies[form].copies += 1;
            Island { path, form }
        };
        islands(&region.path.closed()).into_iter().map(tallied).collect()
    }
}

impl FormCount {
    fn is_worth_sharing(&self) -> bool {
        self.copies * self.points
            > self.points + POINTS_PER_DEFINITION + self.copies * POINTS_PER_COPY
    }
}

impl Form {
    fn of(island: &NormPath, rule: FillRule) -> Self {
        let origin = island.nth(0).start();
        let steps = |point: Point| {
            let Vec2 { x, y } = ((point - origin) * STEPS_PER_POINT).round();
            [x as i64, y as i64]
        };
        Self {
            is_even_odd: rule == FillRule::EvenOdd,
            counts: island.subpaths().map(|subpath| subpath.segment_count()).collect(),
            points: island.segments().flat_map(|segment| segment.points).map(steps).collect(),
        }
    }
}
