//! Closed polygons, cut at the borders of square cells.
//!
//! Coordinates are whole numbers, and those of a polygon's corners are odd. So no corner lies on a
//! border, and all areas add up exactly.

use core::hint::select_unpredictable;
use core::iter::successors;
use core::mem;
use core::ops::Range;

use crate::prelude::*;

const FRACTION_BITS: u32 = 14;

/// The side of a cell.
pub(super) const SIDE: i32 = 1 << FRACTION_BITS;

/// The area of a cell. Areas are doubled, so that those of trapezoids are whole.
pub(super) const CELL_AREA: i64 = 2 << (2 * FRACTION_BITS);

/// Ends the list of a cell's passes.
const NO_PASS: u32 = u32::MAX;

const BITS_PER_WORD: usize = u64::BITS as usize;

/// A point of a cell, from its upper left corner. y is down.
#[derive(Clone, Copy, Default)]
pub(super) struct Vertex {
    pub x: i16,
    pub y: i16,
}

/// A polygon's way through one cell, from border to border, or all of one that lies within the cell.
///
/// Across a pass that runs down, the winding number gains 1 from left to right.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    /// What it adds to the integral of the winding number over the cell, by lying left of points.
    pub area: i64,
    /// How far it runs down.
    pub descent: i16,
    /// Whether it is known not to cross itself.
    pub is_simple: bool,
    first_vertex: u32,
    end_vertex: u32,
    /// The one through the same cell before it.
    earlier: u32,
}

/// The passes through each cell of a rectangle.
#[derive(Default)]
pub(super) struct Grid {
    columns: usize,
    words_per_row: usize,
    /// A bit for each cell, which says whether it has a pass.
    is_touched: Vec<u64>,
    /// The last pass of each touched cell. The other entries are stale, and so need no clearing.
    latest: Vec<u32>,
    passes: Vec<Pass>,
    vertices: Vec<Vertex>,
}

/// A touched cell.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    grid: &'a Grid,
    latest: &'a Pass,
}

impl Grid {
    /// Makes it an empty grid of this size.
    pub fn reset(&mut self, columns: usize, rows: usize) {
        self.columns = columns;
        self.words_per_row = columns.div_ceil(BITS_PER_WORD);
        self.is_touched.clear();
        self.is_touched.resize(self.words_per_row * rows, 0);
        self.latest.resize(self.latest.len().max(columns * rows), NO_PASS);
        self.passes.clear();
        self.vertices.clear();
    }

    /// Visits the touched cells of `row` from left to right, with their columns.
    #[inline]
    pub fn for_each_in_row(&self, row: usize, mut visit: impl FnMut(usize, Cell<'_>)) {
        let words = &self.is_touched[row * self.words_per_row..][..self.words_per_row];
        for (index, mut word) in words.iter().copied().enumerate() {
            while word != 0 {
                let column = index * BITS_PER_WORD + word.trailing_zeros() as usize;
                word &= word - 1;
                let latest = &self.passes[self.latest[row * self.columns + column] as usize];
                visit(column, Cell { grid: self, latest });
            }
        }
    }
}

impl<'a> Cell<'a> {
    /// Its pass, if it has just one.
    #[inline]
    pub fn only_pass(self) -> Option<&'a Pass> {
        (self.latest.earlier == NO_PASS).then_some(self.latest)
    }

    #[inline]
    pub fn passes(self) -> impl Iterator<Item = &'a Pass> {
        successors(Some(self.latest), move |pass| self.grid.passes.get(pass.earlier as usize))
    }

    /// There are at least two.
    #[inline]
    pub fn vertices(self, pass: &Pass) -> &'a [Vertex] {
        &self.grid.vertices[pass.first_vertex as usize..pass.end_vertex as usize]
    }
}

/// A point of the grid, in units of which [`SIDE`] make a cell.
#[derive(Clone, Copy)]
struct GridPoint {
    x: i32,
    y: i32,
}

// A derived one branches on each coordinate.
impl PartialEq for GridPoint {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.x ^ other.x) | (self.y ^ other.y) == 0
    }
}

impl GridPoint {
    #[inline]
    fn new(point: Point) -> Self {
        // Adding this leaves the whole number in the mantissa, which is quicker than a checked cast.
        const SPARE_BITS: u32 = 16;
        const BIAS: f64 = (1 << (52 - SPARE_BITS - FRACTION_BITS)) as f64;
        let odd = |cells: f64| ((cells + BIAS).to_bits() >> SPARE_BITS) as i32 | 1;
        Self { x: odd(point.x), y: odd(point.y) }
    }

    /// The upper left corner of its cell.
    #[inline]
    fn corner(self) -> Self {
        Self { x: self.x & -SIDE, y: self.y & -SIDE }
    }
}

/// The ways in which a pass has moved, a bit for each.
#[derive(Clone, Copy, Default)]
struct Directions(u8);

impl Directions {
    #[inline]
    fn add(&mut self, dx: i32, dy: i32) {
        let bits = |step: i32| u8::from(step > 0) | u8::from(step < 0) << 1;
        self.0 |= bits(dx) | bits(dy) << 2;
    }

    /// Whether it never turned back along one of the axes.
    fn is_monotone(self) -> bool {
        self.0 != 0b1111
    }
}

