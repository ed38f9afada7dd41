//! Generates the catalogue from the published long forms.

fn main() {}
