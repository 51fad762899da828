//! The task of an exercise in a handout. It has no key, and checks only what needs none.

use crate::checkers::language::answer::Answer;
use crate::checkers::language::quote_word;
use crate::diagnostic::{Parsed, Problem};
use crate::document::Page;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::fields::{Field, Fields, Source, Value};
use crate::task::entry::PackEntry;
use crate::task::judgement::{Judgement, Verdict};
use crate::task::keys::SEALED;
use crate::task::kind::{Handout, Kind, StandIn};
use crate::task::{AnswerShape, Frame, Hint, Pane, PaneRequest, Preview, Task};
use crate::theory::budget::Budget;
use crate::theory::grammar::Item;
use crate::theory::grammar::cyk::parse;

pub struct Sealed {
    /// Prepared with a stand-in for the key, and never asked for a verdict.
    inner: Box<dyn Task>,
    statement: Vec<String>,
    examples: [Vec<String>; 2],
    reading: Reading,
}

/// The text that takes the place of the `solution`, if this exercise cannot be prepared without one.
pub fn stand_in<'a>(kind: &Kind, fields: &'a Fields) -> Option<&'a str> {
    let Handout::With(stand_in) = kind.traits.handout else {
        return None;
    };
    match stand_in {
        StandIn::Always(text) => Some(text),
        StandIn::Given => Some(fields.text("given").unwrap_or_default()),
        _ if fields.get("given").is_some() => None,
        StandIn::UnlessGiven(text) => Some(text),
        StandIn::Starter => Some(fields.text("starter").unwrap_or_default()),
    }
}

/// The entry with a `solution` that lets its kind be prepared, and says nothing.
pub fn with_stand_in(kind: &Kind, fields: &Fields) -> Fields {
    let mut completed = fields.clone();
    if let Some(text) = stand_in(kind, fields)
        && fields.get("solution").is_none()
    {
        completed.entries.push(Field {
            key: "solution".to_owned(),
            key_span: fields.span.clone(),
            span: fields.span.clone(),
            value: Value::Text(text.to_owned(), Source::Escaped),
        });
    }
    completed
}

impl Sealed {
    pub fn around(inner: Box<dyn Task>, entry: &PackEntry) -> Parsed<Box<dyn Task>> {
        let statement = entry.fields.texts(SEALED.name).map(str::to_owned).collect();
        Ok(Box::new(Self {
            inner,
            statement,
            examples: [entry.words("accept")?, entry.words("reject")?],
            reading: entry.reading.clone(),
        }))
    }

    fn failed_example(&self, answer: &str, style: Style) -> Option<Judgement> {
        let (answer, budget) = (
            Answer::read(answer, &self.reading, None).ok()?,
            &mut Budget::full(),
        );
        let automaton = answer.automaton(budget).ok();
        let mut holds = |word: &str| match (&automaton, answer.object.context_free()) {
            (Some(automaton), _) => Some(automaton.accepts(word)),
            (None, grammar) => Some(
                parse(
                    grammar?,
                    &[Item::Variable(0)],
                    &word.chars().collect::<Vec<_>>(),
                    budget,
                )
                .ok()?
                .is_some(),
            ),
        };
        let [missing, extra] = [0, 1].map(|side| {
            self.examples[side]
                .iter()
                .find(|word| holds(word) == Some(side == 1))
                .cloned()
        });
        let message = match (&missing, &extra) {
            (Some(word), _) => format!(
                "You miss the example {}, which is in the language.",
                quote_word(word, style)
            ),
            (_, word) => {
                format!(
                    "You accept the example {}, which is not in the language.",
                    quote_word(word.as_ref()?, style)
                )
            }
        };
        Some(Judgement::wrong(message))
    }
}

impl Task for Sealed {
    fn statement(&self, _: Style) -> Page {
        let mut page = Page::default();
        self.statement
            .iter()
            .for_each(|line| _ = page.say(line.as_str()));
        page
    }

    fn shape(&self) -> AnswerShape {
        self.inner.shape()
    }

    fn starter(&self) -> String {
        self.inner.starter()
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        self.inner.unmarked_preview(answer, style)
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let preview = self.preview(answer, style);
        preview.problem.map_or(Ok(()), Err)?;
        let unmarked = Judgement {
            verdict: Verdict::Undecided,
            proved: false,
            ..Judgement::wrong(
                "Nothing is wrong with its syntax or form. Whether it is right is settled when it is marked.",
            )
        };
        let breach = self
            .inner
            .form_fault(answer, style)
            .map(|clause| Judgement::wrong(format!("The form is wrong: {clause}.")));
        let mut judgement = breach
            .or_else(|| self.failed_example(answer, style))
            .unwrap_or(unmarked);
        judgement.add_notes(&preview.warnings);
        Ok(judgement)
    }

    fn hints(&self, _: &str, _: Style) -> Vec<Hint> {
        Vec::new()
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        Err(Problem::anywhere(
            "This copy is for graded work, and holds no keys",
            "",
        ))
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        let is_safe = |pane: &Pane| {
            *pane == Pane::GIVEN || (*pane == Pane::YOURS && !self.inner.marks_lines())
        };
        Some(
            self.inner
                .panes(false)
                .into_iter()
                .filter(is_safe)
                .collect::<Vec<_>>(),
        )
        .filter(|panes| !panes.is_empty())
        .unwrap_or(vec![Pane("Note")])
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        match pane {
            Pane::GIVEN | Pane::YOURS if self.panes(false).contains(&pane) => self.inner.pane(
                pane,
                &PaneRequest {
                    answer: request.answer.clone(),
                    frame: request.frame,
                    style: request.style,
                    ..PaneRequest::default()
                },
            ),
            _ => Ok(Frame::note(
                "This work is marked later. Your answer is saved as you type.",
            )),
        }
    }

    fn example_words(&self) -> [Vec<String>; 2] {
        self.examples.clone()
    }
}
