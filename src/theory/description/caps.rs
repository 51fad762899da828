//! What is still known of a term when its quantities are counted only up to a cap.

use super::term::{Operator, Quantity, Term};
use crate::theory::budget::Budget;

/// Each quantity with its cap. A count that equals the cap stands for that number or more.
pub struct Caps(Vec<(Quantity, i128)>);

pub enum Known {
    Exactly(i128),
    AtLeast(i128),
}

impl Caps {
    pub fn all(terms: &[&Term], cap: i128) -> Self {
        let mut caps = Vec::new();
        for quantity in terms.iter().flat_map(|term| term.quantities()) {
            if caps.iter().all(|(known, _)| known != quantity) {
                caps.push((quantity.clone(), cap));
            }
        }
        Self(caps)
    }

    /// A quantity alone on its side is counted as far as the other side reaches, as k is in `k = n*n`.
    pub fn for_comparing(left: &Term, right: &Term, cap: i128, budget: &mut Budget) -> Self {
        let mut caps = Self::all(&[left, right], cap);
        for (alone, other) in [(left, right), (right, left)] {
            let reach = other.value(&|_| Some(cap), budget).unwrap_or(cap);
            for (quantity, own_cap) in &mut caps.0 {
                if matches!(alone, Term::Of(lone) if lone == quantity) {
                    *own_cap = reach.max(cap).saturating_add(1);
                }
            }
        }
        caps
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Quantity, i128)> {
        self.0.iter().map(|(quantity, cap)| (quantity, *cap))
    }

    fn is_zero_product(&self, term: &Term, counts: &[i128], budget: &mut Budget) -> bool {
        let Term::Apply(Operator::Multiply, factors) = term else {
            return false;
        };
        factors.iter().any(|factor| match factor {
            Term::Apply(Operator::Multiply, _) => self.is_zero_product(factor, counts, budget),
            _ => matches!(self.value(factor, counts, budget), Some(Known::Exactly(0))),
        })
    }

    /// `counts` is in the order of `iter`.
    pub fn value(&self, term: &Term, counts: &[i128], budget: &mut Budget) -> Option<Known> {
        if self.is_zero_product(term, counts, budget) {
            return Some(Known::Exactly(0));
        }
        let place = |quantity: &Quantity| self.0.iter().position(|(known, _)| known == quantity);
        let value = term
            .value(&|quantity| Some(counts[place(quantity)?]), budget)
            .ok()?;
        let is_capped =
            |quantity| place(quantity).is_some_and(|place| counts[place] == self.0[place].1);
        if !term.quantities().into_iter().any(is_capped) {
            return Some(Known::Exactly(value));
        }
        term.only_grows().then_some(Known::AtLeast(value))
    }
}
