//! Partial credit for a wrong language, as docs/scoring.md sets it out.

use rustc_hash::FxHashSet;

use super::case::Case;
use super::repair::{FOR_HINT, FOR_SCORE, Repair};
use super::slips::Slip;
use crate::checkers::language::examples::ShownExamples;
use crate::checkers::language::verdict::passes;
use crate::notation::object::Object;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Arrow, Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::decide::density::error_density;
use crate::theory::decide::equivalence::equivalent;
use crate::theory::decide::first_words;
use crate::theory::regex::Regex;
use crate::theory::word::Word;

const ONE_EDIT: f64 = 0.6;
const TWO_EDITS: f64 = 0.3;
const RIGHT_MOVES: f64 = 0.5;
pub const MOST_BY_DENSITY: f64 = 0.9;
const WRONG_FORM: f64 = 0.5;
/// Two edits can turn an answer smaller than this into almost anything.
const LEAST_FOR_TWO_EDITS: usize = 4;

pub struct Score {
    pub share: f64,
    /// Completes "Score 0.6: …".
    pub basis: String,
}

impl Score {
    fn new(share: f64, basis: &str) -> Self {
        Self {
            share,
            basis: basis.to_owned(),
        }
    }

    fn nothing(basis: &str) -> Self {
        Self::new(0.0, basis)
    }
}

pub fn of(case: &Case, slip: Option<&Slip>) -> Score {
    // An answer with the right language is here only for its form.
    let has_wrong_form =
        case.difference.is_none() || case.target.rules.breach(&case.answer, case.style).is_some();
    if has_wrong_form && !is_attempt(case) {
        return Score::nothing("the answer is not yet a step towards the asked form");
    }
    if lists_the_examples(case) {
        return Score::nothing("listing the examples earns nothing");
    }
    if case.difference.is_none() {
        return Score::new(WRONG_FORM, "the language is right and the form is not");
    }

    if case.is_trivial() {
        let Some(mut score) = by_moves(case) else {
            return Score::nothing("accepting every word, or none, earns nothing");
        };
        if has_wrong_form {
            score.share *= WRONG_FORM;
        }
        return score;
    }
    if slip.is_none() && is_stock_guess(case) {
        return Score::nothing("an answer that could be given to any exercise earns nothing");
    }
    if is_copy(case) {
        return Score::nothing("a language that the task shows, unchanged, earns nothing");
    }

    let mut score = highest(case, slip);
    if has_wrong_form {
        score.share *= WRONG_FORM;
        score.basis += ", halved for the form";
    }
    score
}

/// A search is made only if it could raise the score.
fn highest(case: &Case, slip: Option<&Slip>) -> Score {
    let mut best = Score::new(
        share_by_density(case),
        "the fewer words you get wrong, the higher it goes",
    );
    let by_edits = match slip {
        Some(_) => Some(Score::new(ONE_EDIT, "you are one slip from a right answer")),
        None if best.share >= ONE_EDIT => None,
        None => by_repair(case),
    };
    if let Some(score) = by_edits
        && score.share >= best.share
    {
        best = score;
    }
    if best.share < RIGHT_MOVES
        && let Some(score) = by_moves(case)
    {
        best = score;
    }
    best
}

fn by_repair(case: &Case) -> Option<Score> {
    match Repair::find(case, steps_for(case))?.cost {
        1 => Some(Score::new(
            ONE_EDIT,
            "you are one change from a right answer",
        )),
        2 if size(&case.answer.object) >= LEAST_FOR_TWO_EDITS => Some(Score::new(
            TWO_EDITS,
            "you are two changes from a right answer",
        )),
        _ => None,
    }
}

/// Trying an edit costs more against a large target, and its students must not lose by that.
fn steps_for(case: &Case) -> u64 {
    const STATES_OF_SMALL_TARGET: u64 = 16;
    let states = match &case.dfas {
        Some(dfas) => dfas.target.state_count() as u64,
        None => 0,
    };
    (FOR_SCORE * (states / STATES_OF_SMALL_TARGET)).clamp(FOR_SCORE, FOR_HINT)
}

fn share_by_density(case: &Case) -> f64 {
    /// Counts of longer words would overflow a float.
    const LONGEST_COUNTED: usize = 100;

    let Some(dfas) = &case.dfas else { return 0.0 };
    // A finite answer misses all of an infinite language from some length on.
    if is_finite_for_infinite(case) {
        return 0.0;
    }
    let longest = longest_to_count(case, &dfas.target);
    if longest > LONGEST_COUNTED {
        return 0.0;
    }
    match error_density(&dfas.own, &dfas.target, longest, &mut Budget::small()) {
        Ok(error) => MOST_BY_DENSITY * (1.0 - error),
        Err(_) => 0.0,
    }
}

/// Twice the target's number of states, within bounds, and far enough for the error to show.
fn longest_to_count(case: &Case, target: &Dfa) -> usize {
    const LEAST: usize = 8;
    const MOST: usize = 40;
    const PAST_WRONG_WORD: usize = 4;

    let mut longest = (2 * target.state_count()).clamp(LEAST, MOST);
    for word in case.shortest_wrong_words() {
        longest = longest.max(word.len() + PAST_WRONG_WORD);
    }
    longest
}

