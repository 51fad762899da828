//! `kleene list`

use anyhow::Result;
use serde_json::json;

use super::exit::Exit;
use super::look::Look;
use super::{open, output};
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
            Some(pack) => Catalogue::of(open::course(pack)?),
            None => open::every_course(),
        };
        let mut store = Store::open(files::home());
        for course in &catalogue.courses {
            store.attach(course);
        }
        for faults in &catalogue.faults {
            output::warning(&faults.to_string());
        }
        for notice in store.take_notices() {
            output::warning(&notice);
        }

        if self.json {
            let courses = catalogue.courses.iter();
            let packs: Vec<_> = courses.map(|course| as_json(course, &store)).collect();
            output::print_json(&json!({"packs": packs}))?;
        } else {
            let mut page = Page::default();
            for course in &catalogue.courses {
                write(course, &store, &mut page);
            }
            output::print_page(&page, look)?;
        }
        Ok(Exit::Done)
    }
}

fn as_json(course: &Course, store: &Store) -> serde_json::Value {
    let mut exercises = Vec::new();
    for exercise in &course.exercises {
        let record = store.record(&course.id, &exercise.id);
        exercises.push(json!({
            "id": exercise.id,
            "kind": exercise.kind.name,
            "solved": record.solved,
            "title": exercise.title,
            "difficulty": exercise.difficulty,
            "attempts": record.attempts,
            "hints_used": record.hints,
        }));
    }
    json!({"id": course.id, "title": course.title, "exercises": exercises})
}

fn write(course: &Course, store: &Store, page: &mut Page) {
    let mut id_width = 0;
    let mut kind_width = 0;
    for exercise in &course.exercises {
        id_width = id_width.max(exercise.id.chars().count());
        kind_width = kind_width.max(exercise.kind.name.len());
    }

    let mut lines = Vec::new();
    for exercise in &course.exercises {
        let mark = if store.record(&course.id, &exercise.id).solved {
            Text::toned("  ✓ ", Tone::Good)
        } else {
            Text::literal("    ")
        };
        let id = Text::formula(format!("{:id_width$}", exercise.id));
        let rest = format!("  {:kind_width$}  {}", exercise.kind.name, exercise.title);
        lines.push(mark.then(id).then(Text::literal(rest)));
    }

    page.heading(format!(
        "{}: {} ({} of {} solved)",
        course.id,
        course.title,
        store.solved_count(course),
        course.exercises.len()
    ));
    page.push(Block::Verbatim(lines));
}
