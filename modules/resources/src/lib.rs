//! The integrated resources of ISO 10303.
