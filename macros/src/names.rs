//! From Rust names to the standard's.

use quote::ToTokens;
use syn::Ident;
use syn::ext::IdentExt;

/// The identifier without `r#`.
pub fn plain(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// A type or a path as it is written, without blanks.
pub fn spelled(syntax: &impl ToTokens) -> String {
    syntax.to_token_stream().to_string().replace(' ', "")
}

/// `AxisPlacement2d` as `axis_placement_2d`, and `CameraModelD2` as `camera_model_d2`.
pub fn lower(ident: &Ident) -> String {
    let mut name = String::new();
    let mut previous = '_';
    for letter in plain(ident).chars() {
        let starts_word = letter.is_uppercase() || (letter.is_numeric() && previous.is_lowercase());
        if starts_word && previous != '_' {
            name.push('_');
        }
        name.extend(letter.to_lowercase());
        previous = letter;
    }
    name
}

/// `CalendarDate` as `Calendar_date`.
pub fn capitalised(ident: &Ident) -> String {
    let lower = lower(ident);
    let mut letters = lower.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// Whether EXPRESS allows the name (ISO 10303-11, 7.4).
pub fn is_express(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

/// The known name that is most like `name`, and how like it, from 0 to 1.
pub fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<(&'a str, f64)> {
    let rated = known.map(|known| (known, strsim::jaro_winkler(name, known)));
    rated.max_by(|a, b| a.1.total_cmp(&b.1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rust_names_become_the_standards() {
        for (rust, standard) in [
            ("DateOrDateTimeAssignment", "Date_or_date_time_assignment"),
            ("AxisPlacement2d", "Axis_placement_2d"),
            ("CameraModelD2", "Camera_model_d2"),
            ("CameraImage2dWithScale", "Camera_image_2d_with_scale"),
        ] {
            assert_eq!(capitalised(&syn::parse_str(rust).unwrap()), standard);
        }
    }
}
