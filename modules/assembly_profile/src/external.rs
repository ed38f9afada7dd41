//! Which file holds a part, as exporters say it.

use std::fmt;

use steparm_runtime::prelude::*;

use crate::mim::{
    applied_document_reference, applied_external_identification_assignment, document,
    document_file, document_reference, document_type, external_identification_assignment,
    external_source, identification_assignment, placement,
    product_definition_with_associated_documents, property_definition,
    property_definition_representation as represents, representation,
};
use crate::shape;

const EXTENSIONS: [&str; 7] = [
    ".stp", ".step", ".p21", ".stpz", ".stp.gz", ".step.gz", ".stp.z",
];

/// Where a file is said to be.
pub(crate) struct Place {
    pub folder: Option<String>,
    pub name: String,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.folder {
            Some(folder) if folder.ends_with(['/', '\\']) => write!(f, "{folder}{}", self.name),
            Some(folder) => write!(f, "{folder}/{}", self.name),
            None => f.write_str(&self.name),
        }
    }
}

/// The file that holds a view with no shape here. A drawing or a data sheet does not.
pub(crate) fn place(view: Instance<'_>) -> Option<Place> {
    let files = files(view);
    let is_frame = |item: &Instance<'_>| item.is::<placement>();
    let is_empty = |shape: Instance<'_>| shape.targets(representation::items).iter().all(is_frame);
    if files.is_empty() || !shape::whole(view).into_iter().all(is_empty) {
        return None;
    }
    let ranked = files.into_iter().filter_map(|(file, defines_shape)| {
        let place = place_of(file)?;
        let name = place.name.to_lowercase();
        let is_step = EXTENSIONS.iter().any(|extension| name.ends_with(extension));
        let kind = (file.target(document::kind))
            .and_then(|kind| kind.string(document_type::product_data_type));
        (is_step || defines_shape || kind.as_deref() == Some("geometry"))
            .then_some((!is_step, place))
    });
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, place)| place)
}

/// The document files of a view, and whether each is the external definition of its shape.
pub(crate) fn files(view: Instance<'_>) -> Vec<(Instance<'_>, bool)> {
    let defining = (shape::representations(view).into_iter())
        .flat_map(|shape| shape.users(represents::used_representation))
        .filter_map(|link| {
            link.target(represents::definition)?
                .target(property_definition::definition)
        });
    let referred = (view.users(applied_document_reference::items).into_iter())
        .filter_map(|reference| reference.target(document_reference::assigned_document))
        .chain(view.targets(product_definition_with_associated_documents::documentation_ids));
    (defining.map(|file| (file, true)))
        .chain(referred.map(|file| (file, false)))
        .filter(|(file, _)| file.is::<document_file>())
        .collect()
}

fn place_of(file: Instance<'_>) -> Option<Place> {
    let text = |of: Instance<'_>, attribute| {
        let text = of.string(attribute)?;
        Some(text.trim().to_owned()).filter(|text| !text.is_empty())
    };
    let location = file
        .users(applied_external_identification_assignment::items)
        .into_iter()
        .next();
    let name = (location
        .and_then(|location| text(location, identification_assignment::assigned_id)))
    .or_else(|| text(file, document::id))
    .or_else(|| text(file, document::name))?;
    let folder = location
        .and_then(|location| location.target(external_identification_assignment::source))
        .and_then(|source| text(source, external_source::source_id));
    // The source may be the whole path.
    let folder = folder.map(|folder| match folder.strip_suffix(&name) {
        Some(rest) if rest.is_empty() || rest.ends_with(['/', '\\']) => rest.to_owned(),
        _ => folder,
    });
    Some(Place {
        folder: folder.filter(|folder| !folder.is_empty()),
        name,
    })
}
