//! Lines that scroll both ways, and show that they do.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::widgets::Paragraph;

use super::border::{Hidden, Overflow, write_on_border};
use super::input::Pointer;
use super::row::window;
use crate::document::layout::lay_out;
use crate::document::{Page, Piece, Text, Tone};
use crate::tui::keys::Action;
use crate::tui::theme::Theme;

/// Taller than any terminal, and small enough for heights to be added up as `u16`.
pub const MOST_ROWS_WANTED: usize = 1000;

const COLUMNS_PER_KEY: isize = 8;
const ROWS_PER_NOTCH: isize = 2;
const COLUMNS_PER_NOTCH: isize = 6;
/// A lit state counts as in view if this much fits, from where its name begins.
const LIT_ROWS: usize = 2;
const LIT_COLUMNS: usize = 4;

pub struct Cell {
    pub row: usize,
    pub column: usize,
}

#[derive(Default)]
pub struct Viewer {
    /// A short page that is laid out here.
    page: Option<Page>,
    /// The width at which `lines` were laid out from `page`.
    laid_for: Option<u16>,
    lines: Vec<Text>,
    widest: usize,
    top: usize,
    left: usize,
    area: Rect,
}

impl Viewer {
    pub fn set(&mut self, page: Page) {
        if self.page.as_ref() != Some(&page) {
            self.page = Some(page);
            self.laid_for = None;
        }
    }

    /// Lines that were laid out elsewhere.
    pub fn show(&mut self, lines: Vec<Text>) {
        self.widest = lines.iter().map(Text::width).max().unwrap_or(0);
        self.lines = lines;
    }

    /// The rows that the page takes at this width.
    pub fn height_at(&mut self, width: u16, theme: Theme) -> u16 {
        let Some(page) = &self.page else {
            return 0;
        };
        if self.laid_for != Some(width) {
            let lines = lay_out(page, &mut theme.room(usize::from(width), usize::MAX));
            self.show(lines);
            self.laid_for = Some(width);
        }
        self.lines.len().min(MOST_ROWS_WANTED) as u16
    }

    pub fn settle(&mut self, area: Rect, theme: Theme) {
        self.area = area;
        if !area.is_empty() {
            self.height_at(area.width, theme);
            // The text may have shrunk, or the area grown.
            self.scroll(0, 0);
        }
    }

    pub fn rewind(&mut self) {
        self.top = 0;
        self.left = 0;
    }

    /// Scrolls as little as shows everything from `line` on, or else puts `line` at the top.
    pub fn reveal_from(&mut self, line: usize) {
        self.top = line.min(self.last_top());
    }

    /// Brings the first lit state into view.
    pub fn reveal_lit(&mut self) {
        let has_lit = |line: &Text| line.pieces.iter().any(is_lit);
        let Some(row) = self.lines.iter().position(has_lit) else {
            return;
        };
        let before = self.lines[row]
            .pieces
            .iter()
            .take_while(|piece| !is_lit(piece));
        let column = Text {
            pieces: before.cloned().collect(),
        }
        .width();
        self.top = offset_showing(row, LIT_ROWS, self.area.height);
        self.left = offset_showing(column, LIT_COLUMNS, self.area.width);
    }

    pub fn overflows_sideways(&self) -> bool {
        self.widest > usize::from(self.area.width)
    }

    pub fn act(&mut self, action: &Action) {
        // One line stays in view, so that the reader keeps their place.
        let page = self.area.height.saturating_sub(1).max(1) as isize;
        match action {
            Action::Up => self.scroll(-1, 0),
            Action::Down => self.scroll(1, 0),
            Action::Left => self.scroll(0, -COLUMNS_PER_KEY),
            Action::Right => self.scroll(0, COLUMNS_PER_KEY),
            Action::PageUp => self.scroll(-page, 0),
            Action::PageDown => self.scroll(page, 0),
            Action::First => self.rewind(),
            Action::Last => self.scroll(isize::MAX, 0),
            _ => {}
        }
    }

    pub fn point(&mut self, pointer: Pointer) {
        if let Pointer::Wheel { down, right } = pointer {
            self.scroll(ROWS_PER_NOTCH * down, COLUMNS_PER_NOTCH * right);
        }
    }

    pub fn draw(&self, frame: &mut Frame, theme: Theme) {
        let height = usize::from(self.area.height);
        let width = usize::from(self.area.width);
        let mut visible = Vec::new();
        for line in self.lines.iter().skip(self.top).take(height) {
            visible.push(theme.line(&window(line, self.left, width)));
        }
        frame.render_widget(Paragraph::new(visible), self.area);
    }

    /// Says on the box's border where there is more, and which `keys` reach it.
    pub fn draw_overflow(&self, frame: &mut Frame, border: Rect, keys: &str, theme: Theme) {
        write_on_border(frame, border, &self.overflow().label_with(keys), theme);
    }

    pub fn overflow(&self) -> Overflow {
        Overflow {
            rows: Hidden::around(self.top, self.area.height, self.lines.len()),
            columns: Hidden::around(self.left, self.area.width, self.widest),
        }
    }

    pub fn is_cut(&self) -> bool {
        !self.overflow().label().is_empty()
    }

    pub fn widest(&self) -> usize {
        self.widest
    }

    /// The cell of the lines that is shown at a place on the screen.
    pub fn cell_at(&self, at: Position) -> Option<Cell> {
        self.area.contains(at).then(|| Cell {
            row: self.top + usize::from(at.y - self.area.y),
            column: self.left + usize::from(at.x - self.area.x),
        })
    }

    fn last_top(&self) -> usize {
        self.lines
            .len()
            .saturating_sub(usize::from(self.area.height))
    }

    fn scroll(&mut self, down: isize, right: isize) {
        let last_left = self.widest.saturating_sub(usize::from(self.area.width));
        self.top = self.top.saturating_add_signed(down).min(self.last_top());
        self.left = self.left.saturating_add_signed(right).min(last_left);
    }
}

fn is_lit(piece: &Piece) -> bool {
    matches!(piece.tone, Tone::Lit | Tone::Blamed)
}

/// No offset if `size` cells from `place` fit without one; otherwise the one that centres `place`.
fn offset_showing(place: usize, size: usize, room: u16) -> usize {
    let room = usize::from(room);
    if place + size <= room {
        0
    } else {
        place.saturating_sub(room / 2)
    }
}
