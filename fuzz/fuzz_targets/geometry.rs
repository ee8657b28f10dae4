//! GEOMETRY programs.

#![no_main]

use trammel_script::{references, run, tokens};

libfuzzer_sys::fuzz_target!(|source: &str| {
    trammel_fuzz::assert_within(source, tokens(source), references(source));
    trammel_fuzz::briefly(|context| drop(run(source, context)));
});
