//! `closures` and `remove-epsilon`: the ε-closure of each state, then the table without ε-moves.
//!
//! Textbooks differ on whether a cell is closed again after the move, and so on which states must
//! accept. Either convention is right, as long as the stars fit it.

mod read;

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, set_fault, state_names};
use crate::checkers::stepwise::rows::{self, CELLS_SHARE, WorkedRow};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::{Working, determinise, show};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::keys::GIVEN_AUTOMATON;
use crate::task::kind::{Kind, Traits};
use crate::theory::automaton::{Automaton, State, StateSet};
use read::{Closure, Union};

pub const CLOSURES: Kind = Kind {
    name: "closures",
    keys: &[&[GIVEN_AUTOMATON]],
    traits: Traits::USUAL,
    prepare: |entry| prepare(entry, false),
};
pub const REMOVAL: Kind = Kind {
    name: "remove-epsilon",
    keys: &[&[GIVEN_AUTOMATON]],
    traits: Traits::USUAL,
    prepare: |entry| prepare(entry, true),
};

/// For credit, the table is a second part after the closures.
const TABLE_PART: usize = 1;

fn prepare(entry: &PackEntry, with_table: bool) -> Parsed<Box<dyn Task>> {
    let nfa = entry.automaton("given")?;
    let closures = nfa.states().map(|state| nfa.closure([state])).collect();
    Ok(Box::new(Worked(Epsilon {
        names: state_names(&nfa),
        closures,
        nfa,
        with_table,
        reading: entry.reading.clone(),
    })))
}

struct Epsilon {
    nfa: Automaton,
    names: Vec<String>,
    closures: Vec<StateSet>,
    with_table: bool,
    reading: Reading,
}

enum Line {
    Closure(Closure),
    Header,
    Row(ReadRow),
}

struct ReadRow {
    state: State,
    start: bool,
    accepting: bool,
    cells: Vec<StateSet>,
}

impl Epsilon {
    fn closure_line(&self, state: State) -> String {
        format!(
            "E({}) = {}",
            self.names[state],
            self.nfa.set_name(&self.closures[state])
        )
    }

    fn row(&self, state: State) -> (bool, bool, Vec<String>) {
        let cells = self.nfa.alphabet().iter().map(|&symbol| {
            self.nfa
                .set_name(&self.nfa.step(&self.closures[state], symbol))
        });
        (
            self.nfa.is_start(state),
            self.nfa.any_accepting(&self.closures[state]),
            std::iter::once(self.names[state].clone())
                .chain(cells)
                .collect(),
        )
    }

    fn read_row(&self, sheet: &Sheet, row: &WorkedRow) -> Parsed<ReadRow> {
        Ok(ReadRow {
            state: sheet.named(row.name, &self.names)?,
            start: row.start,
            accepting: row.accepting,
            cells: row
                .cells
                .iter()
                .map(|cell| sheet.set(cell, &self.names))
                .collect::<Parsed<_>>()?,
        })
    }