fn is_finite_for_infinite(case: &Case) -> bool {
    case.dfas
        .as_ref()
        .is_some_and(|dfas| dfas.own.is_finite() && !dfas.target.is_finite())
}

fn lists_the_examples(case: &Case) -> bool {
    let shown = ShownExamples::of(case.target).inside.unwrap_or_default();
    if shown.len() < 2 || !shown.iter().all(|word| case.automaton.accepts(word)) {
        return false;
    }
    if is_finite_for_infinite(case) {
        return true;
    }
    let Object::Expression(regex) = &case.answer.object else {
        return false;
    };
    let is_example = |part: &Regex| shown.iter().any(|word| Regex::word(word) == *part);
    regex.alternatives().iter().all(is_example)
}

/// Every word but the empty one, or one word of at most one symbol.
fn is_stock_guess(case: &Case) -> bool {
    /// None of those languages needs more.
    const MOST_STATES: usize = 3;

    let Some(dfas) = &case.dfas else { return false };
    if dfas.own.state_count() > MOST_STATES {
        return false;
    }
    let own = dfas.own.to_automaton();
    let budget = &mut Budget::small();
    // Asking for two words shows whether there is only one.
    let outside = first_words::rejected(&own, 2, budget);
    let inside = first_words::accepted(&own, 2, None, budget).map(|listing| listing.words);
    outside.is_ok_and(|words| words == [Word::default()])
        || inside.is_ok_and(|words| matches!(&words[..], [only] if only.len() <= 1))
}

fn is_copy(case: &Case) -> bool {
    case.target.shown_objects().any(|object| {
        let budget = &mut Budget::small();
        let automaton = object.automaton(&case.answer.alphabet, budget);
        automaton.is_ok_and(|automaton| equivalent(&automaton, &case.automaton, budget) == Ok(true))
    })
}

fn by_moves(case: &Case) -> Option<Score> {
    let basis = "your moves will do, and only the stars are wrong";
    has_right_moves(case).then(|| Score::new(RIGHT_MOVES, basis))
}

/// Whether some choice of accepting states makes the student's own automaton right.
fn has_right_moves(case: &Case) -> bool {
    let (Object::Automaton(own), Some(dfas)) = (&case.answer.object, &case.dfas) else {
        return false;
    };
    let has_same_moves = |object: &Object| match object {
        Object::Automaton(shown) => shown.moves().eq(own.moves()),
        _ => false,
    };
    let is_copied = case.target.shown_objects().any(has_same_moves);
    // Almost any moves will do for a target that holds every word, or none.
    let is_trivial_target = dfas.target.state_count() <= 1;
    !is_copied && !is_trivial_target && case.is_right(&with_best_stars(own, &dfas.target))
}

/// The best choice is every state to which only words of the language lead.
fn with_best_stars(own: &Automaton, target: &Dfa) -> Automaton {
    const STEPS_PER_VISIT: usize = 10;

    let mut restarred = own.clone();
    for state in own.states() {
        restarred.make_accepting(state);
    }

    let budget = &mut Budget::small();
    let mut seen = FxHashSet::default();
    let mut todo: Vec<(State, State)> = own.starts().iter().map(|&start| (start, 0)).collect();
    while let Some((state, wanted)) = todo.pop() {
        // Stopping early is safe, since the caller compares the result with the target.
        if budget.spend(STEPS_PER_VISIT).is_err() {
            break;
        }
        if !seen.insert((state, wanted)) {
            continue;
        }
        if !target.is_accepting(wanted) {
            restarred.make_rejecting(state);
        }
        for &Arrow { label, to } in own.moves_from(state) {
            if let Some(next) = target.walk(wanted, label.as_slice()) {
                todo.push((to, next));
            }
        }
    }
    restarred
}

fn size(object: &Object) -> usize {
    let size_of = |automaton: &Automaton| automaton.state_count() + automaton.moves().count();
    match object {
        Object::Expression(regex) => regex.size(),
        Object::Automaton(automaton) => size_of(automaton),
        Object::Transducer(transducer) => size_of(&transducer.moves),
        Object::Grammar(grammar) => grammar.rules.iter().map(|rule| 1 + rule.right.len()).sum(),
    }
}

/// False for another notation, and for no advance on what was given.
fn is_attempt(case: &Case) -> bool {
    let target = case.target;
    let own = &case.answer.object;
    if !target.rules.allows(own.family()) {
        return false;
    }
    let Some(given) = target
        .source()
        .filter(|given| given.family() == own.family())
    else {
        return true;
    };
    match (given, own) {
        (Object::Automaton(given), Object::Automaton(own)) if !given.is_deterministic() => {
            own.is_deterministic()
        }
        (Object::Automaton(given), Object::Automaton(own)) => {
            own.state_count() < given.state_count()
        }
        (Object::Expression(_), _) => size(own) < size(given),
        _ => passes(target, &given.print(case.style), case.style),
    }
}
