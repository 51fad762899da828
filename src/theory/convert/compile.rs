//! Expression to a small ε-NFA, for deciding questions rather than for showing.
//!
//! Edge splitting done in one pass: a union adds no state, so `(a|b)^59` has 60. Linear in the
//! size of the expression with its powers written out.

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited, MAX_EXPRESSION_SIZE};
use crate::theory::regex::{Regex, Shape};

pub fn compile(regex: &Regex, budget: &mut Budget) -> Limited<Automaton> {
    let regex = regex.clone().within(MAX_EXPRESSION_SIZE)?;
    budget.spend(regex.size() * 12)?;
    let mut automaton = Automaton::new(Alphabet::default());
    automaton.reserve(2 + regex.size() * 2 / 3);
    let (start, end) = (automaton.add_state(), automaton.add_state());
    automaton.set_start(start);
    automaton.set_accepting(end, true);
    connect(&mut automaton, start, &regex, end);
    Ok(automaton)
}

/// Adds no move into `from` or out of `to`, so that parts may share both.
fn connect(automaton: &mut Automaton, from: State, regex: &Regex, to: State) {
    match regex.shape() {
        Shape::Empty => {}
        Shape::Epsilon | Shape::Repeat(_, _, Some(0)) => automaton.add_move(from, None, to),
        Shape::Symbol(symbol) => automaton.add_move(from, Some(*symbol), to),
        Shape::Union(parts) => parts
            .iter()
            .for_each(|part| connect(automaton, from, part, to)),
        Shape::Concat(parts) => {
            let mut at = from;
            for (index, part) in parts.iter().enumerate() {
                let next = if index + 1 == parts.len() {
                    to
                } else {
                    automaton.add_state()
                };
                connect(automaton, at, part, next);
                at = next;
            }
        }
        Shape::Star(body) | Shape::Repeat(body, 0, None) => {
            let hub = automaton.add_state();
            automaton.add_move(from, None, hub);
            connect(automaton, hub, body, hub);
            automaton.add_move(hub, None, to);
        }
        Shape::Repeat(body, least, None) => {
            let mut at = automaton.add_state();
            automaton.add_move(from, None, at);
            let mut last_copy = at;
            for _ in 0..*least {
                last_copy = std::mem::replace(&mut at, automaton.add_state());
                connect(automaton, last_copy, body, at);
            }
            automaton.add_move(at, None, last_copy);
            automaton.add_move(at, None, to);
        }
        Shape::Repeat(body, least, Some(most)) => {
            let mut at = from;
            for copies in 0..*most {
                if copies >= *least {
                    automaton.add_move(at, None, to);
                }
                let next = if copies + 1 == *most {
                    to
                } else {
                    automaton.add_state()
                };
                connect(automaton, at, body, next);
                at = next;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::tests::support::samples::*;

    properties! {
        fn accepts_what_the_expression_matches(regex in regexes()) {
            assert_eq!(accepted(&nfa(&regex)), matched(&regex));
            assert_eq!(matched(&regex.without_shorthand()), matched(&regex));
        }
    }
}
