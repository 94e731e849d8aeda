//! How much of one pixel is filled, from the areas that its passes cut off.
//!
//! A simple pass parts its cell in two, and the winding number is higher by 1 on one side of it. So
//! it is the number of high sides that a point lies on, plus a floor that is the same all over the cell.

use super::grid::{CELL_AREA, Cell, SIDE, Vertex};
use super::strips::StripSweep;
use crate::prelude::*;
use crate::query::FillRule;

/// The most passes that are tried in pairs for lying apart. More than this seldom do.
const MAX_PAIRED_PASSES: usize = 6;

/// A cell is shown to be full square by square, with so many along a side.
const SQUARES_PER_SIDE: usize = 8;

/// The coverage of `cell`, from 0 to 1. `descent` is that of all passes to its left in its row, which
/// is the integral of the winding number down its left side.
#[inline]
pub(super) fn coverage(
    cell: Cell<'_>,
    descent: i64,
    rule: FillRule,
    sweep: &mut StripSweep,
) -> f32 {
    match cell.only_pass() {
        Some(pass) if pass.is_simple => {
            of_two_windings(2 * i64::from(SIDE) * descent + pass.area, rule)
        }
        _ => of_any_cell(cell, descent, rule, sweep),
    }
}

/// The coverage of a cell with at most two winding numbers that differ by 1, from their `integral`.
#[inline]
fn of_two_windings(integral: i64, rule: FillRule) -> f32 {
    share(match rule {
        FillRule::NonZero => integral.abs().min(CELL_AREA),
        FillRule::EvenOdd => CELL_AREA - (integral.rem_euclid(2 * CELL_AREA) - CELL_AREA).abs(),
    })
}

#[inline]
fn share(area: i64) -> f32 {
    area as f32 / CELL_AREA as f32
}

/// A simple pass.
struct Divider<'a> {
    vertices: &'a [Vertex],
    /// That of its high side.
    area: i64,
}

/// The band along a pass's chord that holds the pass. Heights grow towards its high side.
struct Band {
    chord: [i32; 2],
    lowest: i32,
    highest: i32,
}

impl Band {
    fn new(vertices: &[Vertex]) -> Self {
        Self::along(chord(vertices), vertices)
    }

    /// The band along another's `chord`.
    fn along(chord @ [dx, dy]: [i32; 2], vertices: &[Vertex]) -> Self {
        let heights = vertices.iter().map(|at| dy * i32::from(at.x) - dx * i32::from(at.y));
        heights.fold(Self { chord, lowest: i32::MAX, highest: i32::MIN }, |band, height| Self {
            chord,
            lowest: band.lowest.min(height),
            highest: band.highest.max(height),
        })
    }
}

fn chord(vertices: &[Vertex]) -> [i32; 2] {
    let (start, end) = (vertices[0], vertices[vertices.len() - 1]);
    [end.x - start.x, end.y - start.y].map(i32::from)
}

/// Whether each step goes forward along the chord, so that the pass cannot cross itself.
fn keeps_advancing(vertices: &[Vertex]) -> bool {
    let [dx, dy] = chord(vertices);
    vertices.windows(2).map(chord).all(|[x, y]| x * dx + y * dy > 0)
}

fn of_any_cell(cell: Cell<'_>, descent: i64, rule: FillRule, sweep: &mut StripSweep) -> f32 {
    let mut dividers = ArrayVec::<Divider<'_>, MAX_PAIRED_PASSES>::new();
    let mut corner_descent = descent;
    let mut floor_from_corner = 0;
    let mut count = 0;
    let mut integral = 2 * i64::from(SIDE) * descent;
    let mut are_simple = true;
    for pass in cell.passes() {
        let vertices = cell.vertices(pass);
        // A pass that leaves by the left side raises the winding number below it, and one that
        // enters there lowers it.
        let below = |end: Vertex| if end.x == 0 { i64::from(SIDE) - i64::from(end.y) } else { 0 };
        let on_left_side = below(vertices[vertices.len() - 1]) - below(vertices[0]);
        corner_descent -= on_left_side;
        integral += pass.area;
        let own = pass.area + 2 * i64::from(SIDE) * on_left_side;
        floor_from_corner += own.div_euclid(CELL_AREA);
        _ = dividers.try_push(Divider { vertices, area: own.rem_euclid(CELL_AREA) });
        count += 1;
        are_simple = are_simple && (pass.is_simple || keeps_advancing(vertices));
    }
    let corner_winding = (corner_descent / i64::from(SIDE)) as i32;
    let floor = corner_winding + floor_from_corner as i32;
    if are_simple {
        if rule == FillRule::NonZero && (floor > 0 || floor + count < 0) {
            return 1.0;
        }
        if count as usize == dividers.len()
            && let Some(area) = area_between(&dividers, floor, rule)
        {
            return share(area);
        }
        let least = if integral > 0 { floor } else { -(floor + count) };
        if rule == FillRule::NonZero
            && integral.abs() >= CELL_AREA
            && is_wound_all_over(cell, least, integral > 0)
        {
            return 1.0;
        }
    }
    sweep.coverage(cell, corner_winding, rule)
}

