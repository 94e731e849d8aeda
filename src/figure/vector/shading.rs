//! A gradient as the pattern dictionary that PDF and PostScript share.
//!
//! Neither can repeat a gradient, so its stops are written out as far as the shape reaches.

use core::fmt::{self, Display};

use super::number::{FACTOR_DECIMALS, rounded};
use crate::figure::paint::{Shading, ShadingShape, Stop};
use crate::figure::{Color, Spread};
use crate::limits::MAX_GRADIENT_STOPS;
use crate::prelude::*;

/// A band between two stops that is narrower than this share of the whole is a sharp edge. Viewers
/// hold its ends in single precision, and refuse a band whose ends are equal.
const NARROWEST_BAND: f64 = 1e-6;

/// Viewers pad with the colour of the outermost band, so a sharp edge at an end gets a band this wide
/// beyond it.
const PADDING: f64 = 0.01;

/// A value of either language.
pub(super) enum Object {
    True,
    Integer(i32),
    Numbers(Vec<f64>),
    Name(&'static str),
    Array(Vec<Object>),
    Dictionary(Vec<(&'static str, Object)>),
}

/// What a pattern takes from the colours of the stops.
#[derive(Clone, Copy)]
pub(super) enum Channels {
    Rgb,
    /// As a grey, for a soft mask.
    #[cfg(feature = "pdf")]
    Alpha,
}

impl Channels {
    fn color_space(self) -> &'static str {
        match self {
            Self::Rgb => "DeviceRGB",
            #[cfg(feature = "pdf")]
            Self::Alpha => "DeviceGray",
        }
    }

    fn of(self, color: Color) -> Object {
        let levels = color.to_rgba().map(|level| f64::from(level) / 255.0);
        Object::Numbers(match self {
            Self::Rgb => levels[..3].into(),
            #[cfg(feature = "pdf")]
            Self::Alpha => levels[3..].into(),
        })
    }
}

/// The entries of the pattern that shows `shading` within `bounds`, but for its matrix, which is
/// [`Shading::map`].
pub(super) fn pattern_entries(
    shading: &Shading,
    bounds: Rect,
    channels: Channels,
) -> Result<Vec<(&'static str, Object)>> {
    let stops = written_out(shading, bounds)?;
    let [first, last] = [stops[0].offset, stops[stops.len() - 1].offset];
    let (kind, coordinates) = match shading.shape {
        ShadingShape::Axial => (2, vec![first, 0.0, last, 0.0]),
        ShadingShape::Radial { focus } => {
            let center = focus * (1.0 - last);
            (3, vec![focus.x, focus.y, 0.0, center.x, center.y, last])
        }
    };
    let shading = Object::Dictionary(vec![
        ("ShadingType", Object::Integer(kind)),
        ("ColorSpace", Object::Name(channels.color_space())),
        ("Coords", Object::Numbers(coordinates)),
        ("Extend", Object::Array(vec![Object::True, Object::True])),
        ("Function", function(&stops, channels)),
    ]);
    Ok(vec![("PatternType", Object::Integer(2)), ("Shading", shading)])
}

/// Stops that show the same within `bounds` when they are padded. A radial shading's start at 0.
fn written_out(shading: &Shading, bounds: Rect) -> Result<Vec<Stop>> {
    let Shading { shape, stops, spread, .. } = shading;
    let offsets = shading.offsets_in(bounds);
    let first = if *spread == Spread::Pad { 0.0 } else { offsets.start().floor() };
    let periods = if *spread == Spread::Pad { 1.0 } else { (offsets.end() - first).floor() + 1.0 };
    let count = periods * stops.len() as f64;
    if count > MAX_GRADIENT_STOPS as f64 {
        let message = format!(
            "a gradient would be written with {count:.1e} stops; the limit is {MAX_GRADIENT_STOPS}"
        );
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    let mut written = Vec::new();
    for period in (0..periods as usize).map(|index| first + index as f64) {
        let placed = |offset: f64, stop: &Stop| Stop { offset: period + offset, ..*stop };
        if *spread == Spread::Reflect && period % 2.0 != 0.0 {
            written.extend(stops.iter().rev().map(|stop| placed(1.0 - stop.offset, stop)));
        } else {
            written.extend(stops.iter().map(|stop| placed(stop.offset, stop)));
        }
    }
    if *spread == Spread::Pad {
        let last = stops.len() - 1;
        if stops[last - 1].offset > 1.0 - PADDING {
            written.push(Stop { offset: 1.0 + PADDING, ..stops[last] });
        }
        if stops[1].offset < PADDING && *shape == ShadingShape::Axial {
            written.insert(0, Stop { offset: -PADDING, ..stops[0] });
        }
    }
    Ok(written)
}

/// The colours from the first of `stops` to the last, as a function from 0 to 1.
fn function(stops: &[Stop], channels: Channels) -> Object {
    let first = stops[0].offset;
    let length = stops[stops.len() - 1].offset - first;
    let domain = || ("Domain", Object::Numbers(vec![0.0, 1.0]));
    let bands = || {
        stops.windows(2).filter(|band| band[1].offset - band[0].offset > NARROWEST_BAND * length)
    };
    let blend = |band: &[Stop]| {
        Object::Dictionary(vec![
            ("FunctionType", Object::Integer(2)),
            domain(),
            ("C0", channels.of(band[0].color)),
            ("C1", channels.of(band[1].color)),
            ("N", Object::Integer(1)),
        ])
    };
    let mut blends: Vec<Object> = bands().map(blend).collect();
    if blends.len() == 1 {
        return blends.remove(0);
    }
    let borders = bands().skip(1).map(|band| (band[0].offset - first) / length);
    Object::Dictionary(vec![
        ("FunctionType", Object::Integer(3)),
        domain(),
        ("Bounds", Object::Numbers(borders.collect())),
        ("Encode", Object::Numbers([0.0, 1.0].repeat(blends.len()))),
        ("Functions", Object::Array(blends)),
    ])
}

/// As PostScript, in lines that are short enough for an EPS file.
impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NUMBERS_PER_LINE: usize = 8;
        match self {
            Self::True => f.write_str("true "),
            Self::Integer(value) => write!(f, "{value} "),
            Self::Name(name) => write!(f, "/{name} "),
            Self::Numbers(values) => {
                f.write_str("[")?;
                for (count, &value) in (1..).zip(values) {
                    let space = if count % NUMBERS_PER_LINE == 0 { '\n' } else { ' ' };
                    write!(f, "{}{space}", rounded(value, FACTOR_DECIMALS))?;
                }
                f.write_str("] ")
            }
            Self::Array(items) => {
                f.write_str("[")?;
                items.iter().try_for_each(|item| item.fmt(f))?;
                f.write_str("] ")
            }
            Self::Dictionary(entries) => {
                f.write_str("\n<< ")?;
                entries.iter().try_for_each(|(key, value)| write!(f, "/{key} {value}"))?;
                f.write_str(">> ")
            }
        }
    }
}
