//! Generated exercises, one after another.

use std::hash::{BuildHasher, RandomState};

use super::generated::Generated;
use super::generators::{self, Generator};
use crate::diagnostic::{Parsed, Problem, quoted, suggestion};
use crate::pack::write::{heading, pack_text};
use crate::task::topics::TOPICS;

/// A seed below this is short enough to pass on by word of mouth.
pub(super) const SHORT_SEEDS: usize = 100_000;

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
        let mut pool: Vec<&Generator> = generators::ALL.iter().collect();
        if let Some(name) = name {
            pool.retain(|generator| generator.name == name || generator.topic == name);
            if pool.is_empty() {
                return Err(unknown_topic(name));
            }
        }
        Ok(Self { pool, level, seed })
    }

    pub fn starting_with(item: Generated) -> Self {
        Self {
            pool: vec![item.generator],
            level: item.level,
            seed: item.seed,
        }
    }

    pub fn current(&self) -> Generated {
        let turn = self.seed % self.pool.len() as u64;
        Generated {
            generator: self.pool[turn as usize],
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
            .map(|offset| self.moved(offset as i64).current().entry())
            .collect::<Parsed<_>>()?;
        Ok(pack_text(heading(id, "Generated exercises"), entries))
    }
}

pub fn fresh_seed() -> u64 {
    // The standard library's hasher has random keys, so any hash is a random number.
    RandomState::new().hash_one(0) % SHORT_SEEDS as u64
}

fn unknown_topic(name: &str) -> Problem {
    let generator_names = generators::ALL.iter().map(|generator| generator.name);
    let near = suggestion(name, TOPICS.into_iter().chain(generator_names));
    Problem::anywhere(
        format!("There is no topic called {}", quoted(name)),
        near.unwrap_or_else(|| "kleene practice --list shows them.".to_owned()),
    )
}
