//! Reads the compass sheet of a gallery project.

use indexmap::IndexMap;
use serde::Deserialize;
use trammel_compass::{Appearance, Construction, Step};

#[derive(Deserialize)]
struct Project {
    sheets: Vec<Sheet>,
}

#[derive(Deserialize)]
enum Sheet {
    Compass { steps: IndexMap<String, Step>, appearance: IndexMap<String, Appearance> },
}

pub fn example(name: &str) -> Construction {
    let path = format!("{}/../../workspace-examples/{name}.ron", env!("CARGO_MANIFEST_DIR"));
    let mut project: Project = ron::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let Sheet::Compass { steps, appearance } = project.sheets.remove(0);
    let mut construction = Construction::default();
    construction.steps = steps;
    construction.appearance = appearance;
    construction
}
