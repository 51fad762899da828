//! Common slips, each named only when undoing it makes the answer right.

mod counting;
mod expression;
mod slip;

pub use slip::{Slip, SlipKind};

use super::case::Case;
use crate::checkers::language::answer::Answer;
use crate::checkers::other_readings::{Choices, OtherReading};
use crate::notation::object::{Object, Written};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::repair::expression::LARGEST;

/// Each state is tried as the start, at the cost of a comparison with the target.
const MOST_STATES: usize = 60;

pub fn find(case: &Case) -> Option<Slip> {
    if case.difference.is_none() {
        return None;
    }
    of_reading(case)
        .or_else(|| counting::find(case.dfas.as_ref()?))
        .or_else(|| of_notation(case))
        .or_else(|| of_language(case))
}

fn of_reading(case: &Case) -> Option<Slip> {
    let Written::Expression(expression) = &case.answer.written else {
        return None;
    };
    let is_right = |other: &OtherReading| {
        let automaton = Answer::read(case.text, &other.reading, None)
            .and_then(|read| read.automaton(&mut Budget::small()));
        automaton.is_ok_and(|automaton| case.is_right(&automaton))
    };
    let others = Choices::of(expression).others(&case.target.reading);
    let other = others.into_iter().find(is_right)?;
    Some(Slip {
        message: other.advice("your answer"),
        kind: SlipKind::OfReading,
    })
}

fn of_notation(case: &Case) -> Option<Slip> {
    match &case.answer.object {
        Object::Expression(regex) if regex.size() <= LARGEST => expression::find(case, regex),
        Object::Automaton(automaton) if automaton.state_count() <= MOST_STATES => {
            in_automaton(case, automaton)
        }
        _ => None,
    }
}

fn in_automaton(case: &Case, automaton: &Automaton) -> Option<Slip> {
    let mut swapped = automaton.clone();
    for state in automaton.states() {
        swapped.flip_acceptance(state);
    }
    let is_right_start = |state| case.is_right(&automaton.starting_at(&[state]));

    let message = if case.is_right(&swapped) {
        "Your accepting states and the others are the wrong way round."
    } else if automaton.states().any(is_right_start) {
        "Your moves and accepting states will do, but the start is on the wrong state."
    } else {
        return None;
    };
    Some(Slip::overall(message))
}

fn of_language(case: &Case) -> Option<Slip> {
    let dfas = case.dfas.as_ref()?;
    let is_empty = |dfa: &Dfa| dfa.is_trap(0);
    let is_only_epsilon = |dfa: &Dfa| {
        dfa.is_accepting(0) && dfa.columns().all(|column| dfa.is_trap(dfa.next(0, column)))
    };

    let message = if is_only_epsilon(&dfas.missing) && is_empty(&dfas.extra) {
        "You forgot the empty word; all else is right."
    } else if is_only_epsilon(&dfas.extra) && is_empty(&dfas.missing) {
        "You let the empty word in; all else is right."
    } else if dfas.own == dfas.target.clone().complement() {
        "You have exactly the words that are not in the language: its complement."
    } else if case.is_right(&case.automaton.reversed()) {
        "You have the language backwards: each of your words is a right one reversed."
    } else {
        return None;
    };
    Some(Slip::overall(message))
}
