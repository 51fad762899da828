//! All progress as one file, to be merged on another machine.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::disk::FORMAT;
use super::record::{Change, Record};
use super::{PackFile, Store};
use crate::diagnostic::{Parsed, Problem};

#[derive(Serialize, Deserialize)]
struct Export {
    format: u32,
    /// By pack, and then by exercise.
    packs: BTreeMap<String, BTreeMap<String, Record>>,
}

impl Store {
    /// Reads every pack's records, whether or not the pack itself is here.
    pub fn load_all(&mut self) {
        for name in self.disk.names() {
            if !name.starts_with("pack-") || !name.ends_with(".json") {
                continue;
            }
            let file: PackFile = self.disk.peek(&name);
            if !file.pack.is_empty() {
                self.packs.entry(file.pack.clone()).or_insert(file);
            }
        }
    }

    pub fn export(&mut self) -> String {
        self.load_all();
        let packs = self
            .packs
            .iter()
            .map(|(id, file)| (id.clone(), file.exercises.clone()))
            .collect();
        let export = Export {
            format: FORMAT,
            packs,
        };
        serde_json::to_string_pretty(&export).unwrap_or_default() + "\n"
    }

    /// Gives the number of records. Merging twice changes nothing more.
    pub fn merge(&mut self, text: &str) -> Parsed<usize> {
        let export: Export = serde_json::from_str(text).map_err(|error| {
            Problem::anywhere(
                format!("This is not exported progress: {error}"),
                "Make the file with kleene progress export.",
            )
        })?;
        if export.format != FORMAT {
            return Err(Problem::anywhere(
                "This progress comes from a newer Kleene",
                "Update this one.",
            ));
        }
        let count = export.packs.values().map(BTreeMap::len).sum();
        for (pack, records) in export.packs {
            for (exercise, record) in records {
                self.change(&pack, &exercise, Change::Merge(Box::new(record)));
            }
        }
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::progress::tests::draft;

    #[test]
    fn merging_loses_nothing_from_either_side_and_can_be_repeated() {
        let mut here = Store::open(None);
        here.change("p", "x", draft("mine"));
        let mut there = Store::open(None);
        there.change("p", "x", draft("theirs"));
        let solved = Change::Checked {
            answer: "right".into(),
            correct: true,
            fingerprint: "f".into(),
        };
        there.change("p", "x", solved);
        here.merge(&there.export()).unwrap();
        let once = here.record("p", "x").clone();
        here.merge(&there.export()).unwrap();
        assert_eq!(&once, here.record("p", "x"));
        let texts: Vec<&String> = once.earlier.iter().chain(&once.draft).collect();
        assert!(once.solved);
        for text in ["mine", "theirs", "right"] {
            assert!(texts.iter().any(|kept| *kept == text), "{text}");
        }
    }
}
