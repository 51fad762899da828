//! `mealy` and `moore`: a machine with output, compared exactly with the target by their product.

use std::collections::BTreeSet;

use crate::checkers::language::form::MAX_STATES;
use crate::checkers::language::{alphabet_line, panes, quote_word};
use crate::diagnostic::{Parsed, Problem};
use crate::document::{Page, Table, Text, Tone, code};
use crate::explain::show::{Lights, count};
use crate::explain::transducer::run_line;
use crate::notation::object::{self, Family, Object, Written};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::transducer::WrittenTransducer;
use crate::notation::{symbols, table, word};
use crate::pack::keys::{Holds, Key};
use crate::task::AnswerShape;
use crate::task::entry::{Authored, PackEntry};
use crate::task::judgement::{Judgement, Verdict};
use crate::task::kind::{Kind, StandIn, Traits};
use crate::task::{Depth, Frame, Hint, Pane, PaneRequest, Preview, Task};
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::budget::Budget;

const KEYS: &[Key] = &[
    Key::optional(
        "solution",
        Holds::Text,
        "The target, as a Mealy or a Moore machine.",
    ),
    Key::optional(
        "given",
        Holds::Text,
        "A machine that the student sees. It is the target unless there is a solution.",
    ),
    Key::optional(
        "examples",
        Holds::Texts,
        "Inputs to show with their outputs.",
    ),
    MAX_STATES,
];

const TRAITS: Traits = Traits::USUAL.standing_in(StandIn::Starter);

pub const MEALY: Kind = Kind {
    name: "mealy",
    keys: &[KEYS],
    traits: TRAITS,
    prepare: |entry| prepare(entry, false),
};
pub const MOORE: Kind = Kind {
    name: "moore",
    keys: &[KEYS],
    traits: TRAITS,
    prepare: |entry| prepare(entry, true),
};

struct Transduce {
    wants_moore: bool,
    target: Transducer,
    model: Option<String>,
    given: Option<Object>,
    examples: Vec<String>,
    max_states: Option<usize>,
    reading: Reading,
}

fn prepare(entry: &PackEntry, wants_moore: bool) -> Parsed<Box<dyn Task>> {
    let (given, solution) = (entry.object("given")?, entry.object("solution")?);
    let (target, text) = match solution.clone().or(given.clone()) {
        Some(Authored {
            object: Object::Transducer(machine),
            text,
            ..
        }) => (machine, text),
        _ => {
            return Err(entry.fault(
                "This exercise has no machine as its target",
                "Add a solution: a table whose cells are state/output, or with a column out.",
            ));
        }
    };
    let model = text.filter(|_| solution.is_some() && target.is_moore() == wants_moore);
    Ok(Box::new(Transduce {
        wants_moore,
        target,
        model,
        given: given.map(|given| given.object),
        examples: entry.words("examples")?,
        max_states: entry.fields.count("max_states"),
        reading: entry.reading.clone(),
    }))
}

fn kind_name(is_moore: bool) -> &'static str {
    if is_moore {
        "a Moore machine"
    } else {
        "a Mealy machine"
    }
}

/// Whether it writes one and the same thing at every step.
fn is_constant(machine: &Transducer) -> bool {
    let outputs: BTreeSet<&String> = match &machine.outputs {
        Outputs::Mealy(outputs) => outputs.values().collect(),
        Outputs::Moore(outputs) => outputs.iter().collect(),
    };
    outputs.len() <= 1
}

impl Transduce {
    fn read(&self, answer: &str) -> Parsed<WrittenTransducer> {
        match object::read(answer, &self.reading, Some(Family::Automaton))? {
            Written::Transducer(mut written) => {
                written.table.automaton = written.table.automaton.over(&self.reading.alphabet);
                Ok(written)
            }
            _ => Err(Problem::anywhere(
                "This has no outputs",
                if self.wants_moore {
                    "Write a table with a last column headed out."
                } else {
                    "Write a table whose cells are state/output."
                },
            )),
        }
    }

