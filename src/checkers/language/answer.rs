//! A student's expression, automaton or grammar, once it has been read.

use crate::diagnostic::Parsed;
use crate::document::Text;
use crate::explain::show::count;
use crate::notation::object::{self, Family, Object, Written};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::task::Preview;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::grammar::Side;

/// A longer expression is summed up instead of printed in the "read as" line.
const LONGEST_ECHO: usize = 400;

pub struct Answer {
    pub written: Written,
    pub object: Object,
    /// The exercise's symbols and any others that the answer uses.
    pub alphabet: Alphabet,
}

impl Answer {
    pub fn read(text: &str, reading: &Reading, expected: Option<Family>) -> Parsed<Self> {
        let written = object::read(text, reading, expected)?;
        let alphabet = reading.alphabet.union(&written.symbols());
        let object = written.meaning(if reading.alphabet.is_empty() {
            &alphabet
        } else {
            &reading.alphabet
        })?;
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

    pub fn preview(&self, with_size: bool, style: Style) -> Preview {
        Preview {
            warnings: self.written.warnings().to_vec(),
            ..Preview::read_as(self.summary(with_size, style))
        }
    }

    fn summary(&self, with_size: bool, style: Style) -> Text {
        match &self.object {
            Object::Expression(regex) if regex.size() > LONGEST_ECHO => {
                format!("an expression of size {}", regex.size()).into()
            }
            Object::Expression(regex) => {
                Text::formula(style.as_read(regex)).then(Text::faint(if with_size {
                    format!("  size {}", regex.size())
                } else {
                    String::new()
                }))
            }
            Object::Automaton(automaton) => {
                let kind = match automaton.is_deterministic() {
                    true if automaton.missing_move().is_some() => "a partial DFA",
                    true => "a DFA",
                    false if automaton.has_epsilon_moves() => "an ε-NFA",
                    false => "an NFA",
                };
                format!(
                    "{kind}: {}, {} accepting",
                    count(automaton.state_count(), "state"),
                    automaton.accepting_states().len()
                )
                .into()
            }
            Object::Transducer(machine) => format!(
                "a {} machine: {}",
                if machine.is_moore() { "Moore" } else { "Mealy" },
                count(machine.moves.state_count(), "state")
            )
            .into(),
            Object::Grammar(grammar) => {
                let kind = match [Side::Right, Side::Left]
                    .map(|side| grammar.first_rule_not(side).is_none())
                {
                    [true, true] => "a regular",
                    [true, false] => "a right-linear",
                    [false, true] => "a left-linear",
                    [false, false] => "a context-free",
                };
                format!("{kind} grammar: {}", count(grammar.rules.len(), "rule")).into()
            }
        }
    }
}

/// An expression is shown as its minimal DFA without the dead state, unless its NFA is far smaller.
pub fn shown(object: &Object, alphabet: &Alphabet, budget: &mut Budget) -> Parsed<Automaton> {
    let automaton = object.automaton(alphabet, budget)?;
    if object.family() != Family::Expression {
        return Ok(automaton);
    }
    let dfa = budget
        .attempt(200_000, |share| minimal_dfa(&automaton, share))
        .filter(|dfa| dfa.state_count() <= 12.max(2 * automaton.state_count()));
    Ok(dfa.map_or(automaton, |dfa| dfa.to_automaton().trimmed().numbered()))
}
