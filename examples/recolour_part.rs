//! Says what colour each face of a file's first part has and why, paints the part orange, and saves it.
//!
//! ```text
//! cargo run --example recolour_part [FILE [OUT]]
//! ```

use std::path::PathBuf;

use steparm::prelude::*;
use steparm::product_identification::Product;

fn print_faces(model: &Model, part: Ref<Product>) {
    for face in model.faces(part) {
        match model.appearance(face) {
            Some(look) => println!("  face {face} is {}, by {}", look.colour, look.from),
            None => println!("  face {face} has no colour"),
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/bracket.stp");
    let input = arguments.next().unwrap_or_else(|| sample.into());
    let output = arguments
        .next()
        .unwrap_or_else(|| std::env::temp_dir().join("orange.stp"));

    let mut model = Model::open(&input)?;
    let part = model
        .refs::<Product>()
        .find(|&product| !model.faces(product).is_empty());
    let part = part.ok_or("no product has faces")?;
    println!("{}", model.label(part));
    print_faces(&model, part);

    model.set_colour(part, "#ff8800".parse()?)?;
    model.save(&output)?;
    println!("Saved as {}", output.display());
    print_faces(&model, part);
    Ok(())
}
