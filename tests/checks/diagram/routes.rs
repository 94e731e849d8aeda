//! Routes keep their clearance, and are no longer than those of slow, simple searches.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::f64::consts::FRAC_PI_8;

use osculate::diagram::{Border, Connector, Node, Obstacles};
use osculate::{ErrorKind, NormPath, Point, Rect, Vec2};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;

/// The route, or `None` if there is said to be no way.
fn route(connector: Connector, [from, to]: [Point; 2]) -> Option<osculate::Result<NormPath>> {
    let route = connector.connect(from, to).map(|edge| edge.path().clone());
    Some(route).filter(|route| !route.as_ref().is_err_and(|e| e.kind() == ErrorKind::NoSolution))
}

/// The least cost of a way from `start` to a goal, by Dijkstra's method.
fn least_cost<V: Copy + Ord + std::hash::Hash>(
    starts: impl IntoIterator<Item = V>,
    is_goal: impl Fn(V) -> bool,
    steps: impl Fn(V) -> Vec<(V, f64)>,
) -> Option<f64> {
    let mut waiting: BinaryHeap<_> = starts.into_iter().map(|at| Reverse((0, at))).collect();
    let mut seen = HashSet::new();
    while let Some(Reverse((bits, at))) = waiting.pop() {
        let cost = f64::from_bits(bits);
        if is_goal(at) {
            return Some(cost);
        }
        if seen.insert(at) {
            let next = steps(at).into_iter();
            waiting.extend(next.map(|(to, step)| Reverse(((cost + step).to_bits(), to))));
        }
    }
    None
}

/// Boxes on a small grid, which often touch, overlap, or leave just enough room.
#[derive(Serialize, Deserialize)]
pub struct Maze {
    boxes: Vec<Rect>,
    ends: [Point; 2],
    clearance: f64,
}

impl Check for Maze {
    fn generate(input: &mut Input<'_>) -> Self {
        let point =
            |input: &mut Input<'_>| Point::new(input.below(14) as f64, input.below(14) as f64);
        let ends = [point(input), point(input)];
        let clearance = input.pick(&[1.0, 0.5]);
        let mut boxes = Vec::new();
        for _ in 0..input.below(9) {
            let (long, short) = (1.0 + input.below(10) as f64, 1.0 + input.below(2) as f64);
            let size = input.pick(&[(long, short), (short, long)]);
            let rect = Rect::from_center_size(point(input), size).round();
            if ends.iter().all(|&end| !is_inside(rect.inset(clearance), end)) {
                boxes.push(rect);
            }
        }
        Self { boxes, ends, clearance }
    }

    fn check(&self) {
        let &Self { ref boxes, ends, clearance } = self;
        let shapes: Vec<NormPath> =
            boxes.iter().map(|&rect| NormPath::rect(rect).unwrap()).collect();
        let obstacles = Obstacles::new(&shapes, clearance).unwrap();
        let [taut, square] = [Connector::around, Connector::right_angled_around]
            .map(|connector| route(connector(&obstacles), ends).map(Result::unwrap));
        if ends[0] == ends[1] {
            return assert!(taut.is_none() && square.is_none());
        }
        for route in taut.iter().chain(&square) {
            assert_leads_round(route, ends, &shapes, clearance * (1.0 - 1e-5));
        }
        if let Some(least) = self.by_visibility() {
            let length = taut.expect("there is a way").arclen();
            assert!(length <= 1.005 * least, "{length} is longer than {least}");
        }
        square.iter().for_each(assert_right_angled);
        if let Some(least) = self.by_grid() {
            let square = square.expect("there is a way along the axes");
            let cost = square.arclen() + 2.0 * clearance * (square.segment_count() - 1) as f64;
            assert!(cost <= least + 1e-2, "{square} costs {cost}, not {least}");
        }
    }
}

fn is_inside(rect: Rect, Point { x, y }: Point) -> bool {
    rect.x0 < x && x < rect.x1 && rect.y0 < y && y < rect.y1
}

impl Maze {
    /// The shortest polyline by way of four points round each corner, over all pairs of them.
    fn by_visibility(&self) -> Option<f64> {
        let reach = self.clearance / (0.5 * FRAC_PI_8).cos();
        let mut points = self.ends.to_vec();
        for rect in &self.boxes {
            points.extend((0..16).map(|step| {
                let outwards = Vec2::from_angle((f64::from(step) + 0.5) * FRAC_PI_8);
                let x = if outwards.x > 0.0 { rect.x1 } else { rect.x0 };
                Point::new(x, if outwards.y > 0.0 { rect.y1 } else { rect.y0 }) + outwards * reach
            }));
        }
        // The distance to a box is convex along a line, so its least value is found by trisection.
        let is_clear = |from: Point, to: Point, rect: &Rect| {
            let away = |t: f64| {
                let at = from.lerp(to, t);
                gap(at, Point::new(at.x.clamp(rect.x0, rect.x1), at.y.clamp(rect.y0, rect.y1)))
            };
            let (mut low, mut high) = (0.0, 1.0);
            while away(low) >= self.clearance - 1e-9 && high - low > 1e-9 {
                if away(low) - (high - low) * gap(from, to) > self.clearance {
                    return true;
                }
                let (early, late) = ((2.0 * low + high) / 3.0, (low + 2.0 * high) / 3.0);
                (low, high) = if away(early) < away(late) { (low, late) } else { (early, high) };
            }
            away(low) >= self.clearance - 1e-9
        };
        let steps = |from: usize| {
            let is_seen = |&to: &usize| {
                self.boxes.iter().all(|rect| is_clear(points[from], points[to], rect))
            };
            (0..points.len())
                .filter(is_seen)
                .map(|to| (to, gap(points[from], points[to])))
                .collect()
        };
        least_cost([0], |at| at == 1, steps)
    }

