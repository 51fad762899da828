//! How the table editor is scrolled, pointed at and painted. The header and the names stay in
//! view while the rest scrolls.

use std::ops::Range;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::content::{Column, NO_MOVE, Place, Row};
use super::editor::TableEditor;
use crate::diagnostic::Span;
use crate::document::{Text, Tone};
use crate::task::{LineMark, TableShape};
use crate::tui::theme::Theme;
use crate::tui::widgets::border::{Hidden, Overflow};
use crate::tui::widgets::gutter::Gutter;
use crate::tui::widgets::input::Pointer;
use crate::tui::widgets::row::window;

/// Room for a name such as `q10`, so that columns seldom move.
const LEAST_COLUMN_WIDTH: usize = 3;
/// Every cell has room on both sides for the cursor's brackets.
const BRACKETS: usize = 2;
const COLUMNS_PER_NOTCH: isize = 4;
const CONCLUSION_PROMPT: &str = "equal, or differ WORD";

/// Where the parts of a row stand, in terminal columns from the left edge and before scrolling.
struct Columns {
    name: Range<usize>,
    cells: Vec<Range<usize>>,
    note: Range<usize>,
}

impl Columns {
    fn of(&self, column: Column) -> Range<usize> {
        match column {
            Column::Name | Column::Conclusion => self.name.clone(),
            Column::Cell(column) => self.cells[column].clone(),
            Column::Note => self.note.clone(),
        }
    }
}

impl TableEditor {
    /// With the header.
    pub fn height(&self) -> u16 {
        1 + self.body_height() as u16
    }

    pub fn width(&self, theme: Theme) -> u16 {
        let columns = self.columns(theme);
        let conclusion = self.conclusion_place().map_or(0, |place| {
            columns.name.start + self.shown(place, theme).width() + BRACKETS
        });
        u16::try_from(columns.note.end.max(conclusion)).unwrap_or(u16::MAX)
    }

    pub fn settle(&mut self, area: Rect, theme: Theme) {
        self.area = area;
        let columns = self.columns(theme);
        let rows = self.visible_rows().max(1);
        let width = usize::from(area.width);
        if self.follows_cursor {
            let line = self.body_line(self.cursor);
            self.top = self.top.clamp((line + 1).saturating_sub(rows), line);
            let place = columns.of(self.cursor.column);
            // The end of a place that is wider than the room is where the typing goes on.
            self.left = self.left.min(place.start.saturating_sub(columns.name.end));
            self.left = self.left.max(place.end.saturating_sub(width));
        }
        self.top = self.top.min(self.body_height().saturating_sub(rows));
        self.left = self.left.min(columns.note.end.saturating_sub(width));
    }

    pub fn overflow(&self, theme: Theme) -> Overflow {
        let width = usize::from(self.width(theme));
        Overflow {
            rows: Hidden::around(self.top, self.visible_rows() as u16, self.body_height()),
            columns: Hidden::around(self.left, self.area.width, width),
        }
    }

    pub fn point(&mut self, pointer: Pointer, at: Position, theme: Theme) {
        if let Pointer::Wheel { down, right } = pointer {
            self.top = self.top.saturating_add_signed(down);
            self.left = self.left.saturating_add_signed(COLUMNS_PER_NOTCH * right);
            self.follows_cursor = false;
            return;
        }
        let Some(line) = at.y.checked_sub(self.area.y + 1) else {
            return;
        };
        let row = self.top + usize::from(line);
        if row == self.table().rows.len() && self.conclusion_place().is_some() {
            self.go_to_conclusion();
        } else if row < self.table().rows.len() {
            let column = self.column_at(usize::from(at.x.saturating_sub(self.area.x)), theme);
            self.go_to(Place { row, column });
        }
    }

    fn column_at(&self, x: usize, theme: Theme) -> Column {
        let columns = self.columns(theme);
        if x < columns.name.end {
            return Column::Name;
        }
        match columns
            .cells
            .iter()
            .position(|cell| x + self.left < cell.end)
        {
            Some(column) => Column::Cell(column),
            None if self.takes_notes() => Column::Note,
            None => Column::Cell(columns.cells.len() - 1),
        }
    }

    pub fn draw(&self, frame: &mut Frame, blamed: &[Span], marks: &[LineMark], theme: Theme) {
        if self.area.is_empty() {
            return;
        }
        let painter = Painter {
            editor: self,
            columns: self.columns(theme),
            blamed,
            marks,
            theme,
        };
        let mut areas = self.area.rows();
        if let Some(area) = areas.next() {
            painter.header(frame, area);
        }
        for (line, area) in (self.top..self.body_height()).zip(areas) {
            painter.body_line(frame, area, line);
        }
    }

