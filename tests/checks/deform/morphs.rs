//! Morphs leave one path and arrive at the other, and quadratics stay by their cubics.

use osculate::NormPath;
use osculate::deform::Morph;
use osculate::kurbo::PathEl;
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;

#[derive(Serialize, Deserialize)]
pub struct Morphing {
    from: NormPath,
    to: NormPath,
    share: f64,
}

impl Check for Morphing {
    fn generate(input: &mut Input<'_>) -> Self {
        let from = input.path();
        let share = input.share();
        Self { to: input.partner(&from), share: input.or_hostile(share), from }
    }

    fn check(&self) {
        let &Self { ref from, ref to, share } = self;
        let morph = Morph::new(from, to);
        assert_eq!([morph.at(0.0).unwrap(), morph.at(1.0).unwrap()], [from.clone(), to.clone()]);
        let given = Given::paths(from, to).number(share);
        let Some(frame) = given.answer(morph.at(share)) else { return };
        assert_valid(&frame);
        let scale = Scale::of_both(from, to);
        // No point travels further than across both paths.
        let reach = |share: f64| scale.slack(1.5 * share.abs());
        if !frame.is_empty() {
            assert_lies_on(from, &frame, reach(share));
        }
        const NEAR: f64 = 1e-9;
        for (end, share) in [(from, NEAR), (to, 1.0 - NEAR)] {
            let Some(near) = Given::paths(from, to).answer(morph.at(share)) else { continue };
            assert_lies_on(end, &near, reach(NEAR));
            // The other subpaths are only just growing.
            let is_seen = |subpath: &NormPath| Scale::of(subpath).size > 2.0 * reach(NEAR);
            for subpath in near.subpaths().map(|subpath| subpath.to_path()).filter(is_seen) {
                assert_lies_on(&subpath, end, reach(NEAR));
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Quadratics {
    path: NormPath,
    tolerance: f64,
}

impl Check for Quadratics {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let fineness = input.pick(&[1.0, 1e-2, 1e-5]);
        Self { tolerance: input.maybe_length(fineness * Scale::of(&path).size), path }
    }

    fn check(&self) {
        let &Self { ref path, tolerance } = self;
        let given = Given::path(path).tolerance(tolerance);
        let Some(quadratics) = given.answer(path.to_quadratics(tolerance)) else { return };
        assert!(quadratics.is_finite());
        assert!(!quadratics.iter().any(|element| matches!(element, PathEl::CurveTo(..))));
        if given.is_ordinary() {
            let raised = NormPath::from_elements(quadratics).unwrap();
            let slack = Scale::of(path).slack(0.0);
            super::assert_same_ends(&raised, path, slack);
            assert_lies_on(&raised, path, tolerance + slack);
            assert_lies_on(path, &raised, tolerance + slack);
        }
    }
}
