//! Parts in other files.

use std::fs;
use std::path::{Path, PathBuf};

use steparm::ReadOptions;
use steparm::assembly_profile::Assemblies;

use super::*;
use crate::support::text;

/// An empty folder of the test's own.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("following")
        .join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join("inside/Parts")).unwrap();
    folder
}

/// Writes a file in which TOP holds PIN, which is in the file of this name.
fn refer(file: &Path, name: &str) {
    let case = text(&open("tests/cases/external-reference.stp"));
    fs::write(
        file,
        case.replace("'parts'", "''")
            .replace("pin.stp", &name.replace('\\', "\\\\")),
    )
    .unwrap();
}

fn write_pins(file: &Path) {
    fs::write(file, text(&open("tests/cases/assembly-two-instances.stp"))).unwrap();
}

/// The parts list and the warnings.
fn follow(file: &Path) -> (Vec<String>, String) {
    let model = Model::open(file).unwrap();
    let mut tree = model.tree();
    tree.follow(file, &ReadOptions::new()).unwrap();
    (
        parts_list(&tree),
        tree.warnings().iter().map(ToString::to_string).collect(),
    )
}

#[test]
fn a_part_names_its_file() {
    let model = open("tests/cases/external-reference.stp");
    assert_eq!(
        model.tree().parts_list()[0].part.external.as_deref(),
        Some("parts/pin.stp")
    );
    // A part that has a shape here is not in the document that describes it.
    let described = "#50=DOCUMENT_TYPE('geometry');#51=DOCUMENT_FILE('a.stp','',$,#50,'',$);#52=APPLIED_DOCUMENT_REFERENCE(#51,'',(#102));";
    assert_eq!(
        file(&(part(1) + described)).tree().parts_list()[0]
            .part
            .external,
        None
    );
}

#[test]
fn files_are_followed_to_any_depth_however_they_are_spelled() {
    let inside = folder("depth").join("inside");
    refer(&inside.join("top.stp"), r"PARTS\Middle.STP");
    refer(&inside.join("Parts/middle.stp"), "../pins.stp");
    write_pins(&inside.join("pins.stp"));
    assert_eq!(
        follow(&inside.join("top.stp")),
        (vec!["2 PIN".to_owned()], String::new())
    );
}

#[test]
fn nothing_outside_the_folder_is_opened() {
    let folder = folder("outside");
    let (top, outside) = (folder.join("inside/top.stp"), folder.join("pins.stp"));
    write_pins(&outside);
    let mut names = vec![
        "../pins.stp".to_owned(),
        r"Parts\..\..\pins.stp".to_owned(),
        outside.display().to_string(),
    ];
    names.extend([
        format!("file://{}", outside.display()),
        r"C:\pins.stp".to_owned(),
    ]);
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&outside, folder.join("inside/link.stp")).unwrap();
        std::os::unix::fs::symlink(&folder, folder.join("inside/up")).unwrap();
        names.extend(["link.stp".to_owned(), "up/pins.stp".to_owned()]);
    }
    for name in names {
        refer(&top, &name);
        let (parts, warnings) = follow(&top);
        assert_eq!(parts, ["1 PIN"], "{name}");
        assert!(
            warnings.contains("not in or under the folder"),
            "{name}: {warnings}"
        );
    }
}

#[test]
fn a_file_that_cannot_be_followed_leaves_its_part_in_the_list() {
    let inside = folder("broken").join("inside");
    let top = inside.join("top.stp");
    fs::write(inside.join("junk.stp"), "junk").unwrap();
    fs::create_dir(inside.join("folder.stp")).unwrap();
    refer(&inside.join("back.stp"), "TOP.stp");
    for (name, warning) in [
        ("missing.stp", "no such file"),
        ("junk.stp", "junk.stp, which holds PIN, is not followed"),
        ("folder.stp", "not a plain file"),
        ("top.stp", "refers back"),
        ("back.stp", "refers back"),
    ] {
        refer(&top, name);
        let (parts, warnings) = follow(&top);
        assert_eq!(parts, ["1 PIN"], "{name}");
        assert!(warnings.contains(warning), "{name}: {warnings}");
    }
}
