//! Attributes, users and constructors: clauses 9.2, 12.7, 12.10, 15.20 and 15.26.

use steparm_express::Input::{Integer, Item, Missing, Real, Typed};

use crate::support::{Data, all, assert_results_on, text, to};

const SCHEMA: &str = "
    TYPE distance = REAL; END_TYPE;
    TYPE choice = SELECT (distance, point); END_TYPE;
    ENTITY named; name : STRING; END_ENTITY;
    ENTITY titled; name : STRING; END_ENTITY;
    ENTITY book SUBTYPE OF (named, titled); END_ENTITY;
    ENTITY point SUBTYPE OF (named); x : REAL;
    DERIVE twice : REAL := 2 * x;
    INVERSE paths : SET OF path FOR points; visits : BAG OF path FOR path.points; only : ring FOR points;
    END_ENTITY;
    ENTITY origin SUBTYPE OF (point); DERIVE SELF\\point.x : REAL := 0.0; END_ENTITY;
    ENTITY pixel SUBTYPE OF (point); SELF\\point.x RENAMED column : INTEGER; END_ENTITY;
    ENTITY path; points : LIST OF point; END_ENTITY;
    ENTITY ring SUBTYPE OF (path); END_ENTITY;
    ENTITY link; next : link; END_ENTITY;
    FUNCTION moved(p : point) : point; p.x := p.x + 1; RETURN (p); END_FUNCTION;
    FUNCTION users(p : point; role : STRING) : BAG OF GENERIC; RETURN (USEDIN(p, role)); END_FUNCTION;";

#[track_caller]
fn assert_results(table: &str) {
    let measure = Typed("DISTANCE".into(), Box::new(Real(1.5)));
    let data = Data(vec![
        (
            "subject",
            vec![
                all(1..=9),
                Missing,
                measure,
                Item("T".into()),
                text("no number"),
                to(7),
                Integer(2),
                all([1, 2]),
            ],
        ),
        ("point", vec![text("a"), Real(1.0)]),
        ("point", vec![text("a"), Integer(1)]),
        ("origin", vec![text("o"), Missing]),
        ("pixel", vec![text("p"), Integer(4)]),
        ("path", vec![all([1, 2, 1])]),
        ("ring", vec![all([1])]),
        ("book", vec![text("n"), text("t")]),
        ("link", vec![to(9)]),
        ("link", vec![to(8)]),
    ]);
    let subject =
        "; i : LIST OF GENERIC; none : OPTIONAL point; c : choice; flag : BOOLEAN; wrong : REAL;
        title : titled; n : INTEGER; row : ARRAY [n : n + 1] OF point;";
    assert_results_on(subject, SCHEMA, &data, table);
}

#[test]
fn attributes() {
    assert_results(
        r"i[1].x => 1.0
        SELF.flag => TRUE
        none.x => ?
        wrong => ?
        c + 1 => 2.5
        i[5].x => ?
        i[1].absent => error
        i[1].twice => 2.0
        i[3].x => 0.0
        i[3]\point.twice => 0.0
        [i[4].column, i[4].x] => [4,4]
        [i[7]\named.name, i[7]\titled.name, title.name] => ['n','t','t']
        i[7]\point.name => ?
        i[7]\point => ?
        TYPEOF(i[3]\point) = TYPEOF(i[3]) => FALSE
        TYPEOF(i[1]\point) = TYPEOF(i[1]) => TRUE
        row[2] => #1
        TYPEOF(i[3]) = ['S.ORIGIN', 'S.POINT', 'S.NAMED', 'S.CHOICE'] => TRUE
        'S.DISTANCE' IN TYPEOF(c) => TRUE",
    );
}

#[test]
fn users() {
    assert_results(
        "i[1].paths => [#5,#6]
        i[1].visits => [#5,#5,#6]
        [i[1].only, i[2].only] => [#6,?]
        USEDIN(i[1], 'S.PATH.POINTS') => [#5,#6]
        USEDIN(i[1], 'S.RING.' + 'POINTS') => [#6]
        users(i[1], 'S.RING.POINTS') => [#6]
        USEDIN(i[2], '') => [#0,#0,#5]
        USEDIN(i[3], 'S.PATH.POINTS') => []
        USEDIN(i[1], 'S.ABSENT.POINTS') => []
        USEDIN(i[1], 'S.PATH.ABSENT') => error
        USEDIN(none, '') => ?
        ROLESOF(i[1]) = ['S.PATH.POINTS', 'S.SUBJECT.I', 'S.SUBJECT.ROW'] => TRUE",
    );
}

#[test]
fn equality() {
    assert_results(
        r"i[1] = i[2] => TRUE
        i[1] :=: i[2] => FALSE
        i[1] :<>: i[1] => FALSE
        i[1] = i[4] => FALSE
        i[1] = none => UNKNOWN
        i[8] = i[9] => TRUE
        i[2] IN i[6].points => FALSE
        VALUE_IN(i[6].points, i[2]) => TRUE
        [i[1]] = [i[2]] => TRUE
        [i[1]] :=: [i[2]] => FALSE
        i[1]\point = (named('b') || point(1.0))\point => TRUE",
    );
}

#[test]
fn constructors() {
    assert_results(
        r"named('b') || point(2.0) => named+point('b',2.0)
        (named('b') || point(2.0)).twice => 4.0
        (named('b') || point(2.0) || origin()).x => 0.0
        named('a') || point(1.0) = i[1] => TRUE
        named('a') || point(1.0) :=: i[1] => FALSE
        named('c') || i[1]\point => named+point('c',1.0)
        named('b') || ? => ?
        USEDIN(named('b'), '') => []
        [moved(i[1]).x, i[1].x] => [2.0,1.0]
        point() => error",
    );
}
