//! How the editor is scrolled, pointed at and painted.

use std::ops::Range;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::placement::{Cell, Cursor, PlacedCharacter, place};
use super::state::Editor;
use crate::diagnostic::Span;
use crate::document::Tone;
use crate::task::{LineMark, Mark};
use crate::tui::theme::Theme;
use crate::tui::widgets::border::{Hidden, Overflow};
use crate::tui::widgets::input::Pointer;
use crate::tui::widgets::viewer::MOST_ROWS_WANTED;

/// A mark and a blank.
const GUTTER_COLUMNS: u16 = 2;
const COLUMNS_PER_NOTCH: isize = 4;
/// Room for one wide character.
const LEAST_WIDTH: usize = 2;

impl Editor {
    /// Makes room at the left for the marks of a worked answer.
    pub fn add_gutter(&mut self) {
        self.gutter = GUTTER_COLUMNS;
    }

    pub fn has_gutter(&self) -> bool {
        self.gutter > 0
    }

    pub fn point(&mut self, pointer: Pointer, at: Position) {
        match pointer {
            Pointer::Wheel { down, right } => {
                self.top = self.top.saturating_add_signed(down);
                self.left = self.left.saturating_add_signed(COLUMNS_PER_NOTCH * right);
                self.follows_cursor = false;
            }
            Pointer::Click => {
                let clicked = Cell {
                    row: self.top + usize::from(at.y.saturating_sub(self.area.y)),
                    column: self.left + usize::from(at.x.saturating_sub(self.area.x + self.gutter)),
                };
                let nearest = self
                    .placed()
                    .take_while(|placed| placed.cell <= clicked)
                    .last();
                self.buffer.cancel_selection();
                self.jump(nearest.map(|placed| placed.cursor).unwrap_or_default());
            }
        }
    }

    /// The rows that the text takes at this width.
    pub fn height_at(&mut self, width: u16) -> u16 {
        self.area.width = width;
        self.row_count().min(MOST_ROWS_WANTED) as u16
    }

    pub fn settle(&mut self, area: Rect) {
        self.area = area;
        let height = usize::from(area.height).max(1);
        let width = self.width();
        if self.follows_cursor
            && let Some(PlacedCharacter { cell, .. }) = self.under_cursor()
        {
            self.top = self
                .top
                .clamp((cell.row + 1).saturating_sub(height), cell.row);
            self.left = if cell.column < width {
                0
            } else {
                self.left.clamp(cell.column + 1 - width, cell.column)
            };
        }
        self.top = self.top.min(self.row_count().saturating_sub(height));
    }

    pub fn overflow(&self) -> Overflow {
        let right = self.left + self.width();
        let is_cut =
            |placed: PlacedCharacter| placed.cell.column >= right && placed.character != '\n';
        Overflow {
            rows: Hidden {
                before: self.top > 0,
                after: self.placed().any(|placed| placed.cell.row >= self.bottom()),
            },
            columns: Hidden {
                before: self.left > 0,
                after: self.in_visible_rows().any(is_cut),
            },
        }
    }

    pub fn draw(&self, frame: &mut Frame, theme: Theme) {
        self.draw_marked(frame, &[], &[], theme);
    }

    pub fn draw_marked(
        &self,
        frame: &mut Frame,
        underlined: &[Span],
        marks: &[LineMark],
        theme: Theme,
    ) {
        let selection = self.selection();
        for placed in self.in_visible_rows() {
            if self.has_gutter() && placed.cursor.column == 0 {
                self.draw_mark(frame, &placed, marks, theme);
            }
            let Some(at) = self.on_screen(&placed) else {
                continue;
            };

            let mut style = Style::new();
            if underlined.iter().any(|span| covers(span, &placed)) {
                style = theme.style(Tone::Bad).underlined();
            }
            if selection.contains(&placed.cursor) {
                style = style.reversed();
            }
            let shown = match placed.character {
                '\n' | '\t' => " ".repeat(placed.width),
                character => character.to_string(),
            };
            frame
                .buffer_mut()
                .set_stringn(at.x, at.y, shown, placed.width, style);
        }
    }

    /// Puts the terminal's cursor in this editor, unless its place is scrolled out of view.
    pub fn show_cursor(&self, frame: &mut Frame) {
        if let Some(at) = self
            .under_cursor()
            .and_then(|placed| self.on_screen(&placed))
        {
            frame.set_cursor_position(at);
        }
    }

    /// The mark of the line that begins with `first`, if it has one.
    fn draw_mark(
        &self,
        frame: &mut Frame,
        first: &PlacedCharacter,
        marks: &[LineMark],
        theme: Theme,
    ) {
        let Some(marked) = marks.iter().find(|mark| mark.line == first.cursor.line + 1) else {
            return;
        };
        let sign = match marked.mark {
            Mark::Right => theme.span("✓", Tone::Good),
            Mark::Wrong => theme.span("✗", Tone::Bad),
            Mark::FollowOn => theme.span("↳", Tone::Warning),
            Mark::Unreadable => theme.span("?", Tone::Warning),
        };
        let y = self.area.y + (first.cell.row - self.top) as u16;
        frame.render_widget(
            sign,
            Rect {
                y,
                height: 1,
                ..self.area
            },
        );
    }

    fn on_screen(&self, placed: &PlacedCharacter) -> Option<Position> {
        let row = placed.cell.row.checked_sub(self.top)?;
        let column = placed.cell.column.checked_sub(self.left)?;
        let fits = row < usize::from(self.area.height)
            && column + placed.width <= self.width()
            && self.area.width > self.gutter;
        fits.then(|| Position {
            x: self.area.x + self.gutter + column as u16,
            y: self.area.y + row as u16,
        })
    }

    /// Empty if nothing is selected.
    fn selection(&self) -> Range<Cursor> {
        let (start, end) = self.buffer.selection_range().unwrap_or_default();
        let cursor = |(line, column)| Cursor { line, column };
        cursor(start)..cursor(end)
    }

    fn width(&self) -> usize {
        usize::from(self.area.width.saturating_sub(self.gutter)).max(LEAST_WIDTH)
    }

    /// The first row below the view.
    fn bottom(&self) -> usize {
        self.top + usize::from(self.area.height)
    }

    fn row_count(&self) -> usize {
        self.placed().last().map_or(1, |placed| placed.cell.row + 1)
    }

    fn under_cursor(&self) -> Option<PlacedCharacter> {
        let cursor = self.cursor();
        self.placed().find(|placed| placed.cursor == cursor)
    }

    fn in_visible_rows(&self) -> impl Iterator<Item = PlacedCharacter> + '_ {
        self.placed()
            .skip_while(|placed| placed.cell.row < self.top)
            .take_while(|placed| placed.cell.row < self.bottom())
    }

    fn placed(&self) -> impl Iterator<Item = PlacedCharacter> + '_ {
        let wrap_at = if self.is_one_line() {
            self.width()
        } else {
            usize::MAX
        };
        place(&self.text, wrap_at)
    }
}

/// An empty span points at where something is missing, which may be the end of a line.
fn covers(span: &Span, placed: &PlacedCharacter) -> bool {
    if span.is_empty() {
        span.start == placed.offset
    } else {
        span.contains(&placed.offset) && placed.character != '\n'
    }
}
