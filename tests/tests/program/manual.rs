//! The examples of the manual, run as they are printed.

use crate::{Scratch, files_in, in_repository};

#[test]
fn every_example_runs_and_every_link_leads_somewhere() {
    let (scratch, mut examples) = (Scratch::new(), 0);
    for page in files_in("docs", "md").into_iter().chain([in_repository("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        let parts: Vec<&str> = text.split("```").collect();
        for (language, example) in
            parts.iter().skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
        {
            let file = match language {
                "ron" => "example.ron",
                "basic" => "example.bas",
                "scheme" => "example.scm",
                "pattern" => "example.pattern",
                _ => continue,
            };
            // A page may show one sheet without the project round it.
            let is_sheet = language == "ron" && !example.starts_with("Project");
            let example = if is_sheet {
                format!("Project(version: 1, sheets: [{example}])")
            } else {
                example.to_owned()
            };
            let run = scratch.write(file, example).run(&[file]);
            assert_eq!(run.exit, 0, "{page:?}: {}", run.errors);
            examples += 1;
        }
        let links = parts
            .iter()
            .step_by(2)
            .flat_map(|prose| prose.split("](").skip(1))
            .filter_map(|rest| rest.split([')', '#']).next());
        for link in links.filter(|link| !link.is_empty() && !link.contains("://")) {
            assert!(page.with_file_name("").join(link).exists(), "{page:?} links to {link}");
        }
    }
    assert!(examples >= 8);
}
