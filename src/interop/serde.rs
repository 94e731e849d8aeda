//! The stored forms. `docs/storage.md` describes them, and they must stay readable.

use serde::de::{Error as _, Unexpected};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::figure::Color;
use crate::normpath::{NormPath, Param};
use crate::prelude::*;

const VERSION: u32 = 1;

/// Path data is text, so it keeps every bit whatever a format does to floats.
#[derive(Serialize, Deserialize)]
#[serde(rename = "NormPath", deny_unknown_fields)]
struct StoredPath {
    version: u32,
    data: String,
}

/// A struct of `version`, which is 1, and `data`, which is [`NormPath::to_svg`].
impl Serialize for NormPath {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredPath { version: VERSION, data: self.to_svg() }.serialize(serializer)
    }
}

/// Checked as [`NormPath::from_svg`] checks. An unknown version is an error.
impl<'de> Deserialize<'de> for NormPath {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match StoredPath::deserialize(deserializer)? {
            StoredPath { version: VERSION, data } => {
                Self::from_svg(&data).map_err(D::Error::custom)
            }
            StoredPath { version, .. } => Err(D::Error::custom(format_args!(
                "the path is stored in version {version}, but this release reads only {VERSION}"
            ))),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Param", deny_unknown_fields)]
struct StoredParam {
    subpath: usize,
    segment: usize,
    t: f64,
}

/// A struct of `subpath`, `segment` and `t`.
impl Serialize for Param {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredParam { subpath: self.subpath, segment: self.segment, t: self.t() }
            .serialize(serializer)
    }
}

/// Checked as [`Param::new`] checks.
impl<'de> Deserialize<'de> for Param {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredParam { subpath, segment, t } = StoredParam::deserialize(deserializer)?;
        Self::new(subpath, segment, t).map_err(D::Error::custom)
    }
}

/// The text `#rrggbb`, or `#rrggbbaa` unless it is opaque. A code that was too long for
/// [`Color::hex`] is an error.
impl Serialize for Color {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [red, green, blue, alpha] = self.to_rgba();
        if *self != Self::rgb(red, green, blue).with_alpha(alpha) {
            return Err(serde::ser::Error::custom("the colour's code has more than six digits"));
        }
        let code = format!("#{red:02x}{green:02x}{blue:02x}{alpha:02x}");
        serializer.serialize_str(if alpha == u8::MAX { &code[..7] } else { &code })
    }
}

/// Either form, in either case.
impl<'de> Deserialize<'de> for Color {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        read_color(&text).ok_or_else(|| {
            D::Error::invalid_value(Unexpected::Str(&text), &"a colour as #rrggbb or #rrggbbaa")
        })
    }
}

fn read_color(text: &str) -> Option<Color> {
    let digits =
        text.strip_prefix('#').filter(|rest| rest.bytes().all(|b| b.is_ascii_hexdigit()))?;
    let code = u32::from_str_radix(digits, 16).ok()?;
    match digits.len() {
        6 => Some(Color::hex(code)),
        8 => Some(Color::hex(code >> 8).with_alpha(code as u8)),
        _ => None,
    }
}
