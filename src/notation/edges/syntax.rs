//! The forms of one line of an edge list. What they find are slices of the line.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_until, take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{all_consuming, eof, opt, peek, recognize, rest, value, verify};
use nom::multi::many1_count;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use crate::diagnostic::span_of;
use crate::notation::names::{self, is_name_character};
use crate::notation::symbols::{is_blank, trim};

#[derive(Clone, Copy, PartialEq)]
pub enum Keyword {
    Start,
    Accept,
    States,
    Alphabet,
}

pub struct Edge<'a> {
    pub from: &'a str,
    pub labels: &'a str,
    pub targets: &'a str,
}

/// Whether the line can only belong to an edge list.
pub fn is_edge_line(line: &str) -> bool {
    names_start_or_accepting(line) || arrow_edge(line).is_ok() || delta_edge(line).is_ok()
}

fn names_start_or_accepting(line: &str) -> bool {
    let Ok((list, Keyword::Start | Keyword::Accept)) = keyword(line) else {
        return false;
    };
    let is_name = |name: &&str| names::is_simple(name) || names::set_members(name).is_some();
    !list.is_empty() && names::list(list).iter().all(is_name)
}

/// Also takes what stands between the keyword and its list, as in `Final states: q`.
pub fn keyword(line: &str) -> IResult<&str, Keyword> {
    let start = alt((tag_no_case("start"), tag_no_case("initial")));
    let accept = alt((
        tag_no_case("accepting"),
        tag_no_case("accept"),
        tag_no_case("final"),
    ));
    let word = alt((
        value(Keyword::Start, start),
        value(Keyword::Accept, accept),
        value(Keyword::States, tag_no_case("states")),
        value(Keyword::Alphabet, tag_no_case("alphabet")),
    ));
    let boundary = peek(alt((eof, recognize(one_of(":=")), take_while1(is_blank))));
    let noun = opt(alt((tag("states"), tag("state:"))));
    let colon = opt(one_of(":="));
    terminated(word, (boundary, blanks, noun, blanks, colon, blanks)).parse(line)
}

pub fn is_state_name(text: &str) -> bool {
    all_consuming(state_name).parse(text).is_ok()
}

pub fn edge(line: &str) -> IResult<&str, Edge<'_>> {
    // The plain form fits the most lines, so it is tried last.
    alt((delta_edge, arrow_edge, plain_edge)).parse(line)
}

/// `p -a-> q`
pub fn arrow_edge(line: &str) -> IResult<&str, Edge<'_>> {
    let shaft = many1_count(one_of("-─"));
    let (after_shaft, from) = terminated(state_name, (blanks, shaft)).parse(line)?;

    let up_to = |head| terminated(take_until(head), tag(head));
    let (after_head, inside) = alt((up_to("->"), up_to("→"), up_to("▶"))).parse(after_shaft)?;
    let without_shaft = inside.trim_end_matches(['-', '─']);
    // In `p -\--> q` the dash after the backslash is the symbol.
    let labels = if without_shaft.ends_with('\\') {
        inside
    } else {
        without_shaft
    };

    let is_whole = |targets: &str| !trim(targets).is_empty() && !inside.is_empty();
    let (left_over, targets) = verify(rest, is_whole).parse(after_head)?;
    let edge = Edge {
        from,
        labels,
        targets,
    };
    Ok((left_over, edge))
}

/// `δ(p, a) = q`
fn delta_edge(line: &str) -> IResult<&str, Edge<'_>> {
    let delta = alt((tag("δ"), tag("delta"), tag("d")));
    let opening = (delta, blanks, char('('), blanks);
    let (after_comma, from) = delimited(opening, state_name, (blanks, char(','))).parse(line)?;
    let (after_labels, labels) = take_until(")").parse(after_comma)?;
    let closing = (char(')'), blanks, char('='));
    let (left_over, targets) = preceded(closing, rest).parse(after_labels)?;
    let edge = Edge {
        from,
        labels,
        targets,
    };
    Ok((left_over, edge))
}

/// `p a q` or `p a, b -> q, r`
pub fn plain_edge(line: &str) -> IResult<&str, Edge<'_>> {
    let (after_state, from) = terminated(state_name, take_while1(is_blank)).parse(line)?;
    let (labels, after_labels) = after_state.split_at(end_of_labels(after_state));

    let arrow = opt(alt((tag("->"), tag("→"))));
    // Without a comma, `p a b q` could have two labels or two targets.
    let is_clear = |targets: &str| names::list(targets).len() == 1 || targets.contains(',');
    let (left_over, targets) =
        preceded((blanks, arrow), verify(rest, is_clear)).parse(after_labels)?;
    let edge = Edge {
        from,
        labels,
        targets,
    };
    Ok((left_over, edge))
}

/// The labels go on past a blank only after a comma that is not itself a symbol.
fn end_of_labels(text: &str) -> usize {
    let goes_on = |piece: &str| piece.len() > 1 && piece.ends_with(',') && !piece.ends_with("\\,");
    let last = names::split_outside_brackets(text, is_blank)
        .into_iter()
        .find(|piece| !piece.is_empty() && !goes_on(piece));
    last.map_or(text.len(), |piece| span_of(text, piece).end)
}

fn state_name(input: &str) -> IResult<&str, &str> {
    let is_inside = |sign| is_name_character(sign) || sign == ',' || sign == ' ';
    let group = |open, close| recognize((char(open), take_while(is_inside), char(close)));
    alt((
        take_while1(is_name_character),
        group('{', '}'),
        group('(', ')'),
        group('[', ']'),
    ))
    .parse(input)
}

fn blanks(input: &str) -> IResult<&str, &str> {
    take_while(is_blank).parse(input)
}
