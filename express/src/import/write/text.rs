//! The only ways for text of the sources into Rust and TOML.

use std::fmt::Write;

use crate::import::model::NO_IDENTIFIERS;

/// The width that rustfmt keeps to.
pub const WIDTH: usize = 100;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

pub fn is_keyword(name: &str) -> bool {
    NO_IDENTIFIERS.contains(&name) || KEYWORDS.split(' ').any(|it| it == name)
}

/// A name of EXPRESS, which has only letters, digits and `_`, as an identifier.
pub fn ident(name: &str) -> String {
    match name {
        _ if NO_IDENTIFIERS.contains(&name) => format!("{name}_"),
        _ if is_keyword(name) => format!("r#{name}"),
        _ => name.to_owned(),
    }
}

/// `Axis2_placement` as `Axis2Placement`, and `IfcSIUnit` as it is.
pub fn camel_case(name: &str) -> String {
    let word = |word: &str| {
        let (first, rest) = word.split_at(word.len().min(1));
        match rest.contains(|c: char| c.is_ascii_lowercase()) {
            true => first.to_ascii_uppercase() + rest,
            false => first.to_ascii_uppercase() + &rest.to_ascii_lowercase(),
        }
    };
    name.split('_').map(word).collect()
}

/// The standard's name that the macros take a Rust name for, in lower case.
pub fn implied_name(rust: &str) -> String {
    let (mut name, mut previous) = (String::new(), '_');
    for letter in rust.chars() {
        let starts_word = letter.is_uppercase() || (letter.is_numeric() && previous.is_lowercase());
        if starts_word && previous != '_' {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
        previous = letter;
    }
    name
}

fn is_plain(letter: char) -> bool {
    matches!(letter, ' '..='~') || letter.is_alphabetic()
}

/// A string literal, raw if that spares escapes. Its later lines begin with `indent`.
pub fn string(text: &str, indent: &str) -> String {
    let text = text.replace('\n', &format!("\n{indent}"));
    let can_be_raw = text.chars().all(|c| is_plain(c) || c == '\n') && !text.contains("\"#");
    match (can_be_raw, text.contains('"'), text.contains('\\')) {
        (true, true, _) => format!("r#\"{text}\"#"),
        (true, false, true) => format!("r\"{text}\""),
        _ => {
            let escaped = text.chars().map(|letter| match letter {
                '\'' | '\n' => letter.to_string(),
                _ if is_plain(letter) && !letter.is_ascii() => letter.to_string(),
                _ => letter.escape_default().to_string(),
            });
            format!("\"{}\"", escaped.collect::<String>())
        }
    }
}

/// Lines of comment that begin with `sign`, broken at spaces where they are too long.
pub fn comment(sign: &str, text: &str) -> String {
    let mut all = String::new();
    for line in text.lines() {
        let mut current = sign.to_owned();
        for word in line.replace('\t', " ").split(' ') {
            if current.len() + word.len() >= WIDTH - 4 && current != sign {
                let _ = writeln!(all, "{}", current.trim_end());
                current = sign.to_owned();
            }
            current.push(' ');
            for letter in word.chars() {
                match is_plain(letter) {
                    true => current.push(letter),
                    false => current.extend(letter.escape_default()),
                }
            }
        }
        let _ = writeln!(all, "{}", current.trim_end());
    }
    all
}

/// A basic string of TOML.
pub fn toml_string(text: &str) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() => format!("\\u{:04X}", u32::from(letter)),
        _ => letter.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// `open`, the items with commas and `close`: on one line if they fit, else on one line each.
pub fn enclosed(open: &str, items: &[String], close: &str) -> String {
    let line = format!("{open}{}{close}", items.join(", "));
    if line.len() <= WIDTH - 4 && !line.contains('\n') {
        return line;
    }
    format!("{open}\n{}\n{close}", indented(&items.join(",\n")))
}

/// A macro with its keys in braces, and the end of its line.
pub fn braced(name: &str, keys: &[String]) -> String {
    let text = enclosed(&format!("{name} {{ "), keys, " }");
    text.replace("{ \n", "{\n").replace("\n }", "\n}") + "\n"
}

/// Each line, four places further right.
pub fn indented(text: &str) -> String {
    let lines = text
        .lines()
        .map(|line| format!("    {line}").trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_inside_its_quotes_or_comment() {
        assert_eq!(string("a\\b", ""), r#"r"a\b""#);
        assert_eq!(string("'\"'", ""), r##"r#"'"'"#"##);
        assert_eq!(string("\"# \\ \u{202e}\r", ""), r##""\"# \\ \u{202e}\r""##);
        assert_eq!(
            comment("//", "a\rb\n/ c\u{202e}"),
            "// a\\rb\n// / c\\u{202e}\n"
        );
        assert_eq!(toml_string("C:\\\"\n"), r#""C:\\\"\u000A""#);
    }
}
