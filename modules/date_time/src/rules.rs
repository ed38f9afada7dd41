//! The rules of the ARM.

use crate::{
    CalendarDate, DayInMonthNumber, HourInDay, MinuteInHour, MonthInYearNumber, OffsetOrientation,
    SecondInMinute, TimeOffset,
};
use steparm_runtime::prelude::*;

/// A year has twelve months.
#[where_rule(MonthInYearNumber, WR1, express = "{1 <= SELF <= 12}")]
fn month_in_range(month: i64) -> Verdict {
    ensure!(
        (1..=12).contains(&month),
        "month {month} is not from 1 to 12"
    )
}

/// A month has at most 31 days.
#[where_rule(DayInMonthNumber, WR1, express = "{1 <= SELF <= 31}")]
fn day_in_range(day: i64) -> Verdict {
    ensure!((1..=31).contains(&day), "day {day} is not from 1 to 31")
}

/// Midnight is hour 0, not 24.
#[where_rule(HourInDay, WR1, express = "{0 <= SELF < 24}")]
fn hour_in_range(hour: i64) -> Verdict {
    ensure!((0..24).contains(&hour), "hour {hour} is not from 0 to 23")
}

/// An hour has sixty minutes.
#[where_rule(MinuteInHour, WR1, express = "{0 <= SELF <= 59}")]
fn minute_in_range(minute: i64) -> Verdict {
    ensure!(
        (0..60).contains(&minute),
        "minute {minute} is not from 0 to 59"
    )
}

/// A minute may end in a leap second.
#[where_rule(SecondInMinute, WR1, express = "{0 <= SELF <= 60.0}")]
fn second_in_range(second: f64) -> Verdict {
    ensure!(
        (0.0..=60.0).contains(&second),
        "second {second} is not from 0 to 60"
    )
}

/// The day exists in the calendar.
#[where_rule(CalendarDate, IP1, on = day_component)]
fn day_exists(this: Subject<'_, CalendarDate>) -> Verdict {
    let CalendarDate {
        year_component: year,
        month_component: month,
        day_component: day,
    } = *this;
    let days = steparm_resources::days_in_month(year, month);
    // A number beyond 31 is the fault of its type, and is reported there.
    ensure!(
        day <= days || day > 31,
        "month {month} of {year} has {days} days, so no day {day}"
    )
}

/// The year has four digits. Some exporters write 0 for no date, or count from 1900.
#[where_rule(CalendarDate, plausible_year, warning, on = year_component)]
fn plausible_year(this: Subject<'_, CalendarDate>) -> Verdict {
    let year = this.year_component;
    ensure!(
        (1000..=9999).contains(&year),
        "the year {year} is unlikely to be meant"
    )
}

/// The minutes of the offset, 0 if none are given.
#[derived(TimeOffset, express = "NVL(minute_offset, 0)")]
fn actual_minute_offset(this: Subject<'_, TimeOffset>) -> i64 {
    this.minute_offset.unwrap_or(0)
}

/// An offset is less than a day.
#[where_rule(TimeOffset, WR1, express = "{0 <= hour_offset < 24}", on = hour_offset)]
fn offset_hours_in_range(this: Subject<'_, TimeOffset>) -> Verdict {
    let hours = this.hour_offset;
    ensure!(
        (0..24).contains(&hours),
        "an offset of {hours} hours is not from 0 to 23"
    )
}

/// Its minutes are less than an hour.
#[where_rule(TimeOffset, WR2, express = "{0 <= actual_minute_offset <= 59}", on = minute_offset)]
fn offset_minutes_in_range(this: Subject<'_, TimeOffset>) -> Verdict {
    let minutes = actual_minute_offset(this);
    ensure!(
        (0..60).contains(&minutes),
        "an offset of {minutes} minutes is not from 0 to 59"
    )
}

/// An exact offset is zero.
#[where_rule(
    TimeOffset,
    WR3,
    express = "NOT (((hour_offset <> 0) OR (actual_minute_offset <> 0)) AND (sense = exact))",
    on = sense
)]
fn exact_is_zero(this: Subject<'_, TimeOffset>) -> Verdict {
    let (hours, minutes) = (this.hour_offset, this.minute_offset.unwrap_or(0));
    ensure!(
        this.sense != OffsetOrientation::Exact || (hours, minutes) == (0, 0),
        "an offset of {hours}:{minutes:02} is ahead or behind, not exact"
    )
}
