//! Date time, ISO/TS 10303-1010: calendar dates and times of day.
//!
//! A date with a time is four objects. [`Moments`] reads and writes them as one [`jiff`] value.
//!
//! ```
//! # mod steparm { pub use steparm_date_time as date_time; pub use steparm_runtime::*; }
//! use steparm::date_time::{CalendarDate, Moment, Moments, jiff};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let day = jiff::civil::date(1999, 2, 10);
//! let stored = model.insert_moment(day)?;
//! assert_eq!(model.moment(stored)?, Moment::Date(day));
//!
//! let leap = CalendarDate { year_component: 1999, month_component: 2, day_component: 29 };
//! assert_eq!(model.insert(leap).unwrap_err().rule(), Some("Calendar_date.IP1"));
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

mod convert;
mod labels;
pub mod mim;
mod moment;
mod rules;

pub use jiff;
pub use moment::{Moment, Moments};

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::Moments;
}

module! { name = "date_time", part = 1010, edition = 2 }

/// A year of the Gregorian calendar, with all its digits.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct YearNumber(pub i64);

/// A month, from 1 for January to 12.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MonthInYearNumber(pub i64);

/// A day of a month, from 1 to 31.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DayInMonthNumber(pub i64);

/// An hour, from 0 to 23.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HourInDay(pub i64);

/// A minute, from 0 to 59.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MinuteInHour(pub i64);

/// A second, from 0 to the leap second 60.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SecondInMinute(pub f64);

/// Which side of UTC a time zone is on.
#[enumeration]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OffsetOrientation {
    /// East of Greenwich: its clocks show a later time than UTC.
    Ahead,
    /// UTC itself.
    Exact,
    /// West of Greenwich.
    Behind,
}

/// A date, with or without a time of day. Edition 1 declares it here, edition 2 in Part 1776.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateOrDateTimeSelect {
    /// A date alone.
    CalendarDate(Ref<CalendarDate>),
    /// A date and a time.
    DateTime(Ref<DateTime>),
}

/// A day of the Gregorian calendar.
#[arm_entity]
#[mapping(calendar_date <= date)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CalendarDate {
    /// The year.
    #[arm(of = YearNumber, samples(1999, 2024))]
    #[mapping(date.year_component)]
    pub year_component: i64,
    /// The month.
    #[arm(of = MonthInYearNumber, samples(1, 2, 12))]
    #[mapping(calendar_date.month_component)]
    pub month_component: i64,
    /// The day of the month.
    #[arm(of = DayInMonthNumber, samples(1, 10, 28))]
    #[mapping(calendar_date.day_component)]
    pub day_component: i64,
}

/// A time of day on a date.
#[arm_entity]
#[mapping(date_and_time)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DateTime {
    /// The date.
    #[mapping(date_and_time.date_component -> date => calendar_date)]
    pub date_component: Ref<CalendarDate>,
    /// The time.
    #[mapping(date_and_time.time_component -> local_time)]
    pub time_component: Ref<LocalTime>,
}

/// What a 24-hour clock shows in some time zone.
#[arm_entity]
#[mapping(local_time)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LocalTime {
    /// The hour.
    #[arm(of = HourInDay, samples(0, 10, 23))]
    #[mapping(local_time.hour_component)]
    pub hour_component: i64,
    /// The minute.
    #[arm(of = MinuteInHour, samples(0, 22, 59))]
    #[mapping(local_time.minute_component)]
    pub minute_component: Option<i64>,
    /// The second. A MIM file holds one only beside a minute.
    #[arm(of = SecondInMinute, samples(0.0, 7.25, 59.0))]
    #[mapping(local_time.second_component)]
    pub second_component: Option<f64>,
    /// The time zone.
    #[mapping(local_time.zone -> coordinated_universal_time_offset)]
    pub zone: Ref<TimeOffset>,
}

/// How far a time zone is from UTC.
#[arm_entity]
#[mapping(coordinated_universal_time_offset)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeOffset {
    /// The whole hours.
    #[arm(samples(0, 5, 9))]
    #[mapping(coordinated_universal_time_offset.hour_offset)]
    pub hour_offset: i64,
    /// The minutes beyond them.
    #[arm(samples(0, 30))]
    #[mapping(coordinated_universal_time_offset.minute_offset)]
    pub minute_offset: Option<i64>,
    /// The direction.
    #[mapping(coordinated_universal_time_offset.sense)]
    pub sense: OffsetOrientation,
}
