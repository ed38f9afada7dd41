//! The list of linked modules, for a person.

use super::notation::{join, object_identifier, source};
use super::scope::Scope;
use crate::schema::{Level, ModuleDef};

pub fn render(modules: &[&'static ModuleDef]) -> String {
    if modules.is_empty() {
        return "No module is linked.\n".into();
    }
    join(modules.iter().map(|module| describe(module)), "\n")
}

fn describe(module: &ModuleDef) -> String {
    let (arm, mim) = (Scope::of(module, Level::Arm), Scope::of(module, Level::Mim));
    let names = |modules: &[&ModuleDef]| join(modules.iter().map(|module| module.name), ", ");
    let short_names = mim.entities.iter().filter_map(|entity| {
        let short_name = entity.short_name?;
        Some(format!("{short_name} ({})", entity.name))
    });
    let facts = [
        (
            "identifier",
            object_identifier(module, None).unwrap_or_default(),
        ),
        ("imports", names(module.imports)),
        ("MIM imports", names(module.mim_imports)),
        (
            "entities",
            format!("{} ARM, {} MIM", arm.entities.len(), mim.entities.len()),
        ),
        ("short names", join(short_names, ", ")),
    ];
    let mut text = format!("{} ({})\n", module.name, source(module));
    for (heading, fact) in facts.iter().filter(|(_, fact)| !fact.is_empty()) {
        text += &format!("  {heading:<12} {fact}\n");
    }
    text
}
