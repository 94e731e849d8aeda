//! The fuzz targets' checks, on seeded random bytes and on the inputs that once failed them.

mod checks;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn run(name: &str, check: fn(&[u8])) {
    let findings =
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/findings").join(name);
    for entry in findings.read_dir().into_iter().flatten() {
        let file = entry.unwrap().path();
        println!("{}", file.display());
        check(&std::fs::read(file).unwrap());
    }
    // PROPTEST_CASES asks for more than the default of 256.
    let config = Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&prop::collection::vec(any::<u8>(), 512), |bytes| {
        check(&bytes);
        Ok(())
    });
    outcome.unwrap();
}

macro_rules! properties {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            run(stringify!($name), checks::$name::check);
        }
    )*};
}

properties!(
    bezier, boolean, boxes, chain, curvature, deform, diagram, figure, intersect, measure,
    path_data, query, spline
);
