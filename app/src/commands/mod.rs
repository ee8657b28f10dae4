//! The one table of commands. It feeds the menus, toolbars, shortcuts, tooltips and the palette.

mod keys;
mod table;

use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers, ThemePreference, Ui};
use trammel_project::{Format, Kind};

pub use self::{keys::take_pressed, table::GROUPS};
use crate::{
    look::icon::Icon,
    panels::{
        CompassCommand, FrameworkCommand, Insight, PainterCommand, PatternCommand, SketchCommand,
    },
};

/// Something that the user can ask for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    File(FileCommand),
    Project(ProjectCommand),
    Window(WindowCommand),
    // The rest are answered by the panel of the active sheet.
    Edit(EditCommand),
    View(ViewCommand),
    Source(SourceCommand),
    Sketch(SketchCommand),
    Framework(FrameworkCommand),
    Insight(Insight),
    Compass(CompassCommand),
    Pattern(PatternCommand),
    Painter(PainterCommand),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileCommand {
    New,
    Open,
    Gallery,
    Save,
    SaveAs,
    Import,
    Export(Format),
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ProjectCommand {
    Undo,
    Redo,
    AddSheet(Kind),
    AddParameter,
    DuplicateSheet,
    DeleteSheet,
    Run,
    Stop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WindowCommand {
    Palette,
    Split,
    NextSheet,
    Grid,
    Snap,
    Tree,
    Inspector,
    Problems,
    Theme(ThemePreference),
    Keys,
    Manual,
    About,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EditCommand {
    Cut,
    Copy,
    Paste,
    Delete,
    SelectAll,
    /// Ends the tool, or else clears the selection.
    Select,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewCommand {
    Fit,
    ZoomIn,
    ZoomOut,
    /// Switches a sheet that has both between its flat figure and its figure in space.
    Space,
    From(Side),
    Parallel,
    Wireframe,
    Axes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Corner,
    Front,
    Right,
    Top,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SourceCommand {
    Find,
    Continue,
    Step,
    EndDebugging,
}

impl ViewCommand {
    pub fn magnification(self) -> f64 {
        match self {
            Self::ZoomIn => 1.5,
            Self::ZoomOut => 1.0 / 1.5,
            _ => 1.0,
        }
    }
}

/// How a command stands at the moment. One that makes no sense for the sheet is not offered at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offer {
    pub enabled: bool,
    /// Whether it is the tool in hand, or a switch that is on.
    pub on: bool,
}

impl Offer {
    pub const ENABLED: Self = Self::when(true);

    pub const fn when(enabled: bool) -> Self {
        Self { enabled, on: false }
    }

    pub const fn toggle(on: bool) -> Self {
        Self { enabled: true, on }
    }
}

/// A row of the table.
pub struct Entry {
    pub command: Command,
    pub label: &'static str,
    /// One sentence on what it does or how it is used.
    pub hint: &'static str,
    pub icon: Icon,
    pub shortcut: Option<KeyboardShortcut>,
}

impl Entry {
    pub const fn new(command: Command, label: &'static str, hint: &'static str) -> Self {
        Self { command, label, hint, icon: Icon::NONE, shortcut: None }
    }

    pub const fn icon(self, icon: Icon) -> Self {
        Self { icon, ..self }
    }

    /// Gives it an icon of these [strokes](Icon).
    pub const fn drawn(self, strokes: &'static str) -> Self {
        self.icon(Icon(strokes))
    }

    pub const fn key(self, key: Key) -> Self {
        self.keys(Modifiers::NONE, key)
    }

    pub const fn keys(self, modifiers: Modifiers, key: Key) -> Self {
        Self { shortcut: Some(KeyboardShortcut::new(modifiers, key)), ..self }
    }

    /// Every row.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        GROUPS.iter().flat_map(|group| group.entries)
    }

    /// The row of a command.
    pub fn of(command: Command) -> Option<&'static Self> {
        Self::all().find(|entry| entry.command == command)
    }

    pub fn shortcut_text(&self, ctx: &Context) -> String {
        self.shortcut
            .map(|shortcut| {
                let text = ctx.format_shortcut(&shortcut);
                // "[" is found on a keyboard sooner than "OpenBracket".
                let sign =
                    Some(shortcut.logical_key.symbol_or_name()).filter(|sign| sign.len() == 1);
                sign.map_or(text.clone(), |sign| text.replace(shortcut.logical_key.name(), sign))
            })
            .unwrap_or_default()
    }

    pub fn tooltip(&self, ui: &mut Ui) {
        ui.set_max_width(280.0);
        ui.horizontal(|ui| {
            ui.strong(self.label);
            ui.weak(self.shortcut_text(ui.ctx()));
        });
        ui.label(self.hint);
    }
}

/// The menus, from left to right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Menu {
    File,
    Edit,
    View,
    Sheet,
    Tools,
    Help,
}

impl Menu {
    pub const ALL: [(Self, &'static str); 6] = [
        (Self::File, "File"),
        (Self::Edit, "Edit"),
        (Self::View, "View"),
        (Self::Sheet, "Sheet"),
        (Self::Tools, "Tools"),
        (Self::Help, "Help"),
    ];
}

/// Commands that belong together.
pub struct Group {
    pub title: &'static str,
    pub menu: Menu,
    /// Whether it folds into a submenu.
    pub nested: bool,
    /// Whether those of its rows that have an icon appear in a sheet's toolbar.
    pub in_toolbar: bool,
    pub entries: &'static [Entry],
}

impl Group {
    pub const fn new(menu: Menu, title: &'static str, entries: &'static [Entry]) -> Self {
        Self { title, menu, nested: false, in_toolbar: false, entries }
    }

    /// A group of one sheet's tools: a run of its toolbar, and a submenu of the Tools menu.
    pub const fn tools(title: &'static str, entries: &'static [Entry]) -> Self {
        Self::new(Menu::Tools, title, entries).nested().in_toolbar()
    }

    pub const fn nested(self) -> Self {
        Self { nested: true, ..self }
    }

    pub const fn in_toolbar(self) -> Self {
        Self { in_toolbar: true, ..self }
    }
}
