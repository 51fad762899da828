//! Conditions, and the ways to join them: commas, `or`, `and`, `not` and brackets.

use super::comparison::comparison;
use super::scanner::Scanner;
use super::{pattern, regular};
use crate::diagnostic::{Parsed, Problem};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::description::term::Term;
use crate::theory::description::{Block, Description};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The condition that every word meets.
const ANYTHING: Description = Description::All(Vec::new());

/// Conditions parted by commas. If the first is a pattern, the others may use its variables.
pub fn list(scanner: &mut Scanner) -> Parsed<Description> {
    let outer_count = scanner.variables.len();
    let first = disjunction(scanner)?;
    if let Description::Pattern { blocks, .. } = &first {
        scanner.variables.extend(pattern::variables(blocks));
    }
    let mut others = Vec::new();
    while scanner.sign(",") {
        others.push(disjunction(scanner)?);
    }
    scanner.variables.truncate(outer_count);

    if others.is_empty() {
        return Ok(first);
    }
    match first {
        Description::Pattern { blocks, condition } if *condition == ANYTHING => {
            let condition = Box::new(Description::All(others));
            Ok(Description::Pattern { blocks, condition })
        }
        first => {
            others.insert(0, first);
            Ok(Description::All(others))
        }
    }
}

fn disjunction(scanner: &mut Scanner) -> Parsed<Description> {
    let mut parts = vec![conjunction(scanner)?];
    while scanner.keyword("or") {
        parts.push(conjunction(scanner)?);
    }
    Ok(joined(parts, Description::Any))
}

fn conjunction(scanner: &mut Scanner) -> Parsed<Description> {
    let mut parts = vec![scanner.nested(single)?];
    while scanner.keyword("and") {
        parts.push(scanner.nested(single)?);
    }
    Ok(joined(parts, Description::All))
}

fn joined(mut parts: Vec<Description>, join: fn(Vec<Description>) -> Description) -> Description {
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        join(parts)
    }
}

fn single(scanner: &mut Scanner) -> Parsed<Description> {
    let alphabet = &scanner.reading.alphabet;
    if scanner.keyword("not") {
        Ok(Description::Not(Box::new(scanner.nested(single)?)))
    } else if scanner.keyword("anything") {
        Ok(ANYTHING)
    } else if scanner.keyword("palindrome") {
        Ok(palindromes(alphabet))
    } else if let Some(regex) = regular::condition(scanner)? {
        let automaton = compile(&regex, &mut Budget::small())?;
        Ok(Description::Accepted(automaton.over(alphabet)))
    } else {
        without_keyword(scanner)
    }
}

/// `w a w^R` for each symbol a, or `w w^R`.
fn palindromes(alphabet: &Alphabet) -> Description {
    let middles = alphabet.iter().copied().map(Some).chain([None]);
    Description::Any(middles.map(mirrored_round).collect())
}

fn mirrored_round(middle: Option<Symbol>) -> Description {
    let mut blocks = vec![Block::Word {
        name: 'w',
        reversed: false,
    }];
    if let Some(symbol) = middle {
        blocks.push(Block::Power {
            unit: Word::from(vec![symbol]),
            exponent: Term::Number(1),
        });
    }
    blocks.push(Block::Word {
        name: 'w',
        reversed: true,
    });
    unconditional(blocks)
}

fn unconditional(blocks: Vec<Block>) -> Description {
    let condition = Box::new(ANYTHING);
    Description::Pattern { blocks, condition }
}

/// A pattern, a comparison or a list in brackets. They can begin alike, so each is tried in turn.
fn without_keyword(scanner: &mut Scanner) -> Parsed<Description> {
    let as_pattern = match scanner.attempt(whole_pattern) {
        Ok(pattern) => return Ok(pattern),
        Err(problem) => problem,
    };
    let as_comparison = match scanner.attempt(comparison) {
        Ok(comparison) => return Ok(comparison),
        Err(problem) if problem.is_limit => return Err(problem),
        Err(problem) => problem,
    };
    if !scanner.sign("(") {
        return Err(likelier(as_pattern, as_comparison));
    }

    let inner = list(scanner)?;
    if !scanner.sign(")") {
        return Err(scanner.problem(
            "A closing bracket is missing here",
            "Add it, or join conditions with and or or.",
        ));
    }
    Ok(inner)
}

fn whole_pattern(scanner: &mut Scanner) -> Parsed<Description> {
    let blocks = pattern::blocks_with_new_variables(scanner)?;
    if !scanner.is_at_end_of_condition() {
        return Err(scanner.problem(
            "This is not part of a pattern",
            "Write blocks such as a^n b^m, then a comma and the conditions.",
        ));
    }
    Ok(unconditional(blocks))
}

/// The reading that got further is likelier the one that was meant.
/// A pattern must have got past the whole word at which the comparison failed.
fn likelier(as_pattern: Problem, as_comparison: Problem) -> Problem {
    let pattern_got_further = match (&as_pattern.span, &as_comparison.span) {
        (Some(pattern), Some(word)) => pattern.start > word.start && pattern.start >= word.end,
        (pattern, _) => pattern.is_some(),
    };
    if pattern_got_further {
        as_pattern
    } else {
        as_comparison
    }
}
