//! Modules, entities and types.

use super::{Aggregate, EntityMapping, Literal, Row};
use crate::catalogue::Protocol;

/// The two descriptions that a module gives of the same data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    /// The application reference model: objects as an application thinks of them.
    Arm,
    /// The module interpreted model: instances as CAD files hold them.
    Mim,
}

impl std::fmt::Display for Level {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Level::Arm => "ARM",
            Level::Mim => "MIM",
        })
    }
}

/// Whose a module is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleKind {
    /// An application module: the standard's if it has a part number, else its author's.
    Module,
    /// Our own joining of modules, as an application protocol would join them.
    Profile,
    /// Integrated resources, which have a MIM only.
    Resources,
}

/// A crate's module.
#[derive(Debug)]
pub struct ModuleDef {
    /// In lower case, as `date_time_assignment`.
    pub name: &'static str,
    /// The Cargo package that declares it.
    pub package: &'static str,
    /// Whose it is.
    pub kind: ModuleKind,
    /// Its part of ISO 10303.
    pub part: Option<u32>,
    /// The edition that is built.
    pub edition: Option<u32>,
    /// The version in its object identifier.
    pub version: Option<u32>,
    /// The release of steparm that brought it, if programs may have had its names before.
    pub since: Option<&'static str>,
    /// What its ARM and MIM take with USE FROM.
    pub imports: &'static [&'static ModuleDef],
    /// What only its MIM takes.
    pub mim_imports: &'static [&'static ModuleDef],
}

impl ModuleDef {
    /// Whether it comes with steparm.
    pub fn is_shipped(&self) -> bool {
        self.package.starts_with("steparm-")
    }

    /// A module with no part and no imports.
    pub const fn named(name: &'static str, package: &'static str) -> Self {
        ModuleDef {
            name,
            package,
            kind: ModuleKind::Module,
            part: None,
            edition: None,
            version: None,
            since: None,
            imports: &[],
            mim_imports: &[],
        }
    }
}

/// Where something is declared.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// The module that declares it.
    pub module: &'static ModuleDef,
    /// Its `module_path!()`. In the resources, the last segment is the EXPRESS schema.
    pub rust_module: &'static str,
    /// Its `line!()`, which keeps the author's order whatever the link order.
    pub line: u32,
}

impl Origin {
    /// Sorts declarations the same way in every build.
    pub fn order(&self) -> (&'static str, &'static str, u32) {
        (self.module.name, self.rust_module, self.line)
    }
}

/// An ARM or MIM entity.
#[derive(Debug)]
pub struct EntityDef {
    /// The standard's name: `Certification_assignment`, `applied_date_assignment`.
    pub name: &'static str,
    /// The model that it belongs to.
    pub level: Level,
    /// Where it is declared.
    pub origin: Origin,
    /// The first paragraph of its doc comment.
    pub doc: &'static str,
    /// The short name of annex A.
    pub short_name: Option<&'static str>,
    /// ABSTRACT.
    pub is_abstract: bool,
    /// SUBTYPE OF, in order.
    pub supertypes: &'static [&'static EntityDef],
    /// Groups of subtypes that exclude each other.
    pub one_of: &'static [&'static [&'static str]],
    /// In the ARM every field of the struct, inherited ones too; in the MIM its own attributes.
    pub attributes: &'static [AttributeDef],
    /// The derived attributes of a published entity whose values other records hold.
    pub attached: &'static [AttributeDef],
    /// INVERSE.
    pub inverses: &'static [InverseDef],
    /// UNIQUE.
    pub uniques: &'static [UniqueDef],
    /// Inherited MIM attributes that it derives, which a file holds as `*`.
    pub derives: &'static [AttributeName],
    /// Inherited MIM attributes that only some protocols derive: `*` and a value are both right.
    pub may_derive: &'static [AttributeName],
    /// Inherited MIM attributes that it narrows.
    pub narrows: &'static [(AttributeName, TypeRef)],
    /// The alternatives of an ARM entity's mapping.
    pub mappings: &'static [EntityMapping],
}

/// An attribute, named through an entity that has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AttributeName {
    /// The entity that declares or inherits it.
    pub entity: &'static str,
    /// Its name there.
    pub name: &'static str,
}

/// An explicit attribute.
pub struct AttributeDef {
    /// The standard's name.
    pub name: &'static str,
    /// The first paragraph of its doc comment.
    pub doc: &'static str,
    /// An ARM attribute as a subtype restates it in Rust.
    pub rust: &'static str,
    /// Its type, OPTIONAL aside.
    pub ty: TypeRef,
    /// The entity that it refers to, where its type only names one.
    pub target: Option<&'static EntityDef>,
    /// OPTIONAL.
    pub optional: bool,
    /// The inherited attribute that it is a new name for.
    pub renames: Option<&'static str>,
    /// Protocols in which this optional MIM string is mandatory.
    pub required_in: &'static [Protocol],
    /// Values that keep the rules, for property tests.
    pub samples: &'static [Literal],
    /// The alternatives of an ARM attribute's mapping. Empty where it is inherited unchanged.
    pub rows: &'static [Row],
}

/// Leaves out the target, which may lead back to it.
impl std::fmt::Debug for AttributeDef {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}: {}", self.name, self.ty)
    }
}

/// An INVERSE attribute.
#[derive(Debug)]
pub struct InverseDef {
    /// Its name.
    pub name: &'static str,
    /// How many users there may be; `None` for exactly one.
    pub aggregate: Option<Aggregate>,
    /// The attribute that the users refer through.
    pub of: AttributeName,
}

/// A UNIQUE rule.
#[derive(Debug)]
pub struct UniqueDef {
    /// As `UR1`.
    pub label: &'static str,
    /// The attributes that no two objects share all of.
    pub attributes: &'static [&'static str],
}

