#![no_main]

use osculate_fuzz::checks::boolean::Case;
use osculate_fuzz::checks::case::{Check, Generated};

libfuzzer_sys::fuzz_target!(|case: Generated<Case>| case.0.check());
