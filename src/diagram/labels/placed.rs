//! Placing a label among the things that stand near its path.

use super::placement::{Course, Placement};
use super::track::TRACK_TOLERANCE;
use crate::diagram::clearance::march;
use crate::diagram::layout::keepout::{Keepout, shortfall};
use crate::measure::Position;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::text::Label;

/// How far a label may slide along its path, in em beyond its own length.
const SLIDE: f64 = 2.0;

impl Label {
    /// The label moved to `placement` on `path`.
    ///
    /// Beside the path, it takes the nearest place on its side that is clear of all of the path. So
    /// it sits in an inner corner and swings round an outer one. If its side has no room nearby, it
    /// goes straight out until it is clear. Curved text keeps its gap only from the line that it
    /// follows. A path that is only a point faces right.
    ///
    /// # Errors
    /// If the gap is not positive, the position is not on the path, or curved text has only a point;
    /// [`ErrorKind::NoSolution`] if a bend leaves no room for curved text.
    ///
    /// ```
    /// use osculate::{NormPath, diagram::Placement, text::TextStyle};
    ///
    /// let elbow = NormPath::from_svg("M0 50 V0 H50")?;
    /// let label = TextStyle::new(10.0).label("in")?.placed(&elbow, Placement::LEFT)?;
    /// assert!(label.body().origin().distance((4.0, 4.0).into()) < 1e-9);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn placed(&self, path: &NormPath, placement: Placement) -> Result<Self> {
        placement.among(self, path, &[])
    }
}

impl Placement {
    /// The `label` by `path`, with its gap from the `neighbours` too. One that encloses the middle
    /// of the path, or the label's place on it, is a container in which the label may lie.
    pub(in crate::diagram) fn among<'a>(
        &self,
        label: &Label,
        path: &NormPath,
        neighbours: &[&'a NormPath],
    ) -> Result<Label> {
        let distance = self.gap_for(label)?;
        let measure = path.measure();
        let places = [Position::MIDDLE, self.position].map(|position| measure.point_at(position));
        let keepout = |&outline: &&'a NormPath| {
            // The ends of a path lie on the borders of its nodes, which do not enclose them.
            let is_enclosed = |&point: &Point| {
                let depth = outline.nearest(point).map_or(0.0, |nearest| nearest.distance);
                outline.winding(point) != 0 && depth > TRACK_TOLERANCE * label.size()
            };
            let is_solid = outline.is_closed() && !places.iter().flatten().any(is_enclosed);
            Keepout { outline, distance, is_solid }
        };
        let others: Vec<Keepout<'_>> = neighbours.iter().map(keepout).collect();
        let is_on_path = self.is_on_path();
        let is_curved = self.course == Course::Curved && (self.is_beside() || is_on_path);
        let place = |placement: &Self| match is_curved {
            true => placement.along_curve(label, path),
            false => placement.straight(label, path, &others),
        };
        let placed = place(self)?;
        if others.is_empty() || !(is_curved || is_on_path) || label.outline().is_empty() {
            return Ok(placed);
        }

        // These labels are tied to the path, so they can only give way along it.
        let lack = |placed: &Label| match is_curved {
            true => shortfall(placed.outline(), &others),
            false => shortfall(&self.core(placed)?, &others),
        };
        if lack(&placed)? <= 0.0 {
            return Ok(placed);
        }
        let wish = measure.length_at(self.position).unwrap_or(0.0);
        let reach = label.advance() + SLIDE * label.size();
        let room = |length: f64| match place(&self.at(length)) {
            Err(error) if error.kind() == ErrorKind::NoSolution => Ok(distance),
            placed => lack(&placed?),
        };
        let earlier = march(wish, (wish - reach).max(0.0), room)?;
        let later = march(wish, (wish + reach).min(measure.arclen()), room)?;
        let found = earlier.into_iter().chain(later);
        match found.min_by(|a, b| (a - wish).abs().total_cmp(&(b - wish).abs())) {
            Some(length) => place(&self.at(length)),
            None => Ok(placed),
        }
    }
}
