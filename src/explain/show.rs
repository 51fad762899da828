//! Automata as blocks of a page.

use crate::diagram::cells::MAX_STATES;
use crate::diagram::graph::{Ends, Graph};
use crate::document::{Figure, Page, Table, Text, Tone};
use crate::notation::style::Style;
use crate::notation::table;
use crate::theory::automaton::{Automaton, Label, State};

/// A pane shows no more rows than this; `convert` prints them all.
pub const MAX_ROWS: usize = 5_000;
/// A table over a large alphabet shows fewer rows, so that it stays within this many cells.
const MAX_CELLS: usize = 20 * MAX_ROWS;

/// What to light in a table and a diagram.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lights {
    pub states: Vec<State>,
    pub moves: Vec<LitMove>,
    /// Whether what is lit is at fault, rather than current.
    pub blames: bool,
}

/// A cell of the table, and with it every edge that the cell names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LitMove {
    pub from: State,
    pub label: Label,
}

impl Lights {
    pub fn on(states: &[State]) -> Self {
        Self {
            states: states.to_vec(),
            ..Self::default()
        }
    }

    fn tone_of_state(&self, state: State) -> Tone {
        if self.states.contains(&state) {
            self.lit_tone()
        } else {
            Tone::Strong
        }
    }

    fn tone_of_move(&self, from: State, label: Label) -> Tone {
        if self.moves.contains(&LitMove { from, label }) {
            self.lit_tone()
        } else {
            Tone::Plain
        }
    }

    fn lit_tone(&self) -> Tone {
        if self.blames { Tone::Blamed } else { Tone::Lit }
    }
}

/// The marks in front of a row's name.
fn marks(automaton: &Automaton, state: State) -> Text {
    let start = if automaton.is_start(state) {
        "→"
    } else {
        " "
    };
    let accepting = if automaton.is_accepting(state) {
        "*"
    } else {
        " "
    };
    Text::literal(format!("{start}{accepting}"))
}

fn row(automaton: &Automaton, state: State, columns: &[Label], lights: &Lights) -> Vec<Text> {
    let name = Text::toned(automaton.name(state), lights.tone_of_state(state));
    let mut row = vec![marks(automaton, state).then(name)];
    for &label in columns {
        let targets = table::cell(automaton, state, label);
        row.push(Text::toned(targets, lights.tone_of_move(state, label)));
    }
    row
}

/// The transition table. If it is cut short, a last row of two cells counts the states left out.
pub fn table(automaton: &Automaton, style: Style, lights: &Lights) -> Table {
    let columns = table::columns(automaton);
    let mut header = vec![Text::faint("  δ")];
    for &label in &columns {
        header.push(Text::formula(style.label(label)));
    }

    let most_rows = MAX_ROWS.min(MAX_CELLS / columns.len().max(1));
    let mut rows: Vec<Vec<Text>> = automaton
        .states()
        .take(most_rows)
        .map(|state| row(automaton, state, &columns, lights))
        .collect();
    if automaton.state_count() > most_rows {
        let left_out = automaton.state_count() - most_rows;
        rows.push(vec![
            Text::faint("…"),
            Text::faint(format!("{left_out} more")),
        ]);
    }
    Table { header, rows }
}

/// An automaton with too many states to draw gives an empty figure.
pub fn figure(automaton: &Automaton, style: Style, lights: &Lights) -> Figure {
    if automaton.state_count() > MAX_STATES {
        return Figure::default();
    }
    let lit_edges = lights.moves.iter().flat_map(|&LitMove { from, label }| {
        automaton
            .targets(from, label)
            .map(move |to| Ends { from, to })
    });
    Figure {
        graph: Graph::of(automaton, style),
        lit_nodes: lights.states.clone(),
        lit_edges: lit_edges.collect(),
        blames: lights.blames,
    }
}

/// The diagram, then the table.
pub fn automaton(automaton: &Automaton, style: Style, lights: &Lights) -> Page {
    let mut page = Page::default();
    page.diagram(figure(automaton, style, lights))
        .table(table(automaton, style, lights));
    page
}

/// `{p,q}`, or the sign for the empty set.
pub fn set(automaton: &Automaton, states: &[State], style: Style) -> String {
    if states.is_empty() {
        style.empty().to_owned()
    } else {
        automaton.set_name(states)
    }
}
