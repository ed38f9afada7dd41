use super::*;

#[test]
fn a_damaged_record_costs_that_record_alone() {
    for (record, column, message) in [
        ("#2=B('x,#1);", 6, "this string is not closed"),
        ("#2=B(x',#1);", 6, "expected a value, found `x',#1);`"),
        (
            "#2=B('O'Neil',#1);",
            9,
            "expected `,` or `)`, found `Neil',#1);`",
        ),
        ("#2=B((1,#1);", 12, "expected `,` or `)`, found `;`"),
        ("#2=B(1,#1));", 11, "expected `;`, found `);`"),
        ("#2=B(1 #1);", 8, "expected `,` or `)`, found `#1);`"),
        ("#2=B(#1,,2);", 9, "expected a value, found `,2);`"),
        ("#2=B(#1,);", 9, "expected a value, found `);`"),
        ("#2=B(#1)", 9, "expected `;`"),
        ("#2=B(#1,", 9, "expected a value"),
        ("#2 B(#1);", 4, "expected `=`, found `B(#1);`"),
        ("#2=(B(#1)C();", 13, "expected an entity name, found `;`"),
        ("#2=B(#1,T(1,2));", 12, "expected `)`, found `,2));`"),
        (
            "#2=B(#1,1.#INF);",
            11,
            "expected `,` or `)`, found `#INF);`",
        ),
        (
            "#2=B(#1,\0\x1B);",
            9,
            "expected a value, found the byte 0x00",
        ),
        ("#2=B(#1 /* oops);", 9, "this comment is not closed"),
    ] {
        for gap in ["\n", "\r\n", ""] {
            let data = format!("#1=A('a');\n{record}{gap}#3=C('c','');{gap}#4=D(#2);\n");
            let exchange = parse(file(&data));
            assert_eq!(
                contents(&exchange),
                "#1=A('a') #2=? #3=C('c','') #4=D(#2)",
                "{data}"
            );
            let damage = exchange.record(Slot(1)).unwrap_err().to_string();
            let expected = format!("line 9, column {column}, #2: {message}");
            assert!(damage.starts_with(&expected), "{data}{damage}");
            assert_eq!(messages(&exchange), [damage]);
            assert!(exchange.notices()[0].is_error());
            assert_eq!(references(&exchange, Slot(1)), [1], "{data}");
            assert_eq!(exchange.parameter(Slot(1), 0, 0), None);
        }
    }
}

#[test]
fn rubbish_between_records_costs_nothing() {
    for rubbish in [
        "oops\n",
        "oops ",
        "oops\n>",
        "oops /* #7=OLD(); */",
        "'\n",
        ";",
        "\0\0\0",
        "/* open\n",
        "#=X();\n",
        "#99999999999999999999=X();",
    ] {
        let exchange = parse(file(&format!("#1=A('a');\n{rubbish}#2=B('b');\n")));
        assert_eq!(contents(&exchange), "#1=A('a') #2=B('b')", "{rubbish}");
        assert_eq!(kinds(&exchange), [NoticeKind::DamagedRecord], "{rubbish}");
        assert_eq!(
            exchange.notices()[0].location,
            Some(Location { line: 9, column: 1 })
        );
    }
}

#[test]
fn recovery_does_not_revive_records_in_comments() {
    let exchange = parse(file("#1=A(1 2);\n/*\n#2=OLD();\n*/\n#3=C();\n"));
    assert_eq!(contents(&exchange), "#1=? #3=C()");
}

#[test]
fn damage_to_the_frame_leaves_the_records() {
    let clean = file("#1=A('a');\n");
    for text in [
        clean.replace("'n'", "'O'Neil'"),
        clean.replace("'n'", "'n"),
        clean.replace("'z');", "'z')"),
        clean.replace("HEADER;\n", ""),
        clean.replace("DATA;\n", ""),
        clean.replace("DATA;\n", "DATA\n"),
        clean.replace("ENDSEC;\nDATA", "DATA"),
        clean.replace("ENDSEC;\nEND", "END"),
        clean.replace("ENDSEC;\nEND", "ENDSEC;\nENDSEC;\nEND"),
    ] {
        let exchange = parse(&text);
        assert_eq!(contents(&exchange), "#1=A('a')", "{text}");
        assert_eq!(exchange.header().schemas, ["S"], "{text}");
        assert!(
            kinds(&exchange).contains(&NoticeKind::DamagedRecord),
            "{text}"
        );
        assert!(!kinds(&exchange).contains(&NoticeKind::Truncated), "{text}");
    }
}

