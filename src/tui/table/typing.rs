//! What plain keys do in the table editor.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::content::{Column, NO_MOVE, Place};
use super::editor::{Entry, Refusal, TableEditor};
use crate::diagnostic::is_unsafe;
use crate::notation::names::is_name_character;
use crate::task::TableShape;
use crate::tui::keys::TableAction;

/// Besides letters and digits. The other signs part columns or mark rows in a table's text.
const SIGNS_IN_NAMES: &str = "{}()[],-+.∅";

impl TableEditor {
    pub fn press(&mut self, key: &KeyEvent) -> Result<(), Refusal> {
        let ctrl = key.modifiers.contains(KeyModifiers::CONTROL);
        let alt = key.modifiers.contains(KeyModifiers::ALT);
        let last_row = self.table().rows.len() - 1;
        let last_column = self.headings().len() - 1;
        match key.code {
            KeyCode::Char(sign) if ctrl || (alt && sign.is_ascii_alphanumeric()) => {}
            KeyCode::Char(sign) => return self.type_sign(sign),
            KeyCode::Backspace => return self.erase(),
            KeyCode::Delete => return self.clear(),
            KeyCode::Left => self.move_left(),
            KeyCode::Right => self.move_right(),
            KeyCode::Up => self.move_up(),
            KeyCode::Down => self.move_down(),
            KeyCode::Home if ctrl => self.go_to(Place::cell(0, 0)),
            KeyCode::End if ctrl => self.go_to(Place::cell(last_row, last_column)),
            KeyCode::Home => self.go_to(Place::cell(self.cursor.row, 0)),
            KeyCode::End => self.go_to(Place::cell(self.cursor.row, last_column)),
            _ => {}
        }
        Ok(())
    }

    /// Whether a pasted text is meant for cells, and not to replace the table.
    pub fn can_type(&self, text: &str) -> bool {
        let fits_cells = |sign| sign == ' ' || self.is_cell_sign(sign);
        !text.contains('\n') && (self.is_in_free_text() || text.chars().all(fits_cells))
    }

    pub fn type_sign(&mut self, sign: char) -> Result<(), Refusal> {
        let typed = self.entry.as_ref().map(|entry| entry.typed.clone());
        let is_prose = matches!(self.cursor.column, Column::Note | Column::Conclusion);
        match sign {
            _ if is_unsafe(sign) => Ok(()),
            _ if is_prose => self.retype(format!("{}{sign}", typed.unwrap_or_default())),
            _ if sign.is_whitespace() => self.type_blank(typed.unwrap_or_default()),
            _ if self.is_in_free_text() => {
                self.retype(format!("{}{sign}", typed.unwrap_or_default()))
            }
            '*' => self.act(&TableAction::ToggleAccepting),
            '>' => self.act(&TableAction::MakeStart),
            '#' => self.act(&TableAction::Note),
            _ if self.is_cell_sign(sign) => {
                let begun = typed.unwrap_or_else(|| self.kept_before(sign));
                self.retype(format!("{begun}{sign}"))
            }
            _ => Err(Refusal(format!(
                "A state's name cannot hold {sign}. Use letters and digits, as in q0."
            ))),
        }
    }

    /// Where a cell holds several names a blank parts them, and elsewhere it ends the cell.
    fn type_blank(&mut self, typed: String) -> Result<(), Refusal> {
        if typed.is_empty() || typed.ends_with([',', '{', '(']) {
            return Ok(());
        }
        let holds_several = match self.table().shape {
            TableShape::Nfa => self.cursor.column != Column::Name,
            TableShape::Sets => true,
            TableShape::Pairs => !typed.contains(','),
            TableShape::Dfa | TableShape::Mealy | TableShape::Moore => false,
        };
        if holds_several && typed != NO_MOVE && !typed.ends_with('}') {
            return self.retype(typed + ",");
        }
        self.next_cell();
        Ok(())
    }

    fn is_cell_sign(&self, sign: char) -> bool {
        let begins_output = sign == '/' && self.table().shape == TableShape::Mealy;
        is_name_character(sign) || SIGNS_IN_NAMES.contains(sign) || begins_output
    }

    /// Typing replaces a cell. But a first comma adds to its set, and a first slash changes only
    /// its output.
    fn kept_before(&self, sign: char) -> String {
        let held = self.table().text_at(self.cursor);
        match sign {
            _ if held == self.table().blank() => String::new(),
            ',' => held
                .trim_start_matches('{')
                .trim_end_matches('}')
                .to_owned(),
            '/' => held.split('/').next().unwrap_or_default().to_owned(),
            _ => String::new(),
        }
    }

