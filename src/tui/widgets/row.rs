//! Fits text into one row of the screen.

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use unicode_width::UnicodeWidthChar;

use crate::document::Text;
use crate::tui::theme::Theme;

/// A text at each end of a row. The left one is cut if they would meet.
pub struct Row {
    pub left: Text,
    pub right: Text,
}

impl Row {
    pub fn draw(&self, frame: &mut Frame, area: Rect, theme: Theme) {
        let right = theme.line(&self.right);
        let right_with_gap = match right.width() {
            0 => 0,
            width => width + 1,
        };
        let room = usize::from(area.width).saturating_sub(right_with_gap);
        frame.render_widget(theme.line(&cut(&self.left, room, theme)), area);
        frame.render_widget(right.right_aligned(), area);
    }
}

/// Without the first and the last column, for a row that stands outside any box.
pub fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// With an ellipsis if it is wider than `width`.
fn cut(text: &Text, width: usize, theme: Theme) -> Text {
    // Cleaned first, since a sign's stand-in in ASCII may be wider than the sign.
    let text = text.map(|piece| theme.clean(piece));
    if text.width() <= width {
        return text;
    }
    let ellipsis = theme.clean("…");
    let kept = width.saturating_sub(ellipsis.chars().count());
    window(&text, 0, kept).then(Text::faint(ellipsis))
}

/// The columns of a line from `first`, at most `width` of them.
pub fn window(text: &Text, first: usize, width: usize) -> Text {
    let mut shown = Text::default();
    let mut column = 0;
    for piece in &text.pieces {
        for character in piece.text.chars() {
            let end = column + character.width().unwrap_or(0);
            if end > first + width {
                return shown;
            }
            if end > first {
                // Half of a wide character cannot be drawn.
                let visible = if column < first { ' ' } else { character };
                shown.push(visible.encode_utf8(&mut [0; 4]), piece.tone);
            }
            column = end;
        }
    }
    shown
}
