//! After the last line: the credit, what is still to do, and the picture of what was found.

use super::found::{Derivation, Found};
use crate::checkers::stepwise::{Marking, Next, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, Text};
use crate::explain::brzozowski::name;
use crate::explain::show;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::equivalent;

/// What the exercise asks for besides the derivatives.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub delta: bool,
    pub grammar: bool,
}

#[derive(Default)]
struct Missing {
    derivations: Vec<Derivation>,
    deltas: Vec<State>,
    rules: Vec<State>,
}

pub fn finish(
    found: &Found,
    mut marking: Marking,
    wanted: Wanted,
    budget: &mut Budget,
) -> Parsed<Marking> {
    let dfa = &found.truth.dfa;
    // A grammar may have the language without having every rule, as with X -> a for X -> aY.
    let is_grammar_done =
        wanted.grammar && equivalent(&found.grammar, &dfa.to_automaton(), budget)?;
    let live: Vec<State> = dfa.states().filter(|&state| !dfa.is_trap(state)).collect();
    let pieces = dfa.alphabet().len() + usize::from(wanted.delta) + usize::from(wanted.grammar);
    let mut missing = Missing::default();
    for &state in &live {
        marking.credit.need(pieces);
        credit_derivations(found, state, &mut marking, &mut missing);
        // What is said of a derivative that the student has not found is a guess.
        let share = if found.words[state].is_some() {
            1.0
        } else {
            0.0
        };
        if wanted.delta && found.has_delta[state] {
            marking.credit.earn(share, Worth::Routine);
        } else if wanted.delta {
            missing.deltas.push(state);
        }
        if wanted.grammar && (is_grammar_done || has_all_rules(found, state)) {
            marking.credit.earn(share, Worth::Routine);
        } else if wanted.grammar {
            missing.rules.push(state);
        }
    }
    // One early slip makes every later line false, though the work in them is real.
    let mistakes = marking
        .findings
        .iter()
        .filter(|finding| !finding.value.is_sound());
    if found.has_followed_a_near_miss && mistakes.count() == 1 {
        marking.credit.show_work();
    }
    marking.next = next_step(found, &missing);
    if live.is_empty() && !found.has_worked_out_any {
        let line = format!("{} = {}", name(&[], found.style), found.style.empty());
        marking.next = Some(Next::new("The expression holds no word.", line));
    }
    marking.board = board(found, &live, wanted);
    Ok(marking)
}

fn credit_derivations(found: &Found, from: State, marking: &mut Marking, missing: &mut Missing) {
    let dfa = &found.truth.dfa;
    for (column, &symbol) in dfa.alphabet().iter().enumerate() {
        let derivation = Derivation { from, symbol };
        let is_derived = found.derived.targets(from, Some(symbol)).next().is_some();
        if is_derived && found.words[from].is_some() {
            // ∅ is too easy a guess to count as work.
            let is_work =
                !dfa.is_trap(dfa.next(from, column)) && found.worked.contains(&derivation);
            marking
                .credit
                .earn(1.0, if is_work { Worth::Work } else { Worth::Routine });
        } else if found.stand_ins.contains(&derivation) {
            marking.credit.earn(1.0, Worth::Routine);
        }
        if !is_derived {
            missing.derivations.push(derivation);
        }
    }
}

fn has_all_rules(found: &Found, state: State) -> bool {
    let dfa = &found.truth.dfa;
    let has_rule = |column: usize| {
        let next = dfa.next(state, column);
        let mut targets = found.grammar.targets(state, Some(dfa.alphabet()[column]));
        dfa.is_trap(next) || targets.any(|to| to == next)
    };
    found.grammar.is_accepting(state) == dfa.is_accepting(state) && dfa.columns().all(has_rule)
}

fn next_step(found: &Found, missing: &Missing) -> Option<Next> {
    // Go on from a derivative that the student has, where there is one.
    let is_unfound = |derivation: &&Derivation| found.words[derivation.from].is_none();
    if let Some(derivation) = missing.derivations.iter().min_by_key(is_unfound) {
        return Some(found.derivative_step(found.word(derivation.from), derivation.symbol));
    }
    if let Some(&state) = missing.deltas.first() {
        return Some(found.delta_step(found.word(state)));
    }
    Some(found.rule_step(found.word(*missing.rules.first()?)))
}

/// Only the student's own words and expressions are shown, and δ only where they gave it.
fn board(found: &Found, live: &[State], wanted: Wanted) -> Page {
    let dfa = &found.truth.dfa;
    let mut picture = Automaton::new(dfa.alphabet().clone());
    for state in dfa.states() {
        picture.add_named(found.name(state));
        if dfa.is_accepting(state) && (found.has_delta[state] || !wanted.delta) {
            picture.make_accepting(state);
        }
    }
    picture.set_start(0);
    for derived in found.derived.moves() {
        picture.add_move(derived.from, derived.label, derived.to);
    }
    let is_shown =
        |state: State| found.words[state].is_some() && (state == 0 || !dfa.is_trap(state));
    let picture = picture.keeping(is_shown);
    let mut board = Page::default();
    board.diagram(show::figure(&picture, found.style, &Default::default()));
    for word in live.iter().filter_map(|&state| found.words[state].as_ref()) {
        let label = Text::literal(format!("{} = ", name(word, found.style)));
        board.line(label.then(Text::formula(found.style.regex(&found.claims[word]))));
    }
    board
}
