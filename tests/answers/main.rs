//! Known answers: from closed forms, from independent methods, and from peers.

mod curves;
mod degenerate;
mod diagrams;
mod formats;
mod index;
mod interiors;
mod interop;
mod large;
mod limits;
mod meeting;
mod paints;
mod paths;
mod peers;
mod pixels;
mod regions;
mod strokes;
mod svg_files;
mod widths;

use osculate::NormPath;

fn path(data: &str) -> NormPath {
    data.parse().unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, slack: f64) {
    assert!((found - expected).abs() <= slack, "{found} is not {expected} within {slack:e}");
}
