//! The table editor's commands. Each changes the table once, and so is one step to undo.

use super::content::{Column, NO_MOVE, Place};
use super::editor::{Refusal, TableEditor};
use crate::notation::style::Style;
use crate::task::TableShape;
use crate::tui::keys::{NewMove, TableAction};

impl TableEditor {
    pub fn act(&mut self, action: &TableAction) -> Result<(), Refusal> {
        if *action == TableAction::MakeStart {
            self.take_back_dash()?;
        }
        self.stop_typing();
        match action {
            TableAction::NextCell => self.next_cell(),
            TableAction::Rename => self.go_to(Place::name(self.cursor.row)),
            TableAction::ToggleAccepting => self.toggle_accepting()?,
            TableAction::MakeStart => self.make_start()?,
            TableAction::Note => self.open_note()?,
            TableAction::AddState => self.add_state()?,
            TableAction::DeleteState => self.delete_state()?,
            TableAction::AddDeadState => self.add_dead_state()?,
            TableAction::AddEpsilon => self.add_epsilon()?,
            TableAction::SetColumns(typed) => {
                self.set_columns(typed.split_whitespace().map(str::to_owned).collect())?;
            }
            TableAction::AddMove(new) => self.add_move(*new)?,
        }
        Ok(())
    }

    /// Who types `->` means the start, and not to empty the cell on the way.
    fn take_back_dash(&mut self) -> Result<(), Refusal> {
        match self.entry.take() {
            Some(entry) if entry.typed == NO_MOVE => self.adopt(&entry.before, entry.place),
            _ => Ok(()),
        }
    }

    fn toggle_accepting(&mut self) -> Result<(), Refusal> {
        if !self.table().has_accepting_states() {
            return Refusal::because("This table has no accepting states.");
        }
        let mut table = self.table().clone();
        let row = &mut table.rows[self.cursor.row];
        row.accepting = !row.accepting;
        self.adopt(&table, self.cursor)
    }

    fn make_start(&mut self) -> Result<(), Refusal> {
        if self.table().shape == TableShape::Pairs {
            return Refusal::because(
                "The first row is the pair of start states. It needs no mark.",
            );
        }
        let mut table = self.table().clone();
        for (index, row) in table.rows.iter_mut().enumerate() {
            row.start = index == self.cursor.row;
        }
        self.adopt(&table, self.cursor)
    }

    fn open_note(&mut self) -> Result<(), Refusal> {
        if !self.takes_notes() {
            return Refusal::because("Notes are stored after a #, which is a symbol here.");
        }
        self.cursor.column = Column::Note;
        self.retype(self.table().text_at(self.cursor).to_owned())
    }

    fn add_state(&mut self) -> Result<(), Refusal> {
        let mut table = self.table().clone();
        let row = table.add_row(table.fresh_name());
        let cursor = if table.is_worked() {
            Place::name(row)
        } else {
            Place::cell(row, 0)
        };
        self.adopt(&table, cursor)
    }

    fn delete_state(&mut self) -> Result<(), Refusal> {
        let mut table = self.table().clone();
        if table.rows.len() == 1 {
            return Refusal::because("This is the only row, so it stays.");
        }
        table.delete(self.cursor.row);
        let row = self.cursor.row.min(table.rows.len() - 1);
        self.adopt(&table, Place { row, ..self.cursor })
    }

    fn add_dead_state(&mut self) -> Result<(), Refusal> {
        let mut table = self.table().clone();
        if !matches!(table.shape, TableShape::Dfa | TableShape::Nfa) {
            return Refusal::because("This table has no use for a dead state.");
        }
        let mut columns: Vec<usize> = (0..table.headings.len()).collect();
        columns.retain(|&column| Some(column) != self.epsilon_column());
        let is_missing = |cells: &[String]| columns.iter().any(|&column| cells[column] == NO_MOVE);
        if !table.rows.iter().any(|row| is_missing(&row.cells)) {
            return Refusal::because("No move is missing.");
        }
        table.complete(&columns);
        self.adopt(&table, self.cursor)
    }

    fn epsilon_column(&self) -> Option<usize> {
        let mut columns = self.source.labels.iter();
        columns.position(|labels| labels.contains(&None))
    }

    fn add_epsilon(&mut self) -> Result<(), Refusal> {
        if self.table().shape != TableShape::Nfa {
            return Refusal::because("Only an NFA has moves on the empty word.");
        }
        if self.epsilon_column().is_none() {
            let style = Style::default().typable().over(&self.reading.alphabet);
            let mut headings = self.headings().to_vec();
            headings.push(style.epsilon().to_owned());
            self.set_columns(headings)?;
        }
        if let Some(column) = self.epsilon_column() {
            self.go_to(Place::cell(self.cursor.row, column));
        }
        Ok(())
    }

    fn set_columns(&mut self, headings: Vec<String>) -> Result<(), Refusal> {
        if self.table().is_worked() {
            return Refusal::because("This table needs just these columns, one for each symbol.");
        }
        if headings.is_empty() {
            return Refusal::because("A table needs at least one column.");
        }
        let mut table = self.table().clone();
        table.set_headings(headings);
        self.adopt(&table, Place::cell(self.cursor.row, 0))
    }

    fn add_move(&mut self, NewMove { from, column, to }: NewMove) -> Result<(), Refusal> {
        let mut table = self.table().clone();
        let to = to.unwrap_or_else(|| table.add_row(table.fresh_name()));
        // The move was drawn on a diagram, which may be older than the table.
        if from.max(to) >= table.rows.len() || column >= table.headings.len() {
            return Ok(());
        }
        table.add_move(from, column, to);
        self.adopt(&table, Place::cell(from, column))
    }
}
