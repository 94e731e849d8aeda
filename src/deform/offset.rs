//! The exact curves that a parallel is made of, and cubics that follow them.

use core::f64::consts::PI;

use kurbo::BezPath;

use crate::normpath::{Arc, Segment, Side, Subpath};
use crate::numeric::{Local, distance, norm};
use crate::prelude::*;

/// Within this angle of a reversal, which way the path turns is a matter of rounding.
pub(super) const REVERSAL: f64 = 1e-6;

/// A stretch of the points at a distance to the left of a subpath.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offset {
    pub source: Source,
    /// The range of the source's parameter.
    pub from: f64,
    pub to: f64,
    pub distance: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    /// The parameter is the segment's `t`.
    Segment {
        segment: Segment,
        /// Half way between the cusps or ends around the stretch.
        middle: f64,
    },
    /// A right turn on the spot. The parameter is the angle turned.
    Turn { point: Point, arriving: Vec2 },
}

/// Adds the offsets of `subpath` that run its way, in order: the rest lies too near it anyway.
///
/// A left turn within `doubt` of a reversal counts as a right turn.
pub(super) fn add_offsets(
    subpath: Subpath<'_>,
    distance: f64,
    doubt: f64,
    offsets: &mut Vec<Offset>,
) {
    let mut arriving =
        subpath.nth(subpath.segment_count() - 1).end_tangent().filter(|_| subpath.is_closed());
    for segment in subpath.segments() {
        let (shape, cusps) = (segment.hodograph(), segment.cusps());
        let mut breaks: Vec<f64> = [0.0, 1.0].into_iter().chain(cusps.clone()).collect();
        if !segment.is_line() && !shape.is_gentler_than(distance) {
            breaks.extend(shape.radius_crossings(distance));
        }
        breaks.sort_unstable_by(f64::total_cmp);
        breaks.dedup();
        for pair in breaks.windows(2) {
            let last_stop = cusps.iter().copied().rfind(|&t| t <= pair[0]).unwrap_or(0.0);
            let middle =
                last_stop.midpoint(cusps.iter().copied().find(|&t| t >= pair[1]).unwrap_or(1.0));
            let offset = Offset {
                source: Source::Segment { segment, middle },
                from: pair[0],
                to: pair[1],
                distance,
            };
            if let Some(arriving) =
                arriving.filter(|_| offset.from == 0.0 || cusps.contains(&offset.from))
            {
                offsets.extend(Offset::doubtful_turn(
                    segment.eval(offset.from),
                    [arriving, offset.tangent(offset.from)],
                    distance,
                    doubt,
                ));
            }
            if segment
                .frame_at(offset.from.midpoint(offset.to))
                .is_some_and(|frame| frame.curvature * distance < 1.0)
            {
                offsets.push(offset);
            }
            arriving = Some(offset.tangent(offset.to));
        }
    }
}

impl Offset {
    /// The arc round the outside of a corner, if it turns right or back.
    pub fn turn(point: Point, arriving: Vec2, leaving: Vec2, distance: f64) -> Option<Self> {
        Self::doubtful_turn(point, [arriving, leaving], distance, REVERSAL)
    }

    fn doubtful_turn(
        point: Point,
        [arriving, leaving]: [Vec2; 2],
        distance: f64,
        doubt: f64,
    ) -> Option<Self> {
        let angle = leaving.cross(arriving).atan2(leaving.dot(arriving));
        let to = if angle < doubt - PI { angle + 2.0 * PI } else { angle };
        (to > 1e-15).then_some(Self {
            source: Source::Turn { point, arriving },
            from: 0.0,
            to,
            distance,
        })
    }

    pub fn tangent(&self, at: f64) -> Vec2 {
        match self.source {
            Source::Segment { segment, middle } => {
                // The segment is at rest for some way around a cusp, and must not turn early.
                let side = if at > middle { Side::Before } else { Side::After };
                segment.frame_on_side(at, side).map_or(Vec2::ZERO, |frame| frame.tangent)
            }
            Source::Turn { arriving, .. } => arriving * at.cos() - arriving.turn_90() * at.sin(),
        }
    }

    pub fn point(&self, at: f64) -> Point {
        let base = match self.source {
            Source::Segment { segment, .. } => segment.eval(at),
            Source::Turn { point, .. } => point,
        };
        base + self.tangent(at).turn_90() * self.distance
    }

    pub fn part(&self, from: f64, to: f64) -> Self {
        Self { from, to, ..*self }
    }

    /// Parts on each of which a point of the offset has one foot.
    pub fn simple_parts(&self) -> Vec<Self> {
        let mut breaks = vec![self.from, self.to];
        if let Source::Segment { segment, .. } = self.source
            && !segment.is_line()
        {
            breaks.extend(segment.extrema().into_iter().filter(|&t| self.from < t && t < self.to));
        }
        breaks.sort_unstable_by(f64::total_cmp);
        breaks.windows(2).map(|pair| self.part(pair[0], pair[1])).collect()
    }

