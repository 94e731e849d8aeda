//! The right side of a whole subpath, and the caps that lead to the other.

use kurbo::Cap;

use super::corner::Joinery;
use super::offset::Offset;
use super::rim::Rim;
use super::stretches::{Motion, Stretches};
use super::tolerance::NEGLIGIBLE;
use super::track::{Radius, Station, Track, right_of};
use crate::normpath::Subpath;
use crate::prelude::*;

/// Whether a subpath comes round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Closure {
    Open,
    /// With the longer side of its box.
    Closed {
        extent: f64,
    },
}

impl Closure {
    #[inline]
    pub fn of(subpath: Subpath<'_>) -> Self {
        if subpath.is_closed() {
            Self::Closed { extent: subpath.bbox().size().max_side() }
        } else {
            Self::Open
        }
    }

    /// Whether a disc of this radius could hold a closed subpath whole.
    #[inline]
    pub fn may_fit_in_disc(self, radius: f64) -> bool {
        matches!(self, Self::Closed { extent } if extent <= 2.0 * radius)
    }
}

/// How a side gets from its last track to its first.
#[derive(Clone, Copy, PartialEq)]
enum Seam {
    /// It is open.
    None,
    /// Two lines end where their offsets meet.
    SharedCorner,
    /// The join is drawn before the first track.
    JoinedFirst,
    /// It is drawn after the last.
    JoinedLast,
}

impl Rim {
    /// Draws the right side of `tracks`: a closed contour, or else on from where the outline is.
    pub fn side(&mut self, tracks: &[Track], closure: Closure, joinery: Joinery) -> Result<()> {
        let (Some(first), Some(last)) = (tracks.first(), tracks.last()) else { return Ok(()) };
        let (seam, extent) = match closure {
            Closure::Open => (Seam::None, f64::INFINITY),
            Closure::Closed { extent } => (self.open_ring([last, first], joinery, extent), extent),
        };
        for pair in tracks.windows(2) {
            if pair[0].is_cut_from(&pair[1]) {
                self.track(&pair[0])?;
                self.join_within_segment(pair[0].end(), pair[1].start());
            } else if let Some(corner) = self.shared_corner([&pair[0], &pair[1]], joinery, extent) {
                self.line_to(corner);
            } else {
                self.track(&pair[0])?;
                self.join_tracks([&pair[0], &pair[1]], joinery);
            }
            self.check_size()?;
        }
        if seam != Seam::SharedCorner {
            self.track(last)?;
        }
        if seam == Seam::JoinedLast {
            self.join_tracks([last, first], joinery);
        }
        if seam != Seam::None {
            self.close();
        }
        self.check_size()
    }

    /// Starts the contour of a closed subpath, at the joint between its last track and its first.
    #[inline]
    fn open_ring(
        &mut self,
        ends @ [last, first]: [&Track; 2],
        joinery: Joinery,
        extent: f64,
    ) -> Seam {
        if let Some(corner) = self.shared_corner(ends, joinery, extent) {
            self.move_to(corner);
            return Seam::SharedCorner;
        }
        self.move_to(last.end().offset());
        // A weld needs the segment after it, and a slight corner the one before.
        if !self.is_at(first.start().offset()) && self.is_slight(&last.end(), &first.start()) {
            self.move_to(first.start().offset());
            return Seam::JoinedLast;
        }
        self.join_tracks(ends, joinery);
        Seam::JoinedFirst
    }

    /// Draws the right side of one track.
    #[inline]
    pub(super) fn track(&mut self, track: &Track) -> Result<()> {
        if track.segment.is_line() && matches!(track.radius, Radius::Constant(_)) {
            self.line_to(track.end().offset());
            Ok(())
        } else if track.is_even {
            Offset::new(track, track.range[0]).stretch(&track.start(), &track.end(), self)
        } else {
            self.uneven_track(track)
        }
    }

    fn uneven_track(&mut self, track: &Track) -> Result<()> {
        let stretches = Stretches::of(track, NEGLIGIBLE * self.tolerance);
        let mut from = track.start();
        for t in stretches.breaks.iter().copied().chain([track.range[1]]) {
            let offset = Offset::new(track, from.t);
            let to = if track.holds(t) { offset.station(t, &from) } else { track.end() };
            match stretches.motion(from.t, t) {
                Motion::Along => offset.stretch(&from, &to, self)?,
                Motion::OnTheSpot => offset.spin(&from, &to, self),
            }
            from = to;
            if track.holds(t) && track.shape.cusps().contains(&t) {
                from = to.turned_back();
                self.join_within_segment(to, from);
            }
        }
        Ok(())
    }

    /// The [`cap`](Self::cap) after the `last` track. A round one continues sides that lean.
    pub fn cap_after(&mut self, last: &Track, cap: Cap) {
        let (end, lean) = (last.end(), last.leans()[1]);
        if cap != Cap::Round || lean == 0.0 || end.radius <= 0.0 {
            return self.cap(end, cap);
        }
        let secant = (1.0 + lean * lean).sqrt();
        let center = end.center + end.tangent * (lean * end.radius);
        let on_arc = |tangent| Station { center, tangent, radius: secant * end.radius, ..end };
        let (outwards, across) = (right_of(end.tangent) * lean, end.tangent.turn_90());
        self.reach(end.offset());
        self.turn_left((outwards + end.tangent) / secant, on_arc(across));
        self.turn_left(across, on_arc((outwards - end.tangent) / secant));
    }

    /// Goes from the right side to the left, round the `end` of a subpath.
    pub fn cap(&mut self, end: Station, cap: Cap) {
        let back = end.turned_back();
        self.reach(end.offset());
        match cap {
            Cap::Round if end.radius > 0.0 => return self.turn_left(end.tangent, back),
            Cap::Square => {
                self.line_to(end.offset() + end.tangent * end.radius);
                self.line_to(back.offset() + end.tangent * end.radius);
            }
            Cap::Round | Cap::Butt => {}
        }
        self.line_to(back.offset());
    }
}
