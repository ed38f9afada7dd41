//! The entities and types of a schema as plain data, with no rules and no functions.
//!
//! Every name is in lower case, and declarations refer to each other by name.

use std::collections::BTreeMap;
use std::fmt;

/// The declarations of one schema, by name.
pub type Structure = BTreeMap<String, Declaration>;

/// An entity or a named type.
#[derive(Clone, Debug, PartialEq)]
pub enum Declaration {
    /// ENTITY.
    Entity(Entity),
    /// TYPE.
    Type(NamedType),
}

/// An ENTITY.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entity {
    /// Its name.
    pub name: String,
    /// The schema of the integrated resources that declares it; empty if none does.
    pub resource: String,
    /// ABSTRACT, here or in a SUBTYPE_CONSTRAINT.
    pub is_abstract: bool,
    /// SUBTYPE OF, in order.
    pub supertypes: Vec<String>,
    /// SUPERTYPE OF, and each SUBTYPE_CONSTRAINT for it.
    pub constraints: Vec<Constraint>,
    /// The explicit attributes that it introduces, in order.
    pub attributes: Vec<Attribute>,
    /// The inherited explicit attributes that it narrows.
    pub redeclared: Vec<Redeclared>,
    /// The inherited explicit attributes that it derives, which a file holds as `*`.
    pub derives: Vec<Inherited>,
    /// Those that only some of several protocols derive: `*` and a value are both right.
    pub may_derive: Vec<Inherited>,
    /// The derived attributes whose value another record holds.
    pub attached: Vec<Attached>,
}

/// An explicit attribute.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    /// Its name.
    pub name: String,
    /// OPTIONAL.
    pub optional: bool,
    /// Its type.
    pub ty: Type,
}

/// An explicit attribute of a supertype.
#[derive(Clone, Debug, PartialEq)]
pub struct Inherited {
    /// The entity that introduces it, whichever supertype the text names.
    pub entity: String,
    /// Its name there, before any RENAMED.
    pub name: String,
}

/// `SELF\supertype.attribute : type`
#[derive(Clone, Debug, PartialEq)]
pub struct Redeclared {
    /// The attribute.
    pub of: Inherited,
    /// Its name, type and optionality from here down. RENAMED changes the name.
    pub to: Attribute,
}

/// A derived attribute that is looked up in a record which refers to the instance, as ISO 10303-41
/// finds `certification_assignment.role` in a `role_association`.
#[derive(Clone, Debug, PartialEq)]
pub struct Attached {
    /// The derived attribute: `role`.
    pub name: String,
    /// The entity of the other record: `role_association`.
    pub holder: String,
    /// Its attribute that refers to the instance: `item_with_role`.
    pub link: String,
    /// Its attribute that holds the value: `role`.
    pub value: String,
}

/// What limits the combinations of an entity's subtypes (ISO 10303-11, 9.2.5 and 9.7).
#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    /// The name of the SUBTYPE_CONSTRAINT; empty for the entity's own SUPERTYPE OF.
    pub name: String,
    /// The constraint.
    pub subtypes: Subtypes,
}

/// A supertype expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Subtypes {
    /// One subtype.
    Entity(String),
    /// ONEOF.
    OneOf(Vec<Subtypes>),
    /// AND.
    And(Vec<Subtypes>),
    /// ANDOR.
    AndOr(Vec<Subtypes>),
    /// TOTAL_OVER, which stands only outermost, and holds only entities.
    TotalOver(Vec<Subtypes>),
}

/// A TYPE.
#[derive(Clone, Debug, PartialEq)]
pub struct NamedType {
    /// Its name.
    pub name: String,
    /// The schema of the integrated resources that declares it; empty if none does.
    pub resource: String,
    /// What it stands for.
    pub definition: Definition,
}

/// What a TYPE stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Definition {
    /// Another type, which may be a select or an enumeration.
    Defined(Type),
    /// A SELECT, with the members that its bases and extensions give it.
    Select(Choices),
    /// An ENUMERATION, with the items that its bases and extensions give it.
    Enumeration(Choices),
}

/// The members of a select, or the items of an enumeration.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    /// EXTENSIBLE.
    pub extensible: bool,
    /// Their names.
    pub names: Vec<String>,
}

/// The type of an attribute, of a member, or beneath a defined type.
#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// STRING, and its width if that is a constant.
    String(Option<Width>),
    /// BINARY, and its width if that is a constant.
    Binary(Option<Width>),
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
    /// GENERIC, GENERIC_ENTITY or AGGREGATE, which a subtype must narrow.
    Generic,
    /// An entity or a TYPE.
    Named(String),
    /// An aggregate, and the type of its members.
    Aggregate(Aggregate, Box<Type>),
}

/// How many characters a STRING has at most, or bits a BINARY.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width {
    /// The number.
    pub most: usize,
    /// FIXED: it has exactly so many.
    pub fixed: bool,
}

