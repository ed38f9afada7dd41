//! Turns the long forms into the catalogue's files, whose format `runtime/src/catalogue` describes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::{ARM_LONG_FORM, Entity, MIM_LONG_FORMS, Schema};

/// The name and text of each file of the catalogue, from the folder of the long forms.
pub fn catalogue_files(folder: &Path) -> Result<[(&'static str, String); 3], String> {
    let open = |(protocol, file)| Ok((protocol, Schema::open(&folder.join::<&str>(file))?));
    let long_forms = MIM_LONG_FORMS.into_iter().chain([ARM_LONG_FORM]).map(open);
    let long_forms = long_forms.collect::<Result<Vec<_>, String>>()?;
    let (mim, arm) = long_forms.split_at(MIM_LONG_FORMS.len());
    Ok([
        ("mim.txt", entities(mim)),
        ("arm.txt", entities(arm)),
        ("items.txt", items(&long_forms)),
    ])
}

/// Where protocols disagree on an entity, the first that has it decides.
fn entities(long_forms: &[(&str, Schema)]) -> String {
    let mut merged = BTreeMap::<&str, (&Entity, Vec<&str>)>::new();
    for (protocol, schema) in long_forms {
        for (name, entity) in &schema.entities {
            let (_, protocols) = merged.entry(name).or_insert((entity, Vec::new()));
            protocols.push(protocol);
        }
    }
    let lines = merged.into_iter().map(|(name, (entity, protocols))| {
        let facts = format!("{name} {} {}", protocols.join(","), entity.attributes.len());
        line(facts, entity.supertypes.iter().map(String::as_str))
    });
    lines.collect()
}

fn items(long_forms: &[(&str, Schema)]) -> String {
    let mut lines = BTreeSet::new();
    for (protocol, schema) in long_forms {
        for (name, entity) in &schema.entities {
            if let Some(items) = entity.attributes.iter().find(|a| a.name == "items") {
                let members = schema.entity_members(&items.ty);
                lines.insert(line(format!("{name}/{protocol}"), members));
            }
        }
    }
    lines.into_iter().collect()
}

fn line<'a>(start: String, names: impl IntoIterator<Item = &'a str>) -> String {
    names
        .into_iter()
        .fold(start, |line, name| line + " " + name)
        + "\n"
}
