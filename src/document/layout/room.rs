//! The space that a page is laid out in, and the signs that can be drawn there.

use crate::diagram::cells::Memory;
use crate::diagram::graph::Ends;
use crate::document::ascii::clean;
use crate::document::text::{Control, Text};
use crate::notation::style::Charset;

/// How the blocks of a page follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Column,
    /// For a pane: pictures and tables stand side by side, or change places, if more then shows.
    Fitted,
}

/// A cell of the laid-out lines that belongs to a state or an edge of a diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub row: usize,
    pub column: usize,
    pub part: FigurePart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigurePart {
    State(usize),
    Edge(Ends),
}

type KeyNamer = fn(Control) -> String;

#[derive(Clone, Debug)]
pub struct Room {
    pub width: usize,
    /// What a diagram should fit in; pages may be longer.
    pub height: usize,
    pub charset: Charset,
    pub flow: Flow,
    pub memory: Memory,
    /// Filled in as diagrams are laid out, so that they can be pointed at.
    pub spots: Vec<Spot>,
    /// Given by a screen, which knows its keys.
    pub key_name: Option<KeyNamer>,
}

impl Room {
    pub fn new(width: usize, height: usize, charset: Charset) -> Self {
        Self {
            width,
            height,
            charset,
            flow: Flow::Column,
            memory: Memory::default(),
            spots: Vec::new(),
            key_name: None,
        }
    }

    pub fn unbounded() -> Self {
        Self::new(usize::MAX, usize::MAX, Charset::Unicode)
    }

    /// A short introduction shares the screen with its diagram; a long one scrolls away.
    pub(super) fn height_under(&self, above: &[Text]) -> usize {
        self.height - above.len().min(self.height / 4)
    }

    /// Stand-ins change a text's width, so text is cleaned before it is measured.
    pub fn clean(&self, text: &str) -> String {
        clean(text, self.charset)
    }

    pub(super) fn clean_text(&self, text: &Text) -> Text {
        text.map(|words| self.clean(words))
    }
}
