//! Parallels and inflated regions.
//!
//! A point of the exact offset belongs to the parallel if no part of the path is nearer. That changes
//! only where offsets cross, so the crossings of fitted offsets show where to test, and bisection on
//! the exact curve finds each change. What is kept is then fitted again.

use kurbo::{Join, Stroke};

use super::offset::{Offset, REVERSAL, Source, add_offsets};
use super::stitch::{Run, stitch};
use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::distance;
use crate::query::Index;
use crate::stroke::check_stroke;
use crate::{check, prelude::*};

/// What a parallel does on the outside of a corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Corner {
    /// It goes round, at the distance.
    #[default]
    Round,
    /// It goes on straight to a tip. It still goes round if the tip would be more than `limit`
    /// distances from the corner, or another part of the path is in the way.
    Miter {
        /// As a stroke's miter limit.
        limit: f64,
    },
}

impl NormPath {
    /// The curve at `distance` to the left, or to the right if that is negative, within `tolerance`.
    ///
    /// It is round at outer corners. Every part that would come nearer than the distance to its own
    /// subpath is left out, so one subpath can give several or none. A point has no left, and gives
    /// none; neither does a stray piece that is smaller than the tolerance.
    ///
    /// # Errors
    /// If `distance` is not finite, the tolerance is not positive, or either passes a
    /// [limit](crate::limits).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let square = NormPath::from_svg("M0 0 H4 V4 H0 Z")?;
    /// assert!((square.parallel(1.0, 1e-6)?.signed_area() - 4.0).abs() < 1e-9);
    /// assert!(square.parallel(2.5, 1e-6)?.is_empty());
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn parallel(&self, distance: f64, tolerance: f64) -> Result<Self> {
        self.parallel_with(distance, Corner::Round, tolerance)
    }

    /// [`parallel`](Self::parallel), with a choice of outer corners.
    ///
    /// # Errors
    /// As `parallel`, and if the miter limit is negative or not finite.
    pub fn parallel_with(&self, distance: f64, corner: Corner, tolerance: f64) -> Result<Self> {
        let Some(job) = Job::new(self, distance, corner, tolerance)? else {
            return Ok(self.clone());
        };
        let flipped = |path: Self| if distance < 0.0 { path.reversed() } else { path };
        let mut parallels = Vec::new();
        for subpath in self.subpaths().filter(|subpath| !subpath.is_point()) {
            let source = flipped(subpath.to_path());
            // The right side and the ends can cut the left side too.
            let mut cutters = Vec::new();
            add_offsets(source.reversed().nth(0), job.distance, REVERSAL, &mut cutters);
            for point in
                [subpath.start(), subpath.end()].into_iter().filter(|_| !subpath.is_closed())
            {
                let (right, left) = (Vec2::new(1.0, 0.0), Vec2::new(-1.0, 0.0));
                cutters.extend(
                    [
                        Offset::turn(point, right, left, job.distance),
                        Offset::turn(point, left, right, job.distance),
                    ]
                    .into_iter()
                    .flatten(),
                );
            }
            parallels.push(flipped(job.left_of(&source, &cutters, None)?));
        }
        Ok(Self::concat(parallels))
    }

    /// The region grown by `distance`, or shrunk if that is negative, within `tolerance` (feature
    /// `boolean`).
    ///
    /// The region is what the nonzero rule fills, whichever way its contours run. In the result,
    /// outer contours run counter-clockwise and holes clockwise. A line fills nothing, and so gives
    /// nothing; [`stroke_outline`](Self::stroke_outline) gives the region around it.
    ///
    /// # Errors
    /// As [`parallel`](Self::parallel) and [`without_overlaps`](Self::without_overlaps).
    #[cfg(feature = "boolean")]
    pub fn inflated(&self, distance: f64, tolerance: f64) -> Result<Self> {
        self.inflated_with(distance, Corner::Round, tolerance)
    }

