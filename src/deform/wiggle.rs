//! Springs, waves and zigzags along a path.

use core::f64::consts::{FRAC_PI_4, PI};

use super::ruler::Ruler;
use crate::normpath::{Assembler, NormPath, Side};
use crate::spline::Interpolant;
use crate::{check, prelude::*};

/// Cubics to a half wave. They stray by about 1e-3 of the amplitude.
const PIECES: usize = 4;

/// The size and pace of a [coil](NormPath::coiled), a [wave](NormPath::waved) or a
/// [zigzag](NormPath::zigzagged).
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Wiggle {
    amplitude: f64,
    pace: Pace,
    straight: [f64; 2],
    tilt: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Pace {
    Wavelength(f64),
    HalfWaves(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Coil,
    Wave,
    Zigzag,
}

impl Wiggle {
    /// A wiggle that swings `amplitude` to each side, first to the left, or to the right if that is
    /// negative. The wavelength is adjusted so that it ends on the path.
    pub fn new(amplitude: f64, wavelength: f64) -> Self {
        Self { amplitude, pace: Pace::Wavelength(wavelength), straight: [0.0; 2], tilt: FRAC_PI_4 }
    }

    /// A wiggle with `count` half waves on each subpath, however long that is.
    pub fn with_half_waves(amplitude: f64, count: usize) -> Self {
        Self { pace: Pace::HalfWaves(count), ..Self::new(amplitude, 0.0) }
    }

    /// Leaves these lengths at the start and the end of each subpath as they are.
    pub fn plain_ends(self, start: f64, end: f64) -> Self {
        Self { straight: [start, end], ..self }
    }

    /// The angle at which a coil is seen: 0 from the side, where it is a wave, and a quarter turn for
    /// round loops. The default is an eighth of a turn.
    pub fn tilt(self, angle: f64) -> Self {
        Self { tilt: angle, ..self }
    }

    fn half_waves(&self, length: f64, form: Form, is_ring: bool) -> f64 {
        match self.pace {
            Pace::HalfWaves(count) => count as f64,
            Pace::Wavelength(wavelength) if is_ring => 2.0 * (length / wavelength).round().max(1.0),
            // An odd count makes the two ends of a coil mirror each other.
            Pace::Wavelength(wavelength) if form == Form::Coil => {
                2.0 * (length / wavelength).floor() + 1.0
            }
            Pace::Wavelength(wavelength) => (2.0 * length / wavelength).round().max(1.0),
        }
    }

    fn apply(&self, path: &NormPath, form: Form) -> Result<NormPath> {
        check::number("the amplitude", self.amplitude)?;
        check::number("the tilt", self.tilt)?;
        self.straight
            .iter()
            .try_for_each(|&length| check::non_negative("a plain end", length).map(drop))?;
        let most = match self.pace {
            Pace::Wavelength(wavelength) => {
                2.0 * path.arclen() / check::positive("the wavelength", wavelength)?
            }
            Pace::HalfWaves(count) => count as f64 * path.subpaths().len() as f64,
        };
        check::pieces("segments", most * PIECES as f64)?;
        path.redrawn(|ruler, path| {
            self.draw(ruler, form, path);
            Ok(())
        })
    }

    fn draw(&self, ruler: &Ruler<'_>, form: Form, path: &mut Assembler) {
        let (from, to) = (self.straight[0], ruler.total() - self.straight[1]);
        let is_ring = ruler.subpath.is_closed() && self.straight == [0.0; 2];
        let half_waves = self.half_waves(to - from, form, is_ring);
        if from >= to || half_waves == 0.0 {
            return path.extend(ruler.subpath.segments());
        }
        // A coil also swings along the path.
        let swing = if form == Form::Coil { self.amplitude.abs() * self.tilt.sin() } else { 0.0 };
        let ahead = |phase: f64| swing * (1.0 - (PI * phase).cos());
        let point = |phase: f64| {
            let length =
                from + (to - from - ahead(half_waves)) * (phase / half_waves) + ahead(phase);
            let on_path =
                if ruler.subpath.is_closed() { length } else { length.clamp(0.0, ruler.total()) };
            let frame = ruler.frame(on_path, Side::After);
            let aside =
                if phase.fract() == 0.0 { 0.0 } else { self.amplitude * (PI * phase).sin() };
            frame.point + frame.tangent * (length - on_path) + frame.normal() * aside
        };
        let last = if to == ruler.total() {
            ruler.subpath.end()
        } else {
            ruler.frame(to, Side::Before).point
        };
        path.move_to(ruler.subpath.start());
        ruler.draw(0.0, from, path);
        if form == Form::Zigzag {
            (0..half_waves as usize).for_each(|peak| path.line_to(point(peak as f64 + 0.5)));
            path.line_to(last);
        } else {
            let count = half_waves as usize * PIECES;
            let is_cyclic = is_ring && half_waves % 2.0 == 0.0;
            let points = (0..count)
                .map(|i| point(i as f64 / PIECES as f64))
                .chain((!is_cyclic).then_some(last));
            let (points, steps): (Vec<Point>, _) =
                (points.collect(), vec![1.0 / PIECES as f64; count]);
            let slope =
                |phase: f64, step: f64| (point(phase + 2.0 * step) - point(phase + step)) / step;
            let given = |i: usize| match i {
                0 if !is_cyclic => Some(slope(0.0, 1e-4)),
                _ => (i == count).then(|| slope(half_waves, -1e-4)),
            };
            path.extend(Interpolant::new(&points, &steps, given).cubics());
        }
        ruler.draw(to, ruler.total(), path);
    }
}

impl NormPath {
    /// A cycloid along the path, for a spring or a gluon line. It starts and ends on the path.
    ///
    /// A subpath that is no longer than its plain ends stays as it is.
    ///
    /// # Errors
    /// If an option is not finite, a length is negative, the wavelength is not positive, or the
    /// loops are too many.
    ///
    /// ```
    /// use osculate::{NormPath, deform::Wiggle};
    ///
    /// let axis = NormPath::line((0.0, 0.0), (10.0, 0.0))?;
    /// let spring = axis.coiled(Wiggle::new(0.5, 1.0).plain_ends(1.0, 1.0))?;
    /// assert_eq!(spring.end(), axis.end());
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn coiled(&self, wiggle: Wiggle) -> Result<Self> {
        wiggle.apply(self, Form::Coil)
    }

    /// A sine wave along the path, for a photon line. See [`coiled`](Self::coiled).
    ///
    /// # Errors
    /// As `coiled`.
    pub fn waved(&self, wiggle: Wiggle) -> Result<Self> {
        wiggle.apply(self, Form::Wave)
    }

    /// A zigzag along the path. See [`coiled`](Self::coiled).
    ///
    /// # Errors
    /// As `coiled`.
    pub fn zigzagged(&self, wiggle: Wiggle) -> Result<Self> {
        wiggle.apply(self, Form::Zigzag)
    }
}
