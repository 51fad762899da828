//! What opens over a screen: a page to read, a menu, or a question.

mod dialog;
mod item;
mod matching;
mod menu;
mod reader;
mod search;

pub use dialog::{Overlay, Reply};
pub use item::MenuItem;
