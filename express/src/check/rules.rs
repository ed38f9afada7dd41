//! The compiled rules of a library.

use super::single::Evaluator;
use super::verdicts::Verdicts;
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
        Self(crate::compile::compile(library))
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
