//! `kleene lesson`

use std::path::Path;

use anyhow::{Result, bail};

use super::exit::Exit;
use super::look::Look;
use super::operand::Source;
use super::output;
use crate::diagnostic::{quoted, suggestion};
use crate::document::{Page, Text};
use crate::lesson;
use crate::lesson::built_in::{self, SHEET};
use crate::task::topics::TOPICS;

#[derive(clap::Args)]
pub struct Lesson {
    /// A topic, "sheet" for the one-page summary, or a lesson file; without one, the topics are
    /// listed
    topic: Option<String>,
}

impl Lesson {
    pub fn run(self, look: Look) -> Result<Exit> {
        let Some(name) = self.topic else {
            output::print_page(&contents(), look)?;
            return Ok(Exit::Done);
        };
        let lesson = find(&name)?;
        output::print_page(&lesson.page(look.style()), look)?;

        let faults = lesson.faults();
        for fault in &faults {
            output::error(&fault.report(&name, &lesson.text));
        }
        if faults.is_empty() {
            Ok(Exit::Done)
        } else {
            Ok(Exit::Unreadable)
        }
    }
}

fn names() -> impl Iterator<Item = &'static str> {
    TOPICS.into_iter().chain([SHEET])
}

fn contents() -> Page {
    let mut page = Page::default();
    for name in names() {
        let title = Text::literal(built_in::title(name));
        page.line(Text::formula(format!("{name:16}")).then(title));
    }
    page
}

fn find(name: &str) -> Result<lesson::Lesson> {
    if let Some(lesson) = built_in::lesson(name) {
        return Ok(lesson);
    }
    if Path::new(name).exists() {
        return Ok(lesson::Lesson::new(&Source::of_file(name)?.text));
    }
    let remedy = suggestion(name, names());
    let remedy = remedy
        .as_deref()
        .unwrap_or("kleene lesson lists the topics.");
    bail!(
        "there is no topic or file called {}. {remedy}",
        quoted(name)
    )
}
