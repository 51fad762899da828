//! How each tone looks.

use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

use super::keys;
use crate::document::layout::Room;
use crate::document::{Charset, Text, Tone, clean};

// Of middle brightness, to read on light and dark backgrounds.
const BLUE: Color = Color::Indexed(32);
const GREEN: Color = Color::Indexed(28);
const RED: Color = Color::Indexed(160);
const ORANGE: Color = Color::Indexed(166);

#[derive(Clone, Copy)]
pub struct Theme {
    /// Without colour we set none at all: crossterm would drop reverse video along with it.
    pub colour: bool,
    pub charset: Charset,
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
            ..Room::new(width, height, self.charset)
        }
    }

    pub fn selected(self) -> Style {
        self.style(Tone::Formula).reversed()
    }

    pub fn clean(self, text: &str) -> String {
        clean(text, self.charset)
    }

    pub fn span(self, text: &str, tone: Tone) -> Span<'static> {
        Span::styled(self.clean(text), self.style(tone))
    }

    pub fn line(self, text: &Text) -> Line<'static> {
        let named = text.naming_keys(keys::name_of);
        named
            .pieces
            .iter()
            .map(|piece| self.span(&piece.text, piece.tone))
            .collect()
    }
}
