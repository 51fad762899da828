//! A student's expression, automaton or grammar, once it has been read.

use crate::diagnostic::Parsed;
use crate::document::{Text, count};
use crate::notation::object::{self, Family, Object, Written};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::task::Preview;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::grammar::{Grammar, Side};

/// A longer expression is summed up instead of printed in the "read as" line.
const LONGEST_ECHO: usize = 400;
/// An expression's DFA is only for show, so little work is spent on it.
const STEPS_FOR_SHOWN_DFA: u64 = 200_000;
/// A DFA with no more states than this is shown, however small the NFA.
const SMALL_DFA: usize = 12;

pub struct Answer {
    pub written: Written,
    pub object: Object,
    /// The exercise's symbols and any others that the answer uses.
    pub alphabet: Alphabet,
}

#[derive(Clone, Copy)]
enum Size {
    Noted,
    Omitted,
}

impl Answer {
    pub fn read(text: &str, reading: &Reading, expected: Option<Family>) -> Parsed<Self> {
        let written = object::read(text, reading, expected)?;
        let alphabet = reading.alphabet.union(&written.symbols());
        // A stray symbol in the answer must not widen what Σ stands for.
        let sigma = if reading.alphabet.is_empty() {
            &alphabet
        } else {
            &reading.alphabet
        };
        let object = written.meaning(sigma)?;
        Ok(Self {
            written,
            object,
            alphabet,
        })
    }

    pub fn automaton(&self, budget: &mut Budget) -> Parsed<Automaton> {
        self.object.automaton(&self.alphabet, budget)
    }

    /// The automaton that tables, diagrams and runs show for it.
    pub fn shown(&self, budget: &mut Budget) -> Parsed<Automaton> {
        shown(&self.object, &self.alphabet, budget)
    }

    pub fn preview(&self, style: Style) -> Preview {
        self.preview_noting(Size::Omitted, style)
    }

    /// For an exercise that limits the size of an expression.
    pub fn preview_with_size(&self, style: Style) -> Preview {
        self.preview_noting(Size::Noted, style)
    }

    fn preview_noting(&self, size: Size, style: Style) -> Preview {
        Preview {
            warnings: self.written.warnings().to_vec(),
            ..Preview::read_as(self.summary(size, style))
        }
    }

    fn summary(&self, size: Size, style: Style) -> Text {
        match &self.object {
            Object::Expression(regex) if regex.size() > LONGEST_ECHO => {
                format!("an expression of size {}", regex.size()).into()
            }
            Object::Expression(regex) => {
                let note = match size {
                    Size::Noted => format!("  size {}", regex.size()),
                    Size::Omitted => String::new(),
                };
                Text::formula(style.as_read(regex)).then(Text::faint(note))
            }
            Object::Automaton(automaton) => {
                let kind = kind_of_automaton(automaton);
                let states = count(automaton.state_count(), "state");
                let accepting = automaton.accepting_states().len();
                format!("{kind}: {states}, {accepting} accepting").into()
            }
            Object::Transducer(transducer) => {
                let kind = if transducer.is_moore() {
                    "Moore"
                } else {
                    "Mealy"
                };
                let states = count(transducer.moves.state_count(), "state");
                format!("a {kind} machine: {states}").into()
            }
            Object::Grammar(grammar) => {
                let rules = count(grammar.rules.len(), "rule");
                format!("{}: {rules}", kind_of_grammar(grammar)).into()
            }
        }
    }
}

fn kind_of_automaton(automaton: &Automaton) -> &'static str {
    match automaton.is_deterministic() {
        true if automaton.missing_move().is_some() => "a partial DFA",
        true => "a DFA",
        false if automaton.has_epsilon_moves() => "an ε-NFA",
        false => "an NFA",
    }
}

fn kind_of_grammar(grammar: &Grammar) -> &'static str {
    let is_right_linear = grammar.first_rule_not(Side::Right).is_none();
    let is_left_linear = grammar.first_rule_not(Side::Left).is_none();
    match (is_right_linear, is_left_linear) {
        (true, true) => "a regular grammar",
        (true, false) => "a right-linear grammar",
        (false, true) => "a left-linear grammar",
        (false, false) => "a context-free grammar",
    }
}

/// An expression is shown as its minimal DFA without the dead state, unless its NFA is far smaller.
pub fn shown(object: &Object, alphabet: &Alphabet, budget: &mut Budget) -> Parsed<Automaton> {
    let automaton = object.automaton(alphabet, budget)?;
    if object.family() != Family::Expression {
        return Ok(automaton);
    }
    let most_states = SMALL_DFA.max(2 * automaton.state_count());
    match budget.attempt(STEPS_FOR_SHOWN_DFA, |share| minimal_dfa(&automaton, share)) {
        Some(dfa) if dfa.state_count() <= most_states => {
            Ok(dfa.to_automaton().trimmed().numbered())
        }
        _ => Ok(automaton),
    }
}
