//! Words and lists of words as students type them: `abb`, `a^3 b`, `eps`, `{a, ab}`.

use super::expression;
use super::names::split_outside_brackets;
use super::reading::Reading;
use super::symbols::{is_blank, is_empty_set, is_epsilon, trim};
use crate::diagnostic::{Parsed, Problem, Span, span_of};
use crate::theory::regex::{Regex, Shape};

pub const MAX_WORD: usize = 100_000;

/// Nothing at all is the empty word.
pub fn parse(text: &str, reading: &Reading) -> Parsed<String> {
    let inner = trim(text);
    let inner = [('"', '"'), ('“', '”'), ('\'', '\'')]
        .iter()
        .filter(|(open, _)| !reading.alphabet.holds(*open))
        .find_map(|&(open, close)| inner.strip_prefix(open)?.strip_suffix(close))
        .unwrap_or(inner);
    let span = span_of(text, inner);
    let too_long = || {
        Problem::at(
            span.clone(),
            format!("The word is longer than {MAX_WORD} symbols"),
            "Try a shorter one.",
        )
        .into_limit()
    };
    if inner.is_empty() || is_epsilon(inner, reading) {
        return Ok(String::new());
    }
    if inner.len() > 4 * MAX_WORD {
        return Err(too_long());
    }
    if reading.claims(inner) {
        return Ok(inner.to_owned());
    }
    if !inner.contains(|sign| "^\\⁰¹²³⁴⁵⁶⁷⁸⁹ελ".contains(sign) && !reading.alphabet.holds(sign))
    {
        let symbols = inner
            .char_indices()
            .filter(|&(_, symbol)| !is_blank(symbol) || reading.alphabet.holds(symbol));
        return symbols
            .map(|(at, symbol)| {
                reading.check_symbol(symbol, span.start + at..span.start + at + symbol.len_utf8())
            })
            .collect();
    }
    let regex = expression::parse(inner, reading)
        .map_err(|problem| problem.shifted(span.start))?
        .meaning(&reading.alphabet);
    if regex.size() > MAX_WORD {
        return Err(too_long());
    }
    spell(&regex).ok_or_else(|| {
        Problem::at(
            span,
            "This is not a single word",
            "Write its symbols in a row, as in abb; a^3 stands for aaa.",
        )
    })
}

fn spell(regex: &Regex) -> Option<String> {
    match regex.shape() {
        Shape::Epsilon => Some(String::new()),
        Shape::Symbol(symbol) => Some(symbol.to_string()),
        Shape::Concat(parts) => parts.iter().map(spell).collect(),
        Shape::Repeat(body, least, most) if *most == Some(*least) => {
            Some(spell(body)?.repeat(*least))
        }
        _ => None,
    }
}

/// Words parted by commas, blanks or lines, with or without braces; `{}` and `none` are no words.
pub fn parse_list(text: &str, reading: &Reading) -> Parsed<Vec<(String, Span)>> {
    let inner = trim(text);
    if is_empty_set(inner, reading)
        || (inner.eq_ignore_ascii_case("none") && !reading.claims(inner))
    {
        return Ok(Vec::new());
    }
    let inner = inner
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .unwrap_or(inner);
    let by_commas = inner.contains(',') && !reading.alphabet.holds(',');
    let pieces = split_outside_brackets(inner, |sign| {
        sign == '\n'
            || if by_commas {
                sign == ','
            } else {
                is_blank(sign)
            }
    });
    let read = |piece: &str| {
        let span = span_of(text, piece);
        Ok((
            parse(piece, reading).map_err(|problem| problem.shifted(span.start))?,
            span,
        ))
    };
    pieces
        .into_iter()
        .map(trim)
        .filter(|piece| !piece.is_empty())
        .map(read)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_read_with_powers_blanks_and_every_empty_word() {
        let reading = Reading::declared("ab".chars().collect());
        for (text, word) in [
            ("", ""),
            ("eps", ""),
            ("λ", ""),
            ("\"\"", ""),
            ("a b", "ab"),
            ("a^3 b", "aaab"),
            ("(ab)²", "abab"),
        ] {
            assert_eq!(parse(text, &reading).unwrap(), word, "{text}");
        }
        assert_eq!(parse("abc", &reading).unwrap_err().span, Some(2..3));
        assert!(
            parse("a^*", &reading).is_err() && parse("(a^999)^999", &reading).unwrap_err().is_limit
        );
        let words = |text| {
            parse_list(text, &reading)
                .unwrap()
                .into_iter()
                .map(|(word, _)| word)
                .collect::<Vec<_>>()
        };
        assert_eq!(words("{eps, a^2 b,\n b}"), ["", "aab", "b"]);
        assert_eq!(words("a ab"), ["a", "ab"]);
        assert!(words("{}").is_empty());
    }
}
