//! The form that an answer must have, apart from its language.

use super::answer::Answer;
use crate::diagnostic::{Parsed, Span, quoted};
use crate::document::code;
use crate::explain::convert::Form;
use crate::explain::show::{and_list, count};
use crate::notation::grammar::print_rule;
use crate::notation::object::{Family, Object, Written, WrittenAutomaton};
use crate::notation::style::Style;
use crate::notation::{symbols, table};
use crate::pack::keys::{Holds, Key};
use crate::task::entry::PackEntry;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Nondeterminism;
use crate::theory::budget::Budget;
use crate::theory::convert::determinise::SubsetConstruction;
use crate::theory::convert::minimise::equivalence_classes;
use crate::theory::convert::partition_rounds;
use crate::theory::grammar::Side;

pub const COMPLETE: Key = Key::optional(
    "complete",
    Holds::Flag,
    "Whether every state must have a move on every symbol.",
);
pub const EPSILON_MOVES: Key =
    Key::optional("epsilon_moves", Holds::Flag, "False forbids ε-moves.");
pub const MAX_STATES: Key = Key::optional(
    "max_states",
    Holds::Count(1, 1_000_000),
    "The most states that an automaton may have.",
);
pub const MAX_SIZE: Key = Key::optional(
    "max_size",
    Holds::Count(1, 1_000_000),
    "The largest size that an expression may have.",
);

#[derive(Clone, Copy)]
pub struct Rules {
    /// `None` takes any notation.
    pub form: Option<Form>,
    pub complete: bool,
    pub epsilon_moves: bool,
    pub max_states: Option<usize>,
    pub max_size: Option<usize>,
}

/// A broken rule: a clause that says how, and its place in the answer.
pub struct Breach {
    pub clause: String,
    pub span: Option<Span>,
}

impl Rules {
    pub fn read(entry: &PackEntry, form: Option<Form>) -> Self {
        let fields = entry.fields;
        Self {
            form,
            complete: fields.flag("complete") == Some(true),
            epsilon_moves: fields.flag("epsilon_moves") != Some(false),
            max_states: fields.count("max_states"),
            max_size: fields.count("max_size"),
        }
    }

    pub fn family(&self) -> Option<Family> {
        self.form.map(Form::family)
    }

    pub fn describe(&self, style: Style) -> String {
        let limits = [
            self.complete
                .then(|| "a move for every state and symbol".to_owned()),
            (!self.epsilon_moves).then(|| format!("no {}-moves", style.epsilon())),
            self.max_states
                .map(|most| format!("at most {}", count(most, "state"))),
            self.max_size.map(|most| {
                format!("size at most {most} (symbols, unions and stars count 1 each)")
            }),
        ];
        let limits: Vec<String> = limits.into_iter().flatten().collect();
        let form = self.form.map_or(
            "an expression, an automaton or a regular grammar",
            Form::with_article,
        );
        if limits.is_empty() {
            format!("Write {form}.")
        } else {
            format!("Write {form} with {}.", and_list(&limits))
        }
    }