    fn verdict(&self, machine: &Transducer, style: Style) -> Parsed<Judgement> {
        if machine.is_moore() != self.wants_moore {
            return Ok(Judgement::wrong(format!(
                "This is {}, and the exercise asks for {}.",
                kind_name(machine.is_moore()),
                kind_name(self.wants_moore)
            )));
        }
        Ok(
            match (
                machine.differing_input(&self.target, &mut Budget::full())?,
                self.max_states
                    .filter(|&most| machine.moves.state_count() > most),
            ) {
                (Some(input), _) => {
                    let message = format!(
                        "On {} your machine {}, where a right one {}.",
                        quote_word(&input, style),
                        self.written_by(machine, &self.target, &input, style),
                        self.written_by(&self.target, machine, &input, style)
                    );
                    Judgement {
                        evidence: Page::default()
                            .line(run_line(machine, &input, style))
                            .clone(),
                        input: Some(input),
                        ..Judgement::wrong(message)
                    }
                }
                (None, Some(most)) => Judgement::wrong(format!(
                    "The outputs are right, but it has {}, and the limit is {most}.",
                    count(machine.moves.state_count(), "state")
                ))
                .scored(0.5, "the outputs are right and the form is not"),
                (None, None) => Judgement::correct(
                    "Your machine writes the right output on every input, and that is proved.",
                ),
            },
        )
    }

    /// Without a Moore machine's first output, if the other side is a Mealy machine.
    fn written_by(
        &self,
        machine: &Transducer,
        other: &Transducer,
        input: &str,
        style: Style,
    ) -> String {
        match machine.run(input) {
            trace if trace.is_stuck => "has no move".to_owned(),
            trace => format!(
                "writes {}",
                Some(trace.outputs[usize::from(!other.is_moore())..].concat())
                    .filter(|output| !output.is_empty())
                    .map_or("nothing".to_owned(), |output| code(style.word(&output)))
            ),
        }
    }

    /// The one move or output whose change makes the machine right: its state, its symbol if it is a move, and the result.
    fn one_change(&self, machine: &Transducer) -> Option<(usize, Option<char>, Transducer)> {
        let budget = &mut Budget::small();
        let input = machine.differing_input(&self.target, budget).ok()??;
        let (own, wanted) = (machine.run(&input), self.target.run(&input));
        let mut changes = Vec::new();
        for (read, &state) in own.states.iter().enumerate().take(40) {
            let output_at = |read: usize| wanted.outputs.get(read).cloned().unwrap_or_default();
            if let Outputs::Moore(outputs) = &machine.outputs {
                let outputs = outputs
                    .iter()
                    .enumerate()
                    .map(|(other, output)| {
                        if other == state {
                            output_at(read)
                        } else {
                            output.clone()
                        }
                    })
                    .collect();
                changes.push((
                    state,
                    None,
                    Transducer {
                        outputs: Outputs::Moore(outputs),
                        ..machine.clone()
                    },
                ));
            }
            for (symbol, to) in input
                .chars()
                .nth(read)
                .into_iter()
                .flat_map(|symbol| machine.moves.states().take(40).map(move |to| (symbol, to)))
                .filter(|_| machine.moves.state_count() <= 40)
            {
                let mut changed = machine.clone();
                changed.moves.redirect(state, symbol, to);
                if let Outputs::Mealy(outputs) = &mut changed.outputs {
                    outputs.insert((state, symbol), output_at(read + 1));
                }
                changes.push((state, Some(symbol), changed));
            }
        }
        changes
            .into_iter()
            .find(|(.., changed)| changed.differing_input(&self.target, budget) == Ok(None))
    }
}

