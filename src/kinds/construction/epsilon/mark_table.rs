//! Marks the table without ε-moves.
//!
//! Textbooks differ on whether a cell is closed again after the move, and so on which states must
//! accept. Either convention is right, as long as the stars fit it.

use std::collections::BTreeSet;

use super::equations::Union;
use super::given::Given;
use super::read::{Line, Row};
use crate::checkers::stepwise::lines::{Placed, set_fault};
use crate::checkers::stepwise::rows::{self, BegunRow, CELLS_SHARE, Header};
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next, Truth, Worth};
use crate::document::code;
use crate::explain::show;
use crate::kinds::construction::table::{finish_the_row, header_among, repeated_row};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State, StateSet};
use crate::theory::symbol::Symbol;

/// For credit, the table is a second part after the closures.
const TABLE_PART: usize = 1;

/// `believed` holds the closures as the student has them. One still to be written stays the
/// next step.
pub fn mark_table(
    given: &Given,
    lines: &[Placed<Line>],
    believed: &[StateSet],
    marking: &mut Marking,
    style: Style,
) {
    let mut rows = Vec::new();
    let mut begun = Vec::new();
    for line in lines {
        match &line.value {
            Line::Row(row) => rows.push(row),
            Line::Begun(row) => begun.push(row),
            Line::Closure(_) | Line::Header => {}
        }
    }
    let marker = Marker {
        given,
        believed,
        begun,
        convention: Convention::of(&rows, given),
        header: header_among(lines, |line| matches!(line, Line::Header)),
        style,
    };
    marking.credit.need(given.nfa.state_count());
    let seen = marker.mark_rows(lines, marking);
    if !rows.is_empty() {
        marking.board = show::automaton(&drawn(given, &rows), style, &Default::default());
    }
    if marking.next.is_none() {
        let unwritten = given.nfa.states().find(|state| !seen.contains(state));
        marking.next = unwritten.map(|state| marker.step_for(state));
    }
}

/// A true cell, before and after it is closed again.
struct Cell {
    moved: StateSet,
    closed: StateSet,
}

impl Cell {
    /// Going by these closures.
    fn new(nfa: &Automaton, state: State, symbol: Symbol, closures: &[StateSet]) -> Self {
        let moved = nfa.moved(&closures[state], symbol);
        let closed = Union::of_closures(moved.clone()).value(closures);
        Self { moved, closed }
    }

    fn allows(&self, written: &StateSet) -> bool {
        *written == self.moved || *written == self.closed
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Convention {
    /// Cells hold the accepting states themselves, so only the start needs a new star.
    Closed,
    /// A state needs a star if its closure holds an accepting state.
    Unclosed,
}

impl Convention {
    /// A cell that is neither closed nor unclosed is wrong in itself, and says nothing of this.
    fn of(rows: &[&Row], Given { nfa, closures, .. }: &Given) -> Self {
        for row in rows {
            for (cell, &symbol) in row.cells.iter().zip(nfa.alphabet().iter()) {
                let truth = Cell::new(nfa, row.state, symbol, closures);
                if *cell == truth.moved && *cell != truth.closed {
                    return Self::Unclosed;
                }
            }
        }
        Self::Closed
    }
}

struct Marker<'a> {
    given: &'a Given,
    believed: &'a [StateSet],
    convention: Convention,
    header: Header,
    begun: Vec<&'a BegunRow<State>>,
    style: Style,
}

impl Marker<'_> {
    /// Gives the states that have a row.
    fn mark_rows(&self, lines: &[Placed<Line>], marking: &mut Marking) -> BTreeSet<State> {
        let mut seen = BTreeSet::new();
        for line in lines {
            let Line::Row(row) = &line.value else {
                continue;
            };
            let finding = if seen.insert(row.state) {
                let finding = self.finding(row);
                self.credit(row, &finding, marking);
                finding
            } else {
                repeated_row(&self.given.names[row.state])
            };
            marking.record(line.span.clone(), finding);
        }
        seen
    }

