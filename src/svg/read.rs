//! The commands of path data.

use core::str::FromStr;

use super::scanner::{Scanner, is_command};
use crate::normpath::{NormPath, PathBuilder, SvgArc};
use crate::prelude::*;

impl NormPath {
    /// Reads SVG path data, the text of a `d` attribute. `str::parse` does the same.
    ///
    /// Coordinates are taken as they stand. SVG has y down, so flip a drawing with
    /// [`Affine::FLIP_Y`] to see it upright. Empty data, or `none`, is the empty path.
    ///
    /// Data may be as it is pasted: with any white space, such as non-breaking spaces, and with
    /// U+2212 for a minus. As in SVG 2, a `z` in place of a command's last points stands for the
    /// start of the subpath, and closes it.
    ///
    /// # Errors
    /// With the line and column of anything malformed or out of range. A path is never cut short.
    /// For a whole attribute, element or file, the message says which part to pass.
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
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// let half = NormPath::from_svg_within("M1 0 A1 1 0 0 1 -1 0", 1e-10)?;
    /// assert!((half.arclen() - PI).abs() < 1e-8);
    /// # Ok::<(), osculate::Error>(())
    /// ```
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
}

impl<'a> Reader<'a> {
    #[inline]
    fn new(data: &'a str, path: PathBuilder) -> Self {
        Self { scanner: Scanner::new(data), path, last_control: LastControl::None }
    }

    fn read(mut self) -> Result<NormPath> {
        match self.scanner.peek() {
            None | Some(b'M' | b'm') => {}
            _ if self.scanner.rest().trim_end() == "none" => return Ok(NormPath::new()),
            _ => return Err(self.scanner.unexpected("a move (M or m)", self.scanner.offset())),
        }
        while self.scanner.peek().is_some() {
            let mut start = self.scanner.offset();
            let mut command = self.scanner.one_of(is_command, "a command")?;
            loop {
                self.draw(command).map_err(|error| match error.place() {
                    Some(_) => error,
                    None => self.scanner.placed(error, start),
                })?;
                if is_close(command) || !self.is_repeated()? {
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

    /// Whether another set of arguments follows.
    #[inline(always)]
    fn is_repeated(&mut self) -> Result<bool> {
        let offset = self.scanner.offset();
        if !self.scanner.comma() {
            return Ok(self.scanner.is_at_number());
        }
        if self.scanner.peek().is_some_and(is_command) {
            return Err(self.scanner.unexpected("a command", offset));
        }
        Ok(true)
    }

    /// Reads one set of arguments for `command`, and draws it.
    #[inline(always)]
    fn draw(&mut self, command: u8) -> Result<()> {
        let current = self.path.current_or_origin();
        // Adding −0 changes no number, not even −0.
        let origin = if command.is_ascii_lowercase() { current } else { Point::new(-0.0, -0.0) };
        let mirrored = |control: Point| current + (current - control);
        let last_control = core::mem::replace(&mut self.last_control, LastControl::None);
        match command.to_ascii_uppercase() {
            b'M' => self.scanner.point(origin).and_then(|point| self.path.try_move(point)),
            b'L' => self.points(origin).and_then(|[end]| self.path.try_line(end)),
            b'H' => {
                let x = origin.x + self.scanner.number()?;
                self.path.try_line(Point::new(x, current.y))
            }
            b'V' => {
                let y = origin.y + self.scanner.number()?;
                self.path.try_line(Point::new(current.x, y))
            }
            b'C' => self.points(origin).and_then(|points| self.cubic(points)),
            b'S' => {
                let [control2, end] = self.points(origin)?;
                match last_control {
                    LastControl::Cubic(control) => self.cubic([mirrored(control), control2, end]),
                    _ => self.cubic([current, control2, end]),
                }
            }
            b'Q' => self.points(origin).and_then(|[control, end]| self.quadratic(control, end)),
            b'T' => {
                let [end] = self.points(origin)?;
                match last_control {
                    LastControl::Quadratic(control) => self.quadratic(mirrored(control), end),
                    _ => self.quadratic(current, end),
                }
            }
            b'A' => self.arc(origin),
            _ => self.path.try_close(),
        }
    }

    #[inline(always)]
    fn cubic(&mut self, points: [Point; 3]) -> Result<()> {
        self.last_control = LastControl::Cubic(points[1]);
        self.path.try_curve(points)
    }

    fn quadratic(&mut self, control: Point, end: Point) -> Result<()> {
        self.last_control = LastControl::Quadratic(control);
        self.path.try_quad(control, end)
    }

    fn arc(&mut self, origin: Point) -> Result<()> {
        let radii = self.scanner.point(Point::ZERO)?.to_vec2();
        self.scanner.comma();
        let degrees = self.scanner.number()?;
        // The remainder is slow, and seldom needed.
        let degrees = if degrees.abs() < 360.0 { degrees } else { degrees % 360.0 };
        let mut arc = SvgArc::new(radii).rotated(degrees.to_radians());
        if self.flag()? {
            arc = arc.large();
        }
        if !self.flag()? {
            arc = arc.clockwise();
        }
        self.scanner.comma();
        let [end] = self.points(origin)?;
        self.path.try_svg_arc(arc, end)
    }

    /// The points that a command draws through. A `z` stands for all that are left, and is not
    /// passed, so that it then closes the subpath.
    #[inline(always)]
    fn points<const N: usize>(&mut self, origin: Point) -> Result<[Point; N]> {
        let mut points = [self.path.subpath_start(); N];
        for (index, point) in points.iter_mut().enumerate() {
            if index > 0 {
                self.scanner.comma();
            }
            if self.scanner.peek().is_some_and(is_close) {
                break;
            }
            *point = self.scanner.point(origin)?;
        }
        Ok(points)
    }

    #[inline]
    fn flag(&mut self) -> Result<bool> {
        self.scanner.comma();
        let is_flag = |byte| matches!(byte, b'0' | b'1');
        Ok(self.scanner.one_of(is_flag, "an arc flag (0 or 1)")? == b'1')
    }
}

#[inline(always)]
fn is_close(byte: u8) -> bool {
    matches!(byte, b'Z' | b'z')
}
