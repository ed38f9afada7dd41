//! Reads ENTITY and TYPE declarations, one statement at a time.

use crate::{Attribute, Entity, Schema, Type};

pub fn parse(tokens: &[&str]) -> Result<Schema, String> {
    let mut schema = Schema::default();
    let mut statements = tokens.split(|token| *token == ";");
    while let Some(statement) = statements.next() {
        match statement {
            ["entity", name, head @ ..] => {
                let body = statements.by_ref().take_while(|s| *s != ["end_entity"]);
                let entity = entity(head, body).map_err(|e| format!("entity {name}: {e}"))?;
                schema.entities.insert(name.to_string(), entity);
            }
            ["type", name, "=", definition @ ..] => {
                let ty = type_of(definition).map_err(|e| format!("type {name}: {e}"))?;
                schema.types.insert(name.to_string(), ty);
            }
            _ => {}
        }
    }
    if schema.entities.is_empty() {
        return Err("no ENTITY is declared".into());
    }
    Ok(schema)
}

fn entity<'a>(head: &[&str], body: impl Iterator<Item = &'a [&'a str]>) -> Result<Entity, String> {
    let mut entity = Entity {
        is_abstract: head.contains(&"abstract"),
        ..Entity::default()
    };
    if let Some(at) = head.iter().position(|token| *token == "subtype") {
        entity.supertypes = listed(&head[at..]);
    }
    let mut clause = None;
    for mut statement in body {
        if let [
            keyword @ ("derive" | "inverse" | "unique" | "where"),
            rest @ ..,
        ] = statement
        {
            (clause, statement) = (Some(*keyword), rest);
        }
        match (clause, statement) {
            (None, _) => explicit_attributes(statement, &mut entity)?,
            (Some("derive"), ["self", "\\", _, ".", name, ..]) => {
                entity.derives.push(name.to_string());
            }
            _ => {}
        }
    }
    Ok(entity)
}

fn explicit_attributes(statement: &[&str], entity: &mut Entity) -> Result<(), String> {
    let unexpected = || format!("`{}` is not an attribute", statement.join(" "));
    let colon = statement.iter().position(|token| *token == ":");
    let (names, rest) = statement.split_at(colon.ok_or_else(unexpected)?);
    let (optional, ty) = match &rest[1..] {
        ["optional", ty @ ..] => (true, type_of(ty)?),
        ty => (false, type_of(ty)?),
    };
    for declared in names.split(|token| *token == ",") {
        let (list, name, renamed) = match declared {
            [name] => (&mut entity.attributes, name, None),
            ["self", "\\", _, ".", name] => (&mut entity.redeclared, name, None),
            ["self", "\\", _, ".", name, "renamed", new] => {
                (&mut entity.redeclared, name, Some(new.to_string()))
            }
            _ => return Err(unexpected()),
        };
        list.push(Attribute {
            name: name.to_string(),
            renamed,
            optional,
            ty: ty.clone(),
        });
    }
    Ok(())
}

fn type_of(tokens: &[&str]) -> Result<Type, String> {
    match tokens {
        ["select", ..] => Ok(Type::Select(listed(tokens))),
        ["enumeration", ..] => Ok(Type::Enumeration(listed(tokens))),
        ["optional" | "unique", member @ ..] => type_of(member),
        [kind @ ("set" | "bag" | "list" | "array"), rest @ ..] => {
            let of = rest.iter().position(|token| *token == "of");
            let (bounds, member) = rest.split_at(of.ok_or("an aggregate lacks OF")?);
            let bounds = if bounds.is_empty() {
                "[0:?]".into()
            } else {
                bounds.concat()
            };
            let member = Box::new(type_of(&member[1..])?);
            Ok(Type::Aggregate(format!("{kind} {bounds}"), member))
        }
        [name, ..] => Ok(Type::Named(name.to_string())),
        [] => Err("a type is missing".into()),
    }
}

/// The names in the first pair of parentheses.
fn listed(tokens: &[&str]) -> Vec<String> {
    let inside = tokens.iter().skip_while(|token| **token != "(").skip(1);
    inside
        .take_while(|token| **token != ")")
        .filter(|token| **token != ",")
        .map(|token| token.to_string())
        .collect()
}
