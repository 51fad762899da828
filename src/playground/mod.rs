//! What the playground shows for one or two objects that the student typed.

mod comparison;
mod inputs;
mod panes;
mod recipe;
mod steps;
mod words;

pub use inputs::{InputBox, Inputs};
pub use panes::PANES;
pub use recipe::Recipe;
