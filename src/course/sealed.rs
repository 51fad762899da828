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
use crate::task::{
    AnswerShape, Disclosure, Examples, Frame, Hint, Pane, PaneRequest, Preview, Task,
};
use crate::theory::budget::Budget;
use crate::theory::grammar::Item;
use crate::theory::grammar::cyk::parse;
use crate::theory::word::Word;

pub struct Sealed {
    /// Prepared with a stand-in for the key, and never asked for a verdict.
    inner: Box<dyn Task>,
    statement: Vec<String>,
    examples: Examples,
    reading: Reading,
}

/// What takes the place of the `solution`, if this exercise cannot be prepared without one.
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
            value: Value::Text {
                text: text.to_owned(),
                source: Source::Escaped,
            },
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
            examples: entry.examples()?,
            reading: entry.reading.clone(),
        }))
    }

    fn failed_example(&self, answer: &str, style: Style) -> Option<Judgement> {
        let answer = Answer::read(answer, &self.reading, None).ok()?;
        let budget = &mut Budget::full();
        let automaton = answer.automaton(budget).ok();
        let mut holds = |word: &Word| {
            if let Some(automaton) = &automaton {
                return Some(automaton.accepts(word));
            }
            let grammar = answer.object.context_free()?;
            let tree = parse(grammar, &[Item::Variable(0)], word, budget).ok()?;
            Some(tree.is_some())
        };
        let Examples { inside, outside } = &self.examples;
        let message = if let Some(word) = inside.iter().find(|word| holds(word) == Some(false)) {
            let word = quote_word(word, style);
            format!("You miss the example {word}, which is in the language.")
        } else {
            let word = outside.iter().find(|word| holds(word) == Some(true))?;
            let word = quote_word(word, style);
            format!("You accept the example {word}, which is not in the language.")
        };
        Some(Judgement::wrong(message))
    }
}

fn unmarked() -> Judgement {
    let message = "Nothing is wrong with its syntax or form. Whether it is right is settled when \
                   it is marked.";
    Judgement {
        verdict: Verdict::Undecided,
        proved: false,
        ..Judgement::wrong(message)
    }
}

impl Task for Sealed {
    fn statement(&self, _: Style) -> Page {
        let mut page = Page::default();
        for line in &self.statement {
            page.say(line.as_str());
        }
        page
    }

    fn shape(&self) -> AnswerShape {
        self.inner.shape()
    }

    fn starter(&self) -> String {
        self.inner.starter()
    }

    fn next_line(&self, answer: &str, style: Style) -> Option<String> {
        self.inner.next_line(answer, style)
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        self.inner.unmarked_preview(answer, style)
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let preview = self.preview(answer, style);
        if let Some(problem) = preview.problem {
            return Err(problem);
        }
        let mut judgement = match self.inner.form_fault(answer, style) {
            Some(clause) => Judgement::wrong(format!("The form is wrong: {clause}.")),
            None => self.failed_example(answer, style).unwrap_or_else(unmarked),
        };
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

    fn panes(&self, _: Disclosure) -> Vec<Pane> {
        // For worked answers, Yours shows which lines are right.
        let is_safe = |pane: &Pane| {
            *pane == Pane::GIVEN || (*pane == Pane::YOURS && !self.inner.marks_lines())
        };
        let mut panes = self.inner.panes(Disclosure::Hidden);
        panes.retain(is_safe);
        if panes.is_empty() {
            panes.push(Pane("Note"));
        }
        panes
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        let is_shown = [Pane::GIVEN, Pane::YOURS].contains(&pane)
            && self.panes(Disclosure::Hidden).contains(&pane);
        if !is_shown {
            let note = "This work is marked later. Your answer is saved as you type.";
            return Ok(Frame::note(note));
        }
        // Whatever else a request holds would make the pane compare the answer with the stand-in.
        let request = PaneRequest {
            answer: request.answer.clone(),
            frame: request.frame,
            lights: request.lights.clone(),
            style: request.style,
            ..PaneRequest::default()
        };
        self.inner.pane(pane, &request)
    }

    fn example_words(&self) -> Examples {
        self.examples.clone()
    }
}
