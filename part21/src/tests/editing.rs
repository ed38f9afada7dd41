use super::*;

fn refs(numbers: &[u64]) -> Value {
    Value::List(numbers.iter().copied().map(Value::Ref).collect())
}

#[test]
fn a_new_file_has_fixed_bytes() {
    let mut exchange = Exchange::new();
    assert!(!exchange.is_edited() && exchange.notices().is_empty());
    assert_eq!(exchange.header(), &Header::default());
    exchange.header_mut().schemas = vec!["S".into()];
    let slot = insert(&mut exchange, string("x"));
    assert_eq!(exchange.location(slot), None);
    let version = env!("CARGO_PKG_VERSION");
    let expected = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME('','1970-01-01T00:00:00',(''),(''),'steparm {version}','','');\n\
         FILE_SCHEMA(('S'));\nENDSEC;\nDATA;\n#1=NEW('x');\n{TAIL}"
    );
    assert_eq!(written_text(&exchange), expected);
}

#[test]
fn only_what_differs_is_respelled() {
    let text = file("#1 = a( 'x' /* name */ , 1.0E0,\n  t( 2.50 ) ) ; /* end */\n");
    let mut exchange = parse(&text);
    exchange.record_mut(Slot(0)).unwrap();
    assert!(!exchange.is_edited());
    assert_eq!(written_text(&exchange), text);

    let values = &mut exchange.record_mut(Slot(0)).unwrap().parts[0];
    values[0] = Value::Unset;
    values[2] = Value::Typed("T".into(), Box::new(Value::Real(3.0)));
    assert!(exchange.is_edited());
    assert_eq!(
        written_text(&exchange),
        text.replace("'x'", "$").replace("2.50", "3.")
    );
}

#[test]
fn members_of_a_list_keep_their_spelling() {
    for (old, new, expected) in [
        ("( #01, #02 )", &[1, 2, 3][..], "( #01, #02, #3 )"),
        ("( #01, #02 )", &[3, 1, 2], "( #3, #01, #02 )"),
        ("( #01, #02 )", &[2], "( #02 )"),
        ("( #01, #02 )", &[1], "( #01 )"),
        ("(#01,#02)", &[], "()"),
        ("(/* none */)", &[1], "(#1/* none */)"),
        ("(#01,/*b*/#02,\n  #03/*c*/)", &[1, 3], "(#01,\n  #03/*c*/)"),
        (
            "(#01,/*b*/#02,\n  #03)",
            &[1, 5, 3],
            "(#01,/*b*/#5,\n  #03)",
        ),
    ] {
        let mut exchange = parse(file(&format!("#9=A({old});\n")));
        exchange.record_mut(Slot(0)).unwrap().parts[0][0] = refs(new);
        assert_eq!(
            written_text(&exchange),
            file(&format!("#9=A({expected});\n"))
        );
        assert_eq!(references(&exchange, Slot(0)), new);
    }
}

#[test]
fn a_new_shape_keeps_the_values_that_stay() {
    let one = || vec![Value::Real(1.0)];
    for (old, keywords, parts, expected) in [
        (
            "A( 1.00 )",
            &["B"][..],
            vec![vec![Value::Real(1.0), Value::Unset]],
            "B( 1.00,$ )",
        ),
        (
            "A( 1.00 )",
            &["A", "B"],
            vec![one(), vec![]],
            "(A( 1.00 )B())",
        ),
        (
            "( A(1.00) C() )",
            &["A", "B", "C"],
            vec![one(), one(), vec![]],
            "( A(1.00)B(1.) C() )",
        ),
        ("(A(1.00)C())", &["A"], vec![one()], "A(1.00)"),
    ] {
        let mut exchange = parse(file(&format!("#1 = {old};\n")));
        let (before, after) = (exchange.shape_of(Slot(0)), shape(&mut exchange, keywords));
        exchange.set_shape(Slot(0), after);
        exchange.record_mut(Slot(0)).unwrap().parts = parts;
        assert_eq!(
            written_text(&exchange),
            file(&format!("#1 = {expected};\n"))
        );
        assert_eq!(
            (exchange.count_of(before), exchange.count_of(after)),
            (0, 1)
        );
    }
}

