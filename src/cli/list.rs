//! `kleene list`

use anyhow::Result;
use serde_json::json;

use super::Look;
use super::output::{self, Exit};
use super::study::open_course;
use crate::course::Course;
use crate::course::catalogue::Catalogue;
use crate::document::{Block, Page, Text, Tone};
use crate::files;
use crate::progress::Store;

#[derive(clap::Args)]
pub struct List {
    /// Only this pack: a TOML file, a folder holding pack.toml, or an id
    pack: Option<String>,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

impl List {
    pub fn run(self, look: Look) -> Result<Exit> {
        let catalogue = match &self.pack {
            Some(pack) => Catalogue::of(open_course(pack)?),
            None => Catalogue::load(files::home().as_deref()),
        };
        let mut store = Store::open(files::home());
        catalogue
            .courses
            .iter()
            .for_each(|course| store.attach(course));
        catalogue
            .faults
            .iter()
            .map(ToString::to_string)
            .chain(store.take_notices())
            .for_each(|warning| output::complain("warning", &warning));
        if self.json {
            output::print_json(
                &json!({"packs": catalogue.courses.iter().map(|course| as_json(course, &store)).collect::<Vec<_>>()}),
            )?;
        } else {
            let mut page = Page::default();
            catalogue
                .courses
                .iter()
                .for_each(|course| write(course, &store, &mut page));
            output::print_page(&page, look)?;
        }
        Ok(Exit::Done)
    }
}

fn as_json(course: &Course, store: &Store) -> serde_json::Value {
    let exercises = course.exercises.iter().map(|exercise| {
        let record = store.record(&course.id, &exercise.id);
        json!({"id": exercise.id, "kind": exercise.kind.name, "solved": record.solved, "title": exercise.title, "difficulty": exercise.difficulty, "attempts": record.attempts, "hints_used": record.hints})
    });
    json!({"id": course.id, "title": course.title, "exercises": exercises.collect::<Vec<_>>()})
}

fn write(course: &Course, store: &Store, page: &mut Page) {
    let widest = |length: fn(&crate::course::exercise::Exercise) -> usize| {
        course
            .exercises
            .iter()
            .map(|exercise| length(exercise))
            .max()
            .unwrap_or(0)
    };
    let (id_width, kind_width) = (
        widest(|exercise| exercise.id.chars().count()),
        widest(|exercise| exercise.kind.name.len()),
    );
    let lines = course.exercises.iter().map(|exercise| {
        let mark = if store.record(&course.id, &exercise.id).solved {
            Text::toned("  ✓ ", Tone::Good)
        } else {
            Text::literal("    ")
        };
        mark.then(Text::formula(format!("{:id_width$}", exercise.id)))
            .then(Text::literal(format!(
                "  {:kind_width$}  {}",
                exercise.kind.name, exercise.title
            )))
    });
    page.heading(format!(
        "{}: {} ({} of {} solved)",
        course.id,
        course.title,
        store.solved_count(course),
        course.exercises.len()
    ))
    .push(Block::Verbatim(lines.collect()));
}
