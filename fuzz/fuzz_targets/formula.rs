//! Formulas, alone and as patterns.

#![no_main]

use trammel_fuzz::{assert_within, briefly};
use trammel_tracer::Pattern;

libfuzzer_sys::fuzz_target!(|source: &str| {
    assert_within(source, trammel_formula::tokens(source), trammel_formula::references(source));
    assert_within(source, trammel_tracer::tokens(source), trammel_tracer::references(source));
    assert!(trammel_formula::evaluate(source, &()).into_iter().all(f64::is_finite));
    let mut pattern = Pattern::new(source);
    pattern.step = 0.5;
    briefly(|context| drop(trammel_tracer::evaluate(&pattern, context)));
});
