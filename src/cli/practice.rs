//! `kleene practice` and `kleene exam`

use std::path::PathBuf;

use anyhow::Result;

use super::Look;
use super::output::{self, Exit, Located};
use super::study::open_tutor;
use crate::course::catalogue::Catalogue;
use crate::document::{Page, Table, Text};
use crate::files;
use crate::practice::{Series, fresh_seed, generators};
use crate::publish::starter::id_from;
use crate::tui::Opening;

#[derive(clap::Args)]
pub struct Practice {
    /// A topic or one generator, as --list shows them; by default, all in turn
    topic: Option<String>,
    /// Names the first exercise, so that it can be shared
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// From 1 to 3
    #[arg(long, default_value = "2", value_parser = clap::value_parser!(u8).range(1..=3))]
    level: u8,
    /// Write the exercises as a pack to this file, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How many exercises to write
    #[arg(long, value_name = "N", default_value = "10", requires = "output", value_parser = clap::value_parser!(u16).range(1..=2000))]
    count: u16,
    /// List the topics and their generators
    #[arg(long)]
    list: bool,
}

#[derive(clap::Args)]
pub struct Exam {
    /// Names the exam; by default, the one in progress or a new one
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Practice {
    pub fn run(self, look: Look) -> Result<Exit> {
        if self.list {
            let rows = generators::ALL.iter().map(|generator| {
                vec![
                    Text::formula(generator.topic),
                    Text::formula(generator.name),
                    generator.title.into(),
                ]
            });
            let table = Table {
                header: ["topic", "generator", ""].map(Text::from).to_vec(),
                rows: rows.collect(),
            };
            return output::print_page(Page::default().table(table), look).map(|()| Exit::Done);
        }
        let series = Series::named(
            self.topic.as_deref(),
            self.level.into(),
            self.seed.unwrap_or_else(fresh_seed),
        )
        .plainly()?;
        let Some(path) = self.output else {
            return open_tutor(
                Catalogue::load(files::home().as_deref()),
                Opening::Practice(series),
                look,
            );
        };
        let id = id_from(&format!(
            "generated-{}-{}",
            self.topic.as_deref().unwrap_or("all"),
            series.seed
        ));
        output::deliver(
            &path,
            series.as_pack(&id, self.count.into()).plainly()?.as_bytes(),
            &format!("Wrote {}.", path.display()),
        )
    }
}

impl Exam {
    pub fn run(self, look: Look) -> Result<Exit> {
        open_tutor(
            Catalogue::load(files::home().as_deref()),
            Opening::Exam(self.seed),
            look,
        )
    }
}
