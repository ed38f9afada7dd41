//! Many files and folders in one call.

use std::fs;
use std::io::Write;

use crate::support::{PRODUCT, Scratch, part21};

#[test]
fn a_folder_is_searched_to_any_depth_in_the_order_of_names() {
    let scratch = Scratch::new();
    fs::create_dir_all(scratch.path("in/b/deep.stp")).unwrap();
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packed.write_all(part21(PRODUCT).as_bytes()).unwrap();
    let packed = packed.finish().unwrap();
    let found = [
        "in/A.STEP",
        "in/b/c.stpZ",
        "in/b/deep.stp/d.p21",
        "in/e.Stp.gz",
    ];
    for name in found
        .iter()
        .chain(&["in/notes.txt", "in/._A.STEP", "in/f.tar.gz"])
    {
        scratch.write(name, &packed);
    }
    scratch.write("in/b/bad.stp", "solid");
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", scratch.path("in/b/up")).unwrap();
    let ran = scratch
        .run("info pin.stp in --json")
        .exits(2)
        .says("bad.stp");
    assert_eq!(ran.stderr.lines().count(), 1);
    let lines = ran.json();
    let names = lines
        .iter()
        .map(|line| line["file"].as_str().unwrap().replace('\\', "/"));
    assert_eq!(names.skip(1).collect::<Vec<_>>(), found);
    assert!(lines.iter().all(|line| line["instances"] == 4));
    scratch
        .run("info pin.stp in/A.STEP")
        .exits(0)
        .prints("in/A.STEP");

    fs::create_dir(scratch.path("empty")).unwrap();
    scratch
        .run("validate empty")
        .exits(2)
        .says("empty: the folder has no file");
}

#[test]
fn many_files_print_what_single_runs_do_and_rank_the_rules() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("in")).unwrap();
    let (mut findings, mut messages) = (String::new(), String::new());
    for n in 10..22 {
        let record = match n % 4 {
            0 => "#1=CALENDAR_DATE(2016,1,13);#2=CALENDAR_DATE(2016,1,14);",
            1 => PRODUCT,
            _ => "#1=A(;",
        };
        let (name, filler) = (format!("in/{n}.stp"), "/**/".repeat(n % 3 * 20_000));
        scratch.write(&name, part21(&format!("{filler}{record}")));
        findings += &scratch.run(&format!("validate {name} --json")).stdout;
        messages += &scratch.run(&format!("info {name}")).stderr;
    }
    assert_eq!(scratch.run("validate in/ --json").exits(1).stdout, findings);
    assert_eq!(scratch.run("info in/").exits(0).stderr, messages);
    scratch.run("validate in").exits(1).prints(
        "files  findings  severity  rule\n    \
             6         6  error     syntax\n    \
             3         6  error     month_in_year_number.WR1\n\
         12 files: 9 with errors, 0 unreadable\n",
    );
}

#[cfg(target_os = "linux")]
#[test]
fn work_goes_on_where_no_thread_can_start() {
    let scratch = Scratch::new();
    let records = (1..=17_000).map(|n| format!("#{n}=A('{:500}');\n", ""));
    scratch.write("large.stp", part21(&records.collect::<String>()));
    // No system has room for a stack of this size, so every thread fails to start.
    let starved = "RAYON_NUM_THREADS=4 RUST_MIN_STACK=4000000000000000000 steparm";
    let ran = scratch.shell(&format!("{starved} validate large.stp pin.stp"));
    ran.exits(0).says_nothing().prints("17000 instances");
}
