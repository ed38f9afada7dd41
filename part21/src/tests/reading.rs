use super::*;

#[test]
fn every_kind_of_value_is_decoded() {
    let exchange = parse(file(
        "#1=A($,*,-12,+2.5E-3,'x',.t.,\"0fF\",#7,((),(1)),b(2.));\n",
    ));
    let expected = [
        Value::Unset,
        Value::Derived,
        Value::Integer(-12),
        Value::Real(0.0025),
        string("x"),
        Value::Enumeration("T".into()),
        Value::Binary("0FF".into()),
        Value::Ref(7),
        Value::List(vec![
            Value::List(vec![]),
            Value::List(vec![Value::Integer(1)]),
        ]),
        Value::Typed("B".into(), Box::new(Value::Real(2.0))),
    ];
    assert_eq!(exchange.record(Slot(0)).unwrap().parts, [expected.to_vec()]);
    for (index, value) in expected.iter().enumerate() {
        assert_eq!(
            exchange.parameter(Slot(0), 0, index).as_deref(),
            Some(value)
        );
    }
    assert_eq!(exchange.parameter(Slot(0), 0, expected.len()), None);
    assert_eq!(exchange.parameter(Slot(0), 1, 0), None);
}

#[test]
fn what_no_variant_holds_is_kept_as_written() {
    for text in [
        "<a#1;'>",
        "@3",
        "#PI",
        "@E",
        "1.E999",
        "-9223372036854775809",
        "#18446744073709551616",
    ] {
        let exchange = parse(file(&format!("#1=A({text},#2);\n")));
        assert_eq!(
            *exchange.parameter(Slot(0), 0, 0).unwrap(),
            Value::Verbatim(text.into())
        );
        assert_eq!(references(&exchange, Slot(0)), [2]);
    }
}

#[test]
fn reals_are_written_with_a_point_and_read_back_exactly() {
    let spellings = [
        (1.0, "1."),
        (-0.5, "-0.5"),
        (1e21, "1.E21"),
        (1.5e-7, "1.5E-7"),
        (100.0, "100."),
    ];
    for (real, text) in spellings {
        assert_eq!(Value::Real(real).to_string(), text);
    }
    for real in [0.1 + 0.2, f64::MAX, f64::MIN_POSITIVE, 5e-324, -1.0 / 3.0] {
        let exchange = parse(file(&format!("#1=A({});\n", Value::Real(real))));
        assert_eq!(
            *exchange.parameter(Slot(0), 0, 0).unwrap(),
            Value::Real(real)
        );
    }
    assert_eq!(
        contents(&parse(file("#1=A(.5,1e3,-.25);\n"))),
        "#1=A(0.5,1000.,-0.25)"
    );
}

#[test]
fn complex_instances_have_a_part_for_each_name() {
    let exchange = parse(file("#1=( b() a(*,#2) );\n#2=(B()A(1,2));\n#3=B();\n"));
    assert_eq!(contents(&exchange), "#1=B()A(*,#2) #2=B()A(1,2) #3=B()");
    let complex = exchange.shape_of(Slot(0));
    assert!(exchange.shapes()[complex.0 as usize].complex);
    assert_eq!(
        exchange.slots_of(complex).collect::<Vec<_>>(),
        [Slot(0), Slot(1)]
    );
    assert_eq!(*exchange.parameter(Slot(0), 1, 1).unwrap(), Value::Ref(2));
    assert_eq!(exchange.parameter(Slot(0), 0, 0), None);
    assert_eq!(exchange.parameter(Slot(0), 2, 0), None);
}

