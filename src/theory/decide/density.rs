//! How dense an answer's errors are, length by length.
//!
//! At each length the wrong words are measured against the smaller of the language and its
//! complement. Against the language alone, "accept everything" would be nearly right for "every
//! word but aba".

use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};

/// From 0, no wrong word, to 1. Both DFAs are over one alphabet; lengths run from 0 to `longest`.
pub fn error_density(
    answer: &Dfa,
    target: &Dfa,
    longest: usize,
    budget: &mut Budget,
) -> Limited<f64> {
    let (product, pairs) = answer.product(target, |own, wanted| own != wanted, budget)?;
    let mut counts = vec![0.0; product.state_count()];
    counts[0] = 1.0;
    let (mut errors, mut has_mixed, mut uniform) = (Vec::new(), false, [0usize; 2]);
    for _ in 0..=longest {
        budget.spend(product.state_count() * (2 + product.alphabet().len()))?;
        let total = |holds: &dyn Fn(usize) -> bool| {
            product
                .states()
                .filter(|&state| holds(state))
                .map(|state| counts[state])
                .sum::<f64>()
        };
        let (inside, outside) = (
            total(&|state| target.is_accepting(pairs[state].1)),
            total(&|state| !target.is_accepting(pairs[state].1)),
        );
        let (wrong, smaller) = (
            total(&|state| product.is_accepting(state)),
            inside.min(outside),
        );
        has_mixed |= smaller > 0.0;
        if smaller > 0.0 || wrong > 0.0 {
            errors.push((wrong / smaller.max(1.0)).min(1.0));
        } else {
            uniform[usize::from(inside > 0.0)] += 1;
        }
        let mut next = vec![0.0; counts.len()];
        product.states().for_each(|state| {
            product
                .columns()
                .for_each(|column| next[product.next(state, column)] += counts[state])
        });
        counts = next;
    }
    // Lengths that are all in or all out are no test, unless the language has no others.
    let counted = errors.len()
        + if has_mixed {
            0
        } else {
            uniform[0].min(uniform[1])
        };
    Ok(if errors.is_empty() {
        0.0
    } else {
        errors.iter().sum::<f64>() / counted as f64
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::convert::minimise::minimal_dfa;

    fn dfa(automaton: &crate::theory::automaton::Automaton) -> Dfa {
        minimal_dfa(automaton, &mut Budget::full()).unwrap()
    }

    properties! {
        fn agrees_with_counting_the_words(answer in automata(), target in automata()) {
            let tally = |length: usize, holds: &dyn Fn(&str) -> bool| words_where(|word| word.len() == length && holds(word)).len() as f64;
            let lengths: Vec<(f64, f64)> = (0..=LONGEST).map(|n| (tally(n, &|w| answer.accepts(w) != target.accepts(w)), tally(n, &|w| target.accepts(w)).min(tally(n, &|w| !target.accepts(w))))).collect();
            if lengths.iter().any(|(_, smaller)| *smaller > 0.0) {
                let errors: Vec<f64> = lengths.iter().filter(|(wrong, smaller)| wrong + smaller > 0.0).map(|(wrong, smaller)| (wrong / smaller.max(1.0)).min(1.0)).collect();
                assert_eq!(error_density(&dfa(&answer), &dfa(&target), LONGEST, &mut Budget::full()), Ok(errors.iter().sum::<f64>() / errors.len() as f64));
            }
        }
    }

    #[test]
    fn accepting_everything_is_wholly_wrong_for_all_but_one_word() {
        assert_eq!(
            error_density(
                &dfa(&nfa(&re("(a|b)*"))),
                &dfa(&nfa(&re("aba"))).complement(),
                10,
                &mut Budget::full()
            ),
            Ok(1.0)
        );
    }
}
