//! Oracles for the kinds whose answer is a result: a language, some words or a machine.

use std::collections::BTreeSet;

use super::plain::{Language, explore, words_up_to};
use super::setting::{Setting, nfa, object};
use crate::notation::object::Object;
use crate::notation::word;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::transducer::{Outputs, Transducer};

pub fn language(setting: &Setting, answer: &str) -> Option<bool> {
    let form = match setting.exercise.kind.name {
        "simplify" => "regex",
        "closure" => setting.text("form").unwrap_or("any"),
        kind => kind,
    };
    in_form(setting, answer, form)
}

fn in_form(setting: &Setting, answer: &str, form: &str) -> Option<bool> {
    let object = object(answer, &setting.reading)?;
    let Some(own) = nfa(&object) else {
        return Some(false);
    };
    let own = own.language(&setting.symbols);
    let has_form = match &object {
        Object::Expression(regex) => {
            ["regex", "any"].contains(&form)
                && setting
                    .exercise
                    .fields
                    .count("max_size")
                    .is_none_or(|most| regex.size() <= most)
        }
        Object::Automaton(automaton) => automaton_has_form(setting, automaton, &own, form),
        Object::Grammar(grammar) => {
            grammar.rules.iter().all(|rule| {
                let mut places =
                    (0..rule.right.len()).filter(|&place| rule.right[place].variable().is_some());
                match form {
                    "right-linear" => places.all(|place| place + 1 == rule.right.len()),
                    "left-linear" => places.all(|place| place == 0),
                    _ => form == "any",
                }
            }) && (form.ends_with("linear") || form == "any")
        }
        Object::Transducer(_) => false,
    };
    Some(has_form && own == setting.target()?)
}

fn automaton_has_form(
    setting: &Setting,
    automaton: &Automaton,
    language: &Language,
    form: &str,
) -> bool {
    let fields = &setting.exercise.fields;
    let moves: Vec<_> = automaton
        .moves()
        .map(|(from, label, _)| (from, label))
        .collect();
    let cells: BTreeSet<_> = moves.iter().filter(|(_, label)| label.is_some()).collect();
    let has_epsilon = moves.iter().any(|(_, label)| label.is_none());
    let is_complete = cells.len() == automaton.state_count() * setting.symbols.len();
    let is_dfa = automaton.starts().len() == 1 && cells.len() == moves.len();
    // Every state is reached, and no two have one language.
    let is_minimal = || {
        let step = |&(state, own): &(Option<usize>, usize), symbol: char| {
            (
                state.and_then(|state| automaton.targets(state, Some(symbol)).next()),
                language.walk(own, &symbol.to_string()).unwrap(),
            )
        };
        let pairs = explore(&setting.symbols, (Some(automaton.starts()[0]), 0), step).0;
        let classes: BTreeSet<usize> = pairs
            .iter()
            .filter(|(state, _)| state.is_some())
            .map(|(_, own)| *own)
            .collect();
        classes.len() == automaton.state_count()
    };
    let has_kind = ["nfa", "any"].contains(&form)
        || (is_dfa && (form == "dfa" || (form == "min-dfa" && is_minimal())));
    has_kind
        && (is_complete || fields.flag("complete") != Some(true))
        && (!has_epsilon || fields.flag("epsilon_moves") != Some(false))
        && fields
            .count("max_states")
            .is_none_or(|most| automaton.state_count() <= most)
}

pub fn mend(setting: &Setting, answer: &str) -> Option<bool> {
    let (first, mended) = answer.split_once('\n')?;
    let word = setting.word(first.strip_prefix("word:")?)?;
    let form = match setting.object("faulty")? {
        Object::Expression(_) => "regex",
        Object::Automaton(automaton) if automaton.is_deterministic() => "dfa",
        Object::Automaton(_) => "nfa",
        _ => return None,
    };
    Some(
        in_form(setting, mended, form)?
            && setting.language("faulty")?.holds(&word) != setting.target()?.holds(&word),
    )
}

