//! The tests of steparm-express.

mod published;
