//! Checks an answer that is a regular language against its target.
//!
//! `task` is the way in. It reads the `answer`, and `verdict` compares that with the `target` and
//! holds it to its `form`. The slower `diagnosis` then says what is wrong and gives the score.

pub mod answer;
pub mod audit;
pub mod diagnosis;
mod examples;
pub mod form;
mod hints;
mod keys;
pub mod panes;
mod product_pane;
mod solution;
mod target;
mod task;
mod verdict;

pub use examples::example_lines;
pub use keys::{TARGET_KEYS, WRONG};
pub use target::Origin;
pub use task::{LanguageTask, alphabet_line};
pub use verdict::quote_word;
