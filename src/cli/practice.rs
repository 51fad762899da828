//! `kleene practice` and `kleene exam`

use std::path::PathBuf;

use anyhow::Result;

use super::exit::{Exit, Located};
use super::look::Look;
use super::{open, output};
use crate::document::{Page, Table, Text};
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
    #[arg(long, value_name = "N", default_value = "10", requires = "output")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=2000))]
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
            output::print_page(Page::default().table(generator_table()), look)?;
            return Ok(Exit::Done);
        }
        let topic = self.topic.as_deref();
        let seed = self.seed.unwrap_or_else(fresh_seed);
        let series = Series::named(topic, self.level.into(), seed).plainly()?;
        let Some(path) = self.output else {
            return open::tutor(open::every_course(), Opening::Practice(series), look);
        };

        let id = id_from(&format!(
            "generated-{}-{}",
            topic.unwrap_or("all"),
            series.seed
        ));
        let pack = series.as_pack(&id, self.count.into()).plainly()?;
        output::deliver(&path, pack.as_bytes())
    }
}

fn generator_table() -> Table {
    let mut rows = Vec::new();
    for generator in generators::ALL {
        rows.push(vec![
            Text::formula(generator.topic),
            Text::formula(generator.name),
            generator.title.into(),
        ]);
    }
    let header = ["topic", "generator", ""].map(Text::from).to_vec();
    Table { header, rows }
}

impl Exam {
    pub fn run(self, look: Look) -> Result<Exit> {
        open::tutor(open::every_course(), Opening::Exam(self.seed), look)
    }
}
