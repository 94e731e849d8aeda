//! Parallel lines across a region.

use core::f64::consts::FRAC_PI_4;

use crate::normpath::{Assembler, NormPath, ROUNDING, Segment};
use crate::numeric::distance;
use crate::query::FillRule;
use crate::{check, prelude::*};

/// The sine or cosine that a few quarter turns have in place of 0.
const AXIS_ROUNDING: f64 = 1e-15;

/// The lines of [`NormPath::hatched`]. A number converts to one with that spacing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Hatching {
    spacing: f64,
    angle: f64,
    is_crossed: bool,
    rule: FillRule,
}

impl Hatching {
    /// Lines `spacing` apart. One would pass through the origin, so neighbouring regions match.
    pub fn new(spacing: f64) -> Self {
        Self { spacing, angle: FRAC_PI_4, is_crossed: false, rule: FillRule::NonZero }
    }

    /// Their angle from the x axis. The default is π/4.
    pub fn angle(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    /// Adds lines at right angles to them.
    pub fn crossed(self) -> Self {
        Self { is_crossed: true, ..self }
    }

    /// The rule that says what the region is. The default is nonzero.
    pub fn rule(self, rule: FillRule) -> Self {
        Self { rule, ..self }
    }
}

impl From<f64> for Hatching {
    fn from(spacing: f64) -> Self {
        Self::new(spacing)
    }
}

impl NormPath {
    /// Lines across what the path fills, each a subpath. One that runs along an edge is drawn if the
    /// region lies to its right.
    ///
    /// # Errors
    /// If the spacing is not positive, the angle is not finite, or the lines are too many.
    ///
    /// ```
    /// use osculate::{NormPath, diagram::Hatching};
    ///
    /// let triangle = NormPath::from_svg("M0 0.5 H4 L0 2.5 Z")?;
    /// assert_eq!(triangle.hatched(Hatching::new(1.0).angle(0.0))?.to_svg(), "M0 1L3 1M0 2L1 2");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn hatched(&self, hatching: impl Into<Hatching>) -> Result<Self> {
        let Hatching { spacing, angle, is_crossed, rule } = hatching.into();
        let spacing = check::positive("the spacing", spacing)?;
        let along = Vec2::from_angle(check::number("the angle", angle)?);
        // No angle but 0 is exactly along an axis, and an edge is to be on a line or off it.
        let exact = |part: f64| if part.abs() < AXIS_ROUNDING { 0.0 } else { part };
        let along = Vec2::new(exact(along.x), exact(along.y));
        let rounding = 4.0 * ROUNDING * self.magnitude();
        let region = self.closed();
        let mut lines = Assembler::new();
        for along in [along, along.turn_90()].into_iter().take(1 + usize::from(is_crossed)) {
            let mut winding = 0;
            for pair in crossings(&region, along, spacing)?.windows(2) {
                let was_filled = rule.fills(winding);
                winding += pair[0].rise;
                if rule.fills(winding) && !was_filled {
                    lines.move_to(pair[0].point);
                }
                if rule.fills(winding)
                    && !rule.fills(winding + pair[1].rise)
                    && distance(lines.current(), pair[1].point) > rounding
                {
                    lines.push(Segment::raw_line(lines.current(), pair[1].point));
                }
            }
        }
        lines.finish()
    }
}

/// Where the outline passes one of the lines.
struct HatchCrossing {
    /// The number of the line.
    line: f64,
    point: Point,
    /// 1 if the outline passes to the left, and −1 if to the right.
    rise: i32,
}

/// All crossings, line by line and in order along each. Those on one line sum to no rise.
fn crossings(region: &NormPath, along: Vec2, spacing: f64) -> Result<Vec<HatchCrossing>> {
    check::tolerance(spacing, region.magnitude()).map_err(|_| {
        Error::new(ErrorKind::LimitExceeded, "the spacing is too small for these coordinates")
    })?;
    let across = along.turn_90();
    let pieces = || {
        region.segments().flat_map(|segment| {
            let breaks = segment.monotone_breaks(across);
            (1..breaks.len()).map(move |i| (segment, [breaks[i - 1], breaks[i]]))
        })
    };
    // The first line at or above a place, so that a joint on a line counts once.
    let line_at =
        |segment: &Segment, t: f64| (across.dot(segment.eval(t).to_vec2()) / spacing).ceil();
    let count: f64 =
        pieces().map(|(segment, [a, b])| (line_at(&segment, a) - line_at(&segment, b)).abs()).sum();
    let mut found = Vec::with_capacity(2 * check::pieces("hatch lines", 0.5 * count)?);
    for (segment, [a, b]) in pieces() {
        let (rise, below, above) =
            if line_at(&segment, a) < line_at(&segment, b) { (1, a, b) } else { (-1, b, a) };
        let first = line_at(&segment, below);
        for line in (0..(line_at(&segment, above) - first) as usize).map(|i| first + i as f64) {
            found.push(HatchCrossing {
                line,
                point: segment.eval(segment.reaching(across, line * spacing, below, above)),
                rise,
            });
        }
    }
    let place = |crossing: &HatchCrossing| along.dot(crossing.point.to_vec2());
    found.compact_sort_by(|a, b| a.line.total_cmp(&b.line).then(place(a).total_cmp(&place(b))));
    Ok(found)
}
