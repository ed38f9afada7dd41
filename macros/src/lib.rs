//! The attribute macros of steparm.
