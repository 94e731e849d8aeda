#![no_main]

libfuzzer_sys::fuzz_target!(init: osculate_fuzz::allow_caught_panics(), |bytes: &[u8]| osculate_fuzz::checks::chain::check(bytes));
