//! Between the two levels.

use crate::support::{PRODUCT, Scratch, part21};

#[test]
fn objects_survive_both_ways() {
    let scratch = Scratch::new();
    scratch
        .run("convert pin.stp --to arm -o arm.stp")
        .exits(0)
        .says_nothing();
    assert!(scratch.text("arm.stp").contains("=PRODUCT_VERSION('A',"));
    assert_eq!(scratch.run("info arm.stp --json").json()[0]["level"], "arm");
    scratch
        .run("convert arm.stp --to mim -o -")
        .exits(0)
        .prints("=PRODUCT_DEFINITION_FORMATION('A',");
}

#[test]
fn losing_instances_needs_the_flag() {
    let scratch = Scratch::new();
    scratch.write(
        "pin.stp",
        part21(&format!(
            "{PRODUCT}\n#5=CONTRACT_TYPE('a');\n#6=CONTRACT_TYPE('b');"
        )),
    );
    scratch
        .run("convert pin.stp --to arm -o arm.stp")
        .exits(2)
        .says("2 CONTRACT_TYPE")
        .says("--drop-unmapped");
    assert!(!scratch.path("arm.stp").exists());
    scratch
        .run("convert pin.stp --to arm --drop-unmapped -o arm.stp")
        .exits(0)
        .says("2 CONTRACT_TYPE");
    assert_eq!(scratch.objects("arm.stp", "product").len(), 1);
}
