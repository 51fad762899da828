//! Machines with output as blocks of a page.

use super::show::{self, Lights};
use crate::diagram::graph::{Edge, Graph};
use crate::document::{Figure, Page, Table, Text, Tone, code};
use crate::notation::style::Style;
use crate::notation::symbols::visible;
use crate::notation::transducer::cells;
use crate::theory::automaton::transducer::{Outputs, Transducer};

/// A longer run is cut short.
const MOST_MOVES: usize = 60;

pub fn graph(machine: &Transducer, style: Style) -> Graph {
    let mut graph = Graph::of(&machine.moves, style);
    match &machine.outputs {
        Outputs::Moore(outputs) => graph
            .nodes
            .iter_mut()
            .zip(outputs)
            .for_each(|(node, output)| node.name += &format!("/{}", style.word(output))),
        Outputs::Mealy(_) => {
            let label = |from: usize, symbol: char| {
                format!(
                    "{}/{}",
                    visible(symbol),
                    style.word(machine.step(from, symbol).map_or("", |(_, output)| output))
                )
            };
            let edge = |((from, to), labels): ((usize, usize), Vec<Option<char>>)| Edge {
                from,
                to,
                label: labels
                    .iter()
                    .flatten()
                    .map(|&symbol| label(from, symbol))
                    .collect::<Vec<_>>()
                    .join(","),
            };
            graph.edges = machine.moves.edges().into_iter().map(edge).collect();
        }
    }
    graph
}

pub fn page(machine: &Transducer, style: Style, lights: &Lights) -> Page {
    let figure = show::figure(&machine.moves, style, lights);
    let Table {
        mut header,
        mut rows,
    } = show::table(&machine.moves, style, lights);
    header.extend(machine.is_moore().then(|| "out".into()));
    for (state, row) in rows
        .iter_mut()
        .enumerate()
        .filter(|(_, row)| row.len() > machine.moves.alphabet().len())
    {
        row.resize(header.len(), Text::formula(""));
        row[1..]
            .iter_mut()
            .zip(cells(machine, state, style))
            .for_each(|(cell, text)| cell.pieces[0].0 = text);
    }
    let graph = if figure.graph.nodes.is_empty() {
        Graph::default()
    } else {
        graph(machine, style)
    };
    Page::default()
        .diagram(Figure { graph, ..figure })
        .table(Table { header, rows })
        .clone()
}

/// `p ─a/0▶ q ─b/ε▶ r  writes 0`
pub fn run_line(machine: &Transducer, input: &str, style: Style) -> Text {
    let (trace, name) = (machine.run(input), |state: usize| machine.moves.name(state));
    let first = if machine.is_moore() {
        format!("/{}", style.word(machine.first_output()))
    } else {
        String::new()
    };
    let mut line = Text::literal(name(machine.start())).then(Text::formula(first));
    for ((symbol, &state), output) in input
        .chars()
        .zip(&trace.states[1..])
        .zip(&trace.outputs[1..])
        .take(MOST_MOVES)
    {
        line = line
            .then(Text::faint(" ─"))
            .then(Text::formula(format!(
                "{}/{}",
                visible(symbol),
                style.word(output)
            )))
            .then(Text::faint("▶ "))
            .then(Text::literal(name(state)));
    }
    line.push(
        if trace.states.len() > MOST_MOVES + 1 {
            " …"
        } else {
            ""
        },
        Tone::Faint,
    );
    line.push(
        if trace.is_stuck {
            "  has no move, after writing "
        } else {
            "  writes "
        },
        Tone::Strong,
    );
    line.then(Text::formula(style.word(&trace.outputs.concat())))
}

/// The machine with its state after `read` symbols lit, under the run so far.
pub fn frame(machine: &Transducer, input: &str, read: usize, style: Style) -> Page {
    let done: String = input.chars().take(read).collect();
    let states = machine.run(&done).states;
    let moves = states
        .iter()
        .nth_back(1)
        .zip(done.chars().nth(states.len().saturating_sub(2)))
        .map(|(&from, symbol)| (from, Some(symbol)));
    let lights = Lights {
        states: states.last().copied().into_iter().collect(),
        moves: moves.into_iter().collect(),
        blames: false,
    };
    Page::default()
        .line(run_line(machine, &done, style))
        .append(page(machine, style, &lights))
        .clone()
}

/// The verdict on two machines, given the input on which they differ.
pub fn comparison(
    left: &Transducer,
    right: &Transducer,
    input: Option<&str>,
    style: Style,
) -> Page {
    let Some(input) = input else {
        return Page::of(Text::toned("Equivalent.", Tone::Good));
    };
    let mut page = Page::of(
        Text::toned("Different", Tone::Bad)
            .then(format!(" on the input {}.", code(style.word(input)))),
    );
    page.line(Text::literal("A: ").then(run_line(left, input, style)))
        .line(Text::literal("B: ").then(run_line(right, input, style)));
    page
}
