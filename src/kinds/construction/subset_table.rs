//! `subset`: the table of the subset construction, with rows named by sets.

use std::collections::BTreeSet;

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, set_fault, state_names};
use crate::checkers::stepwise::rows::{self, CELLS_SHARE, WorkedRow};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::{Working, determinise, show};
use crate::notation::names;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::trim;
use crate::task::AnswerShape;
use crate::task::keys::GIVEN_AUTOMATON;
use crate::task::kind::{Kind, Traits};
use crate::theory::automaton::{Automaton, StateSet};
use crate::theory::budget::Budget;
use crate::theory::convert::determinise::SubsetConstruction;

pub const KIND: Kind = Kind {
    name: "subset",
    keys: &[&[GIVEN_AUTOMATON]],
    traits: Traits::USUAL.with_diagram(),
    prepare: |entry| {
        let nfa = entry.automaton("given")?;
        Ok(Box::new(Worked(Subset {
            names: state_names(&nfa),
            nfa,
            reading: entry.reading.clone(),
        })))
    },
};

struct Subset {
    nfa: Automaton,
    names: Vec<String>,
    reading: Reading,
}

enum Line {
    Header,
    Row(ReadRow),
}

#[derive(Clone)]
struct ReadRow {
    set: StateSet,
    start: bool,
    accepting: bool,
    cells: Vec<StateSet>,
}

impl Subset {
    fn row(&self, set: &StateSet) -> (bool, bool, Vec<String>) {
        let cells = self
            .nfa
            .alphabet()
            .iter()
            .map(|&symbol| self.nfa.set_name(&self.nfa.step(set, symbol)));
        (
            *set == self.nfa.initial(),
            self.nfa.any_accepting(set),
            std::iter::once(self.nfa.set_name(set))
                .chain(cells)
                .collect(),
        )
    }

    /// A row may be called `A={p,q}`; cells may then say `A`.
    fn read_row(&self, sheet: &Sheet, row: &WorkedRow, all: &[WorkedRow]) -> Parsed<ReadRow> {
        let aliases = || all.iter().filter_map(|row| row.name.split_once('='));
        let set = |text: &str| {
            let spelt = aliases()
                .find(|(alias, _)| names::key(trim(alias)) == names::key(text))
                .or_else(|| text.split_once('='));
            sheet.set(spelt.map_or(text, |(_, set)| set), &self.names)
        };
        Ok(ReadRow {
            set: set(row.name)?,
            start: row.start,
            accepting: row.accepting,
            cells: row
                .cells
                .iter()
                .map(|cell| set(cell))
                .collect::<Parsed<_>>()?,
        })
    }

    fn mistake(&self, row: &ReadRow, word: Option<String>, style: Style) -> Option<Mistake> {
        let (nfa, name, epsilon) = (
            &self.nfa,
            code(show::set(&self.nfa, &row.set, style)),
            style.epsilon(),
        );
        let line = rows::print_one(nfa.alphabet(), self.row(&row.set), true);
        let by_word = |rest: &str| {
            word.as_ref()
                .map(|word| {
                    format!(
                        " Follow the word {} to see it.",
                        code(style.word(&format!("{word}{rest}")))
                    )
                })
                .unwrap_or_default()
        };
        if row.start && row.set != nfa.initial() {
            let why = format!(
                "{name} is not the start: it {}. The start is the {epsilon}-closure of the NFA's start state.",
                set_fault(&row.set, &nfa.initial(), &self.names).0
            );
            return Some(Mistake::new(why).fixed_by(
                format!("Collect the start state and all that {epsilon}-moves reach from it."),
                rows::print_one(nfa.alphabet(), self.row(&nfa.initial()), true),
            ));
        }
        for (cell, &symbol) in row.cells.iter().zip(nfa.alphabet().iter()) {
            let truth = nfa.step(&row.set, symbol);
            if *cell != truth {
                let (fault, missing) = set_fault(cell, &truth, &self.names);
                let by_epsilon =
                    missing.is_some_and(|state| !nfa.moved(&row.set, symbol).contains(&state));
                let reason = if by_epsilon {
                    format!(", which an {epsilon}-move then reaches")
                } else {
                    String::new()
                };
                let why = format!(
                    "the cell of {name} for {} {fault}{reason}.{}",
                    code(style.label(Some(symbol))),
                    by_word(&symbol.to_string())
                );
                return Some(Mistake::new(why).fixed_by(
                    format!(
                        "Take each member of {name}, collect its moves on {}, then add what {epsilon}-moves reach.",
                        code(style.label(Some(symbol)))
                    ),
                    line,
                ));
            }
        }
        let why = match row.set.iter().find(|&&state| nfa.is_accepting(state)) {
            Some(&state) if !row.accepting => format!(
                "{name} holds the accepting state {}, so it needs a star.{}",
                code(&self.names[state]),
                by_word("")
            ),
            None if row.accepting => format!(
                "{name} holds no accepting state, so it takes no star.{}",
                by_word("")
            ),
            _ if !row.start && row.set == nfa.initial() => {
                format!("{name} is the start, so it needs an arrow.")
            }
            _ => return None,
        };
        Some(Mistake::new(why).fixed_by(
            "Put -> before the start, and * before each set that holds an accepting state.",
            line,
        ))
    }

