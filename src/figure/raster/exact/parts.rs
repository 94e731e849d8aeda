//! A long stroke as short ones whose ink together is its own, so that its outline is never held whole.

use kurbo::{Cap, Join, Stroke};

use crate::figure::sheet::Stroked;
use crate::normpath::{Assembler, NormPath, Segment, Subpath};
use crate::prelude::*;

const SEGMENTS_PER_PART: usize = 256;

/// The width in pixels of a column in which a series is thinned. No ink moves further than this.
const COLUMN_WIDTH: f64 = 1.0 / 16.0;

/// Nor is the column wider than this share of the pen, so that what is left still fills it.
const COLUMN_WIDTH_PER_PEN: f64 = 0.25;

/// How often a series must turn up or down within a column to be thinned. A smooth curve never does.
const MIN_TURNS: usize = 8;

/// `None` if the stroke is best outlined whole.
pub(super) fn parts(stroked: &Stroked) -> Result<Option<Vec<Stroked>>> {
    if stroked.path.segment_count() <= 2 * SEGMENTS_PER_PART {
        Ok(None)
    } else if stroked.style.dash_pattern.is_empty() {
        Ok(Some(solid_parts(stroked)))
    } else {
        Ok(stroked.cut_into_dashes()?.as_ref().map(solid_parts))
    }
}

/// Short subpaths are gathered, and long ones are cut.
fn solid_parts(whole: &Stroked) -> Vec<Stroked> {
    let Stroked { path, style, .. } = whole;
    let part = |path, style| Stroked { path, style, source: whole.source.clone(), map: whole.map };
    let mut parts = Vec::new();
    let mut gathered = Assembler::new();
    let mut count = 0;
    for subpath in path.subpaths() {
        if subpath.segment_count() > SEGMENTS_PER_PART {
            let stretches = (0..subpath.segment_count()).step_by(SEGMENTS_PER_PART);
            parts.extend(stretches.map(|first| {
                let (path, style) = stretch(subpath, first, whole);
                part(path, style)
            }));
            continue;
        }
        gathered.add_subpath(subpath);
        count += subpath.segment_count();
        if count >= SEGMENTS_PER_PART {
            let full = core::mem::replace(&mut gathered, Assembler::new());
            parts.push(part(full.finish_clamped(), style.clone()));
            count = 0;
        }
    }
    parts.push(part(gathered.finish_clamped(), style.clone()));
    parts
}

/// The part of `subpath` from its segment `first`, and the pen for it. It shares its last segment with
/// the next part, so that each join lies within one of them.
fn stretch(subpath: Subpath<'_>, first: usize, whole: &Stroked) -> (NormPath, Stroke) {
    let (style, scale) = (&whole.style, whole.scale());
    let count = subpath.segment_count();
    let end = (first + SEGMENTS_PER_PART + 1).min(count + usize::from(subpath.is_closed()));
    let mut segments: Vec<Segment> = (first..end).map(|index| subpath.nth(index % count)).collect();
    if style.join == Join::Round && segments.iter().all(Segment::is_line) {
        segments =
            thinned(&segments, (COLUMN_WIDTH / scale).min(COLUMN_WIDTH_PER_PEN * style.width));
    }
    let mut path = Assembler::new();
    path.extend(segments);

    // Neither cap adds ink at a cut, and the stroker has less to do for a pen that is round all over.
    let cut =
        if style.join == Join::Round && whole.has_round_caps() { Cap::Round } else { Cap::Butt };
    let cap = |own: Cap, is_end: bool| if is_end && !subpath.is_closed() { own } else { cut };
    let start_cap = cap(style.start_cap, first == 0);
    let end_cap = cap(style.end_cap, end == count);
    (path.finish_clamped(), Stroke { start_cap, end_cap, ..style.clone() })
}

/// Where `lines` run up and down within a column of `width`, only their first, lowest, highest and last
/// points are kept. Under round joins these leave the same ink. The first and the last line stay.
fn thinned(lines: &[Segment], width: f64) -> Vec<Segment> {
    let joints: Vec<Point> = lines[1..].iter().map(Segment::start).collect();
    let mut points = vec![lines[0].start()];
    let column_of = |point: &Point| (point.x / width).floor();
    for run in joints.chunk_by(|a, b| column_of(a) == column_of(b)) {
        let turns =
            run.windows(3).filter(|three| (three[0].y < three[1].y) != (three[1].y < three[2].y));
        if turns.count() < MIN_TURNS || !column_of(&run[0]).is_finite() {
            points.extend(run);
            continue;
        }
        let by_height = |a: &usize, b: &usize| run[*a].y.total_cmp(&run[*b].y);
        let [lowest, highest] =
            [(0..run.len()).min_by(by_height), (0..run.len()).max_by(by_height)];
        let mut kept = [0, lowest.unwrap_or(0), highest.unwrap_or(0), run.len() - 1];
        kept.sort_unstable();
        points.extend(kept.map(|index| run[index]));
    }
    points.push(lines[lines.len() - 1].end());
    points.dedup();
    points.windows(2).map(|line| Segment::raw_line(line[0], line[1])).collect()
}
