//! From text to an expression, by way of tokens that each have one meaning.

use rustc_hash::FxHashSet;

use super::syntax::Expression;
use super::token::{PlacedToken, Token};
use super::{braces, lexer, plus, tree};
use crate::diagnostic::{Parsed, Problem};
use crate::notation::reading::{Reading, check_length};
use crate::notation::style::Notation;

pub(super) struct Settled {
    pub tokens: Vec<PlacedToken>,
    /// Where the braces begin that only hold the argument of a LaTeX command.
    pub arguments: FxHashSet<usize>,
    has_doubtful_plus: bool,
    has_doubtful_braces: bool,
    warnings: Vec<Problem>,
}

pub fn parse(text: &str, reading: &Reading) -> Parsed<Expression> {
    let settled = settle(text, reading)?;
    let union_sign = union_sign(text, &settled.tokens);
    let tree = tree::build(settled.tokens, reading)?;
    Ok(Expression {
        syntax: tree.syntax,
        symbols: tree.symbols,
        first_wildcard: tree.first_wildcard,
        union_sign,
        has_doubtful_plus: settled.has_doubtful_plus,
        has_doubtful_braces: settled.has_doubtful_braces,
        warnings: settled.warnings,
    })
}

pub(super) fn settle(text: &str, reading: &Reading) -> Parsed<Settled> {
    check_length(text)?;

    // What braces mean depends on the whole text, so it is read again if some turn out to be sets.
    let mut lexed = lexer::read(text, reading, &[])?;
    let braces = braces::choose(text, &lexed, reading);
    if !braces.sets.is_empty() {
        lexed = lexer::read(text, reading, &braces.sets)?;
    }
    if let Some(problem) = lexed.bad_count {
        return Err(problem);
    }
    let plus = plus::settle(&mut lexed.tokens, reading.plus);

    let mut warnings = lexed.warnings;
    warnings.extend(braces.warnings);
    warnings.extend(plus.warning);
    Ok(Settled {
        tokens: lexed.tokens,
        arguments: lexed.arguments,
        has_doubtful_plus: plus.is_doubtful,
        has_doubtful_braces: braces.is_doubtful,
        warnings,
    })
}

/// The notation of the first union sign.
fn union_sign(text: &str, tokens: &[PlacedToken]) -> Option<Notation> {
    let first = tokens.iter().find(|placed| placed.token == Token::Union)?;
    Some(match &text[first.span.clone()] {
        "+" | "＋" => Notation::Plus,
        "∪" | "⋃" | "U" | "\\cup" => Notation::Cup,
        _ => Notation::Bar,
    })
}