    /// [`inflated`](Self::inflated), with a choice of corners (feature `boolean`).
    ///
    /// # Errors
    /// As `inflated`, and if the miter limit is negative or not finite.
    #[cfg(feature = "boolean")]
    pub fn inflated_with(&self, distance: f64, corner: Corner, tolerance: f64) -> Result<Self> {
        let job = Job::new(self, distance, corner, tolerance)?;
        let region = self.without_overlaps(crate::FillRule::NonZero)?;
        let Some(mut job) = job else { return Ok(region) };
        // A gap of exactly twice the distance closes, instead of leaving two edges on each other.
        job.distance += 4.0 * job.noise;
        let flipped = |path: Self| if distance > 0.0 { path.reversed() } else { path };
        Ok(flipped(job.left_of(&flipped(region), &[], Some(i32::from(distance < 0.0)))?)
            .without_slivers())
    }
}

struct Job {
    /// Positive.
    distance: f64,
    corner: Corner,
    tolerance: f64,
    /// The rounding error in a distance.
    noise: f64,
}

impl Job {
    /// `None` if the distance is no more than rounding.
    fn new(path: &NormPath, distance: f64, corner: Corner, tolerance: f64) -> Result<Option<Self>> {
        let distance = check::number("the distance", distance)?.abs();
        let magnitude = path.magnitude() + distance;
        // Fits get a part of the tolerance, and that part must still be resolved.
        check::tolerance(tolerance, 16.0 * magnitude)?;
        if let Corner::Miter { limit } = corner {
            check::non_negative("the miter limit", limit)?;
        }
        let noise = 32.0 * f64::EPSILON * magnitude + f64::MIN_POSITIVE;
        // A tolerance near the distance would let the two sides of a path run together.
        let tolerance = tolerance.min((0.05 * distance).max(1024.0 * noise));
        Ok((distance > noise).then_some(Self { distance, corner, tolerance, noise }))
    }

    /// The left side of all of `source`. If that bounds a region, `winding` is the number to its left.
    fn left_of(
        &self,
        source: &NormPath,
        cutters: &[Offset],
        winding: Option<i32>,
    ) -> Result<NormPath> {
        let (index, mut offsets) = (Index::new(source), Vec::new());
        // The sides of a region's spike can cross unseen near its tip, and then it turns the wrong way.
        let doubt = if winding.is_some() { 0.05 } else { REVERSAL };
        source
            .subpaths()
            .for_each(|subpath| add_offsets(subpath, self.distance, doubt, &mut offsets));
        let is_clear =
            |point: Point| index.distance_up_to(point, self.distance) >= self.distance - self.noise;
        // The arc round a reversal may belong to either side.
        let is_on_left = |part: &Offset| {
            let is_turn = matches!(part.source, Source::Turn { .. });
            winding.is_none_or(|wanted| {
                !is_turn || index.winding(part.point(part.from.midpoint(part.to))) == wanted
            })
        };
        let mut runs: Vec<Run> = Vec::new();
        let mut last_end = None;
        for (offset, hints) in offsets.iter().zip(self.crossings(&offsets, cutters)?) {
            for kept in clear_parts(offset, hints, is_clear).into_iter().filter(is_on_left) {
                let is_whole = (kept.from, kept.to) == (offset.from, offset.to);
                let start = kept.point(kept.from);
                if kept.from != offset.from
                    || last_end.is_none_or(|end| distance(end, start) > self.tolerance / 64.0)
                {
                    runs.push(Run::new());
                }
                last_end = (kept.to == offset.to).then(|| kept.point(kept.to));
                let Some(run) = runs.last_mut() else { continue };
                match self.miter(&kept, is_clear)?.filter(|_| is_whole) {
                    Some(legs) => run.extend(legs),
                    None => kept.fit(0.8 * self.tolerance, run)?,
                }
            }
        }
        let mut path = Assembler::new();
        // The outline of a region must close.
        stitch(
            runs,
            self.tolerance,
            if winding.is_some() { f64::MAX } else { self.tolerance },
            &mut path,
        );
        // Where offsets all but meet there are slivers, which point any way and would grow miters.
        let path = path.finish()?.absorbed((self.tolerance / 64.0).min(1e-6 * self.distance))?;
        Ok(if self.corner != Corner::Round {
            path.with_lines_merged(4.0 * self.noise)
        } else {
            path
        })
    }

