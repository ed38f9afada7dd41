//! What a check finds.

/// The result of checking a population. A rule is a place in [`Rules::all`](crate::Rules::all).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdicts {
    /// By instance, then by rule.
    pub violations: Vec<Violation>,
    /// Each rule once, in order.
    pub unevaluated: Vec<Unevaluated>,
}

/// A rule that comes out as FALSE.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Violation {
    /// The instance at fault, unless it is a global rule whose form names none.
    pub instance: Option<usize>,
    /// The rule.
    pub rule: usize,
    /// The entity and the explicit attribute that hold the value at fault, if there is one.
    pub attribute: Option<(String, String)>,
    /// Of a UNIQUE rule, the earlier instance with the same values.
    pub other: Option<usize>,
    /// Of an INVERSE attribute how many users there are, and of bounds how many members.
    pub count: Option<usize>,
}

/// A rule that could not be evaluated, at least for some instance.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unevaluated {
    /// The rule.
    pub rule: usize,
    /// The first such instance.
    pub instance: Option<usize>,
    /// The mistake in the text, or the limit that it reaches.
    pub reason: String,
}

impl Violation {
    pub(crate) fn of(rule: usize, instance: Option<u32>) -> Self {
        let instance = instance.map(|instance| instance as usize);
        Self {
            instance,
            rule,
            attribute: None,
            other: None,
            count: None,
        }
    }
}
