//! `closures` and `remove-epsilon`: the ε-closure of each state, then the table without ε-moves.
//!
//! Textbooks differ on whether a cell is closed again after the move, and so on which states must
//! accept. Either convention is right, as long as the stars fit it.

use super::{GIVEN_AUTOMATON, Kind};
use crate::notation::problem::Parsed;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::page::{Page, code};
use crate::theory::automaton::{Automaton, State, StateSet};
use crate::tutor::brief::Brief;
use crate::tutor::task::Task;
use crate::tutor::worked::lines::{Sheet, set_fault, state_names};
use crate::tutor::worked::rows::{self, TableText, WorkedRow};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::{Working, show, subset};

pub const CLOSURES: Kind =
    Kind { name: "closures", keys: &[&[GIVEN_AUTOMATON]], prepare: |brief| prepare(brief, false) };
pub const REMOVAL: Kind =
    Kind { name: "remove-epsilon", keys: &[&[GIVEN_AUTOMATON]], prepare: |brief| prepare(brief, true) };

fn prepare(brief: &Brief, with_table: bool) -> Parsed<Box<dyn Task>> {
    let nfa = brief.automaton("given")?;
    let closures = nfa.states().map(|state| nfa.closure([state])).collect();
    Ok(Box::new(Worked(Epsilon {
        names: state_names(&nfa),
        closures,
        nfa,
        with_table,
        reading: brief.reading.clone(),
    })))
}

struct Epsilon {
    nfa: Automaton,
    names: Vec<String>,
    closures: Vec<StateSet>,
    with_table: bool,
    reading: Reading,
}

struct ReadRow {
    state: State,
    start: bool,
    accepting: bool,
    cells: Vec<StateSet>,
}

impl Epsilon {
    fn closure_line(&self, state: State) -> String {
        format!("E({}) = {}", self.names[state], self.nfa.set_name(&self.closures[state]))
    }

    fn row(&self, state: State) -> (bool, bool, Vec<String>) {
        let cells =
            self.nfa.alphabet().iter().map(|&symbol| self.nfa.set_name(&self.nfa.step(&self.closures[state], symbol)));
        (
            self.nfa.is_start(state),
            self.nfa.any_accepting(&self.closures[state]),
            std::iter::once(self.names[state].clone()).chain(cells).collect(),
        )
    }

    /// `E(p) = {p,q}`; any name will do for E.
    fn read_closure(&self, sheet: Sheet, line: &str) -> Parsed<Option<(State, StateSet)>> {
        let parts = line
            .split_once('=')
            .and_then(|(left, right)| Some((left.split_once('(')?.1.trim_end().strip_suffix(')')?, right)));
        let (name, set) = parts.ok_or_else(|| {
            sheet.problem(line, "This line is not a closure", format!("Write it as E({0}) = {{{0}}}.", self.names[0]))
        })?;
        let state = sheet.named(name, &self.names)?;
        if sheet.is_blank(set) { Ok(None) } else { Ok(Some((state, sheet.set(set, &self.names)?))) }
    }

    fn closure_finding(&self, state: State, claim: &StateSet, believed: &[StateSet], style: Style) -> Finding {
        let mut from_neighbours: StateSet =
            self.nfa.targets(state, None).flat_map(|next| believed[next].clone()).chain([state]).collect();
        from_neighbours.sort_unstable();
        from_neighbours.dedup();
        let (fault, missing) = set_fault(claim, &self.closures[state], &self.names);
        let reason = match missing {
            _ if *claim == self.closures[state] => return Finding::RIGHT,
            _ if *claim == from_neighbours => return Finding::FollowOn,
            Some(missing) if missing == state => "a closure always holds its own state".to_owned(),
            Some(_) => format!("a chain of {}-moves leads there", style.epsilon()),
            None => format!("no chain of {}-moves leads there", style.epsilon()),
        };
        Finding::Wrong(
            Mistake::new(format!("the closure of {} {fault}: {reason}.", code(&self.names[state])))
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
        let mut closed: StateSet = moved.iter().flat_map(|&target| closures[target].clone()).collect();
        closed.sort_unstable();
        closed.dedup();
        [moved, closed]
    }

    fn row_fault(&self, row: &ReadRow, closures: &[StateSet], all_closed: bool, style: Style) -> Option<String> {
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
            (true, _) if !may_accept => {
                Some(format!("the closure of {name} holds no accepting state, so it takes no star."))
            }
            (false, _) if may_accept && (nfa.is_accepting(row.state) || nfa.is_start(row.state) || !all_closed) => {
                Some(format!("the closure of {name} holds an accepting state, so it needs a star."))
            }
            (_, start) if start != nfa.is_start(row.state) => Some("the start stays where it was.".to_owned()),
            _ => None,
        }
    }

