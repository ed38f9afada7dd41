//! Lowers a reference path to the few operations that the engine runs.

use super::{AttrId, Dictionary, EntityId};
use crate::catalogue::Protocol;
use crate::schema::{AttributeName, Element, EntityMapping, Index, Literal, Path, Step, TypeKind};

/// A path with no alternatives left in it but those that only filter.
pub(crate) type Ops = &'static [Op];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    /// Passes an instance of the entity.
    Is(EntityId),
    /// The entity after `->`. It guides the writer, and lets the reader keep anything.
    Expect(EntityId),
    /// Passes a value of the defined type.
    Typed(&'static str),
    /// Passes the value.
    Equals(Literal),
    /// Passes where one of the paths exists.
    Any(&'static [Ops]),
    /// Passes where none of the paths exists.
    None(&'static [Ops]),
    /// Moves to the attribute's value, or to members of it.
    Forward(AttrId, Index),
    /// Moves to the instances that refer to this one through the attribute.
    Backward(AttrId),
    /// Follows every branch, if all of them exist. It ends the path.
    Each(&'static [Ops]),
    /// Follows the paths any number of times.
    Repeat(&'static [Ops]),
}

impl Op {
    pub fn moves(&self) -> bool {
        matches!(
            self,
            Op::Forward(..) | Op::Backward(_) | Op::Each(_) | Op::Repeat(_)
        )
    }
}

/// The filters before the first move, and the rest.
pub(crate) fn split_head(ops: Ops) -> (Ops, Ops) {
    ops.split_at(ops.iter().position(Op::moves).unwrap_or(ops.len()))
}

/// All up to the last move, and the filters after it.
pub(crate) fn split_tail(ops: Ops) -> (Ops, Ops) {
    ops.split_at(ops.iter().rposition(Op::moves).map_or(0, |last| last + 1))
}

/// The registry lives as long as the program, and so does all that it is made of.
pub(super) fn keep<T>(items: Vec<T>) -> &'static [T] {
    Vec::leak(items)
}

/// `/MAPPING_OF(x)/` may lead back to the entity whose mapping it is in.
const DEEPEST_MAPPING: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Lowering<'d> {
    pub mim: &'d Dictionary,
    /// The alternatives of the mapping of an ARM entity, those that other crates add included.
    pub mappings_of: &'d dyn Fn(&str) -> Vec<&'static EntityMapping>,
    /// How many `/MAPPING_OF(x)/` lead here.
    pub depth: usize,
    /// Whether alternatives that only filter become separate paths too, as an entity's must.
    pub split_filters: bool,
}

impl Lowering<'_> {
    /// The path's alternatives. None if it names what is not linked, which the macros rule out.
    pub fn lower(&self, path: Path) -> Vec<Ops> {
        let lowered = self.steps(path, None).unwrap_or_default();
        lowered.into_iter().map(|ops| self.simplify(ops)).collect()
    }

    fn steps(&self, path: Path, mut sign: Option<Step>) -> Option<Vec<Vec<Op>>> {
        let mut paths = vec![Vec::new()];
        for (at, step) in path.iter().enumerate() {
            let next = match *step {
                Step::Name(name) | Step::Supertype(name) => {
                    let repeated = at > 0 && path[at - 1] == *step;
                    vec![
                        self.name(name, sign)
                            .filter(|_| !repeated)
                            .into_iter()
                            .collect(),
                    ]
                }
                Step::Attribute(name, index) => {
                    vec![self.attribute(name, index, sign == Some(Step::ReferencedBy))?]
                }
                Step::Members(name, index) => {
                    for ops in &mut paths {
                        let last_move = ops.iter().rposition(Op::moves)?;
                        let Op::Forward(attribute, outer) = ops[last_move] else {
                            return None;
                        };
                        let is_in_select = outer == Index::Whole;
                        let index = if is_in_select {
                            Index::Inside(name, index.nth())
                        } else {
                            index
                        };
                        ops.splice(last_move.., [Op::Forward(attribute, index)]);
                    }
                    vec![Vec::new()]
                }
                Step::Mapped(_, entity) => match self.mapping_of(entity) {
                    only if only.len() == 1 => only,
                    several => self.either(several),
                },
                Step::Value(literal) => vec![vec![Op::Equals(literal)]],
                Step::Constraint(inner) => vec![vec![Op::Any(self.nested(inner))]],
                Step::NegativeConstraint(inner) => vec![vec![Op::None(self.nested(inner))]],
                Step::Repeat(inner) => vec![vec![Op::Repeat(self.nested(inner))]],
                Step::Alternatives(branches) | Step::OneOrMore(branches) => {
                    self.alternatives(branches, sign)?
                }
                Step::All(branches) => {
                    let (next, ends) = self.all(branches, sign, &path[at + 1..])?;
                    if ends {
                        return Some(product(&paths, &next));
                    }
                    next
                }
                Step::RefersTo
                | Step::ReferencedBy
                | Step::SubtypeOf
                | Step::SupertypeOf
                | Step::Is
                | Step::ExtendedTo
                | Step::Extends => {
                    sign = Some(*step);
                    continue;
                }
            };
            sign = None;
            paths = product(&paths, &next);
        }
        Some(paths)
    }

    fn attribute(&self, name: AttributeName, index: Index, backwards: bool) -> Option<Vec<Op>> {
        let entity = self.mim.entity(name.entity)?;
        let Some(attribute) = self.mim.attribute(name) else {
            return self.attached(entity, name.name, backwards);
        };
        let index = match index {
            Index::Whole if self.mim[attribute].def.ty.aggregate().is_some() => Index::Any,
            index => index,
        };
        Some(match backwards {
            true => vec![Op::Backward(attribute), Op::Is(entity)],
            false => vec![Op::Is(entity), Op::Forward(attribute, index)],
        })
    }

    /// A step through a derived attribute, such as `.role`, is two through the record that holds its value.
    fn attached(&self, entity: EntityId, name: &str, backwards: bool) -> Option<Vec<Op>> {
        let ancestors = self.mim[entity].ancestors.iter();
        let published = ancestors.filter_map(|&it| Protocol::AnyMim.entity(self.mim.name(it)));
        let attached = published
            .flat_map(|it| it.attached)
            .find(|it| it.name == name)?;
        let holder = &self.mim[self.mim.entity(&attached.holder)?];
        let own = |name: &str| {
            holder
                .own
                .iter()
                .copied()
                .find(|&it| self.mim[it].def.name == name)
        };
        let (link, value) = (own(&attached.link)?, own(&attached.value)?);
        Some(match backwards {
            true => vec![
                Op::Backward(value),
                Op::Forward(link, Index::Whole),
                Op::Is(entity),
            ],
            false => vec![
                Op::Is(entity),
                Op::Backward(link),
                Op::Forward(value, Index::Whole),
            ],
        })
    }

    /// The filters that an instance passes if it matches one of an ARM entity's alternatives.
    fn mapping_of(&self, entity: &str) -> Vec<Vec<Op>> {
        let deeper = Lowering {
            depth: self.depth + 1,
            ..*self
        };
        let mappings = (self.mappings_of)(entity).into_iter();
        let mappings = mappings.filter(|_| self.depth < DEEPEST_MAPPING);
        let filters = |path| {
            let paths = deeper.steps(path, None).unwrap_or_default();
            paths.into_iter().map(as_filters).collect::<Vec<_>>()
        };
        let alternatives = mappings.flat_map(|mapping| match mapping.element {
            Element::Path(path) => filters(path),
            Element::Supertype(name, constraints) => {
                product(&deeper.mapping_of(name), &filters(constraints))
            }
            Element::Subtypes(names) => names
                .iter()
                .flat_map(|name| deeper.mapping_of(name))
                .collect(),
        });
        alternatives.collect()
    }

    /// Selects filter nothing: what a select may hold is for validation to say.
    fn name(&self, name: &'static str, sign: Option<Step>) -> Option<Op> {
        match (self.mim.entity(name), sign) {
            (Some(entity), Some(Step::RefersTo)) => Some(Op::Expect(entity)),
            (Some(entity), _) => Some(Op::Is(entity)),
            (None, Some(Step::Is)) => match self.mim.named(name)?.def.kind {
                TypeKind::Select(_) => None,
                _ => Some(Op::Typed(name)),
            },
            (None, _) => None,
        }
    }

    fn nested(&self, path: Path) -> &'static [Ops] {
        keep(
            Lowering {
                split_filters: false,
                ..*self
            }
            .lower(path),
        )
    }

    fn alternatives(&self, branches: &[Path], sign: Option<Step>) -> Option<Vec<Vec<Op>>> {
        let mut all = Vec::new();
        for branch in branches {
            all.extend(self.steps(branch, sign)?);
        }
        Some(self.either(all))
    }

    fn either(&self, all: Vec<Vec<Op>>) -> Vec<Vec<Op>> {
        if self.split_filters || all.iter().flatten().any(Op::moves) {
            return all;
        }
        // As one filter they keep the order of an aggregate's members.
        vec![vec![Op::Any(keep(
            all.into_iter().map(|ops| self.simplify(ops)).collect(),
        ))]]
    }

    /// Also says whether the rest of the path went into the branches.
    fn all(
        &self,
        branches: &[Path],
        sign: Option<Step>,
        rest: Path,
    ) -> Option<(Vec<Vec<Op>>, bool)> {
        let lowered: Vec<_> = branches
            .iter()
            .map(|branch| self.steps(branch, sign))
            .collect::<Option<_>>()?;
        if !lowered.iter().flatten().flatten().any(Op::moves) {
            return Some((
                lowered
                    .iter()
                    .fold(vec![Vec::new()], |paths, next| product(&paths, next)),
                false,
            ));
        }
        let rest = self.steps(rest, None)?;
        let mut choices = vec![Vec::new()];
        for branch in &lowered {
            let whole = product(branch, &rest)
                .into_iter()
                .map(|ops| vec![self.simplify(ops)]);
            choices = product(&choices, &whole.collect::<Vec<_>>());
        }
        Some((
            choices
                .into_iter()
                .map(|each| vec![Op::Each(keep(each))])
                .collect(),
            true,
        ))
    }

    /// Drops the type filters that another operation on the same instance implies. Where a move reaches
    /// several instances they stay, since the writer tells its helper from the others by them.
    fn simplify(&self, ops: Vec<Op>) -> Ops {
        let mut simple: Vec<Op> = Vec::with_capacity(ops.len());
        let mut start: usize = 0;
        for op in ops {
            let is_one_of_several =
                |attribute: AttrId| match start.checked_sub(1).map(|it| simple[it]) {
                    Some(Op::Forward(_, index)) => index.takes_all(),
                    Some(Op::Backward(link)) => {
                        !self.mim.is(self.mim[link].owner, self.mim[attribute].owner)
                    }
                    _ => false,
                };
            let known = match op {
                Op::Is(entity) => Some(entity),
                Op::Forward(attribute, _) if !is_one_of_several(attribute) => {
                    Some(self.mim[attribute].owner)
                }
                _ => None,
            };
            if let Some(known) = known {
                let mut here = simple.split_off(start);
                here.retain(
                    |earlier| !matches!(earlier, Op::Is(entity) if self.mim.is(known, *entity)),
                );
                let implied = !op.moves()
                    && here.iter().any(
                        |earlier| matches!(earlier, Op::Is(entity) if self.mim.is(*entity, known)),
                    );
                simple.append(&mut here);
                if implied {
                    continue;
                }
            }
            simple.push(op);
            if op.moves() {
                start = simple.len();
            }
        }
        keep(simple)
    }
}

/// A path that stays where it starts: what lies beyond its first move only has to exist.
fn as_filters(mut ops: Vec<Op>) -> Vec<Op> {
    if let Some(first_move) = ops.iter().position(Op::moves) {
        let onward = keep(ops.split_off(first_move));
        ops.push(Op::Any(keep(vec![onward])));
    }
    ops
}

/// Each of `heads` followed by each of `tails`.
pub(crate) fn product<T: Clone>(heads: &[Vec<T>], tails: &[Vec<T>]) -> Vec<Vec<T>> {
    let joined = heads
        .iter()
        .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()));
    joined.collect()
}