    fn erase(&mut self) -> Result<(), Refusal> {
        let mut typed = match (&self.entry, self.cursor.column) {
            (Some(entry), _) => entry.typed.clone(),
            (None, Column::Cell(_)) => String::new(),
            (None, _) => self.table().text_at(self.cursor).to_owned(),
        };
        typed.pop();
        self.retype(typed)
    }

    fn clear(&mut self) -> Result<(), Refusal> {
        if self.cursor.column == Column::Name && self.entry.is_none() {
            return self.act(&TableAction::DeleteState);
        }
        self.retype(String::new())
    }

    /// Makes `typed` the whole of what has been typed at the cursor.
    pub(super) fn retype(&mut self, typed: String) -> Result<(), Refusal> {
        let (before, place) = match &self.entry {
            Some(entry) => (entry.before.clone(), entry.place),
            None => (self.table().clone(), self.cursor),
        };
        let mut table = before.clone();
        let mut cursor = place;
        match place.column {
            Column::Cell(column) => cursor.row = table.type_into(place.row, column, &typed),
            // A state cannot be nameless, so it keeps its name until there is another.
            Column::Name if !table.is_worked() && ["", NO_MOVE].contains(&typed.as_str()) => {}
            Column::Name => table.rename(place.row, table.name_from(&typed)),
            Column::Note => table.rows[place.row].note = typed.trim().to_owned(),
            Column::Conclusion => table.conclusion = typed.trim().to_owned(),
        }
        self.adopt(&table, cursor)?;
        self.entry = Some(Entry {
            before,
            place,
            typed,
        });
        Ok(())
    }

    /// After the last cell of working come the gaps that were passed over, and then the
    /// conclusion. In a machine an empty cell may be meant, so the cursor stays.
    pub(super) fn next_cell(&mut self) {
        let table = self.table();
        let Place { row, column } = self.cursor;
        let next_row = (row + 1 < table.rows.len()).then(|| Place::cell(row + 1, 0));
        let next = match column {
            Column::Name => Some(Place::cell(row, 0)),
            Column::Cell(column) if column + 1 < table.headings.len() => {
                Some(Place::cell(row, column + 1))
            }
            // A note is often written first, and then its row is still to be filled.
            Column::Note => {
                let blank = table.rows[row]
                    .cells
                    .iter()
                    .position(|cell| cell == table.blank());
                blank.map(|column| Place::cell(row, column)).or(next_row)
            }
            Column::Cell(_) => next_row,
            Column::Conclusion => Some(self.cursor),
        };
        let gap = || table.first_blank().filter(|_| table.is_worked());
        match next.or_else(gap) {
            Some(place) => self.go_to(place),
            None if table.shape == TableShape::Pairs => self.go_to_conclusion(),
            None => self.go_to(Place::cell(row, table.headings.len() - 1)),
        }
    }

    fn move_left(&mut self) {
        let column = match self.cursor.column {
            Column::Name | Column::Cell(0) => Column::Name,
            Column::Cell(column) => Column::Cell(column - 1),
            Column::Note => Column::Cell(self.headings().len() - 1),
            Column::Conclusion => Column::Conclusion,
        };
        self.go_to(Place {
            column,
            ..self.cursor
        });
    }

    fn move_right(&mut self) {
        let column = match self.cursor.column {
            Column::Name => Column::Cell(0),
            Column::Cell(column) if column + 1 < self.headings().len() => Column::Cell(column + 1),
            Column::Cell(_) if self.takes_notes() => Column::Note,
            last => last,
        };
        self.go_to(Place {
            column,
            ..self.cursor
        });
    }

    fn move_up(&mut self) {
        let Place { row, column } = self.cursor;
        match column {
            Column::Conclusion => self.go_to(Place::cell(row, 0)),
            _ => self.go_to(Place {
                row: row.saturating_sub(1),
                column,
            }),
        }
    }

    fn move_down(&mut self) {
        let Place { row, column } = self.cursor;
        if row + 1 < self.table().rows.len() {
            self.go_to(Place {
                row: row + 1,
                column,
            });
        } else if self.table().shape == TableShape::Pairs {
            self.go_to_conclusion();
        } else {
            self.stop_typing();
        }
    }

    /// A note is a comment, and there are none where `#` is a symbol.
    pub(super) fn takes_notes(&self) -> bool {
        !self.reading.has_symbol('#')
    }
}
