//! The commands of path data.

use core::str::FromStr;

use super::scanner::Scanner;
use crate::normpath::{NormPath, PathBuilder, SvgArc};
use crate::prelude::*;

impl NormPath {
    /// Reads SVG path data, the text of a `d` attribute. `str::parse` does the same.
    ///
    /// Coordinates are taken as they stand. SVG has y down, so flip a drawing with
    /// [`Affine::FLIP_Y`] to see it upright. Empty data is the empty path.
    ///
    /// # Errors
    /// With the line and column of anything malformed or out of range. A path is never cut short.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let path = NormPath::from_svg("m1 1h2a1 1 0 012 0z")?;
    /// assert_eq!(path.bbox().unwrap().width(), 4.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn from_svg(data: &str) -> Result<Self> {
        Reader::new(data, Self::builder()).read()
    }

    /// [`from_svg`](Self::from_svg), with arcs kept within `tolerance` of the true ones.
    ///
    /// # Errors
    /// As `from_svg`, and if the tolerance is not positive or too small for the coordinates.
    pub fn from_svg_within(data: &str, tolerance: f64) -> Result<Self> {
        crate::check::tolerance(tolerance, 0.0)?;
        Reader::new(data, Self::builder().arc_tolerance(tolerance)).read()
    }
}

impl FromStr for NormPath {
    type Err = Error;

    fn from_str(data: &str) -> Result<Self> {
        Self::from_svg(data)
    }
}

/// The control point that a following `S` or `T` mirrors.
#[derive(Clone, Copy)]
enum LastControl {
    None,
    Cubic(Point),
    Quadratic(Point),
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    path: PathBuilder,
    last_control: LastControl,
    /// Whether the next argument follows another, and so may follow a comma.
    in_arguments: bool,
}

impl<'a> Reader<'a> {
    fn new(data: &'a str, path: PathBuilder) -> Self {
        Self {
            scanner: Scanner::new(data),
            path,
            last_control: LastControl::None,
            in_arguments: false,
        }
    }

    fn read(mut self) -> Result<NormPath> {
        while self.scanner.peek().is_some() {
            let mut start = self.scanner.offset();
            let mut command = match self.path.current() {
                Ok(_) => self.scanner.one_of(b"CcLlMmHhVvSsQqTtAaZz", "a command")?,
                Err(_) => self.scanner.one_of(b"Mm", "a move (M or m)")?,
            };
            loop {
                self.in_arguments = false;
                self.draw(command).map_err(|error| match error.place() {
                    Some(_) => error,
                    None => self.scanner.placed(error, start),
                })?;
                if !self.in_arguments || !(self.scanner.comma() || self.scanner.is_at_number()) {
                    break;
                }
                start = self.scanner.offset();
                command = match command {
                    b'M' => b'L',
                    b'm' => b'l',
                    repeated => repeated,
                };
            }
        }
        self.path.build()
    }

    /// Reads one set of arguments for `command`, and draws it.
    fn draw(&mut self, command: u8) -> Result<()> {
        let current = self.path.current().unwrap_or_default();
        // Adding −0 changes no number, not even −0.
        let origin = if command.is_ascii_lowercase() { current } else { Point::new(-0.0, -0.0) };
        let mirrored = |control: Point| current + (current - control);
        match (
            command.to_ascii_uppercase(),
            core::mem::replace(&mut self.last_control, LastControl::None),
        ) {
            (b'M', _) => self.point(origin).and_then(|point| self.path.try_move(point)),
            (b'L', _) => self.point(origin).and_then(|end| self.path.try_line(end)),
            (b'H', _) => {
                self.number().and_then(|x| self.path.try_line(Point::new(origin.x + x, current.y)))
            }
            (b'V', _) => {
                self.number().and_then(|y| self.path.try_line(Point::new(current.x, origin.y + y)))
            }
            (b'C', _) => self.point(origin).and_then(|control| self.cubic(control, origin)),
            (b'S', LastControl::Cubic(control)) => self.cubic(mirrored(control), origin),
            (b'S', _) => self.cubic(current, origin),
            (b'Q', _) => self.point(origin).and_then(|control| self.quadratic(control, origin)),
            (b'T', LastControl::Quadratic(control)) => self.quadratic(mirrored(control), origin),
            (b'T', _) => self.quadratic(current, origin),
            (b'A', _) => self.arc(origin),
            _ => self.path.try_close(),
        }
    }

    fn cubic(&mut self, control1: Point, origin: Point) -> Result<()> {
        let (control2, end) = (self.point(origin)?, self.point(origin)?);
        self.last_control = LastControl::Cubic(control2);
        self.path.try_curve([control1, control2, end])
    }

    fn quadratic(&mut self, control: Point, origin: Point) -> Result<()> {
        let end = self.point(origin)?;
        self.last_control = LastControl::Quadratic(control);
        self.path.try_quad(control, end)
    }

    fn arc(&mut self, origin: Point) -> Result<()> {
        let mut arc = SvgArc::new((self.number()?, self.number()?))
            .rotated((self.number()? % 360.0).to_radians());
        if self.flag()? {
            arc = arc.large();
        }
        if !self.flag()? {
            arc = arc.clockwise();
        }
        let end = self.point(origin)?;
        self.path.try_svg_arc(arc, end)
    }

    fn point(&mut self, origin: Point) -> Result<Point> {
        Ok(origin + Vec2::new(self.number()?, self.number()?))
    }

    fn number(&mut self) -> Result<f64> {
        if core::mem::replace(&mut self.in_arguments, true) {
            self.scanner.comma();
        }
        self.scanner.number()
    }

    fn flag(&mut self) -> Result<bool> {
        self.scanner.comma();
        Ok(self.scanner.one_of(b"01", "an arc flag (0 or 1)")? == b'1')
    }
}
