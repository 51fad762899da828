//! Regular languages and grammars straight from their definitions. It borrows the product's data
//! types, and none of its algorithms.

mod language;
mod nfa;
mod words;

pub use language::{Language, grouped, reachable, rounds};
pub use nfa::{Nfa, Set};
pub use words::{derived_up_to, words_up_to};
