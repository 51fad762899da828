//! Partial credit for a wrong language, as docs/scoring.md sets it out.

use rustc_hash::FxHashSet;

use super::Case;
use super::repair::{FOR_HINT, FOR_SCORE, Repair};
use crate::checkers::language::Origin;
use crate::notation::object::Object;
use crate::task::Task;
use crate::theory::automaton::State;
use crate::theory::automaton::transducer::Transducer;
use crate::theory::budget::Budget;
use crate::theory::decide::density::error_density;
use crate::theory::decide::equivalence::equivalent;
use crate::theory::decide::first_words;
use crate::theory::regex::Regex;

const ONE_EDIT: f64 = 0.6;
const TWO_EDITS: f64 = 0.3;
const RIGHT_MOVES: f64 = 0.5;
pub const MOST_BY_DENSITY: f64 = 0.9;
const WRONG_FORM: f64 = 0.5;
/// Two edits can turn an answer smaller than this into almost anything.
const LEAST_FOR_TWO_EDITS: usize = 4;

/// The share, and what completes "Score 0.6: …".
pub fn of(case: &Case, has_slip: bool) -> (f64, String) {
    let is_broken =
        case.difference.is_none() || case.task.rules.breach(&case.answer, case.style).is_some();
    if is_broken && !is_attempt(case) {
        return (
            0.0,
            "the answer is not yet a step towards the asked form".to_owned(),
        );
    }
    if lists_the_examples(case) {
        return (0.0, "listing the examples earns nothing".to_owned());
    }
    if case.difference.is_none() {
        return (
            WRONG_FORM,
            "the language is right and the form is not".to_owned(),
        );
    }
    let by_moves = || {
        has_right_moves(case).then_some((
            RIGHT_MOVES,
            "your moves will do, and only the stars are wrong",
        ))
    };
    if case.is_trivial() {
        let (share, basis) =
            by_moves().unwrap_or((0.0, "accepting every word, or none, earns nothing"));
        return (
            if is_broken { share * WRONG_FORM } else { share },
            basis.to_owned(),
        );
    }
    if !has_slip && is_stock_guess(case) {
        return (
            0.0,
            "an answer that could be given to any exercise earns nothing".to_owned(),
        );
    }
    if is_copy(case) {
        return (
            0.0,
            "a language that the task shows, unchanged, earns nothing".to_owned(),
        );
    }
    let by_density = (
        density(case),
        "the fewer words you get wrong, the higher it goes",
    );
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
    let best = if by_repair.0 >= by_density.0 {
        by_repair
    } else {
        by_density
    };
    let (share, basis) = if best.0 < RIGHT_MOVES {
        by_moves().unwrap_or(best)
    } else {
        best
    };
    if is_broken {
        (share * WRONG_FORM, format!("{basis}, halved for the form"))
    } else {
        (share, basis.to_owned())
    }
}

/// Trying an edit costs more against a large target, and its students must not lose by that.
fn steps_for(case: &Case) -> u64 {
    let states = case
        .dfas
        .as_ref()
        .map_or(0, |dfas| dfas.target.state_count() as u64);
    (FOR_SCORE * (states / 16)).clamp(FOR_SCORE, FOR_HINT)
}

fn density(case: &Case) -> f64 {
    // A finite answer misses all of an infinite language from some length on.
    let Some(dfas) = case.dfas.as_ref().filter(|_| !is_too_few(case)) else {
        return 0.0;
    };
    let words = [&case.difference.only_left, &case.difference.only_right]
        .into_iter()
        .flatten();
    let longest = words
        .map(|word| word.chars().count() + 4)
        .fold((2 * dfas.target.state_count()).clamp(8, 40), usize::max);
    // Counts of longer words would overflow a float.
    let density = Some(longest)
        .filter(|&longest| longest <= 100)
        .and_then(|longest| {
            error_density(&dfas.own, &dfas.target, longest, &mut Budget::small()).ok()
        });
    MOST_BY_DENSITY * (1.0 - density.unwrap_or(1.0))
}

