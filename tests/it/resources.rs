//! The rules of the integrated resources, each with MIM records that keep it and that break it.

use crate::support::{errors, model};

/// Where an ARM rule says the same, validation reports only one, so either label will do.
#[track_caller]
fn assert_rule(labels: &[&str], template: &str, keeps: &[&str], breaks: &[&str]) {
    let errors_with = |value| errors(&model(&template.replace('?', value)));
    for value in keeps {
        assert_eq!(errors_with(value), [""; 0], "with {value}");
    }
    for value in breaks {
        let found = errors_with(value);
        let is_found = |label: &&str| found.iter().any(|rule| rule.eq_ignore_ascii_case(label));
        assert!(labels.iter().any(is_found), "with {value}: {found:?}");
    }
}

#[test]
fn dates_exist_in_the_calendar() {
    let date = "#1=CALENDAR_DATE(?);";
    let exist = ["2000,29,2", "2024,29,2", "2023,31,12", "2023,30,4"];
    let do_not = ["1900,29,2", "2023,29,2", "2024,30,2", "2023,31,4"];
    assert_rule(
        &["calendar_date.WR1", "Calendar_date.IP1"],
        date,
        &exist,
        &do_not,
    );
    assert_rule(
        &["day_in_month_number.WR1"],
        date,
        &[],
        &["2023,0,1", "2023,32,1"],
    );
    assert_rule(
        &["month_in_year_number.WR1"],
        date,
        &[],
        &["2023,1,0", "2023,1,13"],
    );
}

#[test]
fn times_are_on_the_clock() {
    let time = "#1=COORDINATED_UNIVERSAL_TIME_OFFSET(0,$,.EXACT.);#2=LOCAL_TIME(?,#1);";
    assert_rule(
        &["local_time.WR1"],
        time,
        &["0,$,$", "0,0,$", "23,59,60."],
        &["0,$,1."],
    );
    assert_rule(&["hour_in_day.WR1"], time, &[], &["24,0,0.", "-1,0,0."]);
    assert_rule(&["minute_in_hour.WR1"], time, &[], &["0,60,0."]);
    assert_rule(&["second_in_minute.WR1"], time, &[], &["0,0,60.5"]);
}

#[test]
fn offsets_are_less_than_a_day() {
    let offset = "#1=COORDINATED_UNIVERSAL_TIME_OFFSET(?);";
    let cases = [
        ("WR1", "23,$,.AHEAD.", "24,$,.AHEAD."),
        ("WR2", "5,59,.BEHIND.", "5,60,.BEHIND."),
        ("WR3", "0,0,.EXACT.", "0,30,.EXACT."),
    ];
    for (label, keeps, breaks) in cases {
        let mim = format!("coordinated_universal_time_offset.{label}");
        assert_rule(
            &[&mim, &format!("Time_offset.{label}")],
            offset,
            &[keeps],
            &[breaks],
        );
    }
}

#[test]
fn people_and_addresses_say_something() {
    assert_rule(
        &["person.WR1"],
        "#1=PERSON('1',?,$,$,$);",
        &["'Example',$", "$,'Ada'"],
        &["$,$"],
    );
    assert_rule(
        &["address.WR1"],
        "#1=ADDRESS($,$,$,$,$,$,$,$,$,$,$,?);",
        &["'42'"],
        &["$"],
    );
}

#[test]
fn the_versions_of_a_product_differ_in_id() {
    let versions = "#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');
        #3=PRODUCT('a','a',$,(#2));#4=PRODUCT('b','b',$,(#2));
        #5=PRODUCT_DEFINITION_FORMATION('1',$,#3);#6=PRODUCT_DEFINITION_FORMATION(?);";
    let rule = ["product_definition_formation.UR1"];
    assert_rule(&rule, versions, &["'2',$,#3", "'1',$,#4"], &["'1',$,#3"]);
}

