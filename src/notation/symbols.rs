//! The spellings of symbols, ε, ∅ and Σ, which every notation shares.

use nom::branch::alt;
use nom::character::complete::{anychar, char, none_of};
use nom::combinator::{all_consuming, opt};
use nom::multi::many1;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::reading::{MAX_SYMBOLS, Reading, check_symbol_count};
use crate::diagnostic::{Parsed, Problem, Span, is_unsafe, quoted};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Label;

/// Longer spellings come before their prefixes.
pub const EPSILON: &[&str] = &[
    "ε",
    "ϵ",
    "ɛ",
    "𝜀",
    "𝜖",
    "λ",
    "𝜆",
    "Λ",
    "∧",
    "!",
    "epsilon",
    "Epsilon",
    "eps",
    "Eps",
    "lambda",
    "Lambda",
    "\\epsilon",
    "\\varepsilon",
    "\\eps",
    "\\lambda",
    "\\Lambda",
    "\\e",
];
pub const EMPTY: &[&str] = &[
    "∅",
    "Ø",
    "ø",
    "⌀",
    "φ",
    "ϕ",
    "Φ",
    "empty",
    "Empty",
    "phi",
    "Phi",
    "\\emptyset",
    "\\empty",
    "\\varnothing",
    "\\varphi",
    "\\phi",
    "\\Phi",
];
pub const ANY: &[&str] = &["Σ", "∑", "sigma", "Sigma", "\\Sigma", "\\sigma"];

/// Spaces of any kind, and the invisible marks that word processors leave behind.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2063}' | '\u{AD}')
}

pub fn trim(text: &str) -> &str {
    let text = text.trim_start_matches(is_blank);
    let trimmed = text.trim_end_matches(is_blank);
    // An escaped space is a symbol.
    let escapes = trimmed
        .bytes()
        .rev()
        .take_while(|&byte| byte == b'\\')
        .count();
    let kept = text[trimmed.len()..]
        .chars()
        .next()
        .filter(|_| escapes % 2 == 1)
        .map_or(0, char::len_utf8);
    &text[..trimmed.len() + kept]
}

pub fn is_epsilon(text: &str, reading: &Reading) -> bool {
    let text = text
        .strip_prefix('$')
        .and_then(|inner| inner.strip_suffix('$'))
        .unwrap_or(text);
    text == "()" || (EPSILON.contains(&text) && !reading.claims(text))
}

pub fn is_empty_set(text: &str, reading: &Reading) -> bool {
    text.strip_prefix('{').is_some_and(|rest| trim(rest) == "}")
        || (EMPTY.contains(&text) && !reading.claims(text))
}

/// A symbol as it must be written to be read as one, in any notation.
pub fn escaped(symbol: char) -> String {
    let mut buffer = [0; 4];
    let alone = &*symbol.encode_utf8(&mut buffer);
    let plain = (symbol.is_alphanumeric() && !"Uδ⁰¹²³⁴⁵⁶⁷⁸⁹".contains(symbol))
        || "_@%&~=:".contains(symbol);
    let is_sign = !symbol.is_ascii()
        && [EPSILON, EMPTY, ANY]
            .iter()
            .any(|spellings| spellings.contains(&alone));
    if plain && !is_sign {
        symbol.to_string()
    } else {
        format!("\\{symbol}")
    }
}

/// Runs of four or more consecutive letters or digits become ranges: `a-z`.
pub fn ranges(symbols: &[char], show: impl Fn(char) -> String) -> Vec<String> {
    let consecutive = |a: &char, b: &char| {
        a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && *a as u32 + 1 == *b as u32
    };
    let pieces = symbols.chunk_by(consecutive).flat_map(|run| match run {
        [first, _, _, .., last] => vec![format!("{first}-{last}")],
        _ => run.iter().map(|&symbol| show(symbol)).collect(),
    });
    pieces.collect()
}

pub fn visible(symbol: char) -> String {
    if symbol == ' ' {
        "␣".to_owned()
    } else {
        symbol.to_string()
    }
}

pub fn show_alphabet(alphabet: &Alphabet) -> String {
    let pieces = if alphabet.len() > 6 {
        ranges(alphabet, visible)
    } else {
        alphabet.iter().copied().map(visible).collect()
    };
    format!("{{{}}}", pieces.join(", "))
}

