//! Runs the `console` blocks of the README and the manual.
//!
//! Each page gets a scratch folder with a copy of `samples/`. A line of `...` stands for any lines,
//! and `...` at the end of a line for the rest of it.

use std::fs;

use crate::support::{Scratch, repository};

struct Transcript {
    command: String,
    output: Vec<String>,
}

fn transcripts(page: &str) -> Vec<Transcript> {
    let mut transcripts: Vec<Transcript> = Vec::new();
    let mut in_block = false;
    for line in page.lines() {
        if line.starts_with("```") {
            in_block = line == "```console";
        } else if in_block {
            match (line.strip_prefix("$ "), transcripts.last_mut()) {
                (Some(command), _) => transcripts.push(Transcript {
                    command: command.into(),
                    output: Vec::new(),
                }),
                (None, Some(last)) if last.command.ends_with(['\\', '|']) => {
                    last.command += &format!("\n{line}")
                }
                (None, Some(last)) => last.output.push(line.into()),
                (None, None) => panic!("a console block starts with `$ `, not `{line}`"),
            }
        }
    }
    transcripts
}

/// The command line with `cargo run` replaced by what it would run; `None` for other work of Cargo's.
fn without_cargo(command: &str) -> Option<String> {
    match command.split_once(" -- ") {
        Some((cargo, arguments))
            if cargo.starts_with("cargo run") && cargo.contains("steparm-cli") =>
        {
            Some(format!("steparm {arguments}"))
        }
        _ => (!command.starts_with("cargo ")).then(|| command.to_owned()),
    }
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        ([], _) => actual.is_empty(),
        ([dots, rest @ ..], _) if dots.trim() == "..." => {
            (0..=actual.len()).any(|skip| matches(rest, &actual[skip..]))
        }
        ([line, rest @ ..], [first, others @ ..]) => {
            line.strip_suffix("...")
                .map_or(line == first, |start| first.starts_with(start))
                && matches(rest, others)
        }
        (_, []) => false,
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

#[test]
fn the_commands_of_the_manual_print_what_it_says() {
    let manual = fs::read_dir(repository().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = manual.chain([repository().join("README.md")]);
    let (mut ran, mut wrong) = (0, Vec::new());
    for page in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let scratch = Scratch::new();
        for transcript in transcripts(&fs::read_to_string(&page).unwrap()) {
            let Some(command) = without_cargo(&transcript.command) else {
                continue;
            };
            let actual = scratch.shell(&format!("exec 2>&1\n{command}")).stdout;
            ran += 1;
            if !matches(&lines(&transcript.output.join("\n")), &lines(&actual)) {
                wrong.push(format!("{}:\n$ {command}\n{actual}", page.display()));
            }
        }
    }
    assert!(ran > 0, "no transcript was found");
    assert!(
        wrong.is_empty(),
        "these print something else now:\n\n{}",
        wrong.join("\n")
    );
}

#[test]
fn only_dots_elide() {
    assert!(matches(&["a", "...", "d..."], &["a", "b", "c", "de"]));
    assert!(!matches(&["a", "...", "d"], &["a", "b", "de"]));
    assert!(!matches(&["a"], &["a", "b"]));
    assert!(!matches(&["a", "b"], &["a"]));
}
