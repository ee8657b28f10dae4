//! From key presses to commands.

use eframe::egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

use super::{Command, EditCommand, Entry, ProjectCommand};
use crate::editor;

/// Takes from the input the shortcuts of the commands that `is_enabled` accepts.
///
/// While the user is `typing`, the keys that mean something in text are left to the text.
pub fn take_pressed(
    ctx: &Context,
    typing: bool,
    is_enabled: impl Fn(Command) -> bool,
) -> Vec<Command> {
    let in_editor = editor::has_focus(ctx);
    let is_for_text = |entry: &Entry, shortcut: KeyboardShortcut| match entry.command {
        Command::Edit(_) => true,
        Command::Project(ProjectCommand::Undo | ProjectCommand::Redo) => !in_editor,
        _ => {
            !shortcut.modifiers.command
                && !shortcut.modifiers.ctrl
                && !(Key::F1..=Key::F12).contains(&shortcut.logical_key)
        }
    };
    let command_for = |pressed: KeyboardShortcut| {
        let fits = |entry: &&Entry| {
            entry.shortcut.is_some_and(|shortcut| {
                matches(pressed, shortcut) && !(typing && is_for_text(entry, shortcut))
            })
        };
        Entry::all().filter(fits).map(|entry| entry.command).find(|&command| is_enabled(command))
    };
    let mut commands = Vec::new();
    ctx.input_mut(|input| {
        input.events.retain(|event| {
            let command = match *event {
                Event::Key { key, pressed: true, modifiers, .. } => {
                    command_for(usual_form(modifiers, key))
                }
                Event::Cut => Some(Command::Edit(EditCommand::Cut)).filter(|_| !typing),
                Event::Copy => Some(Command::Edit(EditCommand::Copy)).filter(|_| !typing),
                Event::Paste(_) => Some(Command::Edit(EditCommand::Paste)).filter(|_| !typing),
                _ => None,
            };
            commands.extend(command);
            command.is_none()
        });
    });
    commands
}

/// The shortcut of the table that people who press these keys mean.
fn usual_form(modifiers: Modifiers, key: Key) -> KeyboardShortcut {
    match key {
        Key::Backspace if modifiers.is_none() => KeyboardShortcut::new(modifiers, Key::Delete),
        Key::Y if modifiers.command_only() => {
            KeyboardShortcut::new(modifiers | Modifiers::SHIFT, Key::Z)
        }
        // Whether + takes Shift depends on the keyboard.
        Key::Equals | Key::Plus => {
            KeyboardShortcut::new(Modifiers { shift: false, ..modifiers }, Key::Plus)
        }
        _ => KeyboardShortcut::new(modifiers, key),
    }
}

fn matches(pressed: KeyboardShortcut, shortcut: KeyboardShortcut) -> bool {
    pressed.logical_key == shortcut.logical_key
        && pressed.modifiers.matches_exact(shortcut.modifiers)
}
