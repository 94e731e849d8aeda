//! Varied heads and shafts, shifted and returning routes, angle marks and grids.

use osculate::diagram::{AngleMark, Arrow, Arrowhead, Connector};
use osculate::{Cap, NormPath, Point, Rect, Stroke, Vec2};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;

#[derive(Serialize, Deserialize)]
pub struct Varied {
    path: NormPath,
    shape: usize,
    /// A bit each for hollow, reversed, mirrored and doubled.
    variations: u8,
    size: f64,
    width: f64,
    dash: f64,
    separation: f64,
}

impl Varied {
    fn head(&self) -> Arrowhead {
        use Arrowhead as A;
        let shapes = [A::bent, A::barbed, A::open, A::swept, A::diamond, A::dot, A::bar, A::hook];
        let variations = [A::hollow, A::reversed, A::mirrored, A::doubled].into_iter().enumerate();
        let chosen = variations.filter(|(bit, _)| self.variations >> bit & 1 == 1);
        chosen.fold(shapes[self.shape](self.size), |head, (_, vary)| vary(head))
    }
}

impl Check for Varied {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = Scale::of(&path).size;
        Self {
            path,
            shape: input.below(8),
            variations: input.any(),
            size: input.maybe_length(0.3 * size),
            width: input.length(0.03 * size),
            dash: size * (0.02 + input.share()),
            separation: input.maybe_length(0.1 * size),
        }
    }

    fn check(&self) {
        let &Self { ref path, size, width, dash, separation, .. } = self;
        let pen = Stroke::new(width).with_caps(Cap::Butt).with_dashes(0.3 * dash, [dash]);
        let given = Given::path(path).length(size).pen(&pen).ordinary_if(has_direction(path));
        let arrow = Arrow::new(pen).end(self.head());
        let single = given.answer(arrow.along(path));
        let given = given.length(separation);
        let double = given.answer(arrow.double_shaft(separation).along(path));
        let Some((single, double)) = single.zip(double).filter(|_| given.is_ordinary()) else {
            return;
        };
        let slack = Scale::of_both(path, &single.heads).slack(1e-6);

        // No needle: the ink stays within the head's own length of the end, or twice that for two.
        let ink = single.heads.stroke_bbox(&single.head_stroke).unwrap().unwrap();
        let end = path.end().unwrap();
        let reach = (1.5 * size + 4.0 * width) * if self.variations & 8 == 0 { 1.0 } else { 2.0 };
        assert_contains(Rect::from_points(end, end), ink, reach + slack);

        let pen = &single.shaft_stroke;
        let dashes = single.shaft.dashed(pen.dash_offset, &pen.dash_pattern).unwrap();
        if let Some(last) = single.shaft.subpaths().next_back() {
            assert!(distance(&dashes, last.end()) <= 1e-6 * last.arclen() + slack);
        }
        for point in some_samples(&double.shaft, 20) {
            assert!(distance(path, point) <= 0.502 * separation + slack);
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Rerouted {
    shape: NormPath,
    points: [Point; 3],
    shift: f64,
    angle: f64,
}

impl Check for Rerouted {
    fn generate(input: &mut Input<'_>) -> Self {
        let shape = input.path();
        Self {
            points: [(); 3].map(|()| input.point_near(&shape)),
            shift: input.maybe_signed_length(0.1 * Scale::of(&shape).size),
            angle: 0.9 * input.angle(),
            shape,
        }
    }

    fn check(&self) {
        let &Self { ref shape, points, shift, angle } = self;
        let scene = NormPath::concat([shape, &NormPath::polyline(points).unwrap()]);
        let slack = Scale::of(&scene).slack(1e-7);
        let given = Given::path(&scene).ordinary_if(!shape.is_empty());
        let round_trip = given.answer(Connector::via(points).between(shape, shape));
        if let Some(route) = round_trip.filter(|_| given.is_ordinary()) {
            let room = shape.bbox().unwrap().inset(1e3 * slack);
            for point in points.into_iter().filter(|&point| !room.contains(point)) {
                assert!(distance(&route, point) <= slack, "{route} misses {point:?}");
            }
        }
        Connector::via(points).shifted(shift).between(shape, shape).iter().for_each(assert_valid);

        let [from, to, _] = points;
        let length = gap(from, to);
        let given =
            given.signed_length(shift).ordinary_if(length > 1e4 * slack + 2.0 * shift.abs());
        let edge = |connector: Connector| given.answer(connector.shifted(shift).connect(from, to));
        let routes = [Connector::arc_by_angle(angle), Connector::curve(angle, 0.0).relative()];
        for edge in routes.into_iter().filter_map(edge).filter(|_| given.is_ordinary()) {
            let leaving = Vec2::from_angle((to - from).atan2() + angle);
            let expected = from + leaving.turn_90() * shift;
            assert_same_point(edge.path().start().unwrap(), expected, slack);
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Ruled {
    corners: [Point; 3],
    radius: f64,
    spacing: f64,
}

impl Check for Ruled {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = Scale::of(&path).size;
        let spacing = size * (0.05 + input.share());
        Self {
            corners: [(); 3].map(|()| input.point_near(&path)),
            radius: input.maybe_length(size),
            spacing: input.or_hostile(spacing),
        }
    }

    fn check(&self) {
        let &Self { corners: corners @ [from, vertex, to], radius, spacing } = self;
        let scene = NormPath::polyline(corners).unwrap();
        let given = Given::path(&scene);
        let slack = Scale::of(&scene).slack(1e-8) + 1e-8 * radius;
        let for_mark = given.length(radius).valid_if(from != vertex && to != vertex);
        let mark = AngleMark::new(from, vertex, to, radius);
        // A square runs counter-clockwise in the smaller angle.
        let is_reflex = normalized(from - vertex).cross(normalized(to - vertex)) < 0.0;
        let square_arms = if is_reflex { [to, from] } else { [from, to] };
        for (mark, [from, to]) in [(mark, [from, to]), (mark.square(), square_arms)] {
            if let Some(path) = for_mark.answer(mark.path()).filter(|_| for_mark.is_ordinary()) {
                let foot = |arm: Point| vertex + normalized(arm - vertex) * radius;
                // Between opposite arms, rounding says which angle is the smaller.
                let is_flat = gap(foot(from).midpoint(foot(to)), vertex) <= slack;
                let path = if is_flat
                    && gap(path.start().unwrap(), foot(to)) <= slack
                    && path.segment_count() <= 2
                {
                    path.reversed()
                } else {
                    path
                };
                assert_same_point(path.start().unwrap(), foot(from), slack);
                assert_same_point(path.end().unwrap(), foot(to), slack);
                assert!(distance(&mark.sector().unwrap(), vertex) <= slack);
            }
        }
        let rect = Rect::from_points(from, to);
        let given = given.length(spacing);
        let grid = given.answer(NormPath::grid(rect, (spacing, spacing)));
        let Some(grid) = grid.filter(|_| given.is_ordinary()) else { return };
        grid.bbox().inspect(|&lines| assert_contains(rect, lines, 0.0));
        let expected = (rect.width() + rect.height()) / spacing;
        assert_close(grid.subpaths().len() as f64, expected, 2.0 + 1e-6);
        for line in grid.segments().take(50) {
            let off = |at: f64| (at / spacing - (at / spacing).round()).abs();
            assert!(off(line.start().x).min(off(line.start().y)) <= 1e-5);
        }
    }
}
