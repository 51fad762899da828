//! The task behind every kind whose answer is a regular language.

pub mod answer;
pub mod audit;
pub mod diagnosis;
pub mod form;
mod hints;
pub mod panes;
mod verdict;

use crate::diagnostic::{Parsed, Problem};
use crate::document::{Page, Text, code};
use crate::explain::Working;
use crate::explain::convert::{Construction, Conversion, Form};
use crate::explain::operations;
use crate::explain::run::Run;
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::{symbols, word};
use crate::pack::fields::Fields;
use crate::pack::keys::{Holds, Key};
use crate::task::AnswerShape;
use crate::task::entry::{Authored, PackEntry};
use crate::task::judgement::Judgement;
use crate::task::keys::WHERE;
use crate::task::{Depth, Frame, Hint, Pane, PaneRequest, Preview, Task};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::operations::Operation;
use crate::theory::decide::equivalence::equivalent;
use crate::theory::decide::first_words;
use answer::Answer;
use form::Rules;
pub use verdict::quote_word;

const EXPECTED: &[Key] = &[
    Key::required("answer", Holds::Text, "A wrong answer, in any notation."),
    Key::required(
        "message",
        Holds::Text,
        "What to tell a student whose answer has that language.",
    ),
];
pub const WRONG: Key = Key::optional(
    "wrong",
    Holds::Tables(EXPECTED),
    "Wrong answers that the author expects, each with a message.",
);

pub const TARGET_KEYS: &[Key] = &[
    WHERE,
    WRONG,
    Key::optional(
        "solution",
        Holds::Text,
        "The target, in any notation. It stays hidden until the student asks.",
    ),
    Key::optional(
        "given",
        Holds::Text,
        "An expression, automaton or grammar that the student sees. It is the target unless there is a solution.",
    ),
    Key::optional(
        "accept",
        Holds::Texts,
        "Example words in the language, shown with the task.",
    ),
    Key::optional("reject", Holds::Texts, "Example words outside it."),
];

const EXAMPLES: usize = 5;

pub struct LanguageTask {
    pub rules: Rules,
    pub reading: Reading,
    pub target: Automaton,
    pub given: Option<Authored>,
    pub solution: Option<Authored>,
    pub origin: Origin,
    /// The wrong languages that the author expects, each with a message.
    pub expected: Vec<(Automaton, String)>,
    examples: [Vec<String>; 2],
}

/// Where the target comes from, and so what working leads to it.
pub enum Origin {
    /// The prompt describes it.
    Described,
    Given,
    Operation(Operation, Vec<Object>),
}

impl LanguageTask {
    pub fn prepare(entry: &PackEntry, rules: Rules) -> Parsed<Self> {
        let mut task = Self::with_target(entry, rules, entry.target()?, Origin::Described)?;
        if let Some(given) = &task.given {
            let is_same = || {
                given.automaton(&task.reading).is_ok_and(|given| {
                    equivalent(&given, &task.target, &mut Budget::small()) == Ok(true)
                })
            };
            task.origin =
                if (task.solution.is_none() && entry.fields.get("where").is_none()) || is_same() {
                    Origin::Given
                } else {
                    Origin::Described
                };
        }
        Ok(task)
    }

    /// For kinds that work out the target themselves.
    pub fn with_target(
        entry: &PackEntry,
        rules: Rules,
        target: Automaton,
        origin: Origin,
    ) -> Parsed<Self> {
        let given = if matches!(origin, Origin::Operation(..)) {
            None
        } else {
            entry.object("given")?
        };
        let (solution, examples) = (
            entry.object("solution")?,
            [entry.words("accept")?, entry.words("reject")?],
        );
        let mut expected = Vec::new();
        for (answer, message) in entry
            .fields
            .tables("wrong")
            .filter_map(|entry| entry.get("answer").zip(entry.text("message")))
        {
            expected.push((
                Authored::read(answer, &entry.reading)?.automaton(&entry.reading)?,
                message.to_owned(),
            ));
        }
        Ok(Self {
            rules,
            reading: entry.reading.clone(),
            target,
            given,
            solution,
            origin,
            expected,
            examples,
        })
    }

    pub fn read(&self, answer: &str) -> Parsed<Answer> {
        Answer::read(answer, &self.reading, self.rules.family())
    }

    /// What is given, if it is the target.
    fn source(&self) -> Option<&Object> {
        self.given
            .as_ref()
            .filter(|_| matches!(self.origin, Origin::Given))
            .map(|given| &given.object)
    }

    fn is_simplification(&self) -> bool {
        self.rules.form == Some(Form::Regex) && matches!(self.source(), Some(Object::Expression(_)))
    }

