//! The parts that screens are made of. Each keeps the area it was settled in, for drawing and for the mouse.

pub mod answer;
pub mod editor;
pub mod footer;
pub mod list;
pub mod panes;
pub mod viewer;

use crossterm::event::KeyEvent;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::widgets::Block;
use unicode_width::UnicodeWidthChar;

use super::theme::Theme;
use crate::document::{Text, Tone};

pub enum Input {
    Key(KeyEvent),
    Paste(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pointer {
    Click,
    /// Notches down, and to the right.
    Wheel(isize, isize),
}

/// Within the border and one column of padding.
pub fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(2, 1))
}

pub fn boxed(frame: &mut Frame, area: Rect, title: &Text, focused: bool, theme: Theme) {
    let border = theme
        .style(if focused { Tone::Formula } else { Tone::Faint })
        .not_bold();
    let mut title = theme.line(&Text::literal(" ").then(title.clone()).then(" "));
    title.style = ratatui::style::Style::reset().bold();
    frame.render_widget(
        Block::bordered()
            .border_set(theme.border(focused))
            .border_style(border)
            .title(title),
        area,
    );
}

/// One row with a text at each end. The left one is cut if they would meet.
pub fn two_ends(frame: &mut Frame, row: Rect, left: &Text, right: &Text, theme: Theme) {
    let right = theme.line(right);
    let room =
        usize::from(row.width).saturating_sub(right.width() + usize::from(right.width() > 0));
    frame.render_widget(theme.line(&cut(left, room, theme)), row);
    frame.render_widget(right.right_aligned(), row);
}

/// With an ellipsis if it is wider than `width`.
pub fn cut(text: &Text, width: usize, theme: Theme) -> Text {
    let text = text.map(|piece| theme.clean(piece));
    if text.width() <= width {
        return text;
    }
    let ellipsis = theme.clean("…");
    window(&text, 0, width.saturating_sub(ellipsis.chars().count())).then(Text::faint(ellipsis))
}

/// The columns of a line from `first`, at most `width` of them.
pub fn window(text: &Text, first: usize, width: usize) -> Text {
    let (mut shown, mut column) = (Text::default(), 0);
    for (character, tone) in text
        .pieces
        .iter()
        .flat_map(|(piece, tone)| piece.chars().map(move |character| (character, *tone)))
    {
        let end = column + character.width().unwrap_or(0);
        if end > first + width {
            break;
        }
        if end > first {
            shown.push(
                if column < first { ' ' } else { character }.encode_utf8(&mut [0; 4]),
                tone,
            );
        }
        column = end;
    }
    shown
}

/// Writes on a box's lower border, at its right end.
pub fn on_border(frame: &mut Frame, area: Rect, text: &str, theme: Theme) {
    if !text.is_empty() && area.height > 0 {
        let row = Rect {
            y: area.bottom() - 1,
            height: 1,
            ..area
        }
        .inner(Margin::new(1, 0));
        let mut span = theme.span(&format!(" {text} "), Tone::Warning);
        span.style = ratatui::style::Style::reset().patch(span.style);
        frame.render_widget(ratatui::text::Line::from(span).right_aligned(), row);
    }
}

/// Arrows for each side on which there is more: up, down, left, right.
pub fn more(sides: [bool; 4]) -> String {
    let arrows: String = sides
        .into_iter()
        .zip("▲▼◀▶".chars())
        .filter(|(has_more, _)| *has_more)
        .map(|(_, arrow)| arrow)
        .collect();
    if arrows.is_empty() {
        arrows
    } else {
        format!("{arrows} more")
    }
}

/// The editors' column and the panes'. A narrow window, like a zoomed one, shows one at a time.
pub fn columns(body: Rect, zoomed: bool, on_panes: bool) -> [Rect; 2] {
    let left = match body.width {
        _ if zoomed => 0,
        width @ ..72 => {
            if on_panes {
                0
            } else {
                width
            }
        }
        width => (width * 2 / 5).clamp(40.min(width / 2), 72),
    };
    Layout::horizontal([Constraint::Length(left), Constraint::Fill(1)]).areas(body)
}
