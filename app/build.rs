//! Lists the projects of the gallery, so that adding a file is all it takes to ship one.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    const FOLDER: &str = "../workspace-examples";
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut files = fs::read_dir(FOLDER)?
        .map(|entry| std::path::absolute(entry?.path()))
        .collect::<Result<Vec<_>, _>>()?;
    files.retain(|path| path.extension().is_some_and(|ending| ending == "ron"));
    files.sort();
    let items: String =
        files.iter().map(|path| format!("Example(include_str!({path:?})),")).collect();
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("examples.rs"), format!("[{items}]"))?)
}