/// Whether the winding number is sure to be positive all over a cell of simple passes, or else negative.
/// It is at `least` so far from 0 that way, and 1 further for each pass that a point is clear of.
fn is_wound_all_over(cell: Cell<'_>, least: i32, is_positive: bool) -> bool {
    const STEP: i32 = SIDE / SQUARES_PER_SIDE as i32;
    let mut windings = [[least; SQUARES_PER_SIDE]; SQUARES_PER_SIDE];
    for pass in cell.passes() {
        let Band { chord: [dx, dy], lowest, highest } = Band::new(cell.vertices(pass));
        let [rightwards, downwards, edge] = if is_positive {
            [dy * STEP, -dx * STEP, highest]
        } else {
            [-dy * STEP, dx * STEP, -lowest]
        };
        // A square is clear of the band if its nearest corner is.
        let mut needed = edge - rightwards.min(0) - downwards.min(0);
        let gains: [i32; SQUARES_PER_SIDE] =
            core::array::from_fn(|column| column as i32 * rightwards);
        for row in &mut windings {
            row.iter_mut()
                .zip(gains)
                .for_each(|(winding, gain)| *winding += i32::from(gain > needed));
            needed -= downwards;
        }
    }
    windings.as_flattened().iter().fold(true, |all, &winding| all & (winding > 0))
}

/// The filled area, unless two of the `dividers` may cross.
fn area_between(dividers: &[Divider<'_>], floor: i32, rule: FillRule) -> Option<i64> {
    // For each divider, a bit for every other one on whose high side it lies.
    let mut high_of = [0_u32; MAX_PAIRED_PASSES];
    for (index, divider) in dividers.iter().enumerate() {
        let own = Band::new(divider.vertices);
        for other in (0..dividers.len()).filter(|&other| other != index) {
            let band = Band::along(own.chord, dividers[other].vertices);
            if band.lowest <= own.highest && band.highest >= own.lowest {
                return None;
            }
            high_of[other] |= u32::from(band.lowest > own.highest) << index;
        }
    }
    // Start on the low side of the first, and add what changes across each.
    let low_winding = |index: usize| floor + high_of[index].count_ones() as i32;
    let filled = |winding: i32| i64::from(rule.fills(winding));
    let changes = dividers.iter().enumerate().map(|(index, divider)| {
        let change = filled(low_winding(index) + 1) - filled(low_winding(index));
        change * (divider.area - CELL_AREA * i64::from(high_of[0] >> index & 1))
    });
    Some(filled(low_winding(0)) * CELL_AREA + changes.sum::<i64>())
}

#[cfg(test)]
mod tests {
    use super::super::grid::{Grid, GridWalk};
    use super::*;

    /// The middle cell of three by three, under polygons whose corners often coincide.
    #[test]
    fn the_short_cuts_agree_with_the_sweep() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut grid, mut sweep) = (Grid::default(), StripSweep::default());
        for case in 0..20_000 {
            grid.reset(3, 3);
            for _ in 0..=case % 3 {
                let mut place = || match case % 2 {
                    0 => 0.5 + 2.0 * random.f64(),
                    _ => 0.5 + 0.25 * f64::from(random.u8(..9)),
                };
                let mut walk = GridWalk::new(&mut grid, Point::new(place(), place()));
                (0..2 + case % 5).for_each(|_| walk.line_to(Point::new(place(), place())));
                walk.close();
            }
            let rule = if case % 7 < 4 { FillRule::NonZero } else { FillRule::EvenOdd };
            let (mut descent, mut corner_winding) = (0, 0);
            grid.for_each_in_row(1, |column, cell| {
                if column == 1 {
                    let found = coverage(cell, descent, rule, &mut sweep);
                    let expected = sweep.coverage(cell, corner_winding, rule);
                    assert!((found - expected).abs() < 0.002, "{found} for {expected} in {case}");
                }
                for pass in cell.passes() {
                    descent += i64::from(pass.descent);
                    let ends = [cell.vertices(pass).first(), cell.vertices(pass).last()];
                    let [enters, leaves] = ends.map(|end| i32::from(end.unwrap().y == 0));
                    corner_winding += enters - leaves;
                }
            });
        }
    }
}
