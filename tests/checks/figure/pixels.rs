//! Painted pixels against winding numbers, and against finer pixels.

use osculate::figure::Rasterizer;
use osculate::tiny_skia::Pixmap;
use osculate::{
    Affine, Anchor, Cap, Color, Figure, FillRule, Join, NormPath, Point, Rect, Stroke, bounds,
};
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
        let mut sampled = Pixmap::new(SIDE, SIDE).unwrap();
        given.answer(figure.paint_with(&mut sampled.as_mut(), map, Rasterizer::TinySkia));
        if !Scale::of(path).is_ordinary() {
            return;
        }
        let outline = path.closed().transformed(map).unwrap();
        let ink = |pixmap: &Pixmap, x, y| f64::from(pixmap.pixel(x, y).unwrap().alpha()) / 255.0;
        for (x, y) in (0..SIDE * SIDE).map(|index| (index % SIDE, index / SIDE)) {
            let center = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
            let clearance = distance(&outline, center);
            if clearance > 1.5 {
                assert_eq!(ink(&sampled, x, y), ink(&coarse, x, y));
            }
            if clearance > 0.72 {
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

/// A stroke of so many segments that it is painted in parts, against its whole outline.
#[derive(Serialize, Deserialize)]
pub struct LongStroke {
    /// The steps of a walk that goes on in circles, and ends after `count` of them.
    steps: Vec<(f64, f64)>,
    count: usize,
    is_closed: bool,
    pen: Stroke,
}

impl Check for LongStroke {
    fn generate(input: &mut Input<'_>) -> Self {
        let caps = [Cap::Round, Cap::Butt, Cap::Square];
        let pen = Stroke::new(input.pick(&[0.3, 0.05, 1.5]))
            .with_join(input.pick(&[Join::Round, Join::Miter, Join::Bevel]))
            .with_start_cap(input.pick(&caps))
            .with_end_cap(input.pick(&caps))
            .with_dashes(0.0, input.pick(&[&[][..], &[], &[2.0, 1.0], &[0.0, 3.0]]));
        Self {
            steps: (0..=input.below(3)).map(|_| (input.share(), input.share())).collect(),
            count: 512 + input.pick(&[1, 2, 30]),
            is_closed: input.any(),
            pen,
        }
    }

    fn check(&self) {
        const SIDE: u32 = 48;
        let point = |index: usize| {
            let (along, across) = self.steps[index % self.steps.len()];
            let turns = (index as f64 + 0.5 * along) / (self.count + 4) as f64;
            let spoke = osculate::Vec2::from_angle(std::f64::consts::TAU * turns);
            Point::new(24.0, 24.0) + spoke * (20.0 + across)
        };
        let path = NormPath::polyline((0..=self.count).map(point)).unwrap();
        let path = if self.is_closed { path.closed() } else { path };
        let outline = path.stroke_outline(&self.pen, 0.002).unwrap();
        let [mut stroked, mut filled] = [Figure::new(), Figure::new()];
        stroked.stroke(&path, &self.pen, Color::BLACK);
        filled.fill(&outline, Color::BLACK);
        let [found, expected] = [stroked, filled].map(|figure| {
            let mut pixmap = Pixmap::new(SIDE, SIDE).unwrap();
            figure.paint(&mut pixmap.as_mut(), Affine::IDENTITY).unwrap();
            pixmap
        });
        for (found, expected) in found.pixels().iter().zip(expected.pixels()) {
            assert_close(found.alpha().into(), expected.alpha().into(), 0.02 * 255.0);
        }
    }
}
