//! The fuzz targets' checks, on seeded random cases and on the cases that once failed them.

mod checks;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use checks::case::{Check, Generated, notation};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn read<C: Check>(regressions: &str) -> BTreeMap<String, C> {
    notation().from_str(regressions).unwrap_or_else(|error| panic!("{error}"))
}

fn check_regressions<C: Check>(regressions: &str) {
    let mut cases = read::<C>(regressions);
    cases.retain(|_, case| catch_unwind(AssertUnwindSafe(|| case.check())).is_err());
    assert!(cases.is_empty(), "these failed: {:?}", cases.keys());
}

fn check_random_cases<C: Check>() {
    // PROPTEST_CASES asks for more than the default of 256.
    let config = Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let cases = prop::collection::vec(any::<u8>(), 512)
        .prop_map(|bytes| Generated::<C>::from_bytes(&bytes));
    let outcome = TestRunner::new(config).run(&cases, |case| {
        // What is checked is what a failure prints, so every finding can be kept.
        read::<C>(&format!("{{{case:?}}}")).values().for_each(C::check);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

macro_rules! properties {
    ($($name:ident),*) => {$(
        mod $name {
            use crate::checks::$name::Case;

            #[test]
            fn regressions() {
                let cases = include_str!(concat!("regressions/", stringify!($name), ".ron"));
                crate::check_regressions::<Case>(cases);
            }

            #[test]
            fn random_cases() {
                crate::check_random_cases::<Case>();
            }
        }
    )*};
}

properties!(
    bezier, boolean, boxes, chain, curvature, deform, diagram, figure, interior, intersect,
    measure, offset, path_data, query, spline, stroke, svg_file, text
);
