//! Round numbers for an axis, and their names.
//!
//! A number is kept as its digits and a power of ten, so its name has no noise of rounding.

use core::ops::RangeInclusive;

use super::axis::{Axis, Tick};
use crate::prelude::*;

/// A value this near to an end, as a share of the axis, is on it.
const AT_THE_END: f64 = 1e-9;

/// An axis whose largest value has another power of ten than these has its powers written out.
const POSITIONAL_POWERS: RangeInclusive<i32> = -3..=5;

/// A logarithmic axis of fewer decades than the first has even steps. One of fewer than the second
/// has ticks at 1, 2 and 5 times each power of ten.
const EVEN_DECADES: f64 = 1.0;
const DIVIDED_DECADES: f64 = 2.0;

/// One way to divide an axis.
pub(super) struct Division {
    pub ticks: Vec<Tick>,
    /// The values of short ticks with no names.
    pub minor: Vec<f64>,
}

/// `digits` times ten to the `power`.
#[derive(Clone, Copy)]
struct Decimal {
    digits: i64,
    power: i32,
}

impl Decimal {
    fn value(self) -> f64 {
        // Powers of ten are exact, where their reciprocals are not.
        let (digits, scale) = (self.digits as f64, 10f64.powi(self.power.abs()));
        if self.power < 0 && scale.is_finite() {
            digits / scale
        } else {
            digits * 10f64.powf(self.power.into())
        }
    }

    /// As in 1200, −0.05 or 0.
    fn positional(self) -> String {
        let places = self.power.min(0).unsigned_abs() as usize;
        let zeros = if self.digits == 0 { 0 } else { self.power.max(0) as usize };
        let all = format!("{:01$}{2}", self.digits.abs(), places + 1, "0".repeat(zeros));
        let (whole, fraction) = all.split_at(all.len() - places);
        let fraction = fraction.trim_end_matches('0');
        let sign = if self.digits < 0 { "-" } else { "" };
        format!("{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })
    }

    /// As in 10³, −1.5 × 10⁻⁷ or 0.
    fn scientific(self) -> String {
        let Some(shift) = self.digits.abs().checked_ilog10() else { return "0".into() };
        let power = self.power + shift as i32;
        match (Self { power: -(shift as i32), ..self }).positional().as_str() {
            "1" => format!("10^{{{power}}}"),
            "-1" => format!("-10^{{{power}}}"),
            factor => format!("{factor}{{\\times}}10^{{{power}}}"),
        }
    }

    fn tick(self, is_scientific: bool) -> Tick {
        let name = if is_scientific { self.scientific() } else { self.positional() };
        Tick { value: self.value(), name: format!("${name}$") }
    }
}

/// 1, 2, 5, 10, 20 and so on times a power of ten, from the first that is at least `least`.
fn round_steps(least: f64) -> impl Iterator<Item = Decimal> {
    let steps = (least.log10().floor() as i32..)
        .flat_map(|power| [1, 2, 5].map(|digits| Decimal { digits, power }));
    steps.skip_while(move |step| step.value() < least * (1.0 - AT_THE_END))
}

impl Axis {
    pub(super) fn shows(&self, value: f64) -> bool {
        (-AT_THE_END..=1.0 + AT_THE_END).contains(&self.share(value))
    }

    /// The ways to divide the axis into about `most` parts or fewer, from the finest to the
    /// coarsest. Each has a tick, and the last has only one.
    pub(super) fn divisions(&self, most: f64) -> Vec<Division> {
        let (low, high) = (self.start.min(self.end), self.start.max(self.end));
        let power = low.abs().max(high.abs()).log10().floor() as i32;
        let is_scientific = !POSITIONAL_POWERS.contains(&power);
        let shown = |numbers: &mut dyn Iterator<Item = Decimal>, is_scientific: bool| {
            let numbers = numbers.filter(|number| self.shows(number.value()));
            let ticks = numbers.map(|number| number.tick(is_scientific)).collect();
            Division { ticks, minor: Vec::new() }
        };
        let multiples = |step: f64, low: f64, high: f64| {
            (low / step).floor() as i64..=(high / step).ceil() as i64
        };
        let decades = if self.is_logarithmic { high.log10() - low.log10() } else { 0.0 };
        let mut divisions: Vec<Division> = Vec::new();
        if decades < EVEN_DECADES {
            // With two parts or more, the finest step has a multiple in the range.
            let steps = round_steps((high - low) / most.max(2.5));
            for step in steps.take_while(|step| step.value() <= 10.0 * (high - low)) {
                let number = |count: i64| Decimal { digits: count * step.digits, ..step };
                divisions.push(shown(
                    &mut multiples(step.value(), low, high).map(number),
                    is_scientific,
                ));
            }
        } else {
            let powers = |stride: f64| {
                multiples(stride, low.log10(), high.log10()).map(move |n| n as i32 * stride as i32)
            };
            let each_decade = |factors: &'static [i64]| {
                powers(1.0)
                    .flat_map(|power| factors.iter().map(move |&digits| Decimal { digits, power }))
            };
            if decades < DIVIDED_DECADES {
                divisions.push(shown(&mut each_decade(&[1, 2, 5]), is_scientific));
            }
            let strides = round_steps((decades / most.max(2.5)).max(1.0)).map(Decimal::value);
            for stride in strides.take_while(|&stride| stride <= 10.0 * decades) {
                divisions.push(shown(
                    &mut powers(stride).map(|power| Decimal { digits: 1, power }),
                    true,
                ));
            }
            if decades <= most {
                let minor = each_decade(&[1, 2, 3, 4, 5, 6, 7, 8, 9]).map(Decimal::value);
                let minor: Vec<f64> = minor.filter(|&value| self.shows(value)).collect();
                for division in &mut divisions {
                    let is_unnamed =
                        |value: &&f64| division.ticks.iter().all(|tick| tick.value != **value);
                    division.minor = minor.iter().filter(is_unnamed).copied().collect();
                }
            }
        }
        divisions.retain(|division| !division.ticks.is_empty());
        let single = divisions.last().map(|last| last.ticks[..1].to_vec());
        divisions.extend(single.map(|ticks| Division { ticks, minor: Vec::new() }));
        divisions
    }
}
