//! Where the check of a path has got to.

use super::lookup::*;
use super::message::{Outcome, Text};
use super::signs::membership_hint;
use crate::declare::declaration::Declaration;
use crate::schema::{AttributeName, EntityDef, Step, TypeRef};

/// What is known after some steps.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The names that the instance or value has been given, as bits into the path's names.
    pub known: u128,
    /// The last of them: the left side of the next sign.
    pub last: Option<usize>,
    /// The attribute just taken, until a name says what it holds.
    pub attribute: Option<Taken>,
    /// The sign that waits for its right side.
    pub sign: Option<Step>,
    /// The path is still on the instance where it began.
    pub at_start: bool,
    /// A select was named whose member, still to come, must be this instance.
    pub adrift: bool,
    /// The site of the last step.
    pub site: usize,
    /// The site of the last move, if it went backwards.
    pub backwards: Option<usize>,
    /// The site of a `*{`.
    pub repeat: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub name: AttributeName,
    /// Of a member, if there was an index.
    pub ty: TypeRef,
    /// The entity that it refers to, if that is its type.
    pub target: Option<&'static EntityDef>,
    pub site: usize,
}

impl Taken {
    /// The template names the entity, the attribute and its type.
    pub const fn blame(&self, site: usize, template: &str) -> Outcome {
        Outcome::blame(
            site,
            template,
            &[
                self.name.entity,
                self.name.name,
                Text::of_type(self.ty, false).as_str(),
            ],
        )
    }

    pub const fn lacks_index(&self) -> Outcome {
        self.blame(
            self.site,
            "`{}.{}` is `{}`: add `[i]` to go through its members",
        )
    }

    pub const fn lacks_arrow(&self, site: usize) -> Outcome {
        if may_refer(self.ty.member()) {
            return self.blame(site, "`->` is missing after `{}.{}`, which refers to `{}`");
        }
        self.blame(site, "the path has ended at `{}.{}`, which is `{}`; a constraint goes before it, in braces of its own")
    }

    pub const fn refuses(&self, named: &Declaration, site: usize) -> Outcome {
        let (ty, hint) = (
            Text::of_type(self.ty, false),
            membership_hint(self.ty, named.name),
        );
        let message = match select_in(self.ty) {
            Some(_) => "`{}.{}` refers to the select `{}`, of which `{}` is not a member{}",
            None if self.ty.name().is_some() => "`{}.{}` refers to `{}`, not to `{}`{}",
            None => "`{}.{}` is `{}`, and cannot be a `{}`{}",
        };
        Outcome::blame(
            site,
            message,
            &[
                self.name.entity,
                self.name.name,
                ty.as_str(),
                named.name,
                hint.as_str(),
            ],
        )
    }
}
