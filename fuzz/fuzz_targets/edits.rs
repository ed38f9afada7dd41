//! Any bytes as an edit file for the sample: refused edits change nothing, and others leave a valid file.

#![no_main]

use steparm::Model;

const SAMPLE: &[u8] = include_bytes!("../../samples/bracket.stp");

libfuzzer_sys::fuzz_target!(|edits: &[u8]| {
    let mut model = Model::parse(SAMPLE).unwrap();
    if steparm_cli::apply_edits(&mut model, edits).is_err() {
        assert!(model.to_bytes() == SAMPLE, "refused edits changed the file");
        return;
    }
    let saved = Model::parse(model.to_bytes()).expect("the saved file opens");
    assert_eq!(saved.notices(), []);
    assert_eq!(saved.counts(), model.counts());
    let report = saved.validate();
    assert!(!report.has_errors(), "{:#?}", report.findings());
});
