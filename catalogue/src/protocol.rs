//! The schemas that the table holds, and the names that files give them.

/// A schema of the table: a published long form, or a union of several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// ISO 10303-203, edition 1.
    Ap203,
    /// The same with the schemas that its files add for colours, layers and validation properties.
    /// What edition 1 lacks is taken from edition 2.
    Ap203Extended,
    /// ISO 10303-203, edition 2.
    Ap203e2,
    /// ISO 10303-214, edition 3.
    Ap214,
    /// An earlier or unstated edition of it, whose units may be as in AP203 too.
    Ap214Earlier,
    /// ISO 10303-242, edition 1.
    Ap242,
    /// A later edition of it: the entities of edition 1, taking whatever any schema lets them.
    Ap242Later,
    /// All of the above and the integrated resources. Where they differ, it accepts what any does.
    AnyMim,
    /// The ARM of ISO 10303-239.
    Ap239Arm,
}

const AP242: &str = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";

/// The first name of each is the one that its long form has.
const NAMES: [(Protocol, &[&str]); 5] = [
    (
        Protocol::Ap203,
        &["CONFIG_CONTROL_DESIGN", "CONFIG_CONTROL_DESIGN_LF", "AP203"],
    ),
    (
        Protocol::Ap203e2,
        &[
            "AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF",
            "CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF",
        ],
    ),
    (
        Protocol::Ap214,
        &[
            "AUTOMOTIVE_DESIGN",
            "AUTOMOTIVE_DESIGN_CC1",
            "AUTOMOTIVE_DESIGN_CC2",
            "AUTOMOTIVE_DESIGN_LF",
            "AP214",
            "AP214IS",
        ],
    ),
    (Protocol::Ap242, &[AP242, "AP242"]),
    (
        Protocol::Ap239Arm,
        &["AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF"],
    ),
];

/// The schemas that files name beside the first edition of AP203.
const AP203_ADDITIONS: [&str; 5] = [
    "SHAPE_APPEARANCE_LAYER_MIM",
    "SHAPE_APPEARANCE_LAYERS_MIM",
    "SHAPE_APPEARANCE_LAYERS_GROUPS",
    "SHAPE_APPEARANCE_LAYERS_GROUPS_MIM",
    "GEOMETRIC_VALIDATION_PROPERTIES_MIM",
];

impl Protocol {
    /// Each of them, with the word that marks its lines in the table.
    pub const ALL: [(Protocol, &'static str); 9] = [
        (Self::Ap203, "203"),
        (Self::Ap203Extended, "203+"),
        (Self::Ap203e2, "203e2"),
        (Self::Ap214, "214"),
        (Self::Ap214Earlier, "214-"),
        (Self::Ap242, "242"),
        (Self::Ap242Later, "242+"),
        (Self::AnyMim, "any"),
        (Self::Ap239Arm, "239arm"),
    ];

    /// What a new AP242 file has in FILE_SCHEMA.
    pub const AP242_IDENTIFIER: &str =
        "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }";

    /// The protocol that one entry of FILE_SCHEMA names, in any case, with or without an object identifier.
    pub fn of_schema(entry: &str) -> Option<Protocol> {
        let name = bare(entry);
        let (protocol, _) = NAMES.iter().find(|(_, names)| names.contains(&&*name))?;
        // In { 1 0 10303 442 2 1 4 }, the number after the part is the edition.
        let mut numbers = entry.split(['{', '}', ' ']).filter(|word| !word.is_empty());
        let edition = numbers
            .find(|word| ["214", "442"].contains(word))
            .and(numbers.next());
        Some(match (protocol, edition.map(str::parse::<u32>)) {
            (Protocol::Ap242, Some(Ok(2..))) => Protocol::Ap242Later,
            (Protocol::Ap214, Some(Ok(3..))) if name == "AUTOMOTIVE_DESIGN" => Protocol::Ap214,
            (Protocol::Ap214, _) => Protocol::Ap214Earlier,
            _ => *protocol,
        })
    }

    /// The protocol that all the entries of FILE_SCHEMA come to, and whether it has every entity
    /// that such a file may hold.
    pub fn of_schemas(entries: &[String]) -> Option<(Protocol, bool)> {
        let mut known = entries.iter().filter_map(|entry| Self::of_schema(entry));
        let first = known.next()?;
        if known.any(|other| other != first) {
            return Some((Protocol::AnyMim, false));
        }
        let others = || entries.iter().filter(|it| Self::of_schema(it).is_none());
        let is_addition = |entry: &String| AP203_ADDITIONS.contains(&&*bare(entry));
        let protocol = match first {
            Protocol::Ap203 if others().any(is_addition) => Protocol::Ap203Extended,
            first => first,
        };
        Some((
            protocol,
            protocol != Protocol::Ap242Later && others().all(is_addition),
        ))
    }
}

/// The name without its object identifier, in upper case.
fn bare(entry: &str) -> String {
    let mut words = entry.split(['{', ' ']).filter(|word| !word.is_empty());
    words.next().unwrap_or_default().to_ascii_uppercase()
}

/// Prints as `AP242`.
impl std::fmt::Display for Protocol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Ap203 | Self::Ap203Extended => "AP203",
            Self::Ap203e2 => "AP203 edition 2",
            Self::Ap214 | Self::Ap214Earlier => "AP214",
            Self::Ap242 | Self::Ap242Later => "AP242",
            Self::AnyMim => "every protocol",
            Self::Ap239Arm => "AP239",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{Protocol::*, *};

    #[test]
    fn schema_names_give_their_protocol() {
        let of = |entries: &[&str]| {
            Protocol::of_schemas(&Vec::from_iter(entries.iter().map(|&it| it.to_owned())))
        };
        let second_edition = format!("{AP242} {{1 0 10303 442 2 1 4}}");
        for (entries, protocol) in [
            (&["automotive_design{1 0 10303 214 3 1 1}"][..], Ap214),
            (
                &["AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1 1 5 4 }"],
                Ap214Earlier,
            ),
            (&[" CONFIG_CONTROL_DESIGN "], Ap203),
            (&["CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF"], Ap203e2),
            (&[Protocol::AP242_IDENTIFIER], Ap242),
            (
                &["CONFIG_CONTROL_DESIGN", "SHAPE_APPEARANCE_LAYER_MIM"],
                Ap203Extended,
            ),
        ] {
            assert_eq!(of(entries), Some((protocol, true)), "{entries:?}");
        }
        assert_eq!(of(&[&second_edition]), Some((Ap242Later, false)));
        assert_eq!(
            of(&["NOTES", "AUTOMOTIVE_DESIGN"]),
            Some((Ap214Earlier, false))
        );
        assert_eq!(of(&[AP242, "AUTOMOTIVE_DESIGN"]), Some((AnyMim, false)));
        assert_eq!(of(&["IFC4"]), None);
    }
}
