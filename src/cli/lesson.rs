//! `kleene lesson`

use anyhow::{Result, bail};

use super::Look;
use super::operand::Source;
use super::output::{self, Exit};
use crate::diagnostic::{quoted, suggestion};
use crate::document::{Page, Text};
use crate::lesson;
use crate::lesson::built_in::{self, SHEET};
use crate::task::topics::TOPICS;

#[derive(clap::Args)]
pub struct Lesson {
    /// A topic, "sheet" for the one-page summary, or a lesson file; without one, the topics are listed
    topic: Option<String>,
}

impl Lesson {
    pub fn run(self, look: Look) -> Result<Exit> {
        let names = || TOPICS.into_iter().chain([SHEET]);
        let Some(name) = self.topic else {
            let mut page = Page::default();
            names().for_each(|name| {
                _ = page.line(
                    Text::formula(format!("{name:16}")).then(Text::literal(built_in::title(name))),
                )
            });
            return output::print_page(&page, look).map(|()| Exit::Done);
        };
        let lesson = match built_in::lesson(&name) {
            Some(lesson) => lesson,
            None if std::path::Path::new(&name).exists() => {
                lesson::Lesson::new(&Source::of_file(&name)?.text)
            }
            None => bail!(
                "there is no topic or file called {}. {}",
                quoted(&name),
                suggestion(&name, names())
                    .unwrap_or_else(|| "kleene lesson lists the topics.".to_owned())
            ),
        };
        output::print_page(&lesson.page(look.style()), look)?;
        let faults = lesson.faults();
        faults
            .iter()
            .for_each(|fault| output::complain("error", &fault.report(&name, &lesson.text)));
        Ok(if faults.is_empty() {
            Exit::Done
        } else {
            Exit::Unreadable
        })
    }
}
