//! Exercises on converting one kind of machine with output into the other.

use super::entry::Entry;
use crate::practice::workshop::Workshop;
use crate::theory::automaton::{Automaton, State};

const OUTPUTS: [&str; 2] = ["x", "y"];

pub fn moore_to_mealy(shop: &mut Workshop) -> Option<Entry> {
    let dfa = shop.dfa(2 + shop.level)?;
    // A Moore machine has no use for these, but leaving them out would change every seed's draws.
    outputs_of_moves(shop, &dfa)?;

    let mut table = format!("{}    out\n", header(shop));
    for state in dfa.states() {
        table += &row_label(&dfa, state);
        for arrow in dfa.moves_from(state) {
            table += &format!("  {}  ", dfa.name(arrow.to));
        }
        let output = if dfa.is_accepting(state) { "y" } else { "x" };
        table += &format!("  {output}\n");
    }

    let entry = Entry::of_kind("mealy")
        .prompt("Convert this Moore machine to a Mealy machine.")
        .hint("What is written just after each move?")
        .explanation("Each move writes the output of the state that it enters.")
        .with("given", table);
    Some(entry)
}

pub fn mealy_to_moore(shop: &mut Workshop) -> Option<Entry> {
    let dfa = shop.dfa(shop.by_level([2, 3, 4]))?;
    let outputs = outputs_of_moves(shop, &dfa)?;

    let mut table = format!("{}\n", header(shop));
    for state in dfa.states() {
        table += &row_label(&dfa, state);
        for (arrow, output) in dfa.moves_from(state).iter().zip(&outputs[state]) {
            table += &format!("  {}/{output}", dfa.name(arrow.to));
        }
        table += "\n";
    }

    let entry = Entry::of_kind("moore")
        .prompt("Convert this Mealy machine to a Moore machine.")
        .hint("With which outputs can each state be entered?")
        .explanation("Each state is split into one copy for each output with which it is entered.")
        .with("given", table);
    Some(entry)
}

/// For each state, an output for each of its moves. `None` unless every output is used.
fn outputs_of_moves(shop: &mut Workshop, dfa: &Automaton) -> Option<Vec<Vec<&'static str>>> {
    let mut outputs = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        for _ in dfa.moves_from(state) {
            outputs[state].push(shop.dice.pick(&OUTPUTS));
        }
    }
    let is_used = |output| outputs.iter().any(|row| row.contains(output));
    let are_all_used = OUTPUTS.iter().all(is_used);
    are_all_used.then_some(outputs)
}

fn header(shop: &Workshop) -> String {
    format!("     {}    {}", shop.alphabet[0], shop.alphabet[1])
}

fn row_label(dfa: &Automaton, state: State) -> String {
    let arrow = if state == 0 { "->" } else { "  " };
    format!("{arrow}{}", dfa.name(state))
}
