//! How each tone looks. The colours are of middle brightness, to read on light and dark backgrounds.

use ratatui::style::{Color, Style};
use ratatui::symbols::border;
use ratatui::text::{Line, Span};

use super::keys;
use crate::diagnostic::printable;
use crate::document::layout::Room;
use crate::document::{Text, Tone, to_ascii};

const BLUE: Color = Color::Indexed(32);
const GREEN: Color = Color::Indexed(28);
const RED: Color = Color::Indexed(160);
const ORANGE: Color = Color::Indexed(166);

#[derive(Clone, Copy)]
pub struct Theme {
    /// Without colour we set none at all: crossterm would drop reverse video along with it.
    pub colour: bool,
    pub ascii: bool,
}

impl Theme {
    pub fn style(self, tone: Tone) -> Style {
        let plain = Style::new();
        let coloured = |colour| if self.colour { plain.fg(colour) } else { plain };
        match tone {
            Tone::Plain | Tone::Key(_) => plain,
            Tone::Strong => plain.bold(),
            Tone::Faint => plain.dim(),
            Tone::Formula => coloured(BLUE).bold(),
            Tone::Good => coloured(GREEN).bold(),
            Tone::Bad => coloured(RED).bold(),
            Tone::Warning => coloured(ORANGE).bold(),
            Tone::Lit => coloured(ORANGE).bold().reversed(),
            Tone::Blamed => coloured(RED).bold().reversed(),
        }
    }

    pub fn room(self, width: usize, height: usize) -> Room {
        Room {
            key_name: Some(keys::name_of),
            ..Room::new(width, height, self.ascii)
        }
    }

    pub fn selected(self) -> Style {
        self.style(Tone::Formula).reversed()
    }

    pub fn clean(self, text: &str) -> String {
        if self.ascii {
            to_ascii(&printable(text))
        } else {
            printable(text)
        }
    }

    pub fn span(self, text: &str, tone: Tone) -> Span<'static> {
        Span::styled(self.clean(text), self.style(tone))
    }

    pub fn line(self, text: &Text) -> Line<'static> {
        text.naming_keys(keys::name_of)
            .pieces
            .iter()
            .map(|(text, tone)| self.span(text, *tone))
            .collect()
    }

    pub fn border(self, focused: bool) -> border::Set<'static> {
        let level = if focused { "=" } else { "-" };
        let ascii = border::Set {
            top_left: "+",
            top_right: "+",
            bottom_left: "+",
            bottom_right: "+",
            vertical_left: "|",
            vertical_right: "|",
            horizontal_top: level,
            horizontal_bottom: level,
        };
        match (self.ascii, focused && !self.colour) {
            (true, _) => ascii,
            (false, true) => border::THICK,
            (false, false) => border::ROUNDED,
        }
    }
}
