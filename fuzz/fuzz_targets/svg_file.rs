#![no_main]

use osculate_fuzz::checks::case::{Check, Generated};
use osculate_fuzz::checks::svg_file::Case;

libfuzzer_sys::fuzz_target!(|case: Generated<Case>| case.0.check());
