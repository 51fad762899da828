//! The working of both constructions from an expression to an NFA.

use super::show::{self, Lights};
use super::working::Working;
use crate::diagnostic::Parsed;
use crate::diagram::graph::{self, Ends};
use crate::document::{Figure, Page, code};
use crate::notation::style::Style;
use crate::theory::automaton::Automaton;
use crate::theory::convert::edge_splitting::{Edge, Splitting};
use crate::theory::convert::thompson::{Link, Part, Thompson};
use crate::theory::regex::{Regex, Shape};

/// Splitting begins with the start state and the accepting state, which are always drawn.
const FIRST_STATES: usize = 2;

pub fn thompson(regex: &Regex, working: &mut Working) -> Parsed<Automaton> {
    working.expect(regex.size())?;
    let construction = Thompson::build(regex, &mut working.budget)?;
    if !working.is_recording() {
        return Ok(construction.automaton);
    }

    let style = working.style;
    for part in &construction.parts {
        let title = format!("The NFA for {}", style.regex(&part.regex));
        working.step(title, |page| {
            write_part(&construction.automaton, part, style, page);
        })?;
        working.board(|page| {
            page.diagram(figure_of_part(&construction, part, style));
        });
    }
    Ok(construction.automaton)
}

fn write_part(automaton: &Automaton, part: &Part, style: Style, page: &mut Page) {
    let epsilon = style.epsilon();
    let entry = automaton.name(part.entry);
    let exit = automaton.name(part.exit);
    page.say(rule_for(&part.regex, epsilon));

    let mut moves = Vec::new();
    for link in &part.links {
        let from = automaton.name(link.from);
        let to = automaton.name(link.to);
        moves.push(format!("{from} ─{epsilon}▶ {to}"));
    }
    if let Shape::Symbol(symbol) = part.regex.shape() {
        moves.push(format!("{entry} ─{symbol}▶ {exit}"));
    }
    if !moves.is_empty() {
        page.line(code(moves.join(",  ")));
    }

    page.say(format!("It starts in {entry} and accepts in {exit}."));
}

/// The part by itself, with the ε-moves that it adds lit.
fn figure_of_part(construction: &Thompson, part: &Part, style: Style) -> Figure {
    let alone = construction.automaton_of(part);
    // By itself, the part numbers its states from zero.
    let ends = |link: &Link| Ends {
        from: link.from - part.states.start,
        to: link.to - part.states.start,
    };
    Figure {
        lit_edges: part.links.iter().map(ends).collect(),
        ..show::figure(&alone, style, &Lights::default())
    }
}

/// Thompson's rule for the outermost operator of `part`.
pub fn rule_for(part: &Regex, epsilon: &str) -> String {
    match part.shape() {
        Shape::Empty => {
            "The empty language: a start state and an accepting state, with no way between them."
                .to_owned()
        }
        Shape::Epsilon => format!("The empty word: two states joined by an {epsilon}-move."),
        Shape::Symbol(_) => "One symbol: two states joined by a move on it.".to_owned(),
        Shape::Concat(_) => format!(
            "Concatenation: an {epsilon}-move joins the end of each part to the start of the next."
        ),
        Shape::Union(_) => format!(
            "Union: a new start with an {epsilon}-move into each part, and a new end with an \
             {epsilon}-move from each."
        ),
        Shape::Star(_) | Shape::Repeat { .. } => format!(
            "Star: a new start and a new end, with {epsilon}-moves into the part, out of it, back \
             to repeat it, and past it."
        ),
    }
}

pub fn splitting(regex: &Regex, working: &mut Working) -> Parsed<Automaton> {
    working.expect(regex.size())?;
    let Splitting {
        automaton,
        first,
        splits,
    } = Splitting::build(regex, &mut working.budget)?;
    if !working.is_recording() {
        return Ok(automaton);
    }
    let style = working.style;
    let written = |edge: &Edge| {
        let from = automaton.name(edge.from);
        let to = automaton.name(edge.to);
        format!("{from} ─ {} ─▶ {to}", style.regex(&edge.label))
    };

    working.step("Begin with one edge", |page| {
        page.say(
            "It carries the whole expression. Edges are split until each carries one symbol or \
             the empty word.",
        );
        page.line(code(written(&first)));
    })?;
    let mut edges = vec![first];
    working.board(|page| {
        page.diagram(figure_of_edges(&automaton, &edges, &[], style));
    });

    for split in &splits {
        working.step(format!("Split {}", written(&split.old)), |page| {
            page.say(splitting_rule_for(&split.old.label));
            for edge in &split.new {
                page.line(code(written(edge)));
            }
        })?;
        if let Some(old) = edges.iter().position(|edge| *edge == split.old) {
            edges.remove(old);
        }
        edges.extend_from_slice(&split.new);
        working.board(|page| {
            page.diagram(figure_of_edges(&automaton, &edges, &split.new, style));
        });
    }
    Ok(automaton)
}

fn splitting_rule_for(label: &Regex) -> &'static str {
    match label.shape() {
        Shape::Concat(_) => "A concatenation becomes a path through new states:",
        Shape::Star(_) => "A star becomes a loop on a new state:",
        Shape::Empty => "No word passes the empty language, so the edge is dropped.",
        _ => "A union becomes one edge for each alternative:",
    }
}

/// The `edges` so far, between the states of the `finished` automaton that they have reached.
fn figure_of_edges(finished: &Automaton, edges: &[Edge], lit: &[Edge], style: Style) -> Figure {
    let ends = |edge: &Edge| Ends {
        from: edge.from,
        to: edge.to,
    };
    let states_so_far = edges
        .iter()
        .map(|edge| edge.from.max(edge.to) + 1)
        .fold(FIRST_STATES, usize::max);
    let mut graph = show::figure(finished, style, &Lights::default()).graph;
    graph.nodes.truncate(states_so_far);

    // A graph has one edge for each ordered pair, so parallel edges share a label.
    graph.edges.clear();
    for edge in edges {
        let label = style.regex(&edge.label);
        match graph
            .edges
            .iter_mut()
            .find(|drawn| drawn.ends() == ends(edge))
        {
            Some(drawn) => drawn.label += &format!(",{label}"),
            None => graph.edges.push(graph::Edge {
                from: edge.from,
                to: edge.to,
                label,
            }),
        }
    }
    Figure {
        graph,
        lit_edges: lit.iter().map(ends).collect(),
        ..Figure::default()
    }
}