    fn mark_table(
        &self,
        sheet: Sheet,
        believed: &[StateSet],
        marking: &mut Marking,
        style: Style,
    ) -> Parsed<Option<Next>> {
        let (nfa, mut result) = (&self.nfa, Automaton::new(self.nfa.alphabet().clone()));
        let written = TableText::new(sheet, is_closure_line).rows(sheet, nfa.alphabet(), marking)?;
        let read = |row: &WorkedRow| {
            Ok(ReadRow {
                state: sheet.named(row.name, &self.names)?,
                start: row.start,
                accepting: row.accepting,
                cells: row.cells.iter().map(|cell| sheet.set(cell, &self.names)).collect::<Parsed<_>>()?,
            })
        };
        let rows: Vec<Parsed<ReadRow>> = written.iter().flatten().map(read).collect();
        let is_closed = |row: &ReadRow| {
            row.cells.iter().zip(nfa.alphabet().iter()).all(|(cell, &symbol)| matches!(self.cell(row.state, symbol, &self.closures), [moved, closed] if *cell == closed || *cell != moved))
        };
        let all_closed = rows.iter().flatten().all(is_closed);
        let todo = |state: State| {
            format!(
                "For the row of {}, take the moves of its whole closure on each symbol, and close the result.",
                code(&self.names[state])
            )
        };
        let mut seen = vec![false; nfa.state_count()];
        self.names.iter().for_each(|name| _ = result.add_named(name));
        for (written, row) in written.iter().flatten().zip(rows) {
            let finding = row.map(|row| {
                result.set_accepting(row.state, row.accepting);
                row.start.then(|| result.add_start(row.state));
                row.cells.iter().zip(nfa.alphabet().iter()).for_each(|(cell, &symbol)| {
                    cell.iter().for_each(|&to| result.add_move(row.state, Some(symbol), to))
                });
                let finding = match self.row_fault(&row, &self.closures, all_closed, style) {
                    _ if std::mem::replace(&mut seen[row.state], true) => {
                        Finding::wrong(format!("{} has a row already.", code(&self.names[row.state])))
                    }
                    None => Finding::RIGHT,
                    Some(_) if self.row_fault(&row, believed, true, style).is_none() && believed != self.closures => {
                        Finding::FollowOn
                    }
                    Some(why) => Finding::Wrong(
                        Mistake::new(why)
                            .fixed_by(todo(row.state), rows::print_one(nfa.alphabet(), self.row(row.state), true)),
                    ),
                };
                marking.done += f64::from(u8::from(finding.counts()));
                Some(finding)
            });
            marking.record(written.span.clone(), finding)?;
        }
        if seen.contains(&true) {
            marking.board = show::automaton(&result, style, &Default::default());
        }
        Ok(seen
            .iter()
            .position(|seen| !seen)
            .map(|state| Next::new(todo(state), rows::print_one(nfa.alphabet(), self.row(state), written.is_some()))))
    }
}

fn is_closure_line(line: &str) -> bool {
    line.contains('(') && line.contains('=') && !line.contains('\\')
}

impl Method for Epsilon {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let table = if self.with_table {
            format!(", then the table of the same states without {}-moves", style.epsilon())
        } else {
            String::new()
        };
        Page::of(format!("Write the {}-closure of each state{table}.", style.epsilon()))
    }

    fn starter(&self) -> String {
        let closures: Vec<String> = self.names.iter().map(|name| format!("E({name}) = {{?}}")).collect();
        let blank_row = |(state, name): (State, &String)| {
            (
                self.nfa.is_start(state),
                false,
                std::iter::once(name.clone()).chain(self.nfa.alphabet().iter().map(|_| "{?}".to_owned())).collect(),
            )
        };
        let table = if self.with_table {
            format!(
                "\n# add * where a state accepts\n{}",
                rows::print(self.nfa.alphabet(), self.names.iter().enumerate().map(blank_row).collect()).trim_end()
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

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, count) = (Sheet { text, reading: &self.reading }, self.nfa.state_count());
        let mut marking = Marking { total: (count * (1 + usize::from(self.with_table))) as f64, ..Marking::default() };
        let (mut believed, mut written) = (self.closures.clone(), vec![false; count]);
        for line in sheet.lines().filter(|line| !self.with_table || is_closure_line(line)) {
            let finding = self.read_closure(sheet, line).map(|read| {
                let (state, claim) = read?;
                let finding = self.closure_finding(state, &claim, &believed, style);
                marking.done += f64::from(u8::from(finding.counts() && !written[state]));
                (believed[state], written[state]) = (claim, true);
                Some(finding)
            });
            marking.record(sheet.span(line), finding)?;
        }
        if written.contains(&true) {
            let lights = show::Lights {
                moves: self.nfa.states().filter(|&state| written[state]).map(|state| (state, None)).collect(),
                ..Default::default()
            };
            marking
                .board
                .say(format!("The {}-moves of the states that you have done:", style.epsilon()))
                .diagram(show::figure(&self.nfa, style, &lights));
        }
        let next_row = if self.with_table { self.mark_table(sheet, &believed, &mut marking, style)? } else { None };
        marking.next = written
            .iter()
            .position(|written| !written)
            .map(|state| Next::new(self.closure_todo(state, style), self.closure_line(state)))
            .or(next_row);
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::automaton(&self.nfa, style, &Default::default())
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        if self.with_table { subset::remove_epsilon(&self.nfa, working).map(drop) } else { Ok(()) }
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        let closures: String = self.nfa.states().map(|state| self.closure_line(state) + "\n").collect();
        let table = if self.with_table {
            rows::print(self.nfa.alphabet(), self.nfa.states().map(|state| self.row(state)).collect())
        } else {
            String::new()
        };
        Ok((closures + &table).trim_end().to_owned())
    }
}
