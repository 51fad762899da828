//! The edges of the state just removed, which the picture no longer shows.

use crate::document::{Block, Page, code};
use crate::notation::style::Style;
use crate::theory::automaton::State;
use crate::theory::convert::elimination::Relabelling;
use crate::theory::regex::Regex;

/// `changes` has one for each way in and way out, and those with the same way in are neighbours.
pub fn old_edges(removed: State, changes: &[&Relabelling], names: &[String], style: Style) -> Page {
    let mut page = Page::default();
    let Some(first) = changes.first() else {
        return page;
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
    page
}

/// The new labels are made from the two lists of edges, so in a small pane the picture gives way.
pub fn under_old_edges(graph: Page, mut page: Page) -> Page {
    let mut picture = Page::default();
    let mut others = Page::default();
    for block in graph.blocks {
        match block {
            Block::Diagram(figure) => _ = picture.diagram(figure),
            Block::Gap => {}
            edge => _ = others.push(edge),
        }
    }
    if !others.is_empty() {
        page.heading("The other edges").append(others);
    }
    page.gap().append(picture);
    page
}
