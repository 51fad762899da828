//! The smallest repair of a student's own answer, put into words and places.

use super::Case;
use super::slips::{self, Slip};
use crate::diagnostic::Span;
use crate::document::{Page, code};
use crate::explain::convert::Form;
use crate::explain::show::{Lights, count};
use crate::notation::grammar::{WrittenGrammar, print_rule};
use crate::notation::object::{Object, Written, WrittenAutomaton};
use crate::task::{Hint, Task};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::short_expression;
use crate::theory::decide::first_words;
use crate::theory::grammar::{Grammar, Item, Rule, Side};
use crate::theory::regex::Regex;
use crate::theory::repair::net::{self, Arc, BEGIN, Discipline, END, Net, NewState};
use crate::theory::repair::{Samples, tree};

/// The steps of the search behind a score, which must be quick enough for a whole class.
pub const FOR_SCORE: u64 = 400_000;
/// The steps of the search behind a hint.
pub const FOR_HINT: u64 = 30_000_000;

#[derive(Default)]
pub struct Repair {
    /// A correct answer.
    text: String,
    pub cost: usize,
    /// The first place to change, in words.
    place: String,
    spans: Vec<Span>,
    lights: Lights,
    /// One sentence for each edit.
    instructions: Vec<String>,
}

impl Repair {
    pub fn find(case: &Case, steps: u64) -> Option<Self> {
        let budget = &mut Budget::new(steps);
        match (&case.answer.written, &case.answer.object) {
            _ if case
                .task
                .rules
                .family()
                .is_some_and(|family| family != case.answer.object.family()) =>
            {
                None
            }
            (Written::Automaton(written), Object::Automaton(automaton)) => {
                of_automaton(case, written, automaton, budget)
            }
            (Written::Grammar(written), _) => of_grammar(case, written, budget),
            (_, Object::Expression(regex)) => of_expression(
                case,
                regex,
                (steps > FOR_SCORE).then(|| slips::find(case)).flatten(),
                budget,
            ),
            _ => None,
        }
    }

    pub fn place(&self) -> Hint {
        let distance = if self.instructions.len() == 1 {
            "One change will do".to_owned()
        } else {
            format!(
                "{} will do; begin with one",
                count(self.instructions.len(), "change")
            )
        };
        Hint {
            blame: self.spans.clone(),
            lights: self.lights.clone(),
            ..Hint::saying(format!("{distance}. Look at {}.", self.place))
        }
    }

    pub fn hint(&self) -> Hint {
        Hint {
            page: Page::of(self.instructions.join(" ")),
            repair: Some(self.text.clone()),
            ..self.place()
        }
    }
}

fn wrong_words(case: &Case) -> Vec<String> {
    let sides = case
        .dfas
        .iter()
        .flat_map(|dfas| [&dfas.missing, &dfas.extra])
        .filter(|dfa| dfa.state_count() < 50);
    let more = sides
        .filter_map(|dfa| {
            first_words::accepted(&dfa.to_automaton(), 4, None, &mut Budget::new(20_000)).ok()
        })
        .flat_map(|listing| listing.words.into_iter().skip(1));
    [&case.difference.only_left, &case.difference.only_right]
        .into_iter()
        .flatten()
        .cloned()
        .chain(more)
        .collect()
}

fn passes(case: &Case, object: Object) -> bool {
    case.task
        .judge(&object.print(case.style), case.style)
        .is_ok_and(|judgement| judgement.is_correct())
}