#[test]
fn colours_and_transparency_are_fractions_or_known_names() {
    let rgb = "#1=COLOUR_RGB('c',?);";
    for (label, breaks) in [
        ("WR1", "1.5,0.,0."),
        ("WR2", "0.,-0.1,0."),
        ("WR3", "0.,0.,255."),
    ] {
        let (mim, arm) = (
            format!("colour_rgb.{label}"),
            format!("User_defined_colour.{label}"),
        );
        assert_rule(&[&mim, &arm], rgb, &["0.,0.5,1."], &[breaks]);
    }
    let rule = [
        "draughting_pre_defined_colour.WR1",
        "Pre_defined_colour.WR1",
    ];
    assert_rule(
        &rule,
        "#1=DRAUGHTING_PRE_DEFINED_COLOUR(?);",
        &["'cyan'"],
        &["'orange'"],
    );
    let rule = [
        "draughting_pre_defined_curve_font.WR1",
        "Predefined_curve_font.WR1",
    ];
    assert_rule(
        &rule,
        "#1=DRAUGHTING_PRE_DEFINED_CURVE_FONT(?);",
        &["'chain'"],
        &["'wavy'"],
    );
    let rule = ["surface_style_transparent.WR1"];
    assert_rule(
        &rule,
        "#1=SURFACE_STYLE_TRANSPARENT(?);",
        &["0.", "1."],
        &["1.01"],
    );
}

#[test]
fn several_style_assignments_each_need_a_context() {
    let styled = "#1=CARTESIAN_POINT('',(0.,0.,0.));#2=COLOUR_RGB('c',1.,0.,0.);
        #3=POINT_STYLE('',MARKER_TYPE(.DOT.),POSITIVE_LENGTH_MEASURE(1.),#2);
        #4=PRESENTATION_STYLE_ASSIGNMENT((#3));
        #5=PRESENTATION_STYLE_BY_CONTEXT((#3),#1);#6=PRESENTATION_STYLE_BY_CONTEXT((#3),#7);
        #7=CARTESIAN_POINT('',(1.,0.,0.));#8=STYLED_ITEM('',(?),#1);";
    assert_rule(
        &["styled_item.WR1"],
        styled,
        &["#4", "#5", "#5,#6"],
        &["#4,#5"],
    );
}

#[test]
fn measures_and_counts_keep_their_ranges() {
    let measure = "#1=VALUE_REPRESENTATION_ITEM('',?);";
    for (name, keeps, breaks) in [
        ("non_negative_length_measure", "0.", "-1."),
        ("positive_length_measure", "0.1", "0."),
        ("positive_plane_angle_measure", "0.1", "0."),
        ("positive_ratio_measure", "0.1", "0."),
    ] {
        let typed = measure.replace('?', &format!("{}(?)", name.to_uppercase()));
        assert_rule(&[&format!("{name}.WR1")], &typed, &[keeps], &[breaks]);
    }
    let space = "#1=GEOMETRIC_REPRESENTATION_CONTEXT('c','3D',?);
        #2=CARTESIAN_POINT('',(0.));#3=REPRESENTATION('r',(#2),#1);";
    let rule = ["dimension_count.WR1", "Geometric_coordinate_space.WR1"];
    assert_rule(&rule, space, &["1"], &["0"]);
    let lines = "#1=COLOUR_RGB('c',1.,0.,0.);#2=DRAUGHTING_PRE_DEFINED_CURVE_FONT('dotted');
        #3=CURVE_STYLE('',#2,POSITIVE_LENGTH_MEASURE(1.),#1);#4=SURFACE_STYLE_PARAMETER_LINE(#3,(?));";
    let counts = |u, v| format!("U_DIRECTION_COUNT({u}),V_DIRECTION_COUNT({v})");
    assert_rule(
        &["u_direction_count.WR1"],
        lines,
        &[&counts(2, 3)],
        &[&counts(1, 3)],
    );
    assert_rule(&["v_direction_count.WR1"], lines, &[], &[&counts(2, 1)]);
}
