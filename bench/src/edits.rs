//! Many edits to objects that all share one helper instance.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use crate::measure::{Job, medians};
use crate::{Bench, GROWTH_TARGET, judged, print_heading};

/// A type whose objects share something in the file.
struct Family {
    entity: &'static str,
    shared: &'static str,
    /// The objects that its own refer to.
    prelude: fn() -> Vec<Value>,
    attributes: fn(usize) -> Value,
    change: fn() -> Value,
}

const FAMILIES: [Family; 2] = [
    Family {
        entity: "Software",
        shared: "category",
        prelude: Vec::new,
        attributes: |index| json!({"id": format!("S-{index}"), "name": "firmware"}),
        change: || json!({"name": "boot loader"}),
    },
    Family {
        entity: "Certification_assignment",
        shared: "role",
        prelude: || {
            let certification = json!({"name": "ISO 9001", "kind": "quality"});
            vec![
                json!({"ref": "iso", "type": "Certification", "attributes": certification}),
                json!({"ref": "item", "type": "Software", "attributes": {"id": "S", "name": "firmware"}}),
            ]
        },
        attributes: |_| json!({"assigned_certification": {"ref": "iso"}, "items": [{"ref": "item"}], "role": "audit"}),
        change: || json!({"role": "review"}),
    },
];

pub fn growth(bench: &Bench) -> Result<()> {
    print_heading(&[
        "edits through `apply`",
        "10,000",
        "100,000",
        "growth of time",
    ]);
    for family in &FAMILIES {
        let pairs = jobs(bench, family, 10_000)?
            .into_iter()
            .zip(jobs(bench, family, 100_000)?);
        for (action, (mut few, mut many)) in ["insert", "update", "remove"].iter().zip(pairs) {
            let [few, many] = medians([&mut few, &mut many], bench.runs)?;
            println!(
                "| {action} `{}`, one {} | {:.3} s | {:.3} s | {} |",
                family.entity,
                family.shared,
                few.seconds,
                many.seconds,
                judged(many.seconds / few.seconds, GROWTH_TARGET)
            );
        }
    }
    Ok(())
}

/// Jobs that insert `count` objects into a new file, update them all, and remove them all.
fn jobs(bench: &Bench, family: &Family, count: usize) -> Result<[Job; 3]> {
    let path = |name: &str| bench.work.join(format!("{}-{count}-{name}", family.entity));
    let (file, changed) = (path("inserted.stp"), path("changed.stp"));

    let objects = (0..count).map(|index| {
        let (label, attributes) = (format!("n{index}"), (family.attributes)(index));
        json!({"ref": label, "type": family.entity, "attributes": attributes})
    });
    let inserts = write_lines(
        path("inserts.jsonl"),
        (family.prelude)().into_iter().chain(objects),
    )?;
    let mut insert = bench.job("apply", &[&"apply", &inserts, &"-o", &file]);
    insert.run()?;

    let references = list(bench, &file, family.entity)?;
    ensure!(
        references.len() == count,
        "{} of {count} objects read back",
        references.len()
    );
    let each = |key: &'static str, value: Value| {
        references
            .iter()
            .map(move |reference| json!({"ref": reference, key: value}))
    };
    let updates = write_lines(path("updates.jsonl"), each("attributes", (family.change)()))?;
    let removals = write_lines(path("removals.jsonl"), each("remove", json!(true)))?;
    let [update, mut remove] = [updates, removals]
        .map(|edits| bench.job("apply", &[&"apply", &edits, &file, &"-o", &changed]));
    remove.run()?;
    ensure!(
        list(bench, &changed, family.entity)?.is_empty(),
        "objects outlived their removal"
    );
    fs::remove_file(changed)?;
    Ok([insert, update, remove])
}

/// The `ref` of each object of `entity` in `file`.
fn list(bench: &Bench, file: &Path, entity: &str) -> Result<Vec<Value>> {
    let mut show = bench.job("show", &[&"show", &file, &"--type", &entity, &"--json"]);
    show.run()?;
    let lines = BufReader::new(File::open(show.output())?).lines();
    lines
        .map(|line| Ok(serde_json::from_str::<Value>(&line?)?["ref"].take()))
        .collect()
}

fn write_lines(path: PathBuf, lines: impl Iterator<Item = Value>) -> Result<PathBuf> {
    let mut out = BufWriter::new(File::create(&path)?);
    for line in lines {
        writeln!(out, "{line}")?;
    }
    out.flush()?;
    Ok(path)
}
