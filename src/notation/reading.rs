//! What a parser must know besides the text.

use super::symbols;
use crate::diagnostic::{Parsed, Problem, Span, is_unsafe};
use crate::theory::alphabet::Alphabet;

/// The longest text that is read as one expression, automaton or grammar, in bytes.
pub const MAX_INPUT_BYTES: usize = 16 << 20;
pub const MAX_SYMBOLS: usize = 1_000;

/// Variables live in a private-use plane, so an equation is an expression over a larger alphabet.
const FIRST_VARIABLE: u32 = 0xF0000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    /// Signs in here are symbols, whatever else they could spell.
    pub alphabet: Alphabet,
    /// Whether a symbol outside `alphabet` is an error.
    pub declared: bool,
    pub plus: Plus,
    pub braces: Braces,
    /// Spellings that stand for variables, each with its number.
    pub variables: Vec<(String, usize)>,
}

/// What a bare `+` means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Plus {
    #[default]
    Auto,
    Union,
    Repeat,
    /// Union wherever an operand follows, even beside another union sign.
    UnionIfPossible,
}

/// What braces round digits mean after an operand, where those digits are symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Braces {
    /// Sets, if the expression has other sets.
    #[default]
    Auto,
    Sets,
    Counts,
}

impl Reading {
    pub fn declared(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            declared: true,
            ..Self::default()
        }
    }

    pub fn with_plus(&self, plus: Plus) -> Self {
        Self {
            plus,
            ..self.clone()
        }
    }

    pub fn with_braces(&self, braces: Braces) -> Self {
        Self {
            braces,
            ..self.clone()
        }
    }

    /// Whether the alphabet holds every character of a spelling, and so takes it over.
    pub fn claims(&self, spelling: &str) -> bool {
        !self.alphabet.is_empty() && spelling.chars().all(|symbol| self.alphabet.holds(symbol))
    }

    pub fn check_symbol(&self, symbol: char, span: Span) -> Parsed<char> {
        if is_unsafe(symbol) || variable_number(symbol).is_some() {
            let cause = format!(
                "The character U+{:04X} cannot be a symbol",
                u32::from(symbol)
            );
            return Err(Problem::at(
                span,
                cause,
                "Delete it; it may have come with pasted text.",
            ));
        }
        if !self.declared || self.alphabet.holds(symbol) {
            return Ok(symbol);
        }
        let lookalike = match symbol {
            'O' | 'o' => '0',
            'l' | 'I' => '1',
            _ if symbol.is_uppercase() => symbol.to_ascii_lowercase(),
            _ => symbol.to_ascii_uppercase(),
        };
        let remedy = match symbol {
            _ if self.alphabet.holds(lookalike) => format!("Did you mean {lookalike}?"),
            'e' | 'E' => "For the empty word, type eps.".to_owned(),
            'u' => "For union, type | or a capital U.".to_owned(),
            _ if !self.variables.is_empty() => {
                "Use the symbols of the alphabet and the variables of this exercise.".to_owned()
            }
            _ => "Use only those symbols.".to_owned(),
        };
        Err(Problem::at(
            span,
            format!(
                "{symbol} is not in the alphabet {}",
                symbols::show_alphabet(&self.alphabet)
            ),
            remedy,
        ))
    }
}

pub fn variable_symbol(number: usize) -> char {
    char::from_u32(FIRST_VARIABLE + number as u32).unwrap_or(char::MAX)
}

pub fn variable_number(symbol: char) -> Option<usize> {
    u32::from(symbol)
        .checked_sub(FIRST_VARIABLE)
        .map(|number| number as usize)
}

pub fn check_symbol_count(count: usize) -> Parsed<()> {
    if count > MAX_SYMBOLS {
        return Err(Problem::anywhere(
            format!("There are more than {MAX_SYMBOLS} different symbols"),
            "Use a smaller alphabet.",
        )
        .into_limit());
    }
    Ok(())
}

pub fn check_length(text: &str) -> Parsed<()> {
    if text.len() > MAX_INPUT_BYTES {
        return Err(Problem::anywhere(
            format!("The text is longer than {} MB", MAX_INPUT_BYTES >> 20),
            "Check that it is the text you meant.",
        )
        .into_limit());
    }
    Ok(())
}
