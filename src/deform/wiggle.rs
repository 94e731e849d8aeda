//! Springs, waves and zigzags along a path.

use core::f64::consts::{FRAC_PI_4, PI};

use super::ruler::{LENGTH_ACCURACY, Ruler};
use super::spine::Spine;
use super::trace::Trace;
use crate::normpath::{Assembler, NormPath, Side};
use crate::numeric::magnitude;
use crate::{check, prelude::*};

/// Cubics to a half wave along a line. A curved path can take more.
const PIECES: usize = 4;

/// How far a wiggle may stray, in amplitudes: just more than it does along a line.
const ACCURACY: f64 = 1.2e-3;

/// The rounding of a point beside the path, as a share of the coordinates.
const POINT_ROUNDING: f64 = 1e-14;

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
enum WiggleForm {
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

    fn half_waves(&self, length: f64, form: WiggleForm, is_ring: bool) -> f64 {
        match self.pace {
            Pace::HalfWaves(count) => count as f64,
            Pace::Wavelength(wavelength) if is_ring => 2.0 * (length / wavelength).round().max(1.0),
            // An odd count makes the two ends of a coil mirror each other.
            Pace::Wavelength(wavelength) if form == WiggleForm::Coil => {
                2.0 * (length / wavelength).floor() + 1.0
            }
            Pace::Wavelength(wavelength) => (2.0 * length / wavelength).round().max(1.0),
        }
    }

    fn apply(&self, path: &NormPath, form: WiggleForm) -> Result<NormPath> {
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
        let pieces = if form == WiggleForm::Zigzag { 1 } else { PIECES };
        check::pieces("segments", most * pieces as f64)?;
        path.redrawn(|ruler, path| self.draw(ruler, form, path))
    }

    fn draw(&self, ruler: &Ruler<'_>, form: WiggleForm, path: &mut Assembler) -> Result<()> {
        let from = self.straight[0];
        let to = ruler.total() - self.straight[1];
        let is_ring = ruler.subpath.is_closed() && self.straight == [0.0; 2];
        let half_waves = self.half_waves(to - from, form, is_ring);
        if from >= to || half_waves == 0.0 {
            path.extend(ruler.subpath.segments());
            return Ok(());
        }
        let is_cyclic = is_ring && half_waves % 2.0 == 0.0;
        let spine = Spine::new(ruler, self.amplitude.abs(), (!is_cyclic).then_some([from, to]));
        // A coil also swings along the path.
        let mut swing =
            if form == WiggleForm::Coil { self.amplitude.abs() * self.tilt.sin() } else { 0.0 };
        if ruler.subpath.is_closed() {
            // Or it would go round a speck of a ring without end.
            swing = swing.clamp(-ruler.total(), ruler.total());
            let laps = half_waves * 2.0 * swing.abs() / ruler.total();
            check::pieces("segments", laps * (PIECES * ruler.subpath.segment_count()) as f64)?;
        }
        let ahead = |phase: f64| swing * (1.0 - (PI * phase).cos());
        let advance = to - from - ahead(half_waves);
        let length_at = |phase: f64| from + advance * (phase / half_waves) + ahead(phase);
        let last = if to == ruler.total() {
            ruler.subpath.end()
        } else {
            ruler.frame(to, Side::Before).point
        };
        let point_at = |phase: f64| {
            if phase == half_waves && !is_cyclic {
                return last;
            }
            let side = if phase.round() % 2.0 == 0.0 { self.amplitude } else { -self.amplitude };
            let past_axis = phase - phase.round();
            let height =
                if form == WiggleForm::Zigzag { 2.0 * past_axis } else { (PI * past_axis).sin() };
            spine.beside(length_at(phase), side * height)
        };
        let rounding = LENGTH_ACCURACY * ruler.total()
            + POINT_ROUNDING * magnitude(ruler.subpath.points)
            + f64::MIN_POSITIVE;
        let trace = Trace {
            point_at: &point_at,
            length_at: &length_at,
            landmarks: &spine.landmarks(),
            tolerance: (ACCURACY * self.amplitude.abs()).max(rounding),
        };
        path.move_to(if is_cyclic { point_at(0.0) } else { ruler.subpath.start() });
        ruler.draw(0.0, from, path);
        if form == WiggleForm::Zigzag {
            for peak in (0..=half_waves as usize).map(|index| index as f64 + 0.5) {
                let start = (peak - 1.0).max(0.0);
                let end = peak.min(half_waves);
                // Round a corner a short flank would only curl.
                if spine.is_at_corner(length_at(start), length_at(end)) {
                    path.line_to(point_at(end));
                } else {
                    trace.line_or_spline(start, end, path)?;
                }
            }
        } else {
            let phases = (0..=half_waves as usize * PIECES).map(|i| i as f64 / PIECES as f64);
            trace.spline(&phases.collect::<Vec<_>>(), is_cyclic, path)?;
        }
        ruler.draw(to, ruler.total(), path);
        Ok(())
    }
}

impl NormPath {
    /// A cycloid along the path, for a spring or a gluon line. It starts and ends on the path.
    ///
    /// It keeps within 1.5e-3 of the amplitude of the exact curve, or within 2e-8 of the subpath's
    /// length if that is more. It eases round a corner, from two amplitudes before to two after. A
    /// subpath that is no longer than its [`plain_ends`](Wiggle::plain_ends) stays as it is, and along a closed one a loop
    /// swings at most once round to each side.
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
        wiggle.apply(self, WiggleForm::Coil)
    }

    /// A sine wave along the path, for a photon line. See [`coiled`](Self::coiled).
    ///
    /// # Errors
    /// As `coiled`.
    pub fn waved(&self, wiggle: Wiggle) -> Result<Self> {
        wiggle.apply(self, WiggleForm::Wave)
    }

    /// A zigzag along the path. Its flanks bend where the path does, but short ones cut across a
    /// corner. See [`coiled`](Self::coiled).
    ///
    /// # Errors
    /// As `coiled`.
    pub fn zigzagged(&self, wiggle: Wiggle) -> Result<Self> {
        wiggle.apply(self, WiggleForm::Zigzag)
    }
}
