//! JFLAP's expressions and grammars, in which every character that is not a sign is a symbol.

use roxmltree::Node;

use super::{all, part, text_of, warn_once};
use crate::diagnostic::{Parsed, Problem, quoted};
use crate::notation::expression::{self, Expression};
use crate::notation::grammar::WrittenGrammar;
use crate::notation::reading::{Plus, Reading, check_symbol_count};
use crate::theory::grammar::{Item, Rule};

pub fn expression(root: Node, reading: &Reading) -> Parsed<Expression> {
    let node = all(root, "expression").next().unwrap_or(root);
    let text = node.text().unwrap_or_default();
    if text.trim().is_empty() {
        return Err(Problem::anywhere(
            "This JFLAP file holds no expression",
            "Type one in JFLAP and save it again.",
        ));
    }
    let mut warnings = Vec::new();
    let mut ours = String::new();
    let mut in_class = false;
    for sign in text.chars() {
        let meant = match sign {
            '+' | '*' | '(' | ')' | '!' | 'λ' => Some(None),
            _ if reading.alphabet.holds(sign) => None,
            '|' => Some(Some((
                "| is read as union",
                "JFLAP itself reads | as a symbol; there, write +.",
            ))),
            'ε' | '∅' | 'ø' => Some(Some((
                "ε and ∅ are read as the empty word and the empty language",
                "JFLAP itself may read them as symbols; there, write ! for the empty word.",
            ))),
            '[' | ']' if text.contains('[') && text.contains(']') => Some(Some((
                "Square brackets are read as a class of symbols",
                "JFLAP itself reads them as symbols; there, write a union.",
            ))),
            _ if sign.is_whitespace() => Some(Some((
                "Blanks are left out",
                "JFLAP itself reads a blank as a symbol; delete it there.",
            ))),
            _ => None,
        };
        match meant {
            Some(departure) => {
                departure.into_iter().for_each(|(cause, remedy)| {
                    warn_once(&mut warnings, node.range(), cause.to_owned(), remedy)
                });
                in_class = (in_class || sign == '[') && sign != ']';
                ours.push_str(&match sign {
                    '+' => "|".to_owned(),
                    '!' | 'λ' => "()".to_owned(),
                    _ => sign.to_string(),
                });
            }
            None if in_class => ours.push(sign),
            // The blank keeps letters from spelling one of our own signs.
            None => ours.extend([crate::notation::symbols::escaped(sign), " ".to_owned()]),
        }
    }
    let mut expression =
        expression::parse(&ours, &reading.with_plus(Plus::Union)).map_err(|problem| Problem {
            span: Some(node.range()),
            cause: format!(
                "The expression {} is faulty. {}",
                quoted(text),
                problem
                    .cause
                    .replace("This ", "A ")
                    .replace("this sign", "a sign")
            ),
            ..problem
        })?;
    expression.warnings = warnings;
    Ok(expression)
}

pub fn grammar(root: Node, reading: &Reading) -> Parsed<WrittenGrammar> {
    let mut written = WrittenGrammar::default();
    let names = &mut written.grammar.variables;
    let mut number = |name: char| {
        names
            .iter()
            .position(|known| known.starts_with(name))
            .unwrap_or_else(|| {
                names.push(name.to_string());
                names.len() - 1
            })
    };
    let start =
        part(root, "start_var").and_then(|part| text_of(part, "value")?.trim().chars().next());
    start
        .into_iter()
        .filter(char::is_ascii_uppercase)
        .for_each(|start| _ = number(start));
    for node in all(root, "production") {
        let side = |old, new| {
            text_of(node, old)
                .or_else(|| text_of(node, new))
                .unwrap_or_default()
        };
        let (left, right) = (side("left", "lhs").trim(), side("right", "rhs"));
        let left = match left.chars().collect::<Vec<_>>()[..] {
            [] if right.is_empty() => continue,
            [variable] if variable.is_ascii_uppercase() => number(variable),
            _ => {
                return Err(Problem::at(
                    node.range(),
                    format!(
                        "The left side \"{}\" is not one variable, so this grammar is not context-free",
                        quoted(left)
                    ),
                    "Kleene reads regular and context-free grammars.",
                ));
            }
        };
        let is_meant = |sign: char| {
            (sign.is_whitespace() || "|λε".contains(sign)) && !reading.alphabet.holds(sign)
        };
        if right.contains(is_meant) {
            let cause = format!(
                "In \"{}\", | parts alternatives, λ is the empty word and blanks mean nothing",
                quoted(right)
            );
            warn_once(
                &mut written.warnings,
                node.range(),
                cause,
                "JFLAP itself reads all three as symbols; there, write one rule for each alternative and leave ε empty.",
            );
        }
        for alternative in right.split(|sign| sign == '|' && is_meant(sign)) {
            let item = |sign: char| {
                if sign.is_ascii_uppercase() {
                    Ok(Item::Variable(number(sign)))
                } else {
                    reading.check_symbol(sign, node.range()).map(Item::Terminal)
                }
            };
            written.grammar.rules.push(Rule {
                left,
                right: alternative
                    .chars()
                    .filter(|&sign| !is_meant(sign))
                    .map(item)
                    .collect::<Parsed<_>>()?,
            });
        }
    }
    if written.grammar.rules.is_empty() {
        return Err(Problem::anywhere(
            "This JFLAP grammar has no rules",
            "Add its rules in JFLAP and save it again.",
        ));
    }
    check_symbol_count(written.grammar.terminals().len())?;
    Ok(written)
}
