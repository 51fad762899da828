//! Computed hints, from the gentlest to the repair of the student's own answer.

use super::diagnosis::repair::{FOR_HINT, Repair};
use super::diagnosis::{self, Case};
use super::target::{Origin, Target};
use super::verdict::quote_word;
use crate::document::{Page, Text, Tone, code, count};
use crate::explain::{self, Working, operations};
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::task::Hint;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::tidy::tidy;
use crate::theory::decide::first_words;
use crate::theory::laws::{self, Law, Rewrite};
use crate::theory::regex::Regex;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// Later steps of a working are not offered as hints.
const MOST_STEPS: usize = 40;
/// The laws are tried at every part, so a larger expression gets no hint of one.
const LARGEST_REWRITTEN: usize = 300;
// These keep a hint to a few lines.
const CONTINUATIONS_LISTED: usize = 5;
const FIRST_SYMBOLS_LISTED: usize = 4;
const MOST_SITUATIONS: usize = 16;

pub fn ladder(target: &Target, answer: &str, style: Style) -> Vec<Hint> {
    let case = Case::new(target, answer, style);
    // A starter has no mistake to point at yet.
    let wrong = case
        .as_ref()
        .filter(|case| !case.difference.is_none() && answer != target.starter());
    let repair = wrong.and_then(|case| Repair::find(case, FOR_HINT));
    let steps = match target.working(style) {
        Some(working) => from_steps(&working),
        None => Vec::new(),
    };
    let has_no_method = steps.is_empty() && !target.is_simplification();

    let mut hints = Vec::new();
    hints.extend(wrong.and_then(diagnosis::wrong_words));
    if let Origin::Operation { operation, .. } = &target.origin {
        hints.push(Hint::saying(operations::method(operation, style)));
        hints.extend(ways_to_finish(target, wrong, style));
    } else if has_no_method {
        hints.extend(ways_to_finish(target, wrong, style));
    }
    if let Some(case) = wrong {
        hints.extend(diagnosis::place_to_blame(case, repair.as_ref()));
    }

    if target.is_simplification()
        && let Some(Object::Expression(given)) = target.source()
    {
        let so_far = case.as_ref().and_then(right_expression).unwrap_or(given);
        hints.extend(shorter(so_far, style));
    } else if has_no_method && repair.is_none() {
        hints.extend(what_to_remember(&target.automaton, style));
    }
    hints.extend(steps);
    hints.extend(repair.as_ref().map(Repair::hint));
    hints
}

/// The student's expression, if it has the right language.
fn right_expression<'a>(case: &'a Case) -> Option<&'a Regex> {
    match &case.answer.object {
        Object::Expression(regex) if case.difference.is_none() => Some(regex),
        _ => None,
    }
}

/// A law that shortens the expression, and then what it gives.
fn shorter(regex: &Regex, style: Style) -> Vec<Hint> {
    let Some(Rewrite { law, result }) = best_rewrite(regex) else {
        return Vec::new();
    };
    let name = explain::laws::name(law);
    let statement = code(explain::laws::statement(law, style));
    let mut hints = vec![Hint::saying(format!(
        "Look for a place to use {name}: {statement}."
    ))];

    // The last step would be the answer itself.
    let is_last_step = tidy(&result, &mut Budget::small()).size() >= result.size();
    if !is_last_step {
        let shown = code(style.regex(&result));
        hints.push(Hint::saying(format!("That gives {shown}.")));
    }
    hints
}

/// The one that shortens most, with distributivity as the last resort.
fn best_rewrite(regex: &Regex) -> Option<Rewrite> {
    let regex = regex.clone().within(LARGEST_REWRITTEN).ok()?;
    let normal = laws::normal_form(&regex);
    let rewrites = laws::rewrites(&normal, &Law::ALL, &mut Budget::small()).ok()?;
    rewrites
        .into_iter()
        .filter(|rewrite| rewrite.result.size() < normal.size())
        .min_by_key(|rewrite| (rewrite.law == Law::Distributivity, rewrite.result.size()))
}

