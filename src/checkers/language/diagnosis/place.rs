//! A place to blame when no small repair was found.

use super::Case;
use crate::checkers::language::quote_word;
use crate::document::code;
use crate::explain::show::Lights;
use crate::notation::object::{Object, Written};
use crate::task::Hint;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::regex::Regex;

pub fn without_repair(case: &Case) -> Option<Hint> {
    match (&case.answer.written, &case.answer.object) {
        (Written::Automaton(written), Object::Automaton(automaton))
            if automaton.is_deterministic() =>
        {
            let (state, message) = overloaded_state(case, automaton)?;
            Some(Hint {
                blame: written
                    .state_spans
                    .get(state)
                    .cloned()
                    .into_iter()
                    .collect(),
                lights: Lights {
                    states: vec![state],
                    blames: true,
                    ..Lights::default()
                },
                ..Hint::saying(message)
            })
        }
        (Written::Expression(written), Object::Expression(regex)) if regex.size() < 2_000 => {
            let word = case.difference.only_left.as_ref()?;
            let (path, part) = regex.parts().into_iter().find(|(path, part)| {
                (part.size() > 1 || path.len() == 1) && is_needed_for(word, regex, path)
            })?;
            let span = written
                .span_of(&path, None, &case.task.reading.alphabet)
                .filter(|_| !crate::notation::jflap::is_jflap(case.text));
            Some(Hint {
                blame: span.into_iter().collect(),
                ..Hint::saying(format!(
                    "Look at the alternative {}: without it, {} would not get in.",
                    code(case.style.regex(&part)),
                    quote_word(word, case.style)
                ))
            })
        }
        _ => None,
    }
}

fn is_needed_for(word: &str, whole: &Regex, path: &[usize]) -> bool {
    let is_alternative = path.split_last().is_some_and(|(_, parent)| {
        parent
            .iter()
            .fold(whole, |part, &index| &part.children()[index])
            .alternatives()
            .len()
            > 1
    });
    is_alternative
        && compile(
            &whole.replace_at(path, &Regex::empty()),
            &mut Budget::small(),
        )
        .is_ok_and(|without| !without.accepts(word))
}

/// A state that two words reach, although the language treats what follows them differently.
fn overloaded_state(case: &Case, automaton: &Automaton) -> Option<(usize, String)> {
    let (target, budget) = (&case.dfas.as_ref()?.target, &mut Budget::small());
    let step = |&(own, wanted): &(Option<usize>, usize), column: usize| {
        (
            own.and_then(|state| {
                automaton
                    .targets(state, Some(target.alphabet()[column]))
                    .next()
            }),
            target.next(wanted, column),
        )
    };
    let (product, pairs) = Dfa::explore(
        target.alphabet(),
        (automaton.starts().first().copied(), 0),
        step,
        |_| false,
        budget,
    )
    .ok()?;
    let mut first_visit = vec![None; automaton.state_count()];
    let (state, first, second) = pairs.iter().enumerate().find_map(|(second, (own, _))| {
        Some(((*own)?, *first_visit[(*own)?].get_or_insert(second), second))
            .filter(|(_, first, _)| *first != second)
    })?;
    let [one, other] = [first, second].map(|pair| {
        product
            .shortest_word_to(|state| state == pair)
            .unwrap_or_default()
    });
    let ending = target
        .separating_word(pairs[first].1, pairs[second].1, budget)
        .ok()??;
    let shown = |word: String| code(case.style.word(&word));
    let message = format!(
        "Both {} and {} lead to {}. They need different states, since only one of {} and {} is in the language.",
        shown(one.clone()),
        shown(other.clone()),
        code(automaton.name(state)),
        shown(one + &ending),
        shown(other + &ending)
    );
    Some((state, message))
}
