//! New, open and save, with a question wherever work could be lost.

use std::path::{Path, PathBuf};

use eframe::egui::{Context, ViewportCommand};
use trammel_geometry::{Severity, read_bytes, write_atomically};
use trammel_project::{Format, Project, Revision};

use super::{
    Workbench,
    chooser::{Chooser, Purpose, Question, Reply},
    dialog::Dialog,
    dock::Dock,
    gallery::Example,
    inspector::Subject,
    recovery::Backup,
};

/// Something that replaces the open project, and so must wait for unsaved work.
#[derive(Clone)]
pub enum Intent {
    New,
    Open(PathBuf),
    Example(&'static Example),
    Quit,
}

/// The project's file, and its bytes when it was last read or written here.
pub struct OnDisk {
    pub path: PathBuf,
    pub bytes: Option<Vec<u8>>,
}

pub struct Files {
    on_disk: Option<OnDisk>,
    /// The state that needs no saving. Recovered work has none.
    saved: Option<Revision>,
    choosing: Option<(Purpose, Chooser)>,
    native_dialogs: bool,
    /// The folder in which the last file was chosen.
    last_folder: Option<PathBuf>,

    quitting: bool,
    window_title: String,
}

impl Files {
    pub fn new(native_dialogs: bool) -> Self {
        Self {
            on_disk: None,
            saved: Some(Revision::default()),
            choosing: None,
            native_dialogs,
            last_folder: None,

            quitting: false,
            window_title: String::new(),
        }
    }

    pub fn is_choosing(&self) -> bool {
        self.choosing.is_some()
    }

