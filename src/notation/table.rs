//! Automata as transition tables.

use std::borrow::Cow;
use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::grid::Grid;
use super::names;
use super::object::WrittenAutomaton;
use super::reading::Reading;
use super::style::Style;
use super::symbols;
use crate::diagnostic::{Parsed, Problem, is_unsafe, quoted, suggestion};
use crate::theory::automaton::{Automaton, Label, State};

/// Finds the rows that a cell names.
pub struct RowIndex(FxHashMap<String, State>);

pub fn parse(grid: Grid, reading: &Reading) -> Parsed<WrittenAutomaton> {
    let columns = grid.labels(reading)?;
    let index = RowIndex::new(&grid)?;
    let mut written = WrittenAutomaton {
        automaton: Automaton::new(columns.iter().flatten().flatten().copied().collect()),
        ..Default::default()
    };
    for row in &grid.rows {
        let state = written.add_state(names::tidy(row.name), grid.span(row.name));
        written.automaton.set_accepting(state, row.accepting);
        if row.start {
            written.automaton.add_start(state);
        }
    }
    for (state, row) in grid.rows.iter().enumerate() {
        for (labels, cell) in columns.iter().zip(&row.cells) {
            let targets = index.targets(cell, &grid)?;
            for &label in labels {
                written.add_moves(state, label, &targets, grid.span(cell))?;
            }
        }
    }
    written.warnings = grid.warnings;
    Ok(written)
}

impl RowIndex {
    /// Also checks that every row is whole and named once, and that one is the start.
    pub fn new(grid: &Grid) -> Parsed<Self> {
        let mut states = FxHashMap::default();
        for (state, row) in grid.rows.iter().enumerate() {
            grid.check_row(row)?;
            if is_no_move(row.name) || row.name.contains(is_unsafe) {
                return Err(Problem::at(
                    grid.span(row.name),
                    format!("{} cannot name a state", quoted(row.name)),
                    "Use letters and digits, as in q0.",
                ));
            }
            if states.insert(names::key(row.name), state).is_some() {
                return Err(Problem::at(
                    grid.span(row.name),
                    format!("There are two rows for {}", quoted(row.name)),
                    "Merge them, or rename one; several targets go in one cell, as in {p,q}.",
                ));
            }
        }
        match grid.rows.first() {
            None => Err(Problem::at(
                grid.text.trim_end().len()..grid.text.trim_end().len(),
                "The table has no rows",
                "Under the symbols, add one row for each state, as in: ->q0  q1  q0",
            )),
            Some(first) if !grid.rows.iter().any(|row| row.start) => Err(Problem::at(
                grid.span(first.name),
                "No state is marked as the start",
                "Put -> before the start state's name.",
            )),
            Some(_) => Ok(Self(states)),
        }
    }

    pub fn targets(&self, cell: &str, grid: &Grid) -> Parsed<Vec<State>> {
        if let Some(&state) = self.0.get(&names::key(cell)) {
            return Ok(vec![state]);
        }
        if is_no_move(cell) || symbols::is_empty_set(cell, &Reading::default()) {
            return Ok(Vec::new());
        }
        let members = names::set_members(cell).unwrap_or_else(|| names::list(cell));
        if let Some(&state) = self.0.get(&names::set_key(members.clone())) {
            return Ok(vec![state]);
        }
        let rows_are_sets = grid
            .rows
            .iter()
            .take(3)
            .all(|row| names::set_members(row.name).is_some());
        let find = |member: &&str| {
            self.0.get(&names::key(member)).copied().ok_or_else(|| {
                let missing = if rows_are_sets { cell } else { member };
                let near = suggestion(missing, grid.rows.iter().take(200).map(|row| row.name))
                    .filter(|_| missing.len() > 2 && !rows_are_sets);
                Problem::at(
                    grid.span(missing),
                    format!("{} has no row", quoted(missing)),
                    near.unwrap_or_else(|| "Add a row for it, or write - for no move.".to_owned()),
                )
            })
        };
        members.iter().map(find).collect()
    }
}

pub fn is_no_move(cell: &str) -> bool {
    cell.chars().all(|sign| "-–—−".contains(sign))
}

