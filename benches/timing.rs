//! Timing for the benchmarks that print their own ratios.

use std::hint::black_box;
use std::time::Instant;

/// The best time, in microseconds, of as many runs as start within a second.
pub fn time<T>(job: impl Fn() -> T) -> f64 {
    let begun = Instant::now();
    let mut best = f64::INFINITY;
    while begun.elapsed().as_secs() < 1 {
        let start = Instant::now();
        black_box(job());
        best = best.min(start.elapsed().as_secs_f64());
    }
    best * 1e6
}
