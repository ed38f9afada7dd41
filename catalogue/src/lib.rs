//! The structure of the published STEP schemas: AP203, AP214, AP242, the integrated resources, and
//! the ARM of AP239. It is a part of steparm, and no API of its own.
//!
//! ```
//! use steparm_catalogue::Protocol;
//!
//! let is_optional = |protocol: Protocol| protocol.entity("product").unwrap().attributes[2].optional;
//! assert!(is_optional(Protocol::Ap214) && !is_optional(Protocol::Ap203));
//! ```

pub mod notation;
mod protocol;
mod structure;
mod table;

pub use protocol::Protocol;
pub use structure::*;
