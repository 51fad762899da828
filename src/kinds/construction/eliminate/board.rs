//! The edges of the state just removed, which the picture no longer shows.

use crate::document::{Page, code};
use crate::notation::style::Style;
use crate::theory::automaton::State;
use crate::theory::convert::elimination::Relabelling;
use crate::theory::regex::Regex;

/// `changes` has one for each way in and way out, and those with the same way in are neighbours.
pub fn list_old_edges(
    page: &mut Page,
    removed: State,
    changes: &[&Relabelling],
    names: &[String],
    style: Style,
) {
    let Some(first) = changes.first() else {
        return;
    };
    let edge = |from: State, to: State, label: &Regex| {
        let label = code(style.regex(label));
        format!("{} → {} : {label}", names[from], names[to])
    };
    let mut edges = Vec::new();
    for change in changes {
        edges.push(edge(change.from, removed, &change.entering));
    }
    edges.dedup();
    edges.push(edge(removed, removed, &first.looping));
    for change in changes {
        if change.from == first.from {
            edges.push(edge(removed, change.to, &change.leaving));
        }
    }
    page.heading(format!("The edges that {} had", names[removed]));
    for edge in edges {
        page.line(edge);
    }
}
