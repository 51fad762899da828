//! Expression to a small ε-NFA, for deciding questions rather than for showing.
//!
//! Edge splitting done in one pass: a union adds no state, so `(a|b)^59` has 60. Linear in the
//! size of the expression with its powers written out.

use std::ops::RangeInclusive;

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited, MAX_EXPRESSION_SIZE};
use crate::theory::regex::{Regex, Shape};

const STEPS_PER_SIGN: usize = 12;

pub fn compile(regex: &Regex, budget: &mut Budget) -> Limited<Automaton> {
    let regex = regex.clone().within(MAX_EXPRESSION_SIZE)?;
    budget.spend(regex.size() * STEPS_PER_SIGN)?;

    let mut automaton = Automaton::new(Alphabet::default());
    // The two ends, and a guess at the rest: not every sign adds a state.
    let expected_states = 2 + regex.size() * 2 / 3;
    automaton.reserve(expected_states);
    let start = automaton.add_state();
    let end = automaton.add_state();
    automaton.set_start(start);
    automaton.make_accepting(end);
    connect(&mut automaton, start, &regex, end);
    Ok(automaton)
}

/// Adds no move into `from` or out of `to`, so that parts may share both.
fn connect(automaton: &mut Automaton, from: State, regex: &Regex, to: State) {
    match regex.shape() {
        Shape::Empty => {}
        Shape::Epsilon => automaton.add_move(from, None, to),
        Shape::Symbol(symbol) => automaton.add_move(from, Some(*symbol), to),
        Shape::Union(alternatives) => {
            for alternative in alternatives {
                connect(automaton, from, alternative, to);
            }
        }
        Shape::Concat(factors) => connect_product(automaton, from, factors, to),
        Shape::Star(body) => connect_at_least(automaton, from, body, 0, to),
        Shape::Repeat { body, least, most } => match *most {
            None => connect_at_least(automaton, from, body, *least, to),
            Some(0) => automaton.add_move(from, None, to),
            Some(most) => connect_between(automaton, from, body, *least..=most, to),
        },
    }
}

fn connect_product(automaton: &mut Automaton, from: State, factors: &[Regex], to: State) {
    let mut at = from;
    for (index, factor) in factors.iter().enumerate() {
        let is_last = index + 1 == factors.len();
        let next = if is_last { to } else { automaton.add_state() };
        connect(automaton, at, factor, next);
        at = next;
    }
}

/// The loop lies between states of its own, since `from` and `to` may be shared.
fn connect_at_least(automaton: &mut Automaton, from: State, body: &Regex, least: usize, to: State) {
    let mut at = automaton.add_state();
    automaton.add_move(from, None, at);
    if least == 0 {
        connect(automaton, at, body, at);
    } else {
        // The last copy is also the one that repeats, so that R+ needs only one.
        let mut last_copy = at;
        for _ in 0..least {
            last_copy = at;
            at = automaton.add_state();
            connect(automaton, last_copy, body, at);
        }
        automaton.add_move(at, None, last_copy);
    }
    automaton.add_move(at, None, to);
}

/// A chain of the most copies allowed, with a way out wherever there have been enough.
fn connect_between(
    automaton: &mut Automaton,
    from: State,
    body: &Regex,
    allowed: RangeInclusive<usize>,
    to: State,
) {
    let most = *allowed.end();
    let mut at = from;
    for copies in 0..most {
        if allowed.contains(&copies) {
            automaton.add_move(at, None, to);
        }
        let is_last = copies + 1 == most;
        let next = if is_last { to } else { automaton.add_state() };
        connect(automaton, at, body, next);
        at = next;
    }
}

#[cfg(test)]
mod tests {
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, matched, nfa, regexes};

    #[test]
    fn accepts_what_the_expression_matches() {
        for_all(regexes(), |regex| {
            assert_eq!(accepted(&nfa(&regex)), matched(&regex));
            assert_eq!(matched(&regex.without_shorthand()), matched(&regex));
        });
    }
}
