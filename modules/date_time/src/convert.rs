//! Conversions between single objects and jiff's types.

use crate::{CalendarDate, LocalTime, OffsetOrientation, TimeOffset};
use jiff::{civil, tz::Offset};
use steparm_runtime::{Error, ErrorKind, Ref};

pub(crate) fn impossible(what: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Violation, format!("{what} is out of range"))
}

impl From<civil::Date> for CalendarDate {
    fn from(date: civil::Date) -> Self {
        Self {
            year_component: date.year().into(),
            month_component: date.month().into(),
            day_component: date.day().into(),
        }
    }
}

/// Fails if the calendar has no such day.
impl TryFrom<CalendarDate> for civil::Date {
    type Error = Error;

    fn try_from(date: CalendarDate) -> Result<Self, Error> {
        let CalendarDate {
            year_component: y,
            month_component: m,
            day_component: d,
        } = date;
        let convert = || Self::new(y.try_into().ok()?, m.try_into().ok()?, d.try_into().ok()?).ok();
        convert().ok_or_else(|| impossible(format_args!("the date {y:04}-{m:02}-{d:02}")))
    }
}

impl LocalTime {
    /// A time of day in a zone.
    pub fn new(time: civil::Time, zone: Ref<TimeOffset>) -> Self {
        let second = f64::from(time.second()) + f64::from(time.subsec_nanosecond()) / 1e9;
        Self {
            hour_component: time.hour().into(),
            minute_component: Some(time.minute().into()),
            second_component: Some(second),
            zone,
        }
    }
}

/// Absent minutes and seconds are 0. jiff has no leap seconds, so 60 becomes the instant before.
impl TryFrom<LocalTime> for civil::Time {
    type Error = Error;

    fn try_from(time: LocalTime) -> Result<Self, Error> {
        const NANOS: i64 = 1_000_000_000;
        let (h, m) = (time.hour_component, time.minute_component.unwrap_or(0));
        let s = time.second_component.unwrap_or(0.0);
        let convert = || {
            let nanos = (0.0..=60.0)
                .contains(&s)
                .then(|| (s * 1e9).round() as i64)?;
            let nanos = nanos.min(60 * NANOS - 1);
            let (second, nanos) = ((nanos / NANOS) as i8, (nanos % NANOS) as i32);
            Self::new(h.try_into().ok()?, m.try_into().ok()?, second, nanos).ok()
        };
        convert().ok_or_else(|| impossible(format_args!("the time {h:02}:{m:02}:{s:02}")))
    }
}

/// Fails if the offset is not whole minutes. UTC is zero ahead, because AP203 has no `exact`.
impl TryFrom<Offset> for TimeOffset {
    type Error = Error;

    fn try_from(offset: Offset) -> Result<Self, Error> {
        let seconds = i64::from(offset.seconds());
        if seconds % 60 != 0 {
            let message = format!("a Time_offset is whole minutes, which {offset} is not");
            return Err(Error::new(ErrorKind::Unmappable, message));
        }
        let minutes = seconds.abs() / 60;
        Ok(Self {
            hour_offset: minutes / 60,
            minute_offset: Some(minutes % 60).filter(|&minutes| minutes != 0),
            sense: if seconds < 0 {
                OffsetOrientation::Behind
            } else {
                OffsetOrientation::Ahead
            },
        })
    }
}

/// Takes a negative number of hours, which some exporters write, at its word.
impl TryFrom<TimeOffset> for Offset {
    type Error = Error;

    fn try_from(offset: TimeOffset) -> Result<Self, Error> {
        let (h, m) = (offset.hour_offset, offset.minute_offset.unwrap_or(0));
        let sign = if offset.sense == OffsetOrientation::Behind {
            -1
        } else {
            1
        };
        let seconds = sign * (i128::from(h) * 3600 + i128::from(m) * 60);
        let offset = seconds
            .try_into()
            .ok()
            .and_then(|seconds| Self::from_seconds(seconds).ok());
        offset.ok_or_else(|| impossible(format_args!("the offset {h}:{m:02}")))
    }
}
