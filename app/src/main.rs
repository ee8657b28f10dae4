//! The `trammel` program.

fn main() -> std::process::ExitCode {
    trammel::main()
}
