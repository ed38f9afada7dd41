//! Any bytes: open, read every object, validate, and save unchanged.

#![no_main]

use steparm::{Model, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = ReadOptions::new().max_unpacked_size(1 << 20);
    let Ok(model) = Model::parse_with(bytes, &options) else {
        return;
    };
    for reference in model.all_refs() {
        model.label(reference);
        if let Ok(object) = model.object(reference) {
            assert_eq!(object.reference(), Some(reference));
        }
    }
    for finding in model.validate() {
        if let Some((record, place)) = model.quote(&finding) {
            assert!(
                record.get(place).is_some(),
                "{finding} underlines outside its record"
            );
        }
    }
    // An archive is written as the text that it holds.
    let is_archive = matches!(bytes, [0x1F, 0x8B | 0x9D, ..] | [b'B', b'Z', b'h', ..])
        || bytes.windows(4).any(|mark| mark == b"PK\x05\x06");
    assert!(
        is_archive || model.to_bytes() == bytes,
        "saving changed the file"
    );
});
