//! Clause 15, with the standard's own figures where it gives some.

use crate::support::{KINDS, assert_results};

#[test]
fn numbers() {
    assert_results(
        "",
        "ABS(-10) => 10
        ABS(-1.5) => 1.5
        ACOS(0.3) => 1.2661
        ACOS(2) => ?
        ASIN(0.3) => 0.3047
        ATAN(-5.5, 3.0) => -1.0714
        ATAN(-1, 0) => -1.5708
        ATAN(1, -1) => -0.7854
        ATAN(0, 0) => ?
        COS(0.5) => 0.8776
        SIN(PI / 2) => 1.0
        TAN(PI / 4) => 1.0
        EXP(1) => 2.7183
        LOG(4.5) => 1.5041
        LOG(0) => ?
        LOG2(8) => 3.0
        LOG10(100) => 2.0
        SQRT(121) => 11.0
        SQRT(-1) => ?
        SQRT(?) => ?
        SQRT('a') => error
        SQRT(1, 2) => error
        ODD(121) => TRUE
        ODD(-3) => TRUE
        ODD(0) => FALSE
        ODD(?) => UNKNOWN
        EXISTS(?) => FALSE
        EXISTS(UNKNOWN) => TRUE
        NVL(?, 2) => 2
        NVL(1, 2) => 1",
    );
}

#[test]
fn texts() {
    assert_results(
        "",
        "LENGTH('Åbc') => 3
        BLENGTH(%01010010) => 8
        VALUE('1.234') => 1.234
        VALUE('-20') => -20
        VALUE('abc') => ?
        VALUE('inf') => ?
        FORMAT(10, '+7I') => '    +10'
        FORMAT(10, '+07I') => '+000010'
        FORMAT(10, '10.3E') => ' 1.000E+01'
        FORMAT(123.456789, '8.2F') => '  123.46'
        FORMAT(123.456789, '8.2E') => '1.23E+02'
        FORMAT(9.876E123, '8.2E') => '9.88E+123'
        FORMAT(32.777, '6I') => '    33'
        FORMAT(-10, '') => '    -10'
        FORMAT(10, '###') => ' 10'
        FORMAT(-1, '###') => ' -1'
        FORMAT(10, '(###)') => '  10 '
        FORMAT(-10, '(###)') => '( 10)'
        FORMAT(7123.456, '###,###.##') => '  7,123.46'
        FORMAT(7123.456, '###.###,##') => '  7.123,46'
        FORMAT(?, '7I') => ?",
    );
}

#[test]
fn aggregates() {
    assert_results(
        KINDS,
        "SIZEOF([1, 1]) => 2
        SIZEOF(?) => ?
        SIZEOF(1) => error
        [LOINDEX(list_([5, 6])), HIINDEX(list_([5, 6]))] => [1,2]
        [LOBOUND(list_([5, 6])), HIBOUND(list_([5, 6]))] => [1,9]
        [LOBOUND(set_([5])), HIBOUND(set_([5]))] => [0,?]
        [LOINDEX(array_(-3, [5, 6])), HIINDEX(array_(-3, [5, 6]))] => [-3,-2]
        [LOBOUND(array_(-3, [5, 6])), HIBOUND(array_(-3, [5, 6]))] => [-3,-2]
        VALUE_IN([1, 2], 2.0) => TRUE
        VALUE_IN([1, 2], 3) => FALSE
        VALUE_IN([1, ?], 3) => UNKNOWN
        VALUE_IN([1], ?) => UNKNOWN
        VALUE_UNIQUE([1, 2]) => TRUE
        VALUE_UNIQUE([1, 2, 1.0]) => FALSE
        VALUE_UNIQUE([1, ?]) => UNKNOWN
        VALUE_UNIQUE(?) => UNKNOWN",
    );
}

#[test]
fn types_of_values() {
    let declarations = "
        TYPE distance = REAL; END_TYPE;
        TYPE height = distance; END_TYPE;
        TYPE measure = SELECT (distance); END_TYPE;
        TYPE row = LIST OF REAL; END_TYPE;
        CONSTANT tall : height := 2.0; three : row := [1.0 : 3]; END_CONSTANT;";
    assert_results(
        declarations,
        "TYPEOF(?) => []
        TYPEOF(1) = ['INTEGER', 'REAL', 'NUMBER'] => TRUE
        TYPEOF(TRUE) = ['BOOLEAN', 'LOGICAL'] => TRUE
        TYPEOF(UNKNOWN) => ['LOGICAL']
        TYPEOF('a') => ['STRING']
        TYPEOF(%1) => ['BINARY']
        TYPEOF(tall) = ['S.HEIGHT', 'S.DISTANCE', 'S.MEASURE', 'REAL', 'NUMBER'] => TRUE
        TYPEOF(three) = ['S.ROW', 'LIST'] => TRUE
        'S.' + 'DISTANCE' IN TYPEOF(tall) => TRUE
        'S.DISTANCE' IN TYPEOF(2.0) => FALSE
        'S.DISTANCE' IN TYPEOF(?) => FALSE
        'S.ABSENT' IN TYPEOF(tall) => FALSE
        'OTHER.DISTANCE' IN TYPEOF(tall) => error
        SIZEOF(['S.HEIGHT', 'S.ROW', 'REAL', 'REAL'] * TYPEOF(tall)) => 2
        SIZEOF(TYPEOF(tall) * ['S.ROW']) => 0",
    );
}