impl Task for Transduce {
    fn statement(&self, style: Style) -> Page {
        let limit = self
            .max_states
            .map(|most| format!(" with at most {}", count(most, "state")))
            .unwrap_or_default();
        let mut page = Page::of(format!(
            "{} Write {}{limit}.",
            alphabet_line(&self.reading),
            kind_name(self.wants_moore)
        ));
        let cycle = |step: usize| {
            (0..4)
                .filter_map(|index: usize| self.reading.alphabet.iter().cycle().nth(index / step))
                .collect::<String>()
        };
        for input in if self.examples.is_empty() {
            vec![cycle(1), cycle(2)]
        } else {
            self.examples.clone()
        } {
            let output = self.target.run(&input).outputs[usize::from(!self.wants_moore)..].concat();
            page.line(
                Text::formula(style.word(&input))
                    .then(Text::faint(" writes "))
                    .then(Text::formula(style.word(&output))),
            );
        }
        page
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Table
    }

    fn starter(&self) -> String {
        let header: Vec<String> = self
            .reading
            .alphabet
            .iter()
            .copied()
            .map(symbols::escaped)
            .chain(self.wants_moore.then(|| "out".to_owned()))
            .collect();
        let rows = [(true, "q0"), (false, "q1")].map(|(start, name)| {
            (
                start,
                false,
                std::iter::once(name.into())
                    .chain(
                        header
                            .iter()
                            .map(|_| if self.wants_moore { "-" } else { "q0/-" }.into()),
                    )
                    .collect(),
            )
        });
        let note = if self.reading.alphabet.holds('#') {
            ""
        } else if self.wants_moore {
            "# out: what the state writes\n"
        } else {
            "# state/output; - writes nothing\n"
        };
        format!(
            "{note}{}",
            table::print_rows(&header, rows.to_vec()).trim_end()
        )
    }

    fn preview(&self, answer: &str, _: Style) -> Preview {
        self.read(answer)
            .map_or_else(Preview::unreadable, |written| {
                let states = count(written.table.automaton.state_count(), "state");
                let summary = format!("{}: {states}", kind_name(written.machine().is_moore()));
                Preview {
                    warnings: written.table.warnings,
                    ..Preview::read_as(summary)
                }
            })
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let written = self.read(answer)?;
        let mut judgement = self.verdict(&written.machine(), style)?;
        judgement.add_notes(&written.table.warnings);
        Ok(judgement)
    }

