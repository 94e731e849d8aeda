//! One coordinate of a plot.

use core::ops::RangeInclusive;

use crate::{check, prelude::*};

/// The ends of a range must differ by this share of their size, or too few numbers lie between.
const LEAST_RANGE: f64 = 1e-12;

/// The range and the scale of one coordinate of [`Axes`](crate::diagram::Axes).
///
/// A range may run backwards, and the axis then does too.
///
/// ```
/// use std::f64::consts::PI;
/// use osculate::diagram::Axis;
///
/// let angle = Axis::linear(0.0..=PI).title(r"$\theta$").named_ticks([(0.0, "$0$"), (PI, r"$\pi$")]);
/// let gain = Axis::logarithmic(1e-3..=10.0).title("gain");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Axis {
    pub(super) start: f64,
    pub(super) end: f64,
    pub(super) is_logarithmic: bool,
    pub(super) title: Option<String>,
    /// The ticks that were asked for, in place of round ones.
    pub(super) ticks: Option<Vec<Tick>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tick {
    pub value: f64,
    /// In LaTeX's notation.
    pub name: String,
}

impl Axis {
    /// An axis on which equal differences have equal lengths.
    pub fn linear(range: RangeInclusive<f64>) -> Self {
        let (start, end) = range.into_inner();
        Self { start, end, is_logarithmic: false, title: None, ticks: None }
    }

    /// An axis on which equal ratios have equal lengths. Both ends must be positive.
    pub fn logarithmic(range: RangeInclusive<f64>) -> Self {
        Self { is_logarithmic: true, ..Self::linear(range) }
    }

    /// Names the axis, by text in LaTeX's notation, as `TextStyle::tex` reads it. So write `\%` for %.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Puts ticks at these values in place of round ones, each with a name in the notation of a
    /// [title](Self::title). Those outside the range do not show, and there are no others.
    pub fn named_ticks(self, ticks: impl IntoIterator<Item = (f64, impl Into<String>)>) -> Self {
        let ticks = ticks.into_iter().map(|(value, name)| Tick { value, name: name.into() });
        Self { ticks: Some(ticks.collect()), ..self }
    }

    /// `name` is "x" or "y".
    pub(super) fn check(&self, name: &str) -> Result<()> {
        let what = format!("an end of the {name} axis");
        for tick in self.ticks.iter().flatten() {
            check::number("a tick", tick.value)?;
        }
        for end in [self.start, self.end] {
            check::number(&what, end)?;
            if self.is_logarithmic && end <= 0.0 {
                let message = format!("the {name} axis is logarithmic, so it cannot reach {end:?}");
                return Err(Error::invalid(message));
            }
        }
        if self.grain() * LEAST_RANGE < f64::EPSILON {
            return Ok(());
        }
        let (start, end) = (self.start, self.end);
        let fault =
            if start == end { "is empty" } else { "is too short to tell its numbers apart" };
        Err(Error::invalid(format!("the range of the {name} axis, {start:?} to {end:?}, {fault}")))
    }

    /// The share of the axis that lies between neighbouring floating-point numbers, at most.
    pub(super) fn grain(&self) -> f64 {
        let size = self.start.abs().max(self.end.abs());
        (f64::EPSILON * size).max(f64::MIN_POSITIVE) / (self.end - self.start).abs()
    }

    /// The share of the way from the start to the end at which `value` lies. On a logarithmic axis,
    /// what is not positive lies infinitely far beyond the small end.
    pub(super) fn share(&self, value: f64) -> f64 {
        if !self.is_logarithmic {
            return (value - self.start) / (self.end - self.start);
        }
        self.decades_to(if value < 0.0 { 0.0 } else { value }) / self.decades_to(self.end)
    }

    fn decades_to(&self, value: f64) -> f64 {
        // The ratio keeps the digits of a short range, but may overflow on a long one.
        let ratio = value / self.start;
        if ratio.is_normal() { ratio.log10() } else { value.log10() - self.start.log10() }
    }

    /// The value at a `share` of the way.
    pub(super) fn value(&self, share: f64) -> f64 {
        let (from, share) = if share < 0.5 { (self.start, share) } else { (self.end, share - 1.0) };
        match self.is_logarithmic {
            true => from * 10f64.powf(share * self.decades_to(self.end)),
            false => from + share * (self.end - self.start),
        }
    }
}