pub fn equal(setting: &Setting, answer: &str) -> Option<bool> {
    let (given, other) = (setting.language("given")?, setting.language("other")?);
    if answer == "equal" {
        return Some(given == other);
    }
    setting
        .word(answer)
        .map(|word| given.holds(&word) != other.holds(&word))
}

fn listed(setting: &Setting, text: &str) -> Option<BTreeSet<String>> {
    Some(
        word::parse_list(text, &setting.reading)
            .ok()?
            .into_iter()
            .map(|(word, _)| word)
            .collect(),
    )
}

pub fn list(setting: &Setting, answer: &str) -> Option<bool> {
    let target = setting.target()?;
    let longest = setting
        .exercise
        .fields
        .count("max_length")
        .unwrap_or(target.size());
    let is_affordable =
        !answer.trim().is_empty() && (setting.symbols.len() as f64).powi(longest as i32) < 20_000.0;
    let all = is_affordable.then(|| words_up_to(&setting.symbols, longest))?;
    Some(listed(setting, answer)? == all.into_iter().filter(|word| target.holds(word)).collect())
}

pub fn members(setting: &Setting, answer: &str) -> Option<bool> {
    let (target, fields) = (setting.target()?, &setting.exercise.fields);
    let (count, least) = (
        fields.count("count").unwrap_or(2),
        fields.count("min_length").unwrap_or(0),
    );
    let (inside, outside) = answer.strip_prefix("in:")?.split_once("\nout:")?;
    let mut is_right = true;
    for (words, side) in [
        (listed(setting, inside)?, true),
        (listed(setting, outside)?, false),
    ] {
        let fits = |word: &String| target.holds(word) == side && word.chars().count() >= least;
        if words.len() < count && words.iter().all(fits) {
            // Fewer will do only if there are no more, and a short search may not find them.
            let more = words_up_to(&setting.symbols, 4)
                .into_iter()
                .any(|word| fits(&word) && !words.contains(&word));
            return more.then_some(false);
        }
        is_right &= words.iter().all(fits);
    }
    Some(is_right)
}

pub fn machine(setting: &Setting, answer: &str) -> Option<bool> {
    let Object::Transducer(target) = setting.object("solution").or(setting.object("given"))? else {
        return None;
    };
    let Object::Transducer(own) = object(answer, &setting.reading)? else {
        return Some(false);
    };
    let step = |machine: &Transducer, state: usize, symbol: char| {
        let next = machine.moves.targets(state, Some(symbol)).next()?;
        Some(match &machine.outputs {
            Outputs::Mealy(outputs) => (
                next,
                outputs.get(&(state, symbol)).cloned().unwrap_or_default(),
            ),
            Outputs::Moore(outputs) => (next, outputs[next].clone()),
        })
    };
    let starts = (own.moves.starts()[0], target.moves.starts()[0]);
    let both = |pair: &Result<(usize, usize), bool>, symbol| match (
        step(&own, (*pair)?.0, symbol),
        step(&target, (*pair)?.1, symbol),
    ) {
        (Some((p, written)), Some((q, wanted))) if written == wanted => Ok((p, q)),
        (None, None) => Err(false),
        _ => Err(true),
    };
    let has_parted = explore(&setting.symbols, Ok(starts), both)
        .0
        .contains(&Err(true));
    let begins_alike = match (&own.outputs, &target.outputs) {
        (Outputs::Moore(written), Outputs::Moore(wanted)) => written[starts.0] == wanted[starts.1],
        _ => true,
    };
    let is_small = setting
        .exercise
        .fields
        .count("max_states")
        .is_none_or(|most| own.moves.state_count() <= most);
    let has_kind =
        matches!(own.outputs, Outputs::Moore(_)) == (setting.exercise.kind.name == "moore");
    Some(!has_parted && begins_alike && is_small && has_kind)
}