    /// Gives the closures as the student has them, and the first state that has none yet.
    fn mark_closures(
        &self,
        lines: &[Placed<Line>],
        marking: &mut Marking,
        style: Style,
    ) -> (Vec<StateSet>, Option<State>) {
        let is_all_copying = !self.nfa.has_epsilon_moves();
        let mut believed = self.closures.clone();
        let mut is_written = vec![false; self.nfa.state_count()];
        let mut waiting = Vec::new();
        for line in lines {
            if let Line::Closure(closure) = &line.value {
                waiting.push((&line.span, closure));
            }
        }
        // A line that names a closure says what it holds only once that one is written, above or below.
        let mut has_progressed = true;
        while std::mem::take(&mut has_progressed) {
            for (span, closure) in std::mem::take(&mut waiting) {
                if !closure
                    .claim
                    .closures
                    .iter()
                    .all(|&other| is_written[other])
                {
                    waiting.push((span, closure));
                    continue;
                }
                has_progressed = true;
                let finding = self.closure_finding(closure, &believed, style);
                let claim = closure.claim.value(&believed);
                let truth = &self.closures[closure.state];
                marking.credit.claim(&claim, claim == *truth);
                if claim.len() > 1 && claim.iter().all(|member| truth.contains(member)) {
                    marking.credit.show_work();
                }
                if finding.is_sound() && !is_written[closure.state] {
                    marking.credit.earn(1.0, Worth::work_if(is_all_copying));
                }
                believed[closure.state] = claim;
                is_written[closure.state] = true;
                marking.record(span.clone(), finding);
            }
        }
        for (span, closure) in waiting {
            marking.record(
                span.clone(),
                self.closure_finding(closure, &believed, style),
            );
        }
        if is_written.contains(&true) {
            let done = self.nfa.states().filter(|&state| is_written[state]);
            let lights = show::Lights {
                moves: done.map(|state| (state, None)).collect(),
                ..Default::default()
            };
            marking
                .board
                .say(format!(
                    "The {}-moves of the states that you have done:",
                    style.epsilon()
                ))
                .diagram(show::figure(&self.nfa, style, &lights));
        }
        (
            believed,
            is_written.iter().position(|is_written| !is_written),
        )
    }

    fn closure_finding(&self, closure: &Closure, believed: &[StateSet], style: Style) -> Finding {
        let state = closure.state;
        let claim = &closure.claim.value(&self.closures);
        let from_neighbours = Union {
            members: vec![state],
            closures: self.nfa.targets(state, None).collect(),
        };
        let (fault, missing) = set_fault(claim, &self.closures[state], &self.names);
        let reason = match missing {
            _ if *claim == self.closures[state] => return Finding::RIGHT,
            _ if closure.claim.value(believed) == from_neighbours.value(believed) => {
                return Finding::FollowOn;
            }
            Some(missing) if missing == state => "a closure always holds its own state".to_owned(),
            Some(_) => format!("a chain of {}-moves leads there", style.epsilon()),
            None => format!("no chain of {}-moves leads there", style.epsilon()),
        };
        Finding::Wrong(
            Mistake::new(format!(
                "the closure of {} {fault}: {reason}.",
                code(&self.names[state])
            ))
            .fixed_by(self.closure_todo(state, style), self.closure_line(state)),
        )
    }

    fn closure_todo(&self, state: State, style: Style) -> String {
        format!(
            "Find the closure of {}: the state itself, and all that {}-moves alone reach from it.",
            code(&self.names[state]),
            style.epsilon()
        )
    }

    /// The cell before and after the second closing, going by these closures.
    fn cell(&self, state: State, symbol: char, closures: &[StateSet]) -> [StateSet; 2] {
        let moved = self.nfa.moved(&closures[state], symbol);
        let closed = Union {
            members: Vec::new(),
            closures: moved.clone(),
        }
        .value(closures);
        [moved, closed]
    }

    fn row_fault(
        &self,
        row: &ReadRow,
        closures: &[StateSet],
        all_closed: bool,
        style: Style,
    ) -> Option<String> {
        let (nfa, name) = (&self.nfa, code(&self.names[row.state]));
        for (cell, &symbol) in row.cells.iter().zip(nfa.alphabet().iter()) {
            let truth = self.cell(row.state, symbol, closures);
            if !truth.contains(cell) {
                return Some(format!(
                    "the cell of {name} for {} {}. It takes the moves of the whole closure of {name}.",
                    code(style.label(Some(symbol))),
                    set_fault(cell, &truth[1], &self.names).0
                ));
            }
        }
        let may_accept = nfa.any_accepting(&closures[row.state]);
        match (row.accepting, row.start) {
            (true, _) if !may_accept => Some(format!(
                "the closure of {name} holds no accepting state, so it takes no star."
            )),
            (false, _)
                if may_accept
                    && (nfa.is_accepting(row.state) || nfa.is_start(row.state) || !all_closed) =>
            {
                Some(format!(
                    "the closure of {name} holds an accepting state, so it needs a star."
                ))
            }
            (_, start) if start != nfa.is_start(row.state) => {
                Some("the start stays where it was.".to_owned())
            }
            _ => None,
        }
    }

