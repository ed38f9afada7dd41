//! A module's own schema, which takes the rest with USE FROM.

use super::express::{self, Edition, list};
use super::notation::{join, module_schema, object_identifier, source};
use super::scope::{Scope, by_resource_schema, imports, linked, resources_used, target_of};
use crate::schema::*;

pub fn render(modules: &[&'static ModuleDef], level: Level) -> String {
    let schemas = modules.iter().flat_map(|&module| {
        let schemas = Scope::schemas_of(module, level).into_iter();
        schemas.map(move |(name, scope)| schema(module, &name, &scope))
    });
    join(schemas, "\n")
}

fn schema(module: &'static ModuleDef, name: &str, scope: &Scope) -> String {
    let mut remark = format!("The {} of {}: {}", scope.level, module.name, source(module));
    if let Some(identifier) = object_identifier(module, Some(scope.level)) {
        remark += &format!("\n   {identifier}");
    }
    let mut parts = vec![interfaces(module, scope)];
    parts.extend(
        scope
            .types
            .iter()
            .map(|def| express::named_type(scope, def, |it| select(it, scope.level), enumeration)),
    );
    parts.extend(
        scope
            .entities
            .iter()
            .map(|def| express::entity(scope, def, Edition::Second)),
    );
    parts.extend(scope.constraints.iter().map(|def| subtype_constraint(def)));
    parts.extend(express::global_rules(scope));
    parts.push(additions(scope));
    express::schema(name, &remark, parts)
}

fn interfaces(module: &'static ModuleDef, scope: &Scope) -> String {
    let mut text = String::new();
    for import in imports(module, scope.level) {
        let schema = module_schema(import, scope.level);
        text += &format!("USE FROM {schema}; -- {}\n", source(import));
    }
    let (keyword, resources) = match (module.kind, scope.level) {
        (_, Level::Arm) => return text,
        (ModuleKind::Resources, _) => {
            let mut names = scope.names_used();
            names.retain(|name| !scope.declares(name));
            ("REFERENCE", by_resource_schema(&names))
        }
        _ => ("USE", resources_used(module)),
    };
    for (schema, names) in resources {
        text += &format!("{keyword} FROM {schema}{};\n", list(&names));
    }
    text
}

fn select(def: &SelectDef, level: Level) -> String {
    let mut text = String::from(match (def.extensible, def.generic_entity) {
        (true, true) => "EXTENSIBLE GENERIC_ENTITY SELECT",
        (true, false) => "EXTENSIBLE SELECT",
        (false, _) => "SELECT",
    });
    let members = def.members.iter().filter_map(|member| member.name());
    text += &choices(def.based_on, &linked(level, members), "");
    text
}

fn enumeration(def: &EnumerationDef) -> String {
    let extensible = if def.extensible { "EXTENSIBLE " } else { "" };
    format!(
        "{extensible}ENUMERATION{}",
        choices(def.based_on, def.items, " OF")
    )
}

/// A type's base and its own members or items. `word` comes before them where it has no base.
fn choices(base: Option<&TypeDef>, names: &[&str], word: &str) -> String {
    let based_on = base.map(|base| format!("\n  BASED_ON {}", base.name));
    match (names, based_on) {
        ([], based_on) => based_on.unwrap_or_default(),
        (_, Some(based_on)) => based_on + " WITH" + &list(names),
        (_, None) => word.to_owned() + &list(names),
    }
}

fn subtype_constraint(def: &SubtypeConstraintDef) -> String {
    let statement = |word, subtypes: &[&str]| match subtypes {
        [] => String::new(),
        _ => format!("  {word} ({});\n", subtypes.join(", ")),
    };
    let body = statement("TOTAL_OVER", def.total_over) + &statement("ONEOF", def.one_of);
    format!(
        "SUBTYPE_CONSTRAINT {} FOR {};\n{body}END_SUBTYPE_CONSTRAINT;\n",
        def.name, def.supertype.name
    )
}

/// EXPRESS cannot add a WHERE rule or a derived attribute to another schema's declaration.
fn additions(scope: &Scope) -> String {
    let rules = scope.rules.iter().filter(|rule| rule.global.is_none());
    let rules = rules.map(|rule| (target_of(rule).1, rule.label));
    let derived = scope.derived.iter().map(|def| (def.entity.name, def.name));
    let added = rules
        .chain(derived)
        .filter(|(owner, _)| !scope.declares(owner));
    let remark = |(owner, name)| {
        format!("-- {owner}.{name} is added to an imported declaration: see the long form.\n")
    };
    join(added.map(remark), "")
}
