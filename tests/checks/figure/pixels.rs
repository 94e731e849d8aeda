//! Painted pixels against winding numbers, and against finer pixels.

use osculate::tiny_skia::Pixmap;
use osculate::{Affine, Anchor, Color, Figure, FillRule, NormPath, Point, Rect, bounds};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::mirrors::FillRuleForm;
use super::super::oracle::*;

const SIDE: u32 = 6;

/// How many fine pixels lie along one.
const FINENESS: u32 = 3;

/// Up to so many segments leave no pixel crowded enough to be sampled coarsely.
const FEW_SEGMENTS: usize = 8;

#[derive(Serialize, Deserialize)]
pub struct Pixels {
    path: NormPath,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
    /// The box in pixels that the path is fitted into. It may reach past the pixmap.
    frame: Rect,
}

impl Check for Pixels {
    fn generate(input: &mut Input<'_>) -> Self {
        let corner = (4.0 * input.share() - 2.0, 4.0 * input.share() - 2.0);
        let frame = Rect::from_origin_size(corner, (input.pick(&[4.0, 8.0, 100.0]), 8.0));
        Self { path: input.path(), rule: input.rule(), frame }
    }

    fn check(&self) {
        let &Self { ref path, rule, frame } = self;
        let Some(source) = path.control_box() else { return };
        let given = Given::path(path).ordinary_if(source.size().max_side() > 0.0);
        let Some(map) = given.answer(bounds::fit(source, frame, Anchor::SouthWest)) else { return };
        let mut figure = Figure::new();
        figure.fill_with(path, rule, Color::BLACK);
        let painted = |fineness: u32| {
            let mut pixmap = Pixmap::new(SIDE * fineness, SIDE * fineness).unwrap();
            let map = Affine::scale(fineness.into()) * map;
            given.answer(figure.paint(&mut pixmap.as_mut(), map)).map(|()| pixmap)
        };
        let Some((coarse, fine)) = painted(1).zip(painted(FINENESS)) else { return };
        if !Scale::of(path).is_ordinary() {
            return;
        }
        let outline = path.closed().transformed(map).unwrap();
        let ink = |pixmap: &Pixmap, x, y| f64::from(pixmap.pixel(x, y).unwrap().alpha()) / 255.0;
        for (x, y) in (0..SIDE * SIDE).map(|index| (index % SIDE, index / SIDE)) {
            let center = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
            if distance(&outline, center) > 0.72 {
                assert_eq!(ink(&coarse, x, y), f64::from(outline.contains(center, rule)));
            } else if path.segment_count() <= FEW_SEGMENTS {
                let parts = (0..FINENESS * FINENESS)
                    .map(|i| ink(&fine, FINENESS * x + i % FINENESS, FINENESS * y + i / FINENESS));
                assert_close(
                    ink(&coarse, x, y),
                    parts.sum::<f64>() / f64::from(FINENESS.pow(2)),
                    0.02,
                );
            }
        }
    }
}