/// The kind and bounds of an aggregate.
///
/// A bound that is an expression says nothing here: the lower is then 0 and the upper `None`. An
/// ARRAY whose first index is negative is counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Aggregate {
    /// SET, BAG, LIST or ARRAY.
    pub kind: AggregateKind,
    /// The lower bound; of an ARRAY, its first index.
    pub lower: usize,
    /// The upper bound; of an ARRAY, its last index.
    pub upper: Option<usize>,
    /// OF UNIQUE, in a LIST or an ARRAY.
    pub unique: bool,
    /// OF OPTIONAL, in an ARRAY.
    pub sparse: bool,
}

/// The four aggregates of EXPRESS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AggregateKind {
    /// Unordered, with no repeats.
    Set,
    /// Unordered.
    Bag,
    /// Ordered.
    List,
    /// Ordered, of a fixed size.
    Array,
}

impl Declaration {
    /// Its name.
    pub fn name(&self) -> &str {
        match self {
            Declaration::Entity(entity) => &entity.name,
            Declaration::Type(named) => &named.name,
        }
    }
}

impl Subtypes {
    /// Its operands; none for a single subtype.
    pub fn operands(&self) -> &[Subtypes] {
        match self {
            Subtypes::Entity(_) => &[],
            Subtypes::OneOf(all)
            | Subtypes::And(all)
            | Subtypes::AndOr(all)
            | Subtypes::TotalOver(all) => all,
        }
    }

    /// The subtypes that it names, in order and with repeats.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Subtypes::Entity(name) => vec![name],
            _ => self.operands().iter().flat_map(Self::names).collect(),
        }
    }
}

impl Type {
    /// The entity or TYPE inside any aggregates.
    pub fn name(&self) -> Option<&str> {
        match self {
            Type::Named(name) => Some(name),
            Type::Aggregate(_, member) => member.name(),
            _ => None,
        }
    }

    /// The type with STRING for the three types of ISO 10303-41 that only give it another name.
    pub fn without_plain_strings(&self) -> Type {
        match self {
            Type::Named(name) if ["identifier", "label", "text"].contains(&&**name) => {
                Type::String(None)
            }
            Type::Aggregate(bounds, member) => {
                Type::Aggregate(*bounds, Box::new(member.without_plain_strings()))
            }
            other => other.clone(),
        }
    }
}

impl Aggregate {
    /// The fewest members that it may have.
    pub fn fewest(self) -> usize {
        match (self.kind, self.upper) {
            (AggregateKind::Array, Some(upper)) => {
                upper.saturating_add(1).saturating_sub(self.lower)
            }
            (AggregateKind::Array, None) => 0,
            _ => self.lower,
        }
    }

    /// Whether it may have this many members.
    pub fn admits(self, count: usize) -> bool {
        match (self.kind, self.upper) {
            (AggregateKind::Array, Some(_)) => count == self.fewest(),
            (_, upper) => count >= self.fewest() && upper.is_none_or(|upper| count <= upper),
        }
    }

    /// Whether no two members may be equal.
    pub fn bans_repeats(self) -> bool {
        self.unique || self.kind == AggregateKind::Set
    }

    /// What stands between its `OF` and the type of its members.
    pub const fn qualifiers(self) -> &'static str {
        match (self.sparse, self.unique) {
            (true, true) => "OPTIONAL UNIQUE ",
            (true, false) => "OPTIONAL ",
            (false, true) => "UNIQUE ",
            (false, false) => "",
        }
    }
}

impl AggregateKind {
    /// As `SET`.
    pub const fn keyword(self) -> &'static str {
        match self {
            AggregateKind::Set => "SET",
            AggregateKind::Bag => "BAG",
            AggregateKind::List => "LIST",
            AggregateKind::Array => "ARRAY",
        }
    }
}

/// Prints as `SET [1:?]`.
impl fmt::Display for Aggregate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} [{}:", self.kind.keyword(), self.lower)?;
        match self.upper {
            Some(upper) => write!(f, "{upper}]"),
            None => f.write_str("?]"),
        }
    }
}

/// Prints the type in EXPRESS.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Type::String(_) => "STRING",
            Type::Binary(_) => "BINARY",
            Type::Integer => "INTEGER",
            Type::Real => "REAL",
            Type::Number => "NUMBER",
            Type::Boolean => "BOOLEAN",
            Type::Logical => "LOGICAL",
            Type::Generic => "GENERIC",
            Type::Named(name) => name,
            Type::Aggregate(bounds, member) => {
                return write!(f, "{bounds} OF {}{member}", bounds.qualifiers());
            }
        })?;
        match self {
            Type::String(Some(width)) | Type::Binary(Some(width)) => {
                let fixed = if width.fixed { " FIXED" } else { "" };
                write!(f, "({}){fixed}", width.most)
            }
            _ => Ok(()),
        }
    }
}
