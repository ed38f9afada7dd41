//! Writes the runtime's catalogue from the published long forms.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

const USAGE: &str = "usage: cargo run -p steparm-catalogue -- LONG_FORMS_FOLDER [OUTPUT_FOLDER]";
const CATALOGUE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../runtime/src/catalogue");

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let outcome = match arguments.as_slice() {
        [long_forms] => generate(long_forms, Path::new(CATALOGUE)),
        [long_forms, output] => generate(long_forms, output),
        _ => Err(USAGE.into()),
    };
    if let Err(message) = outcome {
        eprintln!("{message}");
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}

fn generate(long_forms: &Path, output: &Path) -> Result<(), String> {
    for (name, text) in steparm_long_forms::catalogue_files(long_forms)? {
        let path = output.join(name);
        std::fs::write(&path, text).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    Ok(())
}