/// The symbols, and ε if it is used.
pub fn columns(automaton: &Automaton) -> Vec<Label> {
    automaton
        .alphabet()
        .iter()
        .copied()
        .map(Some)
        .chain(automaton.has_epsilon_moves().then_some(None))
        .collect()
}

pub fn cell(automaton: &Automaton, state: State, label: Label) -> Cow<'_, str> {
    let mut targets = automaton.targets(state, label);
    match (targets.next(), targets.next()) {
        (None, _) => "-".into(),
        (Some(only), None) => automaton.name(only),
        _ => automaton
            .set_name(&automaton.targets(state, label).collect::<Vec<_>>())
            .into(),
    }
}

pub fn print(automaton: &Automaton, style: Style) -> String {
    if is_ambiguous(automaton) {
        return print(&automaton.clone().numbered(), style);
    }
    let (style, columns) = (style.over(automaton.alphabet()), columns(automaton));
    let header: Vec<String> = columns
        .iter()
        .map(|label| label.map_or_else(|| style.epsilon().to_owned(), symbols::escaped))
        .collect();
    // A long table is mostly numbered names, so each is spelt once.
    let (mut spelt, mut ends) = (String::new(), vec![0]);
    for state in automaton.states() {
        match automaton.given_name(state) {
            Some(name) => spelt.push_str(name),
            None => _ = write!(spelt, "q{state}"),
        }
        ends.push(spelt.len());
    }
    let name = |state: State| Cow::from(&spelt[ends[state]..ends[state + 1]]);
    let row = |state: State| {
        let cells = columns.iter().map(move |&label| {
            let mut targets = automaton.targets(state, label);
            if let (Some(only), None) = (targets.next(), targets.next()) {
                name(only)
            } else {
                cell(automaton, state, label)
            }
        });
        (
            automaton.is_start(state),
            automaton.is_accepting(state),
            std::iter::once(name(state)).chain(cells),
        )
    };
    aligned(&header, automaton.states().map(row))
}

/// Aligned text from a header and rows of (start, accepting, name and cells).
pub fn print_rows(header: &[String], rows: Vec<(bool, bool, Vec<Cow<str>>)>) -> String {
    aligned(
        header,
        rows.iter()
            .map(|(start, accepting, cells)| (*start, *accepting, cells.iter())),
    )
}

fn aligned<Cells: Iterator<Item: AsRef<str>>>(
    header: &[String],
    rows: impl Iterator<Item = (bool, bool, Cells)> + Clone,
) -> String {
    // One huge cell must not pad every row of a long table.
    const BLANKS: &str = "                                          ";
    let width = |cell: &str| {
        if cell.is_ascii() {
            cell.len()
        } else {
            cell.width()
        }
    };
    let corner = if header.is_empty() { "state" } else { "" };
    let header = || std::iter::once(corner).chain(header.iter().map(String::as_str));
    let (mut widths, mut indent) = (header().map(width).collect::<Vec<_>>(), 2);
    for (start, accepting, cells) in rows.clone() {
        indent = indent.max(2 + usize::from(start && accepting));
        widths
            .iter_mut()
            .zip(cells)
            .for_each(|(widest, cell)| *widest = width(cell.as_ref()).max(*widest));
    }
    widths
        .iter_mut()
        .for_each(|widest| *widest = (BLANKS.len() - 2).min(*widest));
    let mut text = BLANKS[..indent].to_owned();
    let write = |text: &mut String, gap: usize, column: usize, cell: &str| {
        text.push_str(&BLANKS[..gap]);
        text.push_str(cell);
        2 + widths[column].saturating_sub(width(cell))
    };
    header()
        .enumerate()
        .fold(0, |gap, (column, cell)| write(&mut text, gap, column, cell));
    for (start, accepting, cells) in rows {
        let marks = ["", "*", "->", "->*"][2 * usize::from(start) + usize::from(accepting)];
        text.extend(["\n", &BLANKS[..indent - marks.len()], marks]);
        cells.enumerate().fold(0, |gap, (column, cell)| {
            write(&mut text, gap, column, cell.as_ref())
        });
    }
    text + "\n"
}

