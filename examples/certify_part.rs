//! Shows the product in a CAD file with its dates and people, then gives its version a certificate
//! that expires. Every byte of the original is kept.
//!
//! ```text
//! cargo run --example certify_part [FILE [OUT]]
//! ```

use std::path::PathBuf;

use steparm::certification::Certification;
use steparm::date_time::jiff::civil::date;
use steparm::prelude::*;
use steparm::product_identification::Product;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/bracket.stp");
    let input = arguments.next().unwrap_or_else(|| sample.into());
    let output = arguments
        .next()
        .unwrap_or_else(|| std::env::temp_dir().join("certified.stp"));

    let mut model = Model::open(&input)?;
    let product = model
        .refs::<Product>()
        .next()
        .ok_or("the file has no product")?;
    println!("{}", model.label(product));
    for dated in model.dates(product) {
        println!("  {}: {}", dated.role, dated.moment);
    }
    for party in model.people(product) {
        let who = model.get(party.assignment)?.assigned_entity;
        println!("  {}: {}", party.role, model.label(who));
    }

    let version = *model
        .versions(product)
        .last()
        .ok_or("the product has no version")?;
    let iso = model.insert(Certification::new("ISO 9001", "quality"))?;
    model.certify(version, iso, "supplier audit")?;
    model.set_date(iso, "expiry date", date(2029, 6, 30))?;
    for warning in model.schema_warnings() {
        eprintln!("{warning}");
    }
    model.save(&output)?;

    let saved = Model::open(&output)?;
    let product = saved
        .refs::<Product>()
        .next()
        .ok_or("the product is gone")?;
    for certification in saved.certifications(product) {
        let expiry = saved.date(certification, "expiry date");
        let expiry = expiry.map_or("further notice".into(), |expiry| expiry.to_string());
        println!(
            "  certified: {} until {expiry}",
            saved.get(certification)?.name
        );
    }
    println!("saved {}", output.display());
    Ok(())
}
