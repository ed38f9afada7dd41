//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

use crate::mim;

pub use steparm_resources::{
    externally_defined_symbol, externally_defined_text_font, marker_select, marker_type,
    point_style, pre_defined_marker, pre_defined_symbol,
};
pub use steparm_styled_curve::mim::*;

/// What ends a line.
#[mim_select]
pub enum terminator {
    externally_defined_terminator_symbol(Ref<externally_defined_terminator_symbol>),
    pre_defined_terminator_symbol(Ref<pre_defined_terminator_symbol>),
    user_defined_terminator_symbol(Ref<user_defined_terminator_symbol>),
}

/// A marker that another document defines.
#[mim_entity(subtype_of(externally_defined_symbol, pre_defined_marker))]
pub struct externally_defined_marker {}

/// A line end that another document defines.
#[mim_entity(subtype_of(externally_defined_symbol))]
pub struct externally_defined_terminator_symbol {}

/// One of seven named markers.
#[mim_entity(subtype_of(pre_defined_marker, pre_defined_symbol))]
pub struct pre_defined_point_marker_symbol {}

/// The name is one of the seven.
#[where_rule(mim::pre_defined_point_marker_symbol, WR1, on = name,
    express = "SELF.name IN ['asterisk', 'circle', 'dot', 'plus', 'square', 'triangle', 'x']")]
fn marker_is_predefined(this: Instance<'_>) -> Verdict {
    is_named(
        this,
        "marker",
        &[
            "asterisk", "circle", "dot", "plus", "square", "triangle", "x",
        ],
    )
}

/// One of fourteen named line ends.
#[mim_entity(subtype_of(pre_defined_symbol))]
pub struct pre_defined_terminator_symbol {}

/// The name is one of the fourteen.
#[where_rule(mim::pre_defined_terminator_symbol, WR1, on = name,
    express = "SELF.name IN ['blanked arrow', 'blanked box', 'blanked dot', 'blanked triangle', 'dimension origin', \
        'filled arrow', 'filled box', 'filled dot', 'filled triangle', 'integral symbol', 'open arrow', 'slash', \
        'unfilled arrow', 'unfilled triangle']")]
fn terminator_is_predefined(this: Instance<'_>) -> Verdict {
    let names = [
        "blanked arrow",
        "blanked box",
        "blanked dot",
        "blanked triangle",
        "dimension origin",
        "filled arrow",
        "filled box",
        "filled dot",
        "filled triangle",
        "integral symbol",
        "open arrow",
        "slash",
        "unfilled arrow",
        "unfilled triangle",
    ];
    is_named(this, "terminator", &names)
}

/// A marker drawn as a shape.
#[mim_entity(subtype_of(mapped_item, pre_defined_marker))]
pub struct user_defined_marker {}

/// A line end drawn as a shape.
#[mim_entity(subtype_of(mapped_item, pre_defined_symbol))]
pub struct user_defined_terminator_symbol {}

/// The style of an arrow. Its attributes are in the order of AP242: AP214 puts the symbol's name first.
#[mim_entity(subtype_of(curve_style, pre_defined_terminator_symbol))]
pub struct vector_style {}

fn is_named(symbol: Instance<'_>, what: &str, names: &[&str]) -> Verdict {
    let Some(name) = symbol.string(pre_defined_item::name) else {
        return Ok(());
    };
    ensure!(
        names.contains(&name.as_str()),
        "'{name}' is not a predefined {what}"
    )
}
