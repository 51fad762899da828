//! Automata, grammars and expressions as blocks of a page.

use crate::diagram::cells::MAX_STATES;
use crate::diagram::graph::Graph;
use crate::document::{Figure, Page, Table, Text, Tone};
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::notation::{grammar, table};
use crate::theory::automaton::{Automaton, Label, State};

/// A pane shows no more rows than this; `convert` prints them all.
pub const MAX_ROWS: usize = 5_000;

/// What to light in a table and a diagram.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lights {
    pub states: Vec<State>,
    pub moves: Vec<(State, Label)>,
    pub blames: bool,
}

impl Lights {
    pub fn on(states: &[State]) -> Self {
        Self {
            states: states.to_vec(),
            ..Self::default()
        }
    }

    fn tone(&self, is_lit: bool, otherwise: Tone) -> Tone {
        match (is_lit, self.blames) {
            (true, true) => Tone::Blamed,
            (true, false) => Tone::Lit,
            (false, _) => otherwise,
        }
    }
}

/// The marks in front of a row's name.
pub fn marks(start: bool, accepting: bool) -> Text {
    Text::literal(format!(
        "{}{}",
        if start { "→" } else { " " },
        if accepting { "*" } else { " " }
    ))
}

pub fn table(automaton: &Automaton, style: Style, lights: &Lights) -> Table {
    let columns = table::columns(automaton);
    let header = std::iter::once(Text::faint("  δ")).chain(
        columns
            .iter()
            .map(|&label| Text::toned(style.label(label), Tone::Formula)),
    );
    let row = |state: State| {
        let name = Text::toned(
            automaton.name(state),
            lights.tone(lights.states.contains(&state), Tone::Strong),
        );
        let cell = |&label: &Label| {
            Text::toned(
                table::cell(automaton, state, label),
                lights.tone(lights.moves.contains(&(state, label)), Tone::Plain),
            )
        };
        std::iter::once(marks(automaton.is_start(state), automaton.is_accepting(state)).then(name))
            .chain(columns.iter().map(cell))
            .collect()
    };
    let most = MAX_ROWS.min(20 * MAX_ROWS / columns.len().max(1));
    let mut rows: Vec<Vec<Text>> = automaton.states().take(most).map(row).collect();
    if automaton.state_count() > most {
        rows.push(vec![
            Text::faint("…"),
            Text::faint(format!("{} more", automaton.state_count() - most)),
        ]);
    }
    Table {
        header: header.collect(),
        rows,
    }
}

pub fn figure(automaton: &Automaton, style: Style, lights: &Lights) -> Figure {
    if automaton.state_count() > MAX_STATES {
        return Figure::default();
    }
    let lit_edges = lights
        .moves
        .iter()
        .flat_map(|&(from, label)| automaton.targets(from, label).map(move |to| (from, to)));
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

pub fn object(object: &Object, style: Style) -> Page {
    let mut page = Page::default();
    match object {
        Object::Expression(regex) => page.line(Text::formula(style.regex(regex))),
        Object::Automaton(machine) => page.append(automaton(machine, style, &Lights::default())),
        Object::Transducer(machine) => {
            page.append(super::transducer::page(machine, style, &Lights::default()))
        }
        Object::Grammar(rules) => {
            page.verbatim(&grammar::print(rules, style).replace(" -> ", " → "))
        }
    };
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

/// "a", "a and b", "a, b and c".
pub fn and_list(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn yes_no(holds: bool) -> Text {
    Text::literal(if holds { "yes" } else { "no" })
}
