//! The comparison table: the product of two automata without pruning, as it is done on paper.
//!
//! It stops at the first pair that disagrees. An NFA's side of a pair is a set of states.

use rustc_hash::FxHashMap;

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::lazy_subsets::{Members, Subsets};
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::{Budget, Limited};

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
    /// The row and symbol by which this one was first reached.
    pub parent: Option<(usize, char)>,
    /// The row for each symbol; empty if the table stopped before this row was filled in.
    pub next: Vec<usize>,
}

impl Comparison {
    pub fn build(left: &Automaton, right: &Automaton, budget: &mut Budget) -> Limited<Self> {
        let alphabet = left.alphabet().union(right.alphabet());
        let mut lefts = Subsets::new(left, &alphabet, Members::All, budget)?;
        let mut rights = Subsets::new(right, &alphabet, Members::All, budget)?;
        let mut pairs = vec![(0, 0)];
        let mut row_of = FxHashMap::from_iter([((0, 0), 0)]);
        let mut rows = vec![PairRow {
            left: lefts.states(0),
            right: rights.states(0),
            parent: None,
            next: Vec::new(),
        }];
        let mut clash = (lefts.is_accepting(0) != rights.is_accepting(0)).then_some(0);
        let mut current = 0;
        while clash.is_none() && current < rows.len() {
            for (column, &symbol) in alphabet.iter().enumerate() {
                let (from_left, from_right) = pairs[current];
                let pair = (
                    lefts.step(from_left, column, budget)?,
                    rights.step(from_right, column, budget)?,
                );
                let row = *row_of.entry(pair).or_insert(rows.len());
                budget.spend(4)?;
                if row == rows.len() {
                    let (left, right) = (lefts.states(pair.0), rights.states(pair.1));
                    budget.spend(100 + 2 * (left.len() + right.len()))?;
                    pairs.push(pair);
                    rows.push(PairRow {
                        left,
                        right,
                        parent: Some((current, symbol)),
                        next: Vec::new(),
                    });
                    if lefts.is_accepting(pair.0) != rights.is_accepting(pair.1) {
                        clash.get_or_insert(row);
                    }
                }
                rows[current].next.push(row);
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
            std::iter::successors(Some(row), |&at| Some(self.rows[at].parent?.0)).collect();
        path.reverse();
        path
    }

    pub fn word_to(&self, row: usize) -> String {
        self.path_to(row)
            .into_iter()
            .filter_map(|at| Some(self.rows[at].parent?.1))
            .collect()
    }

    pub fn separating_word(&self) -> Option<String> {
        self.clash.map(|row| self.word_to(row))
    }
}
