//! Routes from one shape to another.

use kurbo::Stroke;

use super::course::{Course, Legs, Route};
use super::terminal::MeasuredTerminal;
use super::waypoints::Finish;
use crate::diagram::clearance::{inked, last_contact, trimmed};
use crate::diagram::{Edge, Obstacles, Terminal};
use crate::measure::Position;
use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// A way to get from one shape to another; see the [module](crate::diagram) for an example.
///
/// The route runs from centre to centre, as each [`Terminal`] has it. It is cut where it last comes
/// within the gap of the first outline and where it first comes within the gap of the second, so any
/// shapes will do. From a shape to one inside it, the route starts at the nearest point of the outline.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Connector {
    course: Course,
    finish: Finish,
    border_pen: Option<Stroke>,
}

impl Default for Connector {
    fn default() -> Self {
        Self::straight()
    }
}

impl Connector {
    fn new(route: Route) -> Self {
        let course = Course { route, looseness: 1.0, is_relative: false };
        Self { course, finish: Finish::default(), border_pen: None }
    }

    /// A line.
    pub fn straight() -> Self {
        Self::arc_by_angle(0.0)
    }

    /// A circular arc that leaves `angle` to the left of the line, less than π either way.
    pub fn arc_by_angle(angle: f64) -> Self {
        Self::new(Route::Arc(angle))
    }

    /// A circular arc whose middle lies `bulge` times the line's length to the left of it.
    pub fn arc_by_bulge(bulge: f64) -> Self {
        Self::arc_by_angle(2.0 * (2.0 * bulge).atan())
    }

    /// A cubic that sets out from one centre and arrives at the other travelling at these angles from
    /// the x axis.
    pub fn curve(leaving: f64, arriving: f64) -> Self {
        Self::new(Route::Curve { leaving, arriving })
    }

    /// Two lines, travelling at these angles from the x axis.
    pub fn two_lines(leaving: f64, arriving: f64) -> Self {
        Self::new(Route::TwoLines { leaving, arriving })
    }

    /// Lines along the axes.
    pub fn right_angled(legs: Legs) -> Self {
        Self::new(Route::RightAngled(legs))
    }

    /// Lines by way of `points`, to lead round what lies between, or from a shape back to itself.
    ///
    /// Where the usual cuts would leave nothing, the route is cut only before the first point that is
    /// clear of the one shape and after the last that is clear of the other, and may cross a shape
    /// between them. A shape that encloses the points and the other's centre is met from inside.
    pub fn via(points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::new(Route::Via(points.into_iter().map(Into::into).collect()))
    }

    /// The shortest way round the `obstacles`: lines, and arcs whose radius is the clearance. It is
    /// within 0.5% of the least length from centre to centre. See [`Obstacles`] for an example.
    pub fn around(obstacles: &Obstacles) -> Self {
        Self::new(Route::Around(Box::new(obstacles.clone())))
    }

