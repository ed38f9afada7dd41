//! Draws pages as SVG, one under another.

use super::layout::{self, Frame, LINE_HEIGHT, Route, text_width};
use super::{Link, Page, Shape, Stroke, Symbol};

const MARGIN: f64 = 20.0;
const TITLE_HEIGHT: f64 = 36.0;
const CIRCLE_RADIUS: f64 = 3.5;
const DASHED: &str = r#" stroke-dasharray="5 3""#;

pub fn document(pages: &[Page]) -> String {
    let mut body = String::new();
    let (mut width, mut top) = (0.0f64, MARGIN);
    for page in pages {
        let layout = layout::place(page);
        let title_width = text_width(&page.title);
        body += &format!(
            "<g transform=\"translate({MARGIN} {:.1})\">\n",
            top + TITLE_HEIGHT
        );
        body += &text(
            &page.title,
            title_width / 2.0,
            8.0 - TITLE_HEIGHT,
            r#" font-weight="bold""#,
        );
        body.extend(
            page.links
                .iter()
                .zip(&layout.routes)
                .map(|(l, route)| link(l, route)),
        );
        body.extend(
            page.symbols
                .iter()
                .zip(&layout.frames)
                .map(|(s, frame)| symbol(s, *frame)),
        );
        body += "</g>\n";
        width = width.max(layout.width).max(title_width);
        top += TITLE_HEIGHT + layout.height + MARGIN;
    }
    let (width, height) = ((width + 2.0 * MARGIN).ceil(), top.ceil());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" \
         font-size=\"12\" text-anchor=\"middle\" fill=\"none\" stroke=\"black\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\" stroke=\"none\"/>\n{body}</svg>\n"
    )
}

fn symbol(symbol: &Symbol, frame: Frame) -> String {
    let Frame {
        x,
        y,
        width,
        height,
    } = frame;
    let (left, right) = (x - width / 2.0, x + width / 2.0);
    let rectangle = |height: f64, style: &str| {
        let top = y - height / 2.0;
        format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"{style}/>\n"
        )
    };
    let outline = |style: &str| rectangle(height, &format!(" class=\"symbol\"{style}"));
    let bar = |x: f64, style: &str| {
        format!(
            "<path d=\"M{x:.1} {:.1}v{height:.1}\"{style}/>\n",
            y - height / 2.0
        )
    };
    let drawing = match symbol.shape {
        Shape::Entity => outline(r##" fill="#eef3fb""##),
        Shape::SimpleType => outline("") + &bar(right - 6.0, ""),
        Shape::DefinedType => outline(DASHED),
        Shape::Select => outline(DASHED) + &bar(left + 6.0, DASHED),
        Shape::Enumeration => outline(DASHED) + &bar(right - 6.0, DASHED),
        Shape::SubtypeConstraint => outline(&format!(" rx=\"28\" ry=\"{:.1}\"", height / 2.0)),
        Shape::PageReference => outline(r#" rx="11""#),
        Shape::SchemaReference => outline("") + &rectangle(2.0 * LINE_HEIGHT - 2.0, r#" rx="14""#),
        Shape::Schema => outline("") + &format!("<path d=\"M{left:.1} {y:.1}H{right:.1}\"/>\n"),
    };
    let first = y - (symbol.text.lines().count() as f64 - 1.0) * LINE_HEIGHT / 2.0;
    let lines = symbol.text.lines().enumerate();
    lines.fold(drawing, |svg, (at, line)| {
        svg + &text(line, x, first + at as f64 * LINE_HEIGHT, "")
    })
}

fn link(link: &Link, route: &Route) -> String {
    let [first, .., last] = route.runs.as_slice() else {
        return String::new();
    };
    let mut path = format!("M{:.1} {:.1}H{:.1}", first.start, first.y, first.end);
    for (before, run) in route.runs.iter().zip(&route.runs[1..]) {
        let bend = (before.end + run.start) / 2.0;
        let (y, start, end) = (run.y, run.start, run.end);
        path += &format!(
            "C{bend:.1} {:.1} {bend:.1} {y:.1} {start:.1} {y:.1}H{end:.1}",
            before.y
        );
    }
    let style = match link.stroke {
        Stroke::Normal => "",
        Stroke::Optional => DASHED,
        Stroke::Inheritance => r#" stroke-width="3""#,
    };
    let x = last.end - CIRCLE_RADIUS.copysign(last.end - first.start);
    let mut svg = format!(
        "<path d=\"{path}\"{style}/>\n<circle cx=\"{x:.1}\" cy=\"{:.1}\" r=\"{CIRCLE_RADIUS}\" fill=\"white\"/>\n",
        last.y
    );
    if !link.label.is_empty() {
        svg += &text(&link.label, route.label.0, route.label.1 - 9.0, "");
    }
    svg
}

/// A line of text, centred on a point. `textLength` holds it to its room in whatever font is found.
fn text(content: &str, x: f64, y: f64, style: &str) -> String {
    let (baseline, length) = (y + 4.0, text_width(content));
    let content = content
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!(
        "<text x=\"{x:.1}\" y=\"{baseline:.1}\" textLength=\"{length:.1}\" fill=\"black\" \
         stroke=\"none\"{style}>{content}</text>\n"
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn markup_in_text_is_escaped() {
        assert!(
            super::text("a > <b> & c", 0.0, 0.0, "").contains(">a &gt; &lt;b&gt; &amp; c</text>")
        );
    }
}
