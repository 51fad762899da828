//! Repairs an automaton by editing its moves and marks.
//!
//! In a `Net` the marks are arcs too: a start has one from `BEGIN`, and a star is one to `END`.

use super::found::Repair;
use super::search::{MOST_EDITS, wrong_words};
use crate::checkers::language::diagnosis::case::Case;
use crate::checkers::language::verdict::passes;
use crate::document::code;
use crate::explain::show::{Lights, LitMove};
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::notation::written::WrittenAutomaton;
use crate::theory::automaton::{Automaton, Label, State};
use crate::theory::budget::Budget;
use crate::theory::repair::Samples;
use crate::theory::repair::automaton::{
    Arc, BEGIN, Discipline, END, Edit, MOST_STATES, Net, NewState, Repaired,
};

pub fn repair(
    case: &Case,
    written: &WrittenAutomaton,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Option<Repair> {
    let Repaired { edits, net } = search(case, automaton, budget)?;
    let result = rebuilt(&net, automaton);
    let wording = Wording {
        repaired: &result,
        style: case.style,
    };
    let instructions = edits.iter().map(|edit| wording.instruction(edit)).collect();

    let first = edits.first().and_then(|edit| edit.removed.or(edit.added))?;
    let mut lights = Lights {
        blames: true,
        ..Lights::default()
    };
    let place;
    let span;
    if let Some(state) = marked_state(first) {
        place = format!("the marks of state {}", wording.name(state));
        span = written.state_spans.get(state).cloned();
        lights.states.push(state);
    } else {
        let from = first.from;
        let label = label_of(first);
        place = format!(
            "what state {} does on {}",
            wording.name(from),
            wording.label(first)
        );
        span = written.span_of_move(from, label);
        lights.states.push(from);
        lights.moves.push(LitMove { from, label });
    }

    Some(Repair {
        text: Object::Automaton(result).print(case.style),
        cost: edits.len(),
        place,
        spans: span.into_iter().collect(),
        lights,
        instructions,
    })
}

fn search(case: &Case, automaton: &Automaton, budget: &mut Budget) -> Option<Repaired> {
    if automaton.state_count() >= MOST_STATES {
        return None;
    }
    let target = case.target;
    let discipline = if target.rules.wants_dfa() {
        Discipline::Deterministic
    } else {
        Discipline::Nondeterministic {
            epsilon: target.rules.epsilon_moves,
        }
    };
    let net = Net::of(automaton, discipline);
    let wrong = wrong_words(case);
    let mut samples = Samples::new(&target.automaton, automaton.alphabet(), &wrong, budget);

    // The right language is not enough: the exercise may limit the states, or ask for every move.
    let is_allowed = |net: &Net| {
        let text = Object::Automaton(rebuilt(net, automaton)).print(case.style);
        passes(target, &text, case.style)
    };
    net.repair(MOST_EDITS, &mut samples, &is_allowed, budget)
        .ok()?
}

/// The states keep the names that they have in `original`.
fn rebuilt(net: &Net, original: &Automaton) -> Automaton {
    let mut result = Automaton::new(original.alphabet().clone());
    for state in 0..net.states {
        if state < original.state_count() {
            result.add_named(original.name(state));
        } else {
            result.add_fresh("new");
        }
    }
    for &arc in &net.arcs {
        match (arc.from, arc.to) {
            (BEGIN, start) => result.add_start(start),
            (state, END) => result.make_accepting(state),
            (from, to) => result.add_move(from, label_of(arc), to),
        }
    }
    result
}

fn label_of(arc: Arc) -> Label {
    arc.word().first().copied()
}

/// `None` if the arc is a move.
fn marked_state(arc: Arc) -> Option<State> {
    match (arc.from, arc.to) {
        (BEGIN, state) | (state, END) => Some(state),
        _ => None,
    }
}

struct Wording<'a> {
    /// It has names for the new states as well.
    repaired: &'a Automaton,
    style: Style,
}

impl Wording<'_> {
    fn instruction(&self, edit: &Edit) -> String {
        let change = match (edit.removed, edit.added) {
            (Some(old), Some(new)) => self.replacement(old, new),
            (Some(old), None) => self.removal(old),
            (None, Some(new)) => self.addition(new),
            (None, None) => String::new(),
        };
        match (edit.new_state, edit.added) {
            (Some(new_state), Some(arc)) => {
                format!("{} {change}", self.creation(arc.to, new_state))
            }
            _ => change,
        }
    }

    fn creation(&self, state: State, new_state: NewState) -> String {
        let kind = if new_state.accepting {
            "an accepting"
        } else {
            "a"
        };
        let moves = match new_state.like {
            None => "has no moves".to_owned(),
            Some(model) if model == state => "stays put on every symbol".to_owned(),
            Some(model) => format!("moves as {} does", self.name(model)),
        };
        format!("Add {kind} state {} that {moves}.", self.name(state))
    }

    fn addition(&self, arc: Arc) -> String {
        let from = self.name(arc.from);
        if arc.to == END {
            return format!("Make {from} accept.");
        }
        let to = self.name(arc.to);
        format!("Add a move from {from} on {} to {to}.", self.label(arc))
    }

    fn removal(&self, arc: Arc) -> String {
        if arc.to == END {
            return format!("Take the star off {}.", self.name(arc.from));
        }
        let to = self.name(arc.to);
        if arc.from == BEGIN {
            return format!("Take the arrow off {to}.");
        }
        let from = self.name(arc.from);
        format!("Delete the move of {from} on {} to {to}.", self.label(arc))
    }

    fn replacement(&self, old: Arc, new: Arc) -> String {
        if old.from == BEGIN {
            return format!("Start in {}.", self.name(new.to));
        }
        let from = self.name(old.from);
        let old_to = self.name(old.to);
        let old_label = self.label(old);
        if old.word() == new.word() {
            let new_to = self.name(new.to);
            format!("Send the move of {from} on {old_label} to {new_to}, not to {old_to}.")
        } else {
            let new_label = self.label(new);
            format!("Let the move from {from} to {old_to} read {new_label}, not {old_label}.")
        }
    }

    fn name(&self, state: State) -> String {
        code(self.repaired.name(state))
    }

    fn label(&self, arc: Arc) -> String {
        code(self.style.label(label_of(arc)))
    }
}
