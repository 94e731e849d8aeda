#![no_main]

use osculate_fuzz::checks::case::{Check, Generated};
use osculate_fuzz::checks::interior::Case;

libfuzzer_sys::fuzz_target!(|case: Generated<Case>| case.0.check());
