//! Writing path data.

use core::fmt::{self, Display, Write};

use super::Number;
use crate::normpath::NormPath;
use crate::prelude::*;

/// The room that is set aside for each stored point: about what numbers of middling length take.
const BYTES_PER_POINT: usize = 20;

impl NormPath {
    /// SVG path data that reads back bit for bit. `Display` writes the same.
    ///
    /// It uses only the absolute commands `M`, `L`, `C` and `Z`.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::from_svg("m1 1 h2 q0 3 -3 3 z")?.to_svg(), "M1 1L3 1C3 3 2 4 0 4Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn to_svg(&self) -> String {
        self.to_data(None)
    }

    /// SVG path data with at most `decimals` digits after the point.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let path = NormPath::line((0.0, 0.5), (1.0 / 3.0, -0.0001))?;
    /// assert_eq!(path.to_svg_rounded(2), "M0 0.5L0.33 0");
    /// assert_eq!(format!("{path:.2}"), "M0 0.5L0.33 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn to_svg_rounded(&self, decimals: u8) -> String {
        self.to_data(Some(decimals.into()))
    }

    fn to_data(&self, decimals: Option<usize>) -> String {
        let mut data = String::with_capacity(BYTES_PER_POINT * self.points().len());
        // Writing to a string cannot fail.
        let _ = self.write_data(decimals, &mut data);
        data
    }

    fn write_data<W: Write>(&self, decimals: Option<usize>, out: &mut W) -> fmt::Result {
        let command = |out: &mut W, letter: char, points: &[Point]| {
            out.write_char(letter)?;
            for (index, point) in points.iter().enumerate() {
                if index > 0 {
                    out.write_char(' ')?;
                }
                Number { value: point.x, decimals }.write(out)?;
                out.write_char(' ')?;
                Number { value: point.y, decimals }.write(out)?;
            }
            Ok(())
        };
        for subpath in self.subpaths() {
            command(out, 'M', &[subpath.start()])?;
            for segment in subpath.stated_segments() {
                let [_, points @ ..] = &segment.points;
                let (letter, skipped) = if segment.is_line() { ('L', 2) } else { ('C', 0) };
                command(out, letter, &points[skipped..])?;
            }
            if subpath.is_closed() {
                out.write_char('Z')?;
            }
        }
        Ok(())
    }
}

impl Display for NormPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_data(f.precision(), f)
    }
}

impl fmt::Debug for NormPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NormPath").field(&self.to_svg()).finish()
    }
}
