//! ISO 10303-21 exchange files.
