//! `colours` and `paint`.

use serde_json::{Value as Json, json};

use crate::support::{STEPARM, Scratch};

fn line(scratch: &Scratch, file: &str, item: &str) -> Json {
    let lines = scratch
        .run(&format!("colours {file} --json"))
        .exits(0)
        .json();
    lines.into_iter().find(|line| line["ref"] == item).unwrap()
}

#[test]
fn a_line_says_how_an_item_looks_and_why() {
    let scratch = Scratch::new();
    let expected = json!({
        "ref": "#40", "mim": "ADVANCED_FACE", "rgb": [1, 0, 0], "transparency": 0, "visible": true,
        "from": "#50", "context": [], "product": "#4", "kind": "face",
        "name": "mounting face", "body": "#31", "body_name": "Bracket", "occurrences": [],
    });
    assert_eq!(line(&scratch, "samples/bracket.stp", "#40"), expected);
    assert_eq!(scratch.run("colours pin.stp --json").exits(0).stdout, "");
    scratch.run("colours pin.stp").exits(0).prints("No face");
}

#[test]
fn a_swatch_is_shown_only_where_colour_is_wanted() {
    let scratch = Scratch::new();
    assert!(
        !scratch
            .run("colours samples/bracket.stp")
            .exits(0)
            .stdout
            .contains('\x1b')
    );
    let forced = scratch
        .command(STEPARM)
        .args(["colours", "samples/bracket.stp"])
        .env("CLICOLOR_FORCE", "1")
        .output();
    assert!(
        String::from_utf8(forced.unwrap().stdout)
            .unwrap()
            .contains("\x1b[48;2;51;102;153m")
    );
}

#[test]
fn paint_makes_several_changes_at_once() {
    let scratch = Scratch::new();
    scratch.run("paint samples/bracket.stp --item #35 --colour #ff3300 --transparency 0.25 --hide -o out.stp").exits(0).says_nothing();
    let face = line(&scratch, "out.stp", "#35");
    assert_eq!(
        json!([face["rgb"], face["transparency"], face["visible"]]),
        json!([[1, 0.2, 0], 0.25, false])
    );
    assert_eq!(
        line(&scratch, "out.stp", "#36"),
        line(&scratch, "samples/bracket.stp", "#36")
    );
    scratch
        .run("colours out.stp")
        .prints("#ff3300  1 face; 25% transparent; hidden");

    scratch
        .run("paint out.stp --item 4 --show -o out.stp")
        .exits(0);
    assert_eq!(line(&scratch, "out.stp", "#35")["visible"], true);
    scratch.run("validate out.stp").exits(0);
}

#[test]
fn painting_a_solid_names_the_faces_that_keep_their_colour() {
    let scratch = Scratch::new();
    scratch
        .run("paint samples/bracket.stp --item #31 --colour blue -o out.stp")
        .exits(0)
        .says("1 face");
    scratch
        .run("paint samples/bracket.stp --item #4 --colour blue -o out.stp")
        .exits(0)
        .says_nothing();
    scratch
        .run("colours out.stp")
        .prints("#0000ff  1 solid, 8 faces");
}

#[test]
fn a_mistake_writes_nothing() {
    let scratch = Scratch::new();
    for (arguments, message) in [
        ("--item #40", "--colour"),
        ("--item #40 --colour #ff88", "#rrggbb"),
        ("--item #40 --transparency -1", "not 0 to 1"),
        ("--item #40 --hide --show", "--show"),
        ("--item #9999 --hide", "#9999"),
        ("--item #9 --hide", "PERSON"),
    ] {
        scratch
            .run(&format!("paint samples/bracket.stp {arguments} -o out.stp"))
            .exits(2)
            .says(message);
        assert!(!scratch.path("out.stp").exists());
    }
}
