//! `kleene submit` and `kleene progress`

use std::path::PathBuf;

use anyhow::{Result, anyhow};

use super::exit::{Exit, Located};
use super::operand::Source;
use super::{open, output};
use crate::document::count;
use crate::files;
use crate::progress::Store;
use crate::progress::submission::Submission;

#[derive(clap::Args)]
pub struct Submit {
    /// A TOML file, a folder holding pack.toml, or a pack's id
    pack: String,
    /// Your name, as your instructor knows it; it is remembered
    #[arg(long, alias = "student")]
    name: Option<String>,
    /// The file to write, or - for standard output; by default ID-answers.toml
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
pub enum Progress {
    /// Write all your progress to one file
    Export {
        /// The file to write, or - for standard output
        #[arg(default_value = "-")]
        file: PathBuf,
    },
    /// Add exported progress to this machine's, losing nothing from either
    Merge {
        /// The exported file, or - for standard input
        file: String,
    },
}

impl Submit {
    pub fn run(self) -> Result<Exit> {
        let course = open::course(&self.pack)?;
        let mut store = Store::open(files::home());
        store.attach(&course);
        if let Some(name) = self.name {
            store.change_session(|session| session.name = name);
        }
        let submission = Submission::of(&course, &store, &store.session().name);

        // A name that cannot be remembered must not stop the work from being handed in.
        if let Err(reason) = store.save() {
            output::warning(&reason);
        }
        print_notices(&mut store);

        let path = self.output.unwrap_or_else(|| submission.file_name().into());
        let receipt = submission.receipt(&course, &path.display().to_string());
        output::deliver_saying(&path, submission.text().as_bytes(), &receipt)
    }
}

impl Progress {
    pub fn run(self) -> Result<Exit> {
        let mut store = Store::open(files::home());
        match self {
            Self::Export { file } => {
                output::deliver(&file, store.export().as_bytes())?;
            }
            Self::Merge { file } => {
                let Source { origin, text } = Source::of_file(&file)?;
                let merged = store.merge(&text).within(&origin, "")?;
                store.save().map_err(|reason| anyhow!(reason))?;
                output::print(&format!("Merged {}.\n", count(merged, "record")))?;
            }
        }
        print_notices(&mut store);
        Ok(Exit::Done)
    }
}

fn print_notices(store: &mut Store) {
    for notice in store.take_notices() {
        output::warning(&notice);
    }
}
