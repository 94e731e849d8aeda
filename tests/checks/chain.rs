//! One operation after another: each result is a valid path whose answers agree with each other.

use osculate::Position::Fraction;
use osculate::deform::Wiggle;
use osculate::{Affine, FillRule, NormPath, Stroke, Subpath, spline};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::FillRuleForm;
use super::oracle::*;

cases!(Chain: 1);

/// More segments make a run slow, and show nothing new.
const MOST_SEGMENTS: usize = 60;

#[derive(Serialize, Deserialize)]
enum Step {
    Transform(Affine),
    ReverseAndJoin(NormPath),
    Close,
    /// Between shares of the length.
    Part {
        from: f64,
        to: f64,
    },
    Smooth {
        radius: f64,
    },
    Round {
        radius: f64,
    },
    Parallel {
        away: f64,
    },
    Inflate {
        away: f64,
    },
    Xor(NormPath),
    Outline {
        style: Stroke,
        tolerance: f64,
    },
    Simplify {
        tolerance: f64,
    },
    Wave {
        amplitude: f64,
        half_waves: usize,
    },
    Outside {
        region: NormPath,
        #[serde(with = "FillRuleForm")]
        rule: FillRule,
    },
    Blend(NormPath),
    Hull {
        tolerance: f64,
    },
    Interpolate,
}

impl Step {
    fn generate(input: &mut Input<'_>, path: &NormPath) -> Self {
        let size = Scale::of(path).size;
        let length = input.length(size);
        match input.below(16) {
            0 => Self::Transform(input.affine()),
            1 => Self::ReverseAndJoin(input.partner(path)),
            2 => Self::Close,
            3 => Self::Part { from: input.share(), to: input.share() },
            4 => Self::Smooth { radius: length },
            5 => Self::Round { radius: length },
            6 => Self::Parallel { away: length * input.pick(&[1.0, -1.0]) },
            7 => Self::Inflate { away: 0.2 * length * input.pick(&[1.0, -1.0]) },
            8 => Self::Xor(input.partner(path)),
            9 => Self::Outline { style: input.stroke(0.2 * size), tolerance: 0.01 * size },
            10 => Self::Simplify { tolerance: 0.1 * length },
            11 => Self::Wave { amplitude: length, half_waves: input.below(4) },
            12 => Self::Outside { region: input.partner(path), rule: input.rule() },
            13 => Self::Blend(input.any()),
            14 => Self::Hull { tolerance: 0.02 * size },
            _ => Self::Interpolate,
        }
    }

    /// The next path, unless the step is refused with reason.
    fn apply(&self, path: &NormPath) -> Option<NormPath> {
        let given = Given::path(path).ordinary_if(is_even(path));
        let with = |other: &NormPath| {
            Given::paths(path, other).ordinary_if(is_even(&NormPath::concat([path, other])))
        };
        match *self {
            Self::Transform(map) => given.map(map).answer(path.transformed(map)),
            Self::ReverseAndJoin(ref other) => Some(path.reversed().joined(other)),
            Self::Close => Some(path.closed()),
            Self::Part { from, to } => {
                let part = path.measure().part(Fraction(from), Fraction(to));
                given.ordinary_if(from < to).answer(part)
            }
            Self::Smooth { radius } => given.length(radius).answer(path.smoothed(radius)),
            Self::Round { radius } => given.length(radius).answer(path.rounded(radius)),
            Self::Parallel { away } => {
                given.signed_length(away).answer(path.parallel(away, 0.01 * away.abs()))
            }
            Self::Inflate { away } => {
                given.signed_length(away).answer(path.inflated(away, 0.01 * away.abs()))
            }
            Self::Xor(ref other) => with(other).answer(path.xor(other)),
            Self::Outline { ref style, tolerance } => {
                given.pen(style).tolerance(tolerance).answer(path.stroke_outline(style, tolerance))
            }
            Self::Simplify { tolerance } => {
                given.tolerance(tolerance).answer(path.simplified(tolerance))
            }
            Self::Wave { amplitude, half_waves } => given
                .length(amplitude)
                .answer(path.waved(Wiggle::with_half_waves(amplitude, half_waves))),
            Self::Outside { ref region, rule } => with(region).answer(path.outside(region, rule)),
            Self::Blend(ref other) => {
                let is_free = |end: Option<Subpath<'_>>| {
                    end.is_some_and(|end| !end.is_closed() && !end.is_point())
                };
                let has_ends = is_free(path.subpaths().next_back()) && is_free(other.subpath(0));
                with(other).valid_if(has_ends).answer(spline::blend(path, other))
            }
            Self::Hull { tolerance } => {
                given.tolerance(tolerance).answer(path.convex_hull(tolerance))
            }
            Self::Interpolate => given.answer(path.interpolated()),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Chain {
    path: NormPath,
    steps: Vec<Step>,
}

impl Check for Chain {
    fn generate(input: &mut Input<'_>) -> Self {
        let path: NormPath = input.any();
        Self { steps: (0..=input.below(5)).map(|_| Step::generate(input, &path)).collect(), path }
    }

    fn check(&self) {
        let mut path = self.path.clone();
        for step in &self.steps {
            path = step
                .apply(&path)
                .filter(|next| next.segment_count() <= MOST_SEGMENTS)
                .unwrap_or(path);
            let scale = Scale::of(&path);
            assert_valid(&path);
            assert_same_box(path.bbox(), bounds(samples(&path, 32)), scale.slack(4e-3));
            assert_close(path.reversed().arclen(), path.arclen(), 2e-9 * path.arclen() + 1e-300);
            for hit in path.self_intersections().unwrap().points {
                assert_same_point(
                    path.point_at(hit.other_param).unwrap(),
                    hit.point,
                    scale.slack(2e-11),
                );
            }
        }
    }
}
