//! The solver against the equations, and against the cubic that its ends came from.

use osculate::bezier::Continuity;
use osculate::curvature::{End, Solution, fairest, solve, solve_signed};
use osculate::{ErrorKind, NormPath, Segment, Side, spline};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::{EndForm, segment_form};
use super::oracle::*;

cases!(Solve: 1, Recover: 1);

#[derive(Serialize, Deserialize)]
pub struct Solve {
    #[serde(with = "EndForm")]
    start: End,
    #[serde(with = "EndForm")]
    end: End,
}

impl Check for Solve {
    fn generate(input: &mut Input<'_>) -> Self {
        let start = input.any();
        let end: End = input.any();
        Self { start, end: End { curvature: input.or_hostile(end.curvature), ..end } }
    }

    fn check(&self) {
        let &Self { start, end } = self;
        let given = Given::size(1.0).valid_if(end.curvature.is_finite());
        let Some(found) = given.answer(solve(start, end)) else { return };
        let signed = solve_signed(start, end).unwrap();
        signed.iter().for_each(|solution| assert_solves(start, end, solution));
        assert!(found.iter().all(|solution| solution.alpha > 0.0
            && solution.beta > 0.0
            && signed.contains(solution)));

        let mirrored = |end: End| {
            End::new((end.point.x, -end.point.y), (end.tangent.x, -end.tangent.y), -end.curvature)
        };
        match fairest(start, end) {
            Ok(best) => {
                assert_solves(start, end, &best);
                let (back, mirror) = (
                    fairest(end.reversed(), start.reversed()).unwrap(),
                    fairest(mirrored(start), mirrored(end)).unwrap(),
                );
                for [alpha, beta] in [[back.beta, back.alpha], [mirror.alpha, mirror.beta]] {
                    assert_close(alpha, best.alpha, 1e-9 * (best.alpha + best.beta));
                    assert_close(beta, best.beta, 1e-9 * (best.alpha + best.beta));
                }
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::NoSolution);
                let is_ordinary = |solution: &Solution| solution.alpha.max(solution.beta) < 1e90;
                assert!(!found.iter().any(is_ordinary), "{error}");
            }
        }
        bridges(start, end);
    }
}

fn assert_solves(start: End, end: End, &Solution { alpha, beta, .. }: &Solution) {
    let (u, v, chord) =
        (normalized(start.tangent), normalized(end.tangent), end.point - start.point);
    let rows = [
        [1.5 * (start.curvature * alpha) * alpha.abs(), beta * u.cross(v), -u.cross(chord)],
        [1.5 * (end.curvature * beta) * beta.abs(), alpha * u.cross(v), v.cross(chord)],
    ];
    for row in rows.into_iter().filter(|_| alpha.abs().min(beta.abs()) > 1e-290) {
        let size = gap(start.point, end.point) + alpha.abs() + beta.abs() + row[0].abs();
        assert_close(row.iter().sum(), 0.0, 1e-13 * size + 1e-300);
    }
}

fn bridges(start: End, end: End) {
    let (chord, found) = (gap(start.point, end.point), spline::bridge(start, end));
    let bends = [start, end].map(|end| end.curvature.abs() * chord);
    let is_ordinary = Scale::of(&NormPath::line(start.point, end.point).unwrap()).is_ordinary();
    if !is_ordinary || bends.iter().any(|&bend| bend > 1e4) {
        return found.iter().for_each(assert_valid);
    }
    let bridge = found.unwrap();
    assert_joints(&bridge, Continuity::G2);
    assert!(bridge.segment_count() <= 8);
    for (wanted, param) in [(start, osculate::Param::START), (end, bridge.end_param().unwrap())] {
        let frame = bridge.frame_on_side(param, Side::After).unwrap();
        assert_eq!(frame.point(), wanted.point);
        assert_same_point(frame.tangent().to_point(), normalized(wanted.tangent).to_point(), 1e-6);
        assert_close(
            frame.curvature(),
            wanted.curvature,
            1e-3 * (1.0 / chord + wanted.curvature.abs()),
        );
    }
    assert!(bridge.segments().all(|cubic| cubic.cusps().is_empty()));
}

#[derive(Serialize, Deserialize)]
pub struct Recover {
    #[serde(with = "segment_form")]
    segment: Segment,
}

impl Check for Recover {
    fn generate(input: &mut Input<'_>) -> Self {
        Self { segment: input.any() }
    }

    fn check(&self) {
        let segment = self.segment;
        let (Some([start, end]), cubic) = (segment.ends(), segment.to_cubic()) else { return };
        let (alpha, beta) = (gap(cubic.p0, cubic.p1), gap(cubic.p2, cubic.p3));
        if !is_even(&segment.into())
            || alpha == 0.0
            || beta == 0.0
            || (f64::MIN_POSITIVE * f64::EPSILON..1e-12 * alpha).contains(&gap(cubic.p0, cubic.p3))
        {
            return;
        }
        // Only a root at which the Jacobian is clearly regular stays put under rounding.
        let (bends, cross) = (
            9.0 * start.curvature * end.curvature * alpha * beta,
            start.tangent.cross(end.tangent),
        );
        let spread = (1.0 + (start.curvature * alpha).abs() + (end.curvature * beta).abs())
            * (alpha / beta + beta / alpha);
        if (bends - cross * cross).abs() > 1e-4 * spread
            && alpha.min(beta) > 1e-3 * segment.arclen()
        {
            let is_ours = |found: &&Solution| {
                (found.alpha - alpha).abs() + (found.beta - beta).abs() < 1e-5 * alpha.min(beta)
            };
            assert_eq!(solve(start, end).unwrap().iter().filter(is_ours).count(), 1);
        }
    }
}