#[test]
fn layout_does_not_change_the_content() {
    let clean = file("#1=AB('one two',(#2,1.25),T(.U.));\n#2=(B()C($));\n");
    let between_tokens = |filler: &str| {
        let spaced = clean
            .replace("2;1", "LEVEL")
            .chars()
            .fold(String::new(), |text, c| match c {
                '(' | ')' | ',' | '=' | ';' => format!("{text}{filler}{c}{filler}"),
                _ => format!("{text}{c}"),
            });
        spaced.replace("LEVEL", "2;1")
    };
    let variants = [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(";\n#", ";\r#").replace(";\nE", ";\r\nE"),
        clean.replace('\n', ""),
        clean.replace("one two", "one\r\n t\nwo"),
        clean
            .replace("AB(", "A\nB(")
            .replace("1.25", "1.\r\n25")
            .replace("#2=", "#\n2="),
        between_tokens("\t"),
        between_tokens("/* it's #9=X(); **/"),
        format!("/* first */\n{clean}"),
        format!("\u{FEFF}{clean}"),
        clean.to_lowercase().replace("'s')", "'S')"),
        format!("{clean}\0\0\x1Aanything #5=X('"),
    ];
    let reference = parse(&clean);
    for variant in variants {
        let exchange = parse(&variant);
        assert_eq!(
            contents(&exchange),
            "#1=AB('one two',(#2,1.25),T(.U.)) #2=B()C($)",
            "{variant}"
        );
        assert_eq!(exchange.header(), reference.header(), "{variant}");
        assert_eq!(exchange.notices(), [], "{variant}");
        assert_eq!(references(&exchange, Slot(0)), [2], "{variant}");
    }
}

#[test]
fn strings_and_comments_may_look_like_records() {
    let exchange = parse(file("#1=A('x);\n#2=B(/*');\n/*\n#3=C();\nENDSEC;\n*/\n"));
    assert_eq!(contents(&exchange), "#1=A('x);#2=B(/*')");
    assert_eq!(exchange.notices(), []);
    assert_eq!(references(&exchange, Slot(0)), [0; 0]);
}

#[test]
fn any_number_and_user_defined_names_are_read() {
    let exchange = parse(file(
        "#9000000000000000000=A(#0);\n#0=!mine(#70000);\n#070000=A();\n",
    ));
    assert_eq!(
        contents(&exchange),
        "#9000000000000000000=A(#0) #0=!MINE(#70000) #70000=A()"
    );
    let slots = [9_000_000_000_000_000_000, 0, 70_000, 1].map(|number| exchange.slot(number));
    assert_eq!(slots, [Some(Slot(0)), Some(Slot(1)), Some(Slot(2)), None]);
}

#[test]
fn locations_count_every_kind_of_line_end() {
    for line_end in ["\n", "\r\n", "\r", "\r\r\n"] {
        let records: String = (0..2000).map(|n| format!("/*é*/ #{n}=A();\n")).collect();
        let exchange = parse(file(&records).replace('\n', line_end));
        for n in 0..2000 {
            let expected = Location {
                line: 8 + n,
                column: 7,
            };
            assert_eq!(exchange.location(Slot(n as u32)), Some(expected));
        }
    }
    let one_line = parse(file(&format!("{}#1=A();", " ".repeat(9000))));
    assert_eq!(
        one_line.location(Slot(0)),
        Some(Location {
            line: 8,
            column: 9001
        })
    );
}

#[test]
fn a_quote_marks_a_parameter_or_the_name() {
    let mut exchange = parse(file("#1 = (A('é') B(1, (2,3)));\n"));
    let marked = |exchange: &Exchange, at| {
        let (text, span) = exchange.quote(Slot(0), at);
        format!(
            "{}[{}]{}",
            &text[..span.start],
            &text[span.clone()],
            &text[span.end..]
        )
    };
    assert_eq!(marked(&exchange, None), "#1 = ([A]('é') B(1, (2,3)));");
    assert_eq!(
        marked(&exchange, Some((1, 1))),
        "#1 = (A('é') B(1, [(2,3)]));"
    );
    assert_eq!(
        marked(&exchange, Some((1, 2))),
        "#1 = (A('é') [B](1, (2,3)));"
    );
    exchange.record_mut(Slot(0)).unwrap().parts[1][0] = Value::Unset;
    assert_eq!(
        marked(&exchange, Some((1, 0))),
        "#1 = (A('é') B([$], (2,3)));"
    );
}

#[test]
fn a_line_is_quoted_at_a_location() {
    let long = "1,".repeat(3000);
    let data = format!("#1=A('é' é);\n#2=B()\n#3=C({long}?,{long}1);\n");
    let exchange = parse(format!("\u{FEFF}{}", file(&data)).replace('\n', "\r\n"));
    let marked = |location| {
        let (text, span) = exchange.quote_line(location);
        format!(
            "{}[{}]{}",
            &text[..span.start],
            &text[span.clone()],
            &text[span.end..]
        )
    };
    let faults = exchange
        .notices()
        .iter()
        .filter_map(|notice| notice.location);
    let cut = format!("{},[?]{}", ",1".repeat(49), ",1".repeat(49));
    assert_eq!(
        faults.map(marked).collect::<Vec<_>>(),
        ["#1=A('é' [é]);", "#2=B()[]", &cut]
    );
    assert_eq!(marked(Location { line: 1, column: 1 }), "[I]SO-10303-21;");
    assert_eq!(
        marked(Location {
            line: 99,
            column: 0
        }),
        "[]"
    );
}

