//! Any paint, as it is given and as it is drawn.

use super::gradient::Gradient;
use super::shading::Shading;
use super::tile::{Tile, Tiling};
use crate::color::Color;
use crate::{check, prelude::*};

/// A colour, a gradient or a tile. Each converts into it, so a method that takes a paint takes them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Paint {
    /// One colour all over.
    Color(Color),
    /// Colours that run into each other.
    Gradient(Gradient),
    /// A figure that is repeated.
    Tile(Tile),
}

impl From<Color> for Paint {
    fn from(color: Color) -> Self {
        Self::Color(color)
    }
}

impl From<Gradient> for Paint {
    fn from(gradient: Gradient) -> Self {
        Self::Gradient(gradient)
    }
}

impl From<Tile> for Paint {
    fn from(tile: Tile) -> Self {
        Self::Tile(tile)
    }
}

impl<T: Clone + Into<Self>> From<&T> for Paint {
    fn from(paint: &T) -> Self {
        paint.clone().into()
    }
}

impl Paint {
    /// The paint on a shape. `bounds` gives the shape's box, and is asked only if that matters.
    pub(in crate::figure) fn source(
        &self,
        bounds: impl FnOnce() -> Result<Option<Rect>>,
    ) -> Result<Source> {
        Ok(match self {
            Self::Color(color) => Source::Color(color.checked()?),
            Self::Gradient(gradient) => Source::Shading(Box::new(gradient.shading(bounds)?)),
            Self::Tile(tile) => Source::Tiling(Box::new(tile.tiling()?)),
        })
    }
}

/// A valid paint, in the coordinates of its shape.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::figure) enum Source {
    Color(Color),
    Shading(Box<Shading>),
    Tiling(Box<Tiling>),
}

impl Source {
    /// The map from its own unit square, unless it is a colour.
    pub fn map(&self) -> Option<Affine> {
        match self {
            Self::Color(_) => None,
            Self::Shading(shading) => Some(shading.map),
            Self::Tiling(tiling) => Some(tiling.map),
        }
    }

    /// The same source with its unit square under `map`, which leads to a sheet. `None` if it paints
    /// nothing.
    pub fn on_sheet(&self, map: Affine) -> Result<Option<Self>> {
        let map = check::affine(map)?;
        Ok(match self {
            Self::Color(color) => Some(Self::Color(*color)),
            Self::Shading(shading) => Some(match shading.on_sheet(map) {
                Some(shading) => Self::Shading(Box::new(shading)),
                None => Self::Color(shading.last_color()),
            }),
            Self::Tiling(tiling) => tiling.on_sheet(map)?.map(Box::new).map(Self::Tiling),
        })
    }
}
