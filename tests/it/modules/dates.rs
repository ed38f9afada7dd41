//! Date time (1010) and Date time assignment (1014).

use super::{BRACKET, FEBRUARY, NONE};
use crate::support::*;
use steparm::date_time::jiff::{civil, tz::Offset};
use steparm::date_time::*;
use steparm::date_time_assignment::*;
use steparm::product_view_definition::{ProductVersion, ProductViewDefinition};
use steparm::{Model, Severity, Value};

fn day(year_component: i64, month_component: i64, day_component: i64) -> CalendarDate {
    CalendarDate {
        year_component,
        month_component,
        day_component,
    }
}

fn offset(hour_offset: i64, minute_offset: Option<i64>, sense: OffsetOrientation) -> TimeOffset {
    TimeOffset {
        hour_offset,
        minute_offset,
        sense,
    }
}

#[test]
fn a_calendar_date_is_year_day_month() {
    assert_maps("", "#100=CALENDAR_DATE(1999,10,2);", |_| day(1999, 2, 10));
}

#[test]
fn time_offset() {
    for (parameters, expected) in [
        ("9,$,.AHEAD.", offset(9, None, OffsetOrientation::Ahead)),
        ("0,0,.EXACT.", offset(0, Some(0), OffsetOrientation::Exact)),
        (
            "3,30,.BEHIND.",
            offset(3, Some(30), OffsetOrientation::Behind),
        ),
    ] {
        let record = format!("#100=COORDINATED_UNIVERSAL_TIME_OFFSET({parameters});");
        assert_maps("", &record, |_| expected);
    }
}

#[test]
fn the_actual_minute_offset_is_derived() {
    let model = model(
        &[
            FEBRUARY,
            "#1=COORDINATED_UNIVERSAL_TIME_OFFSET(5,45,.AHEAD.);",
        ]
        .concat(),
    );
    let minutes = |n| {
        model
            .derived(at::<TimeOffset>(&model, n), "actual_minute_offset")
            .unwrap()
    };
    assert_eq!(
        [minutes(22), minutes(1)],
        [Value::Integer(0), Value::Integer(45)]
    );
}

#[test]
fn local_time() {
    assert_maps(FEBRUARY, "#100=LOCAL_TIME(15,1,37.5,#22);", |m| LocalTime {
        hour_component: 15,
        minute_component: Some(1),
        second_component: Some(37.5),
        zone: at(m, 22),
    });
}

#[test]
fn date_time() {
    assert_maps(FEBRUARY, "#100=DATE_AND_TIME(#21,#23);", |m| DateTime {
        date_component: at(m, 21),
        time_component: at(m, 23),
    });
    let model = model(FEBRUARY);
    assert_eq!(model.label(at::<DateTime>(&model, 24)), "1999-02-10 10:22");
}

#[test]
fn an_assigned_date() {
    assert_maps(
        &[BRACKET, FEBRUARY].concat(),
        "#101=DATE_ROLE('release'); #100=APPLIED_DATE_ASSIGNMENT(#21,#101,(#4));",
        |m| DateOrDateTimeAssignment {
            assigned_date: DateOrDateTimeSelect::CalendarDate(at(m, 21)),
            role: "release".into(),
            items: vec![DateOrDateTimeItem::of(at::<ProductVersion>(m, 4))],
        },
    );
}

fn created(model: &Model) -> DateOrDateTimeAssignment {
    DateOrDateTimeAssignment {
        assigned_date: DateOrDateTimeSelect::DateTime(at(model, 24)),
        role: "creation_date".into(),
        items: vec![DateOrDateTimeItem::of(at::<ProductViewDefinition>(
            model, 6,
        ))],
    }
}

#[test]
fn an_assigned_date_and_time_is_written_in_the_form_of_the_schema_and_read_in_either() {
    let given = [BRACKET, FEBRUARY].concat();
    for (schema, other, family) in [(AP214, AP203, "APPLIED"), (AP203, AP214, "CC_DESIGN")] {
        let records = format!(
            "#101=DATE_TIME_ROLE('creation_date');
             #100={family}_DATE_AND_TIME_ASSIGNMENT(#24,#101,(#6));"
        );
        assert_maps_in(schema, &given, &records, created);
        let model = model_in(other, &[given.as_str(), &records].concat());
        assert_eq!(
            model
                .get(at::<DateOrDateTimeAssignment>(&model, 100))
                .unwrap(),
            created(&model)
        );
    }
}

