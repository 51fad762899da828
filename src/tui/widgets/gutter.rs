//! The columns at the left of an answer, for each line's number and its mark.

use ratatui::Frame;
use ratatui::layout::Rect;

use crate::document::{Text, Tone};
use crate::task::{LineMark, Mark};
use crate::tui::theme::Theme;

/// Reserved from the start, so that the text does not move at line 10.
const LEAST_DIGITS: u16 = 2;

#[derive(Clone, Copy)]
pub struct Gutter {
    digits: u16,
    has_marks: bool,
}

impl Gutter {
    pub const NONE: Self = Self {
        digits: 0,
        has_marks: false,
    };

    pub fn for_lines(count: usize) -> Self {
        Self {
            digits: (count.max(1).ilog10() as u16 + 1).max(LEAST_DIGITS),
            has_marks: false,
        }
    }

    pub fn for_working(line_count: usize) -> Self {
        Self {
            has_marks: true,
            ..Self::for_lines(line_count)
        }
    }

    /// With a blank before the text.
    pub fn width(self) -> u16 {
        match self.digits {
            0 => 0,
            digits if self.has_marks => digits + 2,
            digits => digits + 1,
        }
    }

    /// `line` counts from 1.
    pub fn draw(self, frame: &mut Frame, row: Rect, line: usize, marks: &[LineMark], theme: Theme) {
        if self.digits == 0 {
            return;
        }
        let mut text = Text::faint(format!("{line:>0$}", usize::from(self.digits)));
        if let Some(marked) = marks.iter().find(|mark| mark.line == line) {
            text = text.then(sign(marked.mark));
        }
        frame.render_widget(theme.line(&text), row);
    }
}

fn sign(mark: Mark) -> Text {
    match mark {
        Mark::Right => Text::toned("✓", Tone::Good),
        Mark::Wrong => Text::toned("✗", Tone::Bad),
        Mark::FollowOn => Text::toned("↳", Tone::Warning),
        Mark::Unreadable => Text::toned("?", Tone::Warning),
    }
}
