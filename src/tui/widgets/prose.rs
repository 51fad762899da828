//! A page without a border, for the task and the feedback: at 24 rows, two more borders would
//! cost a fifth of the screen.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::border::BoxState;
use super::row::padded;
use super::viewer::Viewer;
use crate::document::Tone;
use crate::tui::theme::Theme;

/// Without the blank at each side.
pub fn prose_width(width: u16) -> u16 {
    width.saturating_sub(2)
}

/// A page that is cut gives its last row to saying so.
pub fn settle(viewer: &mut Viewer, area: Rect, theme: Theme) {
    let mut text = padded(area);
    if !text.is_empty() && viewer.height_at(text.width, theme) > text.height && text.height > 1 {
        text.height -= 1;
    }
    viewer.settle(text, theme);
}

pub fn draw(frame: &mut Frame, viewer: &Viewer, area: Rect, state: BoxState, theme: Theme) {
    if area.is_empty() {
        return;
    }
    viewer.draw(frame, theme);
    let keys = match state {
        BoxState::Focused => "",
        BoxState::Idle => "Shift+Tab",
    };
    let label = theme.span(&viewer.overflow().label_with(keys), Tone::Warning);
    if let Some(last_row) = padded(area).rows().next_back() {
        frame.render_widget(Line::from(label).right_aligned(), last_row);
    }
    if state == BoxState::Focused {
        for row in area.rows() {
            frame.render_widget(theme.span("│", Tone::Formula), row);
        }
    }
}
