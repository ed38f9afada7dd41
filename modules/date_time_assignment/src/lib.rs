//! Date time assignment, ISO/TS 10303-1014 (edition 1): when something was made, released or
//! expires.
//!
//! Other modules say what can be dated, by extending [`DateOrDateTimeItem`]. [`Dates`] reads and
//! sets an item's dates by role.
//!
//! ```
//! # mod steparm { pub use steparm_date_time_assignment as date_time_assignment; pub use steparm_runtime::*; }
//! use steparm::date_time_assignment::{DateOrDateTimeAssignment, Dates};
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=APPROVAL_STATUS('approved');
//!      #2=CALENDAR_DATE(1999,10,2);
//!      #3=DATE_ROLE('actual');
//!      #4=APPLIED_DATE_ASSIGNMENT(#2,#3,(#1));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let assignment = model.refs::<DateOrDateTimeAssignment>().next().ok_or("no date")?;
//! let item = model.get(assignment)?.items[0];
//! assert_eq!(model.date(item, "actual").ok_or("no such role")?.to_string(), "1999-02-10");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_date_time::{CalendarDate, DateOrDateTimeSelect, DateTime};
use steparm_runtime::prelude::*;

pub mod mim;
mod queries;

pub use queries::{Dated, Dates};

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::Dates;
}

module! {
    name = "date_time_assignment", part = 1014, edition = 1, version = 1,
    imports(steparm_date_time)
}

/// What can be dated. Other modules add the members.
#[extensible_select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateOrDateTimeItem {}

/// A date, or a date and time, that matters to some things in some role.
#[arm_entity]
#[mapping(
    applied_date_assignment <= date_assignment,
    departs = "5.1.1 names the abstract `date_assignment`; only this subtype has the items."
)]
#[mapping(
    applied_date_and_time_assignment <= date_and_time_assignment,
    departs = "5.1.1 names the abstract `date_and_time_assignment`; only this subtype has the items."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct DateOrDateTimeAssignment {
    /// The date.
    #[mapping(date_assignment.assigned_date -> date {date => calendar_date}, to = CalendarDate)]
    #[mapping(
        date_and_time_assignment.assigned_date_and_time -> date_and_time
        {date_and_time.date_component -> date => calendar_date}
        {date_and_time.time_component -> local_time},
        to = DateTime
    )]
    pub assigned_date: DateOrDateTimeSelect,
    /// What happens then, such as "creation_date" or "valid until".
    #[mapping(date_assignment.role -> date_role date_role.name)]
    #[mapping(date_and_time_assignment.role -> date_time_role date_time_role.name)]
    pub role: String,
    /// The things that are dated.
    #[set(1..)]
    #[mapping(
        date_assignment => applied_date_assignment
        applied_date_assignment.items[i] -> date_item
    )]
    #[mapping(
        date_and_time_assignment => applied_date_and_time_assignment
        applied_date_and_time_assignment.items[i] -> date_and_time_item
    )]
    pub items: Vec<DateOrDateTimeItem>,
}
