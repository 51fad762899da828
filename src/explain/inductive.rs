//! The working of both constructions from an expression to an NFA.

use super::Working;
use super::show::{self, Lights};
use crate::diagnostic::Parsed;
use crate::diagram::graph::{Edge, Graph};
use crate::document::{Figure, code};
use crate::theory::automaton::Automaton;
use crate::theory::convert::edge_splitting::{self, Splitting};
use crate::theory::convert::thompson::Thompson;
use crate::theory::regex::{Regex, Shape};

pub fn thompson(regex: &Regex, working: &mut Working) -> Parsed<Automaton> {
    working.expect(regex.size())?;
    let (construction, style) = (Thompson::build(regex, &mut working.budget)?, working.style);
    let name = |state| construction.automaton.name(state);
    for part in construction
        .parts
        .iter()
        .filter(|_| working.is_recording())
        .collect::<Vec<_>>()
    {
        working.step(
            format!("The NFA for {}", style.regex(&part.regex)),
            |page| {
                page.say(rule_for(&part.regex, style.epsilon()));
                let mut moves: Vec<String> = part
                    .links
                    .iter()
                    .map(|&(from, to)| format!("{} ─{}▶ {}", name(from), style.epsilon(), name(to)))
                    .collect();
                if let Shape::Symbol(symbol) = part.regex.shape() {
                    moves.push(format!(
                        "{} ─{symbol}▶ {}",
                        name(part.entry),
                        name(part.exit)
                    ));
                }
                if !moves.is_empty() {
                    page.line(code(moves.join(",  ")));
                }
                page.say(format!(
                    "It starts in {} and accepts in {}.",
                    name(part.entry),
                    name(part.exit)
                ));
            },
        )?;
        working.board(|page| {
            let alone = construction.automaton_of(part);
            let mut figure = show::figure(&alone, style, &Lights::default());
            figure.lit_edges = part
                .links
                .iter()
                .map(|&(from, to)| (from - part.states.start, to - part.states.start))
                .collect();
            page.diagram(figure);
        });
    }
    Ok(construction.automaton)
}

pub fn rule_for(part: &Regex, epsilon: &str) -> String {
    match part.shape() {
        Shape::Empty => {
            "The empty language: a start state and an accepting state, with no way between them."
                .to_owned()
        }
        Shape::Epsilon => format!("The empty word: two states joined by an {epsilon}-move."),
        Shape::Symbol(_) => "One symbol: two states joined by a move on it.".to_owned(),
        Shape::Concat(_) => {
            format!(
                "Concatenation: an {epsilon}-move joins the end of each part to the start of the next."
            )
        }
        Shape::Union(_) => format!(
            "Union: a new start with an {epsilon}-move into each part, and a new end with an {epsilon}-move from each."
        ),
        Shape::Star(_) | Shape::Repeat(..) => format!(
            "Star: a new start and a new end, with {epsilon}-moves into the part, out of it, back to repeat it, and past it."
        ),
    }
}

pub fn splitting(regex: &Regex, working: &mut Working) -> Parsed<Automaton> {
    working.expect(regex.size())?;
    let (construction, style) = (Splitting::build(regex, &mut working.budget)?, working.style);
    if !working.is_recording() {
        return Ok(construction.automaton);
    }
    let automaton = &construction.automaton;
    let written = |(from, label, to): &edge_splitting::Edge| {
        format!(
            "{} ─ {} ─▶ {}",
            automaton.name(*from),
            style.regex(label),
            automaton.name(*to)
        )
    };
    let figure = |edges: &[edge_splitting::Edge], lit: &[edge_splitting::Edge]| {
        let mut graph = Graph {
            edges: Vec::new(),
            ..show::figure(automaton, style, &Lights::default()).graph
        };
        graph.nodes.truncate(
            edges
                .iter()
                .map(|edge| edge.0.max(edge.2) + 1)
                .fold(2, usize::max),
        );
        for (from, label, to) in edges {
            match graph
                .edges
                .iter_mut()
                .find(|edge| (edge.from, edge.to) == (*from, *to))
            {
                Some(edge) => edge.label += &format!(",{}", style.regex(label)),
                None => graph.edges.push(Edge {
                    from: *from,
                    to: *to,
                    label: style.regex(label),
                }),
            }
        }
        Figure {
            graph,
            lit_edges: lit.iter().map(|edge| (edge.0, edge.2)).collect(),
            ..Figure::default()
        }
    };
    let mut edges = vec![construction.first.clone()];
    working.step("Begin with one edge", |page| {
        _ = page
            .say("It carries the whole expression. Edges are split until each carries one symbol or the empty word.")
            .line(code(written(&construction.first)))
    })?;
    working.board(|page| _ = page.diagram(figure(&edges, &[])));
    for split in &construction.splits {
        let rule = match split.old.1.shape() {
            Shape::Concat(_) => "A concatenation becomes a path through new states:",
            Shape::Star(_) => "A star becomes a loop on a new state:",
            Shape::Empty => "No word passes the empty language, so the edge is dropped.",
            _ => "A union becomes one edge for each alternative:",
        };
        working.step(format!("Split {}", written(&split.old)), |page| {
            page.say(rule);
            split
                .new
                .iter()
                .for_each(|edge| _ = page.line(code(written(edge))));
        })?;
        edges
            .iter()
            .position(|edge| *edge == split.old)
            .into_iter()
            .for_each(|old| _ = edges.remove(old));
        edges.extend(split.new.iter().cloned());
        working.board(|page| _ = page.diagram(figure(&edges, &split.new)));
    }
    Ok(construction.automaton)
}
