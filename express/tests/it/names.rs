//! Clauses 10 and 11, and the structure that results.

use steparm_catalogue::{Declaration, Definition, Structure};
use steparm_express::{ProblemKind, Rules};

use crate::support::{Data, library, verdicts};

const SCHEMAS: &str = "
    SCHEMA top; USE FROM middle; REFERENCE FROM base (f AS g);
        TYPE more = SELECT BASED_ON item WITH (leaf); END_TYPE;
        ENTITY leaf SUBTYPE OF (piece); SELF\\piece.size RENAMED extent : INTEGER;
        WHERE wr1 : g(extent) OR NOT ('MIDDLE.PIECE' IN TYPEOF(SELF)); END_ENTITY;
        SUBTYPE_CONSTRAINT all_leaves FOR piece; ABSTRACT SUPERTYPE; TOTAL_OVER (leaf); END_SUBTYPE_CONSTRAINT;
    END_SCHEMA;
    SCHEMA middle; USE FROM top; USE FROM base (part AS piece, item); REFERENCE FROM base (hidden); END_SCHEMA;
    SCHEMA base;
        TYPE amount = NUMBER; END_TYPE;
        TYPE item = EXTENSIBLE GENERIC_ENTITY SELECT (part); END_TYPE;
        ENTITY part; size : amount; END_ENTITY;
        ENTITY hidden; END_ENTITY;
        FUNCTION f(n : INTEGER) : BOOLEAN; RETURN (FALSE); END_FUNCTION;
    END_SCHEMA;";

#[test]
fn use_is_passed_on_and_reference_is_not() {
    let library = library(SCHEMAS);
    assert_eq!(library.problems(library.schemas()), []);
    let top = library.schema_named("TOP").unwrap();
    let declared = |name| {
        library
            .lookup(top, name)
            .map(|id| library.declaration(id).name.key.as_str())
    };
    assert_eq!(["piece", "g"].map(declared), [Some("part"), Some("f")]);
    assert_eq!(["part", "f", "hidden", "amount"].map(declared), [None; 4]);
    assert_eq!(
        verdicts(&Rules::new(&library), &Data(vec![("LEAF", vec![])])),
        ["leaf.WR1 #0"]
    );
}

fn members<'a>(structure: &'a Structure, name: &str) -> &'a [String] {
    match &structure[name] {
        Declaration::Type(named) if let Definition::Select(choices) = &named.definition => {
            &choices.names
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_structure_has_implicit_imports_and_whole_selects() {
    let library = library(SCHEMAS);
    let structure = library.structure(library.schema_named("top").unwrap());
    assert!(
        structure
            .keys()
            .eq(["amount", "item", "leaf", "more", "part"])
    );
    assert_eq!(members(&structure, "item"), ["part", "leaf"]);
    assert_eq!(members(&structure, "more"), ["part", "leaf"]);
    let (Declaration::Entity(part), Declaration::Entity(leaf)) =
        (&structure["part"], &structure["leaf"])
    else {
        panic!()
    };
    assert!(part.is_abstract && part.constraints[0].name == "all_leaves");
    let narrowed = &leaf.redeclared[0];
    assert_eq!(
        [&narrowed.of.entity, &narrowed.of.name, &narrowed.to.name],
        ["part", "size", "extent"]
    );
    assert_eq!(
        members(
            &library.structure(library.schema_named("base").unwrap()),
            "item"
        ),
        ["part"]
    );
}

#[test]
fn each_mistake_is_reported() {
    let library = library(
        "SCHEMA s; USE FROM nowhere; USE FROM t (nothing);
            ENTITY a SUBTYPE OF (a); x : no_type; WHERE no_function(x.no_attribute, no_name); END_ENTITY;
            TYPE a = INTEGER; END_TYPE;
        END_SCHEMA; SCHEMA t; END_SCHEMA;",
    );
    let problems = library.problems(library.schemas());
    let found: Vec<_> = problems
        .iter()
        .map(|problem| (&*problem.name, problem.kind))
        .collect();
    use ProblemKind::{Circular, NoAttribute, NoImport, NoSchema, Repeated, Undeclared};
    let expected = [
        ("nowhere", NoSchema),
        ("nothing", NoImport),
        ("a", Circular),
        ("no_type", Undeclared),
        ("no_function", Undeclared),
        ("no_attribute", NoAttribute),
        ("no_name", Undeclared),
        ("a", Repeated),
    ];
    assert_eq!(found, expected);
}
