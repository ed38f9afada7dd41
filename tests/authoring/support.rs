//! Files of a few records, under a schema that no protocol has.

use steparm::Model;

pub fn model(records: &str) -> Model {
    Model::parse(format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(('X'));ENDSEC;DATA;\n{records}\nENDSEC;END-ISO-10303-21;"
    ))
    .unwrap()
}

/// The lines of the data section that the model would save.
pub fn records(model: &Model) -> Vec<String> {
    String::from_utf8(model.to_bytes())
        .unwrap()
        .lines()
        .filter(|line| line.starts_with('#'))
        .map(str::to_owned)
        .collect()
}