    fn path(&self) -> Option<&Path> {
        self.on_disk.as_ref().map(|on_disk| on_disk.path.as_path())
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl Workbench {
    pub(super) fn has_unsaved_work(&self) -> bool {
        self.files.saved != Some(self.desk.history.revision())
    }

    pub(super) fn project_name(&self) -> String {
        let title = Some(self.desk.project().title.clone()).filter(|title| !title.is_empty());
        self.files.path().map(file_name).or(title).unwrap_or_else(|| "Untitled".to_owned())
    }

    /// The project's name, with a mark if it has unsaved work.
    pub(super) fn project_title(&self) -> String {
        format!("{}{}", self.project_name(), if self.has_unsaved_work() { " *" } else { "" })
    }

    /// Goes ahead, unless there is unsaved work to ask about first.
    pub(super) fn request(&mut self, intent: Intent) {
        if self.has_unsaved_work() {
            self.dialog = Some(Dialog::Unsaved(intent));
        } else {
            self.proceed(intent);
        }
    }

    pub(super) fn proceed(&mut self, intent: Intent) {
        match intent {
            Intent::New => self.begin(Project::default(), None, None),
            Intent::Example(example) => match example.project() {
                Ok(project) => self.begin(project, None, None),
                Err(error) => self.fail("Cannot open the example".to_owned(), error),
            },
            Intent::Open(path) => self.read(path, Some(self.desk.history.revision())),
            Intent::Quit => {
                self.recovery.clear();
                self.files.quitting = true;
                self.desk.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    pub(super) fn begin(
        &mut self,
        project: Project,
        on_disk: Option<OnDisk>,
        folder: Option<PathBuf>,
    ) {
        self.recovery.clear();
        self.dock = Dock::for_project(&project);
        self.desk.replace_project(project, folder);
        (self.files.on_disk, self.files.saved) = (on_disk, Some(self.desk.history.revision()));
        (self.gallery, self.subject) = (None, Subject::Sheet);
        self.desk.ctx.request_repaint();
    }

    pub(super) fn recover(&mut self, backup: Backup) {
        let project = match backup.read() {
            Ok(project) => project,
            Err(error) => return self.fail("Cannot recover the work".to_owned(), error),
        };
        let on_disk = backup
            .original()
            .map(|path| OnDisk { path: path.to_owned(), bytes: backup.original_bytes() });
        self.begin(project, on_disk, backup.original().and_then(Path::parent).map(PathBuf::from));
        self.files.saved = None;
        // A file named on the command line must not now replace what has just been recovered.
        self.transfers.clear();
        self.recovery.take_over(backup);
    }

    pub(super) fn fail(&mut self, title: String, error: impl ToString) {
        self.dialog = Some(Dialog::Failure { title, text: error.to_string() });
    }

    pub(super) fn save_then(&mut self, then: Option<Intent>) {
        let Some(OnDisk { path, bytes }) = &self.files.on_disk else {
            return self.choose(Purpose::Save(then));
        };
        let path = path.clone();
        if read_bytes(&path).is_ok_and(|now| Some(now) != *bytes) {
            self.dialog = Some(Dialog::ChangedOnDisk { path, then });
        } else {
            self.save_as(&path, then);
        }
    }

    pub(super) fn save_as(&mut self, path: &Path, then: Option<Intent>) {
        let bytes = self.desk.project().to_ron().into_bytes();
        if let Err(error) = write_atomically(path, &bytes) {
            return self.fail(
                format!("Cannot save {}", file_name(path)),
                format!("{error}\n\nAny earlier file of that name is unchanged."),
            );
        }
        self.desk.history.finish_edit();
        self.files.saved = Some(self.desk.history.revision());
        self.files.on_disk = Some(OnDisk { path: path.to_owned(), bytes: Some(bytes) });
        self.desk.folder = path.parent().map(PathBuf::from);
        self.settings.remember(path);
        self.desk.notify(Severity::Note, format!("Saved {}", file_name(path)));
        if let Some(intent) = then {
            self.proceed(intent);
        }
    }

    pub(super) fn choose(&mut self, purpose: Purpose) {
        let stem = match purpose {
            Purpose::Export(_) => {
                self.active_sheet().map(|sheet| sheet.name.clone()).unwrap_or_default()
            }
            _ => self.project_name().trim_end_matches(".ron").replace(['/', '\\', ':'], "-"),
        };
        let folder = self
            .files
            .last_folder
            .clone()
            .or(self.desk.folder.clone())
            .or_else(|| std::env::current_dir().ok());
        let question = Question::new(&purpose, folder.unwrap_or_default(), &stem);
        self.files.choosing =
            Some((purpose, Chooser::new(&self.desk.ctx, question, self.files.native_dialogs)));
    }

    /// Attends to everything about files that does not come as a command.
    pub(super) fn tend_files(&mut self, ctx: &Context) {
        self.tend_chooser(ctx);
        self.tend_transfers();
        for file in ctx.input(|input| input.raw.dropped_files.clone()) {
            let (path, is_empty) = (file.path(), self.desk.project().names().next().is_none());
            if is_empty || Format::of(path) == Some(Format::Ron) {
                self.request(Intent::Open(path.to_owned()));
            } else {
                self.read(path.to_owned(), None);
            }
        }
        if ctx.input(|input| input.viewport().close_requested())
            && self.has_unsaved_work()
            && !self.files.quitting
        {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.request(Intent::Quit);
        }
        if self.files.quitting || !self.has_unsaved_work() {
            self.recovery.clear();
        } else if let Err(failure) = self.recovery.keep(ctx, &self.desk.history, self.files.path())
        {
            self.desk.notify(failure.severity, failure.text);
        }
        let title = format!("{} - Trammel", self.project_title());
        if title != self.files.window_title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.files.window_title = title;
        }
    }

    fn tend_chooser(&mut self, ctx: &Context) {
        let Some((purpose, mut chooser)) = self.files.choosing.take() else { return };
        match chooser.show(ctx) {
            Reply::Waiting => return self.files.choosing = Some((purpose, chooser)),
            Reply::Unavailable => {
                (self.files.choosing, self.files.native_dialogs) =
                    (Some((purpose, chooser)), false);
            }
            Reply::Cancelled => {}
            Reply::Chosen(path) => {
                self.files.last_folder = path.parent().map(PathBuf::from);
                match purpose {
                    Purpose::Open => self.request(Intent::Open(path)),
                    Purpose::Import => self.read(path, None),
                    Purpose::Save(then) => self.save_as(&path, then),
                    Purpose::Export(format) => self.export(format, path),
                }
            }
        }
        ctx.request_repaint();
    }
}
