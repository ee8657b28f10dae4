//! The paper's Table 1, measured.

use trammel_geometry::{Diagnostic, Job, Rect};

use crate::{Matrix, Method, Options, Tally, figure::Steering, window::Window};

impl Matrix {
    /// What each method costs on the columns that `options` do not hide.
    ///
    /// A method that loses the curve is put back on it, so all of them cover the same curves.
    /// [`Tally::losses`] is then the table's reliability, [`Tally::sign_tests`] its speed and
    /// [`Tally::mean_error`] its approximation. As in the paper, it is no loss to skip a neck or to
    /// cut a tip short, if the method goes on the right way afterwards.
    pub fn compare(
        &self,
        view: Rect,
        step: f64,
        options: &Options,
        job: &Job,
    ) -> Result<Vec<(Method, Tally)>, Diagnostic> {
        let window = Window::new(view, step)?;
        let measure = |method| {
            let options = Options { method, hidden: options.hidden.clone(), ..Options::default() };
            Ok((method, self.trace_window(window, Steering::OnTrial, &options, job)?.tally()))
        };
        Method::ALL.into_iter().map(measure).collect()
    }
}
