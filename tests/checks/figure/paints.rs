//! Gradients and tiles: their pixels against their definitions, and their files for plain numbers.

use osculate::figure::{Gradient, Paint, Rasterizer, Spread, Style, Tile};
use osculate::tiny_skia::Pixmap;
use osculate::{Affine, Color, Figure, NormPath, Page, Point, Rect, Stroke};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;
use super::has_plain_numbers;

const SIDE: u32 = 8;

fn point(input: &mut Input<'_>) -> Point {
    let [x, y] = [(); 2].map(|()| 16.0 * input.share() - 4.0);
    Point::new(input.or_hostile(x), y)
}

fn with_point(given: Given, point: Point) -> Given {
    given.number(point.x).number(point.y)
}

/// Only a map that keeps a paint of about its size is ordinary.
fn with_map(given: Given, map: Affine) -> Given {
    let is_modest = map.as_coeffs().iter().all(|value| value.abs() < 20.0);
    given.map(map).ordinary_if(is_modest && map.determinant().abs() > 0.1)
}

/// Writes a square with `paint` in every format. If the arguments are ordinary, it gives `check` the
/// centre and the red, from 0 to 1, of each pixel under each rasteriser.
fn check_square(paint: Paint, given: Given, check: impl Fn(Point, f64)) {
    let square = NormPath::rect(Rect::new(0.0, 0.0, SIDE.into(), SIDE.into())).unwrap();
    let mut figure = Figure::new();
    figure.shape(&square, &Style::new().fill(&paint).stroke(&Stroke::new(2.0), &paint));
    given.answer(figure.to_pdf(&Page::new()));
    for text in [figure.to_svg(&Page::new()), figure.to_eps(&Page::new())] {
        let text = given.answer(text).unwrap_or_default();
        assert!(has_plain_numbers(&text));
    }
    for rasterizer in [Rasterizer::Exact, Rasterizer::TinySkia] {
        let mut pixmap = Pixmap::new(SIDE, SIDE).unwrap();
        given.answer(figure.paint_with(&mut pixmap.as_mut(), Affine::IDENTITY, rasterizer));
        for (pixel, index) in pixmap.pixels().iter().zip(0..).filter(|_| given.is_ordinary()) {
            let [x, y] = [index % SIDE, index / SIDE].map(|place| f64::from(place) + 0.5);
            check(Point::new(x, y), f64::from(pixel.red()) / 255.0);
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Gradients {
    start: Point,
    end: Point,
    /// If there is one, the gradient is radial round `end`, and `start` is its focus.
    radius: Option<f64>,
    /// Offsets, and their greys.
    stops: Vec<(f64, u8)>,
    spread: usize,
    map: Affine,
}

impl Check for Gradients {
    fn generate(input: &mut Input<'_>) -> Self {
        let stop = |input: &mut Input<'_>| {
            let free = input.share();
            let offset = input.pick(&[0.0, 1.0, 0.5, free]);
            (input.or_hostile(offset), input.any())
        };
        Self {
            start: point(input),
            end: point(input),
            radius: input.any::<bool>().then(|| input.maybe_length(9.0)),
            stops: (0..input.pick(&[2, 3, 5, 1, 0])).map(|_| stop(input)).collect(),
            spread: input.below(3),
            map: if input.any() { input.affine() } else { Affine::IDENTITY },
        }
    }

    fn check(&self) {
        let &Self { start, end, radius, map, .. } = self;
        let spread = [Spread::Pad, Spread::Repeat, Spread::Reflect][self.spread];
        let gradient = match radius {
            Some(radius) => Gradient::radial(end, radius).focus(start),
            None => Gradient::linear(start, end),
        };
        let gradient =
            self.stops.iter().fold(gradient, |all, stop| all.stop(stop.0, Color::gray(stop.1)));
        let are_valid = self.stops.iter().all(|stop| (0.0..=1.0).contains(&stop.0));
        let length = radius.unwrap_or(start.distance(end));
        let is_far_focus = radius.is_some() && start.distance(end) > 0.9 * length;
        let given = with_map(with_point(with_point(Given::size(1.0), start), end), map)
            .valid_if(
                are_valid && !self.stops.is_empty() && radius.is_none_or(|radius| radius >= 0.0),
            )
            .ordinary_if((2.0..100.0).contains(&length) && start.x.abs().max(end.x.abs()) < 20.0)
            .ordinary_if(!is_far_focus || spread == Spread::Pad)
            .ordinary_if(map.inverse().as_coeffs().iter().all(|value| value.abs() < 20.0));
        check_square(gradient.spread(spread).transformed(map).into(), given, |center, found| {
            // The offset is in single precision, and may fall on either side of a sharp edge.
            let offset = self.offset_at(map.inverse() * center);
            let slack = 2e-3 * (1.0 + offset.abs());
            let near = [-slack, slack].map(|error| offset + error);
            let spread_out = near.map(|offset| match spread {
                Spread::Repeat => offset.rem_euclid(1.0),
                Spread::Reflect => 1.0 - (offset.rem_euclid(2.0) - 1.0).abs(),
                _ => offset,
            });
            let is_near = |stop: f64| spread_out.iter().any(|at| (at - stop).abs() <= 2.0 * slack);
            let at_stops = self.stops.iter().filter(|stop| is_near(stop.0));
            let greys = at_stops
                .map(|stop| f64::from(stop.1) / 255.0)
                .chain(spread_out.map(|at| self.grey_at(at)));
            let [least, most] =
                greys.fold([1.0_f64, 0.0], |[a, b], grey| [a.min(grey), grey.max(b)]);
            assert_close(found, found.clamp(least, most), 2.0 / 255.0);
        });
    }
}

impl Gradients {
    fn offset_at(&self, point: Point) -> f64 {
        let Self { start, end, .. } = *self;
        let Some(radius) = self.radius else {
            return (point - start).dot(end - start) / start.distance_squared(end);
        };
        let focus = end.lerp(start, (0.99 * radius / start.distance(end)).min(1.0));
        // By bisection, for the circle on the way from the focus to the rim that runs through the point.
        let [mut inner, mut outer] = [0.0, 1e6];
        for _ in 0..50 {
            let offset: f64 = 0.5 * (inner + outer);
            let is_inside = point.distance(focus.lerp(end, offset)) < offset * radius;
            *if is_inside { &mut outer } else { &mut inner } = offset;
        }
        inner
    }

    fn grey_at(&self, offset: f64) -> f64 {
        let stops = || self.stops.iter().map(|stop| (stop.0 + 0.0, f64::from(stop.1) / 255.0));
        let before = stops().filter(|stop| stop.0 <= offset).max_by(|a, b| a.0.total_cmp(&b.0));
        let after = stops().filter(|stop| stop.0 > offset).min_by(|a, b| a.0.total_cmp(&b.0));
        match before.zip(after) {
            Some((a, b)) => a.1 + (b.1 - a.1) * (offset - a.0) / (b.0 - a.0),
            None => before.or(after).unwrap().1,
        }
    }
}

/// A cell whose left half is white and whose right half is black.
#[derive(Serialize, Deserialize)]
pub struct Tiles {
    corner: Point,
    width: f64,
    height: f64,
    map: Affine,
}

impl Check for Tiles {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            corner: point(input),
            width: input.maybe_length(12.0),
            height: input.maybe_length(6.0),
            map: if input.any() { input.affine() } else { Affine::IDENTITY },
        }
    }

    fn check(&self) {
        let &Self { corner, width, height, map } = self;
        let cell = Rect::from_origin_size(corner, (width, height));
        let mut halves = Figure::new();
        for (x, color) in [(cell.x0 - width, Color::WHITE), (cell.center().x, Color::BLACK)] {
            let half = Rect::new(x, cell.y0 - height, cell.x1 + width, cell.y1 + height);
            halves.fill(&NormPath::rect(half).unwrap_or_default(), color);
        }
        let given = with_map(with_point(Given::size(1.0), corner), map)
            .signed_length(width)
            .signed_length(height)
            .ordinary_if(width.min(height) > 2.0 && width.max(height) < 100.0);
        check_square(Tile::new(halves, cell).transformed(map).into(), given, |center, found| {
            let place = |offset: (f64, f64)| {
                2.0 * ((map.inverse() * (center + osculate::Vec2::from(offset))).x - cell.x0)
                    / width
            };
            // A pixel shows what is near it in the cell, whose own pixels a slant makes long.
            let [a, b, ..] = map.as_coeffs();
            let reach = 2.0 / (width * a.hypot(b));
            let corners = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)].map(place);
            let half = place((0.0, 0.0)).floor();
            if corners.iter().all(|at| (at - reach).floor() == half && (at + reach).floor() == half)
            {
                assert_close(found, 1.0 - half.rem_euclid(2.0), 2.0 / 255.0);
            }
        });
    }
}
