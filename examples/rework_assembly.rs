//! Prints an assembly's tree and parts list. Then takes out every wheel, paints one axle, and saves.
//!
//! ```text
//! cargo run --example rework_assembly [OUT]
//! ```

use std::path::PathBuf;

use steparm::Model;
use steparm::assembly_profile::Assemblies;
use steparm::styling_profile::{Looks, OccurrenceLooks};

fn print(model: &Model) {
    let (tree, mut looks) = (model.tree(), OccurrenceLooks::new());
    for occurrence in tree.occurrences() {
        let origin = occurrence.placement().map(|placement| placement.origin());
        let colour = looks
            .of(&occurrence)
            .colour
            .map(|colour| format!(", {colour}"));
        println!(
            "{:indent$}{} is {} at {:?}{}",
            "",
            occurrence.name(),
            occurrence.node().id,
            origin.unwrap_or_default(),
            colour.unwrap_or_default(),
            indent = 2 * occurrence.depth()
        );
    }
    for line in tree.parts_list() {
        println!("{} × {}", line.quantity, line.part.name);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let output = std::env::args_os().nth(1).map(PathBuf::from);
    let output = output.unwrap_or_else(|| std::env::temp_dir().join("sledge.stp"));
    let mut model = Model::open(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/trolley.stp"))?;
    print(&model);

    let tree = model.tree();
    let find = |name| tree.occurrences().find(|found| found.node().name == name);
    let wheel = find("Wheel").ok_or("no wheel")?.node().view;
    let front_axle = find("Axle").ok_or("no axle")?.path();

    for component in model.parents(wheel) {
        model.remove_component(component.usage)?;
    }
    model.remove_part(wheel)?;
    model.set_colour_at(&front_axle, "#ff8800".parse()?)?;
    model.save(&output)?;
    println!("\nSaved as {}", output.display());
    print(&model);
    Ok(())
}
