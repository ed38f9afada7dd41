//! The modules as data.

use serde_json::{Value, json};

use super::notation::{Entry, object_identifier, path, schema_of};
use super::scope::{Scope, declaring_supertype, target_of};
use crate::schema::*;

pub fn render(modules: &[&'static ModuleDef]) -> String {
    format!(
        "{:#}\n",
        json!({ "modules": each(modules, |def| module(def)) })
    )
}

fn each<T, U: Into<Value>>(items: &[T], describe: impl Fn(&T) -> U) -> Value {
    items.iter().map(describe).collect()
}

fn module(def: &ModuleDef) -> Value {
    json!({
        "name": def.name,
        "package": def.package,
        "kind": match def.kind {
            ModuleKind::Module => "module",
            ModuleKind::Profile => "profile",
            ModuleKind::Resources => "resources",
        },
        "part": def.part,
        "edition": def.edition,
        "object_identifier": object_identifier(def, None),
        "imports": each(def.imports, |import| import.name),
        "mim_imports": each(def.mim_imports, |import| import.name),
        "arm": declarations(&Scope::of(def, Level::Arm)),
        "mim": declarations(&Scope::of(def, Level::Mim)),
    })
}

fn declarations(scope: &Scope) -> Value {
    json!({
        "types": each(&scope.types, |def| named_type(def)),
        "entities": each(&scope.entities, |def| entity(def)),
        "subtype_constraints": each(&scope.constraints, |def| json!({
            "name": def.name, "for": def.supertype.name, "one_of": def.one_of,
            "total_over": def.total_over,
        })),
        "rules": each(&scope.rules, |def| json!({
            "name": format!("{}.{}", def.global.unwrap_or(target_of(def).1), def.label),
            "for": target_of(def).1,
            "global": def.global.is_some(),
            "warning": def.warning,
            "doc": def.doc,
            "express": def.express,
        })),
        "derived": each(&scope.derived, |def| json!({
            "entity": def.entity.name,
            "name": def.name,
            "type": def.ty.to_string(),
            "doc": def.doc,
            "express": def.express,
        })),
        "mapping_extensions": each(&scope.extensions, |def| json!({
            "entity": def.entity.name,
            "mappings": each(def.mappings, entity_mapping),
            "attributes": each(def.rows, |(name, rows)| json!({
                "name": name, "mappings": each(rows, row),
            })),
        })),
    })
}

fn named_type(def: &TypeDef) -> Value {
    let mut value = match &def.kind {
        TypeKind::Select(select) => json!({
            "kind": "select",
            "extensible": select.extensible,
            "generic_entity": select.generic_entity,
            "partial": select.partial,
            "based_on": select.based_on.map(|base| base.name),
            "members": each(select.members, TypeRef::to_string),
        }),
        TypeKind::Enumeration(enumeration) => json!({
            "kind": "enumeration",
            "items": enumeration.items,
            "extensible": enumeration.extensible,
            "based_on": enumeration.based_on.map(|base| base.name),
        }),
        TypeKind::Defined(ty) => json!({ "kind": "defined", "type": ty.to_string() }),
    };
    value["name"] = def.name.into();
    value["schema"] = schema_of(&def.origin, def.level).into();
    value["doc"] = def.doc.into();
    value
}

fn entity(def: &EntityDef) -> Value {
    let dotted = |attribute: &AttributeName| format!("{}.{}", attribute.entity, attribute.name);
    json!({
        "name": def.name,
        "schema": schema_of(&def.origin, def.level),
        "doc": def.doc,
        "short_name": def.short_name,
        "abstract": def.is_abstract,
        "supertypes": each(def.supertypes, |supertype| supertype.name),
        "one_of": def.one_of,
        "attributes": each(def.attributes, |a| attribute(def, a)),
        "narrows": each(def.narrows, |(name, ty)| json!({
            "attribute": dotted(name), "type": ty.to_string(),
        })),
        "derives": each(def.derives, dotted),
        "may_derive": each(def.may_derive, dotted),
        "inverses": each(def.inverses, |inverse| json!({
            "name": inverse.name,
            "aggregate": inverse.aggregate.map(|aggregate| aggregate.to_string()),
            "for": dotted(&inverse.of),
        })),
        "uniques": each(def.uniques, |rule| json!({
            "label": rule.label, "attributes": rule.attributes,
        })),
        "mappings": each(def.mappings, entity_mapping),
    })
}

fn attribute(entity: &EntityDef, def: &AttributeDef) -> Value {
    let owner = declaring_supertype(entity, def.renames.unwrap_or(def.name));
    // The variants of one protocol have one name.
    let mut required_in = Vec::from_iter(def.required_in.iter().map(ToString::to_string));
    required_in.dedup();
    json!({
        "name": def.name,
        "doc": def.doc,
        "type": def.ty.to_string(),
        "optional": def.optional,
        "required_in": required_in,
        "inherited_from": owner.filter(|_| entity.level == Level::Arm).map(|owner| owner.name),
        "renames": def.renames,
        "mappings": each(def.rows, row),
    })
}

fn entity_mapping(def: &EntityMapping) -> Value {
    let entry = Entry::of_entity(def);
    json!({
        "element": entry.element,
        "path": entry.path,
        "used_by": def.used_by.map(path),
        "decided_by": def.decided_by,
        "defaults": each(def.defaults, |steps| path(steps)),
        "owns": each(def.owns, |steps| path(steps)),
        "subtypes_only": def.subtypes_only,
        "read_only": def.read_only,
        "departs": def.departs,
    })
}

fn row(def: &Row) -> Value {
    let entry = Entry::of_row(def);
    json!({
        "element": entry.element,
        "path": entry.path,
        "to": def.to,
        "exists": matches!(def.source, Source::Exists(_)),
        "with": match &def.source {
            Source::With(custom) => Some(custom.name),
            _ => None,
        },
        "read_only": def.read_only,
        "departs": def.departs,
    })
}