    fn conversion(&self, to: Form, source: &Object) -> Conversion {
        let has_epsilon =
            !matches!(source, Object::Automaton(automaton) if !automaton.has_epsilon_moves());
        let method = match to {
            Form::Nfa if !self.rules.epsilon_moves && has_epsilon => {
                Some(Construction::RemoveEpsilon)
            }
            Form::Nfa if matches!(source, Object::Expression(_)) => Some(Construction::Splitting),
            _ => None,
        };
        Conversion {
            method,
            ..Conversion::to(to)
        }
    }

    /// The steps from what is given to the asked form.
    pub fn working(&self, style: Style) -> Option<Working> {
        let mut working = Working::recorded(style);
        match &self.origin {
            Origin::Described => return None,
            Origin::Given => {
                _ = self
                    .conversion(self.rules.form?, self.source()?)
                    .run(self.source()?, &self.reading.alphabet, &mut working)
                    .ok()?
            }
            Origin::Operation(operation, operands) => {
                let own = if matches!(operation, Operation::Image(_) | Operation::InverseImage(_)) {
                    &Default::default()
                } else {
                    &self.reading.alphabet
                };
                let automata: Vec<Automaton> = operands
                    .iter()
                    .map(|operand| answer::shown(operand, own, &mut working.budget).ok())
                    .collect::<Option<_>>()?;
                operations::apply(operation, &automata, &mut working).ok()?;
            }
        }
        (!working.steps.is_empty()).then_some(working)
    }
}

impl Task for LanguageTask {
    fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        if let Some(Authored {
            object: Object::Expression(regex),
            ..
        }) = &self.given
        {
            page.line(Text::formula(style.regex(regex)));
        }
        if let Origin::Operation(operation, operands) = &self.origin {
            page.append(panes::named_expressions(operands, style))
                .say(format!("Find {}.", operations::formula(operation, style)));
        }
        page.say(format!(
            "{} {}",
            alphabet_line(&self.reading),
            self.rules.describe(style)
        ));
        page.append(examples(&self.target, &self.examples, style));
        page
    }

    fn shape(&self) -> AnswerShape {
        match self.rules.form {
            Some(Form::Regex) => AnswerShape::Line,
            Some(Form::Nfa | Form::Dfa | Form::MinDfa) => AnswerShape::Table,
            Some(Form::Linear(_)) => AnswerShape::Rules,
            None => AnswerShape::Free,
        }
    }

    fn starter(&self) -> String {
        self.rules.starter(&self.reading.alphabet)
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        self.read(answer)
            .map_or_else(Preview::unreadable, |answer| {
                answer.preview(self.rules.max_size.is_some(), style)
            })
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        verdict::judge(self, answer, style)
    }

    fn review(&self, answer: &str, judgement: Judgement, depth: Depth, style: Style) -> Judgement {
        diagnosis::review(self, answer, judgement, depth, style)
    }

    fn doubts(&self) -> Vec<Problem> {
        audit::doubts(self).into_iter().collect()
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        hints::ladder(self, answer, style)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let passes = |text: &String| {
            self.judge(text, style)
                .is_ok_and(|judgement| judgement.is_correct())
        };
        if let Some(text) = self
            .solution
            .as_ref()
            .map(|authored| {
                authored
                    .text
                    .clone()
                    .unwrap_or_else(|| authored.object.print(style))
            })
            .filter(passes)
        {
            return Ok(text);
        }
        let (hidden, to) = (
            Object::Automaton(self.target.clone()),
            self.rules.form.unwrap_or(Form::Regex),
        );
        let source = self
            .source()
            .or(self.solution.as_ref().map(|authored| &authored.object))
            .unwrap_or(&hidden);
        let convert = |to| {
            self.conversion(to, source).run(
                source,
                &self.reading.alphabet,
                &mut Working::unrecorded(style),
            )
        };
        let routes = if to == Form::Dfa && self.source().is_none() {
            [Form::MinDfa, to]
        } else {
            [to, Form::MinDfa]
        };
        for result in routes.into_iter().map(convert) {
            let result = result?;
            let without_dead_states = if let Object::Automaton(automaton) = &result {
                Some(Object::Automaton(automaton.trimmed()))
            } else {
                None
            };
            if let Some(text) = std::iter::once(result)
                .chain(without_dead_states)
                .map(|object| object.print(style))
                .find(passes)
            {
                return Ok(text);
            }
        }
        Err(Problem::anywhere(
            "No answer within this exercise's limits was found",
            "Its author should add a solution in the asked form.",
        ))
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        let has_given = match &self.origin {
            Origin::Operation(_, operands) => operands
                .iter()
                .any(|operand| !matches!(operand, Object::Expression(_))),
            _ => self
                .given
                .as_ref()
                .is_some_and(|given| !matches!(given.object, Object::Expression(_))),
        };
        let has_steps = !matches!(self.origin, Origin::Described) && !self.is_simplification();
        [
            (Pane::GIVEN, has_given),
            (Pane::YOURS, true),
            (Pane::PRODUCT, true),
            (Pane::STEPS, has_steps),
        ]
        .into_iter()
        .filter(|(_, shown)| *shown)
        .map(|(pane, _)| pane)
        .collect()
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        match (pane, &self.given, &self.origin) {
            (Pane::GIVEN, _, Origin::Operation(_, operands)) => {
                Ok(panes::named_objects(operands, request.style).into())
            }
            (Pane::GIVEN, Some(given), _) => panes::object(&given.object, request),
            (Pane::YOURS, ..) => panes::yours(self.read(&request.answer).ok(), request),
            (Pane::PRODUCT, ..) => panes::product(self, request),
            (Pane::STEPS, ..) => Ok(panes::steps(self.working(request.style), request)),
            _ => Ok(Frame::default()),
        }
    }

    fn audit(&self, fields: &Fields) -> Vec<Problem> {
        audit::audit(self, fields)
    }

    fn example_words(&self) -> [Vec<String>; 2] {
        example_words(&self.target, &self.examples).map(Option::unwrap_or_default)
    }

    fn form_fault(&self, answer: &str, style: Style) -> Option<String> {
        Some(self.rules.breach(&self.read(answer).ok()?, style)?.clause)
    }

    fn wrong_language(&self, answer: &str) -> Option<Dfa> {
        let budget = &mut Budget::small();
        let automaton = self.read(answer).ok()?.automaton(budget).ok()?;
        minimal_dfa(&automaton, budget)
            .ok()
            .filter(|_| equivalent(&automaton, &self.target, budget) == Ok(false))
    }

    fn mistake(&self, answer: &str, style: Style) -> Option<String> {
        diagnosis::Case::new(self, answer, style)?.as_reported()
    }

    fn takes_words(&self) -> bool {
        true
    }

    fn try_word(&self, answer: &str, word: &str, style: Style) -> Parsed<(String, Page)> {
        let (word, budget) = (word::parse(word, &self.reading)?, &mut Budget::full());
        let wanted = Run::new(&self.target, &word, budget)?.accepts();
        let mut said = format!(
            "{} is {}in the language",
            code(style.word(&word)),
            if wanted { "" } else { "not " }
        );
        let Ok(automaton) = self.read(answer).and_then(|answer| answer.shown(budget)) else {
            return Ok((word, Page::of(said + ".")));
        };
        let run = Run::new(&automaton, &word, budget)?;
        said += &format!(
            ", {} your answer {} it.",
            if run.accepts() == wanted {
                "and"
            } else {
                "but"
            },
            if run.accepts() { "accepts" } else { "rejects" }
        );
        let page = Page::of(said).line(run.line()).clone();
        Ok((word, page))
    }
}

