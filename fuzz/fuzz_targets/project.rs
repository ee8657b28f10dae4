//! Project files: what opens must save, open again and evaluate.

#![no_main]

use trammel_project::{Evaluation, Project, Sandbox, Target};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(project) =
        trammel_geometry::decode(bytes).ok().and_then(|text| Project::from_ron(&text).ok())
    else {
        return;
    };
    let saved = project.to_ron();
    assert_eq!(Project::from_ron(&saved).unwrap().to_ron(), saved);
    trammel_fuzz::briefly(|context| {
        let mut evaluation = Evaluation::default();
        evaluation.update(&project, &Target::all(&project), &context.job, &Sandbox::default());
        for result in project.sheets.iter().filter_map(|sheet| evaluation.sheet(sheet.id)) {
            assert!(result.drawing().items().iter().all(|item| item.shape.is_finite()));
        }
    });
});
