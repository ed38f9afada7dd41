//! Each kind of rule on a whole population: clauses 9.1, 9.2 and 9.6.

use steparm_express::Input::{Integer, List, Missing, Typed};

use crate::support::{Data, all, rules, text, to, verdicts};

#[test]
fn only_false_breaks_a_where_rule() {
    let rules = rules(
        "ENTITY a; n : OPTIONAL INTEGER;\nWHERE wr1 : n > 0; n < 9; END_ENTITY;
        ENTITY b SUBTYPE OF (a); WHERE Even : NOT ODD(n); END_ENTITY;",
    );
    let values = [
        ("a", Integer(1)),
        ("a", Missing),
        ("a", Integer(9)),
        ("b", Integer(-1)),
    ];
    let data = Data(values.map(|(entity, n)| (entity, vec![n])).into());
    assert_eq!(verdicts(&rules, &data), ["a.2 #2", "a.WR1 #3", "b.Even #3"]);
    assert_eq!(
        (rules.all()[0].text(), rules.all()[0].line()),
        ("wr1 : n > 0", 2)
    );
}

#[test]
fn rules_of_types_reach_members_and_selects() {
    let rules = rules(
        "TYPE positive = INTEGER; WHERE wr1 : SELF > 0; END_TYPE;
        TYPE digit = positive; WHERE wr1 : SELF < 10; END_TYPE;
        TYPE anything = SELECT (digit, a); END_TYPE;
        TYPE no_b = anything; WHERE wr1 : NOT ('S.B' IN TYPEOF(SELF)); END_TYPE;
        ENTITY a; digits : LIST OF digit; other : OPTIONAL no_b; END_ENTITY;
        ENTITY b SUBTYPE OF (a); END_ENTITY;",
    );
    let data = Data(vec![
        ("b", vec![List(vec![Integer(1), Integer(0)]), Missing]),
        (
            "a",
            vec![List(vec![]), Typed("DIGIT".into(), Box::new(Integer(10)))],
        ),
        ("a", vec![List(vec![]), to(0)]),
        ("a", vec![List(vec![Integer(9)]), to(1)]),
    ]);
    assert_eq!(
        verdicts(&rules, &data),
        ["positive.WR1 #0", "digit.WR1 #1", "no_b.WR1 #2"]
    );
    let first = &rules.check(&data, 1, |_| true).violations[0];
    assert_eq!(first.attribute, Some(("a".into(), "digits".into())));
}

#[test]
fn unique_rules_span_subtypes_and_skip_what_is_missing() {
    let rules = rules(
        "ENTITY a; id : OPTIONAL STRING; owner : a; UNIQUE ur1 : id, owner; END_ENTITY;
        ENTITY b SUBTYPE OF (a); UNIQUE ur1 : SELF\\a.owner; END_ENTITY;",
    );
    let rows = [
        ("a", text("x"), 0),
        ("a", text("x"), 1),
        ("b", text("x"), 0),
        ("a", Missing, 0),
        ("b", Missing, 0),
    ];
    let data = Data(
        rows.map(|(entity, id, owner)| (entity, vec![id, to(owner)]))
            .into(),
    );
    assert_eq!(verdicts(&rules, &data), ["a.UR1 #2", "b.UR1 #4"]);
    assert_eq!(rules.check(&data, 1, |_| true).violations[1].other, Some(2));
}

#[test]
fn inverse_attributes_and_bounds_that_are_expressions() {
    let rules = rules(
        "ENTITY part; INVERSE box : box FOR parts; boxes : SET [0:1] OF box FOR parts; END_ENTITY;
        ENTITY box; n : INTEGER; parts : LIST [1:n] OF part; code : STRING(n) FIXED; END_ENTITY;",
    );
    let data = Data(vec![
        ("part", vec![]),
        ("part", vec![]),
        ("part", vec![]),
        ("box", vec![Integer(1), all([1, 2]), text("a")]),
        ("box", vec![Integer(2), all([2]), text("a")]),
    ]);
    assert_eq!(
        verdicts(&rules, &data),
        [
            "part.box #0",
            "part.box #2",
            "part.boxes #2",
            "box.parts #3",
            "box.code #4"
        ]
    );
}

#[test]
fn a_global_rule_names_offenders_where_its_form_allows() {
    let rules = rules(
        "ENTITY a; n : INTEGER; END_ENTITY;
        ENTITY b; END_ENTITY;
        RULE plain FOR (a, b); WHERE
            wr1 : (SIZEOF(QUERY(x <* a | x.n = 1)) = 0) AND (SIZEOF(QUERY(x <* a | x.n = 2)) = 0);
            wr2 : SIZEOF(b) > 0;
            wr3 : SIZEOF(a) = 3;
        END_RULE;
        RULE mean FOR (a); LOCAL sum : INTEGER := 0; END_LOCAL;
            REPEAT i := 1 TO SIZEOF(a); sum := sum + a[i].n; END_REPEAT;
        WHERE wr1 : SIZEOF(QUERY(x <* a | x.n > sum / SIZEOF(a))) = 0; END_RULE;",
    );
    let data = Data([1, 2, 6].map(|n| ("a", vec![Integer(n)])).into());
    assert_eq!(
        verdicts(&rules, &data),
        ["plain.WR2", "plain.WR1 #0", "plain.WR1 #1", "mean.WR1 #2"]
    );
}

#[test]
fn a_mistake_in_the_text_is_never_a_kept_rule() {
    let rules = rules(
        "ENTITY a; n : INTEGER; WHERE wr1 : m > 0; wr2 : f(n); wr3 : n < 0; END_ENTITY;
        FUNCTION f(n : INTEGER) : BOOLEAN; RETURN (NOT n = 0); END_FUNCTION;",
    );
    assert_eq!(
        verdicts(&rules, &Data(vec![("a", vec![Integer(1)])])),
        [
            "a.WR3 #0",
            "a.WR1: `m` is no variable, attribute or constant here (line 1)",
            "a.WR2: it takes a number for a condition, in f (line 2)",
        ]
    );
}

#[test]
fn threads_change_no_verdict() {
    let rules = rules("ENTITY a; n : INTEGER; UNIQUE n; WHERE n MOD 1000 <> 0; END_ENTITY;");
    let data = Data((0..7000).map(|n| ("a", vec![Integer(n % 6999)])).collect());
    let alone = rules.check(&data, 0, |_| true);
    assert_eq!(alone.violations.len(), 9);
    assert_eq!(alone, rules.check(&data, 3, |_| true));
}
