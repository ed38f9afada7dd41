//! Writes declarations in EXPRESS, for short and long forms alike.

use std::collections::BTreeSet;

use super::notation::join;
use super::scope::{Scope, declaring_supertype, linked, stated_attributes, target_of};
use crate::schema::*;

/// The edition of ISO 10303-11 whose syntax is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Edition {
    First,
    Second,
}

/// ISO 10303-11 has no such built-in function, yet expressions with USEDIN need it.
const BAG_TO_SET: &str = "\
FUNCTION bag_to_set (members : BAG OF GENERIC : item) : SET OF GENERIC : item;
  LOCAL
    distinct : SET OF GENERIC : item := [];
  END_LOCAL;
  REPEAT i := 1 TO SIZEOF(members);
    distinct := distinct + members[i];
  END_REPEAT;
  RETURN (distinct);
END_FUNCTION;
";

/// Joins the parts of a schema, with a blank line between them.
pub fn schema(name: &str, remark: &str, mut parts: Vec<String>) -> String {
    parts.retain(|part| !part.is_empty());
    if parts
        .iter()
        .any(|part| part.to_ascii_lowercase().contains("bag_to_set"))
        && !parts
            .iter()
            .any(|part| part.to_ascii_lowercase().contains("function bag_to_set"))
    {
        parts.push(BAG_TO_SET.into());
    }
    let body = join(parts.iter().map(|part| format!("{part}\n")), "");
    format!("(* {remark} *)\nSCHEMA {name};\n\n{body}END_SCHEMA;\n")
}

/// Names in parentheses: on the line if they are few, else one to a line.
pub fn list(names: &[&str]) -> String {
    let line = names.join(", ");
    if line.len() <= 48 {
        format!(" ({line})")
    } else {
        format!("\n  ({})", names.join(",\n   "))
    }
}

/// A TYPE. What follows the `=` of a select or an enumeration depends on the edition, so the caller gives it.
pub fn named_type(
    scope: &Scope,
    def: &TypeDef,
    select: impl Fn(&SelectDef) -> String,
    enumeration: impl Fn(&EnumerationDef) -> String,
) -> String {
    let members = def.own_members().iter().filter_map(|member| member.name());
    let is_whole = linked(def.level, members).len() == def.own_members().len();
    let definition = match &def.kind {
        TypeKind::Select(def) if def.partial || !is_whole => {
            select(def) + ";\n  -- The published select has more members."
        }
        TypeKind::Select(def) => select(def) + ";",
        TypeKind::Enumeration(def) => enumeration(def) + ";",
        TypeKind::Defined(ty) => format!("{ty};"),
    };
    let rules = where_clause(&scope.where_rules(def.name));
    format!("TYPE {} = {definition}\n{rules}END_TYPE;\n", def.name)
}

pub fn entity(scope: &Scope, entity: &EntityDef, edition: Edition) -> String {
    let mut text = format!(
        "ENTITY {}{};\n",
        entity.name,
        heading(scope, entity, edition)
    );
    let mut derived = Vec::new();
    for attribute in stated_attributes(entity) {
        let (name, ty) = (attribute.name, attribute.ty);
        let declared = match attribute.redeclares {
            None => name.into(),
            Some(old) if old.name == name => qualified(old),
            Some(old) if edition == Edition::Second => format!("{} RENAMED {name}", qualified(old)),
            Some(old) => {
                derived.push(format!("{name} : {ty} := {};", qualified(old)));
                qualified(old)
            }
        };
        let optional = if attribute.optional { "OPTIONAL " } else { "" };
        text += &format!("  {declared} : {optional}{ty};\n");
    }
    for &attribute in entity.derives {
        // The redeclaration is what makes a file hold `*`. No module needs the value.
        let owner = declaring_supertype(entity, attribute.name);
        let mut inherited = owner.iter().flat_map(|owner| owner.attributes);
        if let Some(AttributeDef { ty, .. }) = inherited.find(|a| a.name == attribute.name) {
            let name = qualified(attribute);
            derived.push(format!(
                "{name} : {ty} := ?; -- The expression is left out."
            ));
        }
    }
    for def in scope.derived_of(entity) {
        let name = declaring_supertype(entity, def.name).map_or(def.name.into(), |supertype| {
            qualified(AttributeName {
                entity: supertype.name,
                name: def.name,
            })
        });
        match def.express {
            Some(expression) => derived.push(format!("{name} : {} := {expression};", def.ty)),
            None => text += &format!("  -- The derived {} has no EXPRESS expression.\n", def.name),
        }
    }
    text += &clause("DERIVE", derived);
    text += &clause("INVERSE", entity.inverses.iter().map(inverse));
    text += &clause(
        "UNIQUE",
        entity.uniques.iter().map(|rule| unique(entity, rule)),
    );
    text + &where_clause(&scope.where_rules(entity.name)) + "END_ENTITY;\n"
}

