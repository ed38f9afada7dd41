//! The compiled rules of a library.

use super::single::Evaluator;
use super::verdicts::Verdicts;
use crate::compile::compile;
use crate::data::{Arena, Population};
use crate::program::{Program, Rule};
use crate::resolve::Library;

/// The rules of some schemas, compiled once for any number of populations.
#[derive(Debug)]
pub struct Rules(Program);

impl Rules {
    /// Compiles every schema of a library. Where two declare one name, a population means by it
    /// what the first does. A mistake in the text shows when a rule reaches it.
    pub fn new(library: &Library) -> Self {
        Self(compile(library, false))
    }

    /// For one schema that is pieced together from modules. Their text names types under the
    /// schemas that they came from, so any schema's name in a string is taken for this one's. They
    /// may name attributes that are left out here, so reading one that an instance lacks is a mistake.
    pub fn of_modules(library: &Library) -> Self {
        Self(compile(library, true))
    }

    /// Every rule, in the order of the text.
    pub fn all(&self) -> &[Rule] {
        &self.0.rules
    }

    /// Evaluates the rules that pass on a whole population, on at most so many threads.
    pub fn check(
        &self,
        population: &dyn Population,
        threads: usize,
        passes: impl Fn(&Rule) -> bool,
    ) -> Verdicts {
        let wanted: Vec<_> = self.all().iter().map(passes).collect();
        super::run::check(
            &self.0,
            &Arena::of_all(&self.0, population),
            &wanted,
            threads,
        )
    }

    /// For questions about a few instances. It reads no more of the population than they need.
    pub fn evaluator<'a>(&'a self, population: &'a dyn Population) -> Evaluator<'a> {
        Evaluator::new(&self.0, population)
    }
}
