//! Computed hints: the working of a conversion, or what may follow a counterexample's prefix.

use super::LanguageTask;
use super::verdict::quote_word;
use crate::notation::style::Style;
use crate::page::{Page, Text, Tone, code};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::equivalence::compare;
use crate::theory::minimise::minimal_dfa;
use crate::theory::words;
use crate::tutor::task::Hint;
use crate::working::Working;
use crate::working::show::count;

const MOST_STEPS: usize = 40;

pub fn ladder(task: &LanguageTask, answer: &str, style: Style) -> Vec<Hint> {
    let budget = &mut Budget::full();
    let automaton = task.read(answer).and_then(|answer| answer.automaton(budget)).ok();
    let difference = automaton.as_ref().and_then(|automaton| compare(automaton, &task.target, budget).ok());
    let mut hints = task.working(style).map(|working| from_steps(&working)).unwrap_or_default();
    if hints.is_empty() {
        match automaton.as_ref().zip(difference.as_ref().and_then(|difference| difference.shortest())) {
            Some((automaton, (word, _))) if !automaton.trimmed().accepting_states().is_empty() => {
                hints.extend(after_prefix(&task.target, automaton, word, style))
            }
            _ => hints.extend(first_symbols(&task.target, style)),
        }
        hints.extend(memory(&task.target));
    }
    hints
}

pub fn from_steps(working: &Working) -> Vec<Hint> {
    let hint = |(steps, step): (usize, &crate::working::Step)| {
        let mut page = Page::of(Text::toned(format!("{}.", step.title), Tone::Strong));
        page.append(step.text.clone().without_diagrams());
        Hint { page, steps, ..Hint::default() }
    };
    (1..).zip(working.steps_short_of_result()).take(MOST_STEPS).map(hint).collect()
}

/// The first words that complete `prefix`: a glimpse of its derivative.
fn continuations(automaton: &Automaton, prefix: &str, style: Style) -> Option<String> {
    let budget = &mut Budget::small();
    let states = automaton.run(prefix, budget).ok()?.pop()?;
    let listing = words::accepted(&automaton.starting_at(&states), 5, None, budget).ok()?;
    Some(match (listing.words.is_empty(), listing.complete) {
        (true, _) => "nothing at all".to_owned(),
        (false, true) => format!("only {}", code(style.words(&listing.words))),
        (false, false) => code(format!("{}, …", style.words(&listing.words))),
    })
}

fn after_prefix(target: &Automaton, answer: &Automaton, word: &str, style: Style) -> Option<Hint> {
    let hopeful = |automaton: &Automaton| {
        let (alive, run) = (automaton.alive(), automaton.run(word, &mut Budget::small()).ok()?);
        Some(run.iter().take_while(|states| states.iter().any(|&state| alive[state])).count())
    };
    // The longest proper prefix that both sides can still complete: they part right after it.
    let length = hopeful(target)?.min(hopeful(answer)?).min(word.chars().count()).saturating_sub(1);
    let prefix: String = word.chars().take(length).collect();
    let (wanted, yours) = (continuations(target, &prefix, style)?, continuations(answer, &prefix, style)?);
    let place = if prefix.is_empty() {
        "From the very start".to_owned()
    } else {
        format!("After {}", quote_word(&prefix, style))
    };
    let mut page = Page::of(format!("Follow {}. {place}, the shortest ways to finish are:", quote_word(word, style)));
    page.line(format!("in the language: {wanted}")).line(format!("in your answer: {yours}"));
    Some(page.into())
}

fn first_symbols(target: &Automaton, style: Style) -> Option<Hint> {
    let mut page = Page::of(format!(
        "Split the words by their first symbol. The empty word is {}in the language.",
        if target.accepts("") { "" } else { "not " }
    ));
    for symbol in target.alphabet().iter().take(4).map(char::to_string) {
        page.line(format!("After {} may come: {}", code(style.word(&symbol)), continuations(target, &symbol, style)?));
    }
    Some(page.into())
}

/// The prefixes that have different futures: what any answer must tell apart.
fn memory(target: &Automaton) -> Option<Hint> {
    let dfa = minimal_dfa(target, &mut Budget::small()).ok().filter(|dfa| (2..=16).contains(&dfa.state_count()))?;
    let prefixes: Vec<String> = dfa.states().filter_map(|state| dfa.shortest_word_to(|other| other == state)).collect();
    let listed = code(Style::default().words(&prefixes));
    Some(Hint::saying(format!(
        "Reading from the left, there are {} to tell apart, each with its own ways to finish. The shortest words that lead to them are {listed}. Say in words what each one remembers.",
        count(prefixes.len(), "situation")
    )))
}
