//! Scans a file with `ifc-lite-core`, keeping nothing, and prints how many instances it has.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("expected a file")?;
    let bytes = std::fs::read(path)?;
    let mut scanner = ifc_lite_core::EntityScanner::new(&bytes);
    println!("{}", std::iter::from_fn(|| scanner.next_entity()).count());
    Ok(())
}