fn is_too_few(case: &Case) -> bool {
    case.dfas
        .as_ref()
        .is_some_and(|dfas| dfas.own.is_finite() && !dfas.target.is_finite())
}

fn lists_the_examples(case: &Case) -> bool {
    let [shown, _] = case.task.example_words();
    if shown.len() < 2 || !shown.iter().all(|word| case.automaton.accepts(word)) {
        return false;
    }
    let Object::Expression(regex) = &case.answer.object else {
        return is_too_few(case);
    };
    let is_example = |part: &Regex| shown.iter().any(|word| Regex::word(word) == *part);
    is_too_few(case) || regex.alternatives().iter().all(is_example)
}

/// Every word but the empty one, or one word of at most one symbol.
fn is_stock_guess(case: &Case) -> bool {
    const MOST_STATES: usize = 3;
    let Some(dfas) = case
        .dfas
        .as_ref()
        .filter(|dfas| dfas.own.state_count() <= MOST_STATES)
    else {
        return false;
    };
    let own = dfas.own.to_automaton();
    let budget = &mut Budget::small();
    let outside = first_words::rejected(&own, 2, budget);
    let inside = first_words::accepted(&own, 2, None, budget).map(|listing| listing.words);
    outside.is_ok_and(|words| words == [""])
        || inside.is_ok_and(|words| matches!(&words[..], [only] if only.chars().count() <= 1))
}

/// The operands, or what is given.
fn shown<'a>(case: &'a Case) -> Vec<&'a Object> {
    match &case.task.origin {
        Origin::Operation(_, operands) => operands.iter().collect(),
        Origin::Described | Origin::Given => {
            case.task.given.iter().map(|given| &given.object).collect()
        }
    }
}

fn is_copy(case: &Case) -> bool {
    shown(case).into_iter().any(|object| {
        let budget = &mut Budget::small();
        let automaton = object.automaton(&case.answer.alphabet, budget);
        automaton.is_ok_and(|automaton| equivalent(&automaton, &case.automaton, budget) == Ok(true))
    })
}

/// Whether some choice of accepting states makes the student's own automaton right.
fn has_right_moves(case: &Case) -> bool {
    let (Object::Automaton(own), Some(dfas)) = (&case.answer.object, &case.dfas) else {
        return false;
    };
    let has_own_moves = |object: &Object| matches!(object, Object::Automaton(other) if other.moves().eq(own.moves()));
    if shown(case).into_iter().any(has_own_moves) {
        return false;
    }
    // The best choice is every state to which only words of the language lead.
    let mut restarred = own.clone();
    for state in own.states() {
        restarred.set_accepting(state, true);
    }
    let budget = &mut Budget::small();
    let mut seen = FxHashSet::default();
    let mut todo: Vec<(State, State)> = own.starts().iter().map(|&start| (start, 0)).collect();
    while let Some((state, wanted)) = todo.pop().filter(|_| budget.spend(10).is_ok()) {
        if !seen.insert((state, wanted)) {
            continue;
        }
        if !dfas.target.is_accepting(wanted) {
            restarred.set_accepting(state, false);
        }
        for &(label, to) in own.moves_from(state) {
            todo.extend(
                dfas.target
                    .walk(wanted, &String::from_iter(label))
                    .map(|next| (to, next)),
            );
        }
    }
    dfas.target.state_count() > 1 && case.is_right(&restarred)
}

fn size(object: &Object) -> usize {
    match object {
        Object::Expression(regex) => regex.size(),
        Object::Automaton(automaton)
        | Object::Transducer(Transducer {
            moves: automaton, ..
        }) => automaton.state_count() + automaton.moves().count(),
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
        (Object::Automaton(given), Object::Automaton(own)) if !given.is_deterministic() => {
            own.is_deterministic()
        }
        (Object::Automaton(given), Object::Automaton(own)) => {
            own.state_count() < given.state_count()
        }
        (Object::Expression(_), _) => size(own) < size(given),
        _ => task
            .judge(&given.print(case.style), case.style)
            .is_ok_and(|judgement| judgement.is_correct()),
    };
    task.rules
        .family()
        .is_none_or(|family| family == own.family())
        && given.is_none_or(is_closer)
}
