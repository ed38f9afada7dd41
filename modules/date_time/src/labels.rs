//! Dates and times as a person reads them. They show what the file says, possible or not.

use crate::{CalendarDate, DateTime, LocalTime, OffsetOrientation, TimeOffset};
use steparm_runtime::prelude::*;

fn day(date: CalendarDate) -> String {
    format!(
        "{:04}-{:02}-{:02}",
        date.year_component, date.month_component, date.day_component
    )
}

fn clock(time: LocalTime) -> String {
    format!(
        "{:02}:{:02}",
        time.hour_component,
        time.minute_component.unwrap_or(0)
    )
}

#[label(CalendarDate)]
fn calendar_date(this: Subject<'_, CalendarDate>) -> String {
    day(*this)
}

#[label(LocalTime)]
fn local_time(this: Subject<'_, LocalTime>) -> String {
    clock(*this)
}

#[label(DateTime)]
fn date_time(this: Subject<'_, DateTime>) -> String {
    let date = this
        .model()
        .get(this.date_component)
        .map_or("?".into(), day);
    let time = this
        .model()
        .get(this.time_component)
        .map_or("?".into(), clock);
    format!("{date} {time}")
}

#[label(TimeOffset)]
fn time_offset(this: Subject<'_, TimeOffset>) -> String {
    let sign = if this.sense == OffsetOrientation::Behind {
        '-'
    } else {
        '+'
    };
    match (this.hour_offset, this.minute_offset.unwrap_or(0)) {
        (0, 0) => "UTC".into(),
        (hours, minutes) => format!("UTC{sign}{hours:02}:{minutes:02}"),
    }
}
