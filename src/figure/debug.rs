//! A picture of how a path is made.

use kurbo::Stroke;

use super::{Color, Figure};
use crate::bezier::Continuity;
use crate::normpath::{NormPath, Param};
use crate::prelude::*;

/// Something that [`Figure::debug_view`] can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Detail {
    /// The tight box, and the control box dashed.
    Boxes,
    /// A comb whose teeth grow with the curvature.
    Curvature,
    /// The handles of the cubics.
    Controls,
    /// A chevron on each segment, pointing along it.
    Directions,
    /// The ends in black, and the joints: red at a corner, orange if G1 and green if G2.
    Joints,
}

impl Detail {
    /// Every detail.
    pub const ALL: &[Self] =
        &[Self::Boxes, Self::Curvature, Self::Controls, Self::Directions, Self::Joints];
}

impl Figure {
    /// `path` with `details` of its make-up, drawn in proportion to its size. Show it on a page that
    /// [fits](super::Page::fit).
    ///
    /// # Errors
    /// If the marks pass a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::{Figure, NormPath, figure::Detail};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// let view = Figure::debug_view(&arch, &[Detail::Controls])?;
    /// assert!(view.bbox()?.unwrap().contains((4.0, 4.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn debug_view(path: &NormPath, details: &[Detail]) -> Result<Self> {
        let mut figure = Self::new();
        let Some((tight, control)) = path.bbox().zip(path.control_box()) else { return Ok(figure) };
        let size = Some(tight.size().max_side()).filter(|size| size.is_normal()).unwrap_or(1.0);
        let unit = size / 200.0;
        let blue = Color::hex(0x2b6cb0);
        let thin = Stroke::new(0.4 * unit);
        let dots = |points: &mut dyn Iterator<Item = Point>, radius: f64| {
            points.map(|point| NormPath::circle(point, radius * unit)).collect::<Result<NormPath>>()
        };
        if details.contains(&Detail::Boxes) {
            figure.stroke(
                &NormPath::rect(control)?,
                &thin.clone().with_dashes(0.0, [3.0 * unit]),
                Color::gray(150),
            );
            figure.stroke(&NormPath::rect(tight)?, &thin, Color::gray(150));
        }
        if details.contains(&Detail::Curvature) {
            let comb = path.curvature_comb(16, 4.0 * unit * size, 30.0 * unit)?;
            figure.stroke(&comb, &Stroke::new(0.25 * unit), Color::hex(0xb794d6));
        }
        figure.stroke(path, &Stroke::new(unit), Color::BLACK);
        if details.contains(&Detail::Controls) {
            let cubics =
                path.segments().filter(|segment| !segment.is_line()).map(|cubic| cubic.points);
            let handles = cubics.flat_map(|[p0, p1, p2, p3]| [[p0, p1], [p3, p2]]);
            figure.stroke(
                &handles.clone().map(NormPath::polyline).collect::<Result<_>>()?,
                &thin,
                blue,
            );
            figure.fill(&dots(&mut handles.map(|[_, tip]| tip), 1.1)?, blue);
        }
        if details.contains(&Detail::Directions) {
            let chevron = NormPath::polyline([
                (-2.0 * unit, 2.0 * unit),
                (unit, 0.0),
                (-2.0 * unit, -2.0 * unit),
            ])?;
            let middles = path.subpaths().enumerate().flat_map(|(i, subpath)| {
                (0..subpath.segment_count()).map(move |j| Param::clamped(i, j, 0.5))
            });
            figure.stroke(&path.marks(middles, &chevron)?, &Stroke::new(0.7 * unit), Color::BLACK);
        }
        if details.contains(&Detail::Joints) {
            let open = path.subpaths().filter(|subpath| !subpath.is_closed());
            figure.fill(
                &dots(&mut open.flat_map(|subpath| [subpath.start(), subpath.end()]), 1.8)?,
                Color::BLACK,
            );
            for (continuity, color) in [
                (Continuity::Corner, 0xd7301f),
                (Continuity::G1, 0xf29e1f),
                (Continuity::G2, 0x2f9e55),
            ] {
                let joints = path.joints().filter(|joint| joint.smoothness.is(continuity));
                figure.fill(&dots(&mut joints.map(|joint| joint.point), 1.8)?, Color::hex(color));
            }
        }
        Ok(figure)
    }
}
