//! Saving, and output that cannot be written.

#![cfg(target_os = "linux")]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use crate::support::{PRODUCT, Scratch, part21};

const CERTIFY_IN_PLACE: &str =
    "steparm apply samples/certify.jsonl samples/bracket.stp -o samples/bracket.stp";

#[test]
fn saving_over_the_input_keeps_its_permissions() {
    let scratch = Scratch::new();
    let path = scratch.path("samples/bracket.stp");
    fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();
    scratch.shell(CERTIFY_IN_PLACE).exits(0).says_nothing();
    assert_eq!(
        scratch
            .objects("samples/bracket.stp", "certification")
            .len(),
        1
    );
    assert_eq!(
        fs::metadata(path).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_full_disk_or_a_kill_leaves_the_old_file_whole() {
    let scratch = Scratch::new();
    let before = scratch.text("samples/bracket.stp");
    let files = || fs::read_dir(scratch.path("samples")).unwrap().count();
    let files_before = files();

    // Writing past the size limit fails where its signal is ignored, and kills where it is not.
    let full = scratch.shell(&format!(
        "trap '' XFSZ; ulimit -f 4; exec {CERTIFY_IN_PLACE}"
    ));
    full.exits(2).says("samples/bracket.stp");
    assert_eq!(scratch.text("samples/bracket.stp"), before);
    assert_eq!(files(), files_before);

    let killed = scratch.shell(&format!(
        "ulimit -c 0; ulimit -f 4; exec {CERTIFY_IN_PLACE}"
    ));
    assert_eq!(killed.status, None);
    assert_eq!(scratch.text("samples/bracket.stp"), before);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let scratch = Scratch::new();
    scratch.write("invalid.stp", part21(&PRODUCT.replace("(#2)", "()")));
    for (arguments, status) in [
        ("info pin.stp", 0),
        ("show pin.stp", 0),
        ("show pin.stp --json", 0),
        ("convert pin.stp --to arm -o -", 0),
        ("apply samples/certify.jsonl samples/bracket.stp -o -", 0),
        ("schema", 0),
        ("completions bash", 0),
        ("validate invalid.stp", 1),
        ("validate pin.stp invalid.stp", 1),
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let output = scratch
            .command("steparm")
            .args(arguments.split(' '))
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &*output.stderr),
            (Some(status), &b""[..]),
            "{arguments}"
        );
    }
}

#[test]
fn output_that_cannot_be_written_is_an_error() {
    let scratch = Scratch::new();
    scratch
        .shell("steparm show pin.stp > /dev/full")
        .exits(2)
        .says("cannot write");
    scratch
        .run("apply - pin.stp -o nowhere/out.stp")
        .exits(2)
        .says("nowhere/out.stp");
}

#[test]
fn a_user_who_is_not_the_owner_changes_nobodys_access() {
    use std::os::unix::fs::{MetadataExt, chown};
    use std::os::unix::process::CommandExt;
    let scratch = Scratch::new();
    let path = scratch.path("pin.stp");
    if chown(&path, Some(4321), Some(8765)).is_err() {
        return crate::support::skip("only a privileged user can act as two others");
    }
    fs::set_permissions(&path, Permissions::from_mode(0o660)).unwrap();
    fs::set_permissions(scratch.path(""), Permissions::from_mode(0o777)).unwrap();
    // The other user may not reach the build folder. A child copies, so that no thread here holds
    // the program open for writing.
    scratch
        .shell(&format!("cp '{}' command", crate::support::STEPARM))
        .exits(0);
    for name in ["A name longer than before", "P"] {
        scratch.write(
            "edit",
            format!(r##"{{"ref":"#3","attributes":{{"name":"{name}"}}}}"##),
        );
        let mut command = scratch.command(scratch.path("command").to_str().unwrap());
        command
            .args(["apply", "edit", "pin.stp", "-o", "pin.stp"])
            .uid(1234)
            .gid(8765);
        assert!(command.status().unwrap().success());
        assert_eq!(
            scratch.text("pin.stp"),
            part21(&PRODUCT.replace("Pin", name))
        );
        let found = fs::metadata(&path).unwrap();
        assert_eq!(
            (found.uid(), found.gid(), found.mode() & 0o777),
            (4321, 8765, 0o660)
        );
        assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 4);
    }
}
