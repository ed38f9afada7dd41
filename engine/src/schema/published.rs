//! Descriptors of published declarations, which have no crate of their own.

use super::*;

/// A published entity or type that `use_published!` names.
#[derive(Debug)]
pub struct PublishedDef {
    /// The standard's name.
    pub name: &'static str,
    /// Where it is named.
    pub origin: Origin,
    /// The first paragraph of its doc comment.
    pub doc: &'static str,
    /// The UNIQUE rules to check, which the table does not hold.
    pub uniques: &'static [UniqueDef],
}

static RESOURCES: ModuleDef = ModuleDef {
    kind: ModuleKind::Resources,
    ..ModuleDef::named("resources", "steparm-catalogue")
};

impl Origin {
    /// That of all that comes from the table.
    pub const PUBLISHED: Origin = Origin {
        module: &RESOURCES,
        rust_module: "",
        line: 0,
    };

    /// Whether the declaration comes from the table.
    pub const fn is_published(&self) -> bool {
        self.line == 0
    }
}

impl EntityDef {
    /// A published entity, with what a path can name of it.
    pub const fn published(
        name: &'static str,
        supertypes: &'static [&'static EntityDef],
        attributes: &'static [AttributeDef],
        attached: &'static [AttributeDef],
    ) -> Self {
        EntityDef {
            name,
            level: Level::Mim,
            origin: Origin::PUBLISHED,
            doc: "",
            short_name: None,
            is_abstract: false,
            supertypes,
            one_of: &[],
            attributes,
            attached,
            inverses: &[],
            uniques: &[],
            derives: &[],
            may_derive: &[],
            narrows: &[],
            mappings: &[],
        }
    }
}

impl AttributeDef {
    /// An attribute of a published entity.
    pub const fn published(
        name: &'static str,
        ty: TypeRef,
        optional: bool,
        target: Option<&'static EntityDef>,
    ) -> Self {
        AttributeDef {
            name,
            doc: "",
            rust: "",
            ty,
            target,
            optional,
            renames: None,
            required_in: &[],
            samples: &[],
            rows: &[],
        }
    }

    /// One that no path takes, and that matters only to a hint.
    pub const fn named(name: &'static str) -> Self {
        Self::published(name, TypeRef::String, false, None)
    }
}

impl TypeDef {
    /// A published type.
    pub const fn published(name: &'static str, kind: TypeKind) -> Self {
        TypeDef {
            name,
            level: Level::Mim,
            origin: Origin::PUBLISHED,
            doc: "",
            kind,
        }
    }

    /// Stands for a select inside a type that the select may hold, since constants cannot form a
    /// circle. The registry knows its members by the name.
    pub const fn known_by_name(name: &'static str, level: Level) -> Self {
        let select = SelectDef {
            partial: true,
            ..SelectDef::of(false, &[])
        };
        TypeDef {
            level,
            ..Self::published(name, TypeKind::Select(select))
        }
    }
}

impl SelectDef {
    const fn of(extensible: bool, members: &'static [TypeRef]) -> Self {
        SelectDef {
            extensible,
            generic_entity: false,
            partial: false,
            based_on: None,
            members,
            entities: &[],
        }
    }
}

impl TypeKind {
    /// A published select.
    pub const fn select(extensible: bool, members: &'static [TypeRef]) -> Self {
        TypeKind::Select(SelectDef::of(extensible, members))
    }

    /// A published enumeration.
    pub const fn enumeration(extensible: bool, items: &'static [&'static str]) -> Self {
        TypeKind::Enumeration(EnumerationDef {
            extensible,
            based_on: None,
            items,
        })
    }
}
