//! A label whose letters follow the path.

use super::placement::Placement;
use super::track::{LabelTrack, TRACK_TOLERANCE};
use crate::diagram::clearance::resolvable;
use crate::measure::Position;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::text::{Align, Label};

impl Placement {
    pub(super) fn along_curve(&self, label: &Label, path: &NormPath) -> Result<Label> {
        let mut track = LabelTrack::new(path, self.position, label.size())?;
        let frame = track.frame();
        let middle = label.middle_frame(&track.path, track.length.into(), self.align)?;
        let reading = self.reading(middle.tangent);
        let outwards = self.outwards(middle);

        // Letters are spaced along their axis, so that a bend neither crowds nor spreads them.
        let core = label.core(self.gap_for(label)?);
        let axis = label.axis_height();
        let is_over_path = outwards.dot(reading.turn_90()) > 0.0;
        let height = if is_over_path { axis - core.y0 } else { core.y1 - axis };
        let offset = (self.distance_for(label)? + height) * outwards.dot(middle.normal());
        if !self.is_on_path() {
            let tolerance = resolvable(TRACK_TOLERANCE * label.size(), &track.path);
            let parallel = track.path.parallel(offset, tolerance)?;
            let foot =
                parallel.nearest(frame.point + frame.normal() * offset).ok_or_else(|| {
                    Error::new(ErrorKind::NoSolution, "there is no room for text on that side")
                })?;
            track = LabelTrack::new(&parallel, foot.param.into(), label.size())?;
        }
        if reading == middle.tangent {
            return label.curved(&track.path, track.length.into(), self.align, axis);
        }
        let align = match self.align {
            Align::Start => Align::End,
            Align::Center => Align::Center,
            Align::End => Align::Start,
        };
        label.curved(&track.path.reversed(), Position::FromEnd(track.length), align, axis)
    }
}
