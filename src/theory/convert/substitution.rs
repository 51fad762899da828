//! Languages put in place of variables, and the least solution of a system of linear equations.

use super::arden::{Convention, Linear};
use super::compile::compile;
use crate::theory::automaton::{Automaton, Move, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;

// What the budget is charged.
const STEPS_PER_SPLICED_STATE: usize = 60;
const STEPS_PER_SPLICED_MOVE: usize = 10;
const STEPS_PER_TRIMMED_STATE: usize = 40;

/// Replaces each move on a symbol that has an image by a copy of that automaton.
pub fn substitute<'a>(
    outer: &Automaton,
    image: impl Fn(Symbol) -> Option<&'a Automaton>,
    budget: &mut Budget,
) -> Limited<Automaton> {
    let mut result = Automaton::default();
    for state in outer.states() {
        result.add_state();
        if outer.is_accepting(state) {
            result.make_accepting(state);
        }
    }
    for &start in outer.starts() {
        result.add_start(start);
    }

    for Move { from, label, to } in outer.moves() {
        match label.and_then(&image) {
            Some(inner) => splice(&mut result, from, inner, &[to], budget)?,
            None => result.add_move(from, label, to),
        }
    }
    Ok(result)
}

/// Lets the words of `inner` lead from one state to each of `targets`.
pub fn splice(
    automaton: &mut Automaton,
    from: State,
    inner: &Automaton,
    targets: &[State],
    budget: &mut Budget,
) -> Limited<()> {
    let for_states = STEPS_PER_SPLICED_STATE * inner.state_count();
    let for_moves = STEPS_PER_SPLICED_MOVE * inner.moves().count();
    budget.spend(for_states + for_moves)?;

    let offset = automaton.state_count();
    for _ in inner.states() {
        automaton.add_state();
    }
    for copied in inner.moves() {
        automaton.add_move(offset + copied.from, copied.label, offset + copied.to);
    }

    for &start in inner.starts() {
        automaton.add_move(from, None, offset + start);
    }
    for state in inner.accepting_states() {
        for &to in targets {
            automaton.add_move(offset + state, None, to);
        }
    }
    Ok(())
}

/// The smallest language for each variable that makes every equation true, without useless states.
pub fn least_solution(
    system: &[Linear],
    convention: Convention,
    budget: &mut Budget,
) -> Limited<Vec<Automaton>> {
    // One state for each variable, and one more at the far end of every constant.
    let mut whole = Automaton::default();
    for _ in system {
        whole.add_state();
    }
    let far_end = whole.add_state();
    for (owner, right) in system.iter().enumerate() {
        let terms = right
            .terms
            .iter()
            .map(|(&variable, coefficient)| (variable, coefficient));
        for (other, label) in terms.chain([(far_end, &right.constant)]) {
            if label.is_empty_sign() {
                continue;
            }
            let Way { from, to } = Way::between(owner, other, convention);
            splice(&mut whole, from, &compile(label, budget)?, &[to], budget)?;
        }
    }

    budget.spend(STEPS_PER_TRIMMED_STATE * system.len() * whole.state_count())?;
    let mut languages = Vec::with_capacity(system.len());
    for variable in 0..system.len() {
        let Way { from, to } = Way::between(variable, far_end, convention);
        let mut automaton = whole.starting_at(&[from]);
        automaton.make_accepting(to);
        languages.push(automaton.trimmed());
    }
    Ok(languages)
}

struct Way {
    from: State,
    to: State,
}

impl Way {
    /// The direction in which the words in `owner`'s equation are read.
    fn between(owner: State, other: State, convention: Convention) -> Self {
        match convention {
            Convention::Outgoing => Self {
                from: owner,
                to: other,
            },
            Convention::Incoming => Self {
                from: other,
                to: owner,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{
        A, accepted, automata, matched, nfa, regexes, words_where,
    };

    #[test]
    fn substitution_agrees_with_the_same_on_expressions() {
        for_all((regexes(), regexes()), |(outer, inner)| {
            let inner_nfa = nfa(&inner);
            let image = |symbol| (symbol == A).then_some(&inner_nfa);
            let spliced = substitute(&nfa(&outer), image, &mut Budget::full()).unwrap();
            let written = outer.substitute(&|symbol| (symbol == A).then(|| inner.clone()));
            assert_eq!(accepted(&spliced), matched(&written));
        });
    }

    #[test]
    fn an_automatons_equations_are_solved_by_its_states() {
        for_all(automata(), |automaton| {
            let solve = |convention: Convention| {
                let system = convention.equations(&automaton);
                least_solution(&system, convention, &mut Budget::full()).unwrap()
            };
            let outgoing = solve(Convention::Outgoing);
            let incoming = solve(Convention::Incoming);
            for state in automaton.states() {
                let accepted_from = accepted(&automaton.starting_at(&[state]));
                assert_eq!(accepted(&outgoing[state]), accepted_from);
                let leading_to = words_where(|word| automaton.after(word).contains(&state));
                assert_eq!(accepted(&incoming[state]), leading_to);
            }
        });
    }
}
