//! A DFA that keeps the value of a sum as it reads.

use super::markers::{MarkedAlphabet, marker};
use super::no_automaton::{Compiled, NoAutomaton};
use crate::theory::automaton::dfa::{Dfa, Explored};
use crate::theory::budget::{Budget, Limited};
use crate::theory::description::term::{Multiple, Quantity, Sum, digit_value};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

pub struct Counter {
    /// It starts in state 0, and accepts nothing.
    pub dfa: Dfa,
    /// The sum in each state.
    pub totals: Vec<i128>,
}

/// What a counter remembers of the symbols read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Tally {
    /// Without the sum's constant.
    total: i128,
    /// The longest ending that begins a counted word.
    ending: Word,
}

impl Counter {
    /// `reduce` cuts the sum down after each symbol, so that the states can be finitely many.
    pub fn build(
        sum: &Sum,
        reduce: impl Fn(i128) -> i128,
        alphabet: &MarkedAlphabet,
        budget: &mut Budget,
    ) -> Compiled<Self> {
        // Each digit multiplies the whole total by the base, so a numeral cannot share it.
        if has_numeral(sum) && sum.parts.len() > 1 {
            return Err(NoAutomaton::Arithmetic);
        }

        let counted = counted_words(sum);
        let step = |tally: &Tally, column: usize| {
            let symbol = alphabet.all[column];
            let mut ending = tally.ending.clone();
            let gain = if alphabet.is_marker(symbol) {
                gain_on_marker(sum, symbol)
            } else {
                ending.push(symbol);
                gain_on_symbol(sum, tally.total, symbol, &ending)
            };
            Tally {
                total: reduce(tally.total + gain),
                ending: Word::from(longest_unfinished(&ending, &counted)),
            }
        };
        let Explored { dfa, values } =
            Dfa::explore(&alphabet.all, Tally::default(), step, |_| false, budget)?;

        let with_constant = |tally: Tally| reduce(tally.total + sum.constant);
        let totals = values.into_iter().map(with_constant).collect();
        Ok(Self { dfa, totals })
    }

    /// The DFA of the words whose total passes the test.
    pub fn accepting(
        &self,
        passes: impl Fn(i128) -> bool,
        alphabet: &MarkedAlphabet,
        budget: &mut Budget,
    ) -> Limited<Dfa> {
        let step = |&state: &usize, column| self.dfa.next(state, column);
        let accepts = |&state: &usize| passes(self.totals[state]);
        Ok(Dfa::explore(&alphabet.all, 0, step, accepts, budget)?.dfa)
    }
}

/// Whether the sum reads the word as a number.
pub fn has_numeral(sum: &Sum) -> bool {
    let is_numeral = |part: &Multiple| matches!(part.quantity, Quantity::Value(_));
    sum.parts.iter().any(is_numeral)
}

fn counted_words(sum: &Sum) -> Vec<&Word> {
    let mut words = Vec::new();
    for part in &sum.parts {
        if let Quantity::Count(word) = &part.quantity {
            words.push(word);
        }
    }
    words
}

fn gain_on_marker(sum: &Sum, read: Symbol) -> i128 {
    let mut gain = 0;
    for Multiple { factor, quantity } in &sum.parts {
        if matches!(quantity, Quantity::Variable(name) if marker(*name) == read) {
            gain += factor;
        }
    }
    gain
}

/// `ending` already ends in the symbol read.
fn gain_on_symbol(sum: &Sum, total: i128, read: Symbol, ending: &[Symbol]) -> i128 {
    let mut gain = 0;
    for Multiple { factor, quantity } in &sum.parts {
        gain += match quantity {
            Quantity::Length => *factor,
            Quantity::Count(word) if ending.ends_with(word) => *factor,
            Quantity::Variable(name) if marker(*name) == read => *factor,
            Quantity::Count(_) | Quantity::Variable(_) => 0,
            Quantity::Value(base) => {
                let digit = digit_value(read, *base).unwrap_or(0);
                total * i128::from(base - 1) + factor * digit
            }
        };
    }
    gain
}

/// The longest ending of `read` that more symbols could make into a counted word.
fn longest_unfinished<'a>(read: &'a [Symbol], counted: &[&Word]) -> &'a [Symbol] {
    for start in 0..read.len() {
        let ending = &read[start..];
        let goes_on = |word: &&Word| word.len() > ending.len() && word.starts_with(ending);
        if counted.iter().any(goes_on) {
            return ending;
        }
    }
    &[]
}
