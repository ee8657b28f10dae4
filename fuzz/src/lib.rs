//! What the fuzz targets share.

use std::{ops::Range, sync::mpsc, thread, time::Duration};

use trammel_geometry::{Context, syntax::Token};

/// Does some work on a stack like the program's, and stops it if it runs on. Work that does not
/// stop when asked shows up as a timeout of the fuzzer.
pub fn briefly(work: impl FnOnce(&Context<'_>) + Send) {
    let (job, (done, finished)) = (trammel_geometry::Job::default(), mpsc::channel::<()>());
    thread::scope(|scope| {
        let work = || {
            work(&Context::new(&()).with_job(job.clone()));
            drop(done);
        };
        thread::Builder::new()
            .stack_size(trammel_project::STACK_SIZE)
            .spawn_scoped(scope, work)
            .unwrap();
        finished.recv_timeout(Duration::from_millis(30)).ok();
        job.cancel();
    });
}

/// The editor and renaming slice the source by these, so each must be a whole stretch of it.
pub fn assert_within(source: &str, tokens: Vec<Token>, references: Vec<Range<usize>>) {
    for bytes in tokens.into_iter().map(|token| token.bytes).chain(references) {
        assert!(source.get(bytes).is_some());
    }
}
