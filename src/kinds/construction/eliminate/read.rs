//! The lines of a state elimination, read and printed: `remove q` and `p -> r : expression`.

use crate::checkers::stepwise::lines::{Sheet, after_keyword};
use crate::diagnostic::Parsed;
use crate::notation::style::Style;
use crate::theory::automaton::State;
use crate::theory::convert::elimination::Relabelling;
use crate::theory::regex::Regex;

const REMOVE: [&str; 3] = ["remove", "eliminate", "rip"];
/// The longer comes first, since it holds the shorter.
const ARROWS: [&str; 3] = ["-->", "->", "→"];

pub enum Line {
    Remove(State),
    Label {
        edge: Edge,
        /// Each side of its chain of equals signs.
        claims: Vec<Regex>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edge {
    pub from: State,
    pub to: State,
}

impl Edge {
    pub fn of(change: &Relabelling) -> Self {
        Self {
            from: change.from,
            to: change.to,
        }
    }

    pub fn name(self, names: &[String]) -> String {
        format!("{} -> {}", names[self.from], names[self.to])
    }

    pub fn line(self, label: &Regex, names: &[String], style: Style) -> String {
        format!("{} : {}", self.name(names), style.regex(label))
    }
}

pub fn removal_line(name: &str) -> String {
    format!("remove {name}")
}

/// `None` if the line still holds a question mark.
pub fn line(sheet: &Sheet, line: &str, names: &[String]) -> Parsed<Option<Line>> {
    // With an arrow it is an edge, from a state that happens to be named like the keyword.
    if let Some(name) = after_keyword(line, &REMOVE)
        && !line.contains(['>', '→'])
    {
        if sheet.is_gap(name) {
            return Ok(None);
        }
        return Ok(Some(Line::Remove(sheet.named(name, names)?)));
    }
    let neither = || {
        let remedy = "Write remove q, or p -> q : expression.";
        sheet.problem(line, "This line is neither a removal nor an edge", remedy)
    };
    let (ends, label) = line.split_once([':', '=']).ok_or_else(neither)?;
    let split_ends = ARROWS.iter().find_map(|arrow| ends.split_once(arrow));
    let (from, to) = split_ends.ok_or_else(neither)?;
    if sheet.is_gap(from) || sheet.is_gap(to) {
        return Ok(None);
    }
    let edge = Edge {
        from: sheet.named(from, names)?,
        to: sheet.named(to, names)?,
    };
    let claims = sheet.expressions(&sheet.text[sheet.span(label)], sheet.reading)?;
    Ok(claims.map(|claims| Line::Label { edge, claims }))
}
