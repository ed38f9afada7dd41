//! The `steparm` command, with the modules that this crate's features link.

fn main() -> std::process::ExitCode {
    steparm_cli::run()
}
