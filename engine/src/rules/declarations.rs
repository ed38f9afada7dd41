//! The linked modules of one level as one schema, for the evaluator alone. It has only what
//! expressions can see: no constraints on subtypes, and no attribute is mandatory.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::Registry;
use crate::catalogue::{Declaration, Definition, Entity, Inherited};
use crate::registry::{AttrId, Dictionary, EntityId};
use crate::schema::{AttributeName, DerivedDef, Level, Registration, TypeKind};

pub(super) const SCHEMA: &str = "LINKED";

/// ISO 10303-41 declares it, and modules take it for granted.
const BAG_TO_SET: &str = "FUNCTION bag_to_set (members : SET OF GENERIC) : SET OF GENERIC; RETURN (members); END_FUNCTION;";

/// What modules say in EXPRESS, as far as it parses.
#[derive(Default)]
pub(super) struct Texts {
    /// The name of an entity or a type, and one of its WHERE rules.
    pub rules: Vec<(&'static str, String)>,
    pub derived: Vec<(&'static DerivedDef, &'static str)>,
    /// Attributes that only Rust can derive. They are declared as explicit.
    pub supplied: Vec<&'static DerivedDef>,
    pub algorithms: Vec<String>,
}

pub(super) fn schema(level: Level, texts: &Texts) -> String {
    let registry = Registry::linked();
    let dictionary = registry.dictionary(level);
    let mut waiting: Vec<String> = dictionary
        .ids()
        .map(|it| dictionary.name(it).to_owned())
        .collect();
    waiting.extend(registry.registrations().iter().filter_map(|it| match it {
        Registration::Type(def) if def.level == level => Some(def.name.to_owned()),
        _ => None,
    }));
    if level == Level::Mim {
        waiting.extend(dictionary.table().entity_names().map(str::to_owned));
    }
    let mut writer = Writer {
        dictionary,
        texts,
        waiting,
        text: format!("SCHEMA {SCHEMA};\n"),
    };
    let mut written = BTreeSet::new();
    while let Some(name) = writer.waiting.pop() {
        if written.insert(name.clone()) {
            writer.declaration(&name);
        }
    }
    format!(
        "{}{}\n{BAG_TO_SET}\nEND_SCHEMA;",
        writer.text,
        texts.algorithms.join("\n")
    )
}

struct Writer<'a> {
    dictionary: &'a Dictionary,
    texts: &'a Texts,
    /// The names that are mentioned, and may have to be declared.
    waiting: Vec<String>,
    text: String,
}

/// The clauses of an entity.
#[derive(Default)]
struct Clauses {
    supertypes: Vec<String>,
    explicit: String,
    derived: String,
    inverse: String,
}

fn clause(keyword: &str, statements: &str) -> String {
    match statements {
        "" => String::new(),
        _ => format!(" {keyword} {statements}"),
    }
}

fn listed(keyword: &str, names: &[impl std::borrow::Borrow<str>]) -> String {
    match names {
        [] => String::new(),
        _ => format!(" {keyword} ({})", names.join(", ")),
    }
}

