//! The outline that a convex polygon sweeps, which is exact.
//!
//! Between the places where the path runs parallel to a side of the polygon, one corner draws the
//! right edge of the ink: a copy of the path. The polygon's sides lead from one copy to the next.
//! There and back, this winds round a point once for each time that the polygon comes to cover it
//! (the convolution of Guibas, Ramshaw and Stolfi).

use crate::normpath::{Assembler, NormPath, ROUNDING, Segment, Side, Subpath};
use crate::numeric::{magnitude, unit};
use crate::stroke::offsetter::rim::Rim;
use crate::stroke::offsetter::tolerance::NEGLIGIBLE;
use crate::stroke::offsetter::track::right_of;
use crate::{check, prelude::*};

/// The sine of an angle that is only rounding, where a segment was cut or a path is smooth.
const SMOOTH: f64 = 1e-9;

/// A part this small, as a share of the coordinates, is passed over, and the nib turns on the spot.
const LEAST_PART: f64 = 1e3 * ROUNDING;

/// A part of the path that one corner draws.
#[derive(Clone, Copy)]
struct CornerPart {
    segment: Segment,
    /// At its start and its end.
    tangents: [Vec2; 2],
    /// The mean of its directions. A single one could be parallel to a side, at an inflection.
    heading: Vec2,
}

/// `corners` are those of a convex hull, counter-clockwise.
pub(crate) fn outline(path: &NormPath, corners: &[Point], tolerance: f64) -> Result<NormPath> {
    let size = path.magnitude() + magnitude(corners);
    check::tolerance(tolerance, size)?;
    check::pieces("segments", path.segment_count() as f64 * (corners.len() as f64 - 16.0))?;
    let least = (LEAST_PART * size).min(NEGLIGIBLE * tolerance);
    let mut outline = Assembler::new();
    let mut rim = Rim::new(path.segment_count(), tolerance);
    for subpath in path.subpaths().filter(|_| corners.len() > 1) {
        add_subpath(subpath, corners, least, &mut rim)?;
        rim.drain_ring(&mut outline);
    }
    outline.finish()
}

fn add_subpath(subpath: Subpath<'_>, corners: &[Point], least: f64, rim: &mut Rim) -> Result<()> {
    let mut parts = Vec::new();
    subpath.segments().for_each(|segment| add_parts(&segment, corners, least, &mut parts));
    let back = parts.iter().rev().map(CornerPart::reversed);
    let round_trip = parts.iter().copied().chain(back);
    let at = |point: Point, corner: usize| point + corners[corner].to_vec2();
    let Some(mut last) = round_trip.clone().next_back() else {
        if corners.len() > 2 {
            rim.move_to(at(subpath.start(), 0));
            (1..corners.len()).for_each(|corner| rim.line_to(at(subpath.start(), corner)));
            rim.close();
        }
        return rim.check_size();
    };
    let mut corner = last.corner(corners);
    rim.move_to(at(last.segment.end(), corner));
    for part in round_trip {
        let [arriving, leaving] = [last.tangents[1], part.tangents[0]];
        let sine = arriving.cross(leaving);
        // Inside a turn, a chord of the polygon only adds to the winding number. So does a whole
        // round of it, which makes going round the safe choice where the turn is in doubt.
        let is_outside = if arriving.dot(leaving) > 0.0 { sine > SMOOTH } else { sine > -SMOOTH };
        let next = part.corner(corners);
        while corner != next {
            corner = if is_outside { (corner + 1) % corners.len() } else { next };
            rim.line_to(at(part.segment.start(), corner));
        }
        rim.append(part.segment.map(|point| at(point, next)));
        rim.check_size()?;
        last = part;
    }
    rim.close();
    Ok(())
}

/// Cuts a segment where it runs parallel to a side, and where it turns back.
fn add_parts(segment: &Segment, corners: &[Point], least: f64, parts: &mut Vec<CornerPart>) {
    let mut breaks = vec![0.0, 1.0];
    let shape = segment.hodograph();
    if !segment.is_line() {
        let sides =
            corners.iter().zip(corners.iter().cycle().skip(1)).filter_map(|(&a, &b)| unit(b - a));
        breaks.extend(sides.flat_map(|side| shape.tangent_across(right_of(side))));
        breaks.extend(shape.cusps());
        breaks.compact_sort_by(f64::total_cmp);
    }
    let part = |from: f64, to: f64| {
        let [early, middle, late] = shape.headings(from, Side::After).between(from, to).0;
        Some(CornerPart {
            segment: Some(segment.between(from, to)).filter(|part| part.size() > least)?,
            tangents: [shape.tangent(from, Side::After)?, shape.tangent(to, Side::Before)?],
            heading: early + middle + late,
        })
    };
    parts.extend(breaks.windows(2).filter_map(|pair| part(pair[0], pair[1])));
}

impl CornerPart {
    fn reversed(&self) -> Self {
        let tangents = [-self.tangents[1], -self.tangents[0]];
        Self { segment: self.segment.reversed(), tangents, heading: -self.heading }
    }

    /// The index of the corner that is furthest to the right.
    fn corner(&self, corners: &[Point]) -> usize {
        let reach = |corner: &usize| right_of(self.heading).dot(corners[*corner] - corners[0]);
        (0..corners.len()).max_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(0)
    }
}
