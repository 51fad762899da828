//! The comparison table of two automata, with the path to a disagreement marked.

use super::show::{self, Lights};
use super::working::Working;
use crate::diagnostic::Parsed;
use crate::document::{Page, Table, Text, Tone, code};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State};
use crate::theory::decide::pair_table::{Comparison, Parent};

pub struct Pairs<'a> {
    pub comparison: Comparison,
    pub left: Titled<'a>,
    pub right: Titled<'a>,
    pub style: Style,
}

/// One of the two automata, and what to call it.
#[derive(Clone, Copy)]
pub struct Titled<'a> {
    pub automaton: &'a Automaton,
    pub title: &'a str,
}

/// One side of a pair: a state, a set of states, or the empty set after a missing move.
pub fn side_name(automaton: &Automaton, states: &[State], style: Style) -> String {
    match states {
        [only] => automaton.name(*only).into_owned(),
        _ => show::set(automaton, states, style),
    }
}

impl Pairs<'_> {
    pub fn name(&self, row: usize) -> String {
        let row = &self.comparison.rows[row];
        let left = side_name(self.left.automaton, &row.left, self.style);
        let right = side_name(self.right.automaton, &row.right, self.style);
        format!("({left},{right})")
    }

    fn left_accepts(&self, row: usize) -> bool {
        let states = &self.comparison.rows[row].left;
        self.left.automaton.any_accepting(states)
    }

    fn right_accepts(&self, row: usize) -> bool {
        let states = &self.comparison.rows[row].right;
        self.right.automaton.any_accepting(states)
    }

    /// Whether `row` is the first to reach the pair that it has in this column.
    fn discovers(&self, row: usize, column: usize) -> bool {
        let Comparison { alphabet, rows, .. } = &self.comparison;
        let next = rows[row].next[column];
        let symbol = alphabet[column];
        rows[next].parent == Some(Parent { row, symbol })
    }

    /// The first `count` rows, and the row that disagrees if they lead to it.
    pub fn table(&self, count: usize) -> Table {
        let Comparison {
            alphabet,
            rows,
            clash,
        } = &self.comparison;
        let is_reached = |&row: &usize| rows[row].parent.is_none_or(|parent| parent.row < count);
        let clash = clash.filter(is_reached);
        let path = clash.map_or_else(Vec::new, |clash| self.comparison.path_to(clash));

        // The comparison stops at the clash, which can leave other rows found but not filled in.
        let is_filled_in = |row: usize| !rows[row].next.is_empty() || alphabet.is_empty();
        let shown = (0..rows.len().min(count).min(show::MAX_ROWS))
            .filter(|&row| Some(row) != clash && is_filled_in(row))
            .chain(clash);
        Table {
            header: self.header(),
            rows: shown.map(|row| self.cells(row, &path)).collect(),
        }
    }

    fn header(&self) -> Vec<Text> {
        let corner = format!("  ({},{})", self.left.title, self.right.title);
        let mut header = vec![Text::faint(corner)];
        for &symbol in self.comparison.alphabet.iter() {
            header.push(Text::formula(self.style.label(Some(symbol))));
        }
        header.push("accepts".into());
        header
    }

    /// `path` ends in the row that disagrees, and is empty if none is shown.
    fn cells(&self, row: usize, path: &[usize]) -> Vec<Text> {
        let (mark, tone) = if path.last() == Some(&row) {
            ("✗ ", Tone::Bad)
        } else if path.contains(&row) {
            ("▸ ", Tone::Warning)
        } else {
            ("  ", Tone::Plain)
        };
        let mut cells = vec![Text::toned(format!("{mark}{}", self.name(row)), tone)];
        for column in 0..self.comparison.alphabet.len() {
            cells.push(self.cell(row, column, path));
        }
        cells.push(Text::toned(self.who_accepts(row), tone));
        cells
    }

    fn cell(&self, row: usize, column: usize, path: &[usize]) -> Text {
        let Some(&next) = self.comparison.rows[row].next.get(column) else {
            return Text::default();
        };
        let is_on_path = path.contains(&next) && self.discovers(row, column);
        let tone = if is_on_path { Tone::Lit } else { Tone::Plain };
        Text::toned(self.name(next), tone)
    }

    fn who_accepts(&self, row: usize) -> String {
        match (self.left_accepts(row), self.right_accepts(row)) {
            (true, true) => "both".to_owned(),
            (false, false) => "neither".to_owned(),
            (true, false) => format!("only {}", self.left.title),
            (false, true) => format!("only {}", self.right.title),
        }
    }

    pub fn conclusion(&self) -> String {
        let Some(clash) = self.comparison.clash else {
            return "Every pair that can be reached agrees, so the two accept the same words."
                .to_owned();
        };
        let word = code(self.style.word(&self.comparison.word_to(clash)));
        let side = if self.left_accepts(clash) {
            self.left.title
        } else {
            self.right.title
        };
        format!(
            "The word {word} leads to {}, where only {side} accepts. The languages differ.",
            self.name(clash)
        )
    }

    pub fn page(&self) -> Page {
        let mut page = Page::of(self.conclusion());
        page.table(self.table(usize::MAX));
        page
    }

    pub fn write_steps(&self, working: &mut Working) -> Parsed<()> {
        let unlit = Lights::default();
        for Titled { automaton, title } in [self.left, self.right] {
            working.step(format!("An automaton for {title}"), |page| {
                page.table(show::table(automaton, self.style, &unlit));
            })?;
            working.board(|page| {
                page.diagram(show::figure(automaton, self.style, &unlit));
            });
        }
        working.step("Pair the start states", |page| {
            page.say(format!(
                "Run both automata side by side from {}. They are equivalent unless some word \
                 reaches a pair in which one accepts and the other does not.",
                code(self.name(0))
            ));
        })?;

        for (row, pair) in self.comparison.rows.iter().enumerate() {
            if pair.next.is_empty() {
                continue;
            }
            working.step(format!("The row of {}", self.name(row)), |page| {
                self.write_row(row, page);
            })?;
            working.board(|page| {
                page.table(self.table(row + 1));
            });
        }

        working.step("The whole table", |page| {
            page.table(self.table(usize::MAX));
            page.say(self.conclusion());
        })
    }

    fn write_row(&self, row: usize, page: &mut Page) {
        let Comparison { alphabet, rows, .. } = &self.comparison;
        for (column, &next) in rows[row].next.iter().enumerate() {
            let symbol = code(self.style.label(Some(alphabet[column])));
            let mut line = format!("On {symbol}: {}", code(self.name(next)));
            if self.discovers(row, column) {
                line += " (new)";
            }
            page.line(line);
        }
    }
}
