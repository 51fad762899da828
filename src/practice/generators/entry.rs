//! An exercise's entry in a pack, written key by key.

use toml::{Table, Value};

/// Keys are printed in the order in which they were added.
pub struct Entry(Table);

impl Entry {
    pub fn of_kind(kind: &str) -> Self {
        Self(Table::new()).with("kind", kind)
    }

    pub fn prompt(self, prompt: impl Into<String>) -> Self {
        self.with("prompt", prompt.into())
    }

    /// The only hint.
    pub fn hint(self, hint: impl Into<String>) -> Self {
        self.with("hints", vec![hint.into()])
    }

    pub fn explanation(self, idea: impl Into<String>) -> Self {
        self.with("explanation", idea.into())
    }

    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0.insert(key.to_owned(), value.into());
        self
    }

    pub fn into_table(self) -> Table {
        self.0
    }
}
