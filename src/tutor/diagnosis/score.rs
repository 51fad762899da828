//! Partial credit for a wrong language, as docs/scoring.md sets it out.

use super::Case;
use super::repair::{FOR_HINT, FOR_SCORE, Repair};
use crate::notation::object::Object;
use crate::theory::budget::Budget;
use crate::theory::density::error_density;
use crate::theory::transducer::Machine;
use crate::tutor::language::Origin;
use crate::tutor::task::Task;

const ONE_EDIT: f64 = 0.6;
const TWO_EDITS: f64 = 0.3;
const MOST_BY_DENSITY: f64 = 0.9;
const WRONG_FORM: f64 = 0.5;
/// Two edits can turn an answer smaller than this into almost anything.
const LEAST_FOR_TWO_EDITS: usize = 4;

/// The share, and what completes "Score 0.6: …".
pub fn of(case: &Case, has_slip: bool) -> (f64, String) {
    let is_broken = case.difference.is_none() || case.task.rules.breach(&case.answer, case.style).is_some();
    if is_broken && !is_attempt(case) {
        return (0.0, "the answer is not yet a step towards the asked form".to_owned());
    }
    if case.difference.is_none() {
        return (WRONG_FORM, "the language is right and the form is not".to_owned());
    }
    if case.is_trivial() {
        return (0.0, "accepting every word, or none, earns nothing".to_owned());
    }
    let by_density = (density(case), "the fewer words you get wrong, the higher it goes");
    let by_repair = match has_slip {
        true => (ONE_EDIT, "you are one slip from a right answer"),
        false if by_density.0 >= ONE_EDIT => by_density,
        false => match Repair::find(case, steps_for(case)).map(|repair| repair.cost) {
            Some(1) => (ONE_EDIT, "you are one change from a right answer"),
            Some(2) if size(&case.answer.object) >= LEAST_FOR_TWO_EDITS => {
                (TWO_EDITS, "you are two changes from a right answer")
            }
            _ => by_density,
        },
    };
    let (share, basis) = if by_repair.0 >= by_density.0 { by_repair } else { by_density };
    if is_broken { (share * WRONG_FORM, format!("{basis}, halved for the form")) } else { (share, basis.to_owned()) }
}

/// Trying an edit costs more against a large target, and its students must not lose by that.
fn steps_for(case: &Case) -> u64 {
    let states = case.dfas.as_ref().map_or(0, |dfas| dfas.target.state_count() as u64);
    (FOR_SCORE * (states / 16)).clamp(FOR_SCORE, FOR_HINT)
}

fn density(case: &Case) -> f64 {
    let Some(dfas) = &case.dfas else { return 0.0 };
    let words = [&case.difference.only_left, &case.difference.only_right].into_iter().flatten();
    let longest =
        words.map(|word| word.chars().count() + 4).fold((2 * dfas.target.state_count()).clamp(8, 40), usize::max);
    // Counts of longer words would overflow a float.
    let density = Some(longest)
        .filter(|&longest| longest <= 100)
        .and_then(|longest| error_density(&dfas.own, &dfas.target, longest, &mut Budget::small()).ok());
    MOST_BY_DENSITY * (1.0 - density.unwrap_or(1.0))
}

fn size(object: &Object) -> usize {
    match object {
        Object::Expression(regex) => regex.size(),
        Object::Automaton(automaton) | Object::Machine(Machine { moves: automaton, .. }) => {
            automaton.state_count() + automaton.moves().count()
        }
        Object::Grammar(grammar) => grammar.rules.iter().map(|rule| 1 + rule.right.len()).sum(),
    }
}

/// False for another notation, and for a copy of what was given.
fn is_attempt(case: &Case) -> bool {
    let (task, own) = (case.task, &case.answer.object);
    let given = task
        .given
        .as_ref()
        .map(|given| &given.object)
        .filter(|given| matches!(task.origin, Origin::Given) && given.family() == own.family());
    let is_closer = |given: &Object| match (given, own) {
        (Object::Automaton(given), Object::Automaton(own)) if !given.is_deterministic() => own.is_deterministic(),
        (Object::Automaton(given), Object::Automaton(own)) => own.state_count() < given.state_count(),
        (Object::Expression(_), _) => size(own) < size(given),
        _ => task.judge(&given.print(case.style), case.style).is_ok_and(|judgement| judgement.is_correct()),
    };
    task.rules.family().is_none_or(|family| family == own.family()) && given.is_none_or(is_closer)
}
