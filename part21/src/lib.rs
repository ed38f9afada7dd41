//! ISO 10303-21 exchange files. A part of `steparm`, which names what of it is public; the rest may
//! change in any release.
//!
//! An [`Exchange`] owns the bytes of a file. Opening checks the syntax of every record and notes
//! where it starts; values are decoded on demand. Edits are held beside the bytes, and writing
//! splices them in, so whatever was not changed is kept as it was.

mod access;
mod archive;
mod bytes;
mod cursor;
mod decode;
mod diagnostics;
mod encoding;
mod escapes;
mod exchange;
mod header;
mod index;
mod landmarks;
mod lines;
mod open;
mod options;
mod plain;
mod recover;
mod respell;
mod save;
mod scan;
mod schemas;
mod sections;
mod sniff;
mod source;
mod spellings;
#[cfg(test)]
mod tests;
pub mod threads;
mod value;
mod write;

pub use diagnostics::{Damage, Location, Notice, NoticeKind, ReadError, ReadErrorKind};
pub use encoding::{Encoding, UnknownEncoding};
pub use exchange::Exchange;
pub use header::Header;
pub use index::{ShapeId, Slot};
pub use options::ReadOptions;
pub use value::{Record, Shape, Value};
