//! Comparing a picture with its golden image, which tiny-skia drew, and the two rasterisers with each other.

use std::path::Path;

use osculate::figure::Rasterizer;
use osculate::tiny_skia::{Pixmap, PremultipliedColorU8};
use osculate::{Color, Figure, Page};

use crate::agreement::assert_rasterizers_agree;

/// Two of tiny-skia's sixteen samples of a pixel, which an edge can pass however little it moves.
const NOISE: u8 = 33;

pub fn assert_looks_right(name: &str, figure: &Figure) {
    let page = Page::new().fit(640.0, 240.0).margin(8.0).background(Color::WHITE);
    assert_rasterizers_agree(name, figure, &page);
    let picture = figure.to_pixmap(&page.rasterizer(Rasterizer::TinySkia)).unwrap();
    let file =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/visual/golden/{name}.png"));
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        return picture.save_png(file).unwrap();
    }
    let mut difference = Pixmap::load_png(file).unwrap();
    assert_eq!([difference.width(), difference.height()], [picture.width(), picture.height()]);
    let mut changed = 0;
    for (golden, new) in difference.pixels_mut().iter_mut().zip(picture.pixels()) {
        let channels = |pixel: &PremultipliedColorU8| [pixel.red(), pixel.green(), pixel.blue()];
        if channels(golden).into_iter().zip(channels(new)).any(|(a, b)| a.abs_diff(b) > NOISE) {
            *golden = PremultipliedColorU8::from_rgba(255, 0, 255, 255).unwrap();
            changed += 1;
        }
    }
    if changed > 0 {
        let report = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-difference.png"));
        difference.save_png(&report).unwrap();
        panic!("{changed} pixels differ; they are magenta in {}", report.display());
    }
}
