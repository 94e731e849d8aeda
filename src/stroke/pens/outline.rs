//! The outline of a stroke: the right side forwards, and the left side back.

use kurbo::{Cap, Join, Stroke};

use super::dashes::Dash;
use super::pen::{Pen, check_stroke};
use crate::normpath::{Assembler, NormPath};
use crate::stroke::offsetter::corner::Joinery;
use crate::stroke::offsetter::rim::{Folds, Rim};
use crate::stroke::offsetter::side::Closure;
use crate::stroke::offsetter::tolerance;
use crate::stroke::offsetter::track::{Radius, Station, Track};
use crate::{check, prelude::*};

impl NormPath {
    /// The outline of the ink of a stroke, dashes included, within `tolerance`.
    ///
    /// The ink is that of [`stroke_bbox`](Self::stroke_bbox), also where the pen is wider than the
    /// bend. The outline may overlap itself, and is to be filled by the nonzero rule.
    ///
    /// # Errors
    /// As `stroke_bbox`, and if the tolerance is not positive or too small for the coordinates.
    ///
    /// ```
    /// use osculate::{Cap, NormPath, Stroke};
    ///
    /// let line = NormPath::line((0.0, 0.0), (4.0, 0.0))?;
    /// let bar = line.stroke_outline(&Stroke::new(2.0).with_caps(Cap::Square), 1e-6)?;
    /// assert_eq!(bar.signed_area(), 12.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn stroke_outline(&self, style: &Stroke, tolerance: f64) -> Result<Self> {
        let pen = check_stroke(style)?;
        let mut outliner = Outliner::new(self, style, pen.radius, tolerance)?;
        match self.dashes_of(pen)? {
            _ if pen.radius == 0.0 => {}
            None => {
                for index in 0..self.subpaths().len() {
                    outliner.add_constant(self, Dash::Whole(index), pen.radius)?;
                }
            }
            Some(dashes) => {
                for dash in dashes {
                    outliner.add_constant(self, dash, pen.radius)?;
                }
            }
        }
        outliner.finish()
    }

    /// `None` for a solid stroke.
    pub(super) fn dashes_of(&self, pen: Pen<'_>) -> Result<Option<Vec<Dash>>> {
        pen.dashing.map(|dashing| dashing.dashes(&self.measure())).transpose()
    }
}

pub(super) struct Outliner<'a> {
    style: &'a Stroke,
    /// Those of the subpath or dash that is to be added next.
    pub tracks: Vec<Track>,
    rim: Rim,
    outline: Assembler,
}

impl<'a> Outliner<'a> {
    /// For a pen whose radius is `widest` at most.
    pub fn new(path: &NormPath, style: &'a Stroke, widest: f64, tolerance: f64) -> Result<Self> {
        let magnitude = path.magnitude() + widest;
        check::tolerance(tolerance, magnitude)?;
        Ok(Self {
            style,
            tracks: Vec::new(),
            rim: Rim::new(
                path.segment_count(),
                tolerance::for_radius(tolerance, widest, magnitude),
            ),
            outline: Assembler::with_capacity(4 * path.slot_count() + 6),
        })
    }

    /// Adds a subpath or a dash under a pen of one radius.
    fn add_constant(&mut self, path: &NormPath, dash: Dash, radius: f64) -> Result<()> {
        let closure = if let Dash::Whole(index) = dash {
            Track::fill(&mut self.tracks, path.nth(index).segments(), radius);
            Closure::of(path.nth(index))
        } else {
            self.tracks.clear();
            let track = |part| Track::of_part(part, Radius::Constant(radius));
            self.tracks.extend(dash.parts(path).filter_map(track));
            Closure::Open
        };
        if self.tracks.is_empty() {
            return self.add_dot(dash.dot(path, radius));
        }
        let Stroke { join, start_cap, end_cap, .. } = *self.style;
        let has_round_ends = closure != Closure::Open || [start_cap, end_cap] == [Cap::Round; 2];
        if join != Join::Round || !has_round_ends {
            return self.add_tracks(closure, Folds::Unfold);
        }
        if closure.may_fit_in_disc(radius) {
            // Chords lose the points from which the pen would hold the whole subpath.
            let start = self.tracks[0].start();
            self.rim.move_to(start.offset());
            self.rim.circle(start);
            self.end_contour();
        }
        self.add_tracks(closure, Folds::Cut)
    }

    /// Adds the outline of [`tracks`](Self::tracks), of which there is at least one.
    pub fn add_tracks(&mut self, closure: Closure, folds: Folds) -> Result<()> {
        let joinery = Joinery::of_stroke(self.style);
        self.rim.folds = folds;
        self.rim.move_to(self.tracks[0].start().offset());
        self.rim.side(&self.tracks, closure, joinery)?;
        match closure {
            Closure::Open => {
                self.rim.cap_after(&self.tracks[self.tracks.len() - 1], self.style.end_cap)
            }
            Closure::Closed { .. } => self.end_contour(),
        }
        Track::reverse(&mut self.tracks);
        self.rim.side(&self.tracks, closure, joinery)?;
        if closure == Closure::Open {
            self.rim.cap_after(&self.tracks[self.tracks.len() - 1], self.style.start_cap);
        }
        self.end_contour();
        Ok(())
    }

    /// Adds the two caps of a subpath or dash that has no length.
    pub fn add_dot(&mut self, station: Station) -> Result<()> {
        if [self.style.start_cap, self.style.end_cap] != [Cap::Butt; 2] {
            self.rim.move_to(station.offset());
            self.rim.cap(station, self.style.end_cap);
            self.rim.cap(station.turned_back(), self.style.start_cap);
            self.end_contour();
        }
        self.rim.check_size()
    }

    fn end_contour(&mut self) {
        self.rim.close();
        self.rim.drain_ring(&mut self.outline);
    }

    pub fn finish(self) -> Result<NormPath> {
        self.outline.finish()
    }
}
