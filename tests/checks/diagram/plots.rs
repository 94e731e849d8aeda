//! Graphs break where they should, and the labels of axes keep apart.

use osculate::diagram::{Axes, Axis};
use osculate::text::TextStyle;
use osculate::{NormPath, Point, Rect, spline};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;

/// A function of the distance from its one fault.
#[derive(Clone, Copy, Serialize, Deserialize)]
enum Fault {
    Pole,
    EvenPole,
    Jump,
    Root,
    Logarithm,
}

#[derive(Serialize, Deserialize)]
pub struct Windowed {
    fault: Fault,
    place: f64,
    strength: f64,
    height: f64,
    tolerance: f64,
}

impl Check for Windowed {
    fn generate(input: &mut Input<'_>) -> Self {
        use Fault::*;
        Self {
            fault: input.pick(&[Pole, EvenPole, Jump, Root, Logarithm]),
            place: 0.9 * input.angle(),
            strength: (0.1 + input.length(2.0)) * input.pick(&[1.0, -1.0]),
            height: 1.0 + input.length(50.0),
            tolerance: input.maybe_length(1e-2),
        }
    }

    fn check(&self) {
        let &Self { fault, place, strength, height, tolerance } = self;
        let function = |x: f64| {
            let away = x - place;
            let shape = match fault {
                Fault::Pole => away.recip(),
                Fault::EvenPole => away.powi(-2),
                Fault::Jump => away.signum(),
                Fault::Root => away.sqrt(),
                Fault::Logarithm => away.ln(),
            };
            strength * shape + x.sin()
        };
        let window = Rect::new(-3.0, -height, 3.0, height);
        let given = Given::size(height).tolerance(tolerance).ordinary_if(tolerance < 0.1);
        let graph = given.answer(spline::graph_in(window, function, tolerance));
        let Some(graph) = graph.filter(|_| given.is_ordinary()) else { return };
        for x in (0..=120).map(|step| f64::from(step) / 20.0 - 2.999_9).filter(|&x| x < 3.0) {
            if function(x).abs() < height {
                assert!(distance(&graph, Point::new(x, function(x))) <= 1.2 * tolerance, "at {x}");
            }
        }
        for subpath in graph.subpaths() {
            assert_contains(window, subpath.bbox(), 1.2 * tolerance);
            assert!(subpath.end().x <= place || place <= subpath.start().x, "it passes the fault");
        }

        let message = spline::graph(-3.0..=3.0, function, tolerance).unwrap_err().to_string();
        let named: f64 = message.split(['=', ';']).nth(1).expect(&message).trim().parse().unwrap();
        let first_fault = if function(-3.0).is_nan() { -3.0 } else { place };
        assert_close(named, first_fault, 1e-12);
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Range {
    start: f64,
    end: f64,
    is_logarithmic: bool,
}

impl Range {
    fn generate(input: &mut Input<'_>) -> Self {
        let is_logarithmic = input.any();
        let unit = 10f64.powi(input.pick(&[0, 0, 1, -2, 3, 7, -20, 60]));
        let start = unit * if is_logarithmic { input.length(5.0) } else { input.angle() };
        let end = start + unit * input.length(8.0) * input.pick(&[1.0, 1.0, 1e-8, 1e3, 1e12]);
        let [start, end] = input.pick(&[[start, end], [start, end], [end, start]]);
        Self { start: input.or_hostile(start), end, is_logarithmic }
    }

    fn axis(self) -> Axis {
        let scale = if self.is_logarithmic { Axis::logarithmic } else { Axis::linear };
        scale(self.start..=self.end).title("$t$")
    }

    fn judge(self, given: Given) -> Given {
        let Self { start, end, is_logarithmic } = self;
        let size = start.abs().max(end.abs());
        given
            .valid_if(
                start.is_finite() && start != end && !(is_logarithmic && start.min(end) <= 0.0),
            )
            .ordinary_if(start == 0.0 || start.is_normal())
            .ordinary_if(size < 1e90 && (end - start).abs() > 1e-11 * size)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Graduated {
    ranges: [Range; 2],
    width: f64,
    height: f64,
    is_crossed: bool,
}

impl Check for Graduated {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            ranges: [Range::generate(input), Range::generate(input)],
            width: input.maybe_length(200.0),
            height: input.length(200.0),
            is_crossed: input.any(),
        }
    }

    fn check(&self) {
        let &Self { ranges: [x, y], width, height, is_crossed } = self;
        let given = y.judge(x.judge(Given::size(100.0).signed_length(width)));
        let window = Rect::new(0.0, 0.0, width, height).abs();
        let Some(axes) =
            given.answer(Axes::new(Rect::new(0.0, 0.0, width, height), x.axis(), y.axis()))
        else {
            return;
        };
        let axes = if is_crossed { axes.crossed().grid() } else { axes.grid() };
        let parts = given.answer(axes.parts(&TextStyle::new(8.0)));
        let Some(parts) = parts.filter(|_| given.is_ordinary()) else { return };
        let slack = 1e-9 * window.size().max_side();
        assert_same_point(axes.point((x.start, y.start)).unwrap(), window.origin(), slack);
        assert_same_point(
            axes.point((x.end, y.end)).unwrap(),
            Point::new(window.x1, window.y1),
            slack,
        );
        assert_contains(window, parts.grid.bbox().unwrap(), slack);
        assert!(is_crossed || parts.tick_labels.iter().all(|labels| !labels.is_empty()));
        let titles = parts.titles.iter().filter(|_| !is_crossed);
        let labels = parts.tick_labels.iter().flatten().chain(titles);
        let inks: Vec<Rect> = labels.map(|label| label.bbox().unwrap()).collect();
        for (index, ink) in inks.iter().enumerate() {
            assert!(inks[..index].iter().all(|other| !other.overlaps(*ink)), "labels collide");
        }

        // The function that takes the one range to the other is the diagonal, whatever the scales.
        let scaled =
            |range: Range, value: f64| if range.is_logarithmic { value.ln() } else { value };
        let is_wide = |range: Range| (range.end / range.start - 1.0).abs() > 1e-3;
        if is_wide(x) && is_wide(y) {
            let ([x0, x1], [y0, y1]) = (
                [x.start, x.end].map(|at| scaled(x, at)),
                [y.start, y.end].map(|at| scaled(y, at)),
            );
            let function = |at: f64| {
                let value = y0 + (y1 - y0) * (scaled(x, at) - x0) / (x1 - x0);
                if y.is_logarithmic { value.exp() } else { value }
            };
            let diagonal = NormPath::line(window.origin(), (window.x1, window.y1)).unwrap();
            let (graph, tolerance) =
                (axes.graph(function).unwrap(), 2.4e-5 * window.size().max_side());
            assert_lies_on(&graph, &diagonal, tolerance);
            assert_lies_on(&diagonal, &graph, tolerance);
        }
    }
}