pub fn alphabet_line(reading: &Reading) -> String {
    format!("Σ = {}.", symbols::show_alphabet(&reading.alphabet))
}

pub fn examples(target: &Automaton, own: &[Vec<String>; 2], style: Style) -> Page {
    example_lines(example_words(target, own), style)
}

/// The author's examples, or else the first words in and out.
fn example_words(
    target: &Automaton,
    [inside, outside]: &[Vec<String>; 2],
) -> [Option<Vec<String>>; 2] {
    let budget = &mut Budget::small();
    let inside = if inside.is_empty() {
        first_words::accepted(target, EXAMPLES, None, budget)
            .ok()
            .map(|listing| listing.words)
    } else {
        Some(inside.clone())
    };
    let outside = if outside.is_empty() {
        first_words::rejected(target, EXAMPLES, budget).ok()
    } else {
        Some(outside.clone())
    };
    [inside, outside]
}

/// A side that is `None` is left out.
pub fn example_lines(examples: [Option<Vec<String>>; 2], style: Style) -> Page {
    let mut page = Page::default();
    for (label, words) in ["in   ", "out  "].into_iter().zip(examples) {
        let Some(words) = words else { continue };
        let mut room = 34usize;
        let shown = words
            .iter()
            .map(|word| style.word(word))
            .enumerate()
            .take_while(|(index, word)| {
                room = room.saturating_sub(word.chars().count() + 2);
                *index < 2 || room > 0
            });
        let shown: Vec<String> = shown.map(|(_, word)| word).collect();
        page.line(Text::faint(label).then(if shown.is_empty() {
            Text::faint("no word")
        } else {
            Text::formula(shown.join("  "))
        }));
    }
    page
}
