//! Whole-number arithmetic over a word's measures and a pattern's variables.

mod growth;
mod sum;
mod syntax;
mod value;

pub use growth::Growth;
pub use sum::{Multiple, Sum};
pub use syntax::{Operator, Quantity, Remainder, Term};
pub use value::{digit_value, is_prime};
