//! `kleene submit` and `kleene progress`

use std::path::PathBuf;

use anyhow::{Result, anyhow};

use super::operand::Source;
use super::output::{self, Exit, Located};
use super::study::open_course;
use crate::explain::show::count;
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
        let (course, mut store) = (open_course(&self.pack)?, Store::open(files::home()));
        store.attach(&course);
        if let Some(name) = self.name {
            store.change_session(|session| session.name = name);
        }
        let submission = Submission::of(&course, &store, &store.session().name);
        let path = self.output.unwrap_or_else(|| submission.file_name().into());
        store
            .save()
            .err()
            .into_iter()
            .chain(store.take_notices())
            .for_each(|notice| output::complain("warning", &notice));
        output::deliver(
            &path,
            submission.text().as_bytes(),
            &submission.receipt(&course, &path.display().to_string()),
        )
    }
}

impl Progress {
    pub fn run(self) -> Result<Exit> {
        let mut store = Store::open(files::home());
        let exit = match self {
            Self::Export { file } => output::deliver(
                &file,
                store.export().as_bytes(),
                &format!("Wrote {}.", file.display()),
            )?,
            Self::Merge { file } => {
                let Source { origin, text } = Source::of_file(&file)?;
                let merged = store.merge(&text).within(&origin, "")?;
                store.save().map_err(|reason| anyhow!(reason))?;
                output::print(&format!("Merged {}.\n", count(merged, "record")))
                    .map(|()| Exit::Done)?
            }
        };
        store
            .take_notices()
            .iter()
            .for_each(|notice| output::complain("warning", notice));
        Ok(exit)
    }
}
