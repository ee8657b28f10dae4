//! Projects as each version of the format saved them. These files never change.

use serde_json::json;

use crate::{Scratch, assert_near, files_in, in_repository};

#[test]
fn version_1_opens_whole() {
    let scratch = Scratch::new();
    for path in files_in("tests/fixtures/version-1", "ron") {
        // The catalogue of constraints cannot be solved, but a sheet with an error is saved too.
        assert!(scratch.run(&[path.to_str().unwrap(), "-o", "saved.ron"]).exit < 2, "{path:?}");
        assert_eq!(
            scratch.read("saved.ron"),
            std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n")
        );
    }
}

#[test]
fn version_1_means_what_it_did() {
    let path = in_repository("tests/fixtures/version-1/every-sheet.ron");
    let run = Scratch::new().run(&[path.to_str().unwrap(), "--json", "--measure"]).exits(0);
    assert_eq!(run.sheet("plate")["points"]["c"], json!([12.0, 5.0]));
    assert_near(&run.sheet("survey")["variables"]["D"][0], 26.0, 1e-9);
    assert_near(&run.sheet("part")["volume"], 60.0, 1e-9);
    assert_near(&run.sheet("halving")["points"]["R"][0], 1.5, 1e-9);
    assert_eq!(run.sheet("halving")["limits"]["F"]["status"], "converged");
    assert_eq!(run.sheet("frame")["freedoms"], 3);
    assert_eq!(run.sheet("oval")["polylines"].as_array().unwrap().len(), 1);

    let path = in_repository("tests/fixtures/version-1/placed-joints.ron");
    let run = Scratch::new().run(&[path.to_str().unwrap(), "--json"]).exits(0);
    assert_eq!(run.sheet("gable")["points"]["b"], json!([4.0, 3.0]));
}