    /// The least cost on a grid of half units, which keeps outside the boxes grown by the clearance.
    fn by_grid(&self) -> Option<f64> {
        const STEPS: [[i32; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
        let [start, goal] = self.ends.map(|end| [(2.0 * end.x) as i32, (2.0 * end.y) as i32]);
        let steps = |([x, y], heading): ([i32; 2], usize)| {
            let step = |next: usize| {
                let to = [x + STEPS[next][0], y + STEPS[next][1]];
                let middle = Point::new(f64::from(x + to[0]) / 4.0, f64::from(y + to[1]) / 4.0);
                let is_free = to.iter().all(|at| (-14..42).contains(at))
                    && self.boxes.iter().all(|rect| !is_inside(rect.inset(self.clearance), middle));
                let bend = if next == heading { 0.0 } else { 2.0 * self.clearance };
                is_free.then_some(((to, next), 0.5 + bend))
            };
            (0..4).filter_map(step).collect()
        };
        least_cost((0..4).map(|heading| (start, heading)), |(at, _)| at == goal, steps)
    }
}

#[track_caller]
fn assert_leads_round(route: &NormPath, ends: [Point; 2], shapes: &[NormPath], clearance: f64) {
    assert_valid(route);
    assert_eq!(route.subpaths().len(), 1);
    let slack = Scale::of(route).slack(1e-8);
    assert_same_point(route.start().unwrap(), ends[0], slack);
    assert_same_point(route.end().unwrap(), ends[1], slack);
    for nearest in shapes.iter().filter_map(|shape| route.proximity(shape).unwrap()) {
        assert!(nearest.distance >= clearance - slack, "{route} comes within {}", nearest.distance);
    }
}

#[track_caller]
fn assert_right_angled(route: &NormPath) {
    for line in route.segments() {
        let step = line.end() - line.start();
        assert!(step.x.abs().min(step.y.abs()) <= Scale::of(route).slack(1e-5), "{route} slants");
    }
}

/// Any two shapes as obstacles, and a frame round them.
#[derive(Serialize, Deserialize)]
pub struct Detour {
    shapes: [NormPath; 2],
    ends: [Point; 2],
    clearance: f64,
}

impl Check for Detour {
    fn generate(input: &mut Input<'_>) -> Self {
        let first: NormPath = input.any();
        let second = input.partner(&first);
        let both = NormPath::concat([&first, &second]);
        let clearance = Scale::of(&both).size * input.pick(&[0.03, 0.01, 0.1, 0.4]);
        Self {
            ends: [input.point_near(&both), input.point_near(&both)],
            clearance: input.or_hostile(clearance),
            shapes: [first, second],
        }
    }

    fn check(&self) {
        let &Self { ref shapes, ends, clearance } = self;
        let all = NormPath::concat(shapes);
        let given = Given::paths(&shapes[0], &shapes[1]).length(clearance);
        let frame = Node::around(shapes, Border::RECTANGLE.padding(clearance));
        if let Some(frame) = given.answer(frame).filter(|_| given.is_ordinary()) {
            let expected = all.bbox().map(|bounds| bounds.inset(clearance));
            assert_same_box(frame.shape().bbox(), expected, Scale::of(&all).slack(1e-12));
        }

        let given = given.valid_if(clearance > 0.0);
        let Some(obstacles) = given.answer(Obstacles::new(shapes, clearance)) else { return };
        let is_outside =
            |end: &Point| !all.bbox().unwrap_or_default().inset(1.1 * clearance).contains(*end);
        let are_apart = gap(ends[0], ends[1]) > 1e-3 * clearance;
        // A shape round an end is no obstacle, and one that crowds an end is passed more closely.
        let is_kept_clear = |shape: &&NormPath| {
            let is_round = |end: Point| shape.is_closed() && shape.winding(end) != 0;
            ends.iter().all(|&end| distance(shape, end) > 1.01 * clearance && !is_round(end))
        };
        let kept_clear: Vec<NormPath> = shapes.iter().filter(is_kept_clear).cloned().collect();
        let connectors = [Connector::around, Connector::right_angled_around];
        for (connector, is_smooth) in connectors.into_iter().zip([true, false]) {
            let Some(route) = route(connector(&obstacles), ends) else {
                assert!(
                    !(given.is_ordinary() && are_apart && ends.iter().all(is_outside)),
                    "no way"
                );
                continue;
            };
            let Some(route) = given.answer(route).filter(|_| given.is_ordinary()) else { continue };
            assert_leads_round(&route, ends, &kept_clear, 0.99 * (1.0 - 1e-5) * clearance);
            if !is_smooth {
                assert_right_angled(&route);
            } else if kept_clear.len() == shapes.len() {
                let frames = route
                    .joints()
                    .map(|joint| [joint.before, joint.after].map(|at| route.frame_at(at).unwrap()));
                for [before, after] in frames {
                    assert!(
                        (before.tangent() - after.tangent()).hypot() <= 2e-3,
                        "{route} has a kink"
                    );
                }
            }
        }
    }
}
