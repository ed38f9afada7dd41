//! Dates and times (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// Which side of UTC a time zone lies on.
    pub ahead_or_behind,
    /// A day of a month, from 1.
    pub day_in_month_number,
    /// An hour on the 24-hour clock.
    pub hour_in_day,
    /// A minute of an hour, from 0.
    pub minute_in_hour,
    /// A month, with January as 1.
    pub month_in_year_number,
    /// A second of a minute. 60 is a leap second, which only some protocols allow.
    pub second_in_minute,
    /// A year of the Gregorian calendar. Only AP242 limits it, to years after 1581.
    pub year_number,
    /// A day of a month of a year. The day comes before the month.
    pub calendar_date,
    /// How far a time zone is from UTC.
    pub coordinated_universal_time_offset,
    /// A year, and in subtypes a day of it.
    pub date,
    /// A time on a date.
    pub date_and_time,
    /// What a date means to the items that it is assigned to.
    pub date_role,
    /// What a date and time means to the items that it is assigned to.
    pub date_time_role,
    /// A time of day in a time zone.
    pub local_time,
}

/// No month has more than 31 days.
#[where_rule(day_in_month_number, WR1, express = "{1 <= SELF <= 31}")]
fn day_in_month_number_in_range(value: i64) -> Verdict {
    ensure!((1..=31).contains(&value), "the day is {value}, not 1 to 31")
}

/// Midnight is 0, never 24.
#[where_rule(hour_in_day, WR1, express = "{0 <= SELF < 24}")]
fn hour_in_day_in_range(value: i64) -> Verdict {
    ensure!((0..24).contains(&value), "the hour is {value}, not 0 to 23")
}

/// An hour has sixty minutes.
#[where_rule(minute_in_hour, WR1, express = "{0 <= SELF <= 59}")]
fn minute_in_hour_in_range(value: i64) -> Verdict {
    ensure!(
        (0..60).contains(&value),
        "the minute is {value}, not 0 to 59"
    )
}

/// A year has twelve months.
#[where_rule(month_in_year_number, WR1, express = "{1 <= SELF <= 12}")]
fn month_in_year_number_in_range(value: i64) -> Verdict {
    ensure!(
        (1..=12).contains(&value),
        "the month is {value}, not 1 to 12"
    )
}

/// A minute has sixty seconds, and perhaps a leap second.
#[where_rule(second_in_minute, WR1, express = "{0 <= SELF <= 60.0}")]
fn second_in_minute_in_range(value: f64) -> Verdict {
    ensure!(
        (0.0..=60.0).contains(&value),
        "the second is {value}, not 0 to 60"
    )
}

/// For the rule below and the ARM's. It takes any year, which jiff does not.
#[doc(hidden)]
pub fn days_in_month(year: i64, month: i64) -> i64 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The month has the day.
#[where_rule(
    calendar_date,
    WR1,
    on = day_component,
    express = "NOT (((day_component = 31) AND (month_component IN [4, 6, 9, 11])) \
        OR ((month_component = 2) AND ((day_component > 29) OR ((day_component = 29) \
        AND ((year_component MOD 4 <> 0) \
        OR ((year_component MOD 100 = 0) AND (year_component MOD 400 <> 0)))))))"
)]
fn day_exists(this: Instance<'_>) -> Verdict {
    // Days and months out of range are left to the rules of their types.
    let (Some(year), Some(month @ 1..=12), Some(day @ 1..=31)) = (
        this.integer(date::year_component),
        this.integer(calendar_date::month_component),
        this.integer(calendar_date::day_component),
    ) else {
        return Ok(());
    };
    let days = days_in_month(year, month);
    ensure!(
        day <= days,
        "the day is {day}, but month {month} of {year} has {days} days"
    )
}

/// The offset is less than a day.
#[where_rule(
    coordinated_universal_time_offset,
    WR1,
    on = hour_offset,
    express = "{0 <= hour_offset < 24}"
)]
fn offset_hours_in_range(this: Instance<'_>) -> Verdict {
    let (hours, _) = hours_and_minutes(this);
    ensure!(
        (0..24).contains(&hours),
        "the hour offset is {hours}, not 0 to 23"
    )
}

/// The minutes are less than an hour.
#[where_rule(
    coordinated_universal_time_offset,
    WR2,
    on = minute_offset,
    express = "{0 <= NVL(minute_offset, 0) <= 59}"
)]
fn offset_minutes_in_range(this: Instance<'_>) -> Verdict {
    let (_, minutes) = hours_and_minutes(this);
    ensure!(
        (0..60).contains(&minutes),
        "the minute offset is {minutes}, not 0 to 59"
    )
}

/// An exact offset is zero.
#[where_rule(
    coordinated_universal_time_offset,
    WR3,
    on = sense,
    express = "NOT (((hour_offset <> 0) OR (NVL(minute_offset, 0) <> 0)) AND (sense = exact))"
)]
fn exact_offset_is_zero(this: Instance<'_>) -> Verdict {
    let (hours, minutes) = hours_and_minutes(this);
    let sense = this.value(coordinated_universal_time_offset::sense);
    let exact = matches!(sense, MimValue::Enumeration(item) if item.eq_ignore_ascii_case("exact"));
    ensure!(
        !exact || (hours, minutes) == (0, 0),
        "the sense is exact, but the offset is {hours}:{minutes:02}"
    )
}

fn hours_and_minutes(offset: Instance<'_>) -> (i64, i64) {
    let part = |attribute| offset.integer(attribute).unwrap_or(0);
    (
        part(coordinated_universal_time_offset::hour_offset),
        part(coordinated_universal_time_offset::minute_offset),
    )
}

/// Seconds need minutes.
#[where_rule(
    local_time,
    WR1,
    on = minute_component,
    express = "EXISTS(minute_component) OR NOT EXISTS(second_component)"
)]
fn seconds_have_minutes(this: Instance<'_>) -> Verdict {
    let has = |attribute| this.value(attribute) != MimValue::Unset;
    ensure!(
        has(local_time::minute_component) || !has(local_time::second_component),
        "the time has seconds but no minutes"
    )
}
