//! Error messages, put together in a constant.

use super::lookup::each;

/// Stops the compiler at the caller's token.
#[track_caller]
pub const fn fail(pieces: &[&str]) -> ! {
    let mut bytes = [0; 512];
    let mut length = 0;
    each!(piece in pieces => {
        if length + piece.len() <= bytes.len() {
            bytes.split_at_mut(length).1.split_at_mut(piece.len()).0.copy_from_slice(piece.as_bytes());
            length += piece.len();
        }
    });
    match std::str::from_utf8(bytes.split_at(length).0) {
        Ok(text) => panic!("{}", text),
        Err(_) => unreachable!(),
    }
}