    /// Readable and typable, but never right: it accepts nothing.
    pub fn starter(&self, alphabet: &Alphabet) -> String {
        match self.form {
            None | Some(Form::Regex) => String::new(),
            Some(Form::Linear(_)) => "S -> ".to_owned(),
            Some(form) => {
                let mut header = symbols::ranges(alphabet, symbols::escaped);
                if alphabet.len() <= 6 {
                    header = alphabet.iter().copied().map(symbols::escaped).collect();
                }
                if form == Form::Nfa && self.epsilon_moves {
                    header.push(
                        Style::default()
                            .typable()
                            .over(alphabet)
                            .epsilon()
                            .to_owned(),
                    );
                }
                header
                    .iter_mut()
                    .for_each(|heading| *heading = format!("{heading:<2}"));
                let row = |name: &'static str| {
                    std::iter::once(name.into())
                        .chain(header.iter().map(|_| "-".into()))
                        .collect()
                };
                let text = table::print_rows(
                    &header,
                    vec![(true, false, row("q0")), (false, true, row("q1"))],
                );
                text.lines()
                    .map(str::trim_end)
                    .collect::<Vec<_>>()
                    .join("\n")
            }
        }
    }

    /// The first rule that the answer breaks. Minimality is checked apart, once the language is right.
    pub fn breach(&self, answer: &Answer, style: Style) -> Option<Breach> {
        if let Some(form) = self
            .form
            .filter(|form| form.family() != answer.object.family())
        {
            return Some(Breach {
                clause: format!(
                    "this is {}, and the exercise asks for {}",
                    answer.object.family().with_article(),
                    form.with_article()
                ),
                span: None,
            });
        }
        match (&answer.written, &answer.object) {
            (Written::Automaton(written), _) => {
                self.automaton_breach(written, &answer.alphabet, style)
            }
            (Written::Grammar(written), _) => {
                let Some(Form::Linear(side)) = self.form else {
                    return None;
                };
                let rule = written.grammar.first_rule_not(side)?;
                let (name, end) = if side == Side::Right {
                    ("right", "last")
                } else {
                    ("left", "first")
                };
                let shown = code(quoted(&print_rule(
                    &written.grammar.rules[rule],
                    &written.grammar,
                    style,
                )));
                Some(Breach {
                    clause: format!(
                        "the rule {shown} is not {name}-linear: a rule may hold one variable at most, and it must come {end}"
                    ),
                    span: written.rule_spans.get(rule).cloned(),
                })
            }
            (_, Object::Expression(regex)) => self
                .max_size
                .filter(|&most| regex.size() > most)
                .map(|most| Breach {
                    clause: format!("it has size {}, and the limit is {most}", regex.size()),
                    span: None,
                }),
            _ => None,
        }
    }

    fn automaton_breach(
        &self,
        written: &WrittenAutomaton,
        alphabet: &Alphabet,
        style: Style,
    ) -> Option<Breach> {
        let automaton = &written.automaton.clone().over(alphabet);
        let at = |state, label, clause| {
            Some(Breach {
                clause,
                span: written.span_of_move(state, label),
            })
        };
        let name = |state| code(quoted(&automaton.name(state)));
        match automaton
            .nondeterminism()
            .filter(|_| matches!(self.form, Some(Form::Dfa | Form::MinDfa)))
        {
            Some(Nondeterminism::SeveralStarts) => {
                let second = automaton.starts()[1];
                return Some(Breach {
                    clause: format!(
                        "it is not a DFA: both {} and {} are start states",
                        name(automaton.starts()[0]),
                        name(second)
                    ),
                    span: written.state_spans.get(second).cloned(),
                });
            }
            Some(Nondeterminism::EpsilonMove(state)) => {
                return at(
                    state,
                    None,
                    format!(
                        "it is not a DFA: state {} has an {}-move",
                        name(state),
                        style.epsilon()
                    ),
                );
            }
            Some(Nondeterminism::Choice(state, symbol)) => {
                let moves = automaton.targets(state, Some(symbol)).count();
                return at(
                    state,
                    Some(symbol),
                    format!(
                        "it is not a DFA: state {} has {moves} moves on {}",
                        name(state),
                        code(symbols::visible(symbol))
                    ),
                );
            }
            None => {}
        }
        if let Some(state) = automaton
            .state_with_epsilon_move()
            .filter(|_| !self.epsilon_moves)
        {
            return at(
                state,
                None,
                format!(
                    "state {} has an {}-move, and this exercise allows none",
                    name(state),
                    style.epsilon()
                ),
            );
        }
        if let Some((state, symbol)) = automaton.missing_move().filter(|_| self.complete) {
            return at(
                state,
                Some(symbol),
                format!(
                    "it is not complete: state {} has no move on {}; send it to a dead state",
                    name(state),
                    code(symbols::visible(symbol))
                ),
            );
        }
        self.max_states
            .filter(|&most| automaton.state_count() > most)
            .map(|most| Breach {
                clause: format!(
                    "it has {}, and the limit is {most}",
                    count(automaton.state_count(), "state")
                ),
                span: None,
            })
    }
}

/// Why a DFA is not minimal. The dead state may be there or not.
pub fn redundancy(written: &WrittenAutomaton, budget: &mut Budget) -> Parsed<Option<Breach>> {
    let automaton = &written.automaton;
    let name = |state: usize| code(quoted(&automaton.name(state)));
    let breach = |state: usize, clause| {
        Ok(Some(Breach {
            clause,
            span: written.state_spans.get(state).cloned(),
        }))
    };
    if let Some(state) = automaton.reachable().iter().position(|reached| !reached) {
        return breach(
            state,
            format!(
                "it is not minimal: no word reaches {}, so it can go",
                name(state)
            ),
        );
    }
    let SubsetConstruction { dfa, sets } = SubsetConstruction::build(automaton, budget)?;
    let classes = partition_rounds::group_by(equivalence_classes(&dfa, budget)?.into_iter());
    for block in partition_rounds::blocks(&classes) {
        let mut states: Vec<usize> = block
            .iter()
            .filter_map(|&member| sets[member].first().copied())
            .collect();
        states.sort_unstable();
        if states.len() > 1 {
            let names: Vec<String> = states.iter().take(6).map(|&state| name(state)).collect();
            return breach(
                states[1],
                format!(
                    "it is not minimal: {} accept the same words, so they merge",
                    and_list(&names)
                ),
            );
        }
    }
    Ok(None)
}
