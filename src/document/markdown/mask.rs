//! Hides from the Markdown parser the signs that mean something else in mathematics.
//!
//! To CommonMark `a*b*` holds emphasis, `q_0 … q_1` too, `\+` is an escape and `<q>` a tag. The
//! parser is given a copy in which such signs are letters. The copy has the same length, so what
//! the parser finds at an offset is then read from the author's own text.

/// Any letter would do: it must be one byte, and mean nothing to Markdown.
const STAND_IN: char = 'x';

/// Emphasis, escapes, entities, tags, quotations and links.
const ALWAYS_HIDDEN: &str = "_\\&<>[]";

/// A shorter line of `=` or `-` belongs to an equation or a table, and underlines no heading.
const SHORTEST_UNDERLINE: usize = 3;

pub fn mask(text: &str) -> String {
    let mut masked = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let is_stray_sign = line.trim().len() < SHORTEST_UNDERLINE;
        for (at, character) in line.char_indices() {
            let is_hidden = match character {
                '*' => !is_bullet(line, at) && !is_in_bold_mark(line, at),
                '#' => !is_heading_mark(line, at),
                '=' | '-' => is_stray_sign,
                _ => ALWAYS_HIDDEN.contains(character),
            };
            masked.push(if is_hidden { STAND_IN } else { character });
        }
    }
    masked
}

fn is_bullet(line: &str, at: usize) -> bool {
    line[at..].starts_with("* ") && line[..at].trim_end().is_empty()
}

/// Markdown would drop the `#` that ends "# Words over a and #".
fn is_heading_mark(line: &str, at: usize) -> bool {
    const DEEPEST: usize = "   ######".len();
    at < DEEPEST
        && line[..at].trim_start().trim_start_matches('#').is_empty()
        && !line[at..].trim_start_matches('#').trim().is_empty()
}

/// A star follows what it repeats, so `**` at the start of a word is never part of an expression.
/// One at the end of a word may be, but stays text unless such a start went before it.
fn is_in_bold_mark(line: &str, at: usize) -> bool {
    let start = if line[..at].ends_with('*') {
        at - 1
    } else {
        at
    };
    let Some(after) = line[start..].strip_prefix("**") else {
        return false;
    };
    let before = line[..start].chars().next_back();
    let after = after.chars().next();
    if before == Some('*') || after == Some('*') {
        return false;
    }

    let opens = before.is_none_or(|sign| sign.is_whitespace() || sign == '(');
    let closes = after.is_none_or(|sign| sign.is_whitespace() || ".,:;!?)".contains(sign));
    opens != closes
}
