//! The conditions that an expression can state: `starts with ab`, `symbol 3 from the end is a`.

use super::scanner::Scanner;
use crate::diagnostic::{Parsed, Problem};
use crate::notation::symbols::is_blank;
use crate::notation::{expression, word};
use crate::theory::regex::Regex;

/// The expression for the condition that begins here; `None` if it is of another sort.
pub fn condition(scanner: &mut Scanner) -> Parsed<Option<Regex>> {
    let any_word = Regex::any_of(&scanner.reading.alphabet).star();
    let regex = if scanner.keyword("starts") {
        scanner.keyword("with");
        Regex::concat([operand(scanner)?, any_word])
    } else if scanner.keyword("ends") {
        scanner.keyword("with");
        Regex::concat([any_word, operand(scanner)?])
    } else if scanner.keyword("contains") {
        Regex::concat([any_word.clone(), operand(scanner)?, any_word])
    } else if scanner.keyword("matches") {
        operand(scanner)?
    } else if scanner.keyword("symbol") {
        symbol_at_place(scanner)?
    } else {
        return Ok(None);
    };
    Ok(Some(regex))
}

enum CountedFrom {
    Start,
    End,
}

/// What follows `symbol`: `3 is a`, or `3 from the end is a`.
fn symbol_at_place(scanner: &mut Scanner) -> Parsed<Regex> {
    let Some(place) = scanner.number().filter(|&place| place > 0) else {
        return Err(scanner.problem(
            "A place is missing here",
            "Count from 1, as in: symbol 3 from the end is a.",
        ));
    };
    let counted_from = counted_from(scanner)?;
    if !(scanner.keyword("is") || scanner.sign("=")) {
        return Err(not_a_place(scanner));
    }
    let wanted = operand(scanner)?;

    let any_symbol = Regex::any_of(&scanner.reading.alphabet);
    let skipped_count = place as usize - 1;
    let skipped = any_symbol
        .clone()
        .repeat(skipped_count, Some(skipped_count));
    let any_word = any_symbol.star();
    Ok(match counted_from {
        CountedFrom::Start => Regex::concat([skipped, wanted, any_word]),
        CountedFrom::End => Regex::concat([any_word, wanted, skipped]),
    })
}

fn counted_from(scanner: &mut Scanner) -> Parsed<CountedFrom> {
    let names_an_end = scanner.keyword("from");
    scanner.keyword("the");
    if !names_an_end || scanner.keyword("left") || scanner.keyword("start") {
        Ok(CountedFrom::Start)
    } else if scanner.keyword("right") || scanner.keyword("end") {
        Ok(CountedFrom::End)
    } else {
        Err(not_a_place(scanner))
    }
}

fn not_a_place(scanner: &Scanner) -> Problem {
    scanner.problem(
        "This is not how a place is stated",
        "Write: symbol 3 is a, or: symbol 3 from the end is a.",
    )
}

/// A word, or an expression between slashes.
fn operand(scanner: &mut Scanner) -> Parsed<Regex> {
    let reading = scanner.reading;
    if let Some(piece) = scanner.between_slashes() {
        let expression = piece.read(|text| expression::parse(text, reading))?;
        return Ok(expression.meaning(&reading.alphabet));
    }
    let piece = scanner.until(|sign| is_blank(sign) || sign == ',' || sign == ')');
    if piece.text.is_empty() {
        return Err(scanner.problem(
            "A word is missing here",
            "Write one, or an expression between slashes, as in /(a|b)a/.",
        ));
    }
    let word = piece.read(|text| word::parse(text, reading))?;
    Ok(Regex::word(&word))
}
