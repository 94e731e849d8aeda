//! Fitting an arrowhead to the end of a path.
//!
//! A head lies along the chord of the path's last stretch, so it keeps its size however the path
//! winds there. A bent head is a straight one under a Möbius map, which takes its axis to an arc and
//! keeps every angle. So no corner gets sharper, and no miter grows.

use super::arrowhead::Template;
use crate::diagram::Arrowhead;
use crate::diagram::clearance::{march, march_out};
use crate::measure::{Beyond, Measure, Position};
use crate::normpath::{Assembler, Frame, NormPath, Segment};
use crate::numeric::{distance, norm, unit};
use crate::prelude::*;

/// The most that a head bends: its radius over the distance to the pole of the map. At more, the
/// inner barb would shrink visibly.
const MAX_BEND: f64 = 0.4;

/// The end of a path is searched in fine steps for this many times the distance wanted.
const NEAR_SEARCH: f64 = 16.0;

/// A head in place.
pub(super) struct Head {
    pub outline: NormPath,
    pub is_filled: bool,
    /// How much of the path's end a single shaft leaves out.
    pub inset: f64,
    /// The stretch of the path that the head can touch, up to its end.
    track: NormPath,
}

impl Template {
    /// From the end of its ink back to that of its outline.
    pub fn length(&self) -> f64 {
        self.outline.bbox().map_or(0.0, |bounds| -bounds.x0)
    }

    /// The length of its ink, if it was made for a pen of `width`.
    pub fn ink_length(&self, width: f64) -> Result<f64> {
        Ok(self.outline.stroke_bbox(&Arrowhead::pen(width))?.map_or(0.0, |ink| ink.width()))
    }

    /// The template for a head whose size and pen are `scale` times as large, on a shaft that still
    /// has its `width`.
    pub fn shrunk(self, scale: f64, width: f64) -> Result<Self> {
        Ok(Self {
            outline: self.outline.scaled(scale)?,
            overshoot: self.overshoot * scale,
            // The cap of the shaft must not pass the tip.
            inset: self.inset * scale + 0.5 * width * (1.0 - scale),
            chord: self.chord * scale,
            ..self
        })
    }

    /// How far its outline reaches from the end of its ink.
    fn radius(&self) -> f64 {
        self.outline.points().iter().map(|point| norm(point.to_vec2())).fold(0.0, f64::max)
    }
}

impl Head {
    /// The head whose ink ends at the end of `track`, an open subpath; `None` if that has no length.
    pub fn at_end(
        style: &Arrowhead,
        template: &Template,
        track: &NormPath,
    ) -> Result<Option<Self>> {
        if track.is_empty() || track.nth(0).is_point() {
            return Ok(None);
        }
        let end = track.open_end(track.end_param().unwrap_or_default())?;
        let span = template.chord.max(template.inset).max(template.radius());
        let track = last_stretch(track, span)?;
        let measure = track.measure().beyond(Beyond::Clamp);
        let back = |length: f64| measure.point_at(Position::FromEnd(length)).unwrap_or(end.point);
        let leaving = |radius| length_within(&measure, radius).map(|at| at.unwrap_or(radius));

        let length = leaving(template.chord)?;
        let chord = unit(end.point - back(length)).filter(|_| template.chord > 0.0);
        let frame = Frame { tangent: chord.unwrap_or(end.tangent), ..end };
        let mut outline = template.outline.clone();
        if template.bends && chord.is_some() {
            let sagitta = (end.point - back(0.5 * length)).dot(frame.normal());
            outline = bent(template, 2.0 * (2.0 * sagitta / template.chord).atan())?;
        }
        let outline = outline.transformed(frame.to_affine())?;
        let inset = leaving(template.inset)?;
        Ok(Some(Self { outline, is_filled: style.is_filled(), inset, track }))
    }

    /// How much of the path's end a line `offset` to its left leaves out, to stop at the outline.
    pub fn inset_beside(&self, offset: f64) -> Result<f64> {
        let measure = self.track.measure().beyond(Beyond::Clamp);
        // Twice the finest step of the search, which so cannot pass the outline.
        let touch = measure.arclen() / 512.0;
        let room = |length: f64| {
            let frame = measure.frame_at(Position::FromEnd(length));
            let nearest =
                frame.and_then(|at| self.outline.nearest(at.point + at.normal() * offset));
            Ok(nearest.map_or(touch, |nearest| nearest.distance) - 0.5 * touch)
        };
        Ok(march(measure.arclen(), 0.0, room)?.unwrap_or(self.inset))
    }
}

/// The end of `track` from where it last is `radius` from its end. If it never gets that far, it is
/// led in by a line.
fn last_stretch(track: &NormPath, radius: f64) -> Result<NormPath> {
    let measure = track.measure();
    match length_within(&measure, radius)? {
        Some(length) => measure.part(Position::FromEnd(length), Position::END),
        None => track.extended(2.0 * radius, 0.0),
    }
}

/// The length back from the end at which the path is first `radius` from it.
fn length_within(measure: &Measure<'_>, radius: f64) -> Result<Option<f64>> {
    let Some(end) = measure.path().end() else { return Ok(None) };
    let room = |length: f64| {
        let point = measure.point_at(Position::FromEnd(length));
        Ok(radius - point.map_or(0.0, |point| distance(point, end)))
    };
    march_out(NEAR_SEARCH * radius, measure.arclen(), room)
}

/// The outline with its axis bent to the arc that meets the chord at `angle`, or at the most that
/// the head can bear.
fn bent(template: &Template, angle: f64) -> Result<NormPath> {
    let most = (MAX_BEND * template.chord / template.radius()).atan();
    let map = Mobius { slope: angle.clamp(-most, most).tan(), chord: template.chord };
    let mut outline = Assembler::new();
    for subpath in template.outline.subpaths() {
        outline.extend(subpath.segments().map(|side| map.segment(side.to_cubic())));
        outline.end_like(subpath);
    }
    // The miter of the tip goes straight on, and must still reach the origin.
    let tip = Point::new(-template.overshoot, 0.0);
    let direction = unit(map.derivative(tip)).unwrap_or_default();
    outline.finish()?.translated(-map.point(tip).to_vec2() - direction * template.overshoot)
}

/// z ↦ z (1 + i slope) / (1 − i slope z / chord), which keeps 0 and −chord in place.
struct Mobius {
    slope: f64,
    chord: f64,
}

impl Mobius {
    /// 1 / (1 − i slope z / chord).
    fn damping(&self, z: Point) -> Vec2 {
        let denominator = Vec2::new(1.0, 0.0) - z.to_vec2().turn_90() / self.chord * self.slope;
        Vec2::new(denominator.x, -denominator.y) / denominator.hypot2()
    }

    fn point(&self, z: Point) -> Point {
        product(z.to_vec2(), product(Vec2::new(1.0, self.slope), self.damping(z))).to_point()
    }

    fn derivative(&self, z: Point) -> Vec2 {
        product(Vec2::new(1.0, self.slope), product(self.damping(z), self.damping(z)))
    }

    /// The cubic with the ends and the end velocities of the image.
    fn segment(&self, CubicBez { p0, p1, p2, p3 }: CubicBez) -> Segment {
        let handle = |end: Point, control: Point| {
            self.point(end) + product(self.derivative(end), control - end)
        };
        Segment::raw_cubic([self.point(p0), handle(p0, p1), handle(p3, p2), self.point(p3)])
    }
}

/// As complex numbers.
fn product(a: Vec2, b: Vec2) -> Vec2 {
    a * b.x + a.turn_90() * b.y
}
