//! JFLAP's expressions, in which every character that is not a sign is a symbol.

use roxmltree::Node;

use super::departure::warn_once;
use super::xml::all;
use crate::diagnostic::{Parsed, Problem, Span, quoted};
use crate::notation::expression::{self, Expression};
use crate::notation::reading::{Plus, Reading};
use crate::notation::symbols;
use crate::theory::symbol::Symbol;

/// A character that JFLAP takes for a symbol, though its author meant a sign.
struct MeantSign {
    cause: &'static str,
    remedy: &'static str,
}

pub fn read(root: Node, reading: &Reading) -> Parsed<Expression> {
    let node = all(root, "expression").next().unwrap_or(root);
    let text = node.text().unwrap_or_default();
    if text.trim().is_empty() {
        return Err(Problem::anywhere(
            "This JFLAP file holds no expression",
            "Type one in JFLAP and save it again.",
        ));
    }

    let mut warnings = Vec::new();
    let translated = translate(text, &node.range(), reading, &mut warnings);
    let mut expression = expression::parse(&translated, &reading.with_plus(Plus::Union))
        .map_err(|problem| about_whole(problem, text, node.range()))?;
    expression.warnings = warnings;
    Ok(expression)
}

/// The same expression in our notation.
fn translate(text: &str, span: &Span, reading: &Reading, warnings: &mut Vec<Problem>) -> String {
    let mut translated = String::new();
    let mut in_class = false;
    for character in text.chars() {
        if let Some(sign) = our_sign(character) {
            translated.push_str(sign);
        } else if let Some(meant) = meant_sign(character, text, reading) {
            warn_once(warnings, span.clone(), meant.cause, meant.remedy);
            match character {
                '[' => in_class = true,
                ']' => in_class = false,
                _ => {}
            }
            translated.push(character);
        } else if in_class {
            translated.push(character);
        } else {
            translated.push_str(&symbols::escaped(Symbol::of(character)));
            // The blank keeps letters from spelling one of our own signs.
            translated.push(' ');
        }
    }
    translated
}

/// Our spelling of one of JFLAP's signs.
fn our_sign(character: char) -> Option<&'static str> {
    match character {
        '+' => Some("|"),
        '!' | 'λ' => Some("()"),
        '*' => Some("*"),
        '(' => Some("("),
        ')' => Some(")"),
        _ => None,
    }
}

fn meant_sign(character: char, text: &str, reading: &Reading) -> Option<MeantSign> {
    if reading.has_symbol(character) {
        return None;
    }
    Some(match character {
        '|' => MeantSign {
            cause: "| is read as union",
            remedy: "JFLAP itself reads | as a symbol; there, write +.",
        },
        'ε' | '∅' | 'ø' => MeantSign {
            cause: "ε and ∅ are read as the empty word and the empty language",
            remedy: "JFLAP itself may read them as symbols; there, write ! for the empty word.",
        },
        '[' | ']' if text.contains('[') && text.contains(']') => MeantSign {
            cause: "Square brackets are read as a class of symbols",
            remedy: "JFLAP itself reads them as symbols; there, write a union.",
        },
        _ if character.is_whitespace() => MeantSign {
            cause: "Blanks are left out",
            remedy: "JFLAP itself reads a blank as a symbol; delete it there.",
        },
        _ => return None,
    })
}

/// A place in the translation is no place in the file, so the cause must not point with "this".
fn about_whole(problem: Problem, text: &str, span: Span) -> Problem {
    let fault = problem
        .cause
        .replace("This ", "A ")
        .replace("this sign", "a sign");
    Problem {
        span: Some(span),
        cause: format!("The expression {} is faulty. {fault}", quoted(text)),
        ..problem
    }
}
