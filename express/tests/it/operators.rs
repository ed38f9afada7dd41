//! Clause 12.

use crate::support::{KINDS, assert_results};

#[test]
fn arithmetic_and_precedence() {
    assert_results(
        "",
        "1 + 2 * 3 => 7
        10 - 4 - 3 => 3
        -2 ** 2 => 4
        2 * 3 ** 2 => 18
        2 ** -1 => 0.5
        0 ** 0 => ?
        7 / 2 => 3.5
        4 / 2 => 2.0
        1 / 0 => ?
        1 + 1.5E1 => 16.0
        7 DIV 2 => 3
        7.9 DIV 2.9 => 3
        7 MOD 2 => 1
        -7 MOD 2 => 1
        7 MOD -2 => -1
        (-7 DIV 2) * 2 + -7 MOD 2 => -7
        1 MOD 0 => ?
        1 + ? => ?
        -(1 + 1) => -2
        PI => 3.1416
        CONST_E => 2.7183
        9223372036854775807 + 1 => error
        1 + 'a' => error",
    );
}

#[test]
fn three_valued_logic() {
    let values = ["FALSE", "UNKNOWN", "TRUE"];
    let tables = [
        ("AND", "FFFFUUFUT"),
        ("OR", "FUTUUTTTT"),
        ("XOR", "FUTUUUTUF"),
    ];
    let mut table = String::from(
        "NOT TRUE => FALSE
        NOT UNKNOWN => UNKNOWN
        NOT ? => UNKNOWN
        ? OR TRUE => TRUE
        ? AND TRUE => UNKNOWN
        TRUE OR FALSE AND FALSE => TRUE
        TRUE OR FALSE XOR TRUE => FALSE
        NOT 1 => error\n",
    );
    for (op, results) in tables {
        for (at, initial) in results.chars().enumerate() {
            let result = values
                .iter()
                .find(|value| value.starts_with(initial))
                .unwrap();
            table += &format!("{} {op} {} => {result}\n", values[at / 3], values[at % 3]);
        }
    }
    assert_results("", &table);
}

#[test]
fn comparisons() {
    assert_results(
        "TYPE size = ENUMERATION OF (small, medium, large); END_TYPE;",
        "1 = 1.0 => TRUE
        1 <> 2 => TRUE
        1 :=: 1 => TRUE
        1.5 >= 2 => FALSE
        ? = ? => UNKNOWN
        1 < ? => UNKNOWN
        'abc' < 'abd' => TRUE
        'ab' < 'abc' => TRUE
        'a' = 'A' => FALSE
        'a' + 'b' = 'ab' => TRUE
        %01 < %1 => TRUE
        %1 = '1' => FALSE
        FALSE < UNKNOWN => TRUE
        UNKNOWN = UNKNOWN => TRUE
        small < large => TRUE
        size.large <= medium => FALSE
        size.small = small => TRUE
        {1 <= 1 < 2} => TRUE
        {1 < 1 <= 2} => FALSE
        {3 < 1 < ?} => UNKNOWN",
    );
}

#[test]
fn strings_and_binaries() {
    assert_results(
        "",
        r#"'it''s' => 'it's'
        "00000041000000C5" => 'AÅ'
        'Ångström'[1] => 'Å'
        'Ångström'[5:7] => 'trö'
        'abc'[0] => ?
        'abc'[2:4] => ?
        'abc'[3:2] => ?
        'abc'[1] + 'x' = 'ax' => TRUE
        %0101[2:3] => %10
        %01 + %1 => %011"#,
    );
}

#[test]
fn like() {
    assert_results(
        "",
        r"'\AAAA' LIKE '\\AAAA' => TRUE
        'The quick red fox' LIKE '$ $ $ $' => TRUE
        'The quick red fox' LIKE '$' => FALSE
        'Page 407' LIKE '$*' => TRUE
        'aB3-' LIKE '@^#?' => TRUE
        'ab3-' LIKE '@^#?' => FALSE
        '1B3-' LIKE '@^#?' => FALSE
        'S.BREP' LIKE '*BREP' => TRUE
        'S.BREPS' LIKE '*BREP' => FALSE
        'abc' LIKE 'a&' => TRUE
        'abc' LIKE 'a&c' => FALSE
        'ab' LIKE 'a!c' => TRUE
        'a1' LIKE 'a!#' => FALSE
        'a*' LIKE 'a\*' => TRUE
        'ab' LIKE 'a\*' => FALSE
        ? LIKE '*' => UNKNOWN",
    );
}

#[test]
fn aggregates() {
    assert_results(
        KINDS,
        "[1, 2 : 3, 4 : 0] => [1,2,2,2]
        [1, 2][3] => ?
        [1, 2][?] => ?
        array_(-1, [7, 8, 9])[0] => 8
        set_([1, 2, 1]) => [1,2]
        set_([1, 2]) + 2 => [1,2]
        set_([1, 2]) + [2, 3] => [1,2,3]
        [2, 2] + set_([1, 2]) => [2,1]
        bag_([1, 2]) + set_([2]) => [1,2,2]
        0 + list_([1]) + 2 + list_([1]) => [0,1,2,1]
        list_([[1], [2]]) + [3] => [[1],[2],[3]]
        list_([[1], [2]]) + [[3]] => [[1],[2],[3]]
        set_([1]) + ? => ?
        bag_([1, 1, 1, 2]) * bag_([1, 1, 3]) => [1,1]
        bag_([1, 1, 2]) * set_([1]) => [1]
        set_([1, 2]) * bag_([1, 1]) => [1]
        bag_([1, 1, 2]) - 1 => [1,2]
        bag_([1, 1, 1, 2]) - bag_([1, 1, 3]) => [1,2]
        set_([1, 2]) - set_([2, 3]) => [1]
        bag_([1, 1]) <= bag_([1, 2]) => FALSE
        set_([1]) <= set_([1, 2]) => TRUE
        set_([1, 2]) >= set_([3]) => FALSE
        set_([1, 2]) = set_([2, 1]) => TRUE
        bag_([1, 1, 2]) = bag_([1, 2, 2]) => FALSE
        list_([1, 2]) = list_([2, 1]) => FALSE
        list_([1, 2]) = [1.0, 2.0] => TRUE
        array_(0, [1]) = array_(1, [1]) => FALSE
        [1, ?] = [1, 2] => UNKNOWN
        [1, ?] = [2, 2] => FALSE
        2 IN [1, 2.0] => TRUE
        3 IN [1, 2] => FALSE
        3 IN [1, ?] => UNKNOWN
        3 IN [1 : 99, ?] => UNKNOWN
        'a' + 'b'[1] IN ['x' : 99, 'ab'] => TRUE
        ? IN [1] => UNKNOWN
        QUERY(x <* [1, 2, 3] | x > 1) => [2,3]
        QUERY(x <* [1, 2] | x > ?) => []
        QUERY(x <* ? | TRUE) => ?
        QUERY(x <* array_(0, [1, 2, 3]) | x = 2) => [?,2,?]
        LOINDEX(QUERY(x <* array_(0, [1, 2]) | x = 2)) => 0
        QUERY(x <* [1, 2] | SIZEOF(QUERY(y <* [1, 2] | y > x)) = 0) => [2]
        SIZEOF(QUERY(x <* [1, 2, 3] | TRUE)) = 2 => FALSE
        SIZEOF(QUERY(x <* [1, 2, 3] | TRUE)) > 2 => TRUE",
    );
}
