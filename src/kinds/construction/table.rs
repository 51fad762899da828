//! What the kinds share whose working is a table.

use crate::checkers::stepwise::Finding;
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::rows::{BegunRow, Header};
use crate::document::code;
use crate::notation::style::Style;
use crate::theory::symbol::Symbol;

/// Whether a hinted row needs a header above it.
pub fn header_among<L>(lines: &[Placed<L>], is_header: impl Fn(&L) -> bool) -> Header {
    if lines.iter().any(|line| is_header(&line.value)) {
        Header::Written
    } else {
        Header::Missing
    }
}

/// The beginning of a hint, if the wanted row is among those that are begun.
pub fn finish_the_row<Name: PartialEq>(
    begun: &[&BegunRow<Name>],
    wanted: &Name,
    shown: &str,
    style: Style,
) -> Option<String> {
    let row = begun.iter().find(|row| row.name == *wanted)?;
    let label = code(style.label(Some(row.gap)));
    Some(format!("Fill in the cell of {} for {label}", code(shown)))
}

/// For a second row of the same state, set or pair. Only the first is marked and credited.
pub fn repeated_row(name: &str) -> Finding {
    Finding::wrong(format!("{} has a row already.", code(name)))
}

/// A sentence to append, with its leading blank; nothing if no word leads to the mistake.
pub fn follow_the_word(word: Option<&[Symbol]>, style: Style) -> String {
    match word {
        Some(word) => format!(" Follow the word {} to see it.", code(style.word(word))),
        None => String::new(),
    }
}

/// A starter's comment on how sets are written, with the exercise's own names.
pub fn how_to_write_sets(names: &[String]) -> String {
    let members = names[..names.len().min(2)].join(",");
    format!("# sets: {{{members}}}, or {{}} for none")
}