/// A declared alphabet: `01`, `a, b`, `{a, b}` or `a-z0-9`.
pub fn alphabet(text: &str) -> Parsed<Alphabet> {
    let text = trim(text);
    let inner = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .filter(|inner| !inner.is_empty())
        .unwrap_or(text);
    let items: Vec<&str> = inner.split(',').map(trim).collect();
    let is_list = items.len() > 1
        && items.iter().all(|item| {
            matches!(
                item.chars().collect::<Vec<_>>()[..],
                [_] | ['\\', _] | [_, '-', _]
            )
        });
    let symbols = members(inner, |symbol| symbol == ',' && is_list)?;
    match symbols.iter().find(|&&symbol| is_unsafe(symbol)) {
        _ if symbols.is_empty() => Err(Problem::anywhere(
            "The alphabet is empty",
            "List its symbols, as in 01 or a-z.",
        )),
        Some(&symbol) => Err(Problem::anywhere(
            format!(
                "The character U+{:04X} cannot be a symbol",
                u32::from(symbol)
            ),
            "Delete it.",
        )),
        None => Ok(symbols),
    }
}

/// The symbols and ranges inside a class, without blanks and what `skip` names.
pub fn members(text: &str, skip: impl Fn(char) -> bool) -> Parsed<Alphabet> {
    fn item(input: &str) -> IResult<&str, (bool, char, Option<char>)> {
        let escape = preceded(char('\\'), anychar).map(|symbol| (true, symbol, None));
        let alphanumeric = || nom::character::complete::satisfy(char::is_alphanumeric);
        let range = (alphanumeric(), char('-'), alphanumeric())
            .map(|(first, _, last)| (true, first, Some(last)));
        alt((escape, range, anychar.map(|symbol| (false, symbol, None)))).parse(input)
    }
    let mut found = Alphabet::default();
    for (explicit, first, last) in &mut nom::combinator::iterator(text, item) {
        if last.is_some_and(|last| last < first) {
            return Err(Problem::anywhere(
                format!("The range in {} runs backwards", quoted(text)),
                "Put the lower end first, as in a-z.",
            ));
        }
        if explicit || !(is_blank(first) || skip(first)) {
            (first..=last.unwrap_or(first))
                .take(MAX_SYMBOLS + 1)
                .for_each(|symbol| found.insert(symbol));
            check_symbol_count(found.len())?;
        }
    }
    Ok(found)
}

/// What a column heading or an edge's label stands for; `None` if it is no label at all.
pub fn labels(text: &str, span: Span, reading: &Reading) -> Option<Parsed<Vec<Label>>> {
    fn class(input: &str) -> IResult<&str, &str> {
        let member = alt((preceded(char('\\'), anychar), none_of("]")));
        all_consuming(delimited(
            char('['),
            nom::combinator::recognize(many1(member)),
            char(']'),
        ))
        .parse(input)
    }
    fn single(input: &str) -> IResult<&str, char> {
        all_consuming(alt((
            (opt(char('\\')), anychar).map(|(_, symbol)| symbol),
            anychar,
        )))
        .parse(input)
    }
    if is_epsilon(text, reading) {
        return Some(Ok(vec![None]));
    }
    let is_range = matches!(text.as_bytes(), [first, b'-', last] if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric());
    let symbols = if ANY.contains(&text) && reading.declared && !reading.claims(text) {
        Ok(reading.alphabet.clone())
    } else if let Ok((_, symbol)) = single(text) {
        Ok(Alphabet::from_iter([symbol]))
    } else {
        let inner = if is_range { text } else { class(text).ok()?.1 };
        match inner.strip_prefix('^').filter(|_| reading.declared) {
            Some(rest) => members(rest, |_| false).map(|out| {
                reading
                    .alphabet
                    .iter()
                    .copied()
                    .filter(|&symbol| !out.holds(symbol))
                    .collect()
            }),
            None if inner.starts_with('^') => Err(Problem::anywhere(
                "A class with ^ needs a declared alphabet",
                "List the symbols instead.",
            )),
            None => members(inner, |symbol| {
                symbol == ',' && !reading.alphabet.holds(',')
            }),
        }
    };
    let symbols = symbols.map_err(|problem| Problem {
        span: Some(span.clone()),
        ..problem
    });
    Some(symbols.and_then(|symbols| {
        symbols
            .iter()
            .map(|&symbol| reading.check_symbol(symbol, span.clone()).map(Some))
            .collect()
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alphabets_read_in_the_ways_people_write_them() {
        for (text, symbols) in [
            ("01", "01"),
            ("{a, b}", "ab"),
            ("a,b", "ab"),
            ("a b", "ab"),
            ("a-c0-2", "012abc"),
            ("+-.01", "+-.01"),
            ("01,", ",01"),
            ("a\\ ", " a"),
        ] {
            assert_eq!(
                alphabet(text).unwrap().iter().collect::<String>(),
                symbols,
                "{text}"
            );
        }
        assert!(
            alphabet("").is_err()
                && alphabet("z-a").is_err()
                && alphabet("a-漢").unwrap_err().is_limit
        );
    }
}
