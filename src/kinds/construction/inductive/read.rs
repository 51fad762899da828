//! A part as students write it: `a : start 1, accept 2, 1 a 2`.

use crate::checkers::stepwise::lines::Sheet;
use crate::diagnostic::Parsed;
use crate::notation::edges;
use crate::notation::names::split_outside_brackets;
use crate::theory::automaton::Automaton;
use crate::theory::regex::Regex;

/// With `^+` and `?` written out.
pub const LARGEST_PART: usize = 2_000;

pub struct Line {
    pub regex: Regex,
    /// The part's ends and the moves that it adds. It has one start, and some accepting state.
    pub own: Automaton,
}

/// `None` if the line still holds a question mark.
pub fn line(sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
    let Some((part, body)) = line.rsplit_once(':') else {
        let remedy = "Write it as a : start 1, accept 2, 1 a 2.";
        return Err(sheet.problem(line, "This line is not a part", remedy));
    };
    if sheet.is_gap(part) || body.split([' ', ',', ';']).any(|piece| sheet.is_gap(piece)) {
        return Ok(None);
    }
    let written = sheet.expression(part, sheet.reading)?;
    let written = written.within(LARGEST_PART)?;
    Ok(Some(Line {
        regex: written.without_shorthand().within(LARGEST_PART)?,
        own: ends_and_moves(sheet, body)?,
    }))
}

fn ends_and_moves(sheet: &Sheet, body: &str) -> Parsed<Automaton> {
    // One item on each line is an edge list, and every byte keeps its offset.
    let items = split_outside_brackets(body, |sign| sign == ',' || sign == ';').join("\n");
    let own = edges::parse(&items, sheet.reading)
        .map_err(|problem| problem.shifted(sheet.span(body).start))?
        .automaton;
    if own.starts().len() != 1 || own.accepting_states().is_empty() {
        return Err(sheet.problem(
            body,
            "A part needs one start state and at least one accepting state",
            "Write start 1, accept 2 before its moves.",
        ));
    }
    Ok(own)
}
