//! The border round a box, and what is written on it.

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::text::Line;
use ratatui::widgets::Block;

use crate::document::{Charset, Text, Tone};
use crate::tui::theme::Theme;

/// What a box takes from its area: the border, and one column of padding on each side.
pub const BORDER_COLUMNS: u16 = 4;
pub const BORDER_ROWS: u16 = 2;
/// A box round a single line.
pub const ONE_LINE_BOX_ROWS: u16 = BORDER_ROWS + 1;

/// Whether the keys go to a box.
#[derive(Clone, Copy, PartialEq)]
pub enum BoxState {
    Focused,
    Idle,
}

impl BoxState {
    /// The state of the box `own`, on a screen whose keys go to `focus`.
    pub fn of<F: PartialEq>(own: F, focus: F) -> Self {
        if own == focus {
            Self::Focused
        } else {
            Self::Idle
        }
    }
}

/// The directions in which a box has more than it shows.
#[derive(Clone, Copy, Default)]
pub struct Overflow {
    pub rows: Hidden,
    pub columns: Hidden,
}

/// The ends of one axis at which something is out of view.
#[derive(Clone, Copy, Default)]
pub struct Hidden {
    pub before: bool,
    pub after: bool,
}

impl Hidden {
    /// For a window that shows `shown` out of `total`, from `first` on.
    pub fn around(first: usize, shown: u16, total: usize) -> Self {
        Self {
            before: first > 0,
            after: first + usize::from(shown) < total,
        }
    }
}

impl Overflow {
    /// Such as "▲▼ more"; empty if everything is in view.
    pub fn label(self) -> String {
        let sides = [
            ('▲', self.rows.before),
            ('▼', self.rows.after),
            ('◀', self.columns.before),
            ('▶', self.columns.after),
        ];
        let mut label = String::new();
        for (arrow, has_more) in sides {
            if has_more {
                label.push(arrow);
            }
        }
        if !label.is_empty() {
            label.push_str(" more");
        }
        label
    }

    /// With the keys that reach what is hidden.
    pub fn label_with(self, keys: &str) -> String {
        let label = self.label();
        if label.is_empty() || keys.is_empty() {
            return label;
        }
        format!("{label}: {keys}")
    }
}

/// Within the border and its padding.
pub fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(BORDER_COLUMNS / 2, BORDER_ROWS / 2))
}

pub fn draw_box(frame: &mut Frame, area: Rect, title: &Text, state: BoxState, theme: Theme) {
    let tone = match state {
        BoxState::Focused => Tone::Formula,
        BoxState::Idle => Tone::Faint,
    };
    let mut title = theme.line(&Text::literal(" ").then(title.clone()).then(" "));
    title.style = Style::reset().bold();
    let block = Block::bordered()
        .border_set(border_signs(state, theme))
        .border_style(theme.style(tone).not_bold())
        .title(title);
    frame.render_widget(block, area);
}

/// Where no colour shows the focus, a heavier line does.
fn border_signs(state: BoxState, theme: Theme) -> border::Set<'static> {
    match (theme.charset, state) {
        (Charset::Ascii, BoxState::Focused) => ascii_signs("="),
        (Charset::Ascii, BoxState::Idle) => ascii_signs("-"),
        (Charset::Unicode, BoxState::Focused) if !theme.colour => border::THICK,
        (Charset::Unicode, _) => border::ROUNDED,
    }
}

fn ascii_signs(horizontal: &'static str) -> border::Set<'static> {
    border::Set {
        top_left: "+",
        top_right: "+",
        bottom_left: "+",
        bottom_right: "+",
        vertical_left: "|",
        vertical_right: "|",
        horizontal_top: horizontal,
        horizontal_bottom: horizontal,
    }
}

/// Writes on a box's lower border, at its right end.
pub fn write_on_border(frame: &mut Frame, area: Rect, text: &str, theme: Theme) {
    let label = border_label(text, Tone::Warning, theme);
    frame.render_widget(label.right_aligned(), lower_border(area));
}

/// Writes on a box's lower border, at its left end.
pub fn hint_on_border(frame: &mut Frame, area: Rect, text: &str, theme: Theme) {
    frame.render_widget(border_label(text, Tone::Faint, theme), lower_border(area));
}

/// Writes on a box's upper border, at its right end.
pub fn warn_on_border(frame: &mut Frame, area: Rect, text: &str, theme: Theme) {
    let upper = Rect {
        y: area.y,
        ..lower_border(area)
    };
    frame.render_widget(
        border_label(text, Tone::Warning, theme).right_aligned(),
        upper,
    );
}

/// Between the corners.
fn lower_border(area: Rect) -> Rect {
    let last_row = area.rows().next_back().unwrap_or_default();
    last_row.inner(Margin::new(1, 0))
}

fn border_label(text: &str, tone: Tone, theme: Theme) -> Line<'static> {
    if text.is_empty() {
        return Line::default();
    }
    let mut span = theme.span(&format!(" {text} "), tone);
    // The cells would otherwise keep the border's style.
    span.style = Style::reset().patch(span.style);
    Line::from(span)
}
