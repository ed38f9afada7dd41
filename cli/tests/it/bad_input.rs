//! Files that are damaged, hostile in size, or something else altogether.

use crate::support::{PRODUCT, Scratch, part21};

#[test]
fn what_is_no_part_21_is_named() {
    let scratch = Scratch::new();
    scratch
        .pipe("", "info -")
        .exits(2)
        .says("standard input")
        .says("empty");
    scratch
        .pipe("solid a\nfacet normal 0 0 1\n", "show -")
        .exits(2)
        .says("STL");
    scratch
        .run("info missing.stp")
        .exits(2)
        .says("error: missing.stp: ");
}

#[test]
fn every_command_warns_of_a_damaged_record() {
    let scratch = Scratch::new();
    scratch.write(
        "damaged.stp",
        part21(&format!("#9=PERSON('a',,);\n{PRODUCT}")),
    );
    for command in [
        "info damaged.stp",
        "info damaged.stp --json",
        "show damaged.stp",
        "apply - damaged.stp -o out.stp",
        "convert damaged.stp --to arm --drop-unmapped -o out.stp",
    ] {
        scratch
            .run(command)
            .exits(0)
            .says("warning: damaged.stp: line 8")
            .says("#9");
    }
    assert_eq!(scratch.objects("damaged.stp", "product").len(), 1);
    scratch
        .run("validate damaged.stp")
        .exits(1)
        .prints("damaged.stp:8");
}

#[test]
fn a_truncated_file_is_never_reported_as_whole() {
    let scratch = Scratch::new();
    let whole = part21(PRODUCT);
    let cut = &whole[..whole.find("#4").unwrap()];
    let info = scratch.pipe(cut, "info - --json").exits(0).says("warning");
    assert_eq!(info.json()[0]["damaged"], true);
    scratch.pipe(cut, "validate -").exits(1);
}

#[test]
fn many_notices_are_counted() {
    let records: String = (1..=30)
        .map(|number| format!("#{number}=A(,);\n"))
        .collect();
    let ran = Scratch::new()
        .pipe(part21(&records), "info -")
        .exits(0)
        .says("20 more warnings");
    assert_eq!(ran.stderr.lines().count(), 11);
}

#[test]
fn control_characters_stay_text() {
    let scratch = Scratch::new();
    let records = PRODUCT
        .replace("Pin", "\\X\\1B[2J\\X\\9B\u{1b}]0;\u{202e}")
        .replace("(#2)", "(#77)");
    scratch.write(
        "pin.stp",
        part21(&records).replace("FILE_NAME(''", "FILE_NAME('\\X\\1B[2J'"),
    );
    for command in ["info", "info --json", "show", "show --json", "validate"] {
        let ran = scratch.run(&format!("{command} pin.stp")).prints("[2J");
        let printed = ran.stdout + &ran.stderr;
        assert!(
            !printed.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{command}: {printed:?}"
        );
    }
    let name = &scratch.objects("pin.stp", "product")[0]["attributes"]["name"];
    assert_eq!(name, "\u{1b}[2J\u{9b}\u{1b}]0;\u{202e}");
}

#[cfg(target_os = "linux")]
mod under_a_memory_cap {
    use std::io::Write;

    use flate2::{Compression, write::GzEncoder};

    use super::*;

    const CAP: &str = "ulimit -v 2097152";

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn deep_nesting_is_refused_unless_allowed() {
        let scratch = Scratch::new();
        let nested = |depth| {
            part21(&format!(
                "#1=A({}{});",
                "(".repeat(depth),
                ")".repeat(depth)
            ))
        };
        scratch.write("deep.stp", nested(1_000_000));
        scratch
            .shell(&format!("{CAP}; steparm info deep.stp"))
            .exits(2)
            .says("128")
            .says("--max-depth");
        scratch.pipe(nested(200), "info -").exits(2);
        scratch
            .pipe(nested(200), "info - --max-depth 300")
            .exits(0)
            .says_nothing();
    }

    #[test]
    fn an_archive_that_unpacks_to_4_gib_is_refused() {
        let scratch = Scratch::new();
        // The members of a gzip file unpack one after another.
        let mebibyte = gzip(&vec![b' '; 1 << 20]);
        scratch.write(
            "big.stpZ",
            [gzip(part21(PRODUCT).as_bytes()), mebibyte.repeat(4096)].concat(),
        );
        scratch
            .shell(&format!("{CAP}; steparm info big.stpZ"))
            .exits(2)
            .says("--max-unpacked-size");
    }

    #[test]
    fn the_limit_on_unpacking_is_adjustable() {
        let scratch = Scratch::new();
        scratch.write("pin.stpZ", gzip(part21(PRODUCT).as_bytes()));
        scratch
            .run("info pin.stpZ --max-unpacked-size 100")
            .exits(2);
        scratch
            .shell(&format!(
                "{CAP}; steparm info pin.stpZ --max-unpacked-size 1K"
            ))
            .exits(0)
            .prints("1 Product");
    }
}
