//! Marks a subset table, whose rows may come in any order, and may follow from an earlier slip.

use std::collections::BTreeSet;

use super::mistakes::{RowCheck, true_row};
use super::read::{Line, Row};
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::rows::{self, BegunRow, CELLS_SHARE};
use crate::checkers::stepwise::{Finding, Marking, Next, Truth, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::show;
use crate::kinds::construction::table::{finish_the_row, header_among, repeated_row};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State, StateSet};
use crate::theory::budget::Budget;
use crate::theory::convert::determinise::SubsetConstruction;
use crate::theory::symbol::Symbol;

const MOST_ROWS_DRAWN: usize = 40;

pub fn mark(
    nfa: &Automaton,
    names: &[String],
    lines: Vec<Placed<Line>>,
    style: Style,
) -> Parsed<Marking> {
    let mut rows = Vec::new();
    let mut begun = Vec::new();
    for line in &lines {
        match &line.value {
            Line::Row(row) => rows.push(row),
            Line::Begun(row) => begun.push(row),
            Line::Header => {}
        }
    }
    let mut marker = Marker::new(nfa, names, &rows, style)?;
    for line in &lines {
        if let Line::Row(row) = &line.value {
            let finding = marker.mark_row(row);
            marker.marking.record(line.span.clone(), finding);
        }
    }
    marker.marking.credit.need(marker.rows_needed());
    if let Some(set) = marker.first_without_row() {
        let header = header_among(&lines, |line| matches!(line, Line::Header));
        let line = rows::print_one(nfa.alphabet(), true_row(nfa, set), header);
        marker.marking.next = Some(Next::new(marker.todo_for(set, &begun), line));
    }
    if !rows.is_empty() {
        marker.marking.board = board(nfa, &rows, style);
    }
    Ok(marker.marking)
}

struct Marker<'a> {
    nfa: &'a Automaton,
    names: &'a [String],
    style: Style,
    truth: SubsetConstruction,
    /// The sets that the student's own table leads to, its start first.
    reached: Vec<StateSet>,
    /// No true cell takes work, so copying is all the work that can be shown.
    is_all_copying: bool,
    /// The sets of the rows marked so far.
    seen: BTreeSet<&'a StateSet>,
    marking: Marking,
}

impl<'a> Marker<'a> {
    fn new(nfa: &'a Automaton, names: &'a [String], rows: &[&Row], style: Style) -> Parsed<Self> {
        let truth = SubsetConstruction::build(nfa, &mut Budget::small())?;
        let needs_work = |set| any_takes_work(nfa, set, nfa.alphabet());
        let is_all_copying = !truth.sets.iter().any(needs_work);
        Ok(Self {
            nfa,
            names,
            style,
            truth,
            reached: reached_sets(nfa, rows),
            is_all_copying,
            seen: BTreeSet::new(),
            marking: Marking::default(),
        })
    }

    fn mark_row(&mut self, row: &'a Row) -> Finding {
        if !self.seen.insert(&row.set) {
            return repeated_row(&show::set(self.nfa, &row.set, self.style));
        }
        let finding = self.finding(row);
        self.credit(row, &finding);
        finding
    }

    fn finding(&self, row: &Row) -> Finding {
        let SubsetConstruction { dfa, sets } = &self.truth;
        let state = sets.iter().position(|set| *set == row.set);
        let check = RowCheck {
            word: state.and_then(|state| dfa.shortest_word_to(|other| other == state)),
            ..self.check(row)
        };
        match check.first_mistake() {
            Some(_) if self.lacks_only_a_misplaced_arrow(row) => Finding::FollowOn,
            Some(mistake) => Finding::Wrong(mistake),
            None if state.is_none() && self.reached.contains(&row.set) => Finding::FollowOn,
            None => Finding::RIGHT,
        }
    }

    /// The arrow is on another row, and that mistake is counted there.
    fn lacks_only_a_misplaced_arrow(&self, row: &Row) -> bool {
        let start = &self.truth.sets[0];
        if row.set != *start || self.reached[0] == *start {
            return false;
        }
        let with_arrow = Row {
            has_arrow: true,
            ..row.clone()
        };
        self.check(&with_arrow).first_mistake().is_none()
    }

    fn check<'r>(&'r self, row: &'r Row) -> RowCheck<'r> {
        RowCheck {
            nfa: self.nfa,
            names: self.names,
            row,
            word: None,
            style: self.style,
        }
    }

