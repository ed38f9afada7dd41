//! The ways from an instance to the value of an attribute.

use super::ops::keep;
use super::{AttrId, Op, Ops, split_tail};
use crate::schema::{Custom, TypeRef};

/// One way for an attribute's value to appear in a file.
#[derive(Debug)]
pub(crate) struct Route {
    pub way: Way,
    /// The member of the attribute's select that it is for.
    pub to: Option<TypeRef>,
    /// Filters that the instance must pass, once its other attributes are written, to be written so.
    pub when: Ops,
    pub writable: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Way {
    /// The attribute itself, in an ARM-level file.
    Direct(AttrId),
    Path(Ops),
    Exists(Ops),
    Identical,
    With(&'static Custom),
}

/// The routes of one attribute, less those that an earlier one makes needless.
pub(super) fn distinct(all: impl Iterator<Item = Route>, is_aggregate: bool) -> Vec<Route> {
    let mut routes: Vec<Route> = Vec::new();
    for route in all {
        let is_taken = routes.iter().any(|earlier| covers(earlier, &route))
            || is_aggregate && routes.iter_mut().any(|earlier| absorb(earlier, &route));
        if !is_taken {
            routes.push(route);
        }
    }
    routes
}

/// Whether `later` adds nothing. The rows that name each member of an extended select are such.
fn covers(earlier: &Route, later: &Route) -> bool {
    let (Way::Path(first), Way::Path(second)) = (earlier.way, later.way) else {
        return false;
    };
    let (moves, filters) = split_tail(first);
    earlier.to.is_none()
        && earlier.when.is_empty()
        && earlier.writable
        && filters.is_empty()
        && moves == split_tail(second).0
        && !matches!(later.to, Some(TypeRef::Named(_)))
}

/// Makes one route of two that pick entities from the same aggregate, so that they keep its order.
fn absorb(earlier: &mut Route, later: &Route) -> bool {
    let (Way::Path(first), Way::Path(second)) = (earlier.way, later.way) else {
        return false;
    };
    let ((moves, filters), (other_moves, other_filters)) = (split_tail(first), split_tail(second));
    let is_typed = |route: &Route| matches!(route.to, Some(TypeRef::Named(_)));
    if moves != other_moves
        || (earlier.writable, earlier.when) != (later.writable, later.when)
        || is_typed(earlier)
        || is_typed(later)
    {
        return false;
    }
    earlier.way = Way::Path(keep(
        [moves, &[Op::Any(keep(vec![filters, other_filters]))]].concat(),
    ));
    earlier.to = None;
    true
}
