//! The stored forms. `docs/storage.md` describes them, and they must stay readable.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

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
