//! A date, with or without a time, as one value.

use crate::convert::impossible;
use crate::{CalendarDate, DateOrDateTimeSelect, DateTime, LocalTime, TimeOffset};
use jiff::tz::{Offset, TimeZone};
use jiff::{Timestamp, ZonedDateTime, civil};
use steparm_runtime::{Sealed, prelude::*};

/// The value of a [`DateOrDateTimeSelect`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Moment {
    /// A date alone.
    Date(civil::Date),
    /// A date and a time. A file keeps the zone's offset from UTC, not its name.
    DateTime(ZonedDateTime),
}

impl Moment {
    /// The date, in the moment's own time zone.
    pub fn date(&self) -> civil::Date {
        match self {
            Moment::Date(date) => *date,
            Moment::DateTime(zoned) => zoned.date(),
        }
    }
}

impl From<civil::Date> for Moment {
    fn from(date: civil::Date) -> Self {
        Moment::Date(date)
    }
}

impl From<ZonedDateTime> for Moment {
    fn from(zoned: ZonedDateTime) -> Self {
        Moment::DateTime(zoned)
    }
}

/// The instant in UTC.
impl From<Timestamp> for Moment {
    fn from(timestamp: Timestamp) -> Self {
        Moment::DateTime(timestamp.to_zoned_datetime(TimeZone::UTC))
    }
}

/// Prints as ISO 8601: `2016-03-14` or `2016-03-14T10:22:00+09:00`.
impl std::fmt::Display for Moment {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Moment::Date(date) => date.fmt(f),
            Moment::DateTime(zoned) => zoned.timestamp().display_with_offset(zoned.offset()).fmt(f),
        }
    }
}

/// Reads and writes dates as jiff values.
pub trait Moments: Sealed {
    /// The value of a date, or of a date and time.
    ///
    /// # Errors
    /// If one of its objects cannot be read, or there is no such day or time.
    fn moment(&self, date: DateOrDateTimeSelect) -> Result<Moment, Error>;

    /// Inserts a [`CalendarDate`], or a [`DateTime`] with its date, time and offset.
    ///
    /// # Errors
    /// If the offset from UTC is not whole minutes, or is a day or more.
    fn insert_moment(&mut self, moment: impl Into<Moment>) -> Result<DateOrDateTimeSelect, Error>;
}

impl Moments for Model {
    fn moment(&self, date: DateOrDateTimeSelect) -> Result<Moment, Error> {
        let both = match date {
            DateOrDateTimeSelect::CalendarDate(date) => {
                return self.get(date)?.try_into().map(Moment::Date);
            }
            DateOrDateTimeSelect::DateTime(both) => self.get(both)?,
        };
        let date = civil::Date::try_from(self.get(both.date_component)?)?;
        let time = self.get(both.time_component)?;
        let zone = TimeZone::fixed(Offset::try_from(self.get(time.zone)?)?);
        let local = date.to_datetime(time.try_into()?);
        local
            .to_zoned_datetime(zone)
            .map(Moment::DateTime)
            .map_err(|_| impossible(local))
    }

    fn insert_moment(&mut self, moment: impl Into<Moment>) -> Result<DateOrDateTimeSelect, Error> {
        let moment = moment.into();
        self.transaction(|model| {
            let date_component = model.insert(CalendarDate::from(moment.date()))?;
            let Moment::DateTime(zoned) = moment else {
                return Ok(DateOrDateTimeSelect::CalendarDate(date_component));
            };
            let zone = model.insert(TimeOffset::try_from(zoned.offset())?)?;
            let time_component = model.insert(LocalTime::new(zoned.time(), zone))?;
            let both = model.insert(DateTime {
                date_component,
                time_component,
            })?;
            Ok(DateOrDateTimeSelect::DateTime(both))
        })
    }
}
