//! The variables and terminals of a right side or a sentential form.

use nom::branch::alt;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::{char, satisfy};
use nom::combinator::recognize;
use nom::{IResult, Parser};
use rustc_hash::FxHashMap;

use crate::diagnostic::{Parsed, is_unsafe, span_of};
use crate::notation::names;
use crate::notation::reading::Reading;
use crate::notation::symbols::{EPSILON, is_blank};
use crate::theory::grammar::{Grammar, Item, Variable};

// Every prefix of a name is looked up, so names are kept short.
const LONGEST_SUFFIX: usize = 12;
const LONGEST_BRACKETED_NAME: usize = 60;

/// The variables of a grammar, for reading the right sides of its rules and its sentential forms.
#[derive(Default)]
pub struct Variables {
    pub(super) names: Vec<String>,
    numbers: FxHashMap<String, Variable>,
}

/// What a capital letter or a `<name>` is read as, if it is no variable yet.
#[derive(Clone, Copy, PartialEq)]
enum UnknownName {
    Terminals,
    NewVariable,
}

impl Variables {
    pub fn of(grammar: &Grammar) -> Self {
        let mut variables = Self::default();
        for name in &grammar.variables {
            variables.add(name);
        }
        variables
    }

    pub(super) fn add(&mut self, name: &str) -> Variable {
        let entry = self.numbers.entry(canonical(name));
        *entry.or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        })
    }

    /// Whatever is not a known variable is read as terminals.
    pub fn items(&mut self, text: &str, reading: &Reading) -> Parsed<Vec<Item>> {
        self.read(text, reading, UnknownName::Terminals)
    }

    /// An unknown capital or `<name>` becomes a variable without rules.
    pub fn items_adding_variables(&mut self, text: &str, reading: &Reading) -> Parsed<Vec<Item>> {
        self.read(text, reading, UnknownName::NewVariable)
    }

    fn read(&mut self, text: &str, reading: &Reading, unknown: UnknownName) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        if text == "()" && !reading.claims(text) {
            return Ok(items);
        }
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let name = variable_name(rest).ok().map(|(_, name)| name);
            let length = if is_blank(first) {
                first.len_utf8()
            } else if let Some((known, variable)) = name.and_then(|name| self.known_prefix(name)) {
                items.push(Item::Variable(variable));
                known.len()
            } else if let Some(spelling) = leading_epsilon(rest, reading) {
                spelling.len()
            } else if let Some(name) = name
                && unknown == UnknownName::NewVariable
                && !reading.has_symbol(first)
            {
                // With no rule for A0, it is A and then the terminal 0.
                let name = if first == '<' { name } else { &name[..1] };
                items.push(Item::Variable(self.add(name)));
                name.len()
            } else {
                let (written, character) = leading_terminal(rest, first);
                let symbol = reading.check_symbol(character, span_of(text, written))?;
                items.push(Item::Terminal(symbol));
                written.len()
            };
            rest = &rest[length..];
        }
        Ok(items)
    }

    /// The longest prefix of `name` that is a variable, and that variable.
    fn known_prefix<'a>(&self, name: &'a str) -> Option<(&'a str, Variable)> {
        let mut prefixes = (1..=name.len()).rev().filter_map(|end| name.get(..end));
        prefixes.find_map(|prefix| Some((prefix, *self.numbers.get(&canonical(prefix))?)))
    }
}

fn leading_epsilon(text: &str, reading: &Reading) -> Option<&'static str> {
    let mut spellings = EPSILON.iter().copied();
    spellings.find(|&spelling| text.starts_with(spelling) && !reading.claims(spelling))
}

/// The first terminal as it is written, with its backslash, and the character that it stands for.
fn leading_terminal(text: &str, first: char) -> (&str, char) {
    match text.strip_prefix('\\').and_then(|rest| rest.chars().next()) {
        Some(escaped) => (&text[..1 + escaped.len_utf8()], escaped),
        None => (&text[..first.len_utf8()], first),
    }
}

/// Equal for two spellings of one variable, such as `A₁′` and `A1'`.
fn canonical(name: &str) -> String {
    if name.starts_with('<') {
        name.to_owned()
    } else {
        names::key(name).replace(['′', '’'], "'")
    }
}

/// A capital letter with any digits and primes, or a `<name>`.
pub(super) fn variable_name(input: &str) -> IResult<&str, &str> {
    let is_in_suffix = |sign: char| sign.is_ascii_digit() || "'′’₀₁₂₃₄₅₆₇₈₉".contains(sign);
    let capital = satisfy(|sign| sign.is_ascii_uppercase());
    let lettered = (capital, take_while_m_n(0, LONGEST_SUFFIX, is_in_suffix));

    let is_in_name = |sign| !matches!(sign, '<' | '>' | '|') && !is_unsafe(sign);
    let name = take_while_m_n(1, LONGEST_BRACKETED_NAME, is_in_name);
    let bracketed = (char('<'), name, char('>'));

    alt((recognize(lettered), recognize(bracketed))).parse(input)
}
