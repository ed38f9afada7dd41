//! Prints what is linked, a fact a line.

use steparm::{Level, Registry};

fn main() {
    let registry = Registry::linked();
    registry.assert_sound();
    for name in registry.module_names() {
        println!("module {name}");
    }
    for level in [Level::Arm, Level::Mim] {
        for name in registry.entity_names(level) {
            println!("{level} entity {name}");
        }
        if let Some(members) = registry.select_members(level, "certification_item") {
            println!("{level} certification_item = ({})", members.join(", "));
        }
    }
}
