//! What the tests share: files made from records, comparing records, and the corpus.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use steparm::{Entity, Error, Instantiable, Model, Ref, Severity};

pub const AP203: &str = "CONFIG_CONTROL_DESIGN";
pub const AP214: &str = "AUTOMOTIVE_DESIGN";
pub const AP242: &str = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";
pub const AP239_ARM: &str = "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF";

/// The text of a file that holds these records.
pub fn file(schema: &str, records: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('{schema}'));\nENDSEC;\n\
         DATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// A model of these records, under this schema.
#[track_caller]
pub fn model_in(schema: &str, records: &str) -> Model {
    Model::parse(file(schema, records)).unwrap()
}

/// A model of these MIM records, under AP242.
#[track_caller]
pub fn model(records: &str) -> Model {
    model_in(AP242, records)
}

/// The file that the model would save.
pub fn text(model: &Model) -> String {
    String::from_utf8_lossy(&model.to_bytes()).into_owned()
}

/// The `T` on the instance of this number.
#[track_caller]
pub fn at<T: Entity>(model: &Model, number: u64) -> Ref<T> {
    let name = format!("#{number}");
    let listed = model
        .refs::<T>()
        .find(|r| r.to_string().split('/').next() == Some(&name));
    match listed.or_else(|| model.downcast(model.resolve(&name).ok()?)) {
        Some(found) => found,
        None => panic!("{name} is no {}", std::any::type_name::<T>()),
    }
}

/// Tests a mapping both ways. Beside the `given` records, `#100` of `records` reads as the object,
/// and inserting the object among the `given` ones adds exactly `records`.
#[track_caller]
pub fn assert_maps<T>(given: &str, records: &str, object: impl Fn(&Model) -> T)
where
    T: Instantiable + Debug + PartialEq,
{
    assert_maps_in(AP242, given, records, object);
}

/// [`assert_maps`] under another schema.
#[track_caller]
pub fn assert_maps_in<T>(schema: &str, given: &str, records: &str, object: impl Fn(&Model) -> T)
where
    T: Instantiable + Debug + PartialEq,
{
    let whole = format!("{given}\n{records}");
    let read = model_in(schema, &whole);
    assert_eq!(read.get(at::<T>(&read, 100)).unwrap(), object(&read));

    let mut written = model_in(schema, given);
    let inserted = written.insert(object(&written)).unwrap();
    assert_records(&written, &whole);
    assert_eq!(written.get(inserted).unwrap(), object(&written));
}

/// The model holds exactly these records, whatever their numbers, order and spacing.
///
/// Where the model has a string made of the instance's own number, write `'auto'`.
#[track_caller]
pub fn assert_records(model: &Model, expected: &str) {
    let text = text(model);
    let data = text
        .split_once("DATA;")
        .unwrap()
        .1
        .rsplit_once("ENDSEC;")
        .unwrap()
        .0;
    assert!(
        fingerprints(data) == fingerprints(expected),
        "the records differ\n--- expected\n{expected}\n--- found{data}"
    );
}

/// The labels of the findings of this severity, sorted.
pub fn findings(model: &Model, severity: Severity) -> Vec<String> {
    let found = model
        .validate()
        .into_iter()
        .filter(|finding| finding.severity() == severity);
    let mut rules: Vec<_> = found.map(|finding| finding.rule().to_owned()).collect();
    rules.sort();
    rules
}

/// The labels of the errors that validation finds, sorted.
pub fn errors(model: &Model) -> Vec<String> {
    findings(model, Severity::Error)
}

/// Makes an edit that must be refused and change nothing, and gives the error.
#[track_caller]
pub fn refused<T: Debug>(
    model: &mut Model,
    edit: impl FnOnce(&mut Model) -> Result<T, Error>,
) -> Error {
    let before = text(model);
    let error = edit(model).unwrap_err();
    assert_eq!(text(model), before, "a refused edit changed the model");
    error
}

/// The folder that an environment variable names; without one, says that the test is skipped.
pub fn folder(variable: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable)
        .filter(|value| !value.is_empty())
        .map(PathBuf::from);
    if folder.is_none() {
        // Straight to the stream, which the test harness does not capture.
        let test = std::thread::current().name().unwrap_or("a test").to_owned();
        let line = format!("{test} skipped: {variable} is not set\n");
        std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes()).unwrap();
    }
    folder
}

