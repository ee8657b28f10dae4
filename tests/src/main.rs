//! The `trammel` program, as the tests of this package run it.

fn main() -> std::process::ExitCode {
    trammel::main()
}
