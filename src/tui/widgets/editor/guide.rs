//! Lines with gaps that the tutor begins for the student, and typing through them.

use super::gaps;
use super::placement::Cursor;
use super::state::{Edit, Editor};

impl Editor {
    /// Whether the cursor is on an empty last line, with no gap above it still to be filled.
    pub fn awaits_guide(&self) -> bool {
        let lines = self.buffer.lines();
        let is_on_empty_last_line = self.line() == lines.len() && self.text.ends_with('\n');
        // A second Enter leaves a blank line, which says that no guide is wanted.
        let follows_work = !self.text.ends_with("\n\n");
        is_on_empty_last_line
            && follows_work
            && gaps::after_next_question_mark(lines, Cursor::default()).is_none()
    }

    pub fn add_guide(&mut self, line: &str) -> Edit {
        let start = self.cursor();
        self.buffer.insert_str(line);
        let edit = self.sync();
        if let Some(gap) = gaps::after_next_question_mark(self.buffer.lines(), start) {
            self.jump(gap);
        }
        self.has_fresh_guide = edit == Edit::Changed;
        edit
    }

    /// Takes away a guide in which nothing has been typed, and says whether there was one.
    pub(super) fn drop_fresh_guide(&mut self) -> bool {
        let is_on_it = self.has_fresh_guide
            && !self.buffer.is_selecting()
            && self.buffer.lines()[self.cursor().line].contains('?');
        if is_on_it {
            self.buffer.undo();
            self.has_fresh_guide = false;
        }
        is_on_it
    }

    /// A student who types a line out in full passes over the signs that are there already.
    pub(super) fn is_there_already(&self, typed: char) -> bool {
        let cursor = self.cursor();
        let line: Vec<char> = self.buffer.lines()[cursor.line].chars().collect();
        let rest = &line[cursor.column..];
        let has_gap_ahead = (cursor.column..line.len()).any(|at| gaps::is_question_gap(&line, at));
        let only_closes = rest.iter().all(|sign| "})".contains(*sign));

        let count = |wanted| line.iter().filter(|&&sign| sign == wanted).count();
        let closes_own_bracket = typed == ')' && count('(') > count(')');
        rest.first() == Some(&typed) && (has_gap_ahead || only_closes) && !closes_own_bracket
    }

    /// The brace of `{?}` need not be typed, but often is.
    pub(super) fn is_in_braced_gap(&self) -> bool {
        let cursor = self.cursor();
        let line = &self.buffer.lines()[cursor.line];
        let before: String = line.chars().take(cursor.column).collect();
        before.ends_with("{?")
    }
}
