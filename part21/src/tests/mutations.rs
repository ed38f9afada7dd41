//! Randomly damaged files: nothing panics, and edits read back.

use super::*;

const SPLINTERS: &[&str] = &[
    "'",
    "''",
    "(",
    ")",
    ",",
    ";",
    "#",
    "#3",
    "=",
    "/*",
    "*/",
    "\n",
    "\r",
    " ",
    "\\",
    r"\S\",
    r"\X2\",
    ".",
    "\"",
    "<",
    ">",
    "é",
    "\0",
    "E",
    "-",
    "ENDSEC;",
    "DATA;",
    "HEADER;",
    "ANCHOR;",
    "SIGNATURE",
    "END-ISO-10303-21;",
    "#8=Z(",
];

/// A xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }
}

fn mutant(random: &mut Random) -> Vec<u8> {
    let data = "#1=A('it''s',(#2, #3),T(1.5E3));\n/* note */\n#2=(B(.T.) C($,*));\n\
        #3=D('\\X2\\0416\\X0\\',\"0F\",<u>);#4=E('é',());\n";
    let mut bytes = file(data).into_bytes();
    for _ in 0..=random.below(4) {
        let start = random.below(bytes.len());
        let end = bytes.len().min(start + [0, 0, 1, 5][random.below(4)]);
        let splinter = SPLINTERS
            .get(random.below(SPLINTERS.len() + 8))
            .unwrap_or(&"");
        bytes.splice(start..end, splinter.bytes());
    }
    bytes
}

/// The automaton takes only long runs of records, and only when they may nest as deeply as it can.
#[test]
fn the_automaton_agrees_with_the_cursor() {
    let record = |n| match n % 3 {
        0 => format!("#{n} = A('it''s (',(#{},-2.5E-3),T(.U.),$);\r\n", n + 7000),
        1 => format!("#{n}=( B(*) C{}('x)',(1,0.)) );", n % 2),
        _ => format!("#{n}=A{}( );\n", n % 5),
    };
    let clean = file(&(1..3000).map(record).collect::<String>());
    let mut random = Random(10303);
    let mut accepted = 0;
    for _ in 0..25 {
        let mut bytes = clean.clone().into_bytes();
        for start in (5000..bytes.len() - 5000).step_by(7000) {
            let start = start + random.below(100);
            let splinter = SPLINTERS[..25].get(random.below(32)).unwrap_or(&"");
            bytes.splice(start..start + random.below(2), splinter.bytes());
        }
        let shallow = ReadOptions::new().max_depth(plain::DEPTH - 1);
        let Ok(mut slow) = Exchange::parse(bytes.clone(), &shallow) else {
            continue;
        };
        let mut quick = try_parse(&bytes).unwrap();
        assert!(slow.source.layout.plain.is_empty());
        accepted += quick.source.layout.plain.len();
        assert_eq!(quick.notices(), slow.notices());
        assert_eq!(quick.shapes(), slow.shapes());
        assert_eq!(quick.next_number(), slow.next_number());
        assert_eq!(quick.slot_count(), slow.slot_count());
        let summary = |exchange: &Exchange, slot| {
            let entry = exchange.index.entry(slot);
            (
                entry.number,
                entry.start(),
                entry.shape(),
                references(exchange, slot),
            )
        };
        assert!(live_slots(&quick).all(|slot| summary(&quick, slot) == summary(&slow, slot)));
    }
    assert!(
        accepted > 50,
        "the automaton took only {accepted} stretches"
    );
}

#[test]
fn damaged_files_can_be_read_and_edited() {
    let mut random = Random(21);
    for _ in 0..1500 {
        let bytes = mutant(&mut random);
        let shown = String::from_utf8_lossy(&bytes);
        let Ok(mut exchange) = try_parse(&bytes) else {
            continue;
        };
        assert_eq!(written(&exchange), bytes, "{shown}");
        for slot in live_slots(&exchange) {
            let (text, span) = exchange.quote(slot, Some((0, 1)));
            assert!(
                text.get(span).is_some() && exchange.location(slot).is_some(),
                "{shown}"
            );
            let found = references(&exchange, slot);
            match exchange.record(slot) {
                Ok(record) => {
                    let mut decoded = Vec::new();
                    decode::references_in_values(&record.parts.concat(), &mut |n| decoded.push(n));
                    assert_eq!(found, decoded, "{shown}");
                }
                Err(damage) => {
                    assert!(messages(&exchange).contains(&damage.to_string()), "{shown}")
                }
            }
        }

        let chosen = live_slots(&exchange).nth(random.below(4));
        if let Some(Ok(record)) = chosen.map(|slot| exchange.record_mut(slot)) {
            record.parts[0].push(string("*/,'"));
        }
        let doomed = live_slots(&exchange).nth(random.below(8));
        doomed.into_iter().for_each(|slot| exchange.remove(slot));
        exchange.header_mut().name = "*/".into();
        insert(&mut exchange, string(")*/"));
        let saved = parse(written(&exchange));
        for slot in live_slots(&exchange) {
            if let Ok(record) = exchange.record(slot) {
                let again = saved
                    .slot(exchange.number(slot))
                    .map(|slot| saved.record(slot));
                assert_eq!(
                    again,
                    Some(Ok(record)),
                    "{shown}\n{}",
                    saved.source.text.escape_ascii()
                );
            }
        }
    }
}
