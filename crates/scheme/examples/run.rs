//! Runs Scheme files: `cargo run -p trammel-scheme --example run -- program.scm`.

use std::io::{self, Write};

use trammel_scheme::Interpreter;

fn main() -> io::Result<()> {
    let (mut scheme, mut terminal) = (Interpreter::default(), io::stdout());
    for path in std::env::args().skip(1) {
        let result = scheme.run(&mut (), &std::fs::read_to_string(path)?);
        write!(terminal, "{}", scheme.take_output())?;
        if let Err(error) = result {
            writeln!(terminal, "error: {error}")?;
            error.backtrace().iter().try_for_each(|frame| writeln!(terminal, "  {frame}"))?;
        }
    }
    Ok(())
}
