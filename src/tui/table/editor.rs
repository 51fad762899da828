//! The table editor's state: a table, a cursor, and the cell that is being typed in.

use ratatui::layout::Rect;

use super::content::{Column, Place, Table};
use super::source::Source;
use crate::diagnostic::Parsed;
use crate::diagram::graph::Ends;
use crate::explain::show::{Lights, LitMove};
use crate::notation::reading::Reading;
use crate::task::TableShape;

#[derive(Clone)]
pub struct TableEditor {
    pub(super) source: Source,
    pub(super) reading: Reading,
    pub(super) cursor: Place,
    pub(super) entry: Option<Entry>,
    pub(super) area: Rect,
    /// The first row under the header, and the first terminal column after the names.
    pub(super) top: usize,
    pub(super) left: usize,
    /// False after the wheel has scrolled, until the next key or click.
    pub(super) follows_cursor: bool,
}

/// Typing in one place. Each key changes the table as it was before the first, so the `q` on the
/// way to `q1` leaves no row behind.
#[derive(Clone)]
pub struct Entry {
    pub before: Table,
    /// In `before`.
    pub place: Place,
    pub typed: String,
}

/// Why nothing was changed, as a sentence.
pub struct Refusal(pub String);

impl Refusal {
    pub(super) fn because(reason: &str) -> Result<(), Self> {
        Err(Self(reason.to_owned()))
    }
}

impl TableEditor {
    /// The text stays as it is until the first edit.
    pub fn open(text: &str, shape: TableShape, reading: &Reading) -> Parsed<Self> {
        let source = Source::read(text, shape, reading)?;
        let table = &source.table;
        let when_full = match table.shape {
            TableShape::Pairs => table.conclusion_place(),
            _ => Place::cell(0, 0),
        };
        Ok(Self {
            cursor: table.first_blank().unwrap_or(when_full),
            source,
            reading: reading.clone(),
            entry: None,
            area: Rect::default(),
            top: 0,
            left: 0,
            follows_cursor: true,
        })
    }

    pub fn text(&self) -> &str {
        &self.source.text
    }

    pub(super) fn table(&self) -> &Table {
        &self.source.table
    }

    /// All the keys that are typed in one place make one step to undo.
    pub fn has_same_entry_as(&self, earlier: &Self) -> bool {
        match (&self.entry, &earlier.entry) {
            (Some(entry), Some(earlier)) => entry.place == earlier.place,
            _ => false,
        }
    }

    pub fn is_typing(&self) -> bool {
        self.entry.is_some()
    }

    pub fn stop_typing(&mut self) {
        self.entry = None;
    }

    /// Whether `*` marks a state here, and is not text.
    pub fn takes_marks(&self) -> bool {
        self.table().has_accepting_states() && !self.is_in_free_text()
    }

    pub(super) fn is_in_free_text(&self) -> bool {
        let has_slash = |entry: &Entry| entry.typed.contains('/');
        match self.cursor.column {
            Column::Name => false,
            Column::Cell(column) => {
                self.table().is_output_column(column) || self.entry.as_ref().is_some_and(has_slash)
            }
            Column::Note | Column::Conclusion => true,
        }
    }

    /// What the student should know while the cursor is on a state's name.
    pub fn advice_on_name(&self) -> Option<&'static str> {
        if self.cursor.column != Column::Name || !self.is_machine() {
            return None;
        }
        let name = self.table().text_at(self.cursor);
        Some(match &self.entry {
            Some(entry) if name.starts_with(&format!("{}'", entry.typed)) => {
                "That name is taken, so it has a prime."
            }
            _ => "Type to rename this state everywhere.",
        })
    }

    /// Whether row n is state n of the answer's diagram.
    pub fn is_machine(&self) -> bool {
        !self.table().is_worked()
    }

    /// The state and the moves under the cursor.
    pub fn lights(&self) -> Lights {
        let from = self.cursor.row;
        let mut lights = Lights::on(&[from]);
        if let Column::Cell(column) = self.cursor.column {
            for &label in &self.source.labels[column] {
                lights.moves.push(LitMove { from, label });
            }
        }
        lights
    }

    pub fn name_of(&self, state: usize) -> Option<&str> {
        Some(&self.table().rows.get(state)?.name)
    }

    pub fn has_moves_in(&self, column: usize) -> bool {
        !self.table().is_output_column(column)
    }

    pub fn headings(&self) -> &[String] {
        &self.table().headings
    }

    /// The line of the text that the cursor stands on, from 1.
    pub fn line(&self) -> usize {
        match (self.cursor.column, self.source.conclusion_line) {
            (Column::Conclusion, Some(line)) => line,
            _ => self.source.rows[self.cursor.row].line,
        }
    }

    pub fn go_to_line(&mut self, line: usize) {
        if let Some(row) = self.source.rows.iter().position(|row| row.line == line) {
            self.go_to(Place::cell(row, 0));
        } else if self.source.conclusion_line == Some(line) {
            self.go_to_conclusion();
        }
    }

    /// A diagram may be older than the table, so a state that is gone is ignored.
    pub fn go_to_state(&mut self, state: usize) {
        if state < self.table().rows.len() {
            self.go_to(Place::cell(state, 0));
        }
    }

    /// An edge may stand for several cells. Each click goes to the next of them.
    pub fn go_to_edge(&mut self, Ends { from, to }: Ends) {
        let (Some(_), Some(target)) = (self.name_of(from), self.name_of(to)) else {
            return;
        };
        let mut places = Vec::new();
        for column in 0..self.headings().len() {
            let targets = self.table().moves_at(from, column).targets;
            if targets.iter().any(|name| name == target) {
                places.push(Place::cell(from, column));
            }
        }
        let current = places.iter().position(|&place| place == self.cursor);
        let next = current.map_or(0, |index| (index + 1) % places.len());
        if let Some(&place) = places.get(next) {
            self.go_to(place);
        }
    }

    pub(super) fn go_to_conclusion(&mut self) {
        self.go_to(self.table().conclusion_place());
    }

    pub(super) fn go_to(&mut self, place: Place) {
        self.entry = None;
        self.cursor = place;
        self.follows_cursor = true;
    }

    /// Takes a changed table, if its text reads back as just that table.
    pub(super) fn adopt(&mut self, changed: &Table, cursor: Place) -> Result<(), Refusal> {
        if changed != self.table() {
            let source = Source::read(&changed.text(), changed.shape, &self.reading)
                .map_err(|problem| Refusal(problem.sentences()))?;
            let read = &source.table;
            if read.rows != changed.rows || read.conclusion != changed.conclusion {
                return Refusal::because("That cannot be written here: it would read differently.");
            }
            self.source = source;
        }
        self.cursor = cursor;
        self.follows_cursor = true;
        Ok(())
    }
}
