//! `steparm bom`: the parts list.

use serde::Serialize;
use steparm::AnyRef;
use steparm::assembly_profile::{PartsListLine, Tree};
use steparm::property_profile::Materials;

use crate::assembly::{Follow, Total};
use crate::batch;
use crate::certificates::Certificate;
use crate::failure::Outcome;
use crate::json::Text;
use crate::table::Cell;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    files: batch::Files,
    #[command(flatten)]
    follow: Follow,
    #[command(flatten)]
    format: batch::Format,
}

/// The headings of [`Line::cells`].
const COLUMNS: &[&str] = &[
    "product",
    "id",
    "name",
    "version",
    "quantity",
    "material",
    "certificates",
    "external",
];

#[derive(Serialize)]
struct Line<'a> {
    product: Option<Text<AnyRef>>,
    id: &'a str,
    name: &'a str,
    version: &'a str,
    quantity: Total,
    material: Option<String>,
    certificates: Vec<Held<'a>>,
    external: Option<&'a str>,
    /// The followed file that `product` is in.
    source: Option<Text<std::path::Display<'a>>>,
}

#[derive(Serialize)]
struct Held<'a> {
    #[serde(flatten)]
    certificate: Certificate,
    /// The followed file that its `ref` is in.
    source: Option<Text<std::path::Display<'a>>>,
}

impl<'a> Line<'a> {
    fn new(tree: &'a Tree<'_>, line: &'a PartsListLine) -> Self {
        let part = &line.part;
        // An assembly's file may give a material or a certificate to a part that another file holds.
        let nodes = || std::iter::once(part).chain(tree.stubs_of(part));
        let source = |node| tree.path_of(node).map(|path| Text(path.display()));
        let material = nodes().find_map(|node| tree.model_of(node).material(node.view));
        let certificates = nodes().flat_map(|node| {
            let own = Certificate::of_view(tree.model_of(node), node.view).into_iter();
            own.map(move |certificate| Held {
                certificate,
                source: source(node),
            })
        });
        Line {
            product: part.product.map(|product| Text(product.any())),
            id: &part.id,
            name: &part.name,
            version: &part.version,
            quantity: Total(line.quantity),
            material: material.map(|material| material.name),
            certificates: certificates.collect(),
            external: part.external.as_deref(),
            source: source(part),
        }
    }

    fn cells(&self) -> [Cell<'_>; COLUMNS.len()] {
        [
            self.product
                .as_ref()
                .map(|product| product.0.to_string())
                .into(),
            self.id.into(),
            self.name.into(),
            self.version.into(),
            Cell::Number(self.quantity.0.to_string()),
            self.material.as_deref().into(),
            Vec::from_iter(
                self.certificates
                    .iter()
                    .map(|held| held.certificate.to_string()),
            )
            .join("; ")
            .into(),
            self.external.into(),
        ]
    }
}

pub(crate) fn run(args: Args) -> Outcome {
    args.files.list(args.format, COLUMNS, |file, model, rows| {
        let tree = args.follow.tree(model, file.path, file.reading)?;
        for line in tree.parts_list() {
            let line = Line::new(&tree, &line);
            rows.add(&line, || line.cells())?;
        }
        Ok(())
    })
}