fn of_expression(
    case: &Case,
    regex: &Regex,
    slip: Option<Slip>,
    budget: &mut Budget,
) -> Option<Repair> {
    let alphabet = &case.task.reading.alphabet;
    let whole_parts = |budget: &mut Budget| {
        let symbols = || alphabet.iter().take(3).copied().map(Regex::symbol);
        let pairs: Vec<Regex> = symbols()
            .flat_map(|first| symbols().map(move |second| Regex::concat([first.clone(), second])))
            .collect();
        let triples = pairs
            .iter()
            .flat_map(|pair| symbols().map(|third| Regex::concat([pair.clone(), third])));
        let missing = case
            .dfas
            .as_ref()
            .filter(|dfas| dfas.missing.state_count() <= 8)
            .and_then(|dfas| {
                budget.attempt(1_000_000, |share| {
                    short_expression(&dfas.missing.to_automaton(), share)
                })
            });
        let own = regex
            .parts()
            .into_iter()
            .skip(1)
            .map(|(_, part)| part)
            .filter(|part| part.size() > 1);
        own.chain(
            pairs
                .iter()
                .flat_map(|pair| [pair.clone(), pair.clone().star()]),
        )
        .chain(triples)
        .chain(missing.filter(|missing| missing.size() <= regex.size().min(14)))
        .collect()
    };
    let mut samples = Samples::new(&case.task.target, alphabet, &wrong_words(case), budget);
    let is_allowed = |candidate: &Regex| {
        case.task
            .rules
            .max_size
            .is_none_or(|most| candidate.size() <= most)
    };
    let mut search = tree::Search::new(&mut samples, is_allowed);
    let found = search
        .repair(
            &regex.clone().within(tree::LARGEST).ok()?,
            whole_parts,
            budget,
        )
        .ok()
        .flatten();
    // Undoing a named slip is the repair that its author will recognise.
    let undoing = slip.and_then(|slip| slip.undoing).filter(|undoing| {
        is_allowed(&undoing.result)
            && found
                .as_ref()
                .is_none_or(|found| undoing.cost <= found.cost)
    });
    let found = undoing.or(found)?;

    let shown = |part: &Regex| code(case.style.regex(part));
    let instruction = |(edit, then): (&tree::Edit, &str)| match (&edit.change, shown(&edit.old)) {
        (tree::Alteration::Replace(new), old) => {
            format!("{} {old} to {}.", verb(then, "change"), shown(new))
        }
        (tree::Alteration::Prefix(new), old) => {
            format!("{} {} before {old}.", verb(then, "put"), shown(new))
        }
        (tree::Alteration::Suffix(new), old) => {
            format!("{} {} after {old}.", verb(then, "put"), shown(new))
        }
        (tree::Alteration::Alternative(new), old) => {
            format!(
                "{} {} as an alternative to {old}.",
                verb(then, "add"),
                shown(new)
            )
        }
        (tree::Alteration::Star, old) => format!("{} a star on {old}.", verb(then, "put")),
        (tree::Alteration::OneOrMore, old) => {
            format!("{} {old} repeat one or more times.", verb(then, "let"))
        }
        (tree::Alteration::Delete, old) => format!("{} {old}.", verb(then, "delete")),
    };
    let first = &found.edits[0];
    let Written::Expression(written) = &case.answer.written else {
        return None;
    };
    let span = written
        .span_of(&first.path, first.window.clone(), alphabet)
        .filter(|span| {
            !crate::notation::jflap::is_jflap(case.text) && case.text.get(span.clone()).is_some()
        });
    let column = span
        .as_ref()
        .map(|span| {
            format!(
                " (column {} of your answer)",
                case.text[..span.start]
                    .chars()
                    .rev()
                    .take_while(|&sign| sign != '\n')
                    .count()
                    + 1
            )
        })
        .unwrap_or_default();
    let instructions = found
        .edits
        .iter()
        .zip(std::iter::once("").chain(std::iter::repeat("Then")))
        .map(instruction)
        .collect();
    Some(Repair {
        text: case.style.regex(&found.result),
        cost: found.cost,
        place: format!("{}{column}", shown(&first.old)),
        spans: span.into_iter().collect(),
        instructions,
        ..Repair::default()
    })
}

fn verb(then: &str, verb: &str) -> String {
    if then.is_empty() {
        verb[..1].to_uppercase() + &verb[1..]
    } else {
        format!("{then} {verb}")
    }
}

