//! Stand-ins for the signs that some terminals draw double width or not at all.

use crate::diagnostic::printable;
use crate::notation::style::Charset;

/// Any of the signs on the left is replaced by the text on the right.
const STAND_INS: &[(&str, &str)] = &[
    ("εϵλΛ", "eps"),
    ("∅", "{}"),
    ("Σ", "sigma"),
    ("δ", "d"),
    ("∪", "|"),
    ("∩", "&"),
    ("△", "^"),
    ("→", "->"),
    ("←", "<-"),
    ("⇒", "=>"),
    ("↑▲", "^"),
    ("↓▼", "v"),
    ("▶›▸", ">"),
    ("◀‹", "<"),
    ("─–—−", "-"),
    ("│▏", "|"),
    ("═", "="),
    ("║╔╗╚╝█", "#"),
    ("╭╮", "."),
    ("╰╯‘’′", "'"),
    ("┼├┤┬┴╟╢╤╧┌┐└┘", "+"),
    ("…", "..."),
    ("·⋅", "."),
    ("•●", "*"),
    ("○", "."),
    ("◐", "~"),
    ("✓", "+"),
    ("✗×", "x"),
    ("↳", "~"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
    ("≡", "=="),
    ("∈", "in"),
    ("∉", "not in"),
    ("⊆", "<="),
    ("“”", "\""),
    ("␣", "_"),
    ("∗", "*"),
    ("⁺", "^+"),
    ("⁻", "^-"),
    ("¹", "1"),
    ("²", "^2"),
    ("³", "^3"),
    ("ⁿ", "^n"),
    ("ᵐ", "^m"),
    ("ᵏ", "^k"),
    ("ᵖ", "^p"),
    ("ⁱ", "^i"),
    ("ᴿ", "^R"),
    ("Φφ", "phi"),
    ("\u{FFFD}", "?"),
];

/// Text that is safe to print, in the signs of this charset.
pub fn clean(text: &str, charset: Charset) -> String {
    match charset {
        Charset::Unicode => printable(text),
        Charset::Ascii => to_ascii(&printable(text)),
    }
}

/// Letters of other scripts, which only an author or a student can have put there, stay.
pub fn to_ascii(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    for character in text.chars() {
        match stand_in(character) {
            Some(stand_in) => ascii.push_str(stand_in),
            None => ascii.push(character),
        }
    }
    ascii
}

fn stand_in(character: char) -> Option<&'static str> {
    if character.is_ascii() {
        return None;
    }
    let mut known = STAND_INS.iter();
    let (_, stand_in) = known.find(|(signs, _)| signs.contains(character))?;
    Some(stand_in)
}
