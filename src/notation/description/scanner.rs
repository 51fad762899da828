//! The words, signs and numbers of a description, one at a time.

use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::combinator::not;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use crate::diagnostic::{Parsed, Problem, span_of};
use crate::notation::reading::Reading;
use crate::notation::symbols::is_blank;

/// These two bound every recursion over a description.
const LONGEST: usize = 2_000;
const DEEPEST: usize = 40;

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
            return Err(Problem::at(
                0..0,
                format!("This is longer than {LONGEST} characters"),
                "Say it more briefly.",
            )
            .into_limit());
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

    pub fn keyword(&mut self, word: &str) -> bool {
        self.take(terminated(
            tag(word),
            not(nom::character::complete::satisfy(char::is_alphabetic)),
        ))
        .is_some()
    }

    pub fn number(&mut self) -> Option<i128> {
        self.take(take_while_m_n(1, 9, |sign: char| sign.is_ascii_digit()))?
            .parse()
            .ok()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.trim_start_matches(is_blank).chars().next()
    }

    pub fn next(&mut self) -> Option<char> {
        self.take(nom::character::complete::anychar)
    }

    /// The text up to a sign that is not escaped, and its offset.
    pub fn until(&mut self, is_end: impl Fn(char) -> bool) -> (&'a str, usize) {
        let rest = self.rest.trim_start_matches(is_blank);
        let mut escaped = false;
        let end = rest.find(|sign| {
            let was_escaped = escaped;
            escaped = sign == '\\' && !was_escaped;
            !was_escaped && is_end(sign)
        });
        let (taken, rest) = rest.split_at(end.unwrap_or(rest.len()));
        self.rest = rest;
        (taken, span_of(self.text, taken).start)
    }

    pub fn between_slashes(&mut self) -> Option<(&'a str, usize)> {
        let mut inside = self.clone();
        let found = inside
            .sign("/")
            .then(|| inside.until(|sign| sign == '/'))
            .filter(|_| inside.sign("/"))?;
        *self = inside;
        Some(found)
    }

    pub fn is_at_end_of_condition(&self) -> bool {
        matches!(self.peek(), None | Some(',' | ')'))
            || ["and", "or"].iter().any(|word| self.clone().keyword(word))
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST {
            return Err(self
                .problem(
                    format!("This is nested more than {DEEPEST} deep"),
                    "Remove the brackets that it does not need.",
                )
                .into_limit());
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
        let word = rest
            .find(|sign: char| !sign.is_alphanumeric())
            .unwrap_or(rest.len())
            .max(rest.chars().next().map_or(0, char::len_utf8));
        Problem::at(span_of(self.text, &rest[..word]), cause, remedy)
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
