//! Languages that are composed from simple properties of words.

use std::ops::RangeInclusive;

use crate::checkers::language::diagnosis::word_properties::{self, WordProperty};
use crate::document::and_list;
use crate::notation::description;
use crate::notation::reading::Reading;
use crate::practice::workshop::{LEVELS, Workshop, language};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::short_expression;
use crate::theory::decide::first_words;
use crate::theory::description::compile;
use crate::theory::regex::Regex;

/// Above the first level, one language in so many is a union.
const UNION_ODDS: usize = 4;
/// Of the minimal DFA.
const STATES_BY_LEVEL: [RangeInclusive<usize>; LEVELS] = [2..=5, 4..=7, 6..=10];
const LARGEST_EXPRESSION_BY_LEVEL: [usize; LEVELS] = [16, 22, 32];
/// A language with more words than this counts as infinite.
const MANY_WORDS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Connective {
    And,
    /// Always of two properties.
    Or,
}

pub struct Composed {
    pub properties: Vec<WordProperty>,
    pub connective: Connective,
    automaton: Automaton,
    /// Minimal.
    pub dfa: Dfa,
}

impl Composed {
    /// Infinite, and every property matters.
    pub fn throw(shop: &mut Workshop) -> Option<Self> {
        let connective = if shop.level > 1 && shop.dice.one_in(UNION_ODDS) {
            Connective::Or
        } else {
            Connective::And
        };
        let count = match connective {
            Connective::And => shop.level,
            Connective::Or => 2,
        };
        let properties = properties_on_different_topics(shop, count)?;
        let composed = Self::of(properties, connective, shop)?;

        let is_fit = STATES_BY_LEVEL[shop.level - 1].contains(&composed.dfa.state_count())
            && composed.has_many_words()
            && (count == 1 || (0..count).all(|index| composed.depends_on(index, shop)));
        is_fit.then_some(composed)
    }

    /// `None` if the language is empty or holds every word.
    pub fn of(
        properties: Vec<WordProperty>,
        connective: Connective,
        shop: &Workshop,
    ) -> Option<Self> {
        let reading = Reading::declared(shop.alphabet.clone());
        let description = description::parse(&condition(&properties, connective), &reading).ok()?;
        let budget = &mut Budget::small();
        let automaton = compile::automaton(&description, &shop.alphabet, budget).ok()?;
        let dfa = language(&automaton)?;
        Some(Self {
            properties,
            connective,
            automaton,
            dfa,
        })
    }

    fn has_many_words(&self) -> bool {
        first_words::accepted(&self.automaton, MANY_WORDS, None, &mut Budget::small())
            .is_ok_and(|listing| !listing.complete)
    }

    /// Whether the language is another without the property at `index`.
    fn depends_on(&self, index: usize, shop: &Workshop) -> bool {
        let mut others = self.properties.clone();
        others.remove(index);
        Self::of(others, self.connective, shop).is_some_and(|rest| rest.dfa != self.dfa)
    }

    /// For the key `where`.
    pub fn condition(&self) -> String {
        condition(&self.properties, self.connective)
    }

    /// "the words that …", and whether ε is one.
    pub fn english(&self) -> String {
        let phrases: Vec<String> = self
            .properties
            .iter()
            .map(|property| property.phrase.clone())
            .collect();
        let joined = match self.connective {
            Connective::And => and_list(&phrases),
            Connective::Or => format!("{}, or both", phrases.join(", or that ")),
        };
        let not = if self.dfa.is_accepting(0) { "" } else { "not " };
        format!("the words that {joined}. The empty word is {not}one of them.")
    }

    /// The smallest that three ways of finding one give. `None` if it is too large for the level.
    pub fn expression(&self, shop: &Workshop) -> Option<Regex> {
        let short = |automaton: &Automaton| short_expression(automaton, &mut Budget::small()).ok();
        let direct = short(&self.automaton);
        let from_dfa = short(&self.dfa.to_automaton());
        // A condition on the end of a word has a far smaller DFA when the word is read backwards.
        let backwards = language(&self.automaton.reversed())
            .and_then(|dfa| short(&dfa.to_automaton()))
            .map(|regex| regex.reversed());

        let found = [direct, from_dfa, backwards].into_iter().flatten();
        let smallest = found.min_by_key(Regex::size)?;
        (smallest.size() <= shop.by_level(LARGEST_EXPRESSION_BY_LEVEL)).then_some(smallest)
    }
}

fn properties_on_different_topics(shop: &mut Workshop, count: usize) -> Option<Vec<WordProperty>> {
    let all = word_properties::all(&shop.alphabet);
    let mut chosen = Vec::new();
    for _ in 0..count {
        chosen.push(shop.dice.pick(&all));
    }
    // A "do not" in front could be read as covering what follows it.
    chosen.sort_by_key(|property| property.phrase.starts_with("do not"));

    for (index, property) in chosen.iter().enumerate() {
        if chosen[..index]
            .iter()
            .any(|earlier| earlier.topic == property.topic)
        {
            return None;
        }
    }
    Some(chosen)
}

fn condition(properties: &[WordProperty], connective: Connective) -> String {
    let conditions: Vec<&str> = properties
        .iter()
        .map(|property| property.condition.as_str())
        .collect();
    conditions.join(match connective {
        Connective::And => " and ",
        Connective::Or => " or ",
    })
}
