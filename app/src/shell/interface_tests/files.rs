use std::{fs, path::PathBuf, sync::Arc};

use eframe::egui::{DroppedFile, Key};
use trammel_project::Kind;

use super::driver::User;

const ONE_PARAMETER: &str = r#"Project(version: 1, parameters: {"size": "1"})"#;

#[derive(Debug)]
struct Dropped(PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &std::path::Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn every_kind_of_sheet_is_saved_reopened_and_exported() {
    let mut user = User::new();
    for sheet in ["sketch", "framework", "script", "pattern", "painter", "construction"] {
        user.command(&format!("New {sheet}"));
    }
    assert!(user.sees("Untitled *"));
    user.shortcut(Key::S);
    user.give_file("all");
    assert!(user.sees("all.ron") && !user.sees("all.ron *"));

    let mut later = User::opening(&fs::read_to_string(user.path("all.ron")).unwrap());
    assert_eq!(later.project(), user.project());
    for kind in Kind::ALL {
        later.shortcut(Key::E);
        later.give_file(kind.name());
        assert!(
            fs::read_to_string(later.path(&format!("{}.svg", kind.name())))
                .unwrap()
                .contains("<svg")
        );
        later.click_on("OK");
        later.shortcut(Key::PageDown);
    }
}

#[test]
fn unsaved_work_is_asked_about() {
    let mut user = User::opening(ONE_PARAMETER);
    user.fill("Formula of size", "2");
    user.shortcut(Key::N);
    user.click_on("Cancel");
    assert_eq!(user.number("size"), 2.0);
    user.shortcut(Key::N);
    user.click_on("Save changes");
    assert!(user.project().parameters.is_empty());

    user.click_on("File");
    user.click_on("Open recent");
    user.click_on("opened.ron");
    assert_eq!(user.number("size"), 2.0);
}

#[test]
fn a_change_by_another_program_is_noticed_before_it_is_overwritten() {
    let mut user = User::opening(ONE_PARAMETER);
    user.fill("Formula of size", "2");
    fs::write(user.path("opened.ron"), "theirs").unwrap();
    user.shortcut(Key::S);
    assert!(user.sees("has changed on disk"));
    assert_eq!(fs::read_to_string(user.path("opened.ron")).unwrap(), "theirs");
    user.click_on("Overwrite");
    assert!(fs::read_to_string(user.path("opened.ron")).unwrap().contains(r#""size": "2""#));
}

#[test]
fn a_dropped_script_becomes_a_sheet_and_writes_files_only_when_run() {
    let mut user = User::opening(ONE_PARAMETER);
    let script = user.path("my part.SCM");
    fs::write(&script, r#"(show (painter:cube *attribute* 1)) (export "cube.scad")"#).unwrap();
    user.harness.input_mut().dropped_files.push(Arc::new(Dropped(script)));
    user.wait();
    assert_eq!(user.project().sheets[0].name, "my_part");
    assert!(user.sees("only when you press Run") && !user.path("cube.scad").exists());
    user.shortcut(Key::Enter);
    assert!(user.path("cube.scad").exists());
}

#[test]
fn a_broken_file_is_explained() {
    let user = User::opening("Project(\n  version: 1,\n  colour: 3,\n)");
    assert!(user.sees("line 3") && user.sees("colour"));
}
