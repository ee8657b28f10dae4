//! The paper's Table 1, measured.

use trammel_geometry::{Diagnostic, Job, Rect};

use crate::{Matrix, Method, Options, Tally};

impl Matrix {
    /// What each method costs on the columns that `options` do not hide.
    ///
    /// A method that loses the curve is put back on it, so all of them cover the same curves.
    /// [`Tally::losses`] is then the table's reliability, [`Tally::sign_tests`] its speed and
    /// [`Tally::mean_error`] its approximation.
    pub fn compare(
        &self,
        view: Rect,
        step: f64,
        options: &Options,
        job: &Job,
    ) -> Result<Vec<(Method, Tally)>, Diagnostic> {
        let aided = Self { unaided: false, ..self.clone() };
        let measure = |method| {
            let options = Options { method, hidden: options.hidden.clone(), ..Options::default() };
            Ok((method, aided.trace(view, step, &options, job)?.tally()))
        };
        Method::ALL.into_iter().map(measure).collect()
    }
}
