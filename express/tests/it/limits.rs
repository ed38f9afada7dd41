//! No schema hangs, overflows the stack or takes all memory.

use steparm_express::{Library, MAX_NESTING, Rules, Source, parse};

use crate::support::{Data, rules, to, verdicts};

fn reason(body: &str) -> String {
    let rules = rules(&format!(
        "ENTITY a; next : a; DERIVE again : BOOLEAN := next.again; WHERE wr1 : f(SELF); END_ENTITY;
        FUNCTION f(x : a) : BOOLEAN; LOCAL v : GENERIC := [1]; s : STRING := 's'; END_LOCAL; {body} END_FUNCTION;"
    ));
    let data = Data(vec![("a", vec![to(0)])]);
    assert!(rules.evaluator(&data).keeps(0, &to(0)).is_err());
    verdicts(&rules, &data).concat()
}

#[test]
fn a_rule_that_reaches_a_limit_is_not_evaluated() {
    assert_eq!(
        reason("RETURN (f(x));"),
        "a.WR1: its calls nest more than 2000 deep"
    );
    assert_eq!(
        reason("RETURN (x.again);"),
        "a.WR1: its calls nest more than 2000 deep"
    );
    assert_eq!(
        reason("REPEAT; v := [v]; END_REPEAT;"),
        "a.WR1: it nests values more than 100 deep"
    );
    assert!(reason("REPEAT; s := s + s; END_REPEAT;").contains("longer than"));
    assert!(reason("v := [1 : 9999999999999];").contains("longer than"));
    let endless = "REPEAT i := 1 TO 20; s := s + s; END_REPEAT; REPEAT; v := s + s; END_REPEAT;";
    assert_eq!(reason(endless), "a.WR1: it takes more than 100000000 steps");
}

fn with_rule(condition: &str) -> String {
    format!("SCHEMA s; ENTITY a; next : a; WHERE {condition}; END_ENTITY; END_SCHEMA;")
}

#[test]
fn nesting_is_limited_and_what_passes_can_be_run() {
    let data = Data(vec![("a", vec![to(0)])]);
    for (open, close) in [
        ("(", ")"),
        ("NOT ", ""),
        ("[", "][1]"),
        ("NVL(", ", 1)"),
        ("(FALSE OR TRUE AND ", " = TRUE)"),
    ] {
        let nested = |depth| {
            parse(Source::new(
                "",
                with_rule(&format!(
                    "{}TRUE{}",
                    open.repeat(depth),
                    close.repeat(depth)
                )),
            ))
        };
        assert!(
            nested(100_000)
                .unwrap_err()
                .message
                .contains("nests more than")
        );
        let deepest = (1..MAX_NESTING)
            .rev()
            .find_map(|depth| nested(depth).ok())
            .unwrap();
        let library = Library::new(deepest);
        assert_eq!(library.problems(library.schemas()), []);
        assert!(
            Rules::new(&library)
                .evaluator(&data)
                .keeps(0, &to(0))
                .unwrap()
                .is_some()
        );
    }
}

#[test]
fn long_runs_are_not_deep() {
    let data = Data(vec![("a", vec![to(0)])]);
    let verdict = |condition: String| {
        verdicts(
            &Rules::new(&Library::new(
                parse(Source::new("", with_rule(&condition))).unwrap(),
            )),
            &data,
        )
    };
    assert_eq!(
        verdict(format!("0{} = 0", " + 1".repeat(50_000))),
        ["a.1 #0"]
    );
    assert_eq!(
        verdict(format!("TRUE{} AND FALSE", " AND TRUE".repeat(50_000))),
        ["a.1 #0"]
    );
    assert!(verdict(format!("EXISTS(SELF{})", ".next".repeat(50_000)))[0].contains("qualifiers"));
}

#[test]
fn circular_declarations_do_no_harm() {
    let rules = rules(
        "TYPE t = u; WHERE FALSE; END_TYPE; TYPE u = t; END_TYPE; TYPE l = LIST OF l; END_TYPE;
        TYPE p = SELECT (q, a); WHERE FALSE; END_TYPE; TYPE q = SELECT (p); END_TYPE;
        CONSTANT c : INTEGER := c; END_CONSTANT;
        ENTITY a SUBTYPE OF (b); x : p; y : t; z : l; SELF\\b.w : t; WHERE c > 0; END_ENTITY;
        ENTITY b SUBTYPE OF (a); SELF\\a.w : t; END_ENTITY;",
    );
    let found = verdicts(&rules, &Data(vec![("a", vec![to(0), to(0), to(0)])]));
    assert_eq!(
        found,
        [
            "t.1 #0",
            "p.1 #0",
            "a.1: its calls nest more than 2000 deep"
        ]
    );
}
