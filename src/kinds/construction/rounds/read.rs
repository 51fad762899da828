//! A round as students write it: `1: {p,q} {r}`, `P_{1} = {{p,q},{r}}`, `p q | r` or `stable`.

use crate::checkers::stepwise::lines::{Sheet, after_keyword};
use crate::diagnostic::Parsed;
use crate::notation::names::{self, split_outside_brackets};
use crate::notation::symbols::{is_blank, trim};
use crate::theory::automaton::StateSet;

const STABLE: [&str; 3] = ["stable", "done", "same"];

pub enum Line {
    Round {
        /// The one in its label.
        number: Option<u16>,
        /// By the numbers of the given automaton's states.
        blocks: Vec<StateSet>,
    },
    Stable,
}

impl Line {
    pub fn blocks(&self) -> Option<&[StateSet]> {
        match self {
            Self::Round { blocks, .. } => Some(blocks),
            Self::Stable => None,
        }
    }
}

/// `None` if the line still holds a question mark.
pub fn line(sheet: &Sheet, line: &str, names: &[String]) -> Parsed<Option<Line>> {
    let round = without_label(sheet, line)?;
    if let Some(rest) = after_keyword(round, &STABLE)
        && !has_sets(rest)
    {
        sheet.aside(rest, "stable")?;
        return Ok(Some(Line::Stable));
    }
    let pieces = split_blocks(round);
    if pieces.iter().any(|piece| sheet.holds_gap(piece)) {
        return Ok(None);
    }
    if pieces.is_empty() {
        let remedy = "Write them as in {p,q} {r}, or write stable.";
        return Err(sheet.problem(line, "This line has no blocks", remedy));
    }
    let mut blocks = Vec::new();
    for piece in pieces {
        blocks.push(sheet.set(piece, names)?);
    }
    let number = number_in_label(line);
    Ok(Some(Line::Round { number, blocks }))
}

fn number_in_label(line: &str) -> Option<u16> {
    let (label, _) = line.split_once([':', '='])?;
    let digits = label.trim_matches(|sign: char| !sign.is_ascii_digit());
    digits.parse().ok()
}

fn without_label<'a>(sheet: &Sheet, line: &'a str) -> Parsed<&'a str> {
    let Some((label, round)) = line.split_once([':', '=']) else {
        return Ok(trim(line));
    };
    // A subscript such as P_{1} is a label, and a list of blocks is not.
    if label.contains('|') || has_sets(&label.replace("_{", "")) {
        let remedy = "Write one round on each line. What stands before : or = is only a label.";
        return Err(sheet.problem(label, "There are blocks on both sides here", remedy));
    }
    Ok(trim(round))
}

fn has_sets(text: &str) -> bool {
    text.contains(['{', '['])
}

fn split_blocks(round: &str) -> Vec<&str> {
    let round = without_outer_braces(round);
    let mut pieces: Vec<&str> = if has_sets(round) {
        round.split_inclusive(['}', ']']).collect()
    } else {
        split_outside_brackets(round, |sign| "|/;".contains(sign))
    };
    for piece in &mut pieces {
        *piece = piece.trim_matches(|sign| is_blank(sign) || ",|;".contains(sign));
    }
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// Only a set of sets loses them: `{p,q}` is one block.
fn without_outer_braces(round: &str) -> &str {
    let members = names::set_members(round).unwrap_or_default();
    if !members.is_empty() && members.iter().all(|member| member.starts_with('{')) {
        &round[1..round.len() - 1]
    } else {
        round
    }
}
