//! The language that a grammar is compared with, and what is remembered of it between answers.

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited, Remembered};
use crate::theory::description::Description;
use crate::theory::description::regularity::Regularity;
use crate::theory::grammar::earley::Recogniser;
use crate::theory::grammar::enumerate::{Code, all_up_to, spell};
use crate::theory::grammar::simplify::useful;
use crate::theory::grammar::{Grammar, regular};
use crate::theory::symbol::Symbol;

/// For each exact method, and for drawing one side's long words.
pub(super) const STEPS_EACH: u64 = 20_000_000;
const STEPS_PER_WORD_SPELT: usize = 10;

pub enum Definition {
    Grammar(Grammar),
    Described(Description),
}

/// What a grammar is compared with.
pub struct Target {
    pub definition: Definition,
    pub(super) alphabet: Alphabet,
    /// Every word up to this length is compared.
    all_up_to: usize,
    short_words: Remembered<Vec<Vec<Code>>>,
    automaton: Remembered<Option<Automaton>>,
}

impl Target {
    pub fn new(definition: Definition, alphabet: Alphabet, all_up_to: usize) -> Self {
        // Words can be drawn only from a grammar whose rules are all useful.
        let definition = match definition {
            Definition::Grammar(grammar) => Definition::Grammar(useful(&grammar)),
            described => described,
        };
        Self {
            definition,
            alphabet,
            all_up_to,
            short_words: Remembered::default(),
            automaton: Remembered::default(),
        }
    }

    pub fn all_up_to(&self) -> usize {
        self.all_up_to
    }

    pub fn holds(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        match &self.definition {
            Definition::Grammar(grammar) => Recogniser::new(grammar).derives(word, budget),
            Definition::Described(description) => description.holds(word, budget),
        }
    }

    /// The words of each length up to `longest`.
    pub fn words_up_to(&self, longest: usize) -> Limited<Vec<Vec<Code>>> {
        let budget = &mut Budget::full();
        match &self.definition {
            Definition::Grammar(grammar) => all_up_to(grammar, &self.alphabet, longest, budget),
            Definition::Described(description) => (0..=longest)
                .map(|length| described_words(description, &self.alphabet, length, budget))
                .collect(),
        }
    }

    /// `None` if the language is not known to be regular.
    pub fn automaton(&self) -> Limited<Option<&Automaton>> {
        let found = self.automaton.get(|| Ok(self.find_automaton()))?;
        Ok(found.as_ref())
    }

    pub(super) fn short_words(&self) -> Limited<&[Vec<Code>]> {
        let words = self.short_words.get(|| self.words_up_to(self.all_up_to))?;
        Ok(words)
    }

    pub(super) fn grammar(&self) -> Option<&Grammar> {
        match &self.definition {
            Definition::Grammar(grammar) => Some(grammar),
            Definition::Described(_) => None,
        }
    }

    fn find_automaton(&self) -> Option<Automaton> {
        match &self.definition {
            Definition::Grammar(grammar) => automaton_of(grammar),
            Definition::Described(Description::Accepted(automaton)) => Some(automaton.clone()),
            Definition::Described(description) => {
                match Regularity::of(description, &self.alphabet) {
                    Ok(Regularity::Regular(dfa)) => Some(dfa.to_automaton()),
                    _ => None,
                }
            }
        }
    }
}

pub(super) fn automaton_of(grammar: &Grammar) -> Option<Automaton> {
    regular::automaton(grammar, &mut Budget::new(STEPS_EACH)).ok()?
}

/// A description only says yes or no, so every word of the length is put to it.
fn described_words(
    description: &Description,
    alphabet: &Alphabet,
    length: usize,
    budget: &mut Budget,
) -> Limited<Vec<Code>> {
    let count = (alphabet.len() as Code).saturating_pow(length as u32);
    let mut words = Vec::new();
    for code in 0..count {
        budget.spend(STEPS_PER_WORD_SPELT)?;
        if description.holds(&spell(code, length, alphabet), budget)? {
            words.push(code);
        }
    }
    Ok(words)
}
