//! The verdict of the graph alone (§2.1.1 (d)).

use trammel_geometry::{Diagnostic, Job};

use crate::{Framework, error::Result, generic::Generic, structure::Structure};

/// What the graph of a framework says, wherever its joints are.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The independent non-trivial motions. With none, the graph is rigid.
    pub motions: usize,
    /// As [`Evaluation::redundant`](crate::Evaluation::redundant). A rigid graph with none is isostatic.
    pub redundant: Vec<Vec<String>>,
    /// As [`Evaluation::clusters`](crate::Evaluation::clusters).
    pub clusters: Vec<Vec<String>>,
}

/// Decides rigidity in general position and no more, which is much quicker than [`evaluate`](crate::evaluate).
///
/// References to other sheets are not followed.
pub fn count(framework: &Framework, job: &Job) -> Result<Count, Diagnostic> {
    let mut errors = Vec::new();
    let structure = Structure::new(framework, &mut errors);
    match errors.into_iter().next() {
        Some(error) => Err(error),
        None => Ok(Count::new(&structure, &Generic::new(&structure, job)?, job)?),
    }
}

impl Count {
    pub(crate) fn new(structure: &Structure, generic: &Generic, job: &Job) -> Result<Self> {
        let names = |circuit: &Vec<usize>| job.check().map(|()| structure.row_names(circuit));
        Ok(Self {
            motions: generic.looseness(structure),
            redundant: generic.circuits.iter().map(names).collect::<Result<_, _>>()?,
            clusters: generic.clusters.iter().map(|cluster| structure.names(cluster)).collect(),
        })
    }
}
