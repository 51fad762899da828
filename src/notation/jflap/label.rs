//! What the label of a JFLAP transition stands for.

use std::ops::RangeInclusive;

use super::departure::warn_once;
use crate::diagnostic::{Problem, Span, quoted};
use crate::notation::reading::{MAX_SYMBOLS, Reading};

/// The spelling of each word that a label lets through. Its characters are not yet checked.
pub fn choices(
    label: &str,
    span: &Span,
    reading: &Reading,
    warnings: &mut Vec<Problem>,
) -> Vec<String> {
    let mut warn = |how: &str, remedy| {
        let cause = format!("The label \"{}\" is read {how}", quoted(label));
        warn_once(warnings, span.clone(), cause, remedy);
    };

    let is_list = label.contains(',')
        && !reading.has_symbol(',')
        && label.split(',').all(|part| !part.trim().is_empty());
    if is_list {
        warn(
            "as a choice",
            "JFLAP itself reads the comma as a symbol; there, draw one transition for each choice.",
        );
    }

    let mut choices = Vec::new();
    for part in label.split(|sign| is_list && sign == ',') {
        let is_kept = |&sign: &char| !sign.is_whitespace() || reading.has_symbol(sign);
        let spelling: String = part.chars().filter(is_kept).collect();
        if spelling != part && !is_list {
            warn(
                "without its blanks",
                "JFLAP itself reads a blank as a symbol; delete it there.",
            );
        }

        if is_typed_epsilon(&spelling, reading) {
            warn(
                "as an ε-move",
                "JFLAP itself reads a typed λ or ε as a symbol; there, leave the label empty.",
            );
            choices.push(String::new());
        } else if let Some(characters) = range(&spelling) {
            // One too many is enough for the limit to be reported.
            choices.extend(characters.take(MAX_SYMBOLS + 1).map(String::from));
        } else {
            if looks_like_expression(&spelling, reading) {
                warn(
                    "symbol by symbol, not as an expression",
                    "JFLAP runs it the same way; give each transition one symbol.",
                );
            }
            choices.push(spelling);
        }
    }
    choices
}

fn is_typed_epsilon(spelling: &str, reading: &Reading) -> bool {
    ["λ", "ε", "ϵ", "Λ"].contains(&spelling) && !reading.claims(spelling)
}

fn looks_like_expression(spelling: &str, reading: &Reading) -> bool {
    spelling.len() > 1 && spelling.contains(['*', '+', '(']) && !reading.claims(spelling)
}

/// `[a-z]` in JFLAP 7, `a..z` in JFLAP 8.
pub fn range(label: &str) -> Option<RangeInclusive<char>> {
    // One more character than the longer form has shows that a label is neither.
    let beginning: Vec<char> = label.chars().take("[a-z]".len() + 1).collect();
    match beginning[..] {
        ['[', first, '-', last, ']'] | [first, '.', '.', last] if first <= last && first != '.' => {
            Some(first..=last)
        }
        _ => None,
    }
}
