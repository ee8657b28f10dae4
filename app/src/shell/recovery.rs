//! A copy of unsaved work that outlives a crash.
//!
//! Each window keeps `<name>.ron`, and holds a lock on `<name>.origin`, which has the path of the
//! project's own file. The system lets go of a lock when its process dies, however it dies, so a
//! copy whose lock can be taken is an orphan.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
    time::SystemTime,
};

use eframe::egui::Context;
use trammel_geometry::{Diagnostic, write_atomically};
use trammel_project::{History, LoadError, Project, Revision};

use crate::background::Task;

/// The least time between two copies, in seconds.
const INTERVAL: f64 = 1.0;

/// A copy of a project with the lock that says whose it is.
pub struct Backup {
    copy: PathBuf,
    original: Option<PathBuf>,
    lock: File,
}

impl Backup {
    fn create(folder: &Path, original: Option<&Path>) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let copy = folder.join(format!("{now}-{}.ron", std::process::id()));
        let mut lock = File::create_new(copy.with_extension("origin"))?;
        lock.lock()?;
        lock.write_all(original.and_then(Path::to_str).unwrap_or_default().as_bytes())?;
        Ok(Self { copy, original: original.map(PathBuf::from), lock })
    }

    fn adopt(copy: PathBuf) -> Option<Self> {
        let mut lock = File::open(copy.with_extension("origin")).ok()?;
        lock.try_lock().ok()?;
        let mut original = String::new();
        lock.read_to_string(&mut original).ok()?;
        Some(Self { copy, original: (!original.is_empty()).then(|| original.into()), lock })
    }

    /// The file that the project came from.
    pub fn original(&self) -> Option<&Path> {
        self.original.as_deref()
    }

    /// The bytes of that file, unless it has been written to since the unsaved work began.
    pub fn original_bytes(&self) -> Option<Vec<u8>> {
        let written =
            |path: &Path| fs::metadata(path).and_then(|metadata| metadata.modified()).ok();
        let original = self
            .original()
            .filter(|original| written(original) <= written(&self.copy.with_extension("origin")))?;
        fs::read(original).ok()
    }

    pub fn read(&self) -> Result<Project, LoadError> {
        Project::from_ron(&trammel_geometry::read_text(&self.copy)?)
    }

    pub fn discard(self) {
        // A copy that cannot be removed is offered once more, which loses nothing.
        fs::remove_file(&self.copy).ok();
        drop(self.lock);
        fs::remove_file(self.copy.with_extension("origin")).ok();
    }
}

pub struct Recovery {
    folder: Option<PathBuf>,
    own: Option<Backup>,
    copied: Option<Revision>,
    copied_at: f64,
    writing: Option<Task<()>>,
}

impl Recovery {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, own: None, copied: None, copied_at: f64::NEG_INFINITY, writing: None }
    }

    /// The newest copy that no running window owns.
    pub fn find_orphan(&self) -> Option<Backup> {
        let files = fs::read_dir(self.folder.as_ref()?).ok()?.flatten().map(|entry| entry.path());
        let mut copies: Vec<PathBuf> =
            files.filter(|path| path.extension().is_some_and(|ending| ending == "ron")).collect();
        copies.sort();
        copies.into_iter().rev().find_map(Backup::adopt)
    }

    /// Makes a recovered copy this window's own, so that the work is never without one.
    pub fn take_over(&mut self, orphan: Backup) {
        self.clear();
        self.own = Some(orphan);
    }

    /// Keeps the copy up with unsaved work. After an error it stops trying.
    pub fn keep(
        &mut self,
        ctx: &Context,
        history: &History,
        original: Option<&Path>,
    ) -> Result<(), Diagnostic> {
        let kept = self.write_if_due(ctx, history, original);
        kept.inspect_err(|_| self.folder = None)
    }

    fn write_if_due(
        &mut self,
        ctx: &Context,
        history: &History,
        original: Option<&Path>,
    ) -> Result<(), Diagnostic> {
        let failure = |error: io::Error| {
            Diagnostic::warning(format!("Unsaved work cannot be kept safe from a crash: {error}"))
        };
        if let Some(written) = self.writing.as_ref().and_then(Task::poll) {
            self.writing = None;
            written?;
        }
        let Some(folder) = self
            .folder
            .as_ref()
            .filter(|_| self.writing.is_none() && self.copied != Some(history.revision()))
        else {
            return Ok(());
        };
        let now = ctx.input(|input| input.time);
        if now < self.copied_at + INTERVAL {
            ctx.request_repaint_after_secs(INTERVAL as f32);
            return Ok(());
        }
        let own = match self.own.take() {
            Some(own) => own,
            None => Backup::create(folder, original).map_err(failure)?,
        };
        let (copy, project) = (self.own.insert(own).copy.clone(), history.project().clone());
        (self.copied, self.copied_at) = (Some(history.revision()), now);
        self.writing = Some(Task::spawn(ctx, move |_| {
            write_atomically(&copy, project.to_ron().as_bytes()).map_err(failure)
        }));
        Ok(())
    }

    /// Removes the copy, once the work is saved or given up.
    pub fn clear(&mut self) {
        // A write still under way would bring the copy back.
        if let Some(writing) = self.writing.take() {
            writing.wait();
        }
        if let Some(own) = self.own.take() {
            own.discard();
        }
        self.copied = None;
    }
}
