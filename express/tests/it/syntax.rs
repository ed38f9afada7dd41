//! Clause 7 and annex A.

use steparm_express::{Source, parse};

fn error(text: &str) -> String {
    parse(Source::new("a.exp", text)).unwrap_err().to_string()
}

#[test]
fn an_error_has_its_file_line_and_column() {
    for (text, expected) in [
        ("", "a.exp:1:1: expected `SCHEMA`, but the text ends"),
        (
            "SCHEMA s;\r\n(* é *) ENTITY end;",
            "a.exp:2:16: expected a name, found `end`",
        ),
        (
            "SCHEMA s;\rTYPE t = ;",
            "a.exp:2:10: expected a type, found `;`",
        ),
        (
            "SCHEMA s; (* (* *)",
            "a.exp:1:11: this remark is never closed",
        ),
        (
            "SCHEMA s 'it''s;",
            "a.exp:1:10: this string is never closed",
        ),
        (
            "SCHEMA s; §",
            "a.exp:1:11: this character is not part of EXPRESS",
        ),
        (
            "SCHEMA s; CONSTANT c : INTEGER := 99999999999999999999;",
            "a.exp:1:35: this number is too large",
        ),
        (
            "SCHEMA s; CONSTANT c : BOOLEAN := 1 < 2 < 3;",
            "a.exp:1:41: expected `;`, found `<`",
        ),
        (
            "SCHEMA s; END_SCHEMA; x",
            "a.exp:1:23: expected `SCHEMA`, found `x`",
        ),
    ] {
        assert_eq!(error(text), expected);
    }
}

#[test]
fn the_keywords_of_edition_2_are_names_in_edition_1() {
    let text = "schema S; -- remark
        type extensible = integer; end_type; type t = extensible; end_type;
        entity With; based_on, total_over : t; end_entity; end_schema;";
    let schema = parse(Source::new("", text)).unwrap().remove(0);
    let last = &schema.declarations[2];
    assert_eq!((&*last.name.text, &*last.name.key), ("With", "with"));
    assert_eq!(
        schema.source.slice(last.span),
        "entity With; based_on, total_over : t; end_entity;"
    );
}

#[test]
fn any_encoding_is_read() {
    assert_eq!(
        Source::decode("", b"\xef\xbb\xbf\xc3\xa9 \xe9").text(),
        "é é"
    );
    assert_eq!(Source::decode("", b"\xff\xfeS\0\xe9\0").text(), "Sé");
}

#[test]
fn no_cut_or_garbled_text_panics() {
    let seed = include_str!("../../../fuzz/seeds/express/sampler.exp");
    let words: Vec<_> = seed.split_inclusive([' ', '(', ')', ';', '.']).collect();
    let mut parsed = 0;
    for seed in 0..1500 {
        let (mut random, mut words) = (fastrand::Rng::with_seed(seed), words.clone());
        let (at, other) = (random.usize(..words.len()), random.usize(..words.len()));
        match seed % 8 {
            0 => words.truncate(at),
            1 => drop(words.remove(at)),
            _ => words[at] = words[other],
        }
        if let Ok(schemas) = parse(Source::new("", words.concat())) {
            let library = steparm_express::Library::new(schemas);
            library.problems(library.schemas());
            library.structure_of_all(library.schemas());
            steparm_express::Rules::new(&library);
            parsed += 1;
        }
    }
    assert!(parsed > 50, "{parsed}");
}
