//! Kinds whose answer is a calculation with expressions.

pub mod arden;
pub mod derivatives;
pub mod rewrite;
#[cfg(test)]
mod tests;