    /// Only while typing: before that, typing replaces the whole cell.
    pub fn show_cursor(&self, frame: &mut Frame, theme: Theme) {
        let Some(entry) = &self.entry else {
            return;
        };
        let columns = self.columns(theme);
        let mut x = columns.of(self.cursor.column).start + 1 + theme.clean(&entry.typed).width();
        if matches!(self.cursor.column, Column::Cell(_) | Column::Note) {
            x = x.saturating_sub(self.left);
        }
        let Some(line) = self.body_line(self.cursor).checked_sub(self.top) else {
            return;
        };
        if line < self.visible_rows() && x < usize::from(self.area.width) {
            frame.set_cursor_position((self.area.x + x as u16, self.area.y + 1 + line as u16));
        }
    }

    fn visible_rows(&self) -> usize {
        usize::from(self.area.height.saturating_sub(1))
    }

    fn body_height(&self) -> usize {
        self.lines_before_comments() + self.comments().count()
    }

    fn lines_before_comments(&self) -> usize {
        self.table().rows.len() + self.conclusion_place().iter().count()
    }

    fn comments(&self) -> impl Iterator<Item = &String> {
        let table = self.table();
        table.comments_above.iter().chain(&table.comments_below)
    }

    fn body_line(&self, place: Place) -> usize {
        match place.column {
            Column::Conclusion => self.table().rows.len(),
            _ => place.row,
        }
    }

    fn conclusion_place(&self) -> Option<Place> {
        (self.table().shape == TableShape::Pairs).then(|| self.table().conclusion_place())
    }

    /// Verdicts on working name lines of the text.
    fn gutter(&self) -> Gutter {
        if !self.table().is_worked() {
            return Gutter::NONE;
        }
        Gutter::for_working(self.text().lines().count())
    }

    fn row_marks(row: &Row, theme: Theme) -> String {
        let arrow = theme.clean("→");
        let start = if row.start {
            arrow
        } else {
            " ".repeat(arrow.width())
        };
        let accepting = if row.accepting { '*' } else { ' ' };
        format!("{start}{accepting}")
    }

    fn marks_width(&self, theme: Theme) -> usize {
        match self.table().shape {
            TableShape::Pairs => 0,
            _ => Self::row_marks(&self.table().rows[0], theme).width(),
        }
    }

    /// A place that is being typed in shows the typing itself, with its last comma or blank.
    fn shown(&self, place: Place, theme: Theme) -> Text {
        let held = self.table().text_at(place);
        let typed = match &self.entry {
            Some(entry) if place == self.cursor => Some(entry.typed.as_str()),
            _ => None,
        };
        let shown = match (place.column, typed) {
            // A name that is taken gets a prime, which must be seen.
            (Column::Name, Some(typed)) if held.starts_with(typed) => Text::literal(held),
            (_, Some(typed)) if !typed.is_empty() => Text::literal(typed),
            (Column::Conclusion, _) if held.is_empty() => Text::faint(CONCLUSION_PROMPT),
            (Column::Note, _) if held.is_empty() && place == self.cursor => Text::faint("note"),
            (Column::Note, _) => Text::faint(held),
            (Column::Cell(_), _) if held == NO_MOVE => Text::faint("·"),
            _ if held == self.table().blank() => Text::faint(held),
            (Column::Name, _) => Text::toned(held, Tone::Strong),
            _ => Text::literal(held),
        };
        shown.map(|text| theme.clean(text))
    }

    fn columns(&self, theme: Theme) -> Columns {
        let widest = |column: Column| {
            let places = (0..self.table().rows.len()).map(|row| Place { row, column });
            let widths = places.map(|place| self.shown(place, theme).width());
            widths.max().unwrap_or(0)
        };
        let mut end = usize::from(self.gutter().width()) + self.marks_width(theme);
        let mut next = |width: usize| {
            let start = end;
            end += width;
            start..end
        };

        let name = next(widest(Column::Name).max(LEAST_COLUMN_WIDTH) + BRACKETS);
        let mut cells = Vec::new();
        for (column, heading) in self.headings().iter().enumerate() {
            let width = widest(Column::Cell(column)).max(theme.clean(heading).width());
            cells.push(next(width.max(LEAST_COLUMN_WIDTH) + BRACKETS));
        }
        let note = match widest(Column::Note) {
            0 => next(0),
            width => next(width + BRACKETS),
        };
        Columns { name, cells, note }
    }
}

