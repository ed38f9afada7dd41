use super::*;

fn file_with_string(raw: impl AsRef<[u8]>) -> Vec<u8> {
    let rest = format!("','next');\n#2=B('');\n{TAIL}");
    [HEAD.as_bytes(), b"#1=A('", raw.as_ref(), rest.as_bytes()].concat()
}

#[track_caller]
fn assert_reads(exchange: &Exchange, expected: &str, notices: &[NoticeKind]) {
    assert_eq!(
        exchange.record(Slot(0)).unwrap().parts,
        [[string(expected), string("next")]]
    );
    assert_eq!(kinds(exchange), notices, "{expected}");
    assert_eq!(exchange.len(), 2);
}

#[test]
fn standard_escapes_are_resolved() {
    for (raw, expected) in [
        ("it''s", "it's"),
        ("it'\n's", "it's"),
        (r"a\\b\\", r"a\b\"),
        (r"C:\\S\\", r"C:\S\"),
        (r"\X\E9\X\0A", "é\n"),
        (r"\X2\04160436\X0\", "Жж"),
        ("\\X\r\n2\\04\n16\\X0\\", "Ж"),
        (r"\X4\0001F642\X0\", "🙂"),
        (r"\S\D", "Ä"),
        (r"\PE\\S\6\PA\\S\6", "Ж¶"),
        (r"a\S\'b", "a§b"),
        (r"a\S\'", "a§"),
        (r"a\S\', b", "a§, b"),
        (r"\S\\", "Ü"),
    ] {
        assert_reads(&parse(file_with_string(raw)), expected, &[]);
    }
}

#[test]
fn sloppy_escapes_read_as_meant_with_a_warning() {
    for (raw, expected) in [
        (r"C:\temp\new.stp", r"C:\temp\new.stp"),
        (r"C:\work\S\x", r"C:\work\S\x"),
        (r"C:\S\", r"C:\S\"),
        (r"\\server\share", r"\\server\share"),
        (r"ends in \", r"ends in \"),
        (r"\X2\00e9\X0\", "é"),
        (r"\x2\00E9\x0\", "é"),
        (r"\X2\00E9", "é"),
        (r"\X2\00E9 x", "é x"),
        (r"\X2\00E9\X0", "é"),
        (r"\X2\E9\X0\", "é"),
        (r"\X2\D83DDE42\X0\", "🙂"),
        (r"\X2\D83D\X0\", "\u{FFFD}"),
        (r"\X4\FFFFFFFF\X0\", "\u{FFFD}"),
        (r"a\S\''b", "a§b"),
    ] {
        assert_reads(
            &parse(file_with_string(raw)),
            expected,
            &[NoticeKind::SloppyEscape],
        );
    }
}

#[test]
fn written_strings_use_standard_escapes_and_stay_in_their_quotes() {
    assert_eq!(
        string("O'Neil \\ Жж🙂\n").to_string(),
        r"'O''Neil \\ \X2\04160436\X0\\X4\0001F642\X0\\X\0A'"
    );
    for text in [
        "');#9=X('",
        r"\S\",
        r"\S\'",
        "ЖS\\'",
        r"\X2\0416\X0\",
        "\0\x1B\r\n/*",
        r"C:\a\\b",
    ] {
        let quoted = string(text).to_string();
        assert_reads(
            &parse(file_with_string(&quoted[1..quoted.len() - 1])),
            text,
            &[],
        );
    }
}

#[test]
fn raw_encodings_are_guessed() {
    for (label, text) in [
        ("windows-1251", "Корпус редуктора"),
        ("windows-1252", "Gehäuse für Größe 3"),
        // The second bytes of ソ, 表 and 能 equal a backslash.
        ("shift_jis", "ソケットの表示と性能"),
        ("gbk", "减速器的外壳零件"),
    ] {
        let raw = encoding_rs::Encoding::for_label(label.as_bytes())
            .unwrap()
            .encode(text)
            .0;
        let exchange = parse(file_with_string(raw));
        assert_reads(&exchange, text, &[NoticeKind::AssumedEncoding]);
        assert_eq!(exchange.encoding(), label.parse().unwrap());
    }
    let exchange = parse(file_with_string("ボディ"));
    assert_reads(&exchange, "ボディ", &[]);
    assert_eq!(exchange.encoding().to_string(), "UTF-8");
}

#[test]
fn a_chosen_encoding_overrides_the_guess() {
    for (label, raw, text) in [
        ("GBK", &b"\x81\x5C"[..], "乗"),
        ("cp1251", b"\xD0\xB0", "Р°"),
    ] {
        let options = ReadOptions::new().encoding(label.parse().unwrap());
        assert_reads(
            &Exchange::parse(file_with_string(raw), &options).unwrap(),
            text,
            &[],
        );
    }
    for label in ["klingon", "iso-2022-jp"] {
        assert!(
            label
                .parse::<Encoding>()
                .unwrap_err()
                .to_string()
                .contains(label)
        );
    }
}

#[test]
fn one_stray_byte_does_not_spoil_utf8() {
    let data = ["#1=A('Ж','ü','体','".as_bytes(), b"\xE9');\n"].concat();
    let exchange = parse([HEAD.as_bytes(), &data, TAIL.as_bytes()].concat());
    assert_eq!(
        exchange.record(Slot(0)).unwrap().parts,
        [["Ж", "ü", "体", "é"].map(string)]
    );
    assert_eq!(kinds(&exchange), [NoticeKind::AssumedEncoding]);
}

#[test]
fn utf16_is_read_and_edited_as_utf16() {
    let text = String::from_utf8(file_with_string("Ж🙂")).unwrap();
    for (name, order) in [
        ("UTF-16LE", u16::to_le_bytes as fn(_) -> _),
        ("UTF-16BE", u16::to_be_bytes),
    ] {
        for mark in ["", "\u{FEFF}"] {
            // A lone surrogate and half a unit follow the end marker.
            let encode = |text: &str| {
                [
                    utf16(mark, order),
                    utf16(text, order),
                    order(0xD800).into(),
                    vec![7],
                ]
                .concat()
            };
            let mut exchange = parse(encode(&text));
            assert_reads(&exchange, "Ж🙂", &[]);
            assert_eq!(exchange.encoding().name(), name);
            insert(&mut exchange, Value::Unset);
            assert_eq!(
                written(&exchange),
                encode(&text.replace("B('');\n", "B('');\n#3=NEW($);\n"))
            );
        }
    }
}

#[test]
fn an_edit_keeps_the_raw_bytes_of_other_parameters() {
    let bytes = file_with_string(b"\x83\x5C\x83\x50\x83\x62\x83\x67");
    let mut exchange = parse(&bytes);
    exchange.record_mut(Slot(0)).unwrap().parts[0][1] = string("é");
    let at = memchr::memmem::find(&bytes, b"next").unwrap();
    assert_eq!(
        written(&exchange),
        [&bytes[..at], br"\X2\00E9\X0\", &bytes[at + 4..]].concat()
    );
}
