//! Findings, for programs and for people.

use crate::support::{PRODUCT, Scratch, part21};

const MONTH_13: &str = "#7=CALENDAR_DATE(2016,14,13);";

#[test]
fn a_finding_is_a_line_of_json() {
    let scratch = Scratch::new();
    scratch.write("date.stp", part21(MONTH_13));
    let findings = scratch
        .run("validate date.stp --json")
        .exits(1)
        .says_nothing()
        .json();
    let finding = findings
        .iter()
        .find(|finding| finding["rule"] == "month_in_year_number.WR1")
        .unwrap();
    assert_eq!(finding["file"], "date.stp");
    assert_eq!(finding["severity"], "error");
    assert_eq!(finding["ref"], "#7");
    assert_eq!(finding["line"], 8);
    assert!(finding["message"].as_str().unwrap().contains("13"));
    assert_eq!(scratch.run("validate pin.stp --json").exits(0).stdout, "");
}

#[test]
fn a_person_sees_the_record_with_the_place_underlined() {
    let ran = Scratch::new().pipe(part21(MONTH_13), "validate -").exits(1);
    ran.prints("error[month_in_year_number.WR1]").prints(
        "8 | #7=CALENDAR_DATE(2016,14,13);\n  \
           |                          ^^\n",
    );
}

#[test]
fn a_long_record_is_quoted_around_the_place() {
    let record = format!("#1=PERSON('{}',\r\n'a','b',$,$,7);", "é".repeat(100_000));
    let ran = Scratch::new()
        .pipe(part21(&record), "validate -")
        .exits(1)
        .prints("9 | ")
        .prints("$,$,7);");
    assert!(ran.stdout.len() < 4000, "{}", ran.stdout);
}

#[test]
fn repeats_fold_into_a_count() {
    let records: String = (1..=20)
        .map(|n| format!("#{n}=CALENDAR_DATE(2016,1,{});\n", 12 + n))
        .collect();
    let ran = Scratch::new()
        .pipe(part21(&records), "validate -")
        .exits(1)
        .prints("19 more like this: #2, #3");
    assert_eq!(
        ran.stdout
            .matches("error[month_in_year_number.WR1]")
            .count(),
        1
    );
}

#[test]
fn a_warning_is_no_error() {
    let ran = Scratch::new().pipe(part21("#1=CALENDAR_DATE(112,1,1);"), "validate -");
    ran.exits(0).prints("0 errors, 1 warning");
}

#[test]
fn the_summary_counts_what_was_not_checked() {
    let ran = Scratch::new()
        .pipe(
            part21(&format!("{PRODUCT}\n#5=VENDOR_NOTE('a');")),
            "validate -",
        )
        .exits(0);
    ran.prints("checked: 4 instances, 2 objects")
        .prints("not checked: 1 instance")
        .prints("1 VENDOR_NOTE");
}

#[test]
fn many_files_go_on_past_a_bad_one() {
    let scratch = Scratch::new();
    scratch.write("date.stp", part21(MONTH_13));
    scratch
        .run("validate date.stp pin.stp")
        .exits(1)
        .prints("pin.stp: 0 errors");
    let ran = scratch
        .run("validate missing.stp date.stp pin.stp")
        .exits(2)
        .says("missing.stp");
    ran.prints("pin.stp: 0 errors")
        .prints("3 files: 1 with errors, 1 unreadable");
}

#[test]
fn an_allowance_that_matches_nothing_is_named_while_errors_are_left() {
    let run = |allowed: &str| {
        Scratch::new().pipe(part21(MONTH_13), &format!("validate - --allow {allowed}"))
    };
    run("month_in_yaer_number")
        .exits(1)
        .says("`--allow month_in_yaer_number` matches no finding");
    run("bounds,month_in_year_number").exits(0).says_nothing();
}
