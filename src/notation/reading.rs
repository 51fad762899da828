//! What a parser must know besides the text.

use super::spelling::show_alphabet;
use crate::diagnostic::{Parsed, Problem, Span, is_unsafe};
use crate::theory::alphabet::Alphabet;
use crate::theory::symbol::Symbol;

const MEGABYTE: usize = 1 << 20;

/// The longest text that is read as one expression, automaton or grammar, in bytes.
pub const MAX_INPUT_BYTES: usize = 16 * MEGABYTE;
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
    /// Spellings that stand for variables. A variable's number is its place here.
    pub variables: Vec<String>,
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

    /// Whether this character, met in a text, is a symbol of the alphabet.
    pub fn has_symbol(&self, character: char) -> bool {
        self.alphabet.holds(Symbol::of(character))
    }

    /// Whether the alphabet holds every character of a spelling, and so takes it over.
    pub fn claims(&self, spelling: &str) -> bool {
        !self.alphabet.is_empty() && spelling.chars().all(|sign| self.has_symbol(sign))
    }

    /// The symbol that a character of the text stands for, if it may be one.
    pub fn check_symbol(&self, character: char, span: Span) -> Parsed<Symbol> {
        let symbol = Symbol::of(character);
        if is_unsafe(character) || variable_number(symbol).is_some() {
            let code = u32::from(character);
            return Err(Problem::at(
                span,
                format!("The character U+{code:04X} cannot be a symbol"),
                "Delete it; it may have come with pasted text.",
            ));
        }
        if self.declared && !self.alphabet.holds(symbol) {
            let alphabet = show_alphabet(&self.alphabet);
            let cause = format!("{symbol} is not in the alphabet {alphabet}");
            return Err(Problem::at(span, cause, self.remedy_for(character)));
        }
        Ok(symbol)
    }

    /// Checks the members of a class. A text can name them only by single characters.
    pub(super) fn check_symbols(&self, symbols: &[Symbol], span: &Span) -> Parsed<()> {
        for character in symbols.iter().filter_map(|symbol| symbol.character()) {
            self.check_symbol(character, span.clone())?;
        }
        Ok(())
    }

    /// Guesses what was meant by a character outside the alphabet.
    fn remedy_for(&self, character: char) -> String {
        let lookalike = match character {
            'O' | 'o' => '0',
            'l' | 'I' => '1',
            _ if character.is_uppercase() => character.to_ascii_lowercase(),
            _ => character.to_ascii_uppercase(),
        };
        match character {
            _ if self.has_symbol(lookalike) => format!("Did you mean {lookalike}?"),
            'e' | 'E' => "For the empty word, type eps.".to_owned(),
            'u' => "For union, type | or a capital U.".to_owned(),
            _ if !self.variables.is_empty() => {
                "Use the symbols of the alphabet and the variables of this exercise.".to_owned()
            }
            _ => "Use only those symbols.".to_owned(),
        }
    }
}

pub fn variable_symbol(number: usize) -> Symbol {
    let character = char::from_u32(FIRST_VARIABLE + number as u32);
    Symbol::of(character.unwrap_or(char::MAX))
}

pub fn variable_number(symbol: Symbol) -> Option<usize> {
    let number = u32::from(symbol.character()?).checked_sub(FIRST_VARIABLE)?;
    Some(number as usize)
}

pub fn check_symbol_count(count: usize) -> Parsed<()> {
    if count > MAX_SYMBOLS {
        let cause = format!("There are more than {MAX_SYMBOLS} different symbols");
        return Err(Problem::anywhere(cause, "Use a smaller alphabet.").into_limit());
    }
    Ok(())
}

pub fn check_length(text: &str) -> Parsed<()> {
    if text.len() > MAX_INPUT_BYTES {
        let cause = format!("The text is longer than {} MB", MAX_INPUT_BYTES / MEGABYTE);
        return Err(Problem::anywhere(cause, "Check that it is the text you meant.").into_limit());
    }
    Ok(())
}
