//! Grammars printed in a form that reads back the same.

use crate::notation::style::Style;
use crate::notation::symbols::{EMPTY, EPSILON};
use crate::theory::grammar::{Grammar, Item, Rule};
use crate::theory::symbol::Symbol;

/// One line for each variable, the start first.
pub fn print(grammar: &Grammar, style: Style) -> String {
    let style = style.over(&grammar.terminals());
    let mut is_used = vec![false; grammar.variables.len()];
    for variable in grammar.rules.iter().flat_map(Rule::variables) {
        is_used[variable] = true;
    }

    let mut text = String::new();
    for (variable, rules) in grammar.rules_by_variable().into_iter().enumerate() {
        let name = &grammar.variables[variable];
        let rights: Vec<String> = rules
            .iter()
            .map(|rule| print_items(&rule.right, grammar, style))
            .collect();
        if !rights.is_empty() {
            text += &format!("{name} -> {}\n", rights.join(" | "));
        } else if variable == 0 || is_used[variable] {
            // Without this line, the variable would not be known when the text is read back.
            text += &format!("{name} -> {}\n", style.empty());
        }
    }
    text
}

pub fn print_rule(rule: &Rule, grammar: &Grammar, style: Style) -> String {
    let left = &grammar.variables[rule.left];
    let right = print_items(&rule.right, grammar, style);
    format!("{left} -> {right}")
}

/// A right side or a sentential form.
/// Blanks part the items if a terminal has a name of several characters.
pub fn print_items(items: &[Item], grammar: &Grammar, style: Style) -> String {
    if items.is_empty() {
        return style.epsilon().to_owned();
    }
    let mut terminals = items.iter().filter_map(|item| item.terminal());
    let is_spaced = terminals.any(|symbol| symbol.character().is_none());

    let mut text = String::new();
    let mut previous = None;
    for &item in items {
        let is_apart = is_spaced && previous.is_some();
        if is_apart || would_run_together(&text, previous, item, grammar) {
            text.push(' ');
        }
        match item {
            Item::Variable(variable) => text.push_str(&grammar.variables[variable]),
            Item::Terminal(symbol) => text.push_str(&escaped_terminal(symbol)),
        }
        previous = Some(item);
    }
    text
}

/// Whether A then 0 would be read as A0, or e, p, s as eps, or two brackets as the empty word.
fn would_run_together(text: &str, previous: Option<Item>, next: Item, grammar: &Grammar) -> bool {
    let Some(character) = next.terminal().and_then(Symbol::character) else {
        return false;
    };
    if let Some(variable) = previous.and_then(Item::variable)
        && character.is_ascii_digit()
    {
        let longer = format!("{}{character}", grammar.variables[variable]);
        if grammar
            .variables
            .iter()
            .any(|name| name.starts_with(&longer))
        {
            return true;
        }
    }
    would_spell_sign(text, character) || (text == "(" && character == ')')
}

fn would_spell_sign(text: &str, character: char) -> bool {
    let spellings = EPSILON.iter().chain(EMPTY);
    spellings
        .filter(|spelling| spelling.len() > 2)
        .filter_map(|spelling| spelling.strip_suffix(character))
        .any(|stem| text.ends_with(stem))
}

/// Unlike in an expression, operators and brackets are plain here, and capitals are not.
fn escaped_terminal(symbol: Symbol) -> String {
    let is_plain = |character: char| {
        (character.is_lowercase() && !"ελφϕ".contains(character))
            || character.is_ascii_digit()
            || "+-*()=.^%&[]:?@_".contains(character)
    };
    match symbol.character() {
        Some(character) if !is_plain(character) => format!("\\{character}"),
        _ => symbol.to_string(),
    }
}
