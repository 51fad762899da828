//! A selection in a list of rows, kept in view. The rows themselves stay with the caller.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::{Pointer, more, on_border, two_ends};
use crate::document::{Text, Tone};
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
        self.selected = self
            .selected
            .saturating_add_signed(by)
            .min(count.saturating_sub(1));
    }

    /// Whether a row was clicked.
    pub fn point(&mut self, pointer: Pointer, at: Position, count: usize) -> bool {
        let row = self.top + usize::from(at.y.saturating_sub(self.area.y));
        match pointer {
            Pointer::Wheel(0, _) => {}
            Pointer::Wheel(down, _) => {
                self.act(if down > 0 { &Action::Down } else { &Action::Up }, count)
            }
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
        self.top = self
            .top
            .clamp((self.selected + 1).saturating_sub(height), self.selected)
            .min(count.saturating_sub(height));
    }

    /// `row` gives the text at each end of a row.
    pub fn draw(
        &self,
        frame: &mut Frame,
        border: Rect,
        count: usize,
        focused: bool,
        theme: Theme,
        row: impl Fn(usize) -> (Text, Text),
    ) {
        for (index, area) in (self.top..count).zip(self.area.rows()) {
            let (left, right) = row(index);
            two_ends(frame, area, &left, &right, theme);
            if index == self.selected && area.x > 0 {
                frame.render_widget(
                    theme.span("›", Tone::Formula),
                    Rect {
                        x: area.x - 1,
                        width: 1,
                        ..area
                    },
                );
                frame.buffer_mut().set_style(
                    area,
                    if focused {
                        theme.selected().not_dim()
                    } else {
                        theme.style(Tone::Formula)
                    },
                );
            }
        }
        on_border(
            frame,
            border,
            &more([
                self.top > 0,
                self.top + usize::from(self.area.height) < count,
                false,
                false,
            ]),
            theme,
        );
    }
}
