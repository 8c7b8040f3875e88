#![no_main]

#[allow(dead_code, reason = "each target uses a part")]
#[path = "../../test/rust/library/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|data: &[u8]| invariants::run_decode(data));
