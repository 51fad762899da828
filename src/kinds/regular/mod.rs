//! Kinds whose answer is a regular language, or words of one.

mod applied;
pub mod closure;
pub mod equal;
pub mod forms;
pub mod mend;
pub mod words;

#[cfg(test)]
mod tests;
