//! The `where` notation: `starts with a and count(b) % 3 = 1`, `a^n b^m, n >= 4`, `w w^R`.
//!
//! It is read from left to right, going back only within one condition, so errors land on their
//! word.

pub mod arithmetic;
mod comparison;
mod conditions;
pub mod pattern;
mod regular;
mod scanner;
#[cfg(test)]
mod tests;

pub use scanner::Scanner;

use super::reading::Reading;
use crate::diagnostic::Parsed;
use crate::theory::description::Description;

/// `reading` must have an alphabet.
pub fn parse(text: &str, reading: &Reading) -> Parsed<Description> {
    let mut scanner = Scanner::new(text, reading)?;
    let description = conditions::list(&mut scanner)?;
    scanner.finish("Join conditions with and, or or a comma.")?;
    Ok(description)
}