/// The folder of real files.
pub fn corpus() -> Option<PathBuf> {
    folder("STEPARM_CORPUS")
}

/// Each file of the corpus's EXPECTED.tsv, with its cells by column. Empty without the corpus.
pub fn expected() -> Vec<(PathBuf, BTreeMap<String, String>)> {
    let Some(corpus) = corpus() else {
        return Vec::new();
    };
    let table = std::fs::read_to_string(corpus.join("EXPECTED.tsv")).unwrap();
    let mut rows = table
        .lines()
        .map(|line| line.split('\t').map(str::to_owned));
    let columns = rows.next().unwrap();
    let cells = rows.map(|row| columns.clone().zip(row).collect::<BTreeMap<_, _>>());
    cells
        .map(|cells| (corpus.join(&cells["file"]), cells))
        .collect()
}

/// A record with its references taken out.
#[derive(Default)]
struct Record {
    template: String,
    references: Vec<u64>,
}

/// Splits a data section into records. It shares nothing with the reader under test.
fn split(data: &str) -> BTreeMap<u64, Record> {
    let mut records = BTreeMap::new();
    let (mut number, mut record) = (None, Record::default());
    let mut rest = data.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '\'' => rest[1..].find('\'').unwrap() + 2,
            '(' | ')' | ',' | ';' | '=' => 1,
            _ => rest
                .find(|c: char| "(),;=".contains(c) || c.is_whitespace())
                .unwrap(),
        };
        let (token, after) = rest.split_at(length);
        rest = after.trim_start();
        let own = token
            .trim_matches(['\'', '#'])
            .parse()
            .is_ok_and(|n| Some(n) == number);
        match (first, token.parse::<f64>()) {
            ('#', _) if number.is_none() => number = token[1..].parse().ok(),
            ('#', _) => {
                record.references.push(token[1..].parse().unwrap());
                record.template.push('#');
            }
            (';', _) => {
                let old = records.insert(number.take().unwrap(), std::mem::take(&mut record));
                assert!(old.is_none(), "an instance number is used twice");
            }
            ('\'', _) if own => record.template += "'auto'",
            (_, Ok(real)) if token.contains('.') => record.template += &format!("{real:?}"),
            _ => record.template += token,
        }
    }
    records
}

/// A hash for each record of its text and its whole neighbourhood, in which numbers play no part.
fn fingerprints(data: &str) -> Vec<u64> {
    fn hash(value: impl Hash) -> u64 {
        let mut hasher = DefaultHasher::new();
        value.hash(&mut hasher);
        hasher.finish()
    }
    let records = split(data);
    let mut prints: BTreeMap<_, _> = records
        .iter()
        .map(|(&n, r)| (n, hash(&r.template)))
        .collect();
    for _ in 0..records.len() {
        let mut users: BTreeMap<u64, u64> = BTreeMap::new();
        for (number, record) in &records {
            for (place, &target) in record.references.iter().enumerate() {
                let sum = users.entry(target).or_default();
                *sum = sum.wrapping_add(hash((place, prints[number])));
            }
        }
        let refine = |(number, record): (&u64, &Record)| {
            let targets: Vec<_> = record.references.iter().map(|n| prints.get(n)).collect();
            (*number, hash((prints[number], targets, users.get(number))))
        };
        prints = records.iter().map(refine).collect();
    }
    let mut prints: Vec<_> = prints.into_values().collect();
    prints.sort();
    prints
}

#[test]
fn records_compare_by_structure_not_by_number() {
    let same = |a, b| fingerprints(a) == fingerprints(b);
    assert!(same(
        "#1=A('x',1.);#2=B(#1);",
        "#7 = B(#9);\n#9 = A('x', 1.0E0);"
    ));
    assert!(!same("#1=A('x y');", "#1=A('xy');"));
    assert!(!same("#1=A(1);", "#1=A(1.);"));
    assert!(!same(
        "#1=A();#2=A();#3=B(#1);#4=B(#2);",
        "#1=A();#2=A();#3=B(#1);#4=B(#1);"
    ));
}
