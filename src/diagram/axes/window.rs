//! The map from data to the page, and curves within its window.

use core::ops::RangeInclusive;

use super::axis::Axis;
use crate::bounds::check_rect;
use crate::diagram::clearance::resolvable;
use crate::normpath::{Assembler, NormPath};
use crate::query::FillRule;
use crate::spline::graph_in;
use crate::{Place, check, prelude::*};

/// How far a graph may stray, as a share of the window's longer side.
const GRAPH_TOLERANCE: f64 = 2e-5;

/// On a very short range the data come in steps. A graph may stray by this many of them.
const GRAINS: f64 = 16.0;

/// A rectangle of the page that shows a range of x and a range of y.
///
/// It maps data to the page, and gives curves in the page's coordinates that are cut off at its
/// window. With the feature `math`, `parts` gives its lines, ticks and labels, and `Figure::axes`
/// draws them.
///
/// ```
/// use osculate::diagram::{Axes, Axis};
/// use osculate::{Point, Rect};
///
/// let window = Rect::new(0.0, 0.0, 200.0, 120.0);
/// let axes = Axes::new(window, Axis::linear(-2.0..=2.0), Axis::logarithmic(1.0..=1e3))?;
/// assert!(axes.point((1.0, 10.0))?.distance(Point::new(150.0, 40.0)) < 1e-12);
///
/// let hyperbolas = axes.graph(|x| 1.0 / (x * x))?;
/// assert_eq!(hyperbolas.subpaths().len(), 2);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Axes {
    window: Rect,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) is_crossed: bool,
    pub(super) has_grid: bool,
}

impl Axes {
    /// Axes whose ranges start at the left side and at the bottom of `window`. They are drawn as a box.
    ///
    /// # Errors
    /// If the window has no area; a range is not finite, is empty, or is shorter than 1e-12 of its
    /// ends; or a logarithmic one is not positive.
    pub fn new(window: Rect, x: Axis, y: Axis) -> Result<Self> {
        let window = check_rect(window)?.abs();
        check::positive("the window's width", window.width())?;
        check::positive("the window's height", window.height())?;
        x.check("x")?;
        y.check("y")?;
        Ok(Self { window, x, y, is_crossed: false, has_grid: false })
    }

    /// Draws two arrows in place of the box. They cross at 0, or at the side that is nearest to it.
    pub fn crossed(self) -> Self {
        Self { is_crossed: true, ..self }
    }

    /// Adds a line across the window at each tick that has a label.
    pub fn grid(self) -> Self {
        Self { has_grid: true, ..self }
    }

    /// The rectangle of the page.
    #[must_use]
    pub fn window(&self) -> Rect {
        self.window
    }

    /// The place on the page of a data `point`, which may lie outside the window.
    ///
    /// # Errors
    /// If a coordinate is not finite, is not positive on a logarithmic axis, or passes the limit.
    pub fn point(&self, point: impl Into<Point>) -> Result<Point> {
        let point = check::point(point)?;
        for (axis, value) in [(&self.x, point.x), (&self.y, point.y)] {
            if axis.is_logarithmic {
                check::positive("a value on a logarithmic axis", value)?;
            }
        }
        check::point((self.page_x(point.x), self.page_y(point.y)))
    }

    pub(super) fn page_x(&self, x: f64) -> f64 {
        self.window.x0 + self.x.share(x) * self.window.width()
    }

    pub(super) fn page_y(&self, y: f64) -> f64 {
        self.window.y0 + self.y.share(y) * self.window.height()
    }

    /// The map from data to the page, for paths of your own. It is `None` if an axis is logarithmic.
    #[must_use]
    pub fn to_affine(&self) -> Option<Affine> {
        let width = self.window.width() / (self.x.end - self.x.start);
        let height = self.window.height() / (self.y.end - self.y.start);
        let map = Affine::new([width, 0.0, 0.0, height, self.page_x(0.0), self.page_y(0.0)]);
        Some(map).filter(|map| map.is_finite() && !self.x.is_logarithmic && !self.y.is_logarithmic)
    }

    /// The parts of a curve, in the page's coordinates, that lie in the window. They are to be stroked.
    /// For a shape that is to be filled, clip its figure to the [`window`](Self::window) instead.
    ///
    /// # Errors
    /// As [`NormPath::inside`].
    pub fn clipped_curve(&self, path: &NormPath) -> Result<NormPath> {
        path.inside(&NormPath::rect(self.window)?, FillRule::NonZero)
    }

