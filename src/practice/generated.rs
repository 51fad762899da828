//! One generated exercise: its name, and how it is made from that.

use toml::Table;

use super::generators::{self, Generator};
use super::workshop::{LEVELS, Workshop};
use crate::course::Course;
use crate::diagnostic::{Parsed, Problem};
use crate::notation::style::Style;
use crate::notation::symbols;
use crate::pack::Pack;
use crate::pack::folder::Folder;
use crate::pack::write::{heading, pack_text, table};
use crate::theory::dice::Dice;

/// Progress in generated exercises is kept under this id.
pub const PACK: &str = "practice";

const MOST_THROWS: usize = 20_000;
/// Fewer than the throws, since each candidate is read as a pack and solved.
const MOST_CANDIDATES: usize = 200;

// A worked solution fits on a page of this size.
const PAGE_LINES: usize = 24;
const PAGE_COLUMNS: usize = 76;

/// Digits next to powers and variables would be hard to read.
const TOPICS_WITHOUT_DIGITS: [&str; 3] = ["pumping", "context-free", "grammars"];

/// Names one exercise.
#[derive(Clone, Copy)]
pub struct Generated {
    pub generator: &'static Generator,
    pub level: usize,
    pub seed: u64,
}

impl Generated {
    pub fn id(self) -> String {
        format!("{}-{}-{}", self.generator.name, self.level, self.seed)
    }

    pub fn with_id(id: &str) -> Option<Self> {
        // From the end, since a generator's name may hold hyphens.
        let mut parts = id.rsplitn(3, '-');
        let seed = parts.next()?.parse().ok()?;
        let level = parts.next()?.parse().ok()?;
        let name = parts.next()?;
        if !(1..=LEVELS).contains(&level) {
            return None;
        }
        let generator = generators::ALL
            .iter()
            .find(|generator| generator.name == name)?;
        Some(Self {
            generator,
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
        let text = pack_text(heading(PACK, &self.command()), vec![self.entry()?]);
        course_of(&text)
    }

    pub(super) fn entry(self) -> Parsed<Table> {
        let mut dice = Dice::new(self.generator.name, self.level, self.seed);
        let letters = if TOPICS_WITHOUT_DIGITS.contains(&self.generator.topic) {
            "ab"
        } else {
            dice.pick(&["ab", "01"])
        };
        let mut shop = Workshop {
            dice,
            level: self.level,
            alphabet: symbols::alphabet(letters)?,
        };

        let mut candidates = 0;
        for _ in 0..MOST_THROWS {
            let Some(thrown) = self.generator.throw(&mut shop) else {
                continue;
            };
            let mut entry = self.first_keys(letters);
            entry.extend(thrown);
            if has_solution_that_fits(&entry) {
                return Ok(entry);
            }
            candidates += 1;
            if candidates == MOST_CANDIDATES {
                break;
            }
        }
        Err(Problem::anywhere(
            format!("No exercise came of {}", self.command()),
            "Try the next seed.",
        ))
    }

    fn first_keys(self, letters: &str) -> Table {
        table([
            ("id", self.id().into()),
            ("title", self.generator.title.into()),
            ("topic", self.generator.topic.into()),
            ("difficulty", (self.level as i64 + 1).into()),
            ("alphabet", letters.into()),
        ])
    }
}

fn has_solution_that_fits(entry: &Table) -> bool {
    let Ok(course) = course_of(&pack_text(heading(PACK, ""), vec![entry.clone()])) else {
        return false;
    };
    let Ok(solution) = course.exercises[0].solution(Style::default()) else {
        return false;
    };
    let fits_across = |line: &str| line.chars().count() <= PAGE_COLUMNS;
    solution.lines().count() <= PAGE_LINES && solution.lines().all(fits_across)
}

/// Generated exercises go through a pack's text, so that they are checked as any others are.
pub(super) fn course_of(text: &str) -> Parsed<Course> {
    Pack::parse(PACK.to_owned(), text, Folder::Nowhere)
        .and_then(Course::prepare)
        .map_err(|faults| faults.problems[0].clone())
}
