//! Generates `catalogue/src/published.tsv` from the published schemas, and compares.
//!
//! `STEPARM_REGENERATE=1` writes the file instead.

mod merge;
mod write;

use std::path::{Path, PathBuf};

use steparm_express::{Library, Source};
use steparm_runtime::catalogue::{Attached, Declaration, Protocol, Structure};

use crate::support::folder;

/// The functions of ISO 10303-41 that derive an attribute from another record: that record's entity,
/// its reference to the instance, and its attribute with the value.
const ATTACHING: [[&str; 4]; 4] = [
    [
        "get_description_value",
        "description_attribute",
        "described_item",
        "attribute_value",
    ],
    [
        "get_id_value",
        "id_attribute",
        "identified_item",
        "attribute_value",
    ],
    [
        "get_name_value",
        "name_attribute",
        "named_item",
        "attribute_value",
    ],
    ["get_role", "role_association", "item_with_role", "role"],
];

/// The structure of the schemas in these files, taken together.
pub fn structure_of(files: &[PathBuf]) -> Structure {
    let parse = |file: &PathBuf| steparm_express::parse(Source::read(file).unwrap()).unwrap();
    let library = Library::new(files.iter().flat_map(parse).collect());
    let mut structure = library.structure_of_all(library.schemas());
    let declarations = library.schemas().flat_map(|id| library.declarations(id));
    for declaration in declarations.map(|id| library.declaration(id)) {
        for attribute in declaration.as_entity().iter().flat_map(|it| &it.attributes) {
            let function = attribute.derived_by().map(|function| &*function.key);
            if let Some([_, holder, link, value]) =
                ATTACHING.iter().find(|it| Some(it[0]) == function)
                && let Some(Declaration::Entity(own)) = structure.get_mut(&*declaration.name.key)
                && own.attached.iter().all(|it| it.name != *attribute.name.key)
            {
                own.attached.push(Attached {
                    name: attribute.name.key.to_string(),
                    holder: (*holder).into(),
                    link: (*link).into(),
                    value: (*value).into(),
                });
            }
        }
    }
    structure
}

/// The file in each folder of `folder` that `name` picks, in order.
fn files_in(folder: &Path, name: impl Fn(&str) -> String) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(Result::unwrap);
    let files = entries.map(|entry| entry.path().join(name(entry.file_name().to_str().unwrap())));
    let mut files: Vec<_> = files.filter(|file| file.is_file()).collect();
    files.sort();
    files
}

#[test]
fn the_table_is_what_the_published_schemas_give() {
    let (Some(schemas), Some(express)) = (folder("STEPARM_SCHEMAS"), folder("STEPARM_EXPRESS"))
    else {
        return;
    };
    let mut files = files_in(&express.join("smrl/resources"), |name| {
        format!("{name}.exp")
    });
    // The short form of AP214 lies among the resources.
    files.retain(|file| !file.ends_with("automotive_design.exp"));
    let resources = structure_of(&files);
    let modules = structure_of(&files_in(&express.join("smrl/modules"), |_| {
        "mim.exp".into()
    }));
    let [ap203, ap203e2, ap214, ap242, ap239] = [
        schemas.join("ap203_aim_lf.exp"),
        express.join("ap203e2_mim_lf.exp"),
        schemas.join("ap214_aim_lf.exp"),
        schemas.join("ap242_mim_lf.exp"),
        schemas.join("ap239_arm_lf.exp"),
    ]
    .map(|file| structure_of(&[file]));
    let any = merge::any([&ap242, &ap214, &ap203e2, &ap203], &resources, &modules);
    let text = write::table(
        &[
            (Protocol::Ap203, &ap203),
            (Protocol::Ap203Extended, &merge::extended(&ap203, &ap203e2)),
            (Protocol::Ap203e2, &ap203e2),
            (Protocol::Ap214, &ap214),
            (Protocol::Ap214Earlier, &merge::earlier(&ap214, &ap203e2)),
            (Protocol::Ap242, &ap242),
            (
                Protocol::Ap242Later,
                &merge::later(&ap242, &resources, &any),
            ),
            (Protocol::AnyMim, &any),
            (Protocol::Ap239Arm, &ap239),
        ],
        &resources,
    );
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("catalogue/src/published.tsv");
    if std::env::var_os("STEPARM_REGENERATE").is_some() {
        return std::fs::write(path, text).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap();
    assert!(
        committed.lines().eq(text.lines()),
        "the table is out of date"
    );

    // The reader gives back what was written.
    for (name, declaration) in &ap214 {
        let read = Protocol::Ap214.declaration(name).unwrap();
        assert_eq!(
            write::in_resource(&read, ""),
            write::in_resource(declaration, "")
        );
    }
}