    fn finding(&self, row: &Row) -> Finding {
        let Some(why) = self.fault(row, &self.given.closures, self.convention) else {
            return Finding::RIGHT;
        };
        // The convention was read off the true closures, so the more lenient one is taken here.
        if self.believed != self.given.closures
            && self.fault(row, self.believed, Convention::Closed).is_none()
        {
            return Finding::FollowOn;
        }
        Finding::Wrong(Mistake::new(why).with_fix(self.step_for(row.state)))
    }

    /// Going by these closures.
    fn fault(&self, row: &Row, closures: &[StateSet], convention: Convention) -> Option<String> {
        let Given { nfa, names, .. } = self.given;
        let name = code(&names[row.state]);
        for (cell, &symbol) in row.cells.iter().zip(nfa.alphabet().iter()) {
            let truth = Cell::new(nfa, row.state, symbol, closures);
            if !truth.allows(cell) {
                let label = code(self.style.label(Some(symbol)));
                let fault = set_fault(cell, &truth.closed, names).clause;
                return Some(format!(
                    "the cell of {name} for {label} {fault}. It takes the moves of the whole \
                     closure of {name}."
                ));
            }
        }
        let is_start = nfa.is_start(row.state);
        let may_accept = nfa.any_accepting(&closures[row.state]);
        let must_accept = may_accept
            && (nfa.is_accepting(row.state) || is_start || convention == Convention::Unclosed);
        let why = if row.has_star && !may_accept {
            format!("the closure of {name} holds no accepting state, so it takes no star.")
        } else if !row.has_star && must_accept {
            format!("the closure of {name} holds an accepting state, so it needs a star.")
        } else if row.has_arrow != is_start {
            "the start stays where it was.".to_owned()
        } else {
            return None;
        };
        Some(why)
    }

    /// A row is work if its cells are right, and are not just those of the given table.
    fn credit(&self, row: &Row, finding: &Finding, marking: &mut Marking) {
        let Given { nfa, closures, .. } = self.given;
        let mut has_every_cell = true;
        let mut is_copy = true;
        for (cell, &symbol) in row.cells.iter().zip(nfa.alphabet().iter()) {
            has_every_cell &= Cell::new(nfa, row.state, symbol, closures).allows(cell);
            is_copy &= *cell == nfa.moved(&[row.state], symbol);
        }
        let worth = if has_every_cell && !is_copy {
            Worth::Work
        } else {
            Worth::Routine
        };
        let truth = if has_every_cell {
            Truth::True
        } else {
            Truth::False
        };
        let credit = &mut marking.credit;
        credit.claim_in(TABLE_PART, &row.cells, truth);
        if finding.is_sound() {
            credit.earn(1.0, worth);
        } else if has_every_cell {
            credit.earn(CELLS_SHARE, worth);
        }
    }

    fn step_for(&self, state: State) -> Next {
        let name = &self.given.names[state];
        let todo = match finish_the_row(&self.begun, &state, name, self.style) {
            Some(cell) => {
                format!("{cell}: take the moves of its whole closure, and close the result.")
            }
            None => format!(
                "For the row of {}, take the moves of its whole closure on each symbol, and close \
                 the result.",
                code(name)
            ),
        };
        let row = self.given.true_row(state);
        let line = rows::print_one(self.given.nfa.alphabet(), row, self.header);
        Next::new(todo, line)
    }
}

fn drawn(given: &Given, rows: &[&Row]) -> Automaton {
    let alphabet = given.nfa.alphabet();
    let mut automaton = Automaton::new(alphabet.clone());
    for name in &given.names {
        automaton.add_named(name);
    }
    for row in rows {
        // Of two rows for one state, the later decides.
        if row.has_star {
            automaton.make_accepting(row.state);
        } else {
            automaton.make_rejecting(row.state);
        }
        if row.has_arrow {
            automaton.add_start(row.state);
        }
        for (cell, &symbol) in row.cells.iter().zip(alphabet.iter()) {
            for &to in cell {
                automaton.add_move(row.state, Some(symbol), to);
            }
        }
    }
    automaton
}