    /// The cells that are right by these closures.
    fn right_cells<'r>(
        &self,
        row: &'r ReadRow,
        closures: &[StateSet],
    ) -> Vec<(char, &'r StateSet)> {
        let cells = self.nfa.alphabet().iter().copied().zip(&row.cells);
        cells
            .filter(|&(symbol, cell)| self.cell(row.state, symbol, closures).contains(cell))
            .collect()
    }

    fn row_step(&self, state: State, has_header: bool) -> Next {
        let todo = format!(
            "For the row of {}, take the moves of its whole closure on each symbol, and close the result.",
            code(&self.names[state])
        );
        Next::new(
            todo,
            rows::print_one(self.nfa.alphabet(), self.row(state), has_header),
        )
    }

    /// A cell that is neither closed nor unclosed is wrong in itself, and says nothing of the convention.
    fn is_closed(&self, row: &ReadRow) -> bool {
        row.cells
            .iter()
            .zip(self.nfa.alphabet().iter())
            .all(|(cell, &symbol)| {
                let [moved, closed] = self.cell(row.state, symbol, &self.closures);
                *cell == closed || *cell != moved
            })
    }

    /// Gives the next row to write.
    fn mark_table(
        &self,
        lines: &[Placed<Line>],
        believed: &[StateSet],
        marking: &mut Marking,
        style: Style,
    ) -> Option<Next> {
        let nfa = &self.nfa;
        let mut rows = Vec::new();
        for line in lines {
            if let Line::Row(row) = &line.value {
                rows.push((line.span.clone(), row));
            }
        }
        let all_closed = rows.iter().all(|(_, row)| self.is_closed(row));
        let mut is_seen = vec![false; nfa.state_count()];
        for (span, row) in &rows {
            if std::mem::replace(&mut is_seen[row.state], true) {
                let why = format!("{} has a row already.", code(&self.names[row.state]));
                marking.record(span.clone(), Finding::wrong(why));
                continue;
            }
            let finding = match self.row_fault(row, &self.closures, all_closed, style) {
                None => Finding::RIGHT,
                Some(_)
                    if believed != self.closures
                        && self.row_fault(row, believed, true, style).is_none() =>
                {
                    Finding::FollowOn
                }
                Some(why) => {
                    Finding::Wrong(Mistake::new(why).with_fix(self.row_step(row.state, true)))
                }
            };
            let right = self.right_cells(row, &self.closures);
            let has_every_cell = right.len() == row.cells.len();
            let is_copy =
                |&(symbol, cell): &(char, &StateSet)| *cell == nfa.moved(&[row.state], symbol);
            let worth = Worth::work_if(has_every_cell && !right.iter().all(is_copy));
            marking
                .credit
                .claim_in(TABLE_PART, &row.cells, has_every_cell);
            if finding.is_sound() {
                marking.credit.earn(1.0, worth);
            } else if has_every_cell {
                marking.credit.earn(CELLS_SHARE, worth);
            }
            marking.record(span.clone(), finding);
        }
        if !rows.is_empty() {
            marking.board = show::automaton(
                &self.drawn(rows.iter().map(|(_, row)| *row)),
                style,
                &Default::default(),
            );
        }
        let has_header = lines.iter().any(|line| matches!(line.value, Line::Header));
        is_seen
            .iter()
            .position(|is_seen| !is_seen)
            .map(|state| self.row_step(state, has_header))
    }

    fn drawn<'r>(&self, rows: impl Iterator<Item = &'r ReadRow>) -> Automaton {
        let mut automaton = Automaton::new(self.nfa.alphabet().clone());
        for name in &self.names {
            automaton.add_named(name);
        }
        for row in rows {
            automaton.set_accepting(row.state, row.accepting);
            if row.start {
                automaton.add_start(row.state);
            }
            for (cell, &symbol) in row.cells.iter().zip(self.nfa.alphabet().iter()) {
                for &to in cell {
                    automaton.add_move(row.state, Some(symbol), to);
                }
            }
        }
        automaton
    }
}