fn heading(scope: &Scope, entity: &EntityDef, edition: Edition) -> String {
    let mut groups = entity.one_of.to_vec();
    if edition == Edition::First {
        let constraints = scope
            .constraints
            .iter()
            .filter(|c| c.supertype.name == entity.name);
        groups.extend(constraints.map(|constraint| constraint.one_of));
    }
    let groups = (groups
        .iter()
        .map(|names| linked(entity.level, names.iter().copied())))
    .filter(|names| names.len() > 1)
    .map(|names| format!("ONEOF{}", list(&names).replace('\n', "\n  ")));
    let mut text = match (entity.is_abstract, join(groups, "\n    ANDOR ").as_str()) {
        (false, "") => String::new(),
        (true, "") => "\n  ABSTRACT SUPERTYPE".into(),
        (false, groups) => format!("\n  SUPERTYPE OF ({groups})"),
        (true, groups) => format!("\n  ABSTRACT SUPERTYPE OF ({groups})"),
    };
    if !entity.supertypes.is_empty() {
        let names = entity.supertypes.iter().map(|supertype| supertype.name);
        text += &format!("\n  SUBTYPE OF ({})", join(names, ", "));
    }
    text
}

fn qualified(attribute: AttributeName) -> String {
    format!("SELF\\{}.{}", attribute.entity, attribute.name)
}

fn inverse(def: &InverseDef) -> String {
    let aggregate = def.aggregate.map(|aggregate| format!("{aggregate} OF "));
    let AttributeName { entity, name } = def.of;
    format!(
        "{} : {}{entity} FOR {name};",
        def.name,
        aggregate.unwrap_or_default()
    )
}

fn unique(entity: &EntityDef, rule: &UniqueDef) -> String {
    let attributes = rule
        .attributes
        .iter()
        .map(|&name| match declaring_supertype(entity, name) {
            Some(supertype) => qualified(AttributeName {
                entity: supertype.name,
                name,
            }),
            None => name.into(),
        });
    format!("{} : {};", rule.label, join(attributes, ", "))
}

fn clause(keyword: &str, statements: impl IntoIterator<Item = String>) -> String {
    let lines = join(statements.into_iter().map(|line| format!("  {line}\n")), "");
    if lines.is_empty() {
        lines
    } else {
        format!("{keyword}\n{lines}")
    }
}

fn proposition(rule: &RuleDef) -> Option<String> {
    let expression = rule.express.filter(|_| !rule.warning)?;
    Some(format!("{} : {expression};", rule.label))
}

fn where_clause(rules: &[&RuleDef]) -> String {
    let left_out = rules
        .iter()
        .filter(|rule| proposition(rule).is_none())
        .map(|rule| {
            let reason = if rule.warning {
                "is advice, not a rule"
            } else {
                "has no EXPRESS expression"
            };
            let owner = rule.global.unwrap_or(target_of(rule).1);
            format!("  -- {owner}.{} is left out: it {reason}.\n", rule.label)
        });
    clause("WHERE", rules.iter().filter_map(|rule| proposition(rule))) + &join(left_out, "")
}

pub fn global_rules(scope: &Scope) -> Vec<String> {
    let rule = |(name, propositions): (&str, Vec<&RuleDef>)| {
        let body = where_clause(&propositions);
        if propositions.iter().all(|rule| proposition(rule).is_none()) {
            return body;
        }
        let entities: BTreeSet<_> = propositions.iter().map(|rule| target_of(rule).1).collect();
        format!(
            "RULE {name} FOR ({});\n{body}END_RULE;\n",
            join(entities, ", ")
        )
    };
    let texts = scope
        .texts
        .iter()
        .map(|def| format!("{}\n", def.text.trim()));
    scope
        .global_rules()
        .into_iter()
        .map(rule)
        .chain(texts)
        .collect()
}
