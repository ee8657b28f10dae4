use std::cell::Cell;

use trammel_geometry::Job;

/// Why work was broken off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error("stopped before it finished")]
    Cancelled,
    #[error("the solver gave up, having done as much work as it is allowed")]
    Exhausted,
    #[error("too many constraints meet at the same points to be solved together")]
    TooDense,
}

/// An allowance of work, in multiplications. Unlike a clock, it gives the same result on every run.
pub struct Effort {
    job: Job,
    left: Cell<u64>,
}

impl Effort {
    pub fn new(job: &Job, allowance: u64) -> Self {
        Self { job: job.clone(), left: Cell::new(allowance) }
    }

    /// An allowance that nobody can cancel.
    pub fn of(allowance: u64) -> Self {
        Self::new(&Job::default(), allowance)
    }

    pub fn job(&self) -> &Job {
        &self.job
    }

    pub fn left(&self) -> u64 {
        self.left.get()
    }

    pub fn spend(&self, work: usize) -> Result<(), Halt> {
        self.job.check().map_err(|_| Halt::Cancelled)?;
        self.left.set(self.left.get().saturating_sub(work as u64));
        if self.left.get() == 0 { Err(Halt::Exhausted) } else { Ok(()) }
    }
}