    /// For each offset, roughly where others cross it.
    fn crossings(&self, offsets: &[Offset], cutters: &[Offset]) -> Result<Vec<Vec<f64>>> {
        // Scaled down, since offsets may pass the limit on coordinates where they are trimmed away.
        const SHRINK: f64 = 0.25;
        let fitted = |offsets: &[Offset]| {
            let (mut path, mut parts, mut segments) = (Assembler::new(), Vec::new(), Vec::new());
            for (index, offset) in offsets.iter().enumerate() {
                for part in offset.simple_parts() {
                    part.fit(0.5 * self.tolerance, &mut segments)?;
                    path.extend(
                        segments.drain(..).map(|segment| {
                            segment.map(|point| (point.to_vec2() * SHRINK).to_point())
                        }),
                    );
                    path.end_open();
                    parts.push((index, part));
                }
            }
            path.finish().map(|path| (path, parts))
        };
        let (ours, parts) = fitted(offsets)?;
        let mut hints = vec![Vec::new(); offsets.len()];
        let cut = ours.intersections(&fitted(cutters)?.0)?.params();
        for param in ours.self_intersections()?.params_on_both().into_iter().chain(cut) {
            let (index, part) = parts[param.subpath];
            hints[index].extend(
                ours.point_at(param).map(|point| part.foot((point.to_vec2() / SHRINK).to_point())),
            );
        }
        Ok(hints)
    }

    /// The two lines that replace the arc round a corner, if they are wanted and there is room.
    fn miter(
        &self,
        arc: &Offset,
        is_clear: impl Fn(Point) -> bool,
    ) -> Result<Option<[Segment; 2]>> {
        let (Corner::Miter { limit }, Source::Turn { point, .. }) = (self.corner, arc.source)
        else {
            return Ok(None);
        };
        let style = Stroke::new(2.0 * self.distance).with_join(Join::Miter).with_miter_limit(limit);
        let Some(tip) = check_stroke(&style)?.miter(arc.tangent(arc.from), arc.tangent(arc.to))
        else {
            return Ok(None);
        };
        let legs = [
            Segment::raw_line(arc.point(arc.from), point + tip),
            Segment::raw_line(point + tip, arc.point(arc.to)),
        ];
        // Between samples this close, nothing can come nearer by more than the tolerance.
        let spacing = 2.0 * self.tolerance.sqrt() * self.distance.sqrt();
        let steps = (legs[0].arclen() / spacing).ceil().clamp(1.0, 4096.0);
        let has_room = |leg: &Segment| {
            (0..steps as usize).all(|step| is_clear(leg.eval((step as f64 + 0.5) / steps)))
        };
        Ok((is_clear(point + tip) && legs.iter().all(has_room)).then_some(legs))
    }
}

/// The parts of `offset` whose points are clear, given roughly where that may change.
fn clear_parts(
    offset: &Offset,
    mut hints: Vec<f64>,
    is_clear: impl Fn(Point) -> bool,
) -> Vec<Offset> {
    hints.extend([offset.from, offset.to]);
    hints.sort_unstable_by(f64::total_cmp);
    hints.dedup();
    let middles = hints.windows(2).map(|pair| pair[0].midpoint(pair[1]));
    let (mut parts, mut last) = (Vec::new(), offset.from);
    let mut clear_since = is_clear(offset.point(last)).then_some(last);
    for sample in middles.chain([offset.to]) {
        if is_clear(offset.point(sample)) != clear_since.is_some() {
            let (mut clear, mut blocked) =
                if clear_since.is_some() { (last, sample) } else { (sample, last) };
            while (clear - blocked).abs() > 4.0 * f64::EPSILON {
                let middle = clear.midpoint(blocked);
                *(if is_clear(offset.point(middle)) { &mut clear } else { &mut blocked }) = middle;
            }
            match clear_since.take() {
                Some(from) => parts.push(offset.part(from, clear)),
                None => clear_since = Some(clear),
            }
        }
        last = sample;
    }
    parts.extend(clear_since.map(|from| offset.part(from, offset.to)));
    parts.retain(|part| part.from < part.to);
    parts
}
