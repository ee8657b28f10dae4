//! Runs Scheme files: `cargo run -p trammel-scheme --example run -- program.scm`.

use trammel_scheme::Interpreter;

fn main() -> std::io::Result<()> {
    let mut scheme = Interpreter::default();
    for path in std::env::args().skip(1) {
        let result = scheme.run(&mut (), &std::fs::read_to_string(path)?);
        print!("{}", scheme.take_output());
        if let Err(error) = result {
            println!("error: {error}");
            error.backtrace().iter().for_each(|frame| println!("  {frame}"));
        }
    }
    Ok(())
}