fn from_steps(working: &Working) -> Vec<Hint> {
    let mut hints = Vec::new();
    for step in working.steps_short_of_result().iter().take(MOST_STEPS) {
        let mut page = Page::of(Text::toned(format!("{}.", step.title), Tone::Strong));
        page.append(step.text.clone().without_diagrams());
        hints.push(Hint {
            page,
            steps: hints.len() + 1,
            ..Hint::default()
        });
    }
    hints
}

/// What may follow a prefix of a wrong word, or each first symbol if there is no such word.
fn ways_to_finish(target: &Target, wrong: Option<&Case>, style: Style) -> Option<Hint> {
    if let Some(case) = wrong
        && let Some(word) = case.telling_word()
    {
        return after_prefix(&target.automaton, &case.automaton, &word, style);
    }
    after_first_symbols(&target.automaton, style)
}

fn after_prefix(
    target: &Automaton,
    answer: &Automaton,
    word: &[Symbol],
    style: Style,
) -> Option<Hint> {
    // The longest proper prefix that both sides can still complete: they part right after it.
    let shared = live_prefix_count(target, word)?.min(live_prefix_count(answer, word)?);
    let length = shared.min(word.len()).saturating_sub(1);
    let prefix = &word[..length];

    let wanted = continuations(target, prefix, style)?;
    let yours = continuations(answer, prefix, style)?;
    let place = if prefix.is_empty() {
        "From the very start".to_owned()
    } else {
        format!("After {}", quote_word(prefix, style))
    };
    let mut page = Page::of(format!(
        "Follow {}. {place}, the shortest ways to finish are:",
        quote_word(word, style)
    ));
    page.line(format!("in the language: {wanted}"));
    page.line(format!("in your answer: {yours}"));
    Some(page.into())
}

/// How many prefixes of the word, the empty one included, can be completed to an accepted word.
fn live_prefix_count(automaton: &Automaton, word: &[Symbol]) -> Option<usize> {
    let alive = automaton.alive();
    let run = automaton.run(word, &mut Budget::small()).ok()?;
    let live = run
        .iter()
        .take_while(|states| states.iter().any(|&state| alive[state]));
    Some(live.count())
}

fn after_first_symbols(target: &Automaton, style: Style) -> Option<Hint> {
    let is = if target.accepts(&[]) { "is" } else { "is not" };
    let mut page = Page::of(format!(
        "Split the words by their first symbol. The empty word {is} in the language."
    ));
    for &symbol in target.alphabet().iter().take(FIRST_SYMBOLS_LISTED) {
        let first = code(style.word(&[symbol]));
        let rest = continuations(target, &[symbol], style)?;
        page.line(format!("After {first} may come: {rest}"));
    }
    Some(page.into())
}

/// The first words that complete `prefix`: a glimpse of its derivative.
fn continuations(automaton: &Automaton, prefix: &[Symbol], style: Style) -> Option<String> {
    let budget = &mut Budget::small();
    let states = automaton.run(prefix, budget).ok()?.pop()?;
    let rest = automaton.starting_at(&states);
    let listing = first_words::accepted(&rest, CONTINUATIONS_LISTED, None, budget).ok()?;
    if listing.words.is_empty() {
        return Some("nothing at all".to_owned());
    }
    let words = style.words(&listing.words);
    if listing.complete {
        Some(format!("only {}", code(words)))
    } else {
        Some(code(format!("{words}, …")))
    }
}

/// The prefixes that have different futures: what any answer must tell apart.
fn what_to_remember(target: &Automaton, style: Style) -> Option<Hint> {
    let dfa = minimal_dfa(target, &mut Budget::small()).ok()?;
    if !(2..=MOST_SITUATIONS).contains(&dfa.state_count()) {
        return None;
    }
    let prefixes: Vec<Word> = dfa
        .states()
        .filter_map(|state| dfa.shortest_word_to(|other| other == state))
        .collect();
    let situations = count(prefixes.len(), "situation");
    let listed = code(style.words(&prefixes));
    Some(Hint::saying(format!(
        "Reading from the left, there are {situations} to tell apart, \
         each with its own ways to finish. The shortest words that lead to them are {listed}. \
         Say in words what each one remembers."
    )))
}
