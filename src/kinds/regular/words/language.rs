//! The language whose words are asked for, and what the student sees of it.

use crate::checkers::language::{alphabet_line, panes};
use crate::diagnostic::{Parsed, span_of};
use crate::document::{Page, Text};
use crate::explain::operations;
use crate::explain::run::Run;
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word::{self, ListedWord};
use crate::pack::keys::{Holds, Key};
use crate::task::Frame;
use crate::task::entry::{Authored, PackEntry};
use crate::task::keys::WHERE;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::convert::operations::Operation;
use crate::theory::symbol::Symbol;

pub const LANGUAGE_KEYS: &[Key] = &[
    WHERE,
    Key::optional("given", Holds::Text, "The language, shown to the student."),
    Key::optional(
        "solution",
        Holds::Text,
        "The language, if the prompt describes it instead.",
    ),
];

pub struct Language {
    pub automaton: Automaton,
    pub given: Option<Authored>,
    /// What is applied to `operands` to make the language, if it is not given outright.
    pub operation: Option<Operation>,
    pub operands: Vec<Authored>,
    pub reading: Reading,
}

impl Language {
    pub fn read(entry: &PackEntry) -> Parsed<Self> {
        Ok(Self {
            automaton: entry.target()?,
            given: entry.object("given")?,
            operation: None,
            operands: Vec::new(),
            reading: entry.reading.clone(),
        })
    }

    pub fn statement(&self, instruction: &str, style: Style) -> Page {
        let mut page = Page::default();
        if let Some(operation) = &self.operation {
            page.append(panes::named_expressions(&self.operands, style));
            page.line(format!("Find {}.", operations::formula(operation, style)));
        }
        if let Some(formula) = self.given.as_ref().and_then(|given| given.formula(style)) {
            page.line(Text::formula(formula));
        }
        page.say(format!("{} {instruction}", alphabet_line(&self.reading)));
        page
    }

    /// `list` is a part of `answer`, and the spans point into the whole.
    pub fn read_words(&self, answer: &str, list: &str) -> Parsed<Vec<ListedWord>> {
        let offset = span_of(answer, list).start;
        let mut words =
            word::parse_list(list, &self.reading).map_err(|problem| problem.shifted(offset))?;
        for ListedWord { span, .. } in &mut words {
            *span = span.start + offset..span.end + offset;
        }
        Ok(words)
    }

    /// The word's run, where the automaton is the one that the student sees.
    pub fn evidence(&self, word: &[Symbol]) -> Parsed<Page> {
        let mut page = Page::default();
        if let Some(given) = &self.given
            && let Object::Automaton(given) = &given.object
        {
            page.line(Run::new(given, word, &mut Budget::small())?.line());
        }
        Ok(page)
    }

    pub fn pane(&self, style: Style) -> Frame {
        match &self.given {
            Some(given) => panes::authored_page(given, style).into(),
            None if self.operation.is_some() => panes::named_objects(&self.operands, style).into(),
            None => Frame::note("The task says all there is to see."),
        }
    }
}