/// A SUBTYPE_CONSTRAINT.
#[derive(Debug)]
pub struct SubtypeConstraintDef {
    /// Its name.
    pub name: &'static str,
    /// Where it is declared.
    pub origin: Origin,
    /// The entity that it is FOR.
    pub supertype: &'static EntityDef,
    /// The subtypes that exclude each other.
    pub one_of: &'static [&'static str],
    /// TOTAL_OVER: every instance of the supertype is one of these.
    pub total_over: &'static [&'static str],
}

/// The type of an attribute, of a member, or beneath a defined type.
#[derive(Clone, Copy, Debug)]
pub enum TypeRef {
    /// STRING.
    String,
    /// INTEGER.
    Integer,
    /// REAL.
    Real,
    /// NUMBER.
    Number,
    /// BOOLEAN.
    Boolean,
    /// LOGICAL.
    Logical,
    /// BINARY.
    Binary,
    /// A reference to the entity of this name.
    Entity(&'static str),
    /// A select, enumeration or defined type.
    Named(&'static TypeDef),
    /// An aggregate, and the type of its members.
    Aggregate(Aggregate, &'static TypeRef),
}

impl TypeRef {
    /// The type beneath any defined types.
    pub const fn underlying(self) -> TypeRef {
        let mut ty = self;
        while let TypeRef::Named(TypeDef {
            kind: TypeKind::Defined(inner),
            ..
        }) = ty
        {
            ty = *inner;
        }
        ty
    }

    /// The type of the members of an aggregate; any other type itself.
    pub const fn member(self) -> TypeRef {
        match self.underlying() {
            TypeRef::Aggregate(_, member) => *member,
            _ => self,
        }
    }

    /// The kind and bounds, if this is an aggregate.
    pub const fn aggregate(self) -> Option<Aggregate> {
        match self.underlying() {
            TypeRef::Aggregate(aggregate, _) => Some(aggregate),
            _ => None,
        }
    }

    /// The name of an entity or named type.
    pub const fn name(self) -> Option<&'static str> {
        match self {
            TypeRef::Entity(name) => Some(name),
            TypeRef::Named(def) => Some(def.name),
            _ => None,
        }
    }

    /// Its name, or of an aggregate the keyword.
    pub(crate) const fn first_word(self) -> &'static str {
        match self {
            TypeRef::String => "STRING",
            TypeRef::Integer => "INTEGER",
            TypeRef::Real => "REAL",
            TypeRef::Number => "NUMBER",
            TypeRef::Boolean => "BOOLEAN",
            TypeRef::Logical => "LOGICAL",
            TypeRef::Binary => "BINARY",
            TypeRef::Entity(name) => name,
            TypeRef::Named(def) => def.name,
            TypeRef::Aggregate(aggregate, _) => aggregate.kind.keyword(),
        }
    }
}

/// Prints the type in EXPRESS.
impl std::fmt::Display for TypeRef {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            TypeRef::Aggregate(aggregate, member) => {
                write!(f, "{aggregate} OF {}{member}", aggregate.qualifiers())
            }
            _ => f.write_str(self.first_word()),
        }
    }
}

/// A select, enumeration or defined type.
#[derive(Debug)]
pub struct TypeDef {
    /// The standard's name, in lower case.
    pub name: &'static str,
    /// The model that it belongs to.
    pub level: Level,
    /// Where it is declared.
    pub origin: Origin,
    /// The first paragraph of its doc comment.
    pub doc: &'static str,
    /// What it is.
    pub kind: TypeKind,
}

impl TypeDef {
    /// The select or enumeration that it is BASED_ON.
    pub const fn based_on(&self) -> Option<&'static TypeDef> {
        match &self.kind {
            TypeKind::Select(select) => select.based_on,
            TypeKind::Enumeration(enumeration) => enumeration.based_on,
            TypeKind::Defined(_) => None,
        }
    }

    /// The chain of types that it is BASED_ON.
    pub fn bases(&self) -> impl Iterator<Item = &'static TypeDef> + use<> {
        std::iter::successors(self.based_on(), |base| base.based_on())
    }

    /// The members of a select, without those of its bases and extensions.
    pub const fn own_members(&self) -> &'static [TypeRef] {
        match &self.kind {
            TypeKind::Select(select) => select.members,
            _ => &[],
        }
    }

    /// The items of an enumeration, likewise.
    pub const fn own_items(&self) -> &'static [&'static str] {
        match &self.kind {
            TypeKind::Enumeration(enumeration) => enumeration.items,
            _ => &[],
        }
    }
}

/// An ENUMERATION.
#[derive(Debug)]
pub struct EnumerationDef {
    /// EXTENSIBLE.
    pub extensible: bool,
    /// BASED_ON.
    pub based_on: Option<&'static TypeDef>,
    /// Its own items, in lower case.
    pub items: &'static [&'static str],
}

/// What a named type is.
#[derive(Debug)]
pub enum TypeKind {
    /// One of several named types or entities.
    Select(SelectDef),
    /// One of several names.
    Enumeration(EnumerationDef),
    /// Another name for a type, which may carry rules.
    Defined(TypeRef),
}

/// A SELECT.
#[derive(Debug)]
pub struct SelectDef {
    /// EXTENSIBLE.
    pub extensible: bool,
    /// GENERIC_ENTITY.
    pub generic_entity: bool,
    /// A closed MIM select whose published form has more members than are declared here.
    pub partial: bool,
    /// BASED_ON.
    pub based_on: Option<&'static TypeDef>,
    /// Its own members: entities and named types.
    pub members: &'static [TypeRef],
    /// The lineage of each entity among them, unless it is published.
    pub entities: &'static [&'static EntityDef],
}
