//! Stand-ins for the signs that some terminals draw double width or not at all.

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

/// Letters of other scripts, which only an author or a student can have put there, are left alone.
pub fn to_ascii(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    for character in text.chars() {
        match STAND_INS
            .iter()
            .find(|(signs, _)| !character.is_ascii() && signs.contains(character))
        {
            Some((_, stand_in)) => ascii.push_str(stand_in),
            None => ascii.push(character),
        }
    }
    ascii
}
