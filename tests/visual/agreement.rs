//! The exact rasteriser, with our stroker, against tiny-skia with its own.

use osculate::figure::Rasterizer;
use osculate::tiny_skia::Pixmap;
use osculate::{Figure, Page};

/// How far a channel may differ, as the mean over 3 × 3 pixels. tiny-skia places each of a line's two
/// edges to a quarter of a pixel, and draws a thin line one pixel wide, with no joins.
const LOCAL_SLACK: f64 = 40.0;

/// How far all the ink may differ, as a share of it.
const TOTAL_SLACK: f64 = 0.04;

/// `page` must have a white background.
pub fn assert_rasterizers_agree(name: &str, figure: &Figure, page: &Page) {
    let [exact, sampled] = [Rasterizer::Exact, Rasterizer::TinySkia]
        .map(|rasterizer| figure.to_pixmap(&page.clone().rasterizer(rasterizer)).unwrap());
    let row = 4 * exact.width() as usize;
    let levels = exact.data().iter().zip(sampled.data());
    let excess: Vec<i32> = levels.map(|(&a, &b)| i32::from(a) - i32::from(b)).collect();
    let across: Vec<i32> = excess.windows(9).map(|run| run[0] + run[4] + run[8]).collect();
    let blocks = across.windows(2 * row + 1).map(|run| (run[0] + run[row] + run[2 * row]).abs());
    let (worst, index) = blocks.zip(0..).max().unwrap();
    let [local, x, y] = [f64::from(worst) / 9.0, (index % row / 4) as f64, (index / row) as f64];

    let ink = |pixmap: &Pixmap| pixmap.data().iter().map(|&level| f64::from(!level)).sum::<f64>();
    let total = (ink(&sampled) / ink(&exact) - 1.0).abs();
    println!("{name}: {local:.0} of {LOCAL_SLACK} near ({x}, {y}), and {total:.3} of all ink");
    assert!(local <= LOCAL_SLACK && total <= TOTAL_SLACK, "the rasterisers differ on {name}");
}
