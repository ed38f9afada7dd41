//! The product data of real files.

use crate::support::*;
use steparm::Model;
use steparm::certification::*;
use steparm::date_time::jiff::civil::date;
use steparm::date_time_assignment::*;
use steparm::person_organization_assignment::People;
use steparm::product_version::{Product, Versions};

#[test]
fn counts_agree_with_an_independent_reader() {
    for (path, cells) in expected() {
        let model = Model::open(&path).unwrap();
        assert_eq!(
            model.instance_count().to_string(),
            cells["instances"],
            "{}",
            path.display()
        );
        for entity in [
            "Product",
            "Product_version",
            "Product_view_definition",
            "Person",
            "Organization",
            "Date_or_date_time_assignment",
            "Organization_or_person_in_organization_assignment",
        ] {
            let objects = model.refs_named(entity).unwrap();
            assert_eq!(
                objects.len().to_string(),
                cells[entity],
                "{entity} in {}",
                path.display()
            );
        }
    }
}

/// What a file gained at the end of its data section, which must be its only change.
fn added<'a>(before: &str, after: &'a str) -> &'a str {
    let end = before.rfind("ENDSEC;").unwrap();
    let rest = after
        .strip_prefix(&before[..end])
        .expect("the old records are unchanged");
    rest.strip_suffix(&before[end..])
        .expect("the end of the file is unchanged")
}

#[test]
fn a_real_part_shows_its_dates_and_people_and_takes_a_certification() {
    let Some(corpus) = corpus() else { return };
    let files = [
        (
            "catia-v5-ap203-part.stp",
            "2023-09-16T15:01:37+00:00",
            "design_owner design_supplier creator",
            "\r\n",
        ),
        (
            "inventor-ap214-dates-and-escapes.stp",
            "2021-06-05T00:00:00+00:00",
            "",
            "\n",
        ),
    ];
    for (name, created, roles, line_end) in files {
        let before = std::fs::read_to_string(corpus.join(name)).unwrap();
        let mut model = Model::parse(before.clone()).unwrap();
        let product = model.refs::<Product>().next().unwrap();
        assert_eq!(
            model.date(product, "creation_date").unwrap().to_string(),
            created
        );
        let people: Vec<_> = model
            .people(product)
            .into_iter()
            .map(|party| party.role)
            .collect();
        assert_eq!(people.join(" "), roles);

        let certification = Certification::new(r"O'Neil \ Ж", "quality");
        let inserted = model.insert(certification.clone()).unwrap();
        model
            .certify(model.versions(product)[0], inserted, "audit")
            .unwrap();
        model
            .set_date(inserted, "expiry", date(2030, 12, 31))
            .unwrap();

        let after = text(&model);
        let records = added(&before, &after);
        assert_eq!(records.split_inclusive('\n').count(), 8, "{records}");
        assert!(
            records
                .split_inclusive('\n')
                .all(|line| line.ends_with(&format!(";{line_end}")))
        );

        let model = Model::parse(after).unwrap();
        let found = model.certifications(model.refs::<Product>().next().unwrap());
        assert_eq!(model.get(found[0]).unwrap(), certification);
        assert_eq!(
            model.date(found[0], "expiry"),
            Some(date(2030, 12, 31).into())
        );
    }
}
