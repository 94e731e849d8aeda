//! A figure that is repeated as a paint.

use alloc::sync::Arc;

use kurbo::Size;

use crate::figure::Figure;
use crate::limits::{MAX_TILE_DEPTH, MIN_TILE_SIDE};
use crate::numeric::norm;
use crate::{check, prelude::*};

/// A figure that is repeated in rows and columns, as a paint.
///
/// The repeats are laid out in the coordinates of the figure that is painted, so shapes that share a
/// tile match where they meet. A tile with nothing in its cell paints nothing.
///
/// A mistake is reported by the figure that it is drawn in: one in the tile's own figure, a cell
/// with no area, or a transform that is not finite or flattens the cell.
///
/// ```
/// use osculate::figure::Tile;
/// use osculate::{Affine, Color, Figure, NormPath, Page, Rect};
///
/// let mut dot = Figure::new();
/// dot.fill(&NormPath::circle((0.0, 0.0), 1.0)?, Color::TEAL);
/// let dots = Tile::new(dot, Rect::new(-2.0, -2.0, 2.0, 2.0)).transformed(Affine::rotate(0.5));
///
/// let mut figure = Figure::new();
/// figure.fill_paint(&NormPath::circle((0.0, 0.0), 30.0)?, &dots);
/// assert!(figure.to_svg(&Page::new())?.contains("<pattern"));
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Tile {
    motif: Result<Arc<Motif>>,
    map: Affine,
}

/// What is repeated.
#[derive(Debug, PartialEq)]
pub(in crate::figure) struct Motif {
    pub figure: Figure,
    pub cell: Rect,
    /// How deep tiles lie in one another here, this one included.
    depth: usize,
    /// How many commands draw it, with those of each use of a tile in it.
    commands: usize,
}

impl Tile {
    /// Repeats what `cell` shows of `figure`. What reaches out of the cell is cut off, so draw a
    /// shape that crosses its border on both sides.
    pub fn new(figure: Figure, cell: Rect) -> Self {
        Self { motif: Motif::new(figure, cell.abs()).map(Arc::new), map: Affine::IDENTITY }
    }

    /// All the repeats under `map`.
    pub fn transformed(self, map: Affine) -> Self {
        Self { map: map * self.map, ..self }
    }

    pub(super) fn tiling(&self) -> Result<Tiling> {
        let motif = self.motif.clone()?;
        if check::affine(self.map)?.determinant() == 0.0 {
            return Err(Error::invalid("a tile's transform must not flatten its cell"));
        }
        let map = check::affine(self.map * Affine::map_unit_square(motif.cell))?;
        Ok(Tiling { motif, map })
    }
}

impl Motif {
    fn new(figure: Figure, cell: Rect) -> Result<Self> {
        check::point(cell.origin())?;
        check::positive("the width of a tile's cell", cell.width())?;
        check::positive("the height of a tile's cell", cell.height())?;
        figure.bbox()?;
        let inner = || figure.tilings().map(|tiling| &tiling.motif);
        let depth = 1 + inner().map(|motif| motif.depth).max().unwrap_or(0);
        if depth > MAX_TILE_DEPTH {
            let message = format!("tiles are nested deeper than the limit of {MAX_TILE_DEPTH}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let nested: f64 = inner().map(|motif| motif.commands as f64).sum();
        let commands = check::pieces("marks in a tile", figure.command_count() as f64 + nested)?;
        Ok(Self { figure, cell, depth, commands })
    }
}

/// A valid tile.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::figure) struct Tiling {
    pub motif: Arc<Motif>,
    /// Takes the unit square to one cell.
    pub map: Affine,
}

impl Tiling {
    /// The tiling with `map` as its map, unless that is flat, and so is what it paints.
    pub(super) fn on_sheet(&self, map: Affine) -> Result<Option<Self>> {
        let tiling = Self { motif: self.motif.clone(), map };
        let area = map.determinant().abs();
        let side = area / tiling.cell_size().max_side();
        if area > 0.0 && side < MIN_TILE_SIDE {
            let message =
                format!("a tile's cell would be {side:.1e} across; the least is {MIN_TILE_SIDE}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        Ok((area > 0.0).then_some(tiling))
    }

    /// Whether both come from one tile and lie alike. Unlike `==`, it does not compare figures.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.motif, &other.motif) && self.map == other.map
    }

    /// The lengths of a cell's sides under the map.
    pub fn cell_size(&self) -> Size {
        let [a, b, c, d, ..] = self.map.as_coeffs();
        Size::new(norm(Vec2::new(a, b)), norm(Vec2::new(c, d)))
    }

    /// The map from a cell of `size` at the origin. Of all the cells, it gives the one that holds
    /// `point`, so that single precision is enough round there.
    pub fn map_from_cell(&self, size: Size, point: Point) -> Affine {
        let cell = (self.map.inverse() * point).floor().to_vec2();
        self.map.pre_translate(cell).pre_scale_non_uniform(size.width.recip(), size.height.recip())
    }
}
