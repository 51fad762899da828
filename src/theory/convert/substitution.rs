//! Languages put in place of variables, and the least solution of a system of linear equations.

use super::arden::{Convention, Linear};
use super::compile::compile;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::regex::Regex;

/// Replaces each move on a symbol that has an image by a copy of that automaton.
pub fn substitute<'a>(
    outer: &Automaton,
    image: impl Fn(char) -> Option<&'a Automaton>,
    budget: &mut Budget,
) -> Limited<Automaton> {
    let mut result = Automaton::default();
    for state in outer.states() {
        result.add_state();
        result.set_accepting(state, outer.is_accepting(state));
    }
    outer
        .starts()
        .iter()
        .for_each(|&start| result.add_start(start));
    for (from, label, to) in outer.moves() {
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
    budget.spend(60 * inner.state_count() + 10 * inner.moves().count())?;
    let offset = automaton.state_count();
    inner.states().for_each(|_| _ = automaton.add_state());
    inner.moves().for_each(|(source, label, target)| {
        automaton.add_move(offset + source, label, offset + target)
    });
    inner
        .starts()
        .iter()
        .for_each(|&start| automaton.add_move(from, None, offset + start));
    for state in inner.accepting_states() {
        targets
            .iter()
            .for_each(|&to| automaton.add_move(offset + state, None, to));
    }
    Ok(())
}

/// The smallest language for each variable that makes every equation true, without useless states.
pub fn least_solution(
    system: &[Linear],
    convention: Convention,
    budget: &mut Budget,
) -> Limited<Vec<Automaton>> {
    let mut whole = Automaton::default();
    (0..=system.len()).for_each(|_| _ = whole.add_state());
    let outer = system.len();
    for (owner, right) in system.iter().enumerate() {
        let terms = right
            .terms
            .iter()
            .map(|(&variable, coefficient)| (variable, coefficient));
        for (other, label) in terms
            .chain([(outer, &right.constant)])
            .filter(|(_, label): &(_, &Regex)| !label.is_empty_sign())
        {
            let (from, to) = if convention == Convention::Outgoing {
                (owner, other)
            } else {
                (other, owner)
            };
            splice(&mut whole, from, &compile(label, budget)?, &[to], budget)?;
        }
    }
    budget.spend(40 * system.len() * whole.state_count())?;
    let language = |variable: State| {
        let (start, end) = if convention == Convention::Outgoing {
            (variable, outer)
        } else {
            (outer, variable)
        };
        let mut automaton = whole.starting_at(&[start]);
        automaton.set_accepting(end, true);
        automaton.trimmed()
    };
    Ok((0..system.len()).map(language).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn substitution_agrees_with_the_same_on_expressions(outer in regexes(), inner in regexes()) {
            let image = nfa(&inner);
            let spliced = substitute(&nfa(&outer), |symbol| (symbol == 'a').then_some(&image), &mut Budget::full()).unwrap();
            assert_eq!(accepted(&spliced), matched(&outer.substitute(&|symbol| (symbol == 'a').then(|| inner.clone()))));
        }

        fn an_automatons_equations_are_solved_by_its_states(automaton in automata()) {
            let solve = |convention: Convention| least_solution(&convention.equations(&automaton), convention, &mut Budget::full()).unwrap();
            let (outgoing, incoming) = (solve(Convention::Outgoing), solve(Convention::Incoming));
            for state in automaton.states() {
                assert_eq!(accepted(&outgoing[state]), accepted(&automaton.starting_at(&[state])));
                assert_eq!(accepted(&incoming[state]), words_where(|word| automaton.after(word).contains(&state)));
            }
        }
    }
}
