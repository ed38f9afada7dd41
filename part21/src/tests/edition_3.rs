//! Sections with their own schemas, value instances, print directives, and the limits of tokens.

use super::*;

fn section_schema(exchange: &Exchange, number: u64) -> Option<&str> {
    let shape = exchange.shape_of(exchange.slot(number).unwrap());
    exchange.shapes()[shape.0 as usize]
        .section_schema
        .as_deref()
}

#[test]
fn new_records_go_to_the_section_of_the_main_schema() {
    let mut exchange = parse(case("two-data-sections.stp"));
    assert_eq!(section_schema(&exchange, 4), None);
    assert_eq!(section_schema(&exchange, 501), Some("PLANT_NOTES"));
    insert(&mut exchange, Value::Unset);
    assert!(written_text(&exchange).contains("#502=NEW($);\nENDSEC;\nDATA('notes'"));
}

#[test]
fn records_are_listed_by_the_schema_of_their_section_and_a_repeat_is_not() {
    let other = "#1=X();\nENDSEC;\nDATA('o',('OTHER'));\n#2=X();#1=X();#3=X();\n";
    let exchange = parse(file(other));
    let alike = |number| {
        let slots = exchange.slots_of(exchange.shape_of(exchange.slot(number).unwrap()));
        slots.map(|slot| exchange.number(slot)).collect::<Vec<_>>()
    };
    assert_eq!((alike(1), alike(2)), (vec![1], vec![2, 3]));
    assert_eq!(kinds(&exchange), [NoticeKind::RepeatedNumber]);
}

#[test]
fn the_main_schema_is_a_known_protocol_or_else_the_first_with_a_section() {
    for (declared, [first, second], main) in [
        ("'A','B'", ["B", "a { 1 }"], 2),
        ("'UNUSED','B','A'", ["B", "A"], 1),
        (
            "'A','CONFIG_CONTROL_DESIGN'",
            ["config_control_design", "A"],
            1,
        ),
        ("'MISTAKEN'", ["A", "AUTOMOTIVE_DESIGN"], 2),
    ] {
        let sections =
            format!("DATA('1',('{first}'));\n#1=X();\nENDSEC;\nDATA('2',('{second}'));\n#2=X();\n");
        let text = file("")
            .replace("'S'", declared)
            .replace("DATA;\n", &sections);
        let mut exchange = parse(text);
        assert_eq!(section_schema(&exchange, main), None, "{declared}");
        assert!(section_schema(&exchange, 3 - main).is_some(), "{declared}");
        insert(&mut exchange, Value::Unset);
        assert!(written_text(&exchange).contains(&format!("#{main}=X();\n#3=NEW($);")));
    }
}

#[test]
fn value_instances_share_their_numbers() {
    assert_eq!(parse(case("value-instance.stp")).next_number(), Some(197));
    let before_data =
        |section: &str| file("#1=A();\n").replace("DATA;", &format!("{section}\nENDSEC;\nDATA;"));
    for text in [
        file("#1=A((B(@70)));\n"),
        file("#1=A(@70 oops);\n"),
        file("@70=A();\n"),
        before_data("ANCHOR;\n<a>=@70;"),
        before_data("REFERENCE;\n@70=<b.stp#a>;"),
    ] {
        assert_eq!(parse(&text).next_number(), Some(71), "{text}");
    }
    let clash = parse(before_data("REFERENCE;\n@1=<b.stp#a>;"));
    assert_eq!(kinds(&clash), [NoticeKind::RepeatedNumber]);
}

#[test]
fn print_directives_are_separators() {
    assert_eq!(messages(&parse(case("print-directives.stp"))), [""; 0]);
    let text = file("#1 = A ( 'a\\S\\'' , B ( 1 ) , ( #2 ) ) ; #2 = ( C ( ) D ( ) ) ; ");
    let plain = contents(&parse(&text));
    for directive in [r"\N\", r"\F\"] {
        let text = text
            .replace(' ', directive)
            .replace(";\n", &format!("{directive};{directive}\n"));
        let exchange = parse(text);
        assert_eq!(
            (contents(&exchange), messages(&exchange)),
            (plain.clone(), vec![])
        );
        assert_eq!(references(&exchange, Slot(0)), [2]);
    }
}

#[test]
fn a_reference_too_large_for_64_bits_is_an_error_wherever_it_stands() {
    let filler = |from: u32| -> String {
        (from..from + 4000)
            .map(|n| format!("#{n}=A(#1,2.);\n"))
            .collect()
    };
    for (value, errors) in [
        ("#18446744073709551616", 1),
        ("((#99999999999999999999999))", 1),
        ("B(#18446744073709551616)", 1),
        ("@18446744073709551616", 1),
        ("#18446744073709551615", 0),
        ("#0000000000000000000000001", 0),
        ("'#18446744073709551616'", 0),
    ] {
        let exchange = parse(file(&format!(
            "{}#9000=A({value});\n{}",
            filler(1),
            filler(4001)
        )));
        let found = exchange.notices().iter().map(|n| (n.is_error(), n.number));
        assert_eq!(
            found.collect::<Vec<_>>(),
            vec![(true, Some(9000)); errors],
            "{value}"
        );
    }
}

#[test]
fn control_characters_take_the_form_that_every_edition_has() {
    let text = string("a\r\n\té\0\u{7F}\u{85}").to_string();
    assert_eq!(text, r"'a\X\0D\X\0A\X\09\X2\00E9\X0\\X\00\X\7F\X\85'");
}

#[test]
fn code_pages_go_by_their_numbers() {
    for (label, name) in [
        ("cp949", "EUC-KR"),
        ("CP950", "Big5"),
        ("cp874", "windows-874"),
        ("cp932", "Shift_JIS"),
        ("windows-936", "GBK"),
        ("cp-1251", "windows-1251"),
        ("cp20866", "KOI8-R"),
        ("cp28605", "ISO-8859-15"),
        ("cp54936", "gb18030"),
        ("cp65001", "UTF-8"),
    ] {
        assert_eq!(label.parse().map(Encoding::name), Ok(name));
    }
    assert!("cp437".parse::<Encoding>().is_err());
}

#[test]
fn strings_are_measured_as_written_and_the_original_is_remembered() {
    let mut exchange = parse(file("#1=A('ab\ncd',('it''s'));\n#2=B();\n"));
    assert_eq!(exchange.longest_string(Slot(0)), 7);
    assert_eq!(
        [6, 7, 99].map(|limit| exchange.string_over(Slot(0), limit)),
        [Some(7), None, None]
    );
    let opened = (
        exchange.shape_of(Slot(0)),
        exchange.record(Slot(0)).unwrap().into_owned(),
    );
    exchange.record_mut(Slot(0)).unwrap().parts[0][0] = string(&"é".repeat(25));
    let other = shape(&mut exchange, &["C"]);
    exchange.set_shape(Slot(0), other);
    assert_eq!(exchange.string_over(Slot(0), 99), Some(2 + 8 + 4 * 25));
    assert_eq!(exchange.original_record(Slot(0)), Some(opened));
    let new = insert(&mut exchange, Value::Unset);
    assert_eq!(exchange.original_record(new), None);
}
