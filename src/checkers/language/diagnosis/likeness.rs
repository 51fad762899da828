//! What the words of a language have in common, in terms of `word_properties`.
//!
//! Each function takes the `words` to describe and a `scope` that holds them all. Both are minimal
//! DFAs over one alphabet.

use std::cell::RefCell;
use std::rc::Rc;

use super::word_properties::{self, WordProperty};
use crate::notation::description;
use crate::notation::reading::Reading;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::State;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::description::compile;

/// Only the simplest of the shared properties are tried in pairs, whose number is quadratic.
const MOST_PAIRED: usize = 14;
/// Two properties and the scope.
const MOST_INTERSECTED: usize = 3;
const MOST_ALPHABETS_KEPT: usize = 16;

/// Each phrase completes "the words that …".
pub enum Characterisation {
    AmongAllWords(String),
    WithinScope(String),
}

/// One or two properties that pick out exactly the `words`.
pub fn characterise(words: &Dfa, scope: &Dfa) -> Option<Characterisation> {
    let properties = compiled(words.alphabet());
    let budget = &mut Budget::small();
    let mut shared = Vec::new();
    for candidate in properties.iter() {
        if is_within(&[words], &candidate.dfa, budget) {
            shared.push(candidate);
        }
    }

    for &only in &shared {
        if let Some(found) = characterise_by(&[only], words, scope, budget) {
            return Some(found);
        }
    }
    for (index, &second) in shared.iter().enumerate().take(MOST_PAIRED) {
        for &first in &shared[..index] {
            if let Some(found) = characterise_by(&[first, second], words, scope, budget) {
                return Some(found);
            }
        }
    }
    None
}

/// All the `words` have the `chosen` properties, so it remains to show that no others do.
fn characterise_by(
    chosen: &[&CompiledProperty],
    words: &Dfa,
    scope: &Dfa,
    budget: &mut Budget,
) -> Option<Characterisation> {
    let phrases: Vec<&str> = chosen.iter().map(|each| each.phrase()).collect();
    let phrase = phrases.join(" and ");
    let mut parts: Vec<&Dfa> = chosen.iter().map(|each| &each.dfa).collect();
    if is_within(&parts, words, budget) {
        return Some(Characterisation::AmongAllWords(phrase));
    }
    parts.push(scope);
    is_within(&parts, words, budget).then_some(Characterisation::WithinScope(phrase))
}

/// The phrase of the narrowest property that all the `words` have, and the `scope` does not.
pub fn narrowest_shared(words: &Dfa, scope: &Dfa) -> Option<String> {
    let properties = compiled(words.alphabet());
    let budget = &mut Budget::small();
    let mut telling = Vec::new();
    for candidate in properties.iter() {
        let is_least_length = candidate.property.condition.starts_with("length >");
        if !is_least_length
            && is_within(&[words], &candidate.dfa, budget)
            && !is_within(&[scope], &candidate.dfa, budget)
        {
            telling.push(candidate);
        }
    }

    let mut narrowest = *telling.first()?;
    for &candidate in &telling[1..] {
        if is_within(&[&candidate.dfa], &narrowest.dfa, budget) {
            narrowest = candidate;
        }
    }
    Some(narrowest.phrase().to_owned())
}

/// Whether every word that all of `parts` accept is accepted by `whole`. Running out of steps is
/// a no.
fn is_within(parts: &[&Dfa], whole: &Dfa, budget: &mut Budget) -> bool {
    #[derive(Clone, Default, PartialEq, Eq, Hash)]
    struct States {
        whole: State,
        parts: [State; MOST_INTERSECTED],
    }

    // Repeating a part changes nothing, and an array of fixed size needs no allocation.
    let parts: [&Dfa; MOST_INTERSECTED] = std::array::from_fn(|index| parts[index % parts.len()]);
    let step = |states: &States, column| States {
        whole: whole.next(states.whole, column),
        parts: std::array::from_fn(|index| parts[index].next(states.parts[index], column)),
    };
    let escapes = |states: &States| {
        let mut in_parts = parts.iter().zip(states.parts);
        !whole.is_accepting(states.whole) && in_parts.all(|(part, state)| part.is_accepting(state))
    };
    let Ok(explored) = Dfa::explore(whole.alphabet(), States::default(), step, escapes, budget)
    else {
        return false;
    };
    let escaping = explored.dfa;
    !escaping.states().any(|state| escaping.is_accepting(state))
}

struct CompiledProperty {
    property: WordProperty,
    dfa: Dfa,
}

impl CompiledProperty {
    /// `None` also for a property of every word, or of none.
    fn new(property: WordProperty, reading: &Reading, budget: &mut Budget) -> Option<Self> {
        let description = description::parse(&property.condition, reading).ok()?;
        let automaton = compile::automaton(&description, &reading.alphabet, budget).ok()?;
        let dfa = minimal_dfa(&automaton, budget).ok()?;
        (dfa.state_count() > 1).then_some(Self { property, dfa })
    }

    fn phrase(&self) -> &str {
        &self.property.phrase
    }
}

/// Kept for each alphabet, since a class's answers share one.
fn compiled(alphabet: &Alphabet) -> Rc<[CompiledProperty]> {
    struct Kept {
        alphabet: Alphabet,
        properties: Rc<[CompiledProperty]>,
    }
    thread_local! {
        /// The newest first.
        static KEPT: RefCell<Vec<Kept>> = const { RefCell::new(Vec::new()) };
    }

    KEPT.with_borrow_mut(|kept| {
        if let Some(known) = kept.iter().find(|known| known.alphabet == *alphabet) {
            return Rc::clone(&known.properties);
        }
        let properties = compile_all(alphabet);
        let newest = Kept {
            alphabet: alphabet.clone(),
            properties: Rc::clone(&properties),
        };
        kept.insert(0, newest);
        kept.truncate(MOST_ALPHABETS_KEPT);
        properties
    })
}

fn compile_all(alphabet: &Alphabet) -> Rc<[CompiledProperty]> {
    let reading = Reading::declared(alphabet.clone());
    let budget = &mut Budget::full();
    let mut compiled = Vec::new();
    for property in word_properties::all(alphabet) {
        compiled.extend(CompiledProperty::new(property, &reading, budget));
    }
    compiled.into()
}