    fn review(&self, answer: &str, judgement: Judgement, _: Depth, _: Style) -> Judgement {
        match self
            .read(answer)
            .ok()
            .filter(|_| judgement.verdict == Verdict::Wrong && judgement.input.is_some())
            .map(|written| written.machine())
            .filter(|machine| !is_constant(machine))
            .and_then(|machine| self.one_change(&machine))
        {
            Some(_) => judgement.scored(0.6, "you are one change from a right answer"),
            None => judgement,
        }
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        let method = match (&self.given, self.wants_moore) {
            (Some(Object::Transducer(given)), true) if !given.is_moore() => {
                "Give each state one copy for each output with which it is entered. The start needs a copy that writes nothing."
            }
            (Some(Object::Transducer(given)), false) if given.is_moore() => {
                "Keep the states, and let each move write the output of the state that it enters."
            }
            _ => {
                "Let each state stand for what must be remembered of the input so far, in order to write the next output."
            }
        };
        let mut hints = vec![Hint::saying(method)];
        let Some((written, (state, symbol, changed))) = self
            .read(answer)
            .ok()
            .and_then(|written| Some((written.clone(), self.one_change(&written.machine())?)))
        else {
            return hints;
        };
        let name = code(changed.moves.name(state));
        let (place, span) = match symbol {
            Some(symbol) => (
                format!(
                    "what state {name} does on {}",
                    code(symbols::visible(symbol))
                ),
                written.table.span_of_move(state, Some(symbol)),
            ),
            None => (
                format!("the output of state {name}"),
                written.table.state_spans.get(state).cloned(),
            ),
        };
        let lights = Lights {
            states: vec![state],
            moves: symbol
                .map(|symbol| (state, Some(symbol)))
                .into_iter()
                .collect(),
            blames: true,
        };
        let place = Hint {
            blame: span.into_iter().collect(),
            lights,
            ..Hint::saying(format!("One change will do. Look at {place}."))
        };
        let row = crate::notation::transducer::cells(&changed, state, style).join("  ");
        let repair = Some(Object::Transducer(changed).print(style)).filter(|text| {
            self.judge(text, style)
                .is_ok_and(|judgement| judgement.is_correct())
        });
        hints.extend([
            place.clone(),
            Hint {
                page: Page::of(format!("The cells of {name} should be {}.", code(row))),
                repair,
                ..place
            },
        ]);
        hints
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let converted = || match (self.wants_moore, self.target.is_moore()) {
            (true, false) => self.target.to_moore(),
            (false, true) => self.target.to_mealy(),
            _ => self.target.clone(),
        };
        Ok(self
            .model
            .clone()
            .unwrap_or_else(|| Object::Transducer(converted()).print(style)))
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        self.given
            .as_ref()
            .map(|_| Pane::GIVEN)
            .into_iter()
            .chain([Pane::YOURS, Pane::PRODUCT])
            .collect()
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        match (pane, &self.given) {
            (Pane::GIVEN, Some(given)) => panes::object(given, request),
            (Pane::YOURS, _) => Ok(panes::machine(
                &self.read(&request.answer)?.machine(),
                &request.lights,
                request,
            )),
            _ => {
                let Some(machine) = request
                    .checked
                    .as_ref()
                    .and_then(|checked| self.read(checked).ok())
                    .map(|written| written.machine())
                else {
                    return Ok(Frame::note(
                        "Check your answer to see it run side by side with the target.",
                    ));
                };
                let Some(input) = machine.differing_input(&self.target, &mut Budget::full())?
                else {
                    return Ok(Frame::note("No input leads to different outputs."));
                };
                let (own, wanted) = (machine.run(&input), self.target.run(&input));
                let output = |outputs: &[String], read: usize| {
                    Text::formula(
                        outputs
                            .get(read)
                            .map_or("no move".to_owned(), |output| request.style.word(output)),
                    )
                };
                let row = |read: usize| {
                    let prefix = request
                        .style
                        .word(&input.chars().take(read).collect::<String>());
                    let label = if read == input.chars().count() {
                        Text::toned(format!("✗ {prefix}"), Tone::Bad)
                    } else {
                        Text::toned(format!("▸ {prefix}"), Tone::Warning)
                    };
                    vec![
                        label,
                        Text::literal(
                            own.states
                                .get(read)
                                .map_or("-".into(), |&state| machine.moves.name(state)),
                        ),
                        output(&own.outputs, read),
                        output(&wanted.outputs, read),
                    ]
                };
                let rows = (usize::from(!(machine.is_moore() && self.target.is_moore()))
                    ..=input.chars().count().min(200))
                    .map(row)
                    .collect();
                Ok(Page::of(
                    "The path to the first disagreement, and what each writes at each step:",
                )
                .table(Table {
                    header: ["  read", "state", "you", "target"]
                        .map(Text::from)
                        .to_vec(),
                    rows,
                })
                .clone()
                .into())
            }
        }
    }

    fn takes_words(&self) -> bool {
        true
    }

    fn try_word(&self, answer: &str, word: &str, style: Style) -> Parsed<(String, Page)> {
        let input = word::parse(word, &self.reading)?;
        let own = self.read(answer).map(|written| written.machine()).ok();
        let mut page = Page::of(format!(
            "On {} a right machine {}.",
            quote_word(&input, style),
            self.written_by(
                &self.target,
                own.as_ref().unwrap_or(&self.target),
                &input,
                style
            )
        ));
        own.iter().for_each(|machine| {
            _ = page.line(Text::faint("Yours: ").then(run_line(machine, &input, style)))
        });
        Ok((input, page))
    }
}
