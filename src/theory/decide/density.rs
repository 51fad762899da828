//! How dense an answer's errors are, length by length.
//!
//! At each length the wrong words are measured against the smaller of the language and its
//! complement. Against the language alone, "accept everything" would be nearly right for "every
//! word but aba".

use crate::theory::automaton::State;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};

/// What each state is charged at each length, besides one step for each of its moves.
const STEPS_PER_STATE: usize = 2;

/// From 0, no wrong word, to 1. Both DFAs are over one alphabet; lengths run from 0 to `longest`.
pub fn error_density(
    answer: &Dfa,
    target: &Dfa,
    longest: usize,
    budget: &mut Budget,
) -> Limited<f64> {
    let explored = answer.product(target, |own, wanted| own != wanted, budget)?;
    let product = &explored.dfa;
    let is_wanted = |state: State| target.is_accepting(explored.values[state].right);

    // How many words of the current length lead to each state. They soon outgrow any integer.
    let mut counts = vec![0.0; product.state_count()];
    counts[0] = 1.0;
    let mut tally = Tally::default();
    for _ in 0..=longest {
        budget.spend(product.state_count() * (STEPS_PER_STATE + product.alphabet().len()))?;
        tally.add(WordCounts {
            inside: total(&counts, is_wanted),
            outside: total(&counts, |state| !is_wanted(state)),
            wrong: total(&counts, |state| product.is_accepting(state)),
        });
        counts = one_symbol_longer(product, &counts);
    }
    Ok(tally.mean_error())
}

fn total(counts: &[f64], holds: impl Fn(State) -> bool) -> f64 {
    let chosen = (0..counts.len()).filter(|&state| holds(state));
    chosen.map(|state| counts[state]).sum()
}

fn one_symbol_longer(dfa: &Dfa, counts: &[f64]) -> Vec<f64> {
    let mut longer = vec![0.0; counts.len()];
    for state in dfa.states() {
        for column in dfa.columns() {
            longer[dfa.next(state, column)] += counts[state];
        }
    }
    longer
}

/// Of one length: the words in the target, those outside it, and those that the answer gets wrong.
struct WordCounts {
    inside: f64,
    outside: f64,
    wrong: f64,
}

#[derive(Default)]
struct Tally {
    /// One for each length that has a wrong word, or words both in and out of the target.
    errors: Vec<f64>,
    has_mixed_length: bool,
    // How many lengths are all in, or all out, and have no wrong word.
    all_in: usize,
    all_out: usize,
}

impl Tally {
    fn add(&mut self, words: WordCounts) {
        let smaller = words.inside.min(words.outside);
        let is_mixed = smaller > 0.0;
        self.has_mixed_length |= is_mixed;
        if is_mixed || words.wrong > 0.0 {
            self.errors.push((words.wrong / smaller.max(1.0)).min(1.0));
        } else if words.inside > 0.0 {
            self.all_in += 1;
        } else {
            self.all_out += 1;
        }
    }

    fn mean_error(&self) -> f64 {
        if self.errors.is_empty() {
            return 0.0;
        }
        let mut lengths = self.errors.len();
        // Lengths that are all in or all out are no test, unless the language has no others.
        if !self.has_mixed_length {
            lengths += self.all_in.min(self.all_out);
        }
        self.errors.iter().sum::<f64>() / lengths as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{LONGEST, automata, nfa, re, words_where};
    use crate::theory::automaton::Automaton;
    use crate::theory::convert::minimise::minimal_dfa;
    use crate::theory::symbol::Symbol;

    fn dfa(automaton: &Automaton) -> Dfa {
        minimal_dfa(automaton, &mut Budget::full()).unwrap()
    }

    fn count(length: usize, holds: impl Fn(&[Symbol]) -> bool) -> f64 {
        words_where(|word| word.len() == length && holds(word)).len() as f64
    }

    #[test]
    fn agrees_with_counting_the_words() {
        for_all((automata(), automata()), |(answer, target)| {
            let mut errors = Vec::new();
            let mut has_mixed_length = false;
            for length in 0..=LONGEST {
                let wrong = count(length, |word| answer.accepts(word) != target.accepts(word));
                let inside = count(length, |word| target.accepts(word));
                let outside = count(length, |word| !target.accepts(word));
                let smaller = inside.min(outside);
                has_mixed_length |= smaller > 0.0;
                if wrong + smaller > 0.0 {
                    errors.push((wrong / smaller.max(1.0)).min(1.0));
                }
            }
            if has_mixed_length {
                let mean = errors.iter().sum::<f64>() / errors.len() as f64;
                let budget = &mut Budget::full();
                let density = error_density(&dfa(&answer), &dfa(&target), LONGEST, budget);
                assert_eq!(density, Ok(mean));
            }
        });
    }

    #[test]
    fn accepting_everything_is_wholly_wrong_for_all_but_one_word() {
        let everything = dfa(&nfa(&re("(a|b)*")));
        let all_but_one = dfa(&nfa(&re("aba"))).complement();
        let density = error_density(&everything, &all_but_one, 10, &mut Budget::full());
        assert_eq!(density, Ok(1.0));
    }
}
