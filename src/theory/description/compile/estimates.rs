//! DFAs for conditions outside the regular part: right while the counts are small, and beyond that
//! wrong in one known direction only.

use super::caps::{Caps, Known};
use super::comparison::Comparison;
use super::counter::{Counter, has_numeral};
use super::markers::MarkedAlphabet;
use super::no_automaton::Compiled;
use crate::theory::automaton::dfa::{Dfa, Explored};
use crate::theory::budget::Budget;
use crate::theory::description::syntax::Property;
use crate::theory::description::term::{Sum, Term};

/// A difference whose counter is not finished in this many steps is taken to grow without bound.
const STEPS_TO_SETTLE: u64 = 20_000;
/// The charge for judging one combination of counts.
const STEPS_PER_DECISION: usize = 100;

/// How to build an automaton for comparisons outside the regular part.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// Each quantity is counted up to this.
    pub cap: i128,
    pub bound: Bound,
}

/// Which way an estimate errs on the words that it cannot decide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// It leaves them out, so it holds only words of the language.
    Inner,
    /// It takes them in, so it holds every word of the language.
    Outer,
}

impl Bound {
    pub fn opposite(self) -> Self {
        match self {
            Self::Inner => Self::Outer,
            Self::Outer => Self::Inner,
        }
    }
}

impl Estimate {
    pub(super) fn opposite(self) -> Self {
        Self {
            bound: self.bound.opposite(),
            ..self
        }
    }

    pub(super) fn property_dfa(
        self,
        term: &Term,
        property: Property,
        alphabet: &MarkedAlphabet,
        budget: &mut Budget,
    ) -> Compiled<Dfa> {
        let caps = Caps::all(&[term], self.cap);
        let decide = |counts: &[i128], budget: &mut Budget| {
            let Known::Exactly(number) = caps.value(term, counts, budget)? else {
                return None;
            };
            property.holds(number, budget).ok()
        };
        self.capped_dfa(&caps, decide, alphabet, budget)
    }

    pub(super) fn comparison_dfa(
        self,
        comparison: Comparison,
        alphabet: &MarkedAlphabet,
        budget: &mut Budget,
    ) -> Compiled<Dfa> {
        let Comparison {
            left,
            relation,
            right,
        } = comparison;
        if let Some(counter) = settled_difference(comparison, alphabet, budget) {
            let passes = |difference| relation.holds(difference, 0);
            return Ok(counter.accepting(passes, alphabet, budget)?);
        }

        let caps = Caps::for_comparing(left, right, self.cap, budget);
        let decide = |counts: &[i128], budget: &mut Budget| {
            let left = caps.value(left, counts, budget)?;
            let right = caps.value(right, counts, budget)?;
            left.compared(relation, right)
        };
        self.capped_dfa(&caps, decide, alphabet, budget)
    }

    /// Counts each quantity up to its cap, and lets `decide` judge the counts where it can.
    fn capped_dfa(
        self,
        caps: &Caps,
        decide: impl Fn(&[i128], &mut Budget) -> Option<bool>,
        alphabet: &MarkedAlphabet,
        budget: &mut Budget,
    ) -> Compiled<Dfa> {
        let mut counters = Vec::new();
        for cap in caps.iter() {
            let alone = Sum::of(cap.quantity.clone());
            let reduce = |total: i128| total.min(cap.most);
            counters.push(Counter::build(&alone, reduce, alphabet, budget)?);
        }

        let start = vec![0; counters.len()];
        let step = |states: &Vec<usize>, column| {
            let each = counters.iter().zip(states);
            each.map(|(counter, &state)| counter.dfa.next(state, column))
                .collect()
        };
        let Explored {
            dfa: product,
            values,
        } = Dfa::explore(&alphabet.all, start, step, |_| false, budget)?;

        // Deciding spends from the budget, which the exploration holds while it runs.
        let accepts_undecided = self.bound == Bound::Outer;
        let mut accepting = Vec::new();
        for states in &values {
            budget.spend(STEPS_PER_DECISION)?;
            let each = counters.iter().zip(states);
            let counts: Vec<i128> = each
                .map(|(counter, &state)| counter.totals[state])
                .collect();
            accepting.push(decide(&counts, budget).unwrap_or(accepts_undecided));
        }

        let step = |&state: &usize, column| product.next(state, column);
        let accepts = |&state: &usize| accepting[state];
        Ok(Dfa::explore(&alphabet.all, 0, step, accepts, budget)?.dfa)
    }
}

/// Some differences stay small by themselves, as that of count(ab) and count(ba) does.
fn settled_difference(
    comparison: Comparison,
    alphabet: &MarkedAlphabet,
    budget: &mut Budget,
) -> Option<Counter> {
    let difference = comparison.difference()?;
    if has_numeral(&difference) {
        return None;
    }
    budget.attempt(STEPS_TO_SETTLE, |share| {
        Ok(Counter::build(&difference, |total| total, alphabet, share).ok())
    })?
}
