//! The working of state elimination, each new edge shown with Kleene's formula.

use super::working::Working;
use crate::diagnostic::Parsed;
use crate::diagram::cells::MAX_STATES;
use crate::diagram::graph::{Edge, Ends, Graph, Node};
use crate::document::{Figure, Page, Text, code};
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State};
use crate::theory::convert::elimination::{Elimination, Gnfa, GnfaEdge, Relabelling, Removal};
use crate::theory::regex::Regex;

/// In characters. With a longer label the edges are listed and not drawn.
const LONGEST_DRAWN_LABEL: usize = 24;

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

/// The edges as a list, under the diagram if the labels are short enough to draw.
/// With more states than a diagram holds, the page is empty.
pub fn show_gnfa(gnfa: &Gnfa, names: &[String], lit: &[Ends], style: Style) -> Page {
    let mut page = Page::default();
    let mut states = vec![gnfa.start()];
    states.extend(gnfa.remaining());
    states.push(gnfa.accept());
    if states.len() > MAX_STATES {
        return page;
    }

    let figure = figure(gnfa, &states, names, lit, style);
    let is_short = |edge: &Edge| edge.label.chars().count() <= LONGEST_DRAWN_LABEL;
    if figure.graph.edges.iter().all(is_short) {
        page.diagram(figure);
    }
    for GnfaEdge { from, to, label } in gnfa.edges() {
        let ends = Text::literal(format!("{} → {} : ", names[from], names[to]));
        page.line(ends.then(Text::formula(style.regex(label))));
    }
    page
}

/// Node n is `states[n]`, since the removed states leave gaps in the GNFA's own numbers.
fn figure(gnfa: &Gnfa, states: &[State], names: &[String], lit: &[Ends], style: Style) -> Figure {
    let node_of = |state: State| states.iter().position(|&other| other == state).unwrap_or(0);
    let nodes = states.iter().map(|&state| Node {
        name: names[state].clone(),
        start: state == gnfa.start(),
        accepting: state == gnfa.accept(),
    });
    let edges = gnfa.edges().map(|GnfaEdge { from, to, label }| Edge {
        from: node_of(from),
        to: node_of(to),
        label: style.regex(label),
    });
    let lit_edges = lit.iter().map(|ends| Ends {
        from: node_of(ends.from),
        to: node_of(ends.to),
    });
    Figure {
        graph: Graph {
            nodes: nodes.collect(),
            edges: edges.collect(),
        },
        lit_edges: lit_edges.collect(),
        ..Figure::default()
    }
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
    let names = node_names(automaton);
    let style = working.style;
    let mut gnfa = elimination.first;

    add_start_and_accept(&gnfa, &names, working)?;
    for removal in &elimination.removals {
        working.step(format!("Remove {}", names[removal.state]), |page| {
            write_changes(removal, &names, style, page);
        })?;
        gnfa.replay(removal);
        working.board(|page| {
            page.append(show_gnfa(&gnfa, &names, &changed_edges(removal), style));
        });
    }

    let last_label = gnfa.label(gnfa.start(), gnfa.accept());
    if last_label != elimination.result {
        working.aside("Simplify", |page| {
            let simplified = code(style.regex(&elimination.result));
            page.line(format!("{} = {simplified}", style.regex(&last_label)));
        })?;
    }
    Ok(elimination.result)
}

fn add_start_and_accept(gnfa: &Gnfa, names: &[String], working: &mut Working) -> Parsed<()> {
    let style = working.style;
    let start = &names[gnfa.start()];
    let accept = &names[gnfa.accept()];
    working.step(format!("Add {start} and {accept}"), |page| {
        page.say(format!(
            "Join a new state {start} to the old start, and each accepting state to a new state \
             {accept}, by {}. Edges now carry expressions. Removing a state r changes each edge \
             p → q that could pass through it:",
            code(style.epsilon())
        ));
        let or = style.union();
        page.line(code(format!("R'(p,q) = R(p,q) {or} R(p,r) R(r,r)* R(r,q)")));
    })?;
    working.board(|page| {
        page.append(show_gnfa(gnfa, names, &[], style));
    });
    Ok(())
}

fn write_changes(removal: &Removal, names: &[String], style: Style, page: &mut Page) {
    if removal.changes.is_empty() {
        page.say("No path passes through it, so no edge changes.");
    }
    for change in &removal.changes {
        let from = &names[change.from];
        let to = &names[change.to];
        let worked = Text::literal(format!("{from} → {to} : {} = ", formula(change, style)));
        page.line(worked.then(Text::formula(style.regex(&change.result))));
    }
}

fn changed_edges(removal: &Removal) -> Vec<Ends> {
    let ends = |&Relabelling { from, to, .. }: &Relabelling| Ends { from, to };
    removal.changes.iter().map(ends).collect()
}
