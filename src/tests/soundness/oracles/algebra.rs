//! Oracles for the workings whose lines are equations between languages.

use std::collections::BTreeSet;

use crate::notation::object::Object;
use crate::notation::reading::{Reading, variable_number};
use crate::notation::variables;
use crate::tests::soundness::plain::{Language, Nfa, Set};
use crate::tests::soundness::reading::{lines, read_regex, read_state};
use crate::tests::soundness::setting::Setting;
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::Regex;
use crate::theory::word::Word;

/// Passes working in which every line is true, and each goal has a value without variables.
pub fn arden(setting: &Setting, answer: &str) -> Option<bool> {
    let given = setting.automaton("given")?;
    let nfa = Nfa::of_automaton(&given);
    let names = variables::of_states(&given);
    let reading = variables::reading(&setting.reading, &names);
    let symbols = &setting.symbols;

    let is_incoming = setting.text("equations") == Some("incoming");
    let goals = if is_incoming { &nfa.ends } else { &nfa.starts };
    let meaning = |state: usize| {
        if is_incoming {
            nfa.between(nfa.starts.clone(), Set::from([state]))
        } else {
            nfa.between(Set::from([state]), nfa.ends.clone())
        }
    };

    let mut is_right = true;
    let mut solved = Set::new();
    for line in lines(answer) {
        let (left, right) = line.split_once(" = ")?;
        let variable = read_state(left, &names)?;
        let claim = read_regex(right, &reading)?;
        let value = Nfa::of_regex_with(&claim, &|symbol| variable_number(symbol).map(meaning));
        is_right &= value.language(symbols) == meaning(variable).language(symbols);
        if !has_variable(&claim) {
            solved.insert(variable);
        }
    }
    Some(is_right && solved.is_superset(goals))
}

fn has_variable(regex: &Regex) -> bool {
    let symbols = regex.symbols();
    symbols.iter().any(|&own| variable_number(own).is_some())
}

/// Passes working in which every line is true, and every symbol is applied to every live
/// derivative.
pub fn derivatives(setting: &Setting, answer: &str) -> Option<bool> {
    let whole = &setting.language("given")?;
    let truth = Derivatives { setting, whole };

    let mut is_right = true;
    let mut applied = BTreeSet::new();
    let mut with_delta = Set::new();
    for line in lines(answer) {
        if let Some((left, right)) = line.split_once(" -> ") {
            // A rule of the grammar need give only some of its variable's words.
            is_right &= truth.value(right)?.is_subset(&truth.language(left)?);
        } else if let Some(rest) = line.strip_prefix("delta(") {
            let (name, claim) = rest.split_once(") = ")?;
            let claims_epsilon = match claim {
                "ε" => true,
                "∅" => false,
                _ => return None,
            };
            let state = truth.state(name)?;
            is_right &= claims_epsilon == whole.accepts_at(state);
            with_delta.insert(state);
        } else {
            let (left, right) = line.split_once(" = ")?;
            is_right &= truth.value(right)? == truth.language(left)?;
            if let Some((&symbol, parent)) = truth.word(left)?.split_last() {
                applied.insert((whole.state_after(parent)?, symbol));
            }
        }
    }

    let wants_delta = setting.flag("nullable") == Some(true);
    for state in whole.live_states() {
        for &symbol in &setting.symbols {
            is_right &= applied.contains(&(state, symbol));
        }
        is_right &= !wants_delta || with_delta.contains(&state);
    }
    Some(is_right)
}

/// What names such as `D_ab` stand for. Each derivative is a state of the minimal DFA.
struct Derivatives<'a> {
    setting: &'a Setting<'a>,
    whole: &'a Language,
}

impl Derivatives<'_> {
    fn word(&self, name: &str) -> Option<Word> {
        self.setting.read_word(name.trim().strip_prefix("D_")?)
    }

    fn state(&self, name: &str) -> Option<usize> {
        self.whole.state_after(&self.word(name)?)
    }

    fn language(&self, name: &str) -> Option<Language> {
        let nfa = Nfa::of_residual(self.whole, self.state(name)?);
        Some(nfa.language(&self.setting.symbols))
    }

    /// The language of an expression that may name derivatives.
    fn value(&self, text: &str) -> Option<Language> {
        let mut names = Vec::new();
        let mut states = Vec::new();
        for piece in text.split([' ', '|']) {
            if piece.starts_with("D_") {
                names.push(piece.to_owned());
                states.push(self.state(piece)?);
            }
        }

        let regex = read_regex(text, &variables::reading(&self.setting.reading, &names))?;
        let nfa = Nfa::of_regex_with(&regex, &|symbol| {
            let state = states[variable_number(symbol)?];
            Some(Nfa::of_residual(self.whole, state))
        });
        Some(nfa.language(&self.setting.symbols))
    }
}

/// Passes working in which every line has the language of both sides.
pub fn rewrite(setting: &Setting, answer: &str) -> Option<bool> {
    let Object::Expression(given) = setting.object("given")? else {
        return None;
    };
    // The letters that stand for any expression in a law are taken as symbols.
    let letters = Alphabet::of_characters("PQRS").union(&given.symbols());
    let reading = Reading {
        alphabet: setting.reading.alphabet.union(&letters),
        ..setting.reading.clone()
    };

    let mut sides = Vec::new();
    for side in answer.split(['\n', '=']) {
        if !side.trim().is_empty() {
            sides.push(read_regex(side, &reading)?);
        }
    }
    let language = |regex: &Regex| Nfa::of_regex(regex).language(&reading.alphabet);
    Some(!sides.is_empty() && sides.iter().all(|side| language(side) == language(&given)))
}