    /// The parameter of a `point` on or near the offset.
    pub fn foot(&self, point: Point) -> f64 {
        match self.source {
            Source::Segment { segment, .. } => {
                self.from
                    + (self.to - self.from) * segment.between(self.from, self.to).nearest_t(point)
            }
            Source::Turn { point: center, .. } => {
                let (middle, radial) = (self.from.midpoint(self.to), point - center);
                (middle
                    + radial.dot(self.tangent(middle)).atan2(self.tangent(middle).cross(radial)))
                .clamp(self.from, self.to)
            }
        }
    }

    /// Adds at least one segment, within `tolerance` of the offset and exact at its ends.
    pub fn fit(&self, tolerance: f64, fitted: &mut Vec<Segment>) -> Result<()> {
        let (start, end) = (self.point(self.from), self.point(self.to));
        match self.source {
            Source::Turn { .. } => {
                let arc = Arc::circular(
                    start,
                    self.tangent(self.from).turn_90() * self.distance,
                    self.from - self.to,
                );
                fitted.extend(arc.segments(end, Some(tolerance))?);
            }
            Source::Segment { segment, .. } if segment.is_line() => {
                fitted.push(Segment::raw_line(start, end))
            }
            Source::Segment { segment, .. } => {
                let (curve, middle) =
                    (segment.between(self.from, self.to), self.from.midpoint(self.to));
                let is_tiny = curve.size().max(distance(start, end)) <= 0.25 * tolerance;
                let is_abrupt = self.to - self.from <= 4.0 * f64::EPSILON;
                let turn = || {
                    Self::turn(
                        curve.start(),
                        self.tangent(self.from),
                        self.tangent(self.to),
                        self.distance,
                    )
                };
                if let Some(turn) = (is_abrupt && !is_tiny).then(turn).flatten() {
                    turn.fit(tolerance, fitted)?;
                } else if is_tiny || is_abrupt {
                    fitted.push(Segment::raw_line(start, end));
                } else if let Some(cubics) = self.verified_fit(&curve, [start, end], tolerance) {
                    fitted.extend(cubics);
                } else {
                    self.part(self.from, middle).fit(tolerance, fitted)?;
                    self.part(middle, self.to).fit(tolerance, fitted)?;
                }
            }
        }
        crate::check::pieces("or more segments", fitted.len() as f64 / 4.0).map(drop)
    }

    /// kurbo's fit or, where that has no answer, a nearly circular one, if samples bear it out.
    fn verified_fit(
        &self,
        curve: &Segment,
        [start, end]: [Point; 2],
        tolerance: f64,
    ) -> Option<Vec<Segment>> {
        let (leaving, arriving) = (self.tangent(self.from), self.tangent(self.to));
        let holds = |cubics: &Vec<Segment>| {
            let samples = cubics.iter().flat_map(|cubic| {
                [0.5, 0.2, 0.8, 0.35, 0.65, 0.08, 0.92, 1.0].map(|t| cubic.eval(t))
            });
            let mut gaps = samples.map(|point| curve.distance_to(point));
            !cubics.is_empty() && gaps.all(|gap| (gap - self.distance).abs() <= 0.85 * tolerance)
        };
        let by_kurbo = || {
            let local = Local::around(&curve.points);
            let (cubic, mut path) =
                (curve.map(|point| local.to_local(point)).to_cubic(), BezPath::new());
            kurbo::offset::offset_cubic(
                cubic,
                self.distance * local.scale,
                0.6 * tolerance * local.scale,
                &mut path,
            );
            let mut cubics: Vec<Segment> = path
                .segments()
                .map(|each| Segment::raw(each).map(|point| local.to_global(point)))
                .collect();
            let (first, last) = (*cubics.first()?, cubics.len() - 1);
            let is_anchored = distance(first.start(), start).max(distance(cubics[last].end(), end))
                <= 0.05 * tolerance;
            cubics[0] = first.with_start(start);
            cubics[last] = cubics[last].with_end(end);
            (is_anchored && path.is_finite()).then_some(cubics)
        };
        let is_curved = curve.hodograph().turning() != [0.0; 3];
        let suits_kurbo = is_curved && curve.size() > tolerance.max(1e-6 * self.distance);
        suits_kurbo.then(by_kurbo).flatten().filter(holds).or_else(|| {
            let handle = distance(start, end) / (1.5 + 0.75 * norm(leaving + arriving));
            Some(vec![Segment::raw_cubic([
                start,
                start + leaving * handle,
                end - arriving * handle,
                end,
            ])])
            .filter(holds)
        })
    }
}
