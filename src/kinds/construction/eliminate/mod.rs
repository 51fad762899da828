//! `eliminate`: state elimination in any order, with every changed edge written out.

mod board;
mod marker;
mod next_line;
mod read;

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet};
use crate::checkers::stepwise::{Marking, Method, Worked};
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::elimination::{self, node_names};
use crate::explain::{Working, show};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::task::entry::PackEntry;
use crate::task::keys::GIVEN_AUTOMATON;
use crate::task::kind::{Kind, Traits};
use crate::task::{Pane, Task};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::Elimination;
use marker::Marker;
use read::{Edge, Line, removal_line};

pub const KIND: Kind = Kind {
    name: "eliminate",
    keys: &[&[GIVEN_AUTOMATON]],
    traits: Traits::USUAL,
    prepare,
};

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let automaton = entry.automaton("given")?;
    Ok(Box::new(Worked(Eliminate {
        names: node_names(&automaton),
        automaton,
        reading: entry.reading.clone(),
    })))
}

struct Eliminate {
    automaton: Automaton,
    /// The automaton's states, then the added start and the added accepting state.
    names: Vec<String>,
    reading: Reading,
}

impl Method for Eliminate {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        let added = &self.names[self.names.len() - 2..];
        let start = code(&added[0]);
        let accept = code(&added[1]);
        Page::of(format!(
            "The states {start} and {accept} are added for you. Remove the others in any order; \
             after each, write the edges that change."
        ))
    }

    fn starter(&self) -> String {
        removal_line("?")
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        sheet.read_each(|line| read::line(sheet, line, &self.names))
    }

    fn next_line(&self, lines: &[Placed<Line>], _: Style) -> Option<String> {
        next_line::after(lines, &self.automaton, &self.names)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let mut marker = Marker::new(&self.automaton, &self.names, style);
        for line in lines {
            marker.mark(line)?;
        }
        Ok(marker.finish())
    }

    fn given(&self, style: Style) -> Page {
        show::automaton(&self.automaton, style, &Default::default())
    }

    fn works_from(&self) -> Pane {
        self.board()
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        elimination::eliminate(&self.automaton, &[], working)?;
        Ok(())
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let elimination = Elimination::in_good_order(&self.automaton, &mut Budget::full())?;
        let mut lines = Vec::new();
        for removal in elimination.removals {
            lines.push(removal_line(&self.names[removal.state]));
            for change in &removal.changes {
                lines.push(Edge::of(change).line(&change.result, &self.names, style));
            }
        }
        Ok(lines.join("\n"))
    }
}
