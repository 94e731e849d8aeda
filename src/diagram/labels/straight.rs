//! A label that is moved and turned as a whole.

use super::corners::{Cornering, turned};
use super::free_space::Search;
use super::placement::{Bearing, Course, Placement};
use super::track::LabelTrack;
use crate::diagram::layout::keepout::{Keepout, Retreat, shortfall};
use crate::normpath::{Frame, NormPath};
use crate::numeric::unit;
use crate::prelude::*;
use crate::text::Label;

impl Placement {
    /// The label by `path`. Unless it is on the path, it is clear of that and of the `others`.
    pub(super) fn straight(
        &self,
        label: &Label,
        path: &NormPath,
        others: &[Keepout<'_>],
    ) -> Result<Label> {
        let track = LabelTrack::new(path, self.position, label.size())?;
        let frame = track.frame();
        let label = if self.course == Course::Level {
            label.clone()
        } else {
            let upright = Frame { tangent: self.reading(frame.tangent), ..frame };
            label.moved(upright.to_affine() * label.placement().inverse())?
        };
        let outwards = self.outwards(frame);
        let cornering = match self.is_beside() {
            true => Cornering::new(&track, outwards.dot(frame.normal()), label.size()),
            false => Cornering::NONE,
        };
        let core = self.core(&label)?;
        let along = turned(frame.tangent, cornering.turn);
        let length = core.extent(along)?.map_or(0.0, |extent| extent.width());
        let lead = match self.bearing {
            Bearing::Compass(_) => Vec2::ZERO,
            _ => along * (self.align.lead() * length),
        };
        let start = frame.point + lead - label.axis().midpoint();
        if self.is_on_path() {
            return label.translated(start);
        }

        let own = Keepout { outline: path, distance: self.distance_for(&label)?, is_solid: false };
        let all = [&[own], others].concat();
        let core = core.translated(start)?;
        let retreat = Retreat {
            hull: &core,
            foot: if self.is_beside() { frame.point + lead } else { frame.point },
            outwards: turned(outwards, cornering.turn),
            gap: own.distance,
        };
        if !self.is_beside() {
            return label.translated(start + retreat.until_clear(&all)?);
        }

        // Where the path is straight or bends away, it is enough to clear its tangent.
        let swung = Retreat { outwards: turned(outwards, cornering.swing), ..retreat };
        let back = core.extent(swung.outwards)?.map_or(retreat.foot, |extent| extent.min.point);
        let past_tangent = own.distance + swung.outwards.dot(retreat.foot - back);
        let wish = swung.up_to(cornering.reach * past_tangent, &[own])?;
        let wished = core.translated(wish)?;
        if shortfall(&wished, &all)? <= 0.0 {
            return label.translated(start + wish);
        }
        let [x, y, ..] = label.placement().as_coeffs();
        let level = unit(Vec2::new(x, y)).unwrap_or(along);
        let (point, side) = (frame.point, retreat.outwards);
        let shift =
            match (Search { core: &wished, level, point, side, path: own, others }).nearest()? {
                Some(further) => wish + further,
                None => retreat.until_clear(&all)?,
            };
        label.translated(start + shift)
    }

    /// The box that the gap round a `label` is measured from.
    pub(super) fn core(&self, label: &Label) -> Result<NormPath> {
        NormPath::rect(label.core(self.gap_for(label)?))?.transformed(label.placement())
    }
}
