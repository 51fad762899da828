//! Chooses the chain of constructions from any object to any form.

mod construction;
mod conversion;
mod form;
mod route;
#[cfg(test)]
mod tests;
mod to_automaton;
mod to_expression;

pub use construction::Construction;
pub use conversion::Conversion;
pub use form::Form;