impl Writer<'_> {
    fn declaration(&mut self, name: &str) {
        let dictionary = self.dictionary;
        let own = self.texts.rules.iter().filter(|(owner, _)| *owner == name);
        let rules = clause(
            "WHERE",
            &own.map(|(_, rule)| rule.as_str()).collect::<String>(),
        );
        let (linked, published) = (dictionary.entity(name), || {
            dictionary
                .table()
                .declaration(name)
                .filter(|_| dictionary.level == Level::Mim)
        });
        let clauses = match linked.filter(|&it| !dictionary[it].def.origin.is_published()) {
            Some(entity) => self.linked_entity(entity),
            None => match (self.linked_type(name), published()) {
                (None, Some(Declaration::Entity(entity))) => self.published_entity(entity),
                (linked, published) => {
                    if let Some(definition) = linked.or_else(|| self.published_type(published?)) {
                        let _ = writeln!(self.text, "TYPE {name} ={definition};{rules} END_TYPE;");
                    }
                    return;
                }
            },
        };
        let Clauses {
            supertypes,
            explicit,
            derived,
            inverse,
        } = clauses;
        let (heading, derived, inverse) = (
            listed("SUBTYPE OF", &supertypes),
            clause("DERIVE", &derived),
            clause("INVERSE", &inverse),
        );
        let _ = writeln!(
            self.text,
            "ENTITY {name}{heading}; {explicit}{derived}{inverse}{rules} END_ENTITY;"
        );
    }

    fn linked_type(&mut self, name: &str) -> Option<String> {
        let info = self
            .dictionary
            .named(name)
            .filter(|info| !info.def.origin.is_published())?;
        Some(match info.def.kind {
            TypeKind::Defined(beneath) => {
                self.waiting.extend(
                    beneath
                        .member()
                        .name()
                        .into_iter()
                        .chain(beneath.name())
                        .map(str::to_owned),
                );
                format!(" {beneath}")
            }
            TypeKind::Select(_) => self.select(
                info.members
                    .iter()
                    .filter_map(|it| it.name())
                    .map(str::to_owned)
                    .collect(),
            ),
            TypeKind::Enumeration(_) => format!(" ENUMERATION{}", listed("OF", &info.items)),
        })
    }

    fn published_type(&mut self, declaration: Declaration) -> Option<String> {
        let Declaration::Type(named) = declaration else {
            return None;
        };
        Some(match named.definition {
            Definition::Defined(beneath) => {
                self.waiting.extend(beneath.name().map(str::to_owned));
                format!(" {beneath}")
            }
            Definition::Select(choices) => {
                let added = self
                    .dictionary
                    .named(&named.name)
                    .into_iter()
                    .flat_map(|info| &info.members);
                self.select(
                    added
                        .filter_map(|it| it.name())
                        .map(str::to_owned)
                        .chain(choices.names)
                        .collect(),
                )
            }
            Definition::Enumeration(choices) => {
                format!(" ENUMERATION{}", listed("OF", &choices.names))
            }
        })
    }

    fn select(&mut self, members: BTreeSet<String>) -> String {
        let members = Vec::from_iter(members);
        let text = format!(" SELECT{}", listed("", &members));
        self.waiting.extend(members);
        text
    }

    fn linked_entity(&mut self, entity: EntityId) -> Clauses {
        let dictionary = self.dictionary;
        let (info, def) = (&dictionary[entity], dictionary[entity].def);
        let mut clauses = Clauses {
            supertypes: def.supertypes.iter().map(|it| it.name.to_owned()).collect(),
            ..Clauses::default()
        };
        let qualified = |id: AttrId| {
            let original = &dictionary[id];
            format!(
                "SELF\\{}.{}",
                dictionary.name(original.owner),
                original.def.name
            )
        };
        for (attribute, &id) in def.attributes.iter().zip(&info.fields) {
            let (name, ty) = (attribute.name, attribute.ty);
            // A reference with no type of its own may lead anywhere.
            let spelled = Some(ty.to_string()).filter(|it| !it.is_empty() && !it.ends_with(' '));
            let spelled = spelled.unwrap_or_else(|| format!("{ty}GENERIC"));
            self.waiting.extend(
                ty.member()
                    .name()
                    .into_iter()
                    .chain(ty.name())
                    .map(str::to_owned),
            );
            if info.own.contains(&id) {
                clauses.explicit += &format!("{name} : {spelled}; ");
            } else if attribute.renames.is_some() {
                clauses.explicit += &format!("{} RENAMED {name} : {spelled}; ", qualified(id));
            }
        }
        let is_own = |derived: &DerivedDef| derived.entity.name == def.name;
        let inherited = |name| {
            dictionary.attribute(AttributeName {
                entity: def.name,
                name,
            })
        };
        for supplied in self
            .texts
            .supplied
            .iter()
            .filter(|it| is_own(it) && inherited(it.name).is_none())
        {
            clauses.explicit += &format!("{} : {}; ", supplied.name, supplied.ty);
        }
        for (derived, expression) in self.texts.derived.iter().filter(|(it, _)| is_own(it)) {
            let above = |&ancestor: &EntityId| {
                let derives = Registry::linked()
                    .plan(ancestor)
                    .derived
                    .iter()
                    .any(|it| it.name == derived.name);
                (ancestor != entity && derives)
                    .then(|| format!("SELF\\{}.{}", dictionary.name(ancestor), derived.name))
            };
            let name = inherited(derived.name)
                .map(qualified)
                .or_else(|| info.ancestors.iter().find_map(above));
            clauses.derived += &format!(
                "{} : {} := {expression}\n; ",
                name.as_deref().unwrap_or(derived.name),
                derived.ty
            );
        }
        for inverse in def.inverses {
            let aggregate = inverse
                .aggregate
                .map(|it| format!("{it} OF "))
                .unwrap_or_default();
            clauses.inverse += &format!(
                "{} : {aggregate}{} FOR {}; ",
                inverse.name, inverse.of.entity, inverse.of.name
            );
        }
        clauses
    }

    fn published_entity(&mut self, entity: Entity) -> Clauses {
        let mut clauses = Clauses {
            supertypes: entity.supertypes,
            ..Clauses::default()
        };
        for attribute in &entity.attributes {
            self.waiting.extend(attribute.ty.name().map(str::to_owned));
            clauses.explicit += &format!("{} : {}; ", attribute.name, attribute.ty);
        }
        for it in entity.attached {
            let role = format!("{SCHEMA}.{}.{}", it.holder, it.link).to_ascii_uppercase();
            clauses.derived += &format!(
                "{} : GENERIC := USEDIN(SELF, '{role}')[1].{}; ",
                it.name, it.value
            );
        }
        // The table has no expressions, so what reads such an attribute cannot be evaluated.
        for Inherited { entity, name } in entity.derives {
            clauses.derived +=
                &format!("SELF\\{entity}.{name} : GENERIC := derivation_of_{name}; ");
        }
        clauses
    }
}
