//! The kinds whose answer is words of a language.

mod language;
mod list;
mod members;
mod sets;

pub use list::LIST;
pub use members::MEMBERS;
pub use sets::SETS;
