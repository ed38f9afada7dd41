//! Files whose syntax is sound but whose references lead astray, which random bytes seldom make.

use fastrand::Rng;
use steparm::prelude::*;
use steparm::{AnyRef, Level};

use super::{POPULATIONS, head};

/// Points about one reference in `one_in` at its own record, at one of the same entity, or at any.
fn miswire(text: &str, one_in: u8, rng: &mut Rng) -> String {
    let heads: Vec<(&str, &str)> = text.lines().filter_map(head).collect();
    let mut miswired = String::new();
    for line in text.lines() {
        let Some((own, keyword)) = head(line) else {
            miswired.extend([line, "\n"]);
            continue;
        };
        let alike: Vec<_> = heads.iter().filter(|head| head.1 == keyword).collect();
        miswired += own;
        for (at, piece) in line[own.len()..].split('#').enumerate() {
            let rest = piece.trim_start_matches(|it: char| it.is_ascii_digit());
            let target = match rng.u8(..3) {
                0 => own,
                1 => alike[rng.usize(..alike.len())].0,
                _ => heads[rng.usize(..heads.len())].0,
            };
            miswired.extend(match at {
                0 => ["", piece],
                _ if rest != piece && rng.u8(..one_in) == 0 => [target, rest],
                _ => ["#", piece],
            });
        }
        miswired += "\n";
    }
    miswired
}

fn read_all(model: &Model) {
    for reference in model.all_refs() {
        assert!(!model.label(reference).is_empty());
        assert!(model.object(reference).is_ok() && model.users(reference).is_ok());
    }
    for look in model.appearances() {
        assert!(!look.context.is_empty() || model.appearance(look.item).is_some());
    }
    assert!(model.validate().has_errors());
    for level in [Level::Mim, Level::Arm] {
        drop(model.convert(level));
    }
}

fn edit(model: &mut Model, subject: AnyRef, rng: &mut Rng) -> Result<(), Error> {
    match rng.u8(..4) {
        0 => model.remove(subject),
        1 => model.insert_object(model.object(subject)?).map(drop),
        2 => model.set_colour(subject, Rgb::new(1.0, 0.5, 0.0)),
        _ => model.update_object(subject, |object| object.set("name", "renamed")),
    }
}

#[test]
fn stray_references_are_reported_and_stop_nothing() {
    for population in &*POPULATIONS {
        let mut rng = Rng::with_seed(population.seed);
        let populated = String::from_utf8(population.model.to_bytes()).unwrap();
        let sample = include_str!("../../../samples/bracket.stp");
        for (text, one_in) in [(&*populated, 1), (&*populated, 8), (sample, 8)] {
            let text = miswire(text, one_in, &mut rng);
            let mut model = Model::parse(text.clone()).unwrap();
            read_all(&model);
            assert!(model.to_bytes() == text.as_bytes());
            for _ in 0..20 {
                let before = model.to_bytes();
                let subject = rng.choice(model.all_refs()).unwrap();
                if let Err(refusal) = edit(&mut model, subject, &mut rng) {
                    assert!(model.to_bytes() == before, "{refusal} changed the model");
                }
            }
        }
    }
}
