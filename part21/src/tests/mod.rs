mod archives;
mod corpus;
mod damage;
mod editing;
mod edition_3;
mod mutations;
mod reading;
mod saving;
mod strings;

use super::*;

const HEAD: &str = "ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('d'),'2;1');
FILE_NAME('n','t',('a'),('o'),'p','s','z');
FILE_SCHEMA(('S'));
ENDSEC;
DATA;
";
const TAIL: &str = "ENDSEC;\nEND-ISO-10303-21;\n";

/// A file whose data starts on line 8.
fn file(data: &str) -> String {
    format!("{HEAD}{data}{TAIL}")
}

/// A file of `tests/cases`.
fn case(name: &str) -> Vec<u8> {
    let cases = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/cases");
    std::fs::read(format!("{cases}/{name}")).unwrap()
}

fn try_parse(bytes: impl AsRef<[u8]>) -> Result<Exchange, ReadError> {
    Exchange::parse(bytes.as_ref().to_vec(), &ReadOptions::default())
}

/// Opens a file, and checks that it writes back byte for byte.
#[track_caller]
fn parse(bytes: impl AsRef<[u8]>) -> Exchange {
    let exchange = try_parse(&bytes).unwrap();
    assert!(written(&exchange) == bytes.as_ref(), "the bytes changed");
    exchange
}

fn written(exchange: &Exchange) -> Vec<u8> {
    let mut out = Vec::new();
    exchange.write(&mut out, exchange.header()).unwrap();
    out
}

fn written_text(exchange: &Exchange) -> String {
    String::from_utf8(written(exchange)).unwrap()
}

fn live_slots(exchange: &Exchange) -> impl Iterator<Item = Slot> + '_ {
    (0..exchange.slot_count())
        .map(Slot)
        .filter(|&slot| exchange.is_live(slot))
}

/// The instances in one plain spelling, separated by spaces; a damaged one is `#1=?`.
fn contents(exchange: &Exchange) -> String {
    let instances = live_slots(exchange).map(|slot| {
        let keywords = &exchange.shapes()[exchange.shape_of(slot).0 as usize].keywords;
        let body = exchange.record(slot).map_or("?".to_owned(), |record| {
            let parts = keywords.iter().zip(&record.parts);
            parts
                .map(|(name, part)| format!("{name}{}", Value::List(part.clone())))
                .collect()
        });
        format!("#{}={body}", exchange.number(slot))
    });
    instances.collect::<Vec<_>>().join(" ")
}

fn messages(exchange: &Exchange) -> Vec<String> {
    exchange.notices().iter().map(Notice::to_string).collect()
}

fn kinds(exchange: &Exchange) -> Vec<NoticeKind> {
    exchange
        .notices()
        .iter()
        .map(|notice| notice.kind)
        .collect()
}

fn references(exchange: &Exchange, slot: Slot) -> Vec<u64> {
    let mut found = Vec::new();
    exchange.for_each_reference(slot, |number| found.push(number));
    found
}

fn string(text: &str) -> Value {
    Value::String(text.into())
}

fn shape(exchange: &mut Exchange, keywords: &[&str]) -> ShapeId {
    exchange.intern(Shape {
        keywords: keywords.iter().map(|&keyword| keyword.into()).collect(),
        complex: keywords.len() > 1,
        section_schema: None,
    })
}

/// Inserts `NEW(value)`.
fn insert(exchange: &mut Exchange, value: Value) -> Slot {
    let shape = shape(exchange, &["NEW"]);
    let parts = vec![vec![value]];
    exchange.insert(shape, Record { parts }).unwrap()
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}
