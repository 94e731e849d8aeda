//! Text that follows a path.

use super::label::Cluster;
use super::{Align, Label};
use crate::measure::{Beyond, Measure, Position};
use crate::normpath::{Frame, NormPath};
use crate::prelude::*;

impl Label {
    /// The glyphs alone, standing on `path`, with the middle of the text at `position`. Each is
    /// turned, but not bent. Text that is too long goes round a closed path, and straight on from
    /// an open one.
    ///
    /// To lift the text off the path, keep it upright or align it, use
    /// [`Placement::curved`](crate::diagram::Placement::curved).
    ///
    /// # Errors
    /// If `position` is not on the path, or the path has no direction.
    pub fn along(&self, path: &NormPath, position: impl Into<Position>) -> Result<NormPath> {
        Ok(self.curved(path, position.into(), Align::Center, 0.0)?.outline)
    }

    /// The label whose line at `height` follows `track`, with its `align`ed part at `position`.
    pub(crate) fn curved(
        &self,
        track: &NormPath,
        position: Position,
        align: Align,
        height: f64,
    ) -> Result<Self> {
        let (measure, middle) = self.middle_on(track, position, align)?;
        let half = 0.5 * self.metrics.advance;
        let standing_at = |x: f64| {
            let frame = measure.frame_at(middle + x - half).ok_or_else(no_direction)?;
            Ok::<_, Error>(frame.to_affine() * Affine::translate((-x, -height)))
        };
        let placement = standing_at(half)?;
        let mut outlines = Vec::new();
        let mut clusters = Vec::new();
        for cluster in &self.clusters {
            let standing = standing_at(cluster.start.midpoint(cluster.end))?;
            outlines.push(cluster.outline.transformed(standing)?);
            let outline = cluster.outline.transformed(placement.inverse() * standing)?;
            clusters.push(Cluster { outline, ..*cluster });
        }
        let transcript = self.transcript.bent(|x| Ok(placement.inverse() * standing_at(x)?))?;
        let outline = NormPath::concat(outlines);
        Ok(Self { clusters, metrics: self.metrics, transcript, placement, outline })
    }

    /// The frame of `track` under the middle of the text, if that were curved along it.
    pub(crate) fn middle_frame(
        &self,
        track: &NormPath,
        position: Position,
        align: Align,
    ) -> Result<Frame> {
        let (measure, middle) = self.middle_on(track, position, align)?;
        measure.frame_at(middle).ok_or_else(no_direction)
    }

    /// A measure that goes on past the ends, and the length to the middle of the text.
    fn middle_on<'a>(
        &self,
        track: &'a NormPath,
        position: Position,
        align: Align,
    ) -> Result<(Measure<'a>, f64)> {
        let measure = track.measure();
        let length = measure.length_at(measure.require(position, crate::Side::After)?);
        let middle = length.unwrap_or(0.0) + align.lead() * self.metrics.advance;
        Ok((measure.beyond(if track.is_closed() { Beyond::Wrap } else { Beyond::Extend }), middle))
    }
}

fn no_direction() -> Error {
    Error::invalid("the path has no direction to set text along")
}
