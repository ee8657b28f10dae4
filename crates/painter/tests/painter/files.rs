//! `export` and `import`.

use std::fs;

use trammel_geometry::{Access, Context, Folder, Job, Severity};
use trammel_painter::{Evaluation, Format, run};

use crate::{SHORTHAND, assert_near, evaluate, failure};

const EVERY_KIND: &str = "(define ball (painter:sphere (make-simple-attribute #x123456) 1/3 1))
    (show (painter:union
      (painter:hull ball (at 1e-7 0 2 ball))
      (painter:difference (painter:scale '(1 2 3) (box 1 1 1)) (painter:cylinder a 2 .5 0 .6))
      (painter:rotate 30 '(1 0 0) (painter:revolution a '((0 1) (1 1) (0 2)) .5))
      (painter:mirror '(0 1 0) (painter:extrude a '(((0 0) (9 0) (0 9)) ((1 1) (2 1) (1 2))) 1))
      (painter:transform
        (painter:intersection
          (painter:polyhedron a '((0 0 0) (1 0 0) (0 1 0) (0 0 1)) '((0 2 1) (0 1 3) (0 3 2) (1 2 3))))
        (make-3d-frame '(1 1 1) '(3 1 1) '(1 2 1) '(1 2 2)))))";

fn run_in(folder: &tempfile::TempDir, access: Access, source: &str) -> Evaluation {
    let context = Context::new(&()).with_folder(Folder::new(folder.path(), access));
    run(&format!("{SHORTHAND}(load \"load.scm\") {source}"), &context)
}

#[test]
fn a_model_survives_export_and_import() {
    let folder = tempfile::tempdir().unwrap();
    let first = run_in(&folder, Access::Write, &format!("{EVERY_KIND} (export \"model.txt\")"));
    let second = run_in(&folder, Access::Read, "(import \"model.txt\")");
    assert!(first.is_ok() && second.is_ok(), "{:?} {:?}", first.diagnostics, second.diagnostics);
    let written = fs::read_to_string(folder.path().join("model.txt")).unwrap();
    assert_eq!(written.matches("sphere").count(), 1);
    let [before, after] = [&first, &second].map(|it| it.picture.merge(&Job::default()).unwrap());
    assert_near(after.volume, before.volume);
    assert_eq!(after.bounds, before.bounds);
    let materials =
        |it: &Evaluation| Vec::from_iter(it.picture.scene.models.iter().map(|it| it.material));
    assert_eq!(materials(&second), materials(&first));
}

#[test]
fn a_deep_model_can_be_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let deep = "(do ((i 0 (+ i 1)) (p (box 1 1 1) (at 1 0 0 p))) ((= i 3000) (show p)))";
    run_in(&folder, Access::Write, &format!("{deep} (export \"deep.txt\")"));
    let scene = run_in(&folder, Access::Read, "(import \"deep.txt\")").picture.scene;
    assert_eq!(scene.bounds().unwrap().max.x, 3001.0);
}

#[test]
fn a_live_run_writes_nothing_and_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let source =
        "(show (box 1 2 3)) (export \"m\") (show (painter:scale 2 (painter:import \"m\")))";
    let evaluation = run_in(&folder, Access::Read, source);
    assert_eq!(evaluation.diagnostics.iter().map(|it| it.severity).max(), Some(Severity::Note));
    assert_near(evaluation.picture.merge(&Job::default()).unwrap().volume, 48.0);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn a_request_holds_the_picture_of_its_moment() {
    let source = "(show (box 1 1 2)) (export \"a\" 'SCAD) (export \"b.stl\")\n(show wave) (save-picture \"c.PNG\")";
    let exports = evaluate(source).exports;
    let asked: Vec<_> = exports
        .iter()
        .map(|it| (&it.file[..], it.format, it.place.as_ref().unwrap().line))
        .collect();
    assert_eq!(
        asked,
        [("a", Format::Scad, 2), ("b.stl", Format::Stl, 2), ("c.PNG", Format::Png, 3)]
    );
    assert_near(exports[1].picture.merge(&Job::default()).unwrap().volume, 2.0);
    assert!(exports[2].picture.solid.is_none() && !exports[2].picture.drawing.is_empty());
    assert!(failure("(export \"a.scad\" 'scad)").text.contains("show a 3D painter first"));
}

#[test]
fn bad_files_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let error = |source: &str| run_in(&folder, Access::Write, source).diagnostics.remove(0).text;
    assert!(error("(show (box 1 1 1)) (export \"../m\")").contains("inside the project's folder"));
    let cases = [
        ("", "no model"),
        ("(display 1)", "not a 3D model"),
        ("(subtype union properties ((part 1)))", "does not come before"),
        ("(subtype cube properties ((1 1 1)) attribute 5)", "expected an attribute"),
    ];
    for (text, words) in cases {
        fs::write(folder.path().join("m"), text).unwrap();
        let said = error("(import \"m\")");
        assert!(said.contains(words), "{text}: {said}");
    }
}
