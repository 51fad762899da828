//! Oracles for the kinds whose answer is a result: a language or some words.

use std::collections::BTreeSet;

use crate::notation::object::Object;
use crate::notation::word;
use crate::tests::soundness::plain::{Language, reachable, words_up_to};
use crate::tests::soundness::reading::{nfa_of, read_object};
use crate::tests::soundness::setting::Setting;
use crate::theory::automaton::Automaton;
use crate::theory::grammar::{Grammar, Item};
use crate::theory::word::Word;

/// A list is checked against every word of its lengths, so the oracle abstains from here on.
const TOO_MANY_WORDS: f64 = 20_000.0;
/// How far `members` looks for a word that the answer could have added.
const LONGEST_FURTHER_WORD: usize = 4;

pub fn language(setting: &Setting, answer: &str) -> Option<bool> {
    let form = match setting.kind() {
        "simplify" => "regex",
        "closure" => setting.text("form").unwrap_or("any"),
        kind => kind,
    };
    is_target_in_form(setting, answer, form)
}

fn is_target_in_form(setting: &Setting, answer: &str, form: &str) -> Option<bool> {
    let object = read_object(answer, &setting.reading)?;
    let Some(nfa) = nfa_of(&object) else {
        return Some(false);
    };
    let own = nfa.language(&setting.symbols);
    let has_form = match &object {
        Object::Expression(regex) => {
            ["regex", "any"].contains(&form) && setting.allows("max_size", regex.size())
        }
        Object::Automaton(automaton) => automaton_has_form(setting, automaton, &own, form),
        Object::Grammar(grammar) => grammar_has_form(grammar, form),
        Object::Transducer(_) => false,
    };
    Some(has_form && own == setting.target()?)
}

fn grammar_has_form(grammar: &Grammar, form: &str) -> bool {
    let is_terminal = |item: &Item| item.variable().is_none();
    let mut rights = grammar.rules.iter().map(|rule| &rule.right);
    match form {
        "right-linear" => rights.all(|right| right.iter().rev().skip(1).all(is_terminal)),
        "left-linear" => rights.all(|right| right.iter().skip(1).all(is_terminal)),
        _ => form == "any",
    }
}

fn automaton_has_form(
    setting: &Setting,
    automaton: &Automaton,
    language: &Language,
    form: &str,
) -> bool {
    let filled_cells: BTreeSet<_> = automaton
        .moves()
        .filter_map(|own| Some((own.from, own.label?)))
        .collect();
    let has_epsilon = automaton.moves().any(|own| own.label.is_none());
    let is_complete = filled_cells.len() == automaton.state_count() * setting.symbols.len();
    let is_dfa = automaton.starts().len() == 1 && filled_cells.len() == automaton.moves().count();

    let has_kind = match form {
        "nfa" | "any" => true,
        "dfa" => is_dfa,
        "min-dfa" => is_dfa && is_minimal(automaton, language),
        _ => false,
    };
    has_kind
        && (is_complete || setting.flag("complete") != Some(true))
        && (!has_epsilon || setting.flag("epsilon_moves") != Some(false))
        && setting.allows("max_states", automaton.state_count())
}

/// Every state is reached, and no two have one language.
fn is_minimal(dfa: &Automaton, language: &Language) -> bool {
    // The DFA runs beside the minimal one, whose state names the language of its own.
    let start = (Some(dfa.starts()[0]), 0);
    let pairs = reachable(language.symbols(), start, |&(state, class), symbol| {
        let next = state.and_then(|state| dfa.targets(state, Some(symbol)).next());
        (next, language.step(class, symbol))
    });
    let classes: BTreeSet<usize> = pairs
        .into_iter()
        .filter_map(|(state, class)| state.and(Some(class)))
        .collect();
    classes.len() == dfa.state_count()
}

pub fn mend(setting: &Setting, answer: &str) -> Option<bool> {
    let (first, mended) = answer.split_once('\n')?;
    let word = setting.read_word(first.strip_prefix("word:")?)?;
    let form = match setting.object("faulty")? {
        Object::Expression(_) => "regex",
        Object::Automaton(automaton) if automaton.is_deterministic() => "dfa",
        Object::Automaton(_) => "nfa",
        _ => return None,
    };
    if !is_target_in_form(setting, mended, form)? {
        return Some(false);
    }
    Some(setting.language("faulty")?.holds(&word) != setting.target()?.holds(&word))
}

pub fn equal(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.language("given")?;
    let other = setting.language("other")?;
    if answer == "equal" {
        return Some(given == other);
    }
    let word = setting.read_word(answer)?;
    Some(given.holds(&word) != other.holds(&word))
}

fn read_words(setting: &Setting, text: &str) -> Option<BTreeSet<Word>> {
    let list = word::parse_list(text, &setting.reading).ok()?;
    Some(list.into_iter().map(|listed| listed.word).collect())
}

pub fn list(setting: &Setting, answer: &str) -> Option<bool> {
    let target = setting.target()?;
    // No word of a finite language is as long as its DFA is large.
    let longest = setting.count("max_length").unwrap_or(target.size());
    let word_count = (setting.symbols.len() as f64).powi(longest as i32);
    if answer.trim().is_empty() || word_count >= TOO_MANY_WORDS {
        return None;
    }

    let mut wanted = words_up_to(&setting.symbols, longest);
    wanted.retain(|word| target.holds(word));
    Some(read_words(setting, answer)? == BTreeSet::from_iter(wanted))
}

pub fn members(setting: &Setting, answer: &str) -> Option<bool> {
    let target = setting.target()?;
    let count = setting.count("count").unwrap_or(2);
    let shortest = setting.count("min_length").unwrap_or(0);
    let (inside, outside) = answer.strip_prefix("in:")?.split_once("\nout:")?;
    let inside = read_words(setting, inside)?;
    let outside = read_words(setting, outside)?;

    let mut is_right = true;
    for (words, is_inside) in [(inside, true), (outside, false)] {
        let fits = |word: &Word| target.holds(word) == is_inside && word.len() >= shortest;
        let all_fit = words.iter().all(fits);
        if all_fit && words.len() < count {
            // Fewer will do only if there are no more, and a short search may not find them.
            let has_more = words_up_to(&setting.symbols, LONGEST_FURTHER_WORD)
                .iter()
                .any(|word| fits(word) && !words.contains(word));
            return has_more.then_some(false);
        }
        is_right &= all_fit;
    }
    Some(is_right)
}
