//! The text of a new pack: a commented example, or one exercise for each JFLAP key.

use crate::diagnostic::Parsed;
use crate::notation::object::{self, Object};
use crate::notation::reading::Reading;
use crate::notation::symbols::escaped;
use crate::theory::grammar::Side;

pub fn example(id: &str) -> String {
    include_str!("../../assets/starter.toml").replace("{id}", id)
}

/// The example's comments and heading, without its alphabet.
pub fn heading(id: &str) -> String {
    example(id)
        .lines()
        .take_while(|line| !line.starts_with("alphabet"))
        .map(|line| format!("{line}\n"))
        .collect()
}

/// An exercise that asks for the same sort of thing as the key is.
pub fn exercise(id: &str, file: &str, key: &str) -> Parsed<String> {
    let written = object::read(key, &Reading::default(), None)?;
    let symbols = written.symbols();
    let (kind, what) = match written.meaning(&symbols)? {
        Object::Expression(_) => ("regex", "a regular expression"),
        Object::Automaton(automaton) if automaton.is_deterministic() => ("dfa", "a DFA"),
        Object::Automaton(_) => ("nfa", "an NFA"),
        Object::Transducer(machine) if machine.is_moore() => ("moore", "a Moore machine"),
        Object::Transducer(_) => ("mealy", "a Mealy machine"),
        Object::Grammar(grammar) => match grammar.linear_side() {
            Some(Side::Right) => ("right-linear", "a right-linear grammar"),
            Some(Side::Left) => ("left-linear", "a left-linear grammar"),
            None => ("cfg", "a context-free grammar"),
        },
    };
    let quote = |text: &str| toml::Value::from(text).to_string();
    let alphabet = symbols
        .iter()
        .copied()
        .map(escaped)
        .collect::<Vec<_>>()
        .join(",");
    let alphabet = if symbols.is_empty() {
        String::new()
    } else {
        format!(
            "alphabet = {}  # the symbols that the key uses; add any others\n",
            quote(&alphabet)
        )
    };
    Ok(format!(
        "\n[[exercise]]\nid = \"{id}\"\nkind = \"{kind}\"\nprompt = \"Write {what} for question {id}.\"  # put the question here\n{alphabet}solution = {{ file = {} }}\n",
        quote(file)
    ))
}

/// The nearest thing to a file's stem that is a valid id.
pub fn id_from(stem: &str) -> String {
    let words: Vec<&str> = stem
        .split(|sign: char| !sign.is_alphanumeric() && !"_.".contains(sign))
        .filter(|word| !word.is_empty())
        .collect();
    let id = words.join("-");
    let id = id.trim_start_matches(|sign: char| !sign.is_alphanumeric());
    let id: String = id
        .char_indices()
        .take_while(|(offset, _)| *offset < 56)
        .map(|(_, sign)| sign)
        .collect();
    if id.is_empty() { "pack".to_owned() } else { id }
}

/// Students will call their file q3, not q3_solution.
pub fn id_of_key(stem: &str) -> String {
    let id = id_from(stem);
    let is_label = |word: &str| {
        ["key", "sol", "soln", "solution", "answer"].contains(&word.to_lowercase().as_str())
    };
    id.rsplit_once(['-', '_', '.'])
        .filter(|(_, last)| is_label(last))
        .map_or(id.clone(), |(front, _)| front.to_owned())
}
