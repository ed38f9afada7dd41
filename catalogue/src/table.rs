//! Looks declarations up in the generated table, which is searched in place.
//!
//! A line is one form of one declaration, and the lines are sorted by name. Tabs separate the name,
//! the protocols that have this form, the resource schema, and then these clauses:
//!
//! | clause | meaning |
//! |---|---|
//! | `type T`, `select a b`, `enumeration a b` | it is a TYPE; a `+` before the names is EXTENSIBLE |
//! | `abstract`, `< a b` | ABSTRACT, SUBTYPE OF |
//! | `> name ONEOF a AND b c ; ;` | a constraint on subtypes, in prefix order; `-` for no name |
//! | `. name T` | an attribute; `T` starts with `?` if it is OPTIONAL |
//! | `: entity name new_name T` | a redeclaration |
//! | `* entity name`, `~ entity name` | an inherited attribute that it derives, or may derive |
//! | `@ name holder link value` | an [`Attached`] attribute |
//!
//! A type `T` is a name, `STRING` or `BINARY` with any width and `FIXED`, another simple type, or an
//! aggregate as `LIST 2 ? UNIQUE T`.

use std::iter::Peekable;
use std::str::Split;
use std::sync::LazyLock;

use crate::Protocol;
use crate::structure::*;

const TABLE: &str = include_str!("published.tsv");

/// Every run waits for these, and `str::lines` does not search with vector instructions.
static LINES: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let mut start = 0;
    let line = |end| TABLE[std::mem::replace(&mut start, end + 1)..end].trim_end_matches('\r');
    memchr::memchr_iter(b'\n', TABLE.as_bytes())
        .map(line)
        .collect()
});

impl Protocol {
    /// Its entity or type of this lower-case name.
    pub fn declaration(self, name: &str) -> Option<Declaration> {
        parse(self.line(name)?)
    }

    /// Its entity of this lower-case name.
    pub fn entity(self, name: &str) -> Option<Entity> {
        match self.declaration(name)? {
            Declaration::Entity(entity) => Some(entity),
            Declaration::Type(_) => None,
        }
    }

    /// The table's own copy of a name that it declares.
    pub fn name(self, name: &str) -> Option<&'static str> {
        Some(name_on(self.line(name)?))
    }

    /// Likewise, if it is an entity's.
    pub fn entity_name(self, name: &str) -> Option<&'static str> {
        self.line(name).filter(|line| is_entity(line)).map(name_on)
    }

    /// The names of all its entities and types, in alphabetical order.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let lines = LINES.iter().copied();
        lines.filter(move |line| self.has(line)).map(name_on)
    }

    /// The names of all its entities, in alphabetical order.
    pub fn entity_names(self) -> impl Iterator<Item = &'static str> {
        let lines = LINES.iter().copied();
        lines
            .filter(move |line| self.has(line) && is_entity(line))
            .map(name_on)
    }

    /// The explicit attributes that an entity introduces, in order. It is far quicker than [`Self::entity`].
    pub fn attribute_names(self, entity: &str) -> impl Iterator<Item = &'static str> {
        let clauses = self.line(entity).into_iter().flat_map(|it| it.split('\t'));
        clauses.filter_map(|clause| clause.strip_prefix(". ")?.split(' ').next())
    }

    /// The protocols in which a MIM entity's own attribute is not OPTIONAL.
    pub fn demanding(entity: &str, attribute: &str) -> Vec<Protocol> {
        let clause = format!("\t. {attribute} ");
        let demands = |line: &&str| {
            line.split_once(&clause)
                .is_some_and(|(_, ty)| !ty.starts_with('?'))
        };
        forms(entity)
            .filter(demands)
            .flat_map(protocols_on)
            .filter(|&protocol| protocol != Self::Ap239Arm)
            .collect()
    }

    /// Whether the integrated resources have the name, and no protocol does.
    pub fn is_only_a_resource(name: &str) -> bool {
        let protocols = [Self::Ap242, Self::Ap214, Self::Ap203e2, Self::Ap203];
        protocols.iter().all(|it| it.line(name).is_none()) && Self::AnyMim.line(name).is_some()
    }

    fn line(self, name: &str) -> Option<&'static str> {
        forms(name).find(|line| self.has(line))
    }

    fn has(self, line: &str) -> bool {
        let own = Protocol::ALL.iter().find(|it| it.0 == self);
        own.is_some_and(|(_, own)| marks_on(line).any(|mark| mark == own.as_bytes()))
    }
}

fn marks_on(line: &str) -> impl Iterator<Item = &[u8]> {
    let marks = line.as_bytes().split(|&it| it == b'\t').nth(1);
    marks.unwrap_or_default().split(|&it| it == b' ')
}

fn protocols_on(line: &str) -> impl Iterator<Item = Protocol> {
    let named = |mark| Protocol::ALL.iter().find(|it| it.1.as_bytes() == mark);
    marks_on(line).filter_map(named).map(|it| it.0)
}

fn name_on(line: &str) -> &str {
    // Names are too short for a search by words to pay.
    &line[..line
        .bytes()
        .position(|it| it == b'\t')
        .unwrap_or(line.len())]
}

fn is_entity(line: &str) -> bool {
    let clause = line.splitn(4, '\t').nth(3).unwrap_or_default();
    !["type", "select", "enumeration"]
        .iter()
        .any(|word| clause.starts_with(word))
}

