//! What promises not to allocate, does not; and a stored path is no larger than kurbo's.

// Counting allocations takes a global allocator, and that takes `unsafe`.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use osculate::{Affine, Join, NormPath, Segment, Stroke, curvature};

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn bytes_allocated<T>(work: impl FnOnce() -> T) -> usize {
    let before = ALLOCATED.get();
    black_box(work());
    ALLOCATED.get() - before
}

const TANGLE: &str = "M0 0C4 4 0 4 4 0L5 5C9 9 -2 9 3 1ZM7 7h0M8 0C9 3 9 3 8 1";

#[test]
fn boxes_do_not_allocate() {
    let (path, map) = (NormPath::from_svg(TANGLE).unwrap(), Affine::rotate(0.3));
    assert_eq!(
        bytes_allocated(|| (
            path.bbox(),
            path.control_box(),
            path.transformed_bbox(map),
            path.arclen()
        )),
        0
    );
    for style in
        [Join::Miter, Join::Round, Join::Bevel].map(|join| Stroke::new(3.0).with_join(join))
    {
        assert_eq!(
            bytes_allocated(|| (
                path.stroke_bbox(&style),
                path.transformed_stroke_bbox(&style, map)
            )),
            0
        );
    }
}

#[test]
fn the_solver_and_the_intersections_of_segments_do_not_allocate() {
    let segments: Vec<Segment> = NormPath::from_svg(TANGLE).unwrap().segments().collect();
    for a in &segments {
        assert_eq!(
            bytes_allocated(|| a.ends().map(|[start, end]| curvature::solve(start, end))),
            0
        );
        segments
            .iter()
            .for_each(|b| assert_eq!(bytes_allocated(|| a.intersections(b).unwrap()), 0));
    }
}

#[test]
fn a_stored_path_is_no_larger_than_kurbos() {
    for data in [TANGLE, "M0 0L1 1", "M0 0h1v1z", &"M0 0L1 1".repeat(1000)] {
        let path = NormPath::from_svg(data).unwrap();
        let theirs = path.to_bez_path();
        assert!(
            bytes_allocated(|| path.clone()) + size_of_val(&path)
                <= bytes_allocated(|| theirs.clone()) + size_of_val(&theirs)
        );
    }
}
