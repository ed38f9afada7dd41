//! Strings that are stored once, and compared as numbers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(pub u32);

#[derive(Debug, Default)]
pub(crate) struct Symbols {
    first: u32,
    texts: Vec<Arc<str>>,
    numbers: FxHashMap<Arc<str>, Symbol>,
}

impl Symbols {
    /// An empty table whose numbers follow this one's.
    pub fn continued(&self) -> Self {
        Self {
            first: self.first + self.texts.len() as u32,
            ..Self::default()
        }
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.numbers.get(text).copied()
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        self.find(text).unwrap_or_else(|| {
            let (symbol, text) = (
                Symbol(self.first + self.texts.len() as u32),
                Arc::from(text),
            );
            self.texts.push(Arc::clone(&text));
            self.numbers.insert(text, symbol);
            symbol
        })
    }

    /// `None` for a symbol of another table.
    pub fn text(&self, symbol: Symbol) -> Option<&str> {
        Some(self.texts.get(symbol.0.checked_sub(self.first)? as usize)?)
    }
}
