//! Gauss–Legendre rules on [−1, 1].

use kurbo::common::{
    GAUSS_LEGENDRE_COEFFS_8_HALF, GAUSS_LEGENDRE_COEFFS_16_HALF, GAUSS_LEGENDRE_COEFFS_24_HALF,
};

const FOUR: &[(f64, f64)] = &[
    (0.652_145_154_862_546_1, 0.339_981_043_584_856_3),
    (0.347_854_845_137_453_8, 0.861_136_311_594_052_6),
];

const SIX: &[(f64, f64)] = &[
    (0.467_913_934_572_691, 0.238_619_186_083_196_9),
    (0.360_761_573_048_138_6, 0.661_209_386_466_264_5),
    (0.171_324_492_379_170_4, 0.932_469_514_203_152),
];

const TWELVE: &[(f64, f64)] = &[
    (0.249_147_045_813_402_8, 0.125_233_408_511_468_9),
    (0.233_492_536_538_354_8, 0.367_831_498_998_180_2),
    (0.203_167_426_723_065_9, 0.587_317_954_286_617_5),
    (0.160_078_328_543_346_2, 0.769_902_674_194_304_7),
    (0.106_939_325_995_318_4, 0.904_117_256_370_474_9),
    (0.047_175_336_386_511_8, 0.981_560_634_246_719_2),
];

/// Rules of 6, 8, 12, 16 and 24 nodes, as the weight and the place of each positive node.
pub(super) const LADDER: [&[(f64, f64)]; 5] = [
    SIX,
    GAUSS_LEGENDRE_COEFFS_8_HALF,
    TWELVE,
    GAUSS_LEGENDRE_COEFFS_16_HALF,
    GAUSS_LEGENDRE_COEFFS_24_HALF,
];

/// Four nodes of a rule, to fill a vector.
#[derive(Clone, Copy)]
pub(super) struct Nodes {
    pub places: [f64; 4],
    pub weights: [f64; 4],
}

const fn in_fours<const N: usize>(half: &[(f64, f64)]) -> [Nodes; N] {
    let mut groups = [Nodes { places: [0.0; 4], weights: [0.0; 4] }; N];
    let mut i = 0;
    while i < N {
        let inner = half[2 * i];
        let outer = half[2 * i + 1];
        groups[i] = Nodes {
            places: [-inner.1, inner.1, -outer.1, outer.1],
            weights: [inner.0, inner.0, outer.0, outer.0],
        };
        i += 1;
    }
    groups
}

pub(super) const FOUR_NODES: [Nodes; 1] = in_fours(FOUR);
pub(super) const EIGHT_NODES: [Nodes; 2] = in_fours(GAUSS_LEGENDRE_COEFFS_8_HALF);
pub(super) const SIXTEEN_NODES: [Nodes; 4] = in_fours(GAUSS_LEGENDRE_COEFFS_16_HALF);
pub(super) const TWENTY_FOUR_NODES: [Nodes; 6] = in_fours(GAUSS_LEGENDRE_COEFFS_24_HALF);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_of_n_nodes_is_exact_below_degree_2n() {
        for half in LADDER.into_iter().chain([FOUR]) {
            for degree in (0..4 * half.len() as i32).step_by(2) {
                let sum: f64 = half.iter().map(|(weight, place)| weight * place.powi(degree)).sum();
                assert!((sum - 1.0 / f64::from(degree + 1)).abs() < 1e-15, "{degree}");
            }
        }
    }
}