fn of_automaton(
    case: &Case,
    written: &WrittenAutomaton,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Option<Repair> {
    let wants_dfa = matches!(case.task.rules.form, Some(Form::Dfa | Form::MinDfa));
    let discipline = if wants_dfa {
        Discipline::Deterministic
    } else {
        Discipline::Nondeterministic {
            epsilon: case.task.rules.epsilon_moves,
        }
    };
    let rebuilt = |net: &Net| {
        let mut result = Automaton::new(automaton.alphabet().clone());
        (0..net.states).for_each(|state| {
            _ = if state < automaton.state_count() {
                result.add_named(automaton.name(state))
            } else {
                result.add_fresh("new")
            }
        });
        for arc in &net.arcs {
            match (arc.from, arc.to) {
                (BEGIN, start) => result.add_start(start),
                (state, END) => result.set_accepting(state, true),
                (from, to) => result.add_move(from, arc.word().first().copied(), to),
            }
        }
        result
    };
    let net = Some(automaton)
        .filter(|automaton| automaton.state_count() < net::MOST_STATES)
        .map(|automaton| Net::of(automaton, discipline))?;
    let mut samples = Samples::new(
        &case.task.target,
        automaton.alphabet(),
        &wrong_words(case),
        budget,
    );
    let (edits, net) = net
        .repair(
            3,
            &mut samples,
            &|net| passes(case, Object::Automaton(rebuilt(net))),
            budget,
        )
        .ok()??;

    let result = rebuilt(&net);
    let (name, label) = (
        |state: usize| code(result.name(state)),
        |arc: &Arc| code(case.style.label(arc.word().first().copied())),
    );
    let instruction = |edit: &net::Edit| {
        let made = edit
            .new_state
            .zip(edit.added)
            .map(|(NewState { like, accepting }, added)| {
                let moves = like.map_or("has no moves".to_owned(), |like| {
                    if like == added.to {
                        "stays put on every symbol".to_owned()
                    } else {
                        format!("moves as {} does", name(like))
                    }
                });
                format!(
                    "Add {} state {} that {moves}. ",
                    if accepting { "an accepting" } else { "a" },
                    name(added.to)
                )
            });
        made.unwrap_or_default()
            + &match (edit.removed, edit.added) {
                (None, Some(new)) if new.to == END => format!("Make {} accept.", name(new.from)),
                (Some(old), None) if old.to == END => {
                    format!("Take the star off {}.", name(old.from))
                }
                (Some(old), None) if old.from == BEGIN => {
                    format!("Take the arrow off {}.", name(old.to))
                }
                (Some(old), Some(new)) if old.from == BEGIN => {
                    format!("Start in {}.", name(new.to))
                }
                (Some(old), Some(new)) if old.word() == new.word() => format!(
                    "Send the move of {} on {} to {}, not to {}.",
                    name(old.from),
                    label(&old),
                    name(new.to),
                    name(old.to)
                ),
                (Some(old), Some(new)) => format!(
                    "Let the move from {} to {} read {}, not {}.",
                    name(old.from),
                    name(old.to),
                    label(&new),
                    label(&old)
                ),
                (Some(old), None) => {
                    format!(
                        "Delete the move of {} on {} to {}.",
                        name(old.from),
                        label(&old),
                        name(old.to)
                    )
                }
                (None, new) => new
                    .map(|new| {
                        format!(
                            "Add a move from {} on {} to {}.",
                            name(new.from),
                            label(&new),
                            name(new.to)
                        )
                    })
                    .unwrap_or_default(),
            }
    };
    let first = edits.first().and_then(|edit| edit.removed.or(edit.added))?;
    let (mut lights, key) = (
        Lights {
            blames: true,
            ..Lights::default()
        },
        (first.from, first.word().first().copied()),
    );
    let (place, span) = match (first.from, first.to) {
        (BEGIN, state) | (state, END) => {
            lights.states.push(state);
            (
                format!("the marks of state {}", name(state)),
                written.state_spans.get(state).cloned(),
            )
        }
        _ => {
            lights.moves.push(key);
            lights.states.push(first.from);
            (
                format!("what state {} does on {}", name(first.from), label(&first)),
                written.span_of_move(key.0, key.1),
            )
        }
    };
    let instructions = edits.iter().map(instruction).collect();
    Some(Repair {
        text: Object::Automaton(result.clone()).print(case.style),
        cost: edits.len(),
        place,
        spans: span.into_iter().collect(),
        lights,
        instructions,
    })
}

/// A left-linear grammar is repaired as its mirror image.
fn of_grammar(case: &Case, written: &WrittenGrammar, budget: &mut Budget) -> Option<Repair> {
    let grammar = &written.grammar;
    let side = if let Some(Form::Linear(side)) = case.task.rules.form {
        Some(side).filter(|&side| grammar.first_rule_not(side).is_none())
    } else {
        grammar.linear_side()
    }?;
    let arc_of = |rule: &Rule| {
        Arc::new(
            rule.left,
            &oriented(rule.terminals().collect(), side),
            rule.variables().next().unwrap_or(END),
        )
    };
    let rule_of = |arc: &Arc| Rule {
        left: arc.from,
        right: oriented(
            arc.word()
                .iter()
                .copied()
                .map(Item::Terminal)
                .chain((arc.to != END).then_some(Item::Variable(arc.to)))
                .collect(),
            side,
        ),
    };
    let arcs = std::iter::once(Arc::new(BEGIN, &[], 0))
        .chain(grammar.rules.iter().map(arc_of))
        .collect::<Option<_>>()
        .filter(|_| grammar.variables.len() < net::MOST_STATES)?;
    let target = if side == Side::Left {
        case.task.target.reversed()
    } else {
        case.task.target.clone()
    };
    let wrong: Vec<String> = wrong_words(case)
        .iter()
        .map(|word| oriented(word.chars().collect(), side).into_iter().collect())
        .collect();
    let mut samples = Samples::new(&target, &case.answer.alphabet, &wrong, budget);
    let (edits, net) = Net {
        states: grammar.variables.len(),
        arcs,
        discipline: Discipline::Grammar,
    }
    .repair(3, &mut samples, &|_| true, budget)
    .ok()??;

    let shown = |arc: Arc| code(print_rule(&rule_of(&arc), grammar, case.style));
    let instruction = |edit: &net::Edit| match (edit.removed.map(shown), edit.added.map(shown)) {
        (Some(old), Some(new)) => format!("Alteration {old} to {new}."),
        (Some(old), None) => format!("Delete {old}."),
        (None, new) => format!("Add {}.", new.unwrap_or_default()),
    };
    let (first, variable) = edits
        .first()
        .and_then(|edit| Some((edit, edit.removed.or(edit.added)?.from)))?;
    let is_blamed = |rule: &Rule| {
        first
            .removed
            .map_or(rule.left == variable, |old| arc_of(rule) == Some(old))
    };
    Some(Repair {
        text: Object::Grammar(Grammar {
            rules: net
                .arcs
                .iter()
                .filter(|arc| arc.from != BEGIN)
                .map(rule_of)
                .collect(),
            ..grammar.clone()
        })
        .print(case.style),
        cost: edits.len(),
        place: first.removed.map_or_else(
            || format!("the rules of {}", code(&grammar.variables[variable])),
            |old| format!("the rule {}", shown(old)),
        ),
        spans: grammar
            .rules
            .iter()
            .zip(&written.rule_spans)
            .filter(|(rule, _)| is_blamed(rule))
            .map(|(_, span)| span.clone())
            .collect(),
        lights: Lights {
            states: vec![variable],
            blames: true,
            ..Lights::default()
        },
        instructions: edits.iter().map(instruction).collect(),
    })
}

fn oriented<T>(mut items: Vec<T>, side: Side) -> Vec<T> {
    if side == Side::Left {
        items.reverse();
    }
    items
}
