//! The working of state elimination, each new edge shown with Kleene's formula.

use super::Working;
use crate::diagnostic::Parsed;
use crate::diagram::cells::MAX_STATES;
use crate::diagram::graph::{Edge, Graph, Node};
use crate::document::{Figure, Page, Text, code};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State};
use crate::theory::convert::elimination::{Elimination, Gnfa, Relabelling};
use crate::theory::regex::Regex;

/// The states' names, then those of the added start and accept states.
pub fn node_names(automaton: &Automaton) -> Vec<String> {
    let mut extended = automaton.clone();
    extended.add_fresh("start");
    extended.add_fresh("accept");
    extended
        .states()
        .map(|state| extended.name(state).into_owned())
        .collect()
}

/// Kleene's formula with the labels put in, before any simplification.
fn formula(change: &Relabelling, style: Style) -> String {
    let part = |regex: &Regex| {
        if regex.children().is_empty() {
            style.regex(regex)
        } else {
            format!("({})", style.regex(regex))
        }
    };
    format!(
        "{} {} {} {}* {}",
        part(&change.direct),
        style.union(),
        part(&change.entering),
        part(&change.looping),
        part(&change.leaving)
    )
}

/// The diagram where it can be drawn, and the edges in any case.
pub fn show_gnfa(gnfa: &Gnfa, names: &[String], lit: &[(State, State)], style: Style) -> Page {
    let mut page = Page::default();
    let states: Vec<State> = std::iter::once(gnfa.start())
        .chain(gnfa.remaining().iter().copied())
        .chain([gnfa.accept()])
        .collect();
    if states.len() > MAX_STATES {
        return page;
    }
    let node = |state: State| states.iter().position(|&other| other == state).unwrap_or(0);
    let graph = Graph {
        nodes: states
            .iter()
            .map(|&state| Node {
                name: names[state].clone(),
                start: state == gnfa.start(),
                accepting: state == gnfa.accept(),
            })
            .collect(),
        edges: gnfa
            .edges()
            .map(|(from, to, label)| Edge {
                from: node(from),
                to: node(to),
                label: style.regex(label),
            })
            .collect(),
    };
    if graph
        .edges
        .iter()
        .all(|edge| edge.label.chars().count() <= 24)
    {
        page.diagram(Figure {
            graph,
            lit_edges: lit
                .iter()
                .map(|&(from, to)| (node(from), node(to)))
                .collect(),
            ..Figure::default()
        });
    }
    for (from, to, label) in gnfa.edges() {
        page.line(
            Text::literal(format!("{} → {} : ", names[from], names[to]))
                .then(Text::formula(style.regex(label))),
        );
    }
    page
}

/// With an empty `order`, a good one is chosen.
pub fn eliminate(automaton: &Automaton, order: &[State], working: &mut Working) -> Parsed<Regex> {
    working.expect(automaton.state_count())?;
    let elimination = match order {
        [] => Elimination::in_good_order(automaton, &mut working.budget)?,
        _ => Elimination::in_order(automaton, order, &mut working.budget)?,
    };
    if !working.is_recording() {
        return Ok(elimination.result);
    }
    let (names, style, mut gnfa) = (node_names(automaton), working.style, elimination.first);
    let (start, accept) = (&names[gnfa.start()], &names[gnfa.accept()]);
    working.step(format!("Add {start} and {accept}"), |page| {
        page.say(format!("Join a new state {start} to the old start, and each accepting state to a new state {accept}, by {}. Edges now carry expressions. Removing a state r changes each edge p → q that could pass through it:", code(style.epsilon())));
        page.line(code(format!("R'(p,q) = R(p,q) {} R(p,r) R(r,r)* R(r,q)", style.union())));
    })?;
    working.board(|page| _ = page.append(show_gnfa(&gnfa, &names, &[], style)));
    for removal in &elimination.removals {
        working.step(format!("Remove {}", names[removal.state]), |page| {
            if removal.changes.is_empty() {
                page.say("No path passes through it, so no edge changes.");
            }
            for change in &removal.changes {
                let formula = Text::literal(format!(
                    "{} → {} : {} = ",
                    names[change.from],
                    names[change.to],
                    formula(change, style)
                ));
                page.line(formula.then(Text::formula(style.regex(&change.result))));
            }
        })?;
        gnfa.replay(removal);
        let changed: Vec<_> = removal
            .changes
            .iter()
            .map(|change| (change.from, change.to))
            .collect();
        working.board(|page| _ = page.append(show_gnfa(&gnfa, &names, &changed, style)));
    }
    let last = gnfa.label(gnfa.start(), gnfa.accept());
    if last != elimination.result {
        working.aside("Simplify", |page| {
            _ = page.line(format!(
                "{} = {}",
                style.regex(&last),
                code(style.regex(&elimination.result))
            ))
        })?;
    }
    Ok(elimination.result)
}
