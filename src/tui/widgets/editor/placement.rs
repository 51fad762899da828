//! Where each character of the editor's text stands, in the text and on the screen.

use unicode_width::UnicodeWidthChar;

const TAB_STOP: usize = 4;
/// In columns.
const LONGEST_UNBROKEN: usize = 16;

/// A place in the text, counted in lines and characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub line: usize,
    pub column: usize,
}

/// A place in the wrapped text before it is scrolled, counted in the terminal's cells.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy)]
pub struct PlacedCharacter {
    pub character: char,
    /// In bytes.
    pub offset: usize,
    pub cursor: Cursor,
    pub cell: Cell,
    pub width: usize,
}

/// Every character, and a line break at the end of each line for the cursor to stand on.
pub fn place(text: &str, wrap_at: usize) -> impl Iterator<Item = PlacedCharacter> + '_ {
    let mut characters = text.char_indices().chain([(text.len(), '\n')]);
    let mut cursor = Cursor::default();
    let mut cell = Cell::default();
    std::iter::from_fn(move || {
        let (offset, character) = characters.next()?;
        let width = match character {
            '\t' => TAB_STOP - cell.column % TAB_STOP,
            _ => character.width().unwrap_or(1),
        };
        let begins_word = character != ' ' && text[..offset].ends_with(' ');
        let together = if begins_word {
            // With the blank after it, which would otherwise begin the next row.
            (width_of_short_word(&text[offset..], wrap_at) + 1).max(width)
        } else {
            width
        };
        if cell.column + together > wrap_at {
            cell = cell.next_row();
        }
        let placed = PlacedCharacter {
            character,
            offset,
            cursor,
            cell,
            width,
        };

        if character == '\n' {
            cursor.line += 1;
            cursor.column = 0;
            cell = cell.next_row();
        } else {
            cursor.column += 1;
            cell.column += width;
        }
        Some(placed)
    })
}

/// A short word moves to the next row whole. A longer one breaks, and counts as 0 here.
fn width_of_short_word(text: &str, wrap_at: usize) -> usize {
    let most = LONGEST_UNBROKEN.min(wrap_at / 2);
    let word = text.chars().take_while(|sign| !sign.is_whitespace());
    let width: usize = word
        .take(most + 1)
        .map(|sign| sign.width().unwrap_or(1))
        .sum();
    if width <= most { width } else { 0 }
}

impl Cell {
    fn next_row(self) -> Self {
        Self {
            row: self.row + 1,
            column: 0,
        }
    }
}
