//! Questions about descriptors that a constant can ask.

use crate::schema::EntityDef;

/// `for`, which constant functions lack.
macro_rules! each {
    ($item:pat in $items:expr => $body:block) => {{
        let mut rest = $items;
        while let [item, tail @ ..] = rest {
            rest = tail;
            let $item = item;
            $body
        }
    }};
}

pub(super) use each;

/// `==` of two names.
pub const fn same(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    if a.len() != b.len() {
        return false;
    }
    // Names of one length tend to share their beginnings.
    let mut at = a.len();
    while at > 0 && a[at - 1] == b[at - 1] {
        at -= 1;
    }
    at == 0
}

/// Whether the entity is the one of this name, or a subtype of it.
pub const fn is_a(entity: &EntityDef, name: &str) -> bool {
    each!(supertype in entity.supertypes => {
        if is_a(supertype, name) {
            return true;
        }
    });
    same(entity.name, name)
}

/// Whether the entity's supertypes end, which they do not if they form a circle.
pub const fn has_sound_lineage(entity: &EntityDef) -> bool {
    ends_within(entity, 32)
}

const fn ends_within(entity: &EntityDef, generations: usize) -> bool {
    each!(supertype in entity.supertypes => {
        if generations == 0 || !ends_within(supertype, generations - 1) {
            return false;
        }
    });
    true
}
