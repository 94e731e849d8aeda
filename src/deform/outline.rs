//! The outline of a stroke, on kurbo.

use core::f64::consts::PI;

use kurbo::{Cap, Stroke, StrokeOpts};

use crate::normpath::{Arc, Assembler, NormPath, Segment, Side, Subpath};
use crate::numeric::{Local, distance, norm};
use crate::stroke::{Dash, Pen, check_stroke};
use crate::{check, prelude::*};

impl NormPath {
    /// The outline of the ink of a stroke, dashes included, to be filled by the nonzero rule.
    ///
    /// It may overlap itself. Its edges are kurbo's, which aim at `tolerance` but can stray further
    /// where the pen is wider than the bend; [`stroke_bbox`](Self::stroke_bbox) is exact there too.
    ///
    /// # Errors
    /// As `stroke_bbox`, and if the tolerance is not positive or too small for the coordinates.
    ///
    /// ```
    /// use osculate::{Cap, NormPath, Stroke};
    ///
    /// let line = NormPath::line((0.0, 0.0), (4.0, 0.0))?;
    /// let bar = line.stroke_outline(&Stroke::new(2.0).with_caps(Cap::Square), 1e-6)?;
    /// assert_eq!(bar.signed_area(), 12.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn stroke_outline(&self, style: &Stroke, tolerance: f64) -> Result<Self> {
        let pen = check_stroke(style)?;
        check::tolerance(tolerance, self.magnitude() + pen.radius)?;
        let dashes = match pen.dashing {
            Some(dashing) => dashing.dashes(&self.measure())?,
            None => (0..self.subpaths().len()).map(Dash::Whole).collect(),
        };
        let mut outline = Assembler::new();
        for dash in dashes.into_iter().filter(|_| pen.radius > 0.0) {
            let mut piece = Assembler::new();
            dash.draw(self, &mut piece);
            let piece = piece.finish_clamped();
            if piece.nth(0).is_point() {
                let tangent = self
                    .frame_on_side(dash.start(), Side::After)
                    .map_or(Vec2::new(1.0, 0.0), |frame| frame.tangent);
                add_dot(pen, piece.nth(0).start(), tangent, tolerance, &mut outline)?;
            } else {
                add_outline(pen, &piece, tolerance, &mut outline)?;
            }
            check::pieces(
                "or more segments",
                outline.segment_count() as f64 - 16.0 * self.segment_count() as f64,
            )?;
        }
        outline.finish()
    }
}

/// kurbo draws nothing for a point.
fn add_dot(
    pen: Pen<'_>,
    center: Point,
    tangent: Vec2,
    tolerance: f64,
    outline: &mut Assembler,
) -> Result<()> {
    let caps =
        [(pen.style.end_cap, tangent * pen.radius), (pen.style.start_cap, tangent * -pen.radius)];
    if caps.iter().all(|&(cap, _)| cap == Cap::Butt) {
        return Ok(());
    }
    outline.move_to(center - caps[0].1.turn_90());
    for (cap, ahead) in caps {
        let (from, to) = (center - ahead.turn_90(), center + ahead.turn_90());
        match cap {
            Cap::Butt => outline.line_to(to),
            Cap::Square => [from + ahead, to + ahead, to]
                .into_iter()
                .for_each(|corner| outline.line_to(corner)),
            Cap::Round => outline
                .extend(Arc::circular(from, -ahead.turn_90(), PI).segments(to, Some(tolerance))?),
        }
    }
    outline.close();
    Ok(())
}

fn add_outline(
    pen: Pen<'_>,
    piece: &NormPath,
    tolerance: f64,
    outline: &mut Assembler,
) -> Result<()> {
    // kurbo has absolute thresholds, which suit coordinates near 1.
    let size = piece.control_box().map_or(0.0, |bounds| bounds.size().max_side());
    let local = Local::new(piece.nth(0).start(), size.max(1e-6 * pen.radius));
    let radius = pen.radius * local.scale;
    let style =
        Stroke { width: 2.0 * radius, dash_pattern: kurbo::Dashes::new(), ..pen.style.clone() };
    let fine = (tolerance * local.scale).min(0.01 * radius).max(1e-13);
    // It divides by zero on some straight cubics.
    let mut elements = Assembler::new();
    elements.extend(piece.segments().map(|segment| {
        let is_straight = segment.hodograph().turning() == [0.0; 3] && segment.cusps().is_empty();
        if is_straight { Segment::raw_line(segment.start(), segment.end()) } else { segment }
            .map(|point| local.to_local(point))
    }));
    elements.end_like(piece.nth(0));
    let elements = elements.finish()?;
    let stroked = NormPath::from_elements(kurbo::stroke(
        elements.elements(),
        &style,
        &StrokeOpts::default(),
        0.5 * fine,
    ))
    .map_err(|_| {
        Error::new(ErrorKind::Numerical, "the outline of this stroke cannot be computed")
    })?;
    for subpath in stroked.subpaths() {
        for segment in subpath.segments() {
            let global = segment.map(|point| local.to_global(point));
            match circular(&segment, radius) {
                Some(arc) => outline.extend(
                    Arc::circular(global.start(), arc.radial / local.scale, arc.sweep)
                        .segments(global.end(), Some(tolerance))?,
                ),
                None => outline.push(global),
            }
        }
        outline.close();
    }
    add_inner_corners(pen, piece.nth(0), fine / radius, outline);
    Ok(())
}

/// kurbo cuts across the inside of a join with no miter, which takes a triangle off the winding number.
/// Beside a short segment that shows, so it is put back. It makes no join below `least_turn`.
fn add_inner_corners(pen: Pen<'_>, subpath: Subpath<'_>, least_turn: f64, outline: &mut Assembler) {
    for (index, before) in subpath.segments().enumerate() {
        let Some(after) = subpath.index_beside(index, Side::After).map(|next| subpath.nth(next))
        else {
            continue;
        };
        let (Some(arriving), Some(leaving)) = (before.end_tangent(), after.start_tangent()) else {
            continue;
        };
        let turn = arriving.cross(leaving);
        let depth = pen.radius * if arriving.dot(leaving) > 0.0 { turn.abs() } else { 1.0 };
        let is_short = |segment: &Segment| distance(segment.start(), segment.end()) < depth;
        if 2.0 * turn.abs() > least_turn
            && (is_short(&before) || is_short(&after))
            && pen.miter(arriving, leaving).is_none()
        {
            let inner =
                |tangent: Vec2| after.start() + tangent.turn_90() * pen.radius.copysign(turn);
            let [first, second] =
                if turn > 0.0 { [arriving, leaving] } else { [leaving, arriving] };
            outline.move_to(after.start());
            outline.line_to(inner(first));
            outline.line_to(inner(second));
            outline.close();
        }
    }
}

/// The arc of `radius` that a cubic stands for, if it does. kurbo's joins and caps ignore the tolerance.
fn circular(cubic: &Segment, radius: f64) -> Option<Arc> {
    let (leaving, arriving, [p0, p1, p2, p3]) =
        (cubic.start_tangent()?, cubic.end_tangent()?, cubic.points);
    let sweep = leaving.cross(arriving).atan2(leaving.dot(arriving));
    let arc = Arc::circular(p0, leaving.turn_90() * -radius.copysign(sweep), sweep);
    let handle = 4.0 / 3.0 * (sweep.abs() / 4.0).tan() * radius;
    let misfit =
        distance(arc.end(), p3) + (norm(p1 - p0) - handle).abs() + (norm(p3 - p2) - handle).abs();
    (!cubic.is_line() && sweep.abs() > 1e-3 && misfit <= 1e-9 * radius).then_some(arc)
}
