//! A refusal comes before the memory is spent. The peak is the process's, so there is one test.

use osculate::{Affine, ErrorKind, NormPath};
use peak_alloc::PeakAlloc;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

/// `count` upright lines, and as many level ones that each cross them all.
fn grid(count: u32) -> [NormPath; 2] {
    let line = |at| NormPath::line((f64::from(at), 0.0), (f64::from(at), f64::from(count + 1)));
    let upright: NormPath = (1..=count).map(|at| line(at).unwrap()).collect();
    [upright.transformed(Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0])).unwrap(), upright]
}

#[test]
fn too_many_hits_are_refused_before_they_are_stored() {
    let [level, upright] = grid(2100);
    assert_eq!(level.intersections(&upright).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert!(MEMORY.peak_usage_as_mb() < 30.0, "{} MB", MEMORY.peak_usage_as_mb());

    // So many are counted first too, and then all are given.
    let [level, upright] = grid(400);
    assert_eq!(level.intersections(&upright).unwrap().points.len(), 400 * 400);
}
