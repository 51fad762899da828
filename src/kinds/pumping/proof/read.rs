//! Reads the lines of a pumping proof.

use crate::checkers::stepwise::lines::{Placed, Sheet, after_keyword};
use crate::diagnostic::Parsed;
use crate::kinds::pumping::moves::{has_gap, read_times, read_word};
use crate::theory::description::term::Term;
use crate::theory::pumping::family::Family;

/// The greatest p from which a proof may begin.
pub const LATEST_START: usize = 4;

pub enum Line {
    Word(WordLine),
    Times(Term),
    /// `p >= 2`
    LeastP(usize),
}

pub struct WordLine {
    pub family: Family,
    /// The whole line, to tell whether it is the author's.
    pub text: String,
}

/// What the lines say together.
pub struct WrittenProof {
    pub word: Option<Placed<WordLine>>,
    pub times: Option<Placed<Term>>,
    pub least_p: usize,
}

impl WrittenProof {
    pub fn of(lines: Vec<Placed<Line>>) -> Self {
        let mut proof = Self {
            word: None,
            times: None,
            least_p: 1,
        };
        for Placed { span, value } in lines {
            match value {
                Line::Word(value) => proof.word = Some(Placed { span, value }),
                Line::Times(value) => proof.times = Some(Placed { span, value }),
                Line::LeastP(p) => proof.least_p = p,
            }
        }
        proof
    }
}

/// `None` for a line that is not filled in yet.
pub fn read_line(sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
    // Textbooks call the word w or s.
    if let Some(text) = after_keyword(line, &["word", "w", "s"]) {
        if has_gap(sheet, text) {
            return Ok(None);
        }
        return Ok(Some(Line::Word(WordLine {
            family: read_word(sheet, text)?,
            text: line.to_owned(),
        })));
    }
    if let Some(text) = after_keyword(line, &["i"]) {
        if has_gap(sheet, text) || text == "?" {
            return Ok(None);
        }
        return Ok(Some(Line::Times(read_times(sheet, text)?)));
    }
    if let Some(number) = after_p_at_least(line) {
        return Ok(Some(Line::LeastP(read_least_p(sheet, number)?)));
    }
    Err(sheet.problem(
        line,
        "This line gives neither the word nor i",
        "Write word: before your word, and i: before your i.",
    ))
}

fn after_p_at_least(line: &str) -> Option<&str> {
    let rest = line.strip_prefix('p')?.trim_start();
    rest.strip_prefix(">=").or(rest.strip_prefix('≥'))
}

fn read_least_p(sheet: &Sheet, number: &str) -> Parsed<usize> {
    match number.trim().parse() {
        Ok(least @ 1..=LATEST_START) => Ok(least),
        _ => Err(sheet.problem(
            number,
            "This is not a small number",
            format!("You may assume p >= 2, up to p >= {LATEST_START}."),
        )),
    }
}
