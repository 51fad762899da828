//! Patterns of blocks: `a^n b^(2n+1)`, `(ab)^n c*`, `w c w^R`.

use super::Scanner;
use super::arithmetic::{ANY_LETTER, factorial};
use crate::diagnostic::Parsed;
use crate::notation::symbols::{EPSILON, is_blank};
use crate::theory::description::Block;
use crate::theory::description::term::{Operator, Quantity, Term};

const WORD_VARIABLES: &str = "uvwxyz";
const MOST_BLOCKS: usize = 100;

/// With `may_bind`, exponents may bring in variables, and letters may stand for words.
pub fn blocks(scanner: &mut Scanner, may_bind: bool) -> Parsed<Vec<Block>> {
    if EPSILON
        .iter()
        .any(|spelling| !scanner.reading.claims(spelling) && scanner.keyword(spelling))
    {
        return Ok(Vec::new());
    }
    let mut blocks = vec![block(scanner, may_bind)?];
    while !scanner.is_at_end_of_condition() && blocks.len() < MOST_BLOCKS {
        blocks.push(block(scanner, may_bind)?);
    }
    Ok(blocks)
}

pub fn variables(blocks: &[Block]) -> Vec<char> {
    let of_block = |block: &Block| match block {
        Block::Power(_, exponent) => exponent.variables(),
        Block::Word { name, .. } => vec![*name],
    };
    blocks.iter().flat_map(of_block).collect()
}

fn block(scanner: &mut Scanner, may_bind: bool) -> Parsed<Block> {
    let (before, alphabet) = (scanner.clone(), &scanner.reading.alphabet);
    let unit: Vec<char> = match scanner.next() {
        Some('\\') => scanner.next().into_iter().collect(),
        Some('(') => {
            let (inner, _) = scanner.until(|sign| sign == ')');
            let is_closed = scanner.sign(")");
            inner
                .chars()
                .filter(|&sign| is_closed && !is_blank(sign) && sign != '\\')
                .collect()
        }
        Some(name)
            if may_bind
                && WORD_VARIABLES.contains(name)
                && !alphabet.holds(name)
                && !before.variables.contains(&name) =>
        {
            return Ok(Block::Word {
                name,
                reversed: scanner.sign("^R") || scanner.sign("ᴿ"),
            });
        }
        symbol => symbol.into_iter().collect(),
    };
    if unit.is_empty() || !unit.iter().all(|&symbol| alphabet.holds(symbol)) {
        return Err(before.problem(
            "This is not a symbol of the alphabet, or a word in brackets",
            "Write blocks such as a^p, (ab)^p or b^(p+1).",
        ));
    }
    // A starred block gets a variable that no letter can name.
    let unnamed = Term::Of(Quantity::Variable(
        char::from_u32(0x800 + scanner.rest.len() as u32).unwrap_or('?'),
    ));
    let exponent = if may_bind && !alphabet.holds('*') && scanner.sign("*") {
        unnamed
    } else if may_bind && scanner.sign("^+") {
        Term::binary(Operator::Add, unnamed, Term::Number(1))
    } else if let Some(letter) =
        [("ⁿ", 'n'), ("ᵐ", 'm'), ("ᵖ", 'p')]
            .iter()
            .find(|(raised, letter)| {
                (may_bind || scanner.variables.contains(letter)) && scanner.sign(raised)
            })
    {
        Term::Of(Quantity::Variable(letter.1))
    } else if scanner.sign("^") {
        exponent(scanner, may_bind)?
    } else {
        Term::Number(1)
    };
    Ok(Block::Power(unit, exponent))
}

/// `n`, `3`, `2n`, `p!`, or anything in brackets.
fn exponent(scanner: &mut Scanner, may_bind: bool) -> Parsed<Term> {
    let outer = scanner.variables.len();
    scanner.variables.extend(may_bind.then_some(ANY_LETTER));
    let mut term = factorial(scanner)?;
    if matches!(term, Term::Number(_))
        && scanner.rest.starts_with(|next: char| {
            next.is_alphabetic()
                && !scanner.reading.alphabet.holds(next)
                && !WORD_VARIABLES.contains(next)
        })
    {
        term = Term::binary(Operator::Multiply, term, factorial(scanner)?);
    }
    scanner.variables.truncate(outer);
    Ok(term)
}
