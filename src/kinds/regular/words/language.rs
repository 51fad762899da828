//! The language whose words are asked for, and what the student sees of it.

use crate::checkers::language::alphabet_line;
use crate::diagnostic::{Parsed, span_of};
use crate::document::{Page, Text};
use crate::explain;
use crate::explain::run::Run;
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word::{self, ListedWord};
use crate::pack::keys::{Holds, Key};
use crate::task::Frame;
use crate::task::entry::PackEntry;
use crate::task::keys::WHERE;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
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
    pub given: Option<Object>,
    /// Lines for the statement, as the author wrote them.
    pub shown: Vec<Text>,
    /// The languages that an operation is applied to.
    pub operands: Vec<Object>,
    pub reading: Reading,
}

impl Language {
    pub fn read(entry: &PackEntry) -> Parsed<Self> {
        Ok(Self {
            automaton: entry.target()?,
            given: entry.object("given")?.map(|given| given.object),
            shown: Vec::new(),
            operands: Vec::new(),
            reading: entry.reading.clone(),
        })
    }

    pub fn statement(&self, instruction: &str, style: Style) -> Page {
        let mut page = Page::default();
        for line in &self.shown {
            page.line(line.clone());
        }
        if let Some(Object::Expression(regex)) = &self.given {
            page.line(Text::formula(style.regex(regex)));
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
        if let Some(Object::Automaton(given)) = &self.given {
            page.line(Run::new(given, word, &mut Budget::small())?.line());
        }
        Ok(page)
    }

    pub fn pane(&self, style: Style) -> Frame {
        match &self.given {
            Some(given) => explain::object::page(given, style).into(),
            None => Frame::note("The task says all there is to see."),
        }
    }
}
