//! Paths and paints in PDF's operators, which an EPS file defines for itself.
//!
//! pdf-writer's own content streams hold `f32`, which resolves only 1e-3 points on a large page.

use core::fmt::{Display, Write};

use kurbo::{Cap, Join, PathEl};

use super::dashes::NativeDashes;
use super::drawing::NativePaint;
use super::number::{DECIMALS, list, matrix, number, rounded};
use super::pen::NativePen;
use crate::figure::Color;
use crate::figure::sheet::Region;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// The operators that [`ContentStream`] writes, in PostScript.
pub(super) const POSTSCRIPT_DEFINITIONS: &str = "\
/q {gsave} bind def /Q {grestore} bind def /cm {6 array astore concat} bind def
/m {moveto} bind def /l {lineto} bind def /c {curveto} bind def /h {closepath} bind def
/f {fill} bind def /f* {eofill} bind def /S {stroke} bind def
/W {clip} bind def /W* {eoclip} bind def /n {newpath} bind def
/w {setlinewidth} bind def /J {setlinecap} bind def /j {setlinejoin} bind def
/M {setmiterlimit} bind def /d {setdash} bind def
/rg {setrgbcolor} bind def /RG {setrgbcolor} bind def";

/// Those that choose a pattern, which is defined under its name.
pub(super) const POSTSCRIPT_PATTERN_DEFINITIONS: &str =
    "/cs {pop} bind def /CS {pop} bind def /SCN {scn} def
/scn {load aload pop makepattern setpattern} bind def";

/// Lines of operands and operators. It knows nothing of opacity.
#[derive(Default)]
pub(super) struct ContentStream {
    pub text: String,
}

impl ContentStream {
    pub fn line(&mut self, line: impl Display) {
        // Writing to a string cannot fail.
        _ = writeln!(self.text, "{line}");
    }

    pub fn save_state(&mut self) {
        self.line("q");
    }

    pub fn restore_state(&mut self) {
        self.line("Q");
    }

    pub fn set_fill_paint(&mut self, paint: NativePaint) {
        match paint {
            NativePaint::Color(color) => self.line(format_args!("{} rg", levels(color))),
            NativePaint::Pattern(index) => {
                self.line(format_args!("/Pattern cs /{} scn", pattern_name(index)))
            }
        }
    }

    pub fn fill(&mut self, region: &Region, decimals: usize) {
        self.construct(&region.path, decimals);
        self.line(if region.rule == FillRule::EvenOdd { "f*" } else { "f" });
    }

    /// Holds until the state is restored.
    pub fn clip(&mut self, region: &Region) {
        self.construct(&region.path, DECIMALS);
        self.line(if region.rule == FillRule::EvenOdd { "W* n" } else { "W n" });
    }

    /// Leaves the pen, with its dashes and its map, in the state.
    pub fn stroke(&mut self, path: &NormPath, pen: &NativePen, paint: NativePaint) {
        let paint = match paint {
            NativePaint::Color(color) => format!("{} RG", levels(color)),
            NativePaint::Pattern(index) => format!("/Pattern CS /{} SCN", pattern_name(index)),
        };
        let cap = match pen.cap {
            Cap::Butt => 0,
            Cap::Round => 1,
            Cap::Square => 2,
        };
        let join = match pen.join {
            Join::Miter => 0,
            Join::Round => 1,
            Join::Bevel => 2,
        };
        let [width, limit] = [pen.width, pen.miter_limit].map(number);
        self.line(format_args!("{paint} {width} w {cap} J {join} j {limit} M"));
        if let Some(NativeDashes { lengths, offset, decimals }) = &pen.dashes {
            self.line(format_args!(
                "[{}] {} d",
                list(lengths, *decimals),
                rounded(*offset, *decimals)
            ));
        }
        if let Some(map) = pen.map {
            self.line(format_args!("{} cm", matrix(map)));
        }
        self.construct(path, DECIMALS);
        self.line("S");
    }

    fn construct(&mut self, path: &NormPath, decimals: usize) {
        let mut add = |points: &[Point], operator: &str| {
            for value in points.iter().flat_map(|point| [point.x, point.y]) {
                _ = write!(self.text, "{} ", rounded(value, decimals));
            }
            self.line(operator);
        };
        for element in path.elements() {
            match element {
                PathEl::MoveTo(point) => add(&[point], "m"),
                PathEl::CurveTo(first, second, end) => add(&[first, second, end], "c"),
                // A path has no quadratics.
                PathEl::LineTo(end) | PathEl::QuadTo(_, end) => add(&[end], "l"),
                PathEl::ClosePath => add(&[], "h"),
            }
        }
    }
}

pub(super) fn pattern_name(index: usize) -> String {
    format!("P{index}")
}

fn levels(color: Color) -> String {
    let [red, green, blue, _] = color.to_rgba().map(|level| f64::from(level) / 255.0);
    list(&[red, green, blue], DECIMALS)
}
