//! Whole figures to pixels, beside tiny-skia called directly on paths that are ready.

use criterion::Criterion;
use osculate::{Anchor, Color, Figure, NormPath, Page, Rect, Stroke, bounds};
use tiny_skia::{FillRule, LineCap, LineJoin, Paint, Pixmap, Transform};

use crate::data::Sample;
use crate::{Job, Race};

pub const JOBS: [Job; 2] = [
    ("picture-filled", |race, samples| picture(race, &sheet(samples), None, 255)),
    ("picture-stroked", |race, samples| picture(race, &sheet(samples), Some(1.5), 255)),
];

const SIDE: u32 = 1000;

/// Translucent discs all over the page, and a noisy series across it.
pub fn plots(criterion: &mut Criterion) {
    let mut random = fastrand::Rng::with_seed(4);
    let disc = |_| NormPath::circle((1e3 * random.f64(), 1e3 * random.f64()), 4.0).unwrap();
    let discs: Vec<_> = (0..10_000).map(disc).collect();
    picture(&mut Race { criterion, group: "picture/discs".into() }, &discs, None, 100);
    let places = (0..30_000).map(|index| f64::from(index) / 30.0);
    let points = places.map(|x| (x, 450.0 + 200.0 * (x / 70.0).sin() + 60.0 * random.f64()));
    let series = [NormPath::polyline(points).unwrap()];
    picture(&mut Race { criterion, group: "picture/series".into() }, &series, Some(1.5), 255);
}

/// 25 by 25 paths, each 34 pixels across.
fn sheet(samples: &[Sample]) -> Vec<NormPath> {
    let placed = |(sample, index): (&Sample, u32)| {
        let corner = [index % 25, index / 25].map(|place| 3.0 + 40.0 * f64::from(place));
        let cell = Rect::from_origin_size((corner[0], corner[1]), (34.0, 34.0));
        sample.ours.transformed(bounds::fit(sample.ours.bbox()?, cell, Anchor::Center).ok()?).ok()
    };
    samples.iter().cycle().zip(0..625).filter_map(placed).collect()
}

/// `paths` are stroked if there is a `width`, and else filled.
fn picture(race: &mut Race<'_>, paths: &[NormPath], width: Option<f64>, alpha: u8) {
    let color = Color::BLUE.with_alpha(alpha);
    let mut figure = Figure::new();
    for path in paths {
        match width {
            Some(width) => figure.stroke(path, &Stroke::new(width), color),
            None => figure.fill(path, color),
        };
    }
    let page = Page::new().view(Rect::new(0.0, 0.0, SIDE.into(), SIDE.into())).margin(0.0);
    race.enter("osculate", &[figure], |figure| figure.to_pixmap(&page).unwrap());

    let theirs: Vec<tiny_skia::Path> = paths.iter().map(|path| path.try_into().unwrap()).collect();
    let mut paint = Paint::default();
    paint.set_color_rgba8(0, 0, 255, alpha);
    let pen = width.map(|width| tiny_skia::Stroke {
        width: width as f32,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        ..Default::default()
    });
    race.enter("tiny-skia", &[theirs], |paths| {
        let (mut pixmap, map) = (Pixmap::new(SIDE, SIDE).unwrap(), Transform::identity());
        for path in paths {
            match &pen {
                Some(pen) => pixmap.stroke_path(path, &paint, pen, map, None),
                None => pixmap.fill_path(path, &paint, FillRule::Winding, map, None),
            }
        }
        pixmap
    });
}
