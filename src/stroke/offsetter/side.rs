//! The right side of a whole subpath, and the caps that lead to the other.

use kurbo::Cap;

use super::corner::Joinery;
use super::leg::{Leg, Radius, Station, right_of};
use super::offset::Offset;
use super::rim::Rim;
use super::stretches::{Motion, Stretches};
use super::tolerance::NEGLIGIBLE;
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

impl Rim {
    /// Draws the right side of `legs`: a closed contour, or else on from where the outline is.
    pub fn side(&mut self, legs: &[Leg], closure: Closure, joinery: Joinery) -> Result<()> {
        let (Some(first), Some(last)) = (legs.first(), legs.last()) else { return Ok(()) };
        let mut seam = None;
        let mut extent = f64::INFINITY;
        let mut joins_last = false;
        if let Closure::Closed { extent: size } = closure {
            extent = size;
            seam = self.shared_corner([last, first], joinery, extent);
            self.move_to(seam.unwrap_or_else(|| last.end().offset()));
            if seam.is_none() {
                // A weld needs the segment after it, and a slight corner the one before.
                joins_last = !self.is_at(first.start().offset())
                    && self.is_slight(&last.end(), &first.start());
                if joins_last {
                    self.move_to(first.start().offset());
                } else {
                    self.join_legs([last, first], joinery);
                }
            }
        }
        for pair in legs.windows(2) {
            if pair[0].is_cut_from(&pair[1]) {
                self.leg(&pair[0])?;
                self.join_within_segment(pair[0].end(), pair[1].start());
            } else if let Some(corner) = self.shared_corner([&pair[0], &pair[1]], joinery, extent) {
                self.line_to(corner);
            } else {
                self.leg(&pair[0])?;
                self.join_legs([&pair[0], &pair[1]], joinery);
            }
            self.check_size()?;
        }
        if seam.is_none() {
            self.leg(last)?;
        }
        if joins_last {
            self.join_legs([last, first], joinery);
        }
        if closure != Closure::Open {
            self.close();
        }
        self.check_size()
    }

    /// Draws the right side of one leg.
    #[inline]
    pub(super) fn leg(&mut self, leg: &Leg) -> Result<()> {
        if leg.segment.is_line() && matches!(leg.radius, Radius::Constant(_)) {
            self.line_to(leg.end().offset());
            Ok(())
        } else if leg.is_even {
            Offset::new(leg, leg.range[0]).stretch(&leg.start(), &leg.end(), self)
        } else {
            self.uneven_leg(leg)
        }
    }

    fn uneven_leg(&mut self, leg: &Leg) -> Result<()> {
        let stretches = Stretches::of(leg, NEGLIGIBLE * self.tolerance);
        let mut from = leg.start();
        for t in stretches.breaks.iter().copied().chain([leg.range[1]]) {
            let offset = Offset::new(leg, from.t);
            let to = if leg.holds(t) { offset.station(t, &from) } else { leg.end() };
            match stretches.motion(from.t, t) {
                Motion::Along => offset.stretch(&from, &to, self)?,
                Motion::OnTheSpot => offset.spin(&from, &to, self),
            }
            from = to;
            if leg.holds(t) && leg.shape.cusps().contains(&t) {
                from = to.turned_back();
                self.join_within_segment(to, from);
            }
        }
        Ok(())
    }

    /// The [`cap`](Self::cap) after the `last` leg. A round one continues sides that lean.
    pub fn cap_after(&mut self, last: &Leg, cap: Cap) {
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