fn is_closure_line(line: &str) -> bool {
    line.contains('(') && line.contains('=') && !line.contains('\\')
}

impl Method for Epsilon {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let table = if self.with_table {
            format!(
                ", then the table of the same states without {}-moves",
                style.epsilon()
            )
        } else {
            String::new()
        };
        Page::of(format!(
            "Write the {}-closure of each state{table}.",
            style.epsilon()
        ))
    }

    fn starter(&self) -> String {
        let closures: Vec<String> = self
            .names
            .iter()
            .map(|name| format!("E({name}) = {{?}}"))
            .collect();
        let blank_row = |(state, name): (State, &String)| {
            (
                self.nfa.is_start(state),
                false,
                std::iter::once(name.clone())
                    .chain(self.nfa.alphabet().iter().map(|_| "{?}".to_owned()))
                    .collect(),
            )
        };
        let table = if self.with_table {
            format!(
                "\n# add * where a state accepts\n{}",
                rows::print(
                    self.nfa.alphabet(),
                    self.names.iter().enumerate().map(blank_row).collect()
                )
                .trim_end()
            )
        } else {
            String::new()
        };
        format!(
            "# sets: {{{}}}, or {{}} for none\n{}{table}",
            self.names[..self.names.len().min(2)].join(","),
            closures.join("\n")
        )
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let is_closure = |line: &str| !self.with_table || is_closure_line(line);
        let mut lines = Lines::default();
        let closure_lines = sheet.lines().filter(|line| is_closure(line));
        for equation in closure_lines.flat_map(|line| read::equations(sheet, line)) {
            let span = sheet.span(equation);
            match read::closures(sheet, equation, &self.names) {
                Ok(links) if links.is_empty() => lines.add(span, Ok(None))?,
                Ok(links) => {
                    for link in links {
                        lines.add(span.clone(), Ok(Some(Line::Closure(link))))?;
                    }
                }
                Err(problem) => lines.add(span, Err(problem))?,
            }
        }
        if let Some(table) = rows::read(sheet, is_closure, self.nfa.alphabet(), &mut lines)? {
            lines.add(table.header, Ok(Some(Line::Header)))?;
            for row in table.rows {
                lines.add(
                    row.span.clone(),
                    self.read_row(sheet, &row).map(Line::Row).map(Some),
                )?;
            }
        }
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let mut marking = Marking::default();
        marking.credit.need(self.nfa.state_count());
        let (believed, unwritten) = self.mark_closures(&lines, &mut marking, style);
        marking.next = unwritten
            .map(|state| Next::new(self.closure_todo(state, style), self.closure_line(state)));
        if self.with_table {
            marking.credit.need(self.nfa.state_count());
            let next_row = self.mark_table(&lines, &believed, &mut marking, style);
            marking.next = marking.next.take().or(next_row);
        }
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::automaton(&self.nfa, style, &Default::default())
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        if self.with_table {
            determinise::remove_epsilon(&self.nfa, working).map(drop)
        } else {
            Ok(())
        }
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        let closures: String = self
            .nfa
            .states()
            .map(|state| self.closure_line(state) + "\n")
            .collect();
        let table = if self.with_table {
            rows::print(
                self.nfa.alphabet(),
                self.nfa.states().map(|state| self.row(state)).collect(),
            )
        } else {
            String::new()
        };
        Ok((closures + &table).trim_end().to_owned())
    }
}