#[test]
fn a_file_cut_anywhere_is_never_whole_and_takes_new_records() {
    let text = file("#1=A('END-ISO-10303-21;');\n/* note */\n#2=(B(1.5)C(#1));\n");
    for length in 0..text.trim_end().len() {
        let cut = &text[..length];
        let Ok(mut exchange) = try_parse(cut) else {
            assert!(length < HEAD.len() - 1, "{cut}");
            continue;
        };
        assert!(kinds(&exchange).contains(&NoticeKind::Truncated), "{cut}");
        let slot = insert(&mut exchange, string("*/"));
        let saved = parse(written(&exchange));
        let again = saved.slot(exchange.number(slot)).expect(cut);
        assert_eq!(saved.record(again), exchange.record(slot), "{cut}");
        assert_eq!(saved.len(), exchange.len(), "{cut}");
        assert!(kinds(&saved).contains(&NoticeKind::Truncated), "{cut}");
    }
}

#[test]
fn new_records_go_before_an_unclosed_string_or_comment() {
    for open in ["#2=B('x);\n", "/* open\n"] {
        let mut exchange = parse(file(&format!("#3=A();\n{open}#1=C();\n")));
        insert(&mut exchange, Value::Unset);
        assert_eq!(
            written_text(&exchange),
            file(&format!("#3=A();\n#4=NEW($);\n{open}#1=C();\n"))
        );
    }
}

#[test]
fn an_edit_does_not_close_an_open_comment() {
    let mut exchange = parse(file("/* open\n#1=A('');\n"));
    exchange.record_mut(Slot(0)).unwrap().parts[0][0] = string("*/");
    assert_eq!(contents(&parse(written(&exchange))), "#1=A('*/')");
}

#[test]
fn a_repeated_number_names_both_lines() {
    let exchange = parse(file("#1=A();\n#2=B();\n#1=C();\n"));
    assert_eq!(contents(&exchange), "#1=A() #2=B()");
    assert_eq!(
        messages(&exchange),
        [
            "line 10, column 1, #1: #1 is defined on line 8 and again on line 10; only the first is read"
        ]
    );
    assert!(exchange.notices()[0].is_error());
}

#[test]
fn a_flood_of_faults_is_summed_up() {
    let records: String = (1..=12_000).map(|n| format!("#{n}=A(/* );\n")).collect();
    let exchange = parse(file(&format!("{records}#0=B('x');\n")));
    assert_eq!(exchange.len(), 12_001);
    assert!(contents(&exchange).ends_with("#12000=? #0=B('x')"));
    assert_eq!(
        messages(&exchange)[10_000..],
        ["2000 more faults of this kind are not listed"]
    );
}

#[test]
fn a_file_without_recognisable_sections_is_refused() {
    let error = try_parse(file(&"ENDSEC;\n".repeat(200))).unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Syntax);
    assert_eq!(error.location(), Some(Location { line: 9, column: 1 }));
}

#[test]
fn other_formats_are_named() {
    let mut binary_stl = vec![0; 134];
    binary_stl[80] = 1;
    let iges = format!("{:72}S      1\n", "part");
    for (bytes, what) in [
        (&b""[..], "it is empty"),
        (b" \n", "it is empty"),
        (b"solid cube\n facet normal 0 0 1", "an STL mesh"),
        (&binary_stl, "a binary STL mesh"),
        (b"<?xml version='1.0'?><iso_10303_28>", "STEP XML"),
        (b"<!DOCTYPE html>", "an HTML page"),
        (
            b"version https://git-lfs.github.com/spec/v1\n",
            "a Git LFS pointer",
        ),
        (iges.as_bytes(), "an IGES file"),
        (b"#1=A();", "a piece of one"),
        (b"\x01\x02\0\x03\xFF", "binary data"),
    ] {
        let error = try_parse(bytes).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::NotPart21);
        assert!(error.to_string().contains(what), "{error}");
    }
}

#[test]
fn nesting_is_limited() {
    for opening in ["(", "T("] {
        let nested = |depth: usize| {
            file(&format!(
                "#1=A({}1{});\n",
                opening.repeat(depth - 1),
                ")".repeat(depth - 1)
            ))
        };
        assert!(parse(nested(128)).record(Slot(0)).is_ok());
        for depth in [129, 1_000_000] {
            let error = try_parse(nested(depth)).unwrap_err();
            assert_eq!(error.kind(), ReadErrorKind::Limit);
            assert!(
                error
                    .to_string()
                    .ends_with("#1: the nesting depth exceeds the limit of 128 levels")
            );
        }
        let options = ReadOptions::new().max_depth(usize::MAX);
        let mut deepest = Exchange::parse(nested(500).into(), &options).unwrap();
        deepest.record_mut(Slot(0)).unwrap().parts[0].push(Value::Unset);
        assert_eq!(
            written_text(&deepest),
            nested(500).replace("));\nENDSEC;\nEND", "),$);\nENDSEC;\nEND")
        );
        assert!(Exchange::parse(nested(501).into(), &options).is_err());
    }
}
