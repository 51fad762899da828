//! How the oracles read. Objects go through the product's readers; tables and sets are read here,
//! and only in the format of the model answers.

use std::collections::BTreeSet;

use super::plain::{Nfa, Set};
use crate::notation::expression;
use crate::notation::object::{self, Object};
use crate::notation::reading::Reading;
use crate::theory::automaton::Automaton;
use crate::theory::regex::{Regex, Shape};
use crate::theory::symbol::Symbol;

/// The oracles are slow, and abstain on an expression that is larger.
const LARGEST_REGEX: usize = 400;
/// A power of n can give the oracles 2^n states.
const HIGHEST_POWER: usize = 12;

/// One row of a table whose cells are parted by blanks.
pub struct Row<'a> {
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

fn is_large(regex: &Regex) -> bool {
    regex.size() > LARGEST_REGEX || regex.parts().iter().any(|part| is_high_power(&part.regex))
}

fn is_high_power(regex: &Regex) -> bool {
    match regex.shape() {
        Shape::Repeat { least, most, .. } => most.unwrap_or(*least) > HIGHEST_POWER,
        _ => false,
    }
}

pub fn read_object(text: &str, reading: &Reading) -> Option<Object> {
    let written = object::read(text, reading, None).ok()?;
    match written.meaning(&reading.alphabet).ok()? {
        Object::Expression(regex) if is_large(&regex) => None,
        object => Some(object),
    }
}

pub fn read_regex(text: &str, reading: &Reading) -> Option<Regex> {
    let written = expression::parse(text, reading).ok()?;
    let regex = written.meaning(&reading.alphabet);
    (!is_large(&regex)).then_some(regex)
}

pub fn nfa_of(object: &Object) -> Option<Nfa> {
    match object {
        Object::Expression(regex) => Some(Nfa::of_regex(regex)),
        Object::Automaton(automaton) => Some(Nfa::of_automaton(automaton)),
        Object::Grammar(grammar) => Nfa::of_grammar(grammar),
        Object::Transducer(_) => None,
    }
}

pub fn state_names(automaton: &Automaton) -> Vec<String> {
    automaton
        .states()
        .map(|state| automaton.name(state).into_owned())
        .collect()
}

pub fn read_state(name: &str, names: &[String]) -> Option<usize> {
    names.iter().position(|known| known == name.trim())
}

/// `{p,q}`, `{}`, `p` or `-`.
pub fn read_set(text: &str, names: &[String]) -> Option<Set> {
    let text = text.trim();
    if ["-", "{}", "∅"].contains(&text) {
        return Some(Set::new());
    }
    let in_braces = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    match in_braces {
        Some(members) => members
            .split(',')
            .map(|member| read_state(member, names))
            .collect(),
        None => Some(Set::from([read_state(text, names)?])),
    }
}

/// Trimmed, and without the blank ones.
pub fn lines(answer: &str) -> Vec<&str> {
    answer
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect()
}

/// `None` unless the header is the alphabet in order, and every row is as wide.
/// A row that is written twice counts once.
pub fn read_table<'a>(lines: &[&'a str], symbols: &[Symbol]) -> Option<Vec<Row<'a>>> {
    let (header, body) = lines.split_first()?;
    let columns = symbols.iter().map(Symbol::to_string);
    if !header.split_whitespace().eq(columns) {
        return None;
    }

    let mut seen = BTreeSet::new();
    let mut rows = Vec::new();
    for line in body {
        if seen.insert(line.replace(' ', "")) {
            rows.push(read_row(line, symbols.len())?);
        }
    }
    Some(rows)
}

fn read_row(line: &str, width: usize) -> Option<Row<'_>> {
    let after_arrow = line.strip_prefix("->");
    let line = after_arrow.unwrap_or(line);
    let after_star = line.strip_prefix('*');
    let line = after_star.unwrap_or(line);

    let mut pieces = line.split_whitespace();
    let row = Row {
        start: after_arrow.is_some(),
        accepting: after_star.is_some(),
        name: pieces.next()?,
        cells: pieces.collect(),
    };
    (row.cells.len() == width).then_some(row)
}