    /// What the window shows of the lines through data `points`. A point with a NaN makes a gap.
    ///
    /// # Errors
    /// Names the index of any other point that [`point`](Self::point) refuses.
    pub fn polyline(&self, points: impl IntoIterator<Item = impl Into<Point>>) -> Result<NormPath> {
        self.lines_through(&mut points.into_iter().map(Into::into))
    }

    fn lines_through(&self, points: &mut dyn Iterator<Item = Point>) -> Result<NormPath> {
        let mut path = Assembler::new();
        let mut is_apart = true;
        for (index, point) in points.enumerate() {
            if !point.is_nan() {
                let point = self.point(point).map_err(|error| error.at(Place::Index(index)))?;
                if is_apart {
                    path.move_to(point);
                }
                // A point between two gaps stays, as a subpath of no length.
                path.line_to(point);
            }
            is_apart = point.is_nan();
        }
        self.clipped_curve(&path.finish()?)
    }

    /// What the window shows of y = `function`(x), within 2e-5 of its longer side. It breaks as
    /// [`graph_in`] does: at poles and jumps, and where the function is NaN. So for a part of the
    /// range, return NaN elsewhere.
    ///
    /// # Errors
    /// If the function is so wild that it passes a [limit](crate::limits).
    pub fn graph(&self, mut function: impl FnMut(f64) -> f64) -> Result<NormPath> {
        let Rect { x0, x1, .. } = self.window;
        self.trace([x0, x1], &mut |x| self.page_y(function(x)))
    }

    /// What the window shows of the region between two graphs over a `range` of x, to be filled. It
    /// leaves out where either is NaN.
    ///
    /// # Errors
    /// If an end of the range is NaN; otherwise as [`graph`](Self::graph).
    ///
    /// ```
    /// use osculate::Rect;
    /// use osculate::diagram::{Axes, Axis};
    ///
    /// let unit = || Axis::linear(0.0..=1.0);
    /// let axes = Axes::new(Rect::new(0.0, 0.0, 30.0, 30.0), unit(), unit())?;
    /// let under = axes.area(0.0..=1.0, |_| 0.0, |x| x * x)?;
    /// assert!((under.signed_area() - 300.0).abs() < 0.05);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn area(
        &self,
        range: RangeInclusive<f64>,
        mut lower: impl FnMut(f64) -> f64,
        mut upper: impl FnMut(f64) -> f64,
    ) -> Result<NormPath> {
        self.between(range, [&mut lower, &mut upper])
    }

    fn between(
        &self,
        range: RangeInclusive<f64>,
        mut graphs: [&mut dyn FnMut(f64) -> f64; 2],
    ) -> Result<NormPath> {
        let Rect { x0, y0, x1, y1 } = self.window;
        if range.start().is_nan() || range.end().is_nan() {
            return Err(Error::invalid("an end of the area's range is NaN"));
        }
        let ends = [*range.start(), *range.end()].map(|x| self.page_x(x).clamp(x0, x1));
        let mut level_where_defined =
            |x: f64| if graphs.iter_mut().any(|graph| graph(x).is_nan()) { f64::NAN } else { y0 };
        let mut region = Assembler::new();
        for stretch in self.trace(ends, &mut level_where_defined)?.subpaths() {
            let ends = [stretch.start().x, stretch.end().x];
            let [lower, upper] = graphs
                .each_mut()
                .map(|graph| self.trace(ends, &mut |x| self.page_y(graph(x)).clamp(y0, y1)));
            for subpath in lower?.subpaths().chain(upper?.reversed().subpaths()) {
                match region.is_drawing() {
                    true => region.line_to(subpath.start()),
                    false => region.move_to(subpath.start()),
                }
                region.extend(subpath.segments());
            }
            if region.is_drawing() {
                region.close();
            }
        }
        region.finish()
    }

    /// The graph between two x of the page. `height` takes the x of the data to the y of the page.
    fn trace(&self, [from, to]: [f64; 2], height: &mut dyn FnMut(f64) -> f64) -> Result<NormPath> {
        let window = self.window;
        let share = GRAPH_TOLERANCE.max(GRAINS * self.x.grain().max(self.y.grain()));
        let tolerance = resolvable(share * window.size().max_side(), &NormPath::rect(window)?);
        let function = |x: f64| height(self.x.value((x - window.x0) / window.width()));
        graph_in(Rect { x0: from, x1: to, ..window }, function, tolerance)
    }
}
