//! A stroke style that has been checked.

use kurbo::Stroke;

use super::dashes::Dashing;
use crate::stroke::offsetter::corner::Joinery;
use crate::{check, prelude::*};

/// A checked stroke style.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen<'a> {
    pub radius: f64,
    pub style: &'a Stroke,
    pub dashing: Option<Dashing<'a>>,
}

#[inline]
pub(crate) fn check_stroke(style: &Stroke) -> Result<Pen<'_>> {
    let radius = 0.5 * check::non_negative("the stroke's width", style.width)?;
    check::non_negative("the miter limit", style.miter_limit)?;
    Ok(Pen { radius, style, dashing: Dashing::new(&style.dash_pattern, style.dash_offset)? })
}

impl Pen<'_> {
    /// From a corner to the tip of its miter, if the join has one.
    #[inline]
    pub fn miter(&self, arriving: Vec2, leaving: Vec2) -> Option<Vec2> {
        let tip = Joinery::of_stroke(self.style).miter(arriving, leaving)?;
        Some(tip * self.radius.copysign(arriving.cross(leaving)))
    }
}
