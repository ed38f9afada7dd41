//! Clauses 9.4, 9.5, 13 and 16.

use crate::support::assert_results;

/// The result of a function with a list `l`, an integer `n` and this body.
#[track_caller]
fn assert_body(body: &str, result: &str) {
    let function = format!(
        "PROCEDURE swap(VAR a, b : INTEGER; c : INTEGER); c := a; a := b; b := c; RETURN; a := 0; END_PROCEDURE;
        FUNCTION f : GENERIC; LOCAL l : LIST OF INTEGER := []; n : INTEGER := 0; END_LOCAL; {body} END_FUNCTION;"
    );
    assert_results(&function, &format!("f => {result}"));
}

#[test]
fn repeat() {
    for (control, result) in [
        ("i := 1 TO 3; l := l + i", "[1,2,3]"),
        ("i := 5 TO 1 BY -2; l := l + i", "[5,3,1]"),
        ("i := 1 TO 0; l := l + i", "[]"),
        ("i := 1 TO ?; l := l + i", "[]"),
        ("i := 0.5 TO 2; l := l + i", "[0.5,1.5]"),
        ("i := 1 TO n + 2; n := 9; l := l + i", "[1,2]"),
        ("i := 1 TO 9 WHILE i < 3; l := l + i", "[1,2]"),
        ("i := 1 TO 9 UNTIL i = 3; l := l + i", "[1,2,3]"),
        ("WHILE UNKNOWN; l := l + 1", "[]"),
        ("i := 1 TO 2 UNTIL UNKNOWN; l := l + i", "[1,2]"),
        (
            "i := 1 TO 9 UNTIL i = 2; IF i = 2 THEN SKIP; END_IF; l := l + i",
            "[1]",
        ),
        (
            "; n := n + 1; IF n = 3 THEN ESCAPE; END_IF; l := l + n",
            "[1,2]",
        ),
        (
            "i := 1 TO 2; REPEAT j := 1 TO 9; l := l + (i * 10 + j); ESCAPE; END_REPEAT",
            "[11,21]",
        ),
        ("i := 1 TO 2 BY 0; l := l + i", "error"),
    ] {
        assert_body(
            &format!("REPEAT {control}; END_REPEAT; RETURN (l);"),
            result,
        );
    }
}

#[test]
fn branches() {
    assert_body("IF UNKNOWN THEN RETURN (1); ELSE RETURN (2); END_IF;", "2");
    assert_body("IF FALSE THEN RETURN (1); END_IF; ;", "?");
    let case = |selector| {
        format!(
            "CASE {selector} OF 1, 2 : RETURN ('a'); 2, 3 : BEGIN n := 1; RETURN ('b'); END; OTHERWISE : RETURN ('c'); END_CASE;"
        )
    };
    for (selector, result) in [("2", "'a'"), ("3", "'b'"), ("4", "'c'"), ("?", "'c'")] {
        assert_body(&case(selector), result);
    }
}

#[test]
fn assignments_and_procedures() {
    assert_body("l := [1, 2]; l[2] := 5; RETURN (l);", "[1,5]");
    assert_body("l := [1, 2]; l[5] := 5; RETURN (l);", "error");
    assert_body(
        "l := [1]; l := l + l; l := l + SIZEOF(l); RETURN (l);",
        "[1,1,2]",
    );
    assert_body(
        "l := [1, 2]; INSERT(l, 0, 0); INSERT(l, 9, 2); REMOVE(l, 2); RETURN (l);",
        "[0,9,2]",
    );
    assert_body("l := [1]; REMOVE(l, 2); RETURN (l);", "error");
    assert_body(
        "l := [1, 2]; n := 7; swap(l[1], l[2], n); RETURN (l + n);",
        "[2,1,7]",
    );
    assert_body(
        "l := [1, 2]; ALIAS x FOR l[2]; x := x + 1; END_ALIAS; RETURN (l);",
        "[1,3]",
    );
}

#[test]
fn scopes() {
    assert_results(
        "CONSTANT two : INTEGER := one + one; one : INTEGER := 1; END_CONSTANT;
        FUNCTION factorial(n : INTEGER) : INTEGER;
            IF n = 0 THEN RETURN (1); END_IF; RETURN (n * factorial(n - 1));
        END_FUNCTION;
        FUNCTION outer(n : INTEGER) : INTEGER;
            FUNCTION inner(m : INTEGER) : INTEGER; RETURN (m + n + one); END_FUNCTION;
            ENTITY pair; a, b : INTEGER; DERIVE sum : INTEGER := a + b; END_ENTITY;
            TYPE side = ENUMERATION OF (left, right); END_TYPE;
            CONSTANT one : INTEGER := 100; END_CONSTANT;
            IF (n > 1) AND (left < right) THEN RETURN (pair(outer(n - 1), inner(10)).sum); END_IF;
            RETURN (inner(10));
        END_FUNCTION;
        FUNCTION copy(l : LIST OF INTEGER) : LIST OF INTEGER;
            LOCAL m : LIST OF INTEGER := l; END_LOCAL; m[1] := 0; RETURN (l + m);
        END_FUNCTION;
        FUNCTION grid(n : INTEGER) : ARRAY [0:n] OF ARRAY [0:n] OF INTEGER;
            LOCAL g : ARRAY [0:n] OF ARRAY [0:n] OF INTEGER; END_LOCAL; g[n][0] := 5; RETURN (g);
        END_FUNCTION;
        FUNCTION pick(a, b : GENERIC) : GENERIC; RETURN ([a, b]); END_FUNCTION;",
        "two => 2
        factorial(5) => 120
        outer(1) => 111
        outer(2) => 223
        copy([1, 2]) => [1,2,0,2]
        grid(1) => [?,[5,?]]
        pick(1, QUERY(x <* [2, 3] | pick(x, x) = [3, 3])) => [1,[3]]
        factorial(1, 2) => error
        absent(1) => error
        FALSE AND absent(1) => FALSE
        absent(1) OR TRUE => TRUE",
    );
}
