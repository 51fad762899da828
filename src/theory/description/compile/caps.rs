//! What is still known of a term when its quantities are counted only up to a cap.

use crate::theory::budget::Budget;
use crate::theory::description::syntax::Relation;
use crate::theory::description::term::{Operator, Quantity, Term};

/// One for each quantity.
pub struct Caps {
    caps: Vec<Cap>,
}

pub struct Cap {
    pub quantity: Quantity,
    /// A count that equals this stands for that number or more.
    pub most: i128,
}

#[derive(Clone, Copy)]
pub enum Known {
    Exactly(i128),
    AtLeast(i128),
}

impl Known {
    /// `None` if the answer depends on what was not counted.
    pub fn compared(self, relation: Relation, other: Self) -> Option<bool> {
        let is_decided = match (self, other) {
            (Self::Exactly(_), Self::Exactly(_)) => true,
            (Self::AtLeast(left), Self::Exactly(right)) => left > right,
            (Self::Exactly(left), Self::AtLeast(right)) => left < right,
            (Self::AtLeast(_), Self::AtLeast(_)) => false,
        };
        is_decided.then(|| relation.holds(self.least(), other.least()))
    }

    fn least(self) -> i128 {
        match self {
            Self::Exactly(number) | Self::AtLeast(number) => number,
        }
    }
}

impl Caps {
    pub fn all(terms: &[&Term], most: i128) -> Self {
        let mut caps: Vec<Cap> = Vec::new();
        for quantity in terms.iter().flat_map(|term| term.quantities()) {
            if caps.iter().all(|cap| cap.quantity != *quantity) {
                caps.push(Cap {
                    quantity: quantity.clone(),
                    most,
                });
            }
        }
        Self { caps }
    }

    /// A quantity alone on its side is counted as far as the other side reaches, as k is in
    /// `k = n*n`.
    pub fn for_comparing(left: &Term, right: &Term, most: i128, budget: &mut Budget) -> Self {
        let Self { mut caps } = Self::all(&[left, right], most);
        for (side, other) in [(left, right), (right, left)] {
            let reach = other.value(&|_| Some(most), budget).unwrap_or(most);
            for cap in &mut caps {
                if matches!(side, Term::Of(alone) if *alone == cap.quantity) {
                    cap.most = reach.max(most).saturating_add(1);
                }
            }
        }
        Self { caps }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Cap> {
        self.caps.iter()
    }

    /// `counts` is in the order of `iter`.
    pub fn value(&self, term: &Term, counts: &[i128], budget: &mut Budget) -> Option<Known> {
        // One factor of 0 settles a product, however large the others are.
        if self.is_zero_product(term, counts, budget) {
            return Some(Known::Exactly(0));
        }

        let count_of = |quantity: &Quantity| Some(counts[self.place_of(quantity)?]);
        let value = term.value(&count_of, budget).ok()?;
        let is_capped = |quantity| {
            let place = self.place_of(quantity);
            place.is_some_and(|place| counts[place] == self.caps[place].most)
        };
        if !term.quantities().into_iter().any(is_capped) {
            return Some(Known::Exactly(value));
        }
        term.only_grows().then_some(Known::AtLeast(value))
    }

    fn place_of(&self, quantity: &Quantity) -> Option<usize> {
        self.caps.iter().position(|cap| cap.quantity == *quantity)
    }

    fn is_zero_product(&self, term: &Term, counts: &[i128], budget: &mut Budget) -> bool {
        let Some(factors) = factors_of(term) else {
            return false;
        };
        for factor in factors {
            let is_zero = if factors_of(factor).is_some() {
                self.is_zero_product(factor, counts, budget)
            } else {
                matches!(self.value(factor, counts, budget), Some(Known::Exactly(0)))
            };
            if is_zero {
                return true;
            }
        }
        false
    }
}

/// `None` if the term is no product.
fn factors_of(term: &Term) -> Option<&[Term]> {
    match term {
        Term::Apply {
            operator: Operator::Multiply,
            operands,
        } => Some(operands),
        _ => None,
    }
}