/// Adds one polygon to a grid. Its points are in cells, and must lie within the grid.
pub(super) struct GridWalk<'a> {
    grid: &'a mut Grid,
    start: GridPoint,
    /// The last corner of the polygon.
    current: GridPoint,
    /// That of the cell of the open pass.
    corner: GridPoint,
    first_vertex: usize,
    last_vertex: Vertex,
    area: i64,
    directions: Directions,
    /// The vertices from the start to the first border. They complete the last pass.
    opening: Option<Range<usize>>,
}

impl<'a> GridWalk<'a> {
    pub fn new(grid: &'a mut Grid, start: Point) -> Self {
        let start = GridPoint::new(start);
        let mut walk = Self {
            grid,
            start,
            current: start,
            corner: start.corner(),
            first_vertex: 0,
            last_vertex: Vertex::default(),
            area: 0,
            directions: Directions::default(),
            opening: None,
        };
        walk.open_pass(walk.vertex(start));
        walk
    }

    #[inline(always)]
    pub fn line_to(&mut self, end: Point) {
        self.go_to(GridPoint::new(end));
    }

    pub fn close(mut self) {
        self.go_to(self.start);
        for index in self.opening.take().unwrap_or_default().skip(1) {
            self.extend(self.grid.vertices[index]);
        }
        if self.grid.vertices.len() - self.first_vertex > 1 {
            self.record_pass();
        }
    }

    #[inline(always)]
    fn go_to(&mut self, end: GridPoint) {
        if end.corner() != self.corner {
            self.cross_borders(end);
        } else if end == self.current {
            return;
        }
        self.extend(self.vertex(end));
        self.current = end;
    }

    /// Follows the line to `end` as far as the border of its cell.
    #[inline(never)]
    fn cross_borders(&mut self, end: GridPoint) {
        let (from, target) = (self.current, end.corner());
        let [dx, dy] = [end.x - from.x, end.y - from.y].map(i64::from);
        let [exit_x, exit_y] = [dx, dy].map(|step| if step > 0 { SIDE } else { 0 });
        // A crossing keeps off the cell's corners, so that it lies on one border only.
        let along_border = |place: i64| place.clamp(1, i64::from(SIDE) - 1);
        while self.corner != target {
            let corner = self.corner;
            let [to_x, to_y] =
                [corner.x + exit_x - from.x, corner.y + exit_y - from.y].map(i64::from);
            let is_sideways = (corner.y == target.y)
                | (corner.x != target.x) & ((to_x * dy).abs() < (to_y * dx).abs());
            // No branch could be predicted here.
            let pick =
                |sideways: i64, upright: i64| select_unpredictable(is_sideways, sideways, upright);
            let start = pick((from.y - corner.y).into(), (from.x - corner.x).into());
            let place = along_border(start + pick(to_x * dy, to_y * dx) / pick(dx, dy));
            let on_border = |x: i32, y: i32| Vertex {
                x: pick(x.into(), place) as i16,
                y: pick(place, y.into()) as i16,
            };
            self.close_pass(on_border(exit_x, exit_y));
            self.corner.x += pick((2 * exit_x - SIDE).into(), 0) as i32;
            self.corner.y += pick(0, (2 * exit_y - SIDE).into()) as i32;
            self.open_pass(on_border(SIDE - exit_x, SIDE - exit_y));
        }
    }

    #[inline]
    fn vertex(&self, point: GridPoint) -> Vertex {
        Vertex { x: (point.x - self.corner.x) as i16, y: (point.y - self.corner.y) as i16 }
    }

    #[inline]
    fn open_pass(&mut self, vertex: Vertex) {
        self.first_vertex = self.grid.vertices.len();
        self.grid.vertices.push(vertex);
        self.last_vertex = vertex;
        self.area = 0;
        self.directions = Directions::default();
    }

    #[inline]
    fn extend(&mut self, vertex: Vertex) {
        let last = mem::replace(&mut self.last_vertex, vertex);
        let [x0, x1, dy] = [last.x, vertex.x, vertex.y - last.y].map(i32::from);
        self.area += i64::from(dy * (2 * SIDE - x0 - x1));
        self.directions.add(x1 - x0, dy);
        self.grid.vertices.push(vertex);
    }

    #[inline(always)]
    fn close_pass(&mut self, exit: Vertex) {
        self.extend(exit);
        match self.opening {
            Some(_) => self.record_pass(),
            None => self.opening = Some(self.first_vertex..self.grid.vertices.len()),
        }
    }

    #[inline(always)]
    fn record_pass(&mut self) {
        let grid = &mut *self.grid;
        let [column, row] = [self.corner.x, self.corner.y].map(|at| (at >> FRACTION_BITS) as usize);
        let word = &mut grid.is_touched[row * grid.words_per_row + column / BITS_PER_WORD];
        let bit = 1 << (column % BITS_PER_WORD);
        let latest = &mut grid.latest[row * grid.columns + column];
        let earlier = select_unpredictable(*word & bit == 0, NO_PASS, *latest);
        *word |= bit;
        *latest = grid.passes.len() as u32;
        // Two lines cannot cross each other.
        let is_short = grid.vertices.len() - self.first_vertex <= 3;
        grid.passes.push(Pass {
            area: self.area,
            descent: self.last_vertex.y - grid.vertices[self.first_vertex].y,
            is_simple: self.directions.is_monotone() | is_short,
            first_vertex: self.first_vertex as u32,
            end_vertex: grid.vertices.len() as u32,
            earlier,
        });
    }
}