/// Whether a set of states would read back as the one row that bears its name.
fn is_ambiguous(automaton: &Automaton) -> bool {
    let sets: FxHashSet<String> = automaton
        .states()
        .filter_map(|state| automaton.given_name(state))
        .filter(|name| name.starts_with(['{', '[']))
        .map(names::key)
        .collect();
    !sets.is_empty()
        && automaton.states().any(|state| {
            let mut choices = automaton
                .moves_from(state)
                .chunk_by(|a, b| a.0 == b.0)
                .filter(|moves| moves.len() > 1);
            choices.any(|moves| sets.contains(&names::key(&cell(automaton, state, moves[0].0))))
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::style::Notation;
    use crate::tests::support::samples::*;
    use crate::theory::budget::Budget;
    use crate::theory::convert::determinise::SubsetConstruction;

    fn parse(text: &str, reading: &Reading) -> Parsed<WrittenAutomaton> {
        super::parse(Grid::read(text, reading)?, reading)
    }

    fn read(text: &str) -> Automaton {
        parse(text, &Reading::default())
            .unwrap_or_else(|problem| panic!("{text}\n{problem:?}"))
            .automaton
    }

    properties! {
        fn printed_tables_read_back(nfa in automata()) {
            let subsets = SubsetConstruction::build(&nfa, &mut Budget::full()).unwrap().named(&nfa, &mut Budget::full()).unwrap();
            for automaton in [nfa, subsets] {
                for style in [Style::default(), Style::new(Notation::Plus, false), Style::default().typable()] {
                    assert_eq!(read(&print(&automaton, style)).numbered(), automaton.clone().numbered());
                }
            }
        }
    }

    #[test]
    fn every_way_of_parting_columns_gives_one_automaton() {
        let clean = read("  a b\n->p {p,q} -\n*q - p");
        for text in [
            "δ | a b\n---+----\n->p | p,q -\n*q | - p",
            "Table 1\n\n a b\n→ p  p, q  –\n* q  ∅  p",
            "| | a | b |\n|:-|:-:|--|\n| ->p | p, q | |\n| \\*q | | p |",
            "sep=;\nstate;a;b;\n'->p;p,q;;\n*q;;p;",
            "\"\",\"a\",\"b\"\n\"->p\",\"p,q\",\"\"\n\"*q\",\"\",\"p\"",
            "\ta\tb\n->p\tp, q\t\n*q\t\tp",
            "Q\ta\t\tb\n->p\t{p,q}\t-\n*q\t-\t\tp",
            ",,a,b\n->,p,{p,q},\n*,q,,p",
            "\u{a0}a\u{a0}b # symbols\n->p\u{a0}{q, p}\u{a0}{ }\n*q\u{a0}-\u{a0}{p}",
        ] {
            assert_eq!(read(text), clean, "{text}");
        }
    }

    #[test]
    fn symbols_that_are_signs_elsewhere_read_back() {
        for symbol in "#,;|- \\ε!δ\"{[*>".chars() {
            let mut automaton = read(" a\n->*p p");
            automaton.add_move(0, Some(symbol), 0);
            assert_eq!(
                read(&print(&automaton, Style::default())),
                automaton,
                "{symbol}"
            );
        }
    }

    #[test]
    fn errors_point_at_their_cell() {
        for (text, marked, cause) in [
            (" a\n->p q7\n*q q", "q7", "no row"),
            (" a\n->p p p", "p", "more cells"),
            (" a b\n->p p", "", "no cell for b"),
            (" a a\n->p p p", "a", "two columns"),
            (" ab b\n->p p p", "ab", "not one symbol"),
            ("->p p p", "->p p p", "no header"),
            (" a\np p", "p", "start"),
            (" a\n->{p} {p,q}", "{p,q}", "no row"),
        ] {
            let problem = parse(text, &Reading::default()).err().unwrap();
            assert_eq!(
                (
                    &text[problem.span.clone().unwrap()],
                    problem.cause.contains(cause)
                ),
                (marked, true),
                "{text}: {problem:?}"
            );
        }
    }
}
