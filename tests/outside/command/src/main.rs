//! The whole `steparm` command, with a user's module in it.

use calibration as _;

fn main() -> std::process::ExitCode {
    steparm_cli::run()
}