#[test]
fn each_rule_passes_at_its_limit_and_fails_beyond() {
    let cases = [
        (
            "month_in_year_number.WR1",
            "CALENDAR_DATE(2001,12,1)",
            "CALENDAR_DATE(2001,13,1)",
        ),
        (
            "month_in_year_number.WR1",
            "CALENDAR_DATE(2001,1,1)",
            "CALENDAR_DATE(2001,0,1)",
        ),
        (
            "day_in_month_number.WR1",
            "CALENDAR_DATE(2001,1,31)",
            "CALENDAR_DATE(2001,1,32)",
        ),
        (
            "Calendar_date.IP1",
            "CALENDAR_DATE(2001,4,30)",
            "CALENDAR_DATE(2001,4,31)",
        ),
        (
            "Calendar_date.IP1",
            "CALENDAR_DATE(2000,2,29)",
            "CALENDAR_DATE(1900,2,29)",
        ),
        (
            "Calendar_date.IP1",
            "CALENDAR_DATE(2024,2,29)",
            "CALENDAR_DATE(2023,2,29)",
        ),
        (
            "hour_in_day.WR1",
            "LOCAL_TIME(23,$,$,#1)",
            "LOCAL_TIME(24,$,$,#1)",
        ),
        (
            "minute_in_hour.WR1",
            "LOCAL_TIME(0,59,$,#1)",
            "LOCAL_TIME(0,60,$,#1)",
        ),
        (
            "second_in_minute.WR1",
            "LOCAL_TIME(0,0,60.,#1)",
            "LOCAL_TIME(0,0,60.5,#1)",
        ),
        (
            "Time_offset.WR1",
            "TIME_OFFSET(23,$,.AHEAD.)",
            "TIME_OFFSET(24,$,.AHEAD.)",
        ),
        (
            "Time_offset.WR2",
            "TIME_OFFSET(1,59,.AHEAD.)",
            "TIME_OFFSET(1,60,.AHEAD.)",
        ),
        (
            "Time_offset.WR3",
            "TIME_OFFSET(0,0,.EXACT.)",
            "TIME_OFFSET(0,30,.EXACT.)",
        ),
        (
            "Time_offset.WR3",
            "TIME_OFFSET(0,$,.EXACT.)",
            "TIME_OFFSET(1,$,.EXACT.)",
        ),
    ];
    let check = |record| {
        errors(&model_in(
            AP239_ARM,
            &format!("#1=TIME_OFFSET(1,$,.AHEAD.); #2={record};"),
        ))
    };
    for (label, passes, fails) in cases {
        assert_eq!(check(passes), NONE, "{passes}");
        assert_eq!(check(fails), [label], "{fails}");
    }
}

#[test]
fn an_edit_that_breaks_a_rule_is_refused_under_its_label() {
    let mut model = model(FEBRUARY);
    let (date, zone) = (at::<CalendarDate>(&model, 21), at(&model, 22));
    let error = refused(&mut model, |m| {
        m.update(date, |date| date.day_component = 30)
    });
    assert_eq!(error.rule(), Some("Calendar_date.IP1"));
    let error = refused(&mut model, |m| m.insert(day(1999, 13, 1)));
    assert_eq!(error.rule(), Some("month_in_year_number.WR1"));
    let error = refused(&mut model, |m| {
        m.insert(offset(1, None, OffsetOrientation::Exact))
    });
    assert_eq!(error.rule(), Some("Time_offset.WR3"));
    let time = LocalTime {
        hour_component: 1,
        minute_component: None,
        second_component: Some(1.0),
        zone,
    };
    assert_eq!(
        refused(&mut model, |m| m.insert(time)).rule(),
        Some("local_time.WR1")
    );
}

#[test]
fn the_years_0_and_112_get_a_warning() {
    for (year, warnings) in [(0, 1), (112, 1), (2012, 0)] {
        let model = model(&format!("#1=CALENDAR_DATE({year},16,8);"));
        assert_eq!(errors(&model), NONE);
        assert_eq!(
            findings(&model, Severity::Warning),
            vec!["Calendar_date.plausible_year"; warnings]
        );
    }
}

#[test]
fn a_moment_is_written_and_read_as_four_objects() {
    let zone = Offset::from_seconds(-(3 * 3600 + 30 * 60))
        .unwrap()
        .to_time_zone();
    let zoned = civil::date(2016, 3, 14)
        .at(10, 22, 7, 250_000_000)
        .to_zoned_datetime(zone)
        .unwrap();
    let mut model = model("");
    let stored = model.insert_moment(zoned.clone()).unwrap();
    assert_records(
        &model,
        "#1=CALENDAR_DATE(2016,14,3); #2=COORDINATED_UNIVERSAL_TIME_OFFSET(3,30,.BEHIND.);
         #3=LOCAL_TIME(10,22,7.25,#2); #4=DATE_AND_TIME(#1,#3);",
    );
    let read = model.moment(stored).unwrap();
    assert_eq!(read.to_string(), "2016-03-14T10:22:07.25-03:30");
    assert_eq!(read, Moment::DateTime(zoned));
}

#[test]
fn conversions_refuse_what_does_not_exist() {
    assert!(civil::Date::try_from(day(2023, 2, 29)).is_err());
    assert!(civil::Date::try_from(day(2023, 257, 1)).is_err());
    assert!(Offset::try_from(offset(i64::MAX, Some(i64::MAX), OffsetOrientation::Behind)).is_err());
    assert!(TimeOffset::try_from(Offset::from_seconds(61).unwrap()).is_err());

    let zone = at(&model(FEBRUARY), 22);
    let time = |second| {
        let time = LocalTime {
            second_component: Some(second),
            ..LocalTime::new(civil::time(23, 59, 0, 0), zone)
        };
        civil::Time::try_from(time).ok()
    };
    assert_eq!(
        [time(60.0), time(61.0), time(f64::NAN)],
        [Some(civil::Time::MAX), None, None]
    );
}