    /// The shortest way round the `obstacles` along the axes, where each bend counts as twice the
    /// clearance. It leaves a shape straight across from its centre, and does not bend until it is
    /// clear of it. Its corners are [rounded](Self::rounded) by no more than the clearance.
    ///
    /// It keeps to the lines that pass the shapes at the clearance. Only where those give no way does
    /// it take smaller steps, through gaps that run at a slant.
    ///
    /// ```
    /// use osculate::NormPath;
    /// use osculate::diagram::{Connector, Obstacles};
    ///
    /// let block = NormPath::from_svg("M10 -4 H20 V9 H10 Z")?;
    /// let connector = Connector::right_angled_around(&Obstacles::new([&block], 2.0)?);
    /// let edge = connector.connect((0.0, 0.0), (30.0, 0.0))?;
    /// assert_eq!(edge.path().to_svg_rounded(6), "M0 0L0 -6L30 -6L30 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn right_angled_around(obstacles: &Obstacles) -> Self {
        Self::new(Route::RightAngledAround(Box::new(obstacles.clone())))
    }

    /// Stops this far from both outlines. The default is 0.
    pub fn gap(self, gap: f64) -> Self {
        self.gaps(gap, gap)
    }

    /// Stops these distances from the first outline and from the second.
    pub fn gaps(self, start: f64, end: f64) -> Self {
        Self { finish: Finish { gaps: [start, end], ..self.finish }, ..self }
    }

    /// Measures the gaps from the ink of borders that are drawn with `pen`, miters included, so that
    /// a tip stops outside a thick border. Points, and nodes with no border, have no such ink.
    ///
    /// ```
    /// use osculate::{NormPath, Stroke, diagram::Connector};
    ///
    /// let card = NormPath::from_svg("M0 -5 h20 v10 h-20 z")?;
    /// let edge = Connector::straight().outside(&Stroke::new(3.0)).connect((50.0, 0.0), &card)?;
    /// assert_eq!(edge.path().to_svg_rounded(6), "M50 0L21.5 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn outside(self, pen: &Stroke) -> Self {
        Self { border_pen: Some(pen.clone()), ..self }
    }

    /// Rounds the corners, as [`NormPath::rounded`] does. A route [`around`](Self::around) obstacles
    /// has none to round.
    pub fn rounded(self, radius: f64) -> Self {
        Self { finish: Finish { radius, ..self.finish }, ..self }
    }

    /// Scales how far a [`curve`](Self::curve) swings out. The default is 1. No other route has any.
    pub fn looseness(self, looseness: f64) -> Self {
        Self { course: Course { looseness, ..self.course }, ..self }
    }

    /// Takes the angles of a [`curve`](Self::curve) or of [`two_lines`](Self::two_lines) from the
    /// line between the centres, not from the x axis.
    pub fn relative(self) -> Self {
        Self { course: Course { is_relative: true, ..self.course }, ..self }
    }

    /// Moves the route `distance` to its left, or to its right if that is negative, before it is
    /// cut: for parallel edges. A route round obstacles then keeps that much less clear of them.
    pub fn shifted(self, distance: f64) -> Self {
        Self { finish: Finish { shift: distance, ..self.finish }, ..self }
    }

    /// The edge from one node, shape or point to another, ready to take labels.
    ///
    /// # Errors
    /// As [`between`](Self::between), and [`ErrorKind::NoSolution`] if nothing is left of the route.
    ///
    /// ```
    /// use osculate::{NormPath, diagram::Connector};
    ///
    /// let card = NormPath::from_svg("M0 -5 h20 v10 h-20 z")?;
    /// let edge = Connector::straight().shifted(2.0).connect(&card, (50.0, 0.0))?;
    /// assert_eq!(edge.path().to_svg_rounded(6), "M20 2L50 2");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn connect<'a>(
        &self,
        from: impl Into<Terminal<'a>>,
        to: impl Into<Terminal<'a>>,
    ) -> Result<Edge> {
        self.edge(from.into(), to.into())
    }

    fn edge(&self, from: Terminal<'_>, to: Terminal<'_>) -> Result<Edge> {
        let ends = self.resolve([from, to])?;
        let path = self.path(ends.clone())?;
        if path.is_empty() {
            let message = "nothing of the route lies between the shapes; to join overlapping ones, \
                or a shape to itself, use `Connector::via` or a `SelfLoop`, and to end on a shape \
                from inside, `Terminal::Container`";
            return Err(Error::new(ErrorKind::NoSolution, message));
        }
        let passed =
            self.course.obstacles().map_or_else(Vec::new, |obstacles| obstacles.beside(&path));
        let mut edge = Edge::from(path);
        for (terminal, measured) in [from, to].into_iter().zip(&ends) {
            match terminal {
                _ if terminal.is_drawn() => edge = edge.clear_of(&measured.outline),
                // Its shape has room to spare, which a label may use.
                #[cfg(feature = "text")]
                Terminal::Node(node) => {
                    if let Some(ink) = node.label().and_then(|label| label.bbox()) {
                        edge = edge.clear_of(&NormPath::rect(ink)?);
                    }
                }
                _ => {}
            }
        }
        let is_other = |shape: &&NormPath| ends.iter().all(|end| *end.shape != **shape);
        Ok(passed.into_iter().filter(is_other).fold(edge, Edge::clear_of))
    }

    /// The path from one shape to another, which is empty if they overlap so that nothing is left.
    /// [`connect`](Self::connect) also takes nodes and points, and gives an edge for labels.
    ///
    /// # Errors
    /// If a shape is empty or an option is not valid; [`ErrorKind::NoSolution`] if two lines at the
    /// given angles do not lead from one to the other, or the obstacles leave no way through.
    pub fn between(&self, from: &NormPath, to: &NormPath) -> Result<NormPath> {
        self.path(self.resolve([from.into(), to.into()])?)
    }

    fn resolve<'a>(&self, terminals: [Terminal<'a>; 2]) -> Result<[MeasuredTerminal<'a>; 2]> {
        let mut ends = [terminals[0].resolve()?, terminals[1].resolve()?];
        for (own, other) in [(0, 1), (1, 0)] {
            if let Some(pen) = self.border_pen.as_ref().filter(|_| terminals[own].is_drawn()) {
                *ends[own].outline.to_mut() = inked(&ends[own].shape, pen)?;
            }
            if matches!(terminals[own], Terminal::Container(_))
                || self.course.obstacles().is_some() && ends[own].encloses(&ends[other])?
            {
                let inner = ends[other].center;
                ends[own].contain(inner);
            }
        }
        Ok(ends)
    }

    fn path(&self, [mut from, to]: [MeasuredTerminal<'_>; 2]) -> Result<NormPath> {
        for gap in self.finish.gaps {
            check::non_negative("the gap", gap)?;
        }
        check::number("the shift", self.finish.shift)?;
        if let Route::Via(points) = &self.course.route {
            check::points(points)?;
        }
        let clear = self.cut_clear(&from, &to)?;
        if !clear.is_empty() {
            return Ok(clear);
        }
        if let Route::Via(points) = &self.course.route
            && let Some(path) = self.finish.by_way_of(points, &from, &to)?
        {
            return Ok(path);
        }
        if !from.encloses(&to)? {
            return Ok(clear);
        }
        from.contain(to.center);
        self.cut_clear(&from, &to)
    }

    /// The part of the route that is clear of both shapes, which may be empty.
    fn cut_clear(
        &self,
        from: &MeasuredTerminal<'_>,
        to: &MeasuredTerminal<'_>,
    ) -> Result<NormPath> {
        let radius = check::non_negative("the radius", self.finish.radius)?;
        // An arc that is no wider than the clearance cannot cut into it.
        let radius = match &self.course.route {
            Route::Around(obstacles) => obstacles.clearance(),
            Route::RightAngledAround(obstacles) => radius.min(obstacles.clearance()),
            _ => radius,
        };
        let route = self.course.between(from, to, self.finish.shift)?.rounded(radius)?;
        let start = last_contact(&route, &from.outline, self.finish.gaps[0])?;
        let end = last_contact(&route.reversed(), &to.outline, self.finish.gaps[1])?;
        let kept = trimmed(&route, start, end)?;
        // A route that never leaves a closed shape has no contact with its outline.
        let middle = kept.measure().point_at(Position::MIDDLE);
        let is_buried = middle.is_some_and(|point| from.covers(point) || to.covers(point));
        Ok(if is_buried { NormPath::new() } else { kept })
    }
}
