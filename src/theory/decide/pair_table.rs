//! The comparison table: the product of two automata without pruning, as it is done on paper.
//!
//! It stops at the first pair that disagrees. An NFA's side of a pair is a set of states.

use rustc_hash::FxHashMap;

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::StatePair;
use crate::theory::automaton::lazy_subsets::{Members, Subsets};
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::{Budget, Limited};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

// What the budget is charged.
const STEPS_PER_CELL: usize = 4;
const STEPS_PER_ROW: usize = 100;
const STEPS_PER_MEMBER: usize = 2;

pub struct Comparison {
    pub alphabet: Alphabet,
    /// In breadth-first order.
    pub rows: Vec<PairRow>,
    /// The row in which one side accepts and the other does not.
    pub clash: Option<usize>,
}

pub struct PairRow {
    pub left: StateSet,
    pub right: StateSet,
    /// `None` for the first row.
    pub parent: Option<Parent>,
    /// The row for each symbol; empty if the table stopped before this row was filled in.
    pub next: Vec<usize>,
}

/// The row and symbol by which a row was first reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parent {
    pub row: usize,
    pub symbol: Symbol,
}

impl Comparison {
    pub fn build(left: &Automaton, right: &Automaton, budget: &mut Budget) -> Limited<Self> {
        let alphabet = left.alphabet().union(right.alphabet());
        let mut sides = Sides {
            left: Subsets::new(left, &alphabet, Members::All, budget)?,
            right: Subsets::new(right, &alphabet, Members::All, budget)?,
        };
        let start = StatePair { left: 0, right: 0 };
        let mut pairs = vec![start];
        let mut row_of = FxHashMap::from_iter([(start, 0)]);
        let mut rows = vec![sides.row(start, None)];
        let mut clash = sides.disagree(start).then_some(0);

        // The row in which a clash turns up is still filled in to its end.
        let mut current = 0;
        while clash.is_none() && current < rows.len() {
            for (column, &symbol) in alphabet.iter().enumerate() {
                let pair = sides.step(pairs[current], column, budget)?;
                let row = *row_of.entry(pair).or_insert(rows.len());
                rows[current].next.push(row);
                budget.spend(STEPS_PER_CELL)?;
                if row < rows.len() {
                    continue;
                }

                let new = sides.row(
                    pair,
                    Some(Parent {
                        row: current,
                        symbol,
                    }),
                );
                let members = new.left.len() + new.right.len();
                budget.spend(STEPS_PER_ROW + STEPS_PER_MEMBER * members)?;
                pairs.push(pair);
                rows.push(new);
                if clash.is_none() && sides.disagree(pair) {
                    clash = Some(row);
                }
            }
            current += 1;
        }
        Ok(Self {
            alphabet,
            rows,
            clash,
        })
    }

    /// The rows from the first to `row`.
    pub fn path_to(&self, row: usize) -> Vec<usize> {
        let mut path: Vec<usize> =
            std::iter::successors(Some(row), |&at| Some(self.rows[at].parent?.row)).collect();
        path.reverse();
        path
    }

    pub fn word_to(&self, row: usize) -> Word {
        self.path_to(row)
            .into_iter()
            .filter_map(|at| Some(self.rows[at].parent?.symbol))
            .collect()
    }

    pub fn separating_word(&self) -> Option<Word> {
        self.clash.map(|row| self.word_to(row))
    }
}

/// The subsets of both automata. A `StatePair` holds the number of one on each side.
struct Sides<'a> {
    left: Subsets<'a>,
    right: Subsets<'a>,
}

impl Sides<'_> {
    fn step(&mut self, pair: StatePair, column: usize, budget: &mut Budget) -> Limited<StatePair> {
        Ok(StatePair {
            left: self.left.step(pair.left, column, budget)?,
            right: self.right.step(pair.right, column, budget)?,
        })
    }

    fn disagree(&self, pair: StatePair) -> bool {
        self.left.is_accepting(pair.left) != self.right.is_accepting(pair.right)
    }

    fn row(&self, pair: StatePair, parent: Option<Parent>) -> PairRow {
        PairRow {
            left: self.left.states(pair.left),
            right: self.right.states(pair.right),
            parent,
            next: Vec::new(),
        }
    }
}
