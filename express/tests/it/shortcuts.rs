//! Probes and remembered results must change no verdict, and must keep large checks linear.

use std::collections::BTreeSet;

use steparm_express::Input::{self, Missing};

use crate::support::{Data, all, rules, text, to, verdicts};

const NODES: &str = "
    ENTITY node; name : OPTIONAL STRING; one : OPTIONAL node; many : OPTIONAL SET OF node;
    INVERSE holders : SET OF node FOR many; END_ENTITY;
    FUNCTION near(x, y : node; n : INTEGER) : LOGICAL;
        IF SIZEOF(x.holders * y.many) > 0 THEN RETURN (TRUE); END_IF;
        IF n = 0 THEN RETURN (x :=: y.one); END_IF;
        RETURN (near(x.one, y, n - 1));
    END_FUNCTION;";

fn graph(random: &mut fastrand::Rng, size: usize, gaps: bool) -> Data {
    let mut node = || {
        let many: BTreeSet<_> = (0..random.usize(..3))
            .map(|_| random.usize(..size))
            .collect();
        let values = [
            text(&random.usize(..size).to_string()),
            to(random.usize(..size)),
            all(many),
        ];
        (
            "node",
            values
                .map(|value| {
                    if gaps && random.u8(..8) == 0 {
                        Missing
                    } else {
                        value
                    }
                })
                .into(),
        )
    };
    Data((0..size).map(|_| node()).collect())
}

fn condition(random: &mut fastrand::Rng, depth: usize) -> String {
    let leaves = [
        "x :=: y",
        "x :=: y.one",
        "y.one.one :<>: x",
        "x IN y.many",
        "y IN x.many",
        "y.one IN x.holders",
        "x.name = y.name",
        "y.name <> '1'",
        "x.one = y.one",
        "SIZEOF(y.many * x.many) = 0",
        "near(x, y, 2)",
        "EXISTS(y.one)",
        "x.name < y.name",
        "y.one :=: y",
        "(x :=: y.one) = UNKNOWN",
    ];
    match random.usize(..if depth == 0 { 1 } else { 5 }) {
        0 => leaves[random.usize(..leaves.len())].to_owned(),
        1 => format!("NOT ({})", condition(random, depth - 1)),
        op => format!(
            "({}) {} ({})",
            condition(random, depth - 1),
            ["AND", "OR", "AND"][op - 2],
            condition(random, depth - 1)
        ),
    }
}

#[test]
fn a_probed_query_selects_what_a_plain_one_does() {
    let mut broken = 0;
    for seed in 0..300 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (data, condition) = (graph(random, 9, true), condition(random, 2));
        let with = |source| {
            let rule = |n| {
                format!(
                    "SIZEOF(QUERY(x <* node | SIZEOF(QUERY(y <* {source} | {condition})) = {n})) = 0;"
                )
            };
            let all: String = (0..=9).map(rule).collect();
            verdicts(
                &rules(&format!("{NODES} RULE r FOR (node); WHERE {all} END_RULE;")),
                &data,
            )
        };
        let plain = with("node + []");
        assert_eq!(with("node"), plain, "{condition}");
        broken += plain.len();
    }
    assert_eq!(broken, 300 * 9, "each instance has one count");
}

#[test]
fn a_query_within_a_query_is_linear() {
    // The plain loop would take more steps than one rule may.
    let data = graph(&mut fastrand::Rng::with_seed(1), 11_000, false);
    let rule = "RULE r FOR (node); WHERE
        SIZEOF(QUERY(x <* node | SIZEOF(QUERY(y <* node | near(x, y, 0) AND (x.name < y.name))) >= 0)) < 11000;
        END_RULE;";
    assert_eq!(verdicts(&rules(&format!("{NODES} {rule}")), &data), ["r.1"]);
}

const REACH: &str = "
    ENTITY node; name : OPTIONAL STRING; one : OPTIONAL node; many : SET OF node;
    DERIVE below : SET OF node := reach(SELF, []); END_ENTITY;
    FUNCTION reach(start : node; visited : SET OF node) : SET OF node;
        LOCAL path, found : SET OF node := []; END_LOCAL;
        path := visited + start;
        REPEAT i := 1 TO SIZEOF(start.many);
            IF NOT (start.many[i] IN path) THEN found := found + start.many[i] + reach(start.many[i], path); END_IF;
        END_REPEAT;
        RETURN (found);
    END_FUNCTION;";

fn instances(list: &Input) -> BTreeSet<usize> {
    let Input::List(members) = list else {
        panic!("{list:?}")
    };
    members
        .iter()
        .map(|member| {
            if let Input::Instance(at) = member {
                *at
            } else {
                panic!()
            }
        })
        .collect()
}

#[test]
fn a_walk_with_a_visited_set_is_right_on_circles() {
    let rules = rules(REACH);
    for seed in 0..200 {
        let data = graph(&mut fastrand::Rng::with_seed(seed), 8, false);
        let mut evaluator = rules.evaluator(&data);
        for start in 0..8 {
            let mut reached = BTreeSet::from([start]);
            for _ in 0..8 {
                reached.extend(
                    reached
                        .clone()
                        .iter()
                        .flat_map(|&at| instances(&data.0[at].1[2])),
                );
            }
            reached.remove(&start);
            assert_eq!(
                instances(&evaluator.attribute(start, "below").unwrap()),
                reached
            );
        }
    }
}

#[test]
fn a_walk_with_a_visited_set_does_not_try_every_path() {
    let rung = |at: usize| {
        (
            "node",
            vec![Missing, Missing, all((at / 2 * 2 + 2..100).take(2))],
        )
    };
    let rule =
        "RULE r FOR (node); WHERE SIZEOF(QUERY(x <* node | SIZEOF(x.below) = 98)) = 0; END_RULE;";
    let found = verdicts(
        &rules(&format!("{REACH} {rule}")),
        &Data((0..100).map(rung).collect()),
    );
    assert_eq!(found, ["r.1 #0", "r.1 #1"]);
}
