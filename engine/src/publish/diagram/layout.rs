//! Places symbols in columns with dagre, and routes the links.
//!
//! A link crosses each column level, in a slot that dagre keeps for it, and bends only between
//! columns. So it never runs through a symbol or a label.

use std::collections::BTreeMap;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::{Link, Page, Shape, Stroke, Symbol};

pub const LINE_HEIGHT: f64 = 22.0;
const CHARACTER_WIDTH: f64 = 7.25;
/// Between the ends of links on one side of a symbol.
const PORT_SPACING: f64 = 9.0;

pub fn text_width(text: &str) -> f64 {
    let longest = text.lines().map(|line| line.chars().count()).max();
    longest.unwrap_or(0) as f64 * CHARACTER_WIDTH
}

/// A rectangle, by its centre.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

/// A level stretch of a link, from `start` to `end` in the link's direction.
pub struct Run {
    pub start: f64,
    pub end: f64,
    pub y: f64,
}

pub struct Route {
    pub runs: Vec<Run>,
    /// The point of the link that the label stands on.
    pub label: (f64, f64),
}

/// A frame for each symbol of a page and a route for each link, in their order.
pub struct Layout {
    pub frames: Vec<Frame>,
    pub routes: Vec<Route>,
    pub width: f64,
    pub height: f64,
}

pub fn place(page: &Page) -> Layout {
    let graph = run_dagre(page);
    let frame = |index: usize| {
        let node = graph.node(&index.to_string())?;
        Some(Frame {
            x: node.x?,
            y: node.y?,
            width: node.width,
            height: node.height,
        })
    };
    let frames: Vec<_> = (0..page.symbols.len())
        .map(|i| frame(i).unwrap_or_default())
        .collect();

    let mut slots = Vec::new();
    let mut labels = Vec::new();
    for (index, link) in page.links.iter().enumerate() {
        let (from, to) = (link.from.to_string(), link.to.to_string());
        let edge = graph.edge(&from, &to, Some(&index.to_string()));
        let edge = edge.cloned().unwrap_or_default();
        // The first and last of dagre's points are on the borders of the symbols.
        let between = edge
            .points
            .get(1..edge.points.len().saturating_sub(1))
            .unwrap_or_default();
        let between = between.iter().map(|point| (point.x, point.y));
        let centre = |symbol: usize| (frames[symbol].x, frames[symbol].y);
        slots.push(Vec::from_iter(
            [centre(link.from)]
                .into_iter()
                .chain(between)
                .chain([centre(link.to)]),
        ));
        let (x, y) = edge.x.zip(edge.y).unwrap_or(centre(link.from));
        labels.push(Frame {
            x,
            y,
            width: edge.width,
            height: edge.height,
        });
    }

    let mut columns = BTreeMap::new();
    for frame in frames.iter().chain(&labels) {
        let width = columns.entry(frame.x.round() as i64).or_insert(0.0);
        *width = frame.width.max(*width);
    }
    let route = |((link, slots), label): ((&Link, &Vec<_>), &Frame)| Route {
        runs: runs(slots, &columns, [frames[link.from], frames[link.to]]),
        label: (label.x, label.y),
    };
    let mut routes: Vec<_> = page
        .links
        .iter()
        .zip(&slots)
        .zip(&labels)
        .map(route)
        .collect();
    spread_ports(page, &mut routes);

    let extents = frames
        .iter()
        .chain(&labels)
        .map(|f| (f.x + f.width / 2.0, f.y + f.height / 2.0));
    let extents = extents.chain(slots.into_iter().flatten());
    let (width, height) = extents.fold((0.0, 0.0), |(w, h), (x, y)| (x.max(w), y.max(h)));
    Layout {
        frames,
        routes,
        width,
        height,
    }
}

fn run_dagre(page: &Page) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions {
        multigraph: true,
        ..GraphOptions::default()
    });
    for (index, symbol) in page.symbols.iter().enumerate() {
        let ends =
            |end: fn(&Link) -> usize| page.links.iter().filter(|link| end(link) == index).count();
        let (width, height) = size(symbol, ends(|link| link.from).max(ends(|link| link.to)));
        graph.set_node(
            index.to_string(),
            Some(NodeLabel {
                width,
                height,
                ..NodeLabel::default()
            }),
        );
    }
    for (index, link) in page.links.iter().enumerate() {
        let labelled = !link.label.is_empty();
        let edge = EdgeLabel {
            width: if labelled {
                text_width(&link.label) + 8.0
            } else {
                0.0
            },
            height: if labelled { LINE_HEIGHT } else { 0.0 },
            labelpos: LabelPos::Center,
            weight: if link.stroke == Stroke::Inheritance {
                2
            } else {
                1
            },
            ..EdgeLabel::default()
        };
        let (from, to) = (link.from.to_string(), link.to.to_string());
        graph.set_edge(from, to, Some(edge), Some(&index.to_string()));
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 12.0,
        edgesep: 10.0,
        ranksep: 80.0,
        ..LayoutOptions::default()
    };
    if !page.symbols.is_empty() {
        dagre::layout(&mut graph, Some(options));
    }
    graph
}

fn size(symbol: &Symbol, links_on_a_side: usize) -> (f64, f64) {
    let (padding, height) = match symbol.shape {
        Shape::Schema => (20.0, 2.0 * LINE_HEIGHT),
        Shape::SchemaReference => (24.0, 2.0 * LINE_HEIGHT + 6.0),
        Shape::SubtypeConstraint => (56.0, 2.0 * LINE_HEIGHT),
        Shape::Entity => (24.0, LINE_HEIGHT + 10.0),
        _ => (28.0, LINE_HEIGHT),
    };
    let for_ports = (links_on_a_side + 1) as f64 * PORT_SPACING;
    (text_width(&symbol.text) + padding, height.max(for_ports))
}

/// One run across the column of each slot. The outer two stop at the sides of their symbols.
fn runs(slots: &[(f64, f64)], columns: &BTreeMap<i64, f64>, [from, to]: [Frame; 2]) -> Vec<Run> {
    let half = 0.5f64.copysign(to.x - from.x);
    let across = |&(x, y): &(f64, f64)| {
        let reach = half * columns.get(&(x.round() as i64)).unwrap_or(&0.0);
        Run {
            start: x - reach,
            end: x + reach,
            y,
        }
    };
    let mut runs: Vec<_> = slots.iter().map(across).collect();
    if let [first, .., last] = runs.as_mut_slice() {
        first.start = from.x + half * from.width;
        last.end = to.x - half * to.width;
    }
    runs
}

/// Moves apart the links that meet one side of a symbol, in the order of where they go next.
fn spread_ports(page: &Page, routes: &mut [Route]) {
    let mut sides = BTreeMap::<_, Vec<_>>::new();
    for (index, (link, route)) in page.links.iter().zip(&*routes).enumerate() {
        let last = route.runs.len() - 1;
        for (symbol, end, next) in [(link.from, 0, 1), (link.to, last, last - 1)] {
            let is_right = route.runs[next].start > route.runs[end].start;
            sides
                .entry((symbol, is_right))
                .or_default()
                .push((route.runs[next].y, index, end));
        }
    }
    for mut ports in sides.into_values() {
        ports.sort_by(|a, b| a.0.total_cmp(&b.0));
        let middle = (ports.len() - 1) as f64 / 2.0;
        for (position, (_, route, end)) in ports.into_iter().enumerate() {
            routes[route].runs[end].y += (position as f64 - middle) * PORT_SPACING;
        }
    }
}
