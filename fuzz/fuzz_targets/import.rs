//! SolveSpace and DXF files, and the sketches that they give.

#![no_main]

use trammel_exchange::{import_dxf, import_slvs};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    trammel_fuzz::briefly(|context| {
        for import in [import_slvs(bytes, &context.job), import_dxf(bytes, &context.job)]
            .into_iter()
            .flatten()
        {
            trammel_sketch::evaluate(&import.sketch, context);
        }
    });
});
