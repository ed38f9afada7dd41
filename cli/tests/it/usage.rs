//! Help, completions, colour, and `schema`.

use crate::support::{STEPARM, Scratch};

#[test]
fn each_subcommand_has_an_example_in_its_help() {
    let scratch = Scratch::new();
    let help = scratch.run("--help").exits(0).stdout;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let subcommands: Vec<_> = listed.filter(|name| *name != "help").collect();
    assert!(subcommands.len() >= 7, "{help}");
    for name in subcommands {
        scratch
            .run(&format!("{name} --help"))
            .exits(0)
            .prints(&format!("\n  steparm {name} "));
    }
}

#[test]
fn an_unusable_call_exits_with_2() {
    let scratch = Scratch::new();
    scratch.run("").exits(2).says("Usage");
    scratch.run("apply edits.jsonl").exits(2).says("--output");
    scratch
        .run("apply - - -o out.stp")
        .exits(2)
        .says("both be standard input");
    scratch
        .run("apply pin.stp samples/certify.jsonl -o out.stp")
        .exits(2)
        .says("apply EDITS FILE");
}

#[test]
fn the_version_and_completions_print() {
    let scratch = Scratch::new();
    scratch
        .run("--version")
        .exits(0)
        .prints(concat!("steparm ", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        scratch
            .run(&format!("completions {shell}"))
            .exits(0)
            .prints("drop-unmapped");
    }
}

#[test]
fn no_color_turns_colour_off() {
    let scratch = Scratch::new();
    let is_coloured = |variables: &[(&str, &str)]| {
        let output = scratch
            .command(STEPARM)
            .args(["show", "pin.stp"])
            .envs(variables.iter().copied())
            .output();
        output.unwrap().stdout.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn schema_publishes_every_linked_module() {
    let scratch = Scratch::new();
    let listed = scratch.run("schema").exits(0).says_nothing();
    ["1044", "1014", "1244", "1746", "1001"]
        .into_iter()
        .fold(listed, |ran, part| ran.prints(part));
    scratch
        .run("schema certification")
        .exits(0)
        .prints("ENTITY Certification_assignment");
    scratch
        .run("schema certification --level mim")
        .exits(0)
        .prints("ENTITY applied_certification_assignment");
    scratch
        .run("schema --format long-form")
        .exits(0)
        .prints("ENTITY Software");
    scratch
        .run("schema certification --format mapping")
        .exits(0)
        .prints("certification.purpose");
    scratch
        .run("schema certification --format svg")
        .exits(0)
        .prints("</svg>");
    let data = scratch.run("schema --format json").exits(0).stdout;
    serde_json::from_str::<serde_json::Value>(&data).unwrap();
    scratch
        .run("schema certificaton")
        .exits(2)
        .says("`certification`");
}

#[test]
#[cfg(target_os = "linux")]
fn slow_work_shows_progress_on_a_terminal() {
    let scratch = Scratch::new();
    // `script` gives the command a terminal. Its input is held back until the progress shows.
    let commands = r#"mkfifo slow.stp; : > screen
        { timeout 60 sh -c 'until grep -q "reading slow.stp" screen; do sleep 0.1; done'; cat pin.stp > slow.stp; } &
        script -qec 'steparm info slow.stp' /dev/null > screen"#;
    if scratch.shell("script --version").status != Some(0) {
        return crate::support::skip("there is no `script` to make a terminal");
    }
    scratch.shell(commands).exits(0);
    let screen = scratch.text("screen");
    assert!(screen.starts_with("\rreading slow.stp ("), "{screen:?}");
    assert!(
        screen.contains("  \r") && screen.contains("1 Product"),
        "{screen:?}"
    );
}