#[test]
fn odd_headers_are_read() {
    let exchange = parse(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('a','B { 1 }'));FILE_NAME($,12,'me',(),'p');\
         SCHEMA_POPULATION(());ENDSEC;DATA;ENDSEC;END-ISO-10303-21;",
    );
    let header = exchange.header();
    assert_eq!(header.schemas, ["a", "B { 1 }"]);
    assert_eq!((&*header.name, &*header.time_stamp), ("", "12"));
    assert_eq!(
        (&header.author, &header.organization),
        (&vec!["me".to_owned()], &vec![])
    );
    assert_eq!(
        messages(&exchange),
        [
            "line 1, column 21: the header has no FILE_DESCRIPTION",
            "line 1, column 50: FILE_NAME is out of order in the header",
            "line 1, column 50: FILE_NAME has 5 parameters instead of 7",
        ]
    );
    assert!(!exchange.notices().iter().any(Notice::is_error));
}

#[test]
fn edition_3_sections_are_kept() {
    let sections = "ANCHOR;\n<a#9>=#1;\n<b>=(#2,'ENDSEC;'){tag:3};\nENDSEC;\n\
        REFERENCE;\n#40=<other.stp#b>;\nENDSEC;\n\
        DATA('one',('S'));\n#1=A(#40);\nENDSEC;\nDATA('two',('S'));\n";
    let text = file("#2=B();\n").replace("DATA;\n", sections);
    let signed = format!("{text}SIGNATURE\nTUk/Kw==\nENDSEC;\n");
    let mut exchange = parse(&signed);
    assert_eq!(exchange.notices(), []);
    assert_eq!(contents(&exchange), "#1=A(#40) #2=B()");
    assert_eq!(
        [1, 2, 9, 40].map(|n| exchange.is_anchored(n)),
        [true, true, false, false]
    );
    assert_eq!([1, 40].map(|n| exchange.is_external(n)), [false, true]);
    assert!(exchange.is_signed() && !parse(text).is_signed());
    insert(&mut exchange, Value::Unset);
    assert_eq!(
        written_text(&exchange),
        signed.replace("B();\n", "B();\n#41=NEW($);\n")
    );
}

/// Large enough to be scanned in pieces, most of which start inside a string or a comment.
#[test]
fn a_large_file_reads_the_same_in_pieces() {
    let decoys = "\n#1=DECOY();".repeat(40);
    let records: String = (1..=10_000)
        .map(|n| match n {
            7000 => "#7000=A('open);\nENDSEC;\nDATA;\n".to_owned(),
            _ => format!("#{n}=A{}('{decoys}');/*{decoys}*/\n", n / 3000),
        })
        .collect();
    let exchange = parse(file(&records));
    let numbers: Vec<_> = live_slots(&exchange)
        .map(|slot| exchange.number(slot))
        .collect();
    assert_eq!(numbers, (1..=10_000).collect::<Vec<_>>());
    assert_eq!(kinds(&exchange), [NoticeKind::DamagedRecord]);
    let last = exchange.shape_of(Slot(9999));
    assert_eq!(exchange.shapes()[last.0 as usize].keywords, ["A3"]);
    assert_eq!(exchange.count_of(last), 1001);
}

#[test]
fn an_exchange_can_be_shared_between_threads() {
    let exchange = parse(file("#1=A();\n"));
    let seen = std::thread::scope(|scope| scope.spawn(|| contents(&exchange)).join());
    assert_eq!(seen.unwrap(), "#1=A()");
}

#[test]
fn a_parameter_is_found_however_far_into_its_record_it_lies() {
    for length in (2030..2060).chain([50_000]) {
        let text = "x".repeat(length);
        let exchange = parse(file(&format!("#1=A('{text}',/*,*/#7);\n")));
        for _twice in 0..2 {
            let found = [1, 2].map(|index| exchange.parameter(Slot(0), 0, index));
            assert_eq!(
                found.map(|it| it.as_deref().cloned()),
                [Some(Value::Ref(7)), None]
            );
        }
    }
}
