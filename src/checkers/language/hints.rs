//! Computed hints: the working of a conversion, or what may follow a counterexample's prefix.

use super::diagnosis::Case;
use super::diagnosis::repair::{FOR_HINT, Repair};
use super::verdict::quote_word;
use super::{LanguageTask, Origin};
use crate::document::{Page, Text, Tone, code};
use crate::explain::Working;
use crate::explain::laws::{describe, statement};
use crate::explain::operations;
use crate::explain::show::count;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::task::{Hint, Task};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::decide::first_words;
use crate::theory::laws::{self, Law};
use crate::theory::regex::Regex;

const MOST_STEPS: usize = 40;

pub fn ladder(task: &LanguageTask, answer: &str, style: Style) -> Vec<Hint> {
    let case = Case::new(task, answer, style);
    // A starter has no mistake to point at yet.
    let wrong = case
        .as_ref()
        .filter(|case| !case.difference.is_none() && answer != task.starter());
    let repair = wrong.and_then(|case| Repair::find(case, FOR_HINT));
    let (mut hints, place) = wrong
        .map(|case| case.words_and_place(repair.as_ref()))
        .unwrap_or_default();
    let steps = task
        .working(style)
        .map(|working| from_steps(&working))
        .unwrap_or_default();
    if let Origin::Operation(operation, _) = &task.origin {
        hints.push(Hint::saying(operations::method(operation, style)));
    }
    if steps.is_empty() && !task.is_simplification() || matches!(task.origin, Origin::Operation(..))
    {
        hints.extend(
            match wrong.and_then(|case| Some((case, case.telling_word()?))) {
                Some((case, word)) => after_prefix(&task.target, &case.automaton, &word, style),
                None => first_symbols(&task.target, style),
            },
        );
    }
    hints.extend(place);
    if let Some(Object::Expression(given)) = task.source().filter(|_| task.is_simplification()) {
        let own = case
            .as_ref()
            .filter(|case| case.difference.is_none())
            .and_then(|case| {
                if let Object::Expression(regex) = &case.answer.object {
                    Some(regex)
                } else {
                    None
                }
            });
        hints.extend(shorter(own.unwrap_or(given), style));
    } else if steps.is_empty() && repair.is_none() {
        hints.extend(memory(&task.target, style));
    }
    hints.extend(steps);
    hints.extend(repair.as_ref().map(Repair::hint));
    hints
}

/// A law that shortens the expression, and then where.
fn shorter(regex: &Regex, style: Style) -> Vec<Hint> {
    let Ok(normal) = regex
        .clone()
        .within(300)
        .map(|regex| laws::normal_form(&regex))
    else {
        return Vec::new();
    };
    let steps = laws::rewrites(&normal, &Law::ALL, &mut Budget::small()).unwrap_or_default();
    let Some((law, next)) = steps
        .into_iter()
        .filter(|(_, next)| next.size() < normal.size())
        .min_by_key(|(law, next)| (*law == Law::Distributivity, next.size()))
    else {
        return Vec::new();
    };
    let (name, statement) = (describe(law).0, statement(law, style));
    let mut hints = vec![Hint::saying(format!(
        "Look for a place to use {name}: {}.",
        code(statement)
    ))];
    // The last step is the answer itself.
    hints.extend(
        (tidy(&next, &mut Budget::small()).size() < next.size())
            .then(|| Hint::saying(format!("That gives {}.", code(style.regex(&next))))),
    );
    hints
}

pub fn from_steps(working: &Working) -> Vec<Hint> {
    let hint = |(steps, step): (usize, &crate::explain::Step)| {
        let mut page = Page::of(Text::toned(format!("{}.", step.title), Tone::Strong));
        page.append(step.text.clone().without_diagrams());
        Hint {
            page,
            steps,
            ..Hint::default()
        }
    };
    (1..)
        .zip(working.steps_short_of_result())
        .take(MOST_STEPS)
        .map(hint)
        .collect()
}

/// The first words that complete `prefix`: a glimpse of its derivative.
fn continuations(automaton: &Automaton, prefix: &str, style: Style) -> Option<String> {
    let budget = &mut Budget::small();
    let states = automaton.run(prefix, budget).ok()?.pop()?;
    let listing = first_words::accepted(&automaton.starting_at(&states), 5, None, budget).ok()?;
    Some(match (listing.words.is_empty(), listing.complete) {
        (true, _) => "nothing at all".to_owned(),
        (false, true) => format!("only {}", code(style.words(&listing.words))),
        (false, false) => code(format!("{}, …", style.words(&listing.words))),
    })
}

fn after_prefix(target: &Automaton, answer: &Automaton, word: &str, style: Style) -> Option<Hint> {
    let hopeful = |automaton: &Automaton| {
        let (alive, run) = (
            automaton.alive(),
            automaton.run(word, &mut Budget::small()).ok()?,
        );
        Some(
            run.iter()
                .take_while(|states| states.iter().any(|&state| alive[state]))
                .count(),
        )
    };
    // The longest proper prefix that both sides can still complete: they part right after it.
    let length = hopeful(target)?
        .min(hopeful(answer)?)
        .min(word.chars().count())
        .saturating_sub(1);
    let prefix: String = word.chars().take(length).collect();
    let (wanted, yours) = (
        continuations(target, &prefix, style)?,
        continuations(answer, &prefix, style)?,
    );
    let place = if prefix.is_empty() {
        "From the very start".to_owned()
    } else {
        format!("After {}", quote_word(&prefix, style))
    };
    let mut page = Page::of(format!(
        "Follow {}. {place}, the shortest ways to finish are:",
        quote_word(word, style)
    ));
    page.line(format!("in the language: {wanted}"))
        .line(format!("in your answer: {yours}"));
    Some(page.into())
}

fn first_symbols(target: &Automaton, style: Style) -> Option<Hint> {
    let mut page = Page::of(format!(
        "Split the words by their first symbol. The empty word is {}in the language.",
        if target.accepts("") { "" } else { "not " }
    ));
    for symbol in target.alphabet().iter().take(4).map(char::to_string) {
        page.line(format!(
            "After {} may come: {}",
            code(style.word(&symbol)),
            continuations(target, &symbol, style)?
        ));
    }
    Some(page.into())
}

/// The prefixes that have different futures: what any answer must tell apart.
fn memory(target: &Automaton, style: Style) -> Option<Hint> {
    let dfa = minimal_dfa(target, &mut Budget::small())
        .ok()
        .filter(|dfa| (2..=16).contains(&dfa.state_count()))?;
    let prefixes: Vec<String> = dfa
        .states()
        .filter_map(|state| dfa.shortest_word_to(|other| other == state))
        .collect();
    let listed = code(style.words(&prefixes));
    Some(Hint::saying(format!(
        "Reading from the left, there are {} to tell apart, each with its own ways to finish. The shortest words that lead to them are {listed}. Say in words what each one remembers.",
        count(prefixes.len(), "situation")
    )))
}
