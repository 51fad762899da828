//! A selection in a list of rows, kept in view. The rows themselves stay with the caller.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::border::{BoxState, Hidden, Overflow, write_on_border};
use super::input::Pointer;
use super::row::Row;
use crate::document::Tone;
use crate::tui::keys::Action;
use crate::tui::theme::Theme;

#[derive(Default)]
pub struct List {
    pub selected: usize,
    top: usize,
    area: Rect,
}

impl List {
    pub fn act(&mut self, action: &Action, count: usize) {
        let page = self.area.height.max(1) as isize;
        let by = match action {
            Action::Up => -1,
            Action::Down => 1,
            Action::PageUp => -page,
            Action::PageDown => page,
            Action::First => isize::MIN,
            Action::Last => isize::MAX,
            _ => 0,
        };
        let last = count.saturating_sub(1);
        self.selected = self.selected.saturating_add_signed(by).min(last);
    }

    /// Whether a row was clicked.
    pub fn point(&mut self, pointer: Pointer, at: Position, count: usize) -> bool {
        let row = self.top + usize::from(at.y.saturating_sub(self.area.y));
        match pointer {
            Pointer::Wheel { down: 0, .. } => {}
            Pointer::Wheel { down: 1.., .. } => self.act(&Action::Down, count),
            Pointer::Wheel { .. } => self.act(&Action::Up, count),
            Pointer::Click if self.area.contains(at) && row < count => {
                self.selected = row;
                return true;
            }
            Pointer::Click => {}
        }
        false
    }

    pub fn settle(&mut self, area: Rect, count: usize) {
        let height = usize::from(area.height).max(1);
        self.area = area;
        self.selected = self.selected.min(count.saturating_sub(1));

        let least_top = (self.selected + 1).saturating_sub(height);
        let last_page_top = count.saturating_sub(height);
        self.top = self.top.clamp(least_top, self.selected).min(last_page_top);
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    /// Each row's index, with its place on the screen.
    pub fn rows_in_view(&self, count: usize) -> impl Iterator<Item = (usize, Rect)> {
        (self.top..count).zip(self.area.rows())
    }

    pub fn draw(
        &self,
        frame: &mut Frame,
        border: Rect,
        count: usize,
        state: BoxState,
        theme: Theme,
        row: impl Fn(usize) -> Row,
    ) {
        for (index, area) in self.rows_in_view(count) {
            row(index).draw(frame, area, theme);
            if index == self.selected && area.x > 0 {
                mark_selected(frame, area, state, theme);
            }
        }
        let overflow = Overflow {
            rows: Hidden::around(self.top, self.area.height, count),
            columns: Hidden::default(),
        };
        write_on_border(frame, border, &overflow.label(), theme);
    }
}

fn mark_selected(frame: &mut Frame, row: Rect, state: BoxState, theme: Theme) {
    let padding = Rect {
        x: row.x - 1,
        width: 1,
        ..row
    };
    frame.render_widget(theme.span("›", Tone::Formula), padding);
    let style = match state {
        BoxState::Focused => theme.selected().not_dim(),
        BoxState::Idle => theme.style(Tone::Formula),
    };
    frame.buffer_mut().set_style(row, style);
}
