//! Patterns of blocks: `a^n b^(2n+1)`, `(ab)^n c*`, `w c w^R`.

use super::arithmetic::{ANY_LETTER, factorial};
use super::scanner::Scanner;
use crate::diagnostic::Parsed;
use crate::notation::symbols::{EPSILON, is_blank};
use crate::theory::description::Block;
use crate::theory::description::term::{Operator, Term};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

const WORD_VARIABLES: &str = "uvwxyz";
const RAISED_VARIABLES: [(&str, char); 3] = [("ⁿ", 'n'), ("ᵐ", 'm'), ("ᵖ", 'p')];
const MOST_BLOCKS: usize = 100;

/// The variables of starred blocks are named by the characters from here on.
const FIRST_UNNAMED: u32 = 0x800;

/// The variables that a pattern may use.
#[derive(Clone, Copy, PartialEq)]
enum Variables {
    /// Only those that the scanner has.
    Known,
    /// New ones too: in exponents, for stars, and for words.
    Any,
}

/// A pattern in the scanner's variables, such as a word in terms of p.
pub fn blocks(scanner: &mut Scanner) -> Parsed<Vec<Block>> {
    read_blocks(scanner, Variables::Known)
}

/// A pattern whose exponents may bring in variables, and whose letters may stand for words.
pub(super) fn blocks_with_new_variables(scanner: &mut Scanner) -> Parsed<Vec<Block>> {
    read_blocks(scanner, Variables::Any)
}

pub fn variables(blocks: &[Block]) -> Vec<char> {
    let of_block = |block: &Block| match block {
        Block::Power { exponent, .. } => exponent.variables(),
        Block::Word { name, .. } => vec![*name],
    };
    blocks.iter().flat_map(of_block).collect()
}

fn read_blocks(scanner: &mut Scanner, allowed: Variables) -> Parsed<Vec<Block>> {
    for spelling in EPSILON {
        if !scanner.reading.claims(spelling) && scanner.keyword(spelling) {
            return Ok(Vec::new());
        }
    }
    let mut blocks = vec![block(scanner, allowed)?];
    // No condition follows a student's word, so its symbols may spell "or".
    let is_at_end = |scanner: &Scanner| match allowed {
        Variables::Known => scanner.peek().is_none(),
        Variables::Any => scanner.is_at_end_of_condition(),
    };
    while !is_at_end(scanner) && blocks.len() < MOST_BLOCKS {
        blocks.push(block(scanner, allowed)?);
    }
    Ok(blocks)
}

fn block(scanner: &mut Scanner, allowed: Variables) -> Parsed<Block> {
    let at_start = scanner.clone();
    let unit: Word = match scanner.next() {
        Some('\\') => scanner.next().into_iter().map(Symbol::of).collect(),
        Some('(') => bracketed_word(scanner).unwrap_or_default(),
        Some(name) if allowed == Variables::Any && can_name_word(name, scanner) => {
            let reversed = scanner.sign("^R") || scanner.sign("ᴿ");
            return Ok(Block::Word { name, reversed });
        }
        character => character.into_iter().map(Symbol::of).collect(),
    };
    let alphabet = &scanner.reading.alphabet;
    if unit.is_empty() || !unit.iter().all(|&symbol| alphabet.holds(symbol)) {
        return Err(at_start.problem(
            "This is not a symbol of the alphabet, or a word in brackets",
            // A student sees this too, and any example of a word might win their exercise.
            "Write one of those. To repeat it, put ^ and an exponent after it.",
        ));
    }
    let exponent = exponent(scanner, allowed)?;
    Ok(Block::Power { unit, exponent })
}

/// What follows an opening bracket; `None` if that is never closed.
fn bracketed_word(scanner: &mut Scanner) -> Option<Word> {
    let inner = scanner.until(|sign| sign == ')').text;
    if !scanner.sign(")") {
        return None;
    }
    let characters = inner
        .chars()
        .filter(|&sign| !is_blank(sign) && sign != '\\');
    Some(characters.map(Symbol::of).collect())
}

fn can_name_word(letter: char, scanner: &Scanner) -> bool {
    WORD_VARIABLES.contains(letter)
        && !scanner.reading.has_symbol(letter)
        && !scanner.variables.contains(&letter)
}

/// How often the unit that was just read is repeated: once, if nothing says otherwise.
fn exponent(scanner: &mut Scanner, allowed: Variables) -> Parsed<Term> {
    if allowed == Variables::Any {
        let unnamed = unnamed_variable(scanner);
        if !scanner.reading.has_symbol('*') && scanner.sign("*") {
            return Ok(unnamed);
        }
        if scanner.sign("^+") {
            return Ok(Term::binary(Operator::Add, unnamed, Term::Number(1)));
        }
    }
    for (raised, name) in RAISED_VARIABLES {
        let is_allowed = allowed == Variables::Any || scanner.variables.contains(&name);
        if is_allowed && scanner.sign(raised) {
            return Ok(Term::variable(name));
        }
    }
    if scanner.sign("^") {
        raised_term(scanner, allowed)
    } else {
        Ok(Term::Number(1))
    }
}

/// Named after its place in the text, so that no two starred blocks share one.
fn unnamed_variable(scanner: &Scanner) -> Term {
    let name = char::from_u32(FIRST_UNNAMED + scanner.rest.len() as u32);
    Term::variable(name.unwrap_or('?'))
}

/// `n`, `3`, `2n`, `p!`, or anything in brackets.
fn raised_term(scanner: &mut Scanner, allowed: Variables) -> Parsed<Term> {
    let outer_count = scanner.variables.len();
    if allowed == Variables::Any {
        scanner.variables.push(ANY_LETTER);
    }
    let mut term = factorial(scanner)?;

    // The n of a^2n is a factor, but the b of a^2b and the w of a^2w begin the next block.
    let is_factor = |next: char| {
        next.is_alphabetic() && !scanner.reading.has_symbol(next) && !WORD_VARIABLES.contains(next)
    };
    if matches!(term, Term::Number(_)) && scanner.rest.starts_with(is_factor) {
        term = Term::binary(Operator::Multiply, term, factorial(scanner)?);
    }
    scanner.variables.truncate(outer_count);
    Ok(term)
}
