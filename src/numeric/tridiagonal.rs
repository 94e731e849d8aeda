//! Linear systems in which each unknown is tied to its two neighbours, solved in linear time.

use crate::prelude::*;

/// `before · x[i − 1] + own · x[i] + after · x[i + 1] = sum`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub before: f64,
    pub own: f64,
    pub after: f64,
    pub sum: f64,
}

impl Row {
    /// `x[i] = value`.
    pub fn fixed(value: f64) -> Self {
        Self { before: 0.0, own: 1.0, after: 0.0, sum: value }
    }
}

/// The unknowns. The first and the last are neighbours; an open chain has zeros there.
pub(crate) fn solve(rows: &[Row]) -> Vec<f64> {
    let Some((first, rest)) = rows.split_first() else { return Vec::new() };
    // Each later unknown is `x + y · x[0]`, less `ratio` times the next one until that is known.
    let mut values = vec![Vec2::new(0.0, 1.0)];
    let mut ratios = vec![0.0];
    for (i, row) in rest.iter().enumerate() {
        let pivot = row.own - row.before * ratios[i];
        values.push((Vec2::new(row.sum, 0.0) - values[i] * row.before) / pivot);
        ratios.push(row.after / pivot);
    }
    for i in (1..rows.len()).rev() {
        let next = values[(i + 1) % rows.len()];
        values[i] -= next * ratios[i];
    }
    let neighbours = values[rest.len()] * first.before + values[1 % rows.len()] * first.after;
    let start = (first.sum - neighbours.x) / (first.own + neighbours.y);
    values.iter().map(|value| value.x + value.y * start).collect()
}
