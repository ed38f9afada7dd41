//! The runtime of steparm.

pub mod catalogue;
pub mod part21;
