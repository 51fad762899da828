//! The words, signs and numbers of a description, one at a time.

use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{anychar, satisfy};
use nom::combinator::not;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use crate::diagnostic::{Parsed, Problem, span_of};
use crate::notation::reading::Reading;
use crate::notation::symbols::is_blank;

/// These two bound every recursion over a description.
const LONGEST: usize = 2_000;
const DEEPEST: usize = 40;

/// Any number of this many digits fits a `usize`, even one of 32 bits.
const MOST_DIGITS: usize = 9;

/// A part of the text that another notation will read.
pub(super) struct Piece<'a> {
    pub text: &'a str,
    offset: usize,
}

impl Piece<'_> {
    /// A problem that `parse` finds gets its place in the whole text.
    pub fn read<T>(&self, parse: impl FnOnce(&str) -> Parsed<T>) -> Parsed<T> {
        parse(self.text).map_err(|problem| problem.shifted(self.offset))
    }
}

/// Its methods skip blanks first. Those that take something move on only if they find it.
#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    pub rest: &'a str,
    pub reading: &'a Reading,
    /// The letters that may stand for numbers here.
    pub variables: Vec<char>,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, reading: &'a Reading) -> Parsed<Self> {
        if text.len() > LONGEST {
            let cause = format!("This is longer than {LONGEST} characters");
            return Err(Problem::at(0..0, cause, "Say it more briefly.").into_limit());
        }
        Ok(Self {
            text,
            rest: text,
            reading,
            variables: Vec::new(),
            depth: 0,
        })
    }

    pub fn sign(&mut self, sign: &str) -> bool {
        self.take(tag(sign)).is_some()
    }

    /// Takes the first sign of the table that comes next, and gives its meaning.
    pub fn sign_among<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        for &(sign, meaning) in table {
            if self.sign(sign) {
                return Some(meaning);
            }
        }
        None
    }

    /// Unlike a sign, a keyword may not be followed by a letter.
    pub fn keyword(&mut self, word: &str) -> bool {
        let whole_word = terminated(tag(word), not(satisfy(char::is_alphabetic)));
        self.take(whole_word).is_some()
    }

    pub fn is_at_sign(&self, sign: &str) -> bool {
        self.clone().sign(sign)
    }

    pub fn is_at_keyword(&self, word: &str) -> bool {
        self.clone().keyword(word)
    }

    pub fn number(&mut self) -> Option<i128> {
        let digits = take_while_m_n(1, MOST_DIGITS, |sign: char| sign.is_ascii_digit());
        self.take(digits)?.parse().ok()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.trim_start_matches(is_blank).chars().next()
    }

    pub fn next(&mut self) -> Option<char> {
        self.take(anychar)
    }

    /// The text up to a sign that is not escaped.
    pub(super) fn until(&mut self, is_end: impl Fn(char) -> bool) -> Piece<'a> {
        let ahead = self.rest.trim_start_matches(is_blank);
        let mut end = ahead.len();
        let mut is_escaped = false;
        for (offset, sign) in ahead.char_indices() {
            if !is_escaped && is_end(sign) {
                end = offset;
                break;
            }
            is_escaped = sign == '\\' && !is_escaped;
        }

        let (text, rest) = ahead.split_at(end);
        self.rest = rest;
        let offset = span_of(self.text, text).start;
        Piece { text, offset }
    }

    pub(super) fn between_slashes(&mut self) -> Option<Piece<'a>> {
        let mut ahead = self.clone();
        if !ahead.sign("/") {
            return None;
        }
        let piece = ahead.until(|sign| sign == '/');
        if !ahead.sign("/") {
            return None;
        }
        *self = ahead;
        Some(piece)
    }

    pub fn is_at_end_of_condition(&self) -> bool {
        matches!(self.peek(), None | Some(',' | ')'))
            || self.is_at_keyword("and")
            || self.is_at_keyword("or")
    }

    /// Stays where it is if `read` fails.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let mut ahead = self.clone();
        let value = read(&mut ahead)?;
        *self = ahead;
        Ok(value)
    }

    /// Every recursion goes through here, so that its depth is bounded.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST {
            let cause = format!("This is nested more than {DEEPEST} deep");
            let problem = self.problem(cause, "Remove the brackets that it does not need.");
            return Err(problem.into_limit());
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub fn finish(&self, remedy: &str) -> Parsed<()> {
        if self.peek().is_some() {
            Err(self.problem("This is not understood", remedy))
        } else {
            Ok(())
        }
    }

    /// Points at the next word or sign.
    pub fn problem(&self, cause: impl Into<String>, remedy: impl Into<String>) -> Problem {
        let rest = self.rest.trim_start_matches(is_blank);
        let after_word = rest.trim_start_matches(char::is_alphanumeric);
        let word_length = rest.len() - after_word.len();
        let sign_length = rest.chars().next().map_or(0, char::len_utf8);
        let marked = &rest[..word_length.max(sign_length)];
        Problem::at(span_of(self.text, marked), cause, remedy)
    }

    fn take<T>(
        &mut self,
        parser: impl Parser<&'a str, Output = T, Error = nom::error::Error<&'a str>>,
    ) -> Option<T> {
        let taken: IResult<&str, T> = preceded(take_while(is_blank), parser).parse(self.rest);
        let (rest, value) = taken.ok()?;
        self.rest = rest;
        Some(value)
    }
}
