//! JFLAP's grammars, in which a capital is a variable and any other character a terminal.

use roxmltree::Node;

use super::departure::warn_once;
use super::xml::{all, part, text_of};
use crate::diagnostic::{Parsed, Problem, quoted};
use crate::notation::grammar::WrittenGrammar;
use crate::notation::reading::{Reading, check_symbol_count};
use crate::theory::grammar::{Grammar, Item, Rule, Variable};

pub fn read(root: Node, reading: &Reading) -> Parsed<WrittenGrammar> {
    let mut written = WrittenGrammar::default();
    // The start is the first variable to be numbered, and version 8 names it outright.
    if let Some(start) = declared_start(root) {
        number_variable(&mut written.grammar, start);
    }
    for production in all(root, "production") {
        add_rules(&mut written, production, reading)?;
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

fn declared_start(root: Node) -> Option<char> {
    let name = text_of(part(root, "start_var")?, "value")?;
    name.trim().chars().next().filter(char::is_ascii_uppercase)
}

fn add_rules(written: &mut WrittenGrammar, production: Node, reading: &Reading) -> Parsed<()> {
    let side = |classic_tag, version_8_tag| {
        text_of(production, classic_tag)
            .or_else(|| text_of(production, version_8_tag))
            .unwrap_or_default()
    };
    let left = side("left", "lhs").trim();
    let right = side("right", "rhs");
    if left.is_empty() && right.is_empty() {
        return Ok(());
    }
    let left = match left.parse::<char>() {
        Ok(name) if name.is_ascii_uppercase() => number_variable(&mut written.grammar, name),
        _ => return Err(not_context_free(left, production)),
    };

    let is_sign = |character: char| {
        (character.is_whitespace() || "|λε".contains(character)) && !reading.has_symbol(character)
    };
    if right.contains(is_sign) {
        warn_of_signs(&mut written.warnings, right, production);
    }
    for alternative in right.split(|character| character == '|' && is_sign(character)) {
        let mut items = Vec::new();
        for character in alternative.chars().filter(|&character| !is_sign(character)) {
            items.push(if character.is_ascii_uppercase() {
                Item::Variable(number_variable(&mut written.grammar, character))
            } else {
                Item::Terminal(reading.check_symbol(character, production.range())?)
            });
        }
        written.grammar.rules.push(Rule { left, right: items });
    }
    Ok(())
}

/// Adds the variable if it is new.
fn number_variable(grammar: &mut Grammar, name: char) -> Variable {
    let names = &mut grammar.variables;
    if let Some(known) = names.iter().position(|known| known.starts_with(name)) {
        return known;
    }
    names.push(name.to_string());
    names.len() - 1
}

fn not_context_free(left: &str, production: Node) -> Problem {
    let cause = format!(
        "The left side \"{}\" is not one variable, so this grammar is not context-free",
        quoted(left)
    );
    let remedy = "Kleene reads regular and context-free grammars.";
    Problem::at(production.range(), cause, remedy)
}

fn warn_of_signs(warnings: &mut Vec<Problem>, right: &str, production: Node) {
    let cause = format!(
        "In \"{}\", | parts alternatives, λ is the empty word and blanks mean nothing",
        quoted(right)
    );
    let remedy = "JFLAP itself reads all three as symbols; \
                  there, write one rule for each alternative and leave ε empty.";
    warn_once(warnings, production.range(), cause, remedy);
}
