//! The text of the table, whose format `catalogue/src/table.rs` describes.

use std::collections::BTreeMap;

use steparm_runtime::catalogue::*;

pub fn table(protocols: &[(Protocol, &Structure)], resources: &Structure) -> String {
    let mut forms = BTreeMap::<&str, Vec<(String, Vec<&str>)>>::new();
    for (protocol, structure) in protocols {
        let (_, mark) = Protocol::ALL.iter().find(|(it, _)| it == protocol).unwrap();
        for (name, declaration) in *structure {
            let resource = resources
                .get(name)
                .filter(|_| *protocol != Protocol::Ap239Arm);
            let text = cells(&in_resource(declaration, resource.map_or("", resource_of)));
            let forms = forms.entry(name).or_default();
            match forms.iter_mut().find(|(known, _)| *known == text) {
                Some((_, marks)) => marks.push(mark),
                None => forms.push((text, vec![mark])),
            }
        }
    }
    let lines = forms.iter().flat_map(|(name, forms)| {
        let line = move |(text, marks): &(String, Vec<&str>)| {
            format!("{name}\t{}\t{text}\n", marks.join(" "))
        };
        forms.iter().map(line)
    });
    lines.collect()
}

fn resource_of(declaration: &Declaration) -> &str {
    match declaration {
        Declaration::Entity(entity) => &entity.resource,
        Declaration::Type(named) => &named.resource,
    }
}

/// The declaration as one of this resource schema.
pub fn in_resource(declaration: &Declaration, resource: &str) -> Declaration {
    let mut copy = declaration.clone();
    match &mut copy {
        Declaration::Entity(entity) => entity.resource = resource.into(),
        Declaration::Type(named) => named.resource = resource.into(),
    }
    copy
}

fn cells(declaration: &Declaration) -> String {
    let clauses = match declaration {
        Declaration::Entity(entity) => clauses(entity),
        Declaration::Type(named) => vec![match &named.definition {
            Definition::Defined(beneath) => format!("type {}", ty(beneath)),
            Definition::Select(members) => choices("select", members),
            Definition::Enumeration(items) => choices("enumeration", items),
        }],
    };
    [vec![resource_of(declaration).to_owned()], clauses]
        .concat()
        .join("\t")
}

fn choices(word: &str, choices: &Choices) -> String {
    let names = choices.names.iter().map(|name| format!(" {name}"));
    let mark = if choices.extensible { " +" } else { "" };
    format!("{word}{mark}{}", names.collect::<String>())
}

fn clauses(entity: &Entity) -> Vec<String> {
    let mut all = Vec::from_iter(entity.is_abstract.then(|| "abstract".to_owned()));
    if !entity.supertypes.is_empty() {
        all.push(format!("< {}", entity.supertypes.join(" ")));
    }
    for constraint in &entity.constraints {
        let name = if constraint.name.is_empty() {
            "-"
        } else {
            &constraint.name
        };
        all.push(format!("> {name} {}", subtypes(&constraint.subtypes)));
    }
    all.extend(
        entity
            .attributes
            .iter()
            .map(|it| format!(". {}", attribute(it))),
    );
    for Redeclared { of, to } in &entity.redeclared {
        all.push(format!(": {} {} {}", of.entity, of.name, attribute(to)));
    }
    for (sign, inherited) in [("*", &entity.derives), ("~", &entity.may_derive)] {
        all.extend(
            inherited
                .iter()
                .map(|it| format!("{sign} {} {}", it.entity, it.name)),
        );
    }
    for it in &entity.attached {
        all.push(format!(
            "@ {} {} {} {}",
            it.name, it.holder, it.link, it.value
        ));
    }
    all
}

fn attribute(attribute: &Attribute) -> String {
    let mark = if attribute.optional { " ?" } else { "" };
    format!("{}{mark} {}", attribute.name, ty(&attribute.ty))
}

fn subtypes(expression: &Subtypes) -> String {
    let word = match expression {
        Subtypes::Entity(name) => return name.clone(),
        Subtypes::OneOf(_) => "ONEOF",
        Subtypes::And(_) => "AND",
        Subtypes::AndOr(_) => "ANDOR",
        Subtypes::TotalOver(_) => "TOTAL_OVER",
    };
    let operands = expression.operands().iter().map(|it| subtypes(it) + " ");
    format!("{word} {};", operands.collect::<String>())
}

fn ty(of: &Type) -> String {
    match of {
        Type::String(_) | Type::Binary(_) => of.to_string().replace('(', " ").replace(')', ""),
        Type::Aggregate(bounds, member) => {
            let upper = bounds.upper.map_or("?".into(), |upper| upper.to_string());
            let (kind, qualifiers) = (bounds.kind.keyword(), bounds.qualifiers());
            format!("{kind} {} {upper} {qualifiers}{}", bounds.lower, ty(member))
        }
        other => other.to_string(),
    }
}