#[test]
fn records_come_and_go_with_their_lines() {
    for line_end in ["\n", "\r\n", "\r"] {
        let with_ends = |data| file(data).replace('\n', line_end);
        let mut exchange = parse(with_ends(
            "  #1=A(1,\n2); \n#2=A(); /* note */\n#3=A();\n#4=A(;\n",
        ));
        for slot in [0, 1, 3] {
            exchange.remove(Slot(slot));
        }
        insert(&mut exchange, Value::Unset);
        assert_eq!(
            written_text(&exchange),
            with_ends(" /* note */\n#3=A();\n#5=NEW($);\n")
        );
    }
    let mut one_line = parse(file("#1=A();#2=A();"));
    one_line.remove(Slot(0));
    insert(&mut one_line, Value::Unset);
    assert_eq!(written_text(&one_line), file("#2=A();\n#3=NEW($);\n"));
}

#[test]
fn every_edit_can_be_undone() {
    let text = file("#1=A();\n#2=A();\n#3=A();\n");
    let mut exchange = parse(&text);
    let (a, b) = (exchange.shape_of(Slot(0)), shape(&mut exchange, &["B"]));
    exchange.remove(Slot(0));
    exchange.set_shape(Slot(1), b);
    let added = [(); 2].map(|()| insert(&mut exchange, Value::Unset));
    assert_eq!(contents(&exchange), "#2=B() #3=A() #4=NEW($) #5=NEW($)");
    assert_eq!((exchange.slot(1), exchange.len()), (None, 4));

    exchange.retract(added[1]);
    exchange.retract(added[0]);
    exchange.set_shape(Slot(1), a);
    exchange.revive(Slot(0));
    assert!(!exchange.is_edited());
    assert_eq!(written_text(&exchange), text);
    assert_eq!(
        exchange.slots_of(a).collect::<Vec<_>>(),
        [0, 1, 2].map(Slot)
    );
    let again = insert(&mut exchange, Value::Unset);
    assert_eq!((again, exchange.slot(4)), (Slot(5), Some(Slot(5))));
}

#[test]
fn a_dangling_reference_captures_no_new_instance() {
    for (data, next) in [
        ("#1=A(#50,'#900');/* #901 */\n", Some(51)),
        ("#1=(A()B((#50)));\n", Some(51)),
        ("#1=A('open,#60);\n", Some(61)),
        ("#70 A();\n", Some(71)),
        ("#18446744073709551615=A();\n", None),
    ] {
        assert_eq!(parse(file(data)).next_number(), next, "{data}");
    }
}

#[test]
fn a_dangling_reference_is_found_in_a_long_file() {
    // The wider records make a file that is searched on all cores.
    for padding in [String::new(), "-".repeat(500)] {
        let records: String = (1..9000)
            .map(|n| format!("#{n}=A('{padding}',#{});\n", n * (9000 - n)))
            .collect();
        assert_eq!(parse(file(&records)).next_number(), Some(4500 * 4500 + 1));
    }
}

#[test]
fn only_changed_header_fields_are_rewritten() {
    let text = file("").replace("('n','t',", "( /* name */ 'n', $,");
    let mut exchange = parse(&text);
    exchange.header_mut().name = "Ж".into();
    exchange.header_mut().schemas.push("T".into());
    assert!(exchange.is_edited());
    let expected = text
        .replace("'n'", r"'\X2\0416\X0\'")
        .replace("('S')", "('S','T')");
    assert_eq!(written_text(&exchange), expected);
}

#[test]
fn missing_sections_are_added_when_needed() {
    let mut exchange = parse("ISO-10303-21;\nEND-ISO-10303-21;\n");
    *exchange.header_mut() = parse(file("")).header().clone();
    insert(&mut exchange, Value::Unset);
    assert_eq!(written_text(&exchange), file("#1=NEW($);\n"));
}

#[test]
fn a_value_without_a_part_21_form_is_refused() {
    for value in [
        Value::Real(f64::NAN),
        Value::Real(f64::INFINITY),
        Value::Enumeration("two words".into()),
        Value::Verbatim("1);#9=X(2".into()),
    ] {
        let mut exchange = Exchange::new();
        insert(&mut exchange, value);
        let error = exchange
            .write(&mut Vec::new(), exchange.header())
            .unwrap_err();
        assert_eq!(error.kind(), std::io::ErrorKind::InvalidData);
        assert!(error.to_string().starts_with("#1 cannot be written: "));
    }
}
