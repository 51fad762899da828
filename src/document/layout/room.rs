//! The space that a page is laid out in, and the signs that can be drawn there.

use crate::diagnostic::printable;
use crate::diagram::cells::Memory;
use crate::document::ascii::to_ascii;
use crate::document::text::{Control, Text};
use crate::notation::style::Charset;

type KeyNamer = fn(Control) -> String;

#[derive(Clone, Debug)]
pub struct Room {
    pub width: usize,
    /// What a diagram should fit in; pages may be longer.
    pub height: usize,
    pub charset: Charset,
    pub memory: Memory,
    /// Given by a screen, which knows its keys.
    pub key_name: Option<KeyNamer>,
}

impl Room {
    pub fn new(width: usize, height: usize, charset: Charset) -> Self {
        Self {
            width,
            height,
            charset,
            memory: Memory::default(),
            key_name: None,
        }
    }

    pub fn unbounded() -> Self {
        Self::new(usize::MAX, usize::MAX, Charset::Unicode)
    }

    /// Stand-ins change a text's width, so text is cleaned before it is measured.
    pub fn clean(&self, text: &str) -> String {
        match self.charset {
            Charset::Unicode => printable(text),
            Charset::Ascii => to_ascii(&printable(text)),
        }
    }

    pub(super) fn clean_text(&self, text: &Text) -> Text {
        text.map(|words| self.clean(words))
    }
}
