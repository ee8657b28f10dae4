//! Mesh work on a thread of its own, so that a stop never waits for a boolean to look up.

use std::{sync::mpsc, thread};

use manifold_rust::cancel::CancelToken;
use trammel_geometry::{Cancelled, Job};

use super::{Remark, kernel::Kernel};

/// Ample for the deepest nesting that the [`Kernel`] accepts. Only what is used is ever touched.
const STACK: usize = 64 << 20;

/// The result of `work` with a fresh kernel. A cancelled worker is left to wind up by itself.
pub(super) fn with_kernel<T: Send + 'static>(
    job: &Job,
    work: impl FnOnce(&mut Kernel) -> Result<T, Remark> + Send + 'static,
) -> Result<T, Remark> {
    job.check()?;
    let token = CancelToken::new();
    let (sender, receiver) = mpsc::channel();
    let (workers_job, workers_token) = (job.clone(), token.clone());
    thread::Builder::new()
        .name("solids".into())
        .stack_size(STACK)
        .spawn(move || {
            let mut kernel = Kernel::new(workers_job, workers_token);
            // Nobody is listening after a stop.
            sender.send(work(&mut kernel)).ok();
        })
        .map_err(|error| Remark::unplaced(format!("cannot start work on the solid: {error}")))?;
    job.wait_for(&receiver)
        .inspect_err(|Cancelled| token.cancel())?
        .ok_or_else(|| Remark::unplaced("the mesh library failed on this solid"))?
}
