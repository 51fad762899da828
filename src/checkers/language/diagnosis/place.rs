//! A place to blame when no small repair was found.

use super::case::Case;
use crate::checkers::language::verdict::quote_word;
use crate::document::code;
use crate::explain::show::Lights;
use crate::notation::expression::Expression;
use crate::notation::jflap::is_jflap;
use crate::notation::object::{Object, Written};
use crate::notation::written::WrittenAutomaton;
use crate::task::Hint;
use crate::theory::automaton::dfa::{Dfa, Explored};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::regex::Regex;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The whole expression is compiled again for each of its alternatives.
const TOO_LARGE_TO_SEARCH: usize = 2_000;

pub fn without_repair(case: &Case) -> Option<Hint> {
    match (&case.answer.written, &case.answer.object) {
        (Written::Automaton(written), Object::Automaton(automaton))
            if automaton.is_deterministic() =>
        {
            blame_state(case, written, automaton)
        }
        (Written::Expression(written), Object::Expression(regex))
            if regex.size() < TOO_LARGE_TO_SEARCH =>
        {
            blame_alternative(case, written, regex)
        }
        _ => None,
    }
}

fn blame_alternative(case: &Case, written: &Expression, regex: &Regex) -> Option<Hint> {
    let word = case.difference.only_left.as_ref()?;
    let part = regex.parts().into_iter().find(|part| {
        // A lone symbol says little, unless it is an alternative of the whole expression.
        let is_telling = part.regex.size() > 1 || part.path.len() == 1;
        is_telling && is_alternative(regex, &part.path) && is_needed_for(word, regex, &part.path)
    })?;

    // In a JFLAP file the spans are not places in the student's text.
    let span = written
        .span_of(&part.path, None, &case.target.reading.alphabet)
        .filter(|_| !is_jflap(case.text));
    Some(Hint {
        blame: span.into_iter().collect(),
        ..Hint::saying(format!(
            "Look at the alternative {}: without it, {} would not get in.",
            code(case.style.regex(&part.regex)),
            quote_word(word, case.style)
        ))
    })
}

fn is_alternative(whole: &Regex, path: &[usize]) -> bool {
    let Some((_, path_to_parent)) = path.split_last() else {
        return false;
    };
    let mut parent = whole;
    for &index in path_to_parent {
        parent = &parent.children()[index];
    }
    parent.alternatives().len() > 1
}

fn is_needed_for(word: &[Symbol], whole: &Regex, path: &[usize]) -> bool {
    let without = whole.replace_at(path, &Regex::empty());
    compile(&without, &mut Budget::small()).is_ok_and(|without| !without.accepts(word))
}

fn blame_state(case: &Case, written: &WrittenAutomaton, automaton: &Automaton) -> Option<Hint> {
    let overload = Overload::find(automaton, &case.dfas.as_ref()?.target)?;
    let shown = |word: &[Symbol]| code(case.style.word(word));
    let message = format!(
        "Both {} and {} lead to {}. \
         They need different states, since only one of {} and {} is in the language.",
        shown(&overload.first),
        shown(&overload.second),
        code(automaton.name(overload.state)),
        shown(&Word::concat(&[&overload.first, &overload.ending])),
        shown(&Word::concat(&[&overload.second, &overload.ending]))
    );

    let span = written.state_spans.get(overload.state).cloned();
    Some(Hint {
        blame: span.into_iter().collect(),
        lights: Lights {
            states: vec![overload.state],
            blames: true,
            ..Lights::default()
        },
        ..Hint::saying(message)
    })
}

/// A state that two words reach, although the language treats what follows them differently.
struct Overload {
    state: State,
    first: Word,
    second: Word,
    /// Only one of the two words is in the language with this after it.
    ending: Word,
}

/// Where one word leads in the answer and in the target.
#[derive(Clone, PartialEq, Eq, Hash)]
struct StatePair {
    /// `None` after a missing move.
    own: Option<State>,
    wanted: State,
}

impl Overload {
    fn find(automaton: &Automaton, target: &Dfa) -> Option<Self> {
        let budget = &mut Budget::small();
        let product = side_by_side(automaton, target, budget)?;
        let pairs = &product.values;
        let word_to = |pair| {
            let word = product.dfa.shortest_word_to(|other| other == pair);
            word.unwrap_or_default()
        };

        // The target is minimal, so some ending tells any two of its states apart.
        let mut first_pair_with = vec![None; automaton.state_count()];
        for (second, pair) in pairs.iter().enumerate() {
            let Some(state) = pair.own else { continue };
            let first = *first_pair_with[state].get_or_insert(second);
            if first != second {
                let ending = target.separating_word(pairs[first].wanted, pair.wanted, budget);
                return Some(Self {
                    state,
                    first: word_to(first),
                    second: word_to(second),
                    ending: ending.ok()??,
                });
            }
        }
        None
    }
}

fn side_by_side(
    automaton: &Automaton,
    target: &Dfa,
    budget: &mut Budget,
) -> Option<Explored<StatePair>> {
    let start = StatePair {
        own: automaton.starts().first().copied(),
        wanted: 0,
    };
    let step = |pair: &StatePair, column: usize| {
        let label = Some(target.alphabet()[column]);
        StatePair {
            own: pair
                .own
                .and_then(|state| automaton.targets(state, label).next()),
            wanted: target.next(pair.wanted, column),
        }
    };
    Dfa::explore(target.alphabet(), start, step, |_| false, budget).ok()
}
