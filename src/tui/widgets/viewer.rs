//! Lines that scroll both ways, and show that they do.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::widgets::Paragraph;

use super::{Pointer, more, on_border, window};
use crate::document::layout::lay_out;
use crate::document::{Page, Text, Tone};
use crate::tui::keys::Action;
use crate::tui::theme::Theme;

#[derive(Default)]
pub struct Viewer {
    /// A short page that is laid out here, with the width it was laid out for.
    page: Option<(Page, Option<u16>)>,
    lines: Vec<Text>,
    widest: usize,
    top: usize,
    left: usize,
    area: Rect,
}

impl Viewer {
    pub fn set(&mut self, page: Page) {
        if self.page.as_ref().is_none_or(|(old, _)| *old != page) {
            self.page = Some((page, None));
        }
    }

    /// Lines that were laid out elsewhere.
    pub fn show(&mut self, lines: Vec<Text>) {
        self.widest = lines.iter().map(Text::width).max().unwrap_or(0);
        self.lines = lines;
    }

    /// The rows that the page takes at this width.
    pub fn height_at(&mut self, width: u16, theme: Theme) -> u16 {
        let Some((page, laid_for)) = &mut self.page else {
            return 0;
        };
        if laid_for.replace(width) != Some(width) {
            let lines = lay_out(page, &mut theme.room(usize::from(width), usize::MAX));
            self.show(lines);
        }
        self.lines.len().min(1000) as u16
    }

    pub fn settle(&mut self, area: Rect, theme: Theme) {
        self.area = area;
        if !area.is_empty() {
            self.height_at(area.width, theme);
            self.scroll(0, 0);
        }
    }

    pub fn rewind(&mut self) {
        (self.top, self.left) = (0, 0);
    }

    /// Scrolls as little as shows everything from `line` on, or else puts `line` at the top.
    pub fn reveal_from(&mut self, line: usize) {
        self.top = line.min(
            self.lines
                .len()
                .saturating_sub(usize::from(self.area.height)),
        );
    }

    /// Brings the first lit state into view.
    pub fn reveal_lit(&mut self) {
        let is_lit = |(_, tone): &(String, Tone)| matches!(tone, Tone::Lit | Tone::Blamed);
        let Some((row, line)) = self
            .lines
            .iter()
            .enumerate()
            .find(|(_, line)| line.pieces.iter().any(is_lit))
        else {
            return;
        };
        let column = Text {
            pieces: line
                .pieces
                .iter()
                .take_while(|piece| !is_lit(piece))
                .cloned()
                .collect(),
        }
        .width();
        let (height, width) = (usize::from(self.area.height), usize::from(self.area.width));
        self.top = if row + 2 <= height {
            0
        } else {
            row.saturating_sub(height / 2)
        };
        self.left = if column + 4 <= width {
            0
        } else {
            column.saturating_sub(width / 2)
        };
    }

    pub fn overflows_sideways(&self) -> bool {
        self.widest > usize::from(self.area.width)
    }

    pub fn act(&mut self, action: &Action) {
        let page = self.area.height.saturating_sub(1).max(1) as isize;
        match action {
            Action::Up => self.scroll(-1, 0),
            Action::Down => self.scroll(1, 0),
            Action::Left => self.scroll(0, -8),
            Action::Right => self.scroll(0, 8),
            Action::PageUp => self.scroll(-page, 0),
            Action::PageDown => self.scroll(page, 0),
            Action::First => self.rewind(),
            Action::Last => self.scroll(isize::MAX, 0),
            _ => {}
        }
    }

    pub fn point(&mut self, pointer: Pointer) {
        if let Pointer::Wheel(down, right) = pointer {
            self.scroll(2 * down, 6 * right);
        }
    }

    pub fn draw(&self, frame: &mut Frame, theme: Theme) {
        let visible = self
            .lines
            .iter()
            .skip(self.top)
            .take(usize::from(self.area.height));
        frame.render_widget(
            Paragraph::new(
                visible
                    .map(|line| theme.line(&window(line, self.left, usize::from(self.area.width))))
                    .collect::<Vec<_>>(),
            ),
            self.area,
        );
    }

    /// Says on the box's border where there is more, and how to reach it.
    pub fn draw_overflow(&self, frame: &mut Frame, border: Rect, how: &str, theme: Theme) {
        let below = self.top + usize::from(self.area.height) < self.lines.len();
        let more = more([
            self.top > 0,
            below,
            self.left > 0,
            self.left + usize::from(self.area.width) < self.widest,
        ]);
        on_border(
            frame,
            border,
            &if more.is_empty() || how.is_empty() {
                more
            } else {
                format!("{more}: {how}")
            },
            theme,
        );
    }

    fn scroll(&mut self, down: isize, right: isize) {
        self.top = self.top.saturating_add_signed(down).min(
            self.lines
                .len()
                .saturating_sub(usize::from(self.area.height)),
        );
        self.left = self
            .left
            .saturating_add_signed(right)
            .min(self.widest.saturating_sub(usize::from(self.area.width)));
    }
}
