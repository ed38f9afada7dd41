//! What the published long forms say of entities, whether or not a linked module declares them.
//!
//! `tools/catalogue` generates the tables. Each is sorted by its first word and searched in place:
//!
//! - `mim.txt`, `arm.txt`: an entity, the protocols that have it, the number of its own attributes,
//!   and its supertypes. Where protocols disagree, the most recent decides.
//! - `items.txt`: `entity/protocol`, and the entities that its `items` attribute takes there.

mod protocol;

use std::cmp::Ordering;

use crate::schema::Level;
pub use protocol::Protocol;

const MIM: &str = include_str!("mim.txt");
const ARM: &str = include_str!("arm.txt");
const ITEMS: &str = include_str!("items.txt");

/// Looks up an entity by its lower-case name: in AP203, AP214 and AP242 for the MIM, in AP239 for the ARM.
pub fn entity(level: Level, name: &str) -> Option<Entry> {
    let table = match level {
        Level::Arm => ARM,
        Level::Mim => MIM,
    };
    let mut words = find_line(table, name)?.splitn(4, ' ');
    Some(Entry {
        name: words.next()?,
        protocols: words.next()?,
        own_attributes: words.next()?.parse().ok()?,
        supertypes: words.next().unwrap_or_default(),
    })
}

/// An entity of the published long forms.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    name: &'static str,
    protocols: &'static str,
    own_attributes: usize,
    supertypes: &'static str,
}

impl Entry {
    /// Its name, in lower case.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its direct supertypes, in the order of SUBTYPE OF.
    pub fn supertypes(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.supertypes.split_ascii_whitespace()
    }

    /// How many explicit attributes it introduces. Redeclarations do not count.
    pub fn own_attributes(&self) -> usize {
        self.own_attributes
    }

    /// Whether the protocol has it.
    pub fn is_in(&self, protocol: Protocol) -> bool {
        self.protocols.contains(protocol.number())
    }

    /// The entities that its own `items` attribute takes in the protocol, with nested selects flattened.
    ///
    /// `None` if it has no such attribute there.
    pub fn items(&self, protocol: Protocol) -> Option<impl Iterator<Item = &'static str> + use<>> {
        // The ARM and the MIM share some names, and `items.txt` holds both.
        if !self.is_in(protocol) {
            return None;
        }
        let line = find_line(ITEMS, &format!("{}/{}", self.name, protocol.number()))?;
        Some(line.split_ascii_whitespace().skip(1))
    }
}

/// The line whose first word is `key`, by bisection.
fn find_line(mut table: &'static str, key: &str) -> Option<&'static str> {
    while !table.is_empty() {
        let (before, after) = table.split_at(table.len() / 2);
        let start = before.rfind('\n').map_or(0, |at| at + 1);
        let end = before.len() + after.find('\n')?;
        // A checkout may have given the tables CR LF line ends.
        let line = table[start..end].trim_ascii_end();
        match line.split(' ').next()?.cmp(key) {
            Ordering::Equal => return Some(line),
            Ordering::Less => table = &table[end + 1..],
            Ordering::Greater => table = &table[..start],
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_is_found_and_every_supertype_is_known() {
        for (level, table) in [(Level::Mim, MIM), (Level::Arm, ARM)] {
            for name in table.lines().filter_map(|line| line.split(' ').next()) {
                let entry = entity(level, name).expect(name);
                assert_eq!(entry.name(), name);
                assert!(
                    entry.supertypes().all(|s| entity(level, s).is_some()),
                    "{name}"
                );
            }
        }
        for line in ITEMS.lines() {
            assert_eq!(
                find_line(ITEMS, line.split(' ').next().unwrap()),
                Some(line)
            );
        }
    }

    #[test]
    fn other_names_are_not_found() {
        for name in ["", "a", "advanced_fac", "advanced_face ", "zzz", "ж"] {
            assert!(entity(Level::Mim, name).is_none(), "{name}");
        }
    }

    #[test]
    fn a_face_is_both_topology_and_geometry() {
        let face = entity(Level::Mim, "face_surface").unwrap();
        assert!(
            face.supertypes()
                .eq(["face", "geometric_representation_item"])
        );
        assert_eq!(face.own_attributes(), 2);
        assert!(face.items(Protocol::Ap242).is_none());
    }

    #[test]
    fn a_version_is_certified_and_a_product_is_not() {
        let assignment = entity(Level::Mim, "applied_certification_assignment").unwrap();
        assert!(!assignment.is_in(Protocol::Ap203));
        for protocol in [Protocol::Ap214, Protocol::Ap242] {
            let items: Vec<_> = assignment.items(protocol).unwrap().collect();
            assert!(items.contains(&"product_definition_formation"));
            assert!(!items.contains(&"product"));
        }
    }

    #[test]
    fn schema_names_give_their_protocol() {
        let of = Protocol::of_schema;
        assert_eq!(
            of("automotive_design{1 0 10303 214 3 1 1}"),
            Some(Protocol::Ap214)
        );
        assert_eq!(of(" CONFIG_CONTROL_DESIGN "), Some(Protocol::Ap203));
        assert_eq!(of(Protocol::Ap242.schema_name()), Some(Protocol::Ap242));
        assert_eq!(
            of(Protocol::Ap239Arm.schema_name()),
            Some(Protocol::Ap239Arm)
        );
        let edition_2 =
            "AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF";
        assert_eq!(of(edition_2), None);
    }
}
