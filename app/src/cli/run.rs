//! `trammel run`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    sync::Arc,
    thread,
    time::Duration,
};

use serde_json::json;
use trammel_geometry::{Diagnostic, Job, LookupError, write_atomically};
use trammel_project::{
    Body, Evaluation, ExportOptions, Format, Kind, LoadError, Project, ReportOptions, Sandbox,
    Sheet, SheetId, Target,
};

use super::{Exit, Interruptible, complain, locate::Locator, summary};

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 if all is well, 1 if a sheet failed or timed out, 2 if the file or the arguments cannot be read."
)]
pub struct Arguments {
    /// A project (.ron), or one sheet (.bas, .geo, .scm, .pattern, .slvs, .dxf)
    file: PathBuf,
    /// Evaluate and export only this sheet, with what it needs
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Change a parameter, as an edit in the window would
    #[arg(long, value_name = "NAME=FORMULA", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Export to a file whose ending picks the format: .svg .png .dxf .scad .stl .hpgl, or .ron for the solved project
    #[arg(short, long = "output", value_name = "OUT", value_parser = output)]
    outputs: Vec<(PathBuf, Format)>,
    /// Print the results as one JSON object
    #[arg(long)]
    json: bool,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Merge each painter's solid, and report its volume and bounds
    #[arg(long)]
    measure: bool,
    /// Report the pure condition of each sketch and framework
    #[arg(long)]
    pure_condition: bool,
    /// Export a sketch's outline alone
    #[arg(long)]
    no_dimensions: bool,
    /// Answer a script's next INPUT statement
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Vec<String>,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, formula) = text.split_once('=').ok_or("write it as NAME=FORMULA")?;
    Ok((name.trim().to_owned(), formula.trim().to_owned()))
}

fn output(text: &str) -> Result<(PathBuf, Format), String> {
    let endings: Vec<&str> = Format::ALL.iter().map(|format| format.ending()).collect();
    let format = Format::of(Path::new(text))
        .ok_or_else(|| format!("its name should end in .{}", endings.join(", .")))?;
    Ok((text.into(), format))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("it should be a positive number of seconds")
}

pub(super) fn run(arguments: &Arguments) -> Exit {
    Interruptible::new().during(|job| {
        if let Some(timeout) = arguments.timeout {
            let job = job.clone();
            thread::spawn(move || {
                thread::sleep(timeout);
                complain(format!("timed out after {} s", timeout.as_secs_f64()), Exit::Failed);
                job.cancel();
            });
        }
        run_as(job, arguments)
    })
}

fn run_as(job: &Job, arguments: &Arguments) -> Exit {
    let opened = match Project::open(&arguments.file, job) {
        Ok(opened) => opened,
        Err(error) => {
            match error {
                LoadError::Invalid { text, place: Some((line, column)) } => {
                    eprintln!("{}:{line}:{column}: error: {text}", arguments.file.display())
                }
                other => eprintln!("{}: error: {other}", arguments.file.display()),
            }
            return if job.is_cancelled() { Exit::Failed } else { Exit::Unreadable };
        }
    };
    let locator = Locator::new(&arguments.file, opened.is_project);
    opened.warnings.iter().for_each(|warning| eprintln!("{}", locator.in_file(warning)));
    let only = match check(arguments, &opened.project) {
        Ok(only) => only,
        Err(reason) => return complain(reason, Exit::Unreadable),
    };
    let mut batch = Batch {
        arguments,
        locator,
        job: job.clone(),
        only,
        project: opened.project,
        evaluation: Evaluation::default(),
    };
    batch.evaluate();
    let reported = batch
        .report()
        .unwrap_or_else(|error| complain(format!("cannot print: {error}"), Exit::Failed));
    arguments
        .outputs
        .iter()
        .map(|(path, format)| batch.export(path, *format))
        .fold(reported, Exit::max)
}

/// Finds what is wrong with the arguments before any work is done. Returns the sheet that is named.
fn check(arguments: &Arguments, project: &Project) -> Result<Option<SheetId>, String> {
    if let Some((name, _)) =
        arguments.set.iter().find(|(name, _)| !project.parameters.contains_key(name))
    {
        return Err(format!(
            "--set needs a parameter: {}",
            LookupError::unknown(name, project.parameters.keys().map(String::as_str))
        ));
    }
    let unknown = |name: &str| {
        format!(
            "--sheet needs a sheet: {}",
            LookupError::unknown(name, project.sheets.iter().map(|sheet| sheet.name.as_str()))
        )
    };
    let only = arguments
        .sheet
        .as_deref()
        .map(|name| project.sheet_named(name).map(|sheet| sheet.id).ok_or_else(|| unknown(name)))
        .transpose()?;
    match arguments.outputs.iter().find(|(_, format)| {
        *format != Format::Ron && exported_sheet(project, only, *format).is_none()
    }) {
        Some((path, format)) => Err(format!(
            "cannot write {}: there is no sheet that .{} suits",
            path.display(),
            format.ending()
        )),
        None => Ok(only),
    }
}

