//! Symmetric positive definite systems that keep each row from its first entry to the diagonal.
//!
//! Cholesky's method fills in nothing outside that, so a band takes linear time even if its ends
//! wrap round.

use crate::prelude::*;

/// An entry of the factor this small counts as 0.
const NEGLIGIBLE: f64 = 1e-100;

pub(super) struct Skyline {
    /// The first column of each row.
    firsts: Vec<usize>,
    /// Where each row starts in `entries`.
    offsets: Vec<usize>,
    entries: Vec<f64>,
}

impl Skyline {
    /// The matrix of zeros whose rows start at these columns.
    pub fn new(firsts: Vec<usize>) -> Self {
        let mut offsets = vec![0];
        for (row, first) in firsts.iter().enumerate() {
            offsets.push(offsets[row] + row + 1 - first);
        }
        Self { entries: vec![0.0; offsets[firsts.len()]], firsts, offsets }
    }

    fn index(&self, row: usize, column: usize) -> usize {
        self.offsets[row] + column - self.firsts[row]
    }

    /// Adds to an entry on or below the diagonal.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        let index = self.index(row, column);
        self.entries[index] += value;
    }

    /// The unknowns for the right side `sums`, unless rounding has made the matrix singular.
    pub fn solve(mut self, mut sums: Vec<f64>) -> Option<Vec<f64>> {
        for row in 0..sums.len() {
            for column in self.firsts[row]..=row {
                let from = self.firsts[row].max(self.firsts[column]);
                let part = |of: usize| &self.entries[self.index(of, from)..self.index(of, column)];
                let known: f64 = part(row).iter().zip(part(column)).map(|(a, b)| a * b).sum();
                let index = self.index(row, column);
                let rest = self.entries[index] - known;
                if column == row {
                    self.entries[index] = (rest > 0.0).then(|| rest.sqrt())?;
                } else {
                    let entry = rest / self.entries[self.index(column, column)];
                    // What wraps round dies away along its row, and subnormal numbers are slow.
                    self.entries[index] = if entry.abs() < NEGLIGIBLE { 0.0 } else { entry };
                    sums[row] -= entry * sums[column];
                }
            }
            sums[row] /= self.entries[self.index(row, row)];
        }
        for row in (0..sums.len()).rev() {
            sums[row] /= self.entries[self.index(row, row)];
            for column in self.firsts[row]..row {
                sums[column] -= self.entries[self.index(row, column)] * sums[row];
            }
        }
        Some(sums)
    }
}
