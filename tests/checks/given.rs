//! When an operation must answer, and when it must refuse.

use osculate::{Affine, NormPath, Stroke};

use super::oracle::Scale;

/// The standing of an operation's arguments.
///
/// Ordinary ones must get an answer and invalid ones an error. Between them lie the extreme ones,
/// which may pass a limit.
#[derive(Clone, Copy)]
#[must_use]
pub struct Given {
    size: f64,
    is_ordinary: bool,
    is_valid: bool,
}

impl Given {
    /// Lengths are judged against `size`.
    pub fn size(size: f64) -> Self {
        Self { size, is_ordinary: true, is_valid: true }
    }

    pub fn path(path: &NormPath) -> Self {
        let scale = Scale::of(path);
        Self::size(scale.size).ordinary_if(scale.is_ordinary())
    }

    pub fn paths(a: &NormPath, b: &NormPath) -> Self {
        Self::path(&NormPath::concat([a, b])).ordinary_if(!a.is_empty() && !b.is_empty())
    }

    pub fn ordinary_if(self, condition: bool) -> Self {
        Self { is_ordinary: self.is_ordinary && condition, ..self }
    }

    pub fn valid_if(self, condition: bool) -> Self {
        Self { is_valid: self.is_valid && condition, ..self.ordinary_if(condition) }
    }

    /// A number without a unit, such as an angle.
    pub fn number(self, number: f64) -> Self {
        self.valid_if(number.is_finite()).ordinary_if(number.abs() <= 1e3)
    }

    pub fn length(self, length: f64) -> Self {
        self.valid_if(length >= 0.0).signed_length(length)
    }

    pub fn signed_length(self, length: f64) -> Self {
        self.valid_if(length.is_finite())
            .ordinary_if((1e-5..1e3).contains(&(length.abs() / self.size)))
    }

    pub fn tolerance(self, tolerance: f64) -> Self {
        self.valid_if(tolerance > 0.0 && tolerance.is_finite())
            .ordinary_if((2e-9..1e3).contains(&(tolerance / self.size)))
    }

    pub fn map(self, map: Affine) -> Self {
        map.as_coeffs().into_iter().fold(self, Self::number)
    }

    pub fn pen(self, pen: &Stroke) -> Self {
        let solid = self.length(pen.width).number(pen.miter_limit).valid_if(pen.miter_limit >= 0.0);
        let dashed = pen.dash_pattern.iter().copied().fold(solid, Self::length);
        dashed.ordinary_if(pen.dash_offset.abs() <= 1e3 * self.size)
    }

    pub fn is_ordinary(self) -> bool {
        self.is_ordinary
    }

    /// The answer, or `None` for a refusal that these arguments excuse.
    #[track_caller]
    pub fn answer<T>(self, result: osculate::Result<T>) -> Option<T> {
        match &result {
            Ok(_) => assert!(self.is_valid, "invalid arguments were accepted"),
            Err(error) => assert!(!self.is_ordinary, "ordinary arguments were refused: {error:?}"),
        }
        result.ok()
    }
}
