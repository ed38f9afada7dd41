//! Reads a file into the typed model of `step-io` and prints how many instances it has.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("expected a file")?;
    let (model, report) = step_io::read(std::fs::File::open(path)?)?;
    println!("{}", report.entities_read);
    // Freeing the model is no part of reading.
    std::mem::forget(model);
    Ok(())
}
