//! Exercises without end, and what the student's history says to do next.

mod beyond;
mod described;
pub mod exam;
pub mod generators;
pub mod mastery;
mod material;
mod regular;
#[cfg(test)]
mod tests;

use toml::{Table, Value};

use crate::course::Course;
use crate::diagnostic::{Parsed, Problem, quoted, suggestion};
use crate::notation::style::Style;
use crate::notation::symbols;
use crate::pack::Pack;
use crate::pack::folder::Folder;
use crate::pack::write::{heading, pack_text, table};
use crate::task::topics::TOPICS;
use crate::theory::dice::Dice;
use generators::Generator;
use material::Workshop;

/// Progress in generated exercises is kept under this id.
pub const PACK: &str = "practice";

const MOST_THROWS: usize = 20_000;
/// A worked solution fits on a page of this many lines and columns.
const PAGE: (usize, usize) = (24, 76);

/// Names one exercise.
#[derive(Clone, Copy)]
pub struct Generated {
    pub generator: &'static Generator,
    pub level: usize,
    pub seed: u64,
}

/// Exercises from some generators in turn. The seed says which is up.
#[derive(Clone)]
pub struct Series {
    pool: Vec<&'static Generator>,
    pub level: usize,
    pub seed: u64,
}

impl Series {
    /// `name` is a topic or a generator; without one, all take part.
    pub fn named(name: Option<&str>, level: usize, seed: u64) -> Parsed<Self> {
        let pool: Vec<_> = generators::ALL
            .iter()
            .filter(|generator| {
                name.is_none_or(|name| [generator.name, generator.topic].contains(&name))
            })
            .collect();
        let unknown = |name: &str| {
            let near = suggestion(
                name,
                TOPICS
                    .into_iter()
                    .chain(generators::ALL.iter().map(|generator| generator.name)),
            );
            Problem::anywhere(
                format!("There is no topic called {}", quoted(name)),
                near.unwrap_or_else(|| "kleene practice --list shows them.".to_owned()),
            )
        };
        if pool.is_empty() {
            Err(unknown(name.unwrap_or_default()))
        } else {
            Ok(Self { pool, level, seed })
        }
    }

    pub fn from(item: Generated) -> Self {
        Self {
            pool: vec![item.generator],
            level: item.level,
            seed: item.seed,
        }
    }

    pub fn item(&self) -> Generated {
        Generated {
            generator: self.pool[(self.seed % self.pool.len() as u64) as usize],
            level: self.level,
            seed: self.seed,
        }
    }

    pub fn moved(&self, by: i64) -> Self {
        Self {
            seed: self.seed.wrapping_add_signed(by),
            ..self.clone()
        }
    }

    /// The next `count` exercises as the text of a pack.
    pub fn as_pack(&self, id: &str, count: usize) -> Parsed<String> {
        let entries = (0..count)
            .map(|offset| self.moved(offset as i64).item().entry())
            .collect::<Parsed<_>>()?;
        Ok(pack_text(heading(id, "Generated exercises"), entries))
    }
}

/// Short enough to pass on by word of mouth.
pub fn fresh_seed() -> u64 {
    use std::hash::BuildHasher;
    std::hash::RandomState::new().hash_one(0) % 100_000
}

impl Generated {
    pub fn id(self) -> String {
        format!("{}-{}-{}", self.generator.name, self.level, self.seed)
    }

    pub fn with_id(id: &str) -> Option<Self> {
        let mut parts = id.rsplitn(3, '-');
        let (seed, level, name) = (
            parts.next()?.parse().ok()?,
            parts
                .next()?
                .parse()
                .ok()
                .filter(|level| (1..=3).contains(level))?,
            parts.next()?,
        );
        Some(Self {
            generator: generators::ALL
                .iter()
                .find(|generator| generator.name == name)?,
            level,
            seed,
        })
    }

    /// The command that opens it.
    pub fn command(self) -> String {
        format!(
            "practice {} --level {} --seed {}",
            self.generator.name, self.level, self.seed
        )
    }

    pub fn course(self) -> Parsed<Course> {
        course_of(&pack_text(
            heading(PACK, &self.command()),
            vec![self.entry()?],
        ))
    }

    fn entry(self) -> Parsed<Table> {
        let mut dice = Dice::new(self.generator.name, self.level, self.seed);
        // Digits next to powers and variables would be hard to read.
        let letters = if ["pumping", "context-free", "grammars"].contains(&self.generator.topic) {
            "ab"
        } else {
            dice.pick(&["ab", "01"])
        };
        let mut shop = Workshop {
            dice,
            level: self.level,
            alphabet: symbols::alphabet(letters)?,
        };
        let front = table([
            ("id", self.id().into()),
            ("title", self.generator.title.into()),
            ("topic", self.generator.topic.into()),
            ("difficulty", (self.level as i64 + 1).into()),
            ("alphabet", letters.into()),
        ]);
        let fits = |entry: &Table| {
            let solution = course_of(&pack_text(heading(PACK, ""), vec![entry.clone()]))
                .and_then(|course| course.exercises[0].solution(Style::default()));
            solution.is_ok_and(|text| {
                text.lines().count() <= PAGE.0
                    && text.lines().all(|line| line.chars().count() <= PAGE.1)
            })
        };
        let thrown = (0..MOST_THROWS)
            .filter_map(|_| self.generator.throw(&mut shop))
            .take(200)
            .map(|own| front.clone().into_iter().chain(own).collect())
            .find(fits);
        thrown.ok_or_else(|| {
            Problem::anywhere(
                format!("No exercise came of {}", self.command()),
                "Try the next seed.",
            )
        })
    }
}

fn course_of(text: &str) -> Parsed<Course> {
    Pack::parse(PACK.to_owned(), text, Folder::Nowhere)
        .and_then(Course::prepare)
        .map_err(|faults| faults.problems[0].clone())
}

fn entry<const N: usize>(
    kind: &str,
    prompt: &str,
    hints: &[impl AsRef<str>],
    idea: &str,
    keys: [(&str, Value); N],
) -> Table {
    let hints: Vec<&str> = hints.iter().map(AsRef::as_ref).collect();
    let mut entry = table([
        ("kind", kind.into()),
        ("prompt", prompt.into()),
        ("hints", hints.into()),
        ("explanation", idea.into()),
    ]);
    entry.extend(table(keys));
    entry
}
