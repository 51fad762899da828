//! Exercises on given expressions and automata that must suit the question as well.

use std::ops::RangeInclusive;

use super::entry::Entry;
use crate::explain::operations;
use crate::notation::style::Style;
use crate::practice::workshop::{LEVELS, Workshop, language, language_if_trim};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::decide::first_words;
use crate::theory::word::Word;

/// How many words the student is asked to list.
const WORDS_TO_LIST: RangeInclusive<usize> = 3..=10;
/// Enough to see that there are too many.
const WORDS_COUNTED: usize = 12;

const OPERATIONS_BY_LEVEL: [&[&str]; LEVELS] = [
    &["complement", "union", "reversal"],
    &["intersection", "concatenation", "star", "homomorphism"],
    &[
        "difference",
        "symmetric-difference",
        "intersection",
        "inverse-homomorphism",
    ],
];
const SECOND_OPERAND_STATES: usize = 2;
/// Of the minimal DFA for the result of an operation.
const MOST_RESULT_STATES: usize = 8;

pub fn list(shop: &mut Workshop) -> Option<Entry> {
    let regex = shop.expression(shop.by_level([3, 4, 6]))?;
    let longest = shop.by_level([3, 4, 4]);
    let automaton = shop.language_of(&regex)?.to_automaton();
    let budget = &mut Budget::small();
    let listing = first_words::accepted(&automaton, WORDS_COUNTED, Some(longest), budget).ok()?;
    if !WORDS_TO_LIST.contains(&listing.words.len()) {
        return None;
    }

    let entry = Entry::of_kind("list")
        .prompt("List the short words of this language.")
        .hint("Go length by length, and try the empty word first.")
        .explanation(
            "Take each star 0, 1, 2, … times and each branch of each union, \
             and keep what is short enough.",
        )
        .with("given", shop.print_expression(&regex))
        .with("max_length", longest as i64);
    Some(entry)
}

pub fn pairs(shop: &mut Workshop) -> Option<Entry> {
    let first = shop.dfa(shop.by_level([2, 3, 4]))?;
    let mut second = shop.doubled(&first, shop.by_level([1, 2, 2]))?;
    // The two have the same language, unless one move is redirected here.
    if shop.dice.one_in(2) {
        let state = 1 + shop.dice.below(second.state_count() - 1);
        let symbol = shop.symbol();
        let target = shop.dice.below(second.state_count());
        second.redirect(state, symbol, target);
    }
    language_if_trim(&second)?;

    let entry = Entry::of_kind("pairs")
        .prompt("Decide with a table of pairs whether these DFAs accept the same words.")
        .hint("Begin with the pair of start states, and add a row for each new pair.")
        .explanation(
            "They are equal exactly if no reachable pair has one accepting state \
             and one rejecting.",
        )
        .with("given", shop.print_automaton(&first))
        .with("other", shop.print_automaton(&second));
    Some(entry)
}

pub fn closure(shop: &mut Workshop) -> Option<Entry> {
    let name = shop.dice.pick(shop.by_level(OPERATIONS_BY_LEVEL));
    // The map is drawn even where it is not used: leaving it out would change every seed's draws.
    let map = symbol_map(shop, name);
    let operation = operations::named(name, || operations::parse_map(&map)).ok()?;

    let mut operands = vec![shop.dfa(shop.by_level([2, 3, 3]))?];
    for _ in 1..operation.operand_count() {
        operands.push(shop.dfa(SECOND_OPERAND_STATES)?);
    }
    let applied = operation.apply(&operands, &mut Budget::small()).ok()?;
    let result = language(&applied.result)?;
    let is_the_answer = |operand: &Automaton| language(operand).as_ref() == Some(&result);
    if result.state_count() > MOST_RESULT_STATES || operands.iter().any(is_the_answer) {
        return None;
    }

    let noun = name
        .replace('-', " ")
        .replace("homomorphism", "homomorphic image");
    let operand_names = if operands.len() == 1 { "A" } else { "A and B" };
    let mut entry = Entry::of_kind("closure")
        .prompt(format!(
            "Build an automaton for the {noun} of {operand_names}."
        ))
        .hint("Which words must the result hold? Try the empty word and each single symbol first.")
        .explanation(operations::method(&operation, Style::default()))
        .with("operation", name)
        .with("form", "nfa");
    for (key, operand) in ["given", "other"].into_iter().zip(&operands) {
        entry = entry.with(key, shop.print_automaton(operand));
    }
    if name.ends_with("homomorphism") {
        entry = entry.with("map", map);
    }
    Some(entry)
}

/// A homomorphism maps the alphabet's own symbols. An inverse one maps new symbols into it.
fn symbol_map(shop: &mut Workshop, operation: &str) -> String {
    let first_image = short_word(shop);
    let second_image = short_word(shop);
    if operation == "homomorphism" {
        let first = shop.alphabet[0];
        let second = shop.alphabet[1];
        format!("{first}={first_image}, {second}={second_image}")
    } else {
        format!("x={first_image}, y={second_image}")
    }
}

fn short_word(shop: &mut Workshop) -> Word {
    let length = 1 + shop.dice.below(2);
    let mut word = Word::default();
    for _ in 0..length {
        word.push(shop.symbol());
    }
    word
}
