use std::sync::Arc;

use trammel_geometry::{Job, Names, Vector2};
use trammel_project::{Body, Evaluation, Project, RenameError, Sandbox, Target};

use crate::project;

/// One sheet of each kind, each reading the one before, with the readers first in the file.
fn chain() -> Project {
    project(
        r#""size": "3", "last": "solid.volume", "other": "1""#,
        r#"
        Painter(name: "solid", source: "(define volume (* 2 (ref \"oval.r\")))"),
        Pattern(name: "oval", source: "let r = frame.m1 + 1\nx^2 + y^2 = r^2"),
        Framework(name: "frame", from: ["survey"]),
        Script(name: "survey", source: "DEF2PT P : DEF2LS E : P = 0, 0 : E = P @ REF(\"plate.b\")"),
        Sketch(name: "plate", points: {"a": (0, 0), "b": (1, 0)}, curves: {"ab": Line("a", "b")},
            constraints: {"k1": Fix("a"), "k2": Horizontal("ab"), "k3": Distance("a", "b", "ruler.P.x")}),
        Compass(name: "ruler", steps: {"P": At("2 * size", "0")}),
        Script(name: "aside", source: "A = REF(\"other\")"),
        "#,
    )
}

fn update(evaluation: &mut Evaluation, project: &Project) {
    evaluation.update(project, &Target::all(project), &Job::default(), &Sandbox::default());
}

fn rerun<'a>(project: &'a Project, before: &Evaluation, after: &Evaluation) -> Vec<&'a str> {
    let is_new = |id| !Arc::ptr_eq(before.sheet(id).unwrap(), after.sheet(id).unwrap());
    project
        .sheets
        .iter()
        .filter(|sheet| is_new(sheet.id))
        .map(|sheet| sheet.name.as_str())
        .collect()
}

#[test]
fn a_change_reaches_what_depends_on_it_and_nothing_else() {
    let mut project = chain();
    let before = Evaluation::of(&project);
    assert!((before.number("last").unwrap() - 14.0).abs() < 1e-9);
    project.settle(&before);

    let mut after = before.clone();
    project.parameters["size"].formula = "4".to_owned();
    update(&mut after, &project);
    assert!((after.number("last").unwrap() - 18.0).abs() < 1e-9);
    assert_eq!(
        rerun(&project, &before, &after),
        ["solid", "oval", "frame", "survey", "plate", "ruler"]
    );

    let before = after.clone();
    project.parameters["size"].formula = "2 + 2".to_owned();
    update(&mut after, &project);
    assert!(rerun(&project, &before, &after).is_empty());
}

#[test]
fn moving_a_label_reruns_no_other_sheet() {
    let mut project = chain();
    let before = Evaluation::of(&project);
    project.settle(&before);
    let Body::Sketch(plate) = Arc::make_mut(&mut project.sheets[4].body) else {
        panic!("not a sketch")
    };
    plate.labels.insert("k3".to_owned(), Vector2::new(1.0, 2.0));
    let mut after = before.clone();
    update(&mut after, &project);
    assert_eq!(rerun(&project, &before, &after), ["plate"]);
    assert_eq!(after.sheet(project.sheets[4].id).unwrap().body(), &project.sheets[4].body);
}

#[test]
fn a_failure_makes_dependants_stale_and_harms_nothing_else() {
    let mut project = chain();
    project.parameters["size"].formula = "1 / 0".to_owned();
    let evaluation = Evaluation::of(&project);
    let stale: Vec<bool> =
        project.sheets.iter().map(|sheet| evaluation.sheet(sheet.id).unwrap().is_stale()).collect();
    assert_eq!(stale, [true, true, true, true, true, true, false]);
    assert_eq!(evaluation.number("aside.a"), Ok(1.0));
}

#[test]
fn a_cycle_lists_its_members_and_heals() {
    let mut project = chain();
    project.parameters["size"].formula = "plate.b.x".to_owned();
    let mut evaluation = Evaluation::of(&project);
    let error = evaluation.number("size").unwrap_err().to_string();
    assert!(error.contains("size → plate → ruler → size"), "{error}");
    project.parameters["size"].formula = "3".to_owned();
    update(&mut evaluation, &project);
    assert!(evaluation.number("last").is_ok());
}

#[test]
fn a_long_chain_is_refused_only_if_it_must_wait_all_the_way() {
    let links: Vec<String> = (1..=500).map(|n| format!(r#""p{n}": "p{} + 1","#, n - 1)).collect();
    let evaluate = |links: String| {
        let thread = std::thread::Builder::new().stack_size(trammel_project::STACK_SIZE);
        thread
            .spawn(move || {
                Evaluation::of(&project(&format!(r#""p0": "0", {links}"#), "")).number("p500")
            })
            .unwrap()
            .join()
            .unwrap()
    };
    assert_eq!(evaluate(links.concat()), Ok(500.0));
    assert!(evaluate(links.into_iter().rev().collect()).unwrap_err().to_string().contains("200"));
}

#[test]
fn renaming_updates_the_references_of_every_kind_of_sheet() {
    let mut project = chain();
    let names: Vec<String> = project.names().map(str::to_owned).collect();
    for name in &names {
        project.rename(name, &format!("新{name}")).unwrap();
    }
    assert!((Evaluation::of(&project).number("新last").unwrap() - 14.0).abs() < 1e-9);
}

#[test]
fn a_name_that_would_be_mistaken_is_refused() {
    let mut project = project(
        r#""size": "3", "turn": "size * pi""#,
        r#"Pattern(name: "p", source: "let r = 1\nx = size")"#,
    );
    let before = project.clone();
    for name in ["x", "r", "pi"] {
        assert_eq!(project.rename("size", name), Err(RenameError::Shadowed(name.to_owned())));
    }
    assert_eq!(project.rename("size", "turn"), Err(RenameError::Taken("turn".to_owned())));
    assert_eq!(project.rename("size", "2d"), Err(RenameError::NotAName("2d".to_owned())));
    assert_eq!(project, before);
}

#[test]
fn an_imported_project_keeps_its_own_references() {
    let (mut project, mut other) = (chain(), chain());
    other.parameters["size"].formula = "4".to_owned();
    project.absorb(other);
    let evaluation = Evaluation::of(&project);
    assert_eq!(
        ["last", "last_2"].map(|name| evaluation.number(name).unwrap().round()),
        [14.0, 18.0]
    );
}