/// The sheet that is named, or else the last that the format suits.
fn exported_sheet(project: &Project, only: Option<SheetId>, format: Format) -> Option<&Sheet> {
    project
        .sheets
        .iter()
        .rfind(|sheet| format.suits(sheet.kind()) && only.is_none_or(|only| only == sheet.id))
}

struct Batch<'a> {
    arguments: &'a Arguments,
    locator: Locator<'a>,
    job: Job,
    only: Option<SheetId>,
    project: Project,
    evaluation: Evaluation,
}

impl Batch<'_> {
    fn evaluate(&mut self) {
        let targets =
            self.only.map_or_else(|| Target::all(&self.project), |id| vec![Target::Sheet(id)]);
        let folder = std::path::absolute(&self.arguments.file)
            .ok()
            .and_then(|file| file.parent().map(PathBuf::from));
        for sheet in self.project.sheets.iter_mut().filter(|_| !self.arguments.input.is_empty()) {
            if let Body::Script(script) = Arc::make_mut(&mut sheet.body) {
                script.answers.clone_from(&self.arguments.input);
            }
        }
        if !self.arguments.set.is_empty() {
            // In the window an edit starts from solved sketches, which decides their sides and branches.
            let sketches: Vec<Target> = self
                .project
                .sheets
                .iter()
                .filter(|sheet| sheet.kind() == Kind::Sketch)
                .map(|sheet| Target::Sheet(sheet.id))
                .collect();
            let mut saved = Evaluation::default();
            saved.update(
                &self.project,
                &sketches,
                &self.job,
                &Sandbox { folder: folder.clone(), writers: Vec::new() },
            );
            self.project.settle(&saved);
        }
        for (name, formula) in &self.arguments.set {
            self.project.parameters[name].formula.clone_from(formula);
        }
        let sandbox =
            Sandbox { folder, writers: self.project.sheets.iter().map(|sheet| sheet.id).collect() };
        self.evaluation.update(&self.project, &targets, &self.job, &sandbox);
        self.project.settle(&self.evaluation);
    }

    fn report(&self) -> io::Result<Exit> {
        let mut options = ReportOptions::default();
        (options.measure, options.pure_condition) =
            (self.arguments.measure, self.arguments.pure_condition);
        let (mut failed, mut out) = (false, io::BufWriter::new(io::stdout().lock()));

        let mut parameters = serde_json::Map::new();
        for (name, result) in self
            .project
            .parameters
            .keys()
            .filter_map(|name| Some((name, self.evaluation.parameter(name)?)))
        {
            parameters.insert(name.clone(), json!(result.value.as_ref().ok()));
            result
                .value
                .as_ref()
                .err()
                .into_iter()
                .for_each(|error| eprintln!("{}", self.locator.in_parameter(name, error)));
            failed |= result.value.is_err();
        }
        let mut sheets: Vec<_> = self
            .project
            .sheets
            .iter()
            .filter_map(|sheet| Some((sheet, self.evaluation.sheet(sheet.id)?)))
            .collect();
        sheets.sort_by_key(|(sheet, _)| Some(sheet.id) == self.only);
        let mut reports = Vec::new();
        for (sheet, result) in sheets {
            let report = trammel_project::report(&sheet.name, result, options, &self.job);
            if !self.arguments.json {
                out.write_all(summary::of(&sheet.name, result, &report.json).as_bytes())?;
                out.flush()?;
            }
            // Findings are in the JSON, so only errors need saying twice.
            let said = report
                .diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.is_error() || !self.arguments.json);
            said.for_each(|diagnostic| eprintln!("{}", self.locator.in_sheet(sheet, diagnostic)));
            failed |= report.diagnostics.iter().any(Diagnostic::is_error);
            reports.push(report.json);
        }
        if self.arguments.json {
            let whole = [
                ("sheets".to_owned(), reports.into()),
                ("parameters".to_owned(), parameters.into()),
            ];
            serde_json::to_writer(&mut out, &serde_json::Map::from_iter(whole))?;
            writeln!(out)?;
        }
        out.flush()?;
        Ok(if failed { Exit::Failed } else { Exit::Success })
    }

    fn export(&self, path: &Path, format: Format) -> Exit {
        let mut options = ExportOptions::default();
        options.without_dimensions = self.arguments.no_dimensions;
        let sheet = exported_sheet(&self.project, self.only, format);
        let bytes = match sheet.and_then(|sheet| Some((sheet, self.evaluation.sheet(sheet.id)?))) {
            None => Ok(self.project.to_ron().into_bytes()),
            Some((sheet, result)) => {
                result.export(format, &options, &self.job).map_err(|error| error.text).map(
                    |exported| {
                        exported.warnings.iter().for_each(|warning| {
                            eprintln!("{}", self.locator.in_sheet(sheet, warning))
                        });
                        exported.bytes
                    },
                )
            }
        };
        match bytes
            .and_then(|bytes| write_atomically(path, &bytes).map_err(|error| error.to_string()))
        {
            Ok(()) => Exit::Success,
            Err(reason) => {
                complain(format!("{} was not written: {reason}", path.display()), Exit::Failed)
            }
        }
    }
}
