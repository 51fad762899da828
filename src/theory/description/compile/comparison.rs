//! Exact DFAs for comparisons of remainders, and of sums whose difference moves one way.

use super::counter::Counter;
use super::markers::MarkedAlphabet;
use super::no_automaton::{Compiled, NoAutomaton};
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::description::syntax::Relation;
use crate::theory::description::term::{Remainder, Sum, Term};

#[derive(Clone, Copy)]
pub struct Comparison<'a> {
    pub left: &'a Term,
    pub relation: Relation,
    pub right: &'a Term,
}

/// A state of each side's counter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SideStates {
    left: usize,
    right: usize,
}

impl Comparison<'_> {
    pub fn exact_dfa(self, alphabet: &MarkedAlphabet, budget: &mut Budget) -> Compiled<Dfa> {
        if self.left.as_remainder().is_some() || self.right.as_remainder().is_some() {
            self.of_remainders(alphabet, budget)
        } else {
            self.of_sums(alphabet, budget)
        }
    }

    fn of_remainders(self, alphabet: &MarkedAlphabet, budget: &mut Budget) -> Compiled<Dfa> {
        let left = remainder_counter(self.left, alphabet, budget)?;
        let right = remainder_counter(self.right, alphabet, budget)?;

        let start = SideStates { left: 0, right: 0 };
        let step = |states: &SideStates, column| SideStates {
            left: left.dfa.next(states.left, column),
            right: right.dfa.next(states.right, column),
        };
        let accepts = |states: &SideStates| {
            let left_total = left.totals[states.left];
            let right_total = right.totals[states.right];
            self.relation.holds(left_total, right_total)
        };
        Ok(Dfa::explore(&alphabet.all, start, step, accepts, budget)?.dfa)
    }

    fn of_sums(self, alphabet: &MarkedAlphabet, budget: &mut Budget) -> Compiled<Dfa> {
        let difference = self.difference().ok_or(NoAutomaton::Arithmetic)?;
        let sign = common_sign(&difference).ok_or(NoAutomaton::Comparison)?;

        // The difference moves one way only, so once it is past zero nothing can change.
        let Sum { constant, parts } = difference.times(sign).ok_or(NoAutomaton::Arithmetic)?;
        let rising = Sum { constant: 0, parts };
        let cap = constant.abs() + 1;
        let counter = Counter::build(&rising, |total| total.min(cap), alphabet, budget)?;

        let passes = |total: i128| self.relation.holds(sign * (total + constant), 0);
        Ok(counter.accepting(passes, alphabet, budget)?)
    }

    /// The left side less the right, if both are sums.
    pub fn difference(self) -> Option<Sum> {
        let negated = self.right.as_sum()?.times(-1)?;
        self.left.as_sum()?.plus(negated)
    }
}

/// The side must be the remainder of a sum, or a constant.
fn remainder_counter(
    side: &Term,
    alphabet: &MarkedAlphabet,
    budget: &mut Budget,
) -> Compiled<Counter> {
    if let Some(Remainder { dividend, modulus }) = side.as_remainder() {
        let sum = dividend.as_sum().ok_or(NoAutomaton::Arithmetic)?;
        return Counter::build(&sum, |total| total.rem_euclid(modulus), alphabet, budget);
    }
    match side.as_sum() {
        Some(sum) if sum.parts.is_empty() => Counter::build(&sum, |total| total, alphabet, budget),
        _ => Err(NoAutomaton::Arithmetic),
    }
}

/// The sign that all the factors have, if they agree.
fn common_sign(sum: &Sum) -> Option<i128> {
    let mut signs = sum.parts.iter().map(|part| part.factor.signum());
    let first = signs.next().unwrap_or(1);
    signs.all(|sign| sign == first).then_some(first)
}