/// The lines of one name.
fn forms(name: &str) -> impl Iterator<Item = &'static str> {
    // A tab sorts before any letter, so whole lines are in the order of their names.
    let first = LINES.partition_point(|line| *line < name);
    let lines = LINES[first..].iter().copied();
    lines.take_while(move |line| name_on(line) == name)
}

struct Words<'a>(Peekable<Split<'a, char>>);

fn parse(line: &str) -> Option<Declaration> {
    let mut cells = line.split('\t');
    let (name, resource) = (cells.next()?.to_owned(), cells.nth(1)?.to_owned());
    let mut entity = Entity {
        name,
        resource,
        ..Entity::default()
    };
    for clause in cells {
        let mut words = Words(clause.split(' ').peekable());
        let definition = match words.0.next()? {
            "type" => Definition::Defined(words.ty()?),
            "select" => Definition::Select(words.choices()),
            "enumeration" => Definition::Enumeration(words.choices()),
            sign => {
                words.add_to(&mut entity, sign)?;
                continue;
            }
        };
        return Some(Declaration::Type(NamedType {
            name: entity.name,
            resource: entity.resource,
            definition,
        }));
    }
    Some(Declaration::Entity(entity))
}

impl Words<'_> {
    fn add_to(&mut self, entity: &mut Entity, sign: &str) -> Option<()> {
        match sign {
            "abstract" => entity.is_abstract = true,
            "<" => entity.supertypes = self.names(),
            ">" => entity.constraints.push(Constraint {
                name: self.name()?.replace('-', ""),
                subtypes: self.subtypes()?,
            }),
            "." => entity.attributes.push(self.attribute()?),
            ":" => entity.redeclared.push(Redeclared {
                of: self.inherited()?,
                to: self.attribute()?,
            }),
            "*" => entity.derives.push(self.inherited()?),
            "~" => entity.may_derive.push(self.inherited()?),
            "@" => entity.attached.push(Attached {
                name: self.name()?,
                holder: self.name()?,
                link: self.name()?,
                value: self.name()?,
            }),
            _ => return None,
        }
        Some(())
    }

    fn eat(&mut self, word: &str) -> bool {
        self.0.next_if_eq(&word).is_some()
    }

    fn name(&mut self) -> Option<String> {
        self.0.next().map(str::to_owned)
    }

    fn names(&mut self) -> Vec<String> {
        self.0.by_ref().map(str::to_owned).collect()
    }

    fn choices(&mut self) -> Choices {
        Choices {
            extensible: self.eat("+"),
            names: self.names(),
        }
    }

    fn inherited(&mut self) -> Option<Inherited> {
        Some(Inherited {
            entity: self.name()?,
            name: self.name()?,
        })
    }

    fn attribute(&mut self) -> Option<Attribute> {
        Some(Attribute {
            name: self.name()?,
            optional: self.eat("?"),
            ty: self.ty()?,
        })
    }

    fn subtypes(&mut self) -> Option<Subtypes> {
        let operator = match self.0.next()? {
            "ONEOF" => Subtypes::OneOf,
            "AND" => Subtypes::And,
            "ANDOR" => Subtypes::AndOr,
            "TOTAL_OVER" => Subtypes::TotalOver,
            name => return Some(Subtypes::Entity(name.to_owned())),
        };
        let mut operands = Vec::new();
        while !self.eat(";") {
            operands.push(self.subtypes()?);
        }
        Some(operator(operands))
    }

    fn ty(&mut self) -> Option<Type> {
        Some(match self.0.next()? {
            "STRING" => Type::String(self.width()),
            "BINARY" => Type::Binary(self.width()),
            "INTEGER" => Type::Integer,
            "REAL" => Type::Real,
            "NUMBER" => Type::Number,
            "BOOLEAN" => Type::Boolean,
            "LOGICAL" => Type::Logical,
            "GENERIC" => Type::Generic,
            "SET" => self.aggregate(AggregateKind::Set)?,
            "BAG" => self.aggregate(AggregateKind::Bag)?,
            "LIST" => self.aggregate(AggregateKind::List)?,
            "ARRAY" => self.aggregate(AggregateKind::Array)?,
            name => Type::Named(name.to_owned()),
        })
    }

    fn width(&mut self) -> Option<Width> {
        Some(Width {
            most: self.0.next()?.parse().ok()?,
            fixed: self.eat("FIXED"),
        })
    }

    fn aggregate(&mut self, kind: AggregateKind) -> Option<Type> {
        let bounds = Aggregate {
            kind,
            lower: self.0.next()?.parse().ok()?,
            upper: self.0.next()?.parse().ok(),
            sparse: self.eat("OPTIONAL"),
            unique: self.eat("UNIQUE"),
        };
        Some(Type::Aggregate(bounds, Box::new(self.ty()?)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_is_found_and_read() {
        for line in TABLE.lines() {
            let name = name_on(line);
            for (protocol, _) in Protocol::ALL.iter().filter(|(it, _)| it.has(line)) {
                assert_eq!(protocol.line(name), Some(line));
            }
            assert_eq!(parse(line).expect(name).name(), name);
        }
    }

    #[test]
    fn other_names_are_not_found() {
        for name in ["", "a", "advanced_fac", "advanced_face\t", "zzz", "ж"] {
            assert!(Protocol::AnyMim.declaration(name).is_none(), "{name}");
        }
        assert!(Protocol::Ap203.entity_name("styled_item").is_none());
        assert!(Protocol::Ap242.entity_name("role_select").is_none());
    }
}
