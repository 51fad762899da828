//! The student's table of pairs, followed as it stands, whether or not its cells are true.

use super::product::{LEFT_TITLE, Pair, Product, RIGHT_TITLE};
use super::read::Row;
use crate::document::{Page, Table, Text};
use crate::notation::style::Style;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

pub struct WrittenTable<'a> {
    product: &'a Product,
    rows: Vec<&'a Row>,
    /// Breadth first from the start, and without the dead pair.
    reached: Vec<Reached>,
}

#[derive(Clone)]
struct Reached {
    pair: Pair,
    word: Word,
}

/// Where following a word through the table stops.
pub enum Walk {
    EndsAt(Pair),
    LacksRowOf(Pair),
}

impl<'a> WrittenTable<'a> {
    pub fn new(product: &'a Product, rows: Vec<&'a Row>) -> Self {
        let start = Reached {
            pair: product.start(),
            word: Word::default(),
        };
        let mut table = Self {
            product,
            rows,
            reached: vec![start],
        };
        let mut index = 0;
        while let Some(from) = table.reached.get(index).cloned() {
            table.reach_cells(&from);
            index += 1;
        }
        table
    }

    fn reach_cells(&mut self, from: &Reached) {
        let Some(row) = self.row_of(&from.pair) else {
            return;
        };
        for (cell, &symbol) in row.cells.iter().zip(self.product.alphabet.iter()) {
            if self.word_to(cell).is_none() && !cell.is_dead() {
                self.reached.push(Reached {
                    pair: cell.clone(),
                    word: from.word.followed_by(symbol),
                });
            }
        }
    }

    fn row_of(&self, pair: &Pair) -> Option<&'a Row> {
        self.rows.iter().copied().find(|row| row.pair == *pair)
    }

    pub fn word_to(&self, pair: &Pair) -> Option<&Word> {
        let reached = self.reached.iter().find(|other| other.pair == *pair)?;
        Some(&reached.word)
    }

    pub fn word_to_a_clash(&self) -> Option<&Word> {
        let mut reached = self.reached.iter();
        let clash = reached.find(|reached| self.product.clashes(&reached.pair))?;
        Some(&clash.word)
    }

    pub fn first_without_row(&self) -> Option<&Pair> {
        let mut pairs = self.reached.iter().map(|reached| &reached.pair);
        pairs.find(|pair| self.row_of(pair).is_none())
    }

    pub fn walk(&self, word: &[Symbol]) -> Walk {
        let mut pair = self.product.start();
        for &symbol in word {
            let column = self.product.alphabet.position(symbol);
            let Some((row, column)) = self.row_of(&pair).zip(column) else {
                return Walk::LacksRowOf(pair);
            };
            pair = row.cells[column].clone();
        }
        Walk::EndsAt(pair)
    }

    pub fn board(&self, style: Style) -> Page {
        if self.rows.is_empty() {
            return Page::default();
        }
        let mut rows = Vec::new();
        for Reached { pair, word } in &self.reached {
            rows.push(vec![
                Text::literal(self.product.name(pair)),
                Text::formula(style.word(word)),
                Text::from(self.product.left.any_accepting(&pair.left)),
                Text::from(self.product.right.any_accepting(&pair.right)),
            ]);
        }
        let titles = ["pair", "by", LEFT_TITLE, RIGHT_TITLE];
        let header = titles.map(Text::from).to_vec();
        let mut page = Page::of("The pairs that your table reaches, and who accepts there:");
        page.table(Table { header, rows });
        page
    }
}
