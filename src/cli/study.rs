//! `kleene`, `kleene study` and `kleene play`

use std::io::IsTerminal;

use anyhow::{Result, bail};

use super::Look;
use super::operand::Source;
use super::output::{self, Exit, Located};
use crate::course::Course;
use crate::course::catalogue::{Catalogue, locate};
use crate::files;
use crate::notation::object;
use crate::notation::reading::Reading;
use crate::progress::Store;
use crate::tui::{self, Opening, Options};

#[derive(clap::Args)]
pub struct Study {
    /// A TOML file, a folder holding pack.toml, or a pack's id
    pack: String,
    /// Go straight to this exercise
    #[arg(long, value_name = "ID")]
    exercise: Option<String>,
}

impl Study {
    pub fn run(self, look: Look) -> Result<Exit> {
        let (course, location) = (
            open_course(&self.pack)?,
            locate(&self.pack, files::home().as_deref())?,
        );
        let opening = self
            .exercise
            .map(|id| course.position(&id))
            .transpose()
            .plainly()?
            .map_or(Opening::Resume, Opening::Exercise);
        open_tutor(
            Catalogue {
                watched: Some(location),
                ..Catalogue::of(course)
            },
            opening,
            look,
        )
    }
}

#[derive(clap::Args)]
pub struct Play {
    /// A file or an expression for box A, and one for box B
    #[arg(value_name = "A", num_args = 0..=2)]
    operands: Vec<String>,
}

impl Play {
    pub fn run(self, look: Look) -> Result<Exit> {
        let reading = Reading::default();
        let editable = |operand: &String| {
            let Source { origin, text } = Source::of_operand(operand, "A", &reading)?;
            Ok(object::editable(&text, &reading).within(&origin, &text)?.0)
        };
        let texts = self.operands.iter().map(editable).collect::<Result<_>>()?;
        open_tutor(
            Catalogue::load(files::home().as_deref()),
            Opening::Playground(texts),
            look,
        )
    }
}

pub fn everything(look: Look) -> Result<Exit> {
    open_tutor(
        Catalogue::load(files::home().as_deref()),
        Opening::Resume,
        look,
    )
}

pub fn open_course(name: &str) -> Result<Course> {
    let course = Course::open(&locate(name, files::home().as_deref())?)?;
    course
        .pack
        .warnings
        .iter()
        .for_each(|warning| output::warn(warning, &course.pack.origin, &course.pack.source));
    Ok(course)
}

pub fn open_tutor(catalogue: Catalogue, opening: Opening, look: Look) -> Result<Exit> {
    if !std::io::stdin().is_terminal()
        || !std::io::stdout().is_terminal()
        || std::env::var_os("TERM").is_some_and(|term| term == "dumb")
    {
        bail!(
            "the tutor needs a terminal, and there is none here\n    To judge an answer without one: kleene check PACK ID --answer TEXT\n    kleene list shows the packs and ids."
        );
    }
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let options = Options {
        ascii: look.ascii,
        colour,
        notation: look.notation,
    };
    if let Some(unsaved) = tui::run(catalogue, Store::open(files::home()), options, opening)? {
        output::complain("warning", &unsaved);
    }
    Ok(Exit::Done)
}