    /// The sets that the student's own table leads to from its start.
    fn reached(&self, rows: &[&ReadRow]) -> Vec<StateSet> {
        let start = rows
            .iter()
            .find(|row| row.start)
            .map_or_else(|| self.nfa.initial(), |row| row.set.clone());
        let mut reached = vec![start];
        for index in 0.. {
            let Some(set) = reached.get(index) else { break };
            for cell in rows
                .iter()
                .find(|row| row.set == *set)
                .into_iter()
                .flat_map(|row| &row.cells)
            {
                if !reached.contains(cell) {
                    reached.push(cell.clone());
                }
            }
        }
        reached
    }

    /// Whether the true cell is more than a copy of one cell of the NFA's table.
    fn takes_work(&self, set: &StateSet, symbol: char) -> bool {
        let cell = self.nfa.step(set, symbol);
        !cell.is_empty() && (set.len() > 1 || cell != self.nfa.moved(set, symbol))
    }

    /// The symbols whose cells are right.
    fn right_cells(&self, row: &ReadRow) -> Vec<char> {
        let cells = row.cells.iter().zip(self.nfa.alphabet().iter());
        cells
            .filter(|&(cell, &symbol)| *cell == self.nfa.step(&row.set, symbol))
            .map(|(_, &symbol)| symbol)
            .collect()
    }

    fn next_row(&self, set: &StateSet, has_header: bool, style: Style) -> Next {
        let todo = if *set == self.nfa.initial() {
            format!(
                "Begin with the row of the start: the start state and all that {}-moves reach from it.",
                style.epsilon()
            )
        } else {
            format!(
                "The set {} is reached and has no row yet.",
                code(self.nfa.set_name(set))
            )
        };
        Next::new(
            todo,
            rows::print_one(self.nfa.alphabet(), self.row(set), has_header),
        )
    }

    fn board(&self, rows: &[&ReadRow], style: Style) -> Page {
        let (mut dfa, mut sets) = (Automaton::new(self.nfa.alphabet().clone()), Vec::new());
        let mut state_of = |dfa: &mut Automaton, set: &StateSet| {
            sets.iter()
                .position(|known| known == set)
                .unwrap_or_else(|| {
                    sets.push(set.clone());
                    dfa.add_named(self.nfa.set_name(set))
                })
        };
        for row in rows.iter().take(40) {
            let from = state_of(&mut dfa, &row.set);
            dfa.set_accepting(from, row.accepting);
            row.start.then(|| dfa.add_start(from));
            for (cell, &symbol) in row
                .cells
                .iter()
                .zip(self.nfa.alphabet().iter())
                .filter(|(cell, _)| !cell.is_empty())
            {
                let to = state_of(&mut dfa, cell);
                dfa.add_move(from, Some(symbol), to);
            }
        }
        if rows.is_empty() {
            Page::default()
        } else {
            show::automaton(&dfa, style, &Default::default())
        }
    }
}

