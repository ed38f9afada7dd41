//! The module interpreted model: what a CAD file holds.

pub use steparm_resources::{
    ahead_or_behind, calendar_date, coordinated_universal_time_offset, date, date_and_time,
    local_time,
};
