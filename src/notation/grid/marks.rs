//! The arrow and the star before a row's name.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{one_of, satisfy};
use nom::combinator::{peek, recognize, value};
use nom::multi::many1_count;
use nom::sequence::terminated;
use nom::{IResult, Parser};

use super::cells::is_bar;
use crate::notation::symbols::is_blank;

pub struct Marked<'a> {
    pub start: bool,
    pub accepting: bool,
    /// What follows the marks.
    pub rest: &'a str,
}

#[derive(Clone, Copy)]
enum Mark {
    Start,
    Accepting,
}

impl<'a> Marked<'a> {
    pub fn read(text: &'a str) -> Self {
        let mut marked = Self {
            start: false,
            accepting: false,
            rest: text.trim_start_matches(is_blank),
        };
        // A spreadsheet needs an apostrophe before a cell that begins like a formula.
        if let Some(after) = marked.rest.strip_prefix('\'')
            && mark(after).is_ok()
        {
            marked.rest = after;
        }
        while let Ok((after, found)) = mark(marked.rest) {
            match found {
                Mark::Start => marked.start = true,
                Mark::Accepting => marked.accepting = true,
            }
            marked.rest = after;
        }
        marked
    }
}

/// Whether a line begins with a start or accepting mark and goes on to a name.
pub fn is_marked_row(line: &str) -> bool {
    let opens_cell = |sign| is_bar(sign) || "\"'`".contains(sign);
    let marked = Marked::read(line.trim_start_matches(opens_cell));
    // The marks may have a column of their own.
    let name = marked.rest.trim_start_matches([',', ';', '|', '"', ' ']);
    let begins_name = |sign: char| sign.is_alphanumeric() || "{[(∅_".contains(sign);
    (marked.start || marked.accepting) && name.starts_with(begins_name)
}

fn mark(input: &str) -> IResult<&str, Mark> {
    let arrow = alt((
        recognize((many1_count(one_of("-–—−=")), tag(">"))),
        recognize(one_of("→⟶⇒➔▶>")),
    ));
    // Markdown escapes the star; a header's escaped star is followed by a blank instead.
    let escaped_star = terminated(tag("\\*"), peek(satisfy(|sign| !is_blank(sign))));
    let star = alt((escaped_star, recognize(one_of("*∗⋆＊"))));
    let either = alt((value(Mark::Start, arrow), value(Mark::Accepting, star)));
    terminated(either, take_while(is_blank)).parse(input)
}