    fn credit(&mut self, row: &Row, finding: &Finding) {
        let alphabet = self.nfa.alphabet();
        let mut right = Vec::new();
        for (cell, &symbol) in row.cells.iter().zip(alphabet.iter()) {
            if *cell == self.nfa.step(&row.set, symbol) {
                self.marking.credit.claim(cell, Truth::True);
                right.push(symbol);
            } else {
                self.marking.credit.claim(cell, Truth::False);
            }
        }
        // A row that the student's table does not lead to must be a true one, cell for cell.
        let is_true = self.truth.sets.contains(&row.set) && right.len() == alphabet.len();
        if row.set.is_empty() || !(is_true || self.reached.contains(&row.set)) {
            return;
        }
        let share = if finding.is_sound() {
            1.0
        } else {
            CELLS_SHARE * right.len() as f64 / alphabet.len().max(1) as f64
        };
        let is_work = self.is_all_copying || any_takes_work(self.nfa, &row.set, &right);
        let worth = if is_work { Worth::Work } else { Worth::Routine };
        self.marking.credit.earn(share, worth);
    }

    /// A slip may lead to sets that the true table has not, and then those need rows too.
    fn rows_needed(&self) -> usize {
        let sets = &self.truth.sets;
        let true_count = sets.iter().filter(|set| !set.is_empty()).count();
        let mut on_own_route: BTreeSet<&StateSet> = self.reached.iter().collect();
        on_own_route.extend(sets.iter().filter(|set| self.seen.contains(set)));
        on_own_route.retain(|set| !set.is_empty());
        true_count.max(on_own_route.len())
    }

    /// A true set, and if possible one that the student's table already leads to.
    fn first_without_row(&self) -> Option<&StateSet> {
        let sets = &self.truth.sets;
        let truly_reached = self.reached.iter().filter(|set| sets.contains(set));
        let mut wanted = truly_reached.chain(sets);
        wanted.find(|set| !set.is_empty() && !self.seen.contains(set))
    }

    fn todo_for(&self, set: &StateSet, begun: &[&BegunRow<StateSet>]) -> String {
        let epsilon = self.style.epsilon();
        if let Some(cell) = finish_the_row(begun, set, &self.nfa.set_name(set), self.style) {
            let closed = if self.nfa.has_epsilon_moves() {
                format!(", and all that {epsilon}-moves reach from there")
            } else {
                String::new()
            };
            return format!("{cell}: where its states move on that symbol{closed}.");
        }
        if *set == self.nfa.initial() {
            return format!(
                "Begin with the row of the start: the start state and all that {epsilon}-moves \
                 reach from it."
            );
        }
        let name = code(self.nfa.set_name(set));
        format!("The set {name} is reached and has no row yet.")
    }
}

/// Breadth first from the row with the arrow, or from the true start if no row has one.
fn reached_sets(nfa: &Automaton, rows: &[&Row]) -> Vec<StateSet> {
    let mut reached = match rows.iter().find(|row| row.has_arrow) {
        Some(row) => vec![row.set.clone()],
        None => vec![nfa.initial()],
    };
    let mut index = 0;
    while index < reached.len() {
        if let Some(row) = rows.iter().find(|row| row.set == reached[index]) {
            for cell in &row.cells {
                if !reached.contains(cell) {
                    reached.push(cell.clone());
                }
            }
        }
        index += 1;
    }
    reached
}

/// Whether one of these true cells is more than a copy of one cell of the NFA's table.
fn any_takes_work(nfa: &Automaton, set: &StateSet, symbols: &[Symbol]) -> bool {
    symbols.iter().any(|&symbol| {
        let cell = nfa.step(set, symbol);
        !cell.is_empty() && (set.len() > 1 || cell != nfa.moved(set, symbol))
    })
}

/// The student's table as an automaton, without the moves into the empty set.
fn board(nfa: &Automaton, rows: &[&Row], style: Style) -> Page {
    let mut drawn = Automaton::new(nfa.alphabet().clone());
    let mut sets: Vec<StateSet> = Vec::new();
    let mut state_of = |drawn: &mut Automaton, set: &StateSet| -> State {
        if let Some(state) = sets.iter().position(|known| known == set) {
            return state;
        }
        sets.push(set.clone());
        drawn.add_named(nfa.set_name(set))
    };
    for row in rows.iter().take(MOST_ROWS_DRAWN) {
        let from = state_of(&mut drawn, &row.set);
        // Of two rows for one set, the later decides.
        if row.has_star {
            drawn.make_accepting(from);
        } else {
            drawn.make_rejecting(from);
        }
        if row.has_arrow {
            drawn.add_start(from);
        }
        for (cell, &symbol) in row.cells.iter().zip(nfa.alphabet().iter()) {
            if !cell.is_empty() {
                let to = state_of(&mut drawn, cell);
                drawn.add_move(from, Some(symbol), to);
            }
        }
    }
    show::automaton(&drawn, style, &Default::default())
}
