//! What reaches a widget from the keyboard and the mouse.

use crossterm::event::{KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

pub enum Input {
    Key(KeyEvent),
    Paste(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pointer {
    Click,
    /// In notches.
    Wheel {
        down: isize,
        right: isize,
    },
}

/// What may follow a click.
#[derive(Clone, Copy, PartialEq)]
pub enum Gesture {
    DoubleClick,
    Drag,
    Release,
}

impl Pointer {
    /// Shift turns the wheel sideways.
    pub fn of(mouse: MouseEvent) -> Option<Self> {
        let is_shifted = mouse.modifiers.contains(KeyModifiers::SHIFT);
        let vertical = |down| Self::Wheel { down, right: 0 };
        let horizontal = |right| Self::Wheel { down: 0, right };
        match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => Some(Self::Click),
            MouseEventKind::ScrollDown if !is_shifted => Some(vertical(1)),
            MouseEventKind::ScrollUp if !is_shifted => Some(vertical(-1)),
            MouseEventKind::ScrollDown | MouseEventKind::ScrollRight => Some(horizontal(1)),
            MouseEventKind::ScrollUp | MouseEventKind::ScrollLeft => Some(horizontal(-1)),
            _ => None,
        }
    }
}