struct Painter<'a> {
    editor: &'a TableEditor,
    columns: Columns,
    blamed: &'a [Span],
    marks: &'a [LineMark],
    theme: Theme,
}

impl Painter<'_> {
    fn header(&self, frame: &mut Frame, area: Rect) {
        let line = self.editor.source.header_line;
        self.editor
            .gutter()
            .draw(frame, area, line, self.marks, self.theme);
        for (heading, cell) in self.editor.headings().iter().zip(&self.columns.cells) {
            let text = Text::formula(format!(" {}", self.theme.clean(heading)));
            self.scrolled(frame, area, cell.start, &text, Style::new());
        }
    }

    fn body_line(&self, frame: &mut Frame, area: Rect, line: usize) {
        let editor = self.editor;
        if line < editor.table().rows.len() {
            self.row(frame, area, line);
        } else if let Some(index) = line.checked_sub(editor.lines_before_comments()) {
            let comment = editor.comments().nth(index).map_or("", String::as_str);
            self.fixed(frame, area, 0, &Text::faint(comment), Style::new());
        } else if let Some(place) = editor.conclusion_place() {
            if let Some(number) = editor.source.conclusion_line {
                editor
                    .gutter()
                    .draw(frame, area, number, self.marks, self.theme);
            }
            let text = self.bracketed(place);
            self.fixed(
                frame,
                area,
                self.columns.name.start,
                &text,
                self.style(place, None),
            );
        }
    }

    fn row(&self, frame: &mut Frame, area: Rect, row: usize) {
        let editor = self.editor;
        let source = &editor.source.rows[row];
        let gutter = editor.gutter();
        gutter.draw(frame, area, source.line, self.marks, self.theme);
        if editor.marks_width(self.theme) > 0 {
            let marks = TableEditor::row_marks(&editor.table().rows[row], self.theme);
            let marks = Text::toned(marks, Tone::Good);
            self.fixed(
                frame,
                area,
                usize::from(gutter.width()),
                &marks,
                Style::new(),
            );
        }

        let name = Place::name(row);
        let style = self.style(name, Some(&source.name));
        self.fixed(
            frame,
            area,
            self.columns.name.start,
            &self.bracketed(name),
            style,
        );
        for (column, span) in source.cells.iter().enumerate() {
            let cell = Place::cell(row, column);
            let x = self.columns.cells[column].start;
            self.scrolled(
                frame,
                area,
                x,
                &self.bracketed(cell),
                self.style(cell, Some(span)),
            );
        }
        let note = Place {
            row,
            column: Column::Note,
        };
        let x = self.columns.note.start;
        self.scrolled(
            frame,
            area,
            x,
            &self.bracketed(note),
            self.style(note, None),
        );
    }

    /// Brackets show the cursor where there is no colour.
    fn bracketed(&self, place: Place) -> Text {
        let shown = self.editor.shown(place, self.theme);
        if place == self.editor.cursor {
            Text::literal(format!("[{}]", shown.plain()))
        } else {
            Text::literal(" ").then(shown)
        }
    }

    fn style(&self, place: Place, span: Option<&Span>) -> Style {
        let overlaps = |own: &Span| {
            let mut blamed = self.blamed.iter();
            blamed.any(|span| span.start < own.end && own.start < span.end)
        };
        let mut style = Style::new();
        if place == self.editor.cursor {
            style = self.theme.selected();
        }
        if span.is_some_and(overlaps) {
            style = style.patch(self.theme.style(Tone::Bad).underlined());
        }
        style
    }

    /// What scrolls passes under the names.
    fn scrolled(&self, frame: &mut Frame, area: Rect, x: usize, text: &Text, style: Style) {
        let first_visible = self.columns.name.end + self.editor.left;
        let hidden = first_visible.saturating_sub(x);
        let rest = window(text, hidden, usize::from(area.width));
        self.fixed(frame, area, x + hidden - self.editor.left, &rest, style);
    }

    fn fixed(&self, frame: &mut Frame, area: Rect, x: usize, text: &Text, style: Style) {
        let Some(room) = usize::from(area.width).checked_sub(x) else {
            return;
        };
        let mut line = self.theme.line(text);
        // The blank in place of a bracket is not part of the cell.
        for span in line.iter_mut().filter(|span| span.content != " ") {
            span.style = span.style.patch(style);
        }
        let buffer = frame.buffer_mut();
        buffer.set_line(area.x + x as u16, area.y, &line, room as u16);
    }
}
