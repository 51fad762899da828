//! A key as the table writes it, and its names.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Plain(KeyCode),
    Char(char),
    Ctrl(char),
}

impl Key {
    pub fn of(event: KeyEvent) -> Self {
        match event.code {
            KeyCode::Char(letter) if event.modifiers.contains(KeyModifiers::CONTROL) => {
                Self::Ctrl(letter.to_ascii_lowercase())
            }
            KeyCode::Char(letter) => Self::Char(letter),
            code => Self::Plain(code),
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Char(letter) => letter.to_string(),
            Self::Ctrl(letter) => format!("Ctrl+{}", letter.to_ascii_uppercase()),
            Self::Plain(KeyCode::BackTab) => "Shift+Tab".to_owned(),
            Self::Plain(KeyCode::PageUp) => "PgUp".to_owned(),
            Self::Plain(KeyCode::PageDown) => "PgDn".to_owned(),
            Self::Plain(KeyCode::Left) => "←".to_owned(),
            Self::Plain(KeyCode::Right) => "→".to_owned(),
            Self::Plain(KeyCode::F(number)) => format!("F{number}"),
            Self::Plain(code) => format!("{code:?}"),
        }
    }

    /// For the footer, where one entry stands for both Up and Down.
    pub fn short_name(self) -> String {
        match self {
            Self::Ctrl(letter) => format!("^{}", letter.to_ascii_uppercase()),
            Self::Plain(KeyCode::Down) => "↑↓".to_owned(),
            _ => self.name(),
        }
    }
}

/// Undoes the aliases of old terminals, and AltGr, which arrives as Ctrl+Alt.
pub fn normalised(event: KeyEvent) -> KeyEvent {
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let is_only_ctrl = event.modifiers == KeyModifiers::CONTROL;
    let code = match event.code {
        KeyCode::Char(_) if event.modifiers.contains(alt_gr) => event.code,
        KeyCode::Char('h') if is_only_ctrl => KeyCode::Backspace,
        KeyCode::Char('i') if is_only_ctrl => KeyCode::Tab,
        KeyCode::Char('j' | 'm') if is_only_ctrl => KeyCode::Enter,
        KeyCode::Char('[') if is_only_ctrl => KeyCode::Esc,
        KeyCode::Tab if event.modifiers.contains(KeyModifiers::SHIFT) => KeyCode::BackTab,
        _ => return event,
    };
    KeyEvent::new(code, KeyModifiers::NONE)
}
