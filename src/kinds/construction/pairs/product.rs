//! Two automata that read the same word side by side.

use crate::checkers::stepwise::rows::RowText;
use crate::explain::pair_table::side_name;
use crate::notation::style::Style;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::{Budget, Limited};
use crate::theory::decide::pair_table::{Comparison, PairRow};
use crate::theory::symbol::Symbol;

pub const LEFT_TITLE: &str = "A";
pub const RIGHT_TITLE: &str = "B";

pub struct Product {
    pub left: Automaton,
    pub right: Automaton,
    pub alphabet: Alphabet,
}

/// Each side is a set, since an automaton may have choices or lack moves.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub left: StateSet,
    pub right: StateSet,
}

impl Pair {
    pub fn of(row: &PairRow) -> Self {
        Self {
            left: row.left.clone(),
            right: row.right.clone(),
        }
    }

    /// Neither automaton can accept from here on, so the pair needs no row.
    pub fn is_dead(&self) -> bool {
        self.left.is_empty() && self.right.is_empty()
    }
}

impl Product {
    pub fn compare(&self, budget: &mut Budget) -> Limited<Comparison> {
        Comparison::build(&self.left, &self.right, budget)
    }

    pub fn start(&self) -> Pair {
        Pair {
            left: self.left.initial(),
            right: self.right.initial(),
        }
    }

    pub fn step(&self, pair: &Pair, symbol: Symbol) -> Pair {
        Pair {
            left: self.left.step(&pair.left, symbol),
            right: self.right.step(&pair.right, symbol),
        }
    }

    pub fn after(&self, word: &[Symbol]) -> Pair {
        let mut pair = self.start();
        for &symbol in word {
            pair = self.step(&pair, symbol);
        }
        pair
    }

    /// Whether one side accepts and the other does not.
    pub fn clashes(&self, pair: &Pair) -> bool {
        self.left.any_accepting(&pair.left) != self.right.any_accepting(&pair.right)
    }

    pub fn name(&self, pair: &Pair) -> String {
        let left = name_or_dash(&self.left, &pair.left);
        let right = name_or_dash(&self.right, &pair.right);
        format!("({left},{right})")
    }

    pub fn true_row(&self, pair: &Pair) -> RowText {
        let mut cells = Vec::new();
        for &symbol in self.alphabet.iter() {
            cells.push(self.name(&self.step(pair, symbol)));
        }
        RowText {
            start: false,
            accepting: false,
            name: self.name(pair),
            cells,
        }
    }
}

fn name_or_dash(automaton: &Automaton, set: &StateSet) -> String {
    if set.is_empty() {
        "-".to_owned()
    } else {
        side_name(automaton, set, Style::default())
    }
}