impl Method for Subset {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        Page::of(
            "Write one row for each set of states that is reached. The empty set needs no row.",
        )
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Table
    }

    fn starter(&self) -> String {
        format!(
            "# -> start, * accepting\n# sets: {{{}}}, or {{}} for none\n{}",
            self.names[..self.names.len().min(2)].join(","),
            rows::starter(self.nfa.alphabet(), true, "{?}")
        )
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut lines = Lines::default();
        if let Some(table) = rows::read(sheet, |_| false, self.nfa.alphabet(), &mut lines)? {
            lines.add(table.header, Ok(Some(Line::Header)))?;
            for row in &table.rows {
                lines.add(
                    row.span.clone(),
                    self.read_row(sheet, row, &table.rows)
                        .map(Line::Row)
                        .map(Some),
                )?;
            }
        }
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let SubsetConstruction { dfa, sets } =
            SubsetConstruction::build(&self.nfa, &mut Budget::small())?;
        let alphabet = self.nfa.alphabet();
        let mut rows = Vec::new();
        let mut spans = Vec::new();
        for line in &lines {
            if let Line::Row(row) = &line.value {
                rows.push(row);
                spans.push(line.span.clone());
            }
        }
        let reached = self.reached(&rows);
        let is_all_copying = sets
            .iter()
            .all(|set| alphabet.iter().all(|&symbol| !self.takes_work(set, symbol)));

        let mut marking = Marking::default();
        let mut seen: Vec<&StateSet> = Vec::new();
        for (row, span) in rows.iter().zip(spans) {
            if seen.contains(&&row.set) {
                let name = code(show::set(&self.nfa, &row.set, style));
                marking.record(span, Finding::wrong(format!("{name} has a row already.")));
                continue;
            }
            seen.push(&row.set);
            let state = sets.iter().position(|set| *set == row.set);
            let is_reached = reached.contains(&row.set);
            let word = state.and_then(|state| dfa.shortest_word_to(|other| other == state));
            let lacks_the_arrow = row.set == sets[0] && reached[0] != sets[0];
            let finding = match self.mistake(row, word, style) {
                // The arrow is on another row, and that mistake is counted there.
                Some(_)
                    if lacks_the_arrow
                        && self
                            .mistake(
                                &ReadRow {
                                    start: true,
                                    ..(*row).clone()
                                },
                                None,
                                style,
                            )
                            .is_none() =>
                {
                    Finding::FollowOn
                }
                Some(mistake) => Finding::Wrong(mistake),
                None if state.is_none() && is_reached => Finding::FollowOn,
                None => Finding::RIGHT,
            };
            let right = self.right_cells(row);
            for (cell, symbol) in row.cells.iter().zip(alphabet.iter()) {
                marking.credit.claim(cell, right.contains(symbol));
            }
            let has_every_cell = right.len() == alphabet.len();
            if !row.set.is_empty() && (is_reached || (state.is_some() && has_every_cell)) {
                let of_cells = CELLS_SHARE * right.len() as f64 / alphabet.len().max(1) as f64;
                let is_work = is_all_copying
                    || right
                        .iter()
                        .any(|&symbol| self.takes_work(&row.set, symbol));
                marking.credit.earn(
                    if finding.is_sound() { 1.0 } else { of_cells },
                    Worth::work_if(is_work),
                );
            }
            marking.record(span, finding);
        }

        // A slip may lead to sets that the true table has not, and then those need rows too.
        let needed = sets.iter().filter(|set| !set.is_empty()).count();
        let on_own_route = reached
            .iter()
            .chain(seen.iter().copied().filter(|set| sets.contains(set)));
        let on_own_route: BTreeSet<&StateSet> =
            on_own_route.filter(|set| !set.is_empty()).collect();
        marking.credit.need(needed.max(on_own_route.len()));
        let mut wanted = reached.iter().filter(|set| sets.contains(set)).chain(&sets);
        let missing = wanted.find(|set| !set.is_empty() && !seen.contains(set));
        marking.next = missing.map(|set| self.next_row(set, !lines.is_empty(), style));
        marking.board = self.board(&rows, style);
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::automaton(&self.nfa, style, &Default::default())
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        determinise::subsets(&self.nfa, working).map(drop)
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        let sets = SubsetConstruction::build(&self.nfa, &mut Budget::small())?.sets;
        Ok(rows::print(
            self.nfa.alphabet(),
            sets.iter()
                .filter(|set| !set.is_empty())
                .map(|set| self.row(set))
                .collect(),
        )
        .trim_end()
        .to_owned())
    }
}
