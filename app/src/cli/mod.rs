//! The command line.

mod arguments;
mod locate;
mod progress;
mod repl;
mod run;
mod summary;

use std::{
    path::PathBuf,
    process::ExitCode,
    sync::{Arc, Mutex, PoisonError},
    thread,
};

use clap::{Parser, Subcommand};
use trammel_geometry::Job;

/// A geometry workbench: sketch, calculate, trace, model and construct, in one project.
#[derive(Parser)]
#[command(name = "trammel", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// A project or a sheet to open in the workbench
    file: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Evaluate a project or a sheet, and export it, without a window
    Run(arguments::Arguments),
    /// Talk to one of the languages line by line
    Repl { language: repl::Language },
}

/// How the program ends.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    /// A sheet failed or timed out, or a file could not be written.
    Failed = 1,
    /// The file or the arguments could not be read.
    Unreadable = 2,
}

/// Does what the command line says.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let exit = match arguments.command {
        Some(Command::Run(arguments)) => on_a_deep_stack(move || run::run(&arguments)),
        Some(Command::Repl { language }) => on_a_deep_stack(move || repl::run(language)),
        None => crate::shell::launch(arguments.file)
            .map_or_else(|reason| complain(reason, Exit::Failed), |()| Exit::Success),
    };
    ExitCode::from(exit as u8)
}

fn complain(reason: impl std::fmt::Display, exit: Exit) -> Exit {
    eprintln!("trammel: {reason}");
    exit
}

/// The main thread's stack is the system's choice, and too small on some.
fn on_a_deep_stack(work: impl FnOnce() -> Exit + Send + 'static) -> Exit {
    match thread::Builder::new().stack_size(trammel_project::STACK_SIZE).spawn(work) {
        Ok(thread) => thread.join().unwrap_or(Exit::Failed),
        Err(error) => complain(format!("cannot start a thread: {error}"), Exit::Failed),
    }
}

/// The job that Ctrl-C stops. With none under way, or at the second press, it ends the program.
struct Interruptible(Arc<Mutex<Option<Job>>>);

impl Interruptible {
    fn new() -> Self {
        /// What a shell reports for a program that Ctrl-C has ended.
        const INTERRUPTED: i32 = 130;
        let current = Arc::<Mutex<Option<Job>>>::default();
        let shared = current.clone();
        let interrupt = move || match shared.lock().unwrap_or_else(PoisonError::into_inner).take() {
            Some(job) => job.cancel(),
            None => std::process::exit(INTERRUPTED),
        };
        // Without the handler Ctrl-C still ends the program, which loses nothing either.
        ctrlc::set_handler(interrupt).ok();
        Self(current)
    }

    fn during<R>(&self, work: impl FnOnce(&Job) -> R) -> R {
        let (job, current) =
            (Job::default(), || self.0.lock().unwrap_or_else(PoisonError::into_inner));
        *current() = Some(job.clone());
        let result = work(&job);
        *current() = None;
        result
    }
}
