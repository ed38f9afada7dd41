//! Any text as a mapping path: it is refused, or prints as a path that parses to the same.

#![no_main]

// A proc-macro crate cannot be linked, so its parser is compiled here.
#[allow(dead_code)]
#[path = "../../macros/src/parse/path.rs"]
mod path;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tokens) = text.parse() else { return };
    let Ok(parsed) = path::parse(tokens) else {
        return;
    };
    let printed = parsed.to_string();
    let again = path::parse(printed.parse().expect("a printed path is made of tokens"));
    assert_eq!(again.expect("a printed path parses").to_string(), printed);
});
