//! State names, which may be sets such as `{p,q}` or pairs such as `(p,q)`.

use super::symbols::{is_blank, trim};

/// Splits where `is_separator` holds outside brackets, quotes and escapes. Pieces are not trimmed.
pub fn split_outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    let (mut depth, mut escaped, mut in_quotes) = (0usize, false, false);
    let has_closer = text.contains(['}', ']', ')']);
    let has_quotes = text.matches('"').count() >= 2;
    for (offset, character) in text.char_indices() {
        match character {
            _ if std::mem::take(&mut escaped) => {}
            '\\' => escaped = true,
            '"' if has_quotes => in_quotes = !in_quotes,
            '{' | '[' | '(' if has_closer => depth += 1,
            '}' | ']' | ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 && !in_quotes && is_separator(character) => {
                pieces.push(&text[start..offset]);
                start = offset + character.len_utf8();
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// Items parted by commas or blanks.
pub fn list(text: &str) -> Vec<&str> {
    let pieces = split_outside_brackets(text, |character| character == ',' || is_blank(character));
    pieces
        .into_iter()
        .filter(|piece| !piece.is_empty())
        .collect()
}

/// The members of `{p, q}` or `[p, q]`; `None` for anything else.
pub fn set_members(text: &str) -> Option<Vec<&str>> {
    if ["∅", "Ø", "φ", "ϕ", "Φ"].contains(&text) {
        return Some(Vec::new());
    }
    let inner = [('{', '}'), ('[', ']')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))?;
    // `{p},{q}` is two sets, not one.
    (list(text).len() == 1).then(|| list(trim(inner)))
}

/// The name as it is shown: without the blanks inside its brackets.
pub fn tidy(name: &str) -> String {
    match set_members(name) {
        Some(members) if name.contains(is_blank) => {
            format!("{{{}}}", members.join(",")).replace(is_blank, "")
        }
        _ if name.starts_with('(') => name.replace(is_blank, ""),
        _ => name.replace(is_blank, "_"),
    }
}

/// Equal for two spellings of one name: sets are compared as sets, and `q₁` is `q1`.
pub fn key(name: &str) -> String {
    match set_members(name) {
        Some(members) => set_key(members),
        None => tidy(name)
            .chars()
            .map(|character| {
                "₀₁₂₃₄₅₆₇₈₉"
                    .chars()
                    .position(|low| low == character)
                    .map_or(character, |digit| (b'0' + digit as u8) as char)
            })
            .collect(),
    }
}

pub fn set_key(members: Vec<&str>) -> String {
    let mut members: Vec<String> = members.into_iter().map(tidy).collect();
    members.sort();
    members.dedup();
    format!("{{{}}}", members.join(","))
}

/// Letters, digits, `_` and primes only: safe in every notation and export.
pub fn is_simple(name: &str) -> bool {
    !name.is_empty() && name.chars().all(is_name_character)
}

pub fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'' | '′' | '’')
}
