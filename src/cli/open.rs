//! Opens the packs that commands name, and the tutor.

use std::io::IsTerminal;

use anyhow::{Result, bail};

use super::exit::Exit;
use super::look::{Look, colour_is_allowed};
use super::output;
use crate::course::Course;
use crate::course::catalogue::{Catalogue, locate};
use crate::document::Charset;
use crate::files;
use crate::pack::library::Location;
use crate::pack::{Faults, Pack};
use crate::progress::Store;
use crate::tui::{self, Opening, Options};

/// `name` is a path or an id.
pub fn location(name: &str) -> Result<Location, Faults> {
    locate(name, files::home().as_deref())
}

pub fn course(name: &str) -> Result<Course> {
    course_at(&location(name)?)
}

pub fn course_at(location: &Location) -> Result<Course> {
    let course = Course::open(location)?;
    print_warnings(&course.pack);
    Ok(course)
}

pub fn print_warnings(pack: &Pack) {
    for warning in &pack.warnings {
        output::warn_of(warning, &pack.origin, &pack.source);
    }
}

/// The built-in packs and those that the user added.
pub fn every_course() -> Catalogue {
    Catalogue::load(files::home().as_deref())
}

pub fn tutor(catalogue: Catalogue, opening: Opening, look: Look) -> Result<Exit> {
    if !has_terminal() {
        bail!(
            "the tutor needs a terminal, and there is none here\n    \
             To judge an answer without one: kleene check PACK ID --answer TEXT\n    \
             kleene list shows the packs and ids."
        );
    }
    let options = Options {
        ascii: look.charset() == Charset::Ascii,
        colour: colour_is_allowed(),
        notation: look.notation,
    };
    let store = Store::open(files::home());
    if let Some(unsaved) = tui::run(catalogue, store, options, opening)? {
        output::warning(&unsaved);
    }
    Ok(Exit::Done)
}

fn has_terminal() -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    std::io::stdin().is_terminal() && std::io::stdout().is_terminal() && !is_dumb
}
