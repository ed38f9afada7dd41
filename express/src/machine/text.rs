//! LIKE (ISO 10303-11, 12.2.5), FORMAT (15.9) and VALUE (15.27).

use super::value::Value;

pub(super) fn is_like(text: &[char], pattern: &[char]) -> bool {
    // Whether the pattern so far matches the text up to each place.
    let mut reached = vec![false; text.len() + 1];
    reached[0] = true;
    let mut pattern = pattern.iter().copied().peekable();
    while pattern.peek().is_some() {
        let negated = pattern.next_if_eq(&'!').is_some();
        let escaped = pattern.next_if_eq(&'\\').is_some();
        let Some(sign) = pattern.next() else {
            return false;
        };
        let before = std::mem::replace(&mut reached, vec![false; text.len() + 1]);
        let mut running = false;
        for (at, &started) in before.iter().enumerate() {
            let next = text.get(at).copied();
            running |= started;
            match (sign, escaped || negated, next) {
                ('*', false, _) => reached[at] = running,
                ('&', false, _) => reached[at] = running && next.is_none(),
                ('$', false, None | Some(' ')) => reached[at] = std::mem::take(&mut running),
                ('$', false, _) | (_, _, None) => {}
                (_, _, Some(next)) => {
                    reached[at + 1] = started && is_one_like(next, sign, escaped) != negated
                }
            }
        }
    }
    reached[text.len()]
}

fn is_one_like(character: char, sign: char, escaped: bool) -> bool {
    match sign {
        '@' if !escaped => character.is_alphabetic(),
        '^' if !escaped => character.is_uppercase(),
        '#' if !escaped => character.is_ascii_digit(),
        '?' if !escaped => true,
        _ => character == sign,
    }
}

pub(super) fn number_in(text: &str) -> Value {
    let text = text.trim();
    if !text
        .trim_start_matches(['+', '-'])
        .starts_with(|c: char| c.is_ascii_digit())
    {
        return Value::NULL;
    }
    text.parse()
        .map(Value::integer)
        .or_else(|_| text.parse().map(Value::real))
        .unwrap_or(Value::NULL)
}

/// `None` for a format that is neither symbolic nor a picture.
pub(super) fn formatted(number: f64, format: &str) -> Option<String> {
    match format.contains('#') {
        true => pictured(number, format),
        false => symbolic(number, format),
    }
}

/// `[sign]width[.decimals]type`
fn symbolic(number: f64, format: &str) -> Option<String> {
    let (sizes, notation) = format.split_at_checked(format.len().checked_sub(1)?)?;
    let sizes = sizes.trim_start_matches(['+', '-']);
    let (width, decimals) = match sizes.split_once('.') {
        Some((width, decimals)) => (width, Some(usize::from(decimals.parse::<u8>().ok()?))),
        None => (sizes, None),
    };
    let width = usize::from(width.parse::<u8>().ok()?);
    let digits = match notation {
        "I" => format!("{:.0}", number.abs().round()),
        "F" => format!("{:.*}", decimals.unwrap_or(2), number.abs()),
        "E" => {
            let plain = format!(
                "{:.*e}",
                decimals.unwrap_or(width.saturating_sub(7)),
                number.abs()
            );
            let (mantissa, exponent) = plain.split_once('e')?;
            format!("{mantissa}E{:+03}", exponent.parse::<i32>().ok()?)
        }
        _ => return None,
    };
    let sign = match number < 0.0 {
        true => "-",
        false if format.starts_with('+') => "+",
        false => "",
    };
    Some(match sizes.starts_with('0') {
        true => format!("{sign}{digits:0>0$}", width.saturating_sub(sign.len())),
        false => format!("{:>width$}", format!("{sign}{digits}")),
    })
}

/// As `###,###.##`. Of `.` and `,` the one that comes last is the decimal mark, unless it repeats
/// or is a lone comma.
fn pictured(number: f64, picture: &str) -> Option<String> {
    let mark = picture
        .rfind(['.', ','])
        .filter(|&at| picture.matches(&picture[at..=at]).count() == 1 && picture.contains('.'));
    let decimals = u8::try_from(mark.map_or(0, |at| picture[at..].matches('#').count())).ok()?;
    let plain = format!("{:.*}", usize::from(decimals), number.abs());
    let mut digits = plain.chars().rev().filter(char::is_ascii_digit).peekable();
    let negative = number < 0.0;
    let mut reversed = String::new();
    let first_digit = picture.find('#')?;
    for (at, sign) in picture.char_indices().rev() {
        reversed.push(match sign {
            '#' => digits.next().unwrap_or(' '),
            '.' | ',' if digits.peek().is_none() => ' ',
            '(' | ')' | '-' if !negative => ' ',
            '+' if negative => '-',
            _ => sign,
        });
        if at == first_digit {
            reversed.extend(&mut digits);
            if negative && !picture.contains(['(', '+', '-']) {
                let padding = reversed.len() - reversed.trim_end().len();
                reversed.truncate(reversed.len() - padding);
                reversed.push('-');
                reversed.extend(std::iter::repeat_n(' ', padding.saturating_sub(1)));
            }
        }
    }
    Some(reversed.chars().rev().collect())
}
