//! What the student has done, stored so that nothing is lost.
//!
//! Each pack has one file. A tutor never writes what it has in memory: under a lock it reads the
//! file afresh, applies its own changes and replaces the file atomically. So two tutors merge, and
//! a change that cannot be written stays queued for the next try.

mod disk;
pub mod record;
pub mod submission;
#[cfg(test)]
mod tests;
mod transfer;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::course::Course;
use crate::notation::style::Style;
use disk::Disk;
use record::{Change, Record};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct PackFile {
    pack: String,
    exercises: BTreeMap<String, Record>,
}

/// What does not belong to one exercise. Here the last tutor to write wins.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Session {
    pub pack: String,
    pub exercise: String,
    /// The student's own choice of signs.
    pub notation: Option<String>,
    /// As it was last written on a submission.
    pub name: String,
    /// The seed of the mock exam in progress.
    pub exam: Option<u64>,
}

pub struct Store {
    disk: Disk,
    packs: BTreeMap<String, PackFile>,
    pending: Vec<Pending>,
    session: Session,
    session_changed: bool,
}

struct Pending {
    pack: String,
    exercise: String,
    change: Change,
    at: u64,
}

const SESSION_FILE: &str = "session.json";

impl Store {
    /// Reads nothing but the session, and changes nothing on disk.
    pub fn open(home: Option<PathBuf>) -> Self {
        let mut disk = Disk::new(home.map(|home| home.join("progress")));
        Self {
            session: disk.peek(SESSION_FILE),
            disk,
            packs: BTreeMap::new(),
            pending: Vec::new(),
            session_changed: false,
        }
    }

    pub fn load(&mut self, pack: &str) {
        if !self.packs.contains_key(pack) {
            self.packs
                .insert(pack.to_owned(), self.disk.peek(&file_of(pack)));
        }
    }

    /// Loads a course's records, and checks again each answer whose exercise has changed since.
    pub fn attach(&mut self, course: &Course) {
        self.load(&course.id);
        for exercise in &course.exercises {
            let record = self.record(&course.id, &exercise.id);
            if !record.fingerprint.is_empty() && record.fingerprint != exercise.fingerprint {
                let mut candidates = record.correct_answer.iter().chain(&record.last_checked);
                let correct = candidates
                    .find(|answer| exercise.judge(answer, Style::default()).is_correct())
                    .cloned();
                self.change(
                    &course.id,
                    &exercise.id,
                    Change::Rechecked {
                        correct,
                        fingerprint: exercise.fingerprint.clone(),
                    },
                );
            }
        }
    }

    pub fn record(&self, pack: &str, exercise: &str) -> &Record {
        static UNTOUCHED: Record = Record::new();
        self.packs
            .get(pack)
            .and_then(|file| file.exercises.get(exercise))
            .unwrap_or(&UNTOUCHED)
    }

    /// Each loaded record, after its pack and its exercise.
    pub fn records(&self) -> impl Iterator<Item = (&str, &str, &Record)> {
        self.packs.iter().flat_map(|(pack, file)| {
            file.exercises
                .iter()
                .map(move |(id, record)| (pack.as_str(), id.as_str(), record))
        })
    }

    pub fn solved_count(&self, course: &Course) -> usize {
        course
            .exercises
            .iter()
            .filter(|exercise| self.record(&course.id, &exercise.id).solved)
            .count()
    }

    /// Takes effect in memory at once, and on disk at the next `save`.
    pub fn change(&mut self, pack: &str, exercise: &str, mut change: Change) {
        let at = now();
        self.load(pack);
        self.packs
            .entry(pack.to_owned())
            .or_default()
            .exercises
            .entry(exercise.to_owned())
            .or_default()
            .apply(&change, at);
        // Of drafts in a row only the last matters, however long the disk stays full.
        if let (Change::Draft { replaces, .. }, Some(last)) = (&mut change, self.pending.last())
            && let Change::Draft {
                replaces: first, ..
            } = &last.change
            && (last.pack.as_str(), last.exercise.as_str()) == (pack, exercise)
        {
            replaces.clone_from(first);
            self.pending.pop();
        }
        self.pending.push(Pending {
            pack: pack.to_owned(),
            exercise: exercise.to_owned(),
            change,
            at,
        });
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn change_session(&mut self, change: impl FnOnce(&mut Session)) {
        let before = self.session.clone();
        change(&mut self.session);
        self.session_changed |= self.session != before;
    }

    pub fn has_unsaved_changes(&self) -> bool {
        self.session_changed || !self.pending.is_empty()
    }

    /// On failure, says why in a sentence and keeps the changes for the next call.
    pub fn save(&mut self) -> Result<(), String> {
        if !self.has_unsaved_changes() {
            return Ok(());
        }
        let _lock = self.disk.lock()?;
        let mut packs: Vec<String> = self
            .pending
            .iter()
            .map(|pending| pending.pack.clone())
            .collect();
        packs.sort();
        packs.dedup();
        let mut outcome = Ok(());
        for pack in packs {
            let apply = |file: &mut PackFile| {
                file.pack.clone_from(&pack);
                for pending in self.pending.iter().filter(|pending| pending.pack == pack) {
                    file.exercises
                        .entry(pending.exercise.clone())
                        .or_default()
                        .apply(&pending.change, pending.at);
                }
            };
            match self.disk.update(&file_of(&pack), apply) {
                Ok(file) => {
                    self.pending.retain(|pending| pending.pack != pack);
                    self.packs.insert(pack, file);
                }
                Err(reason) => outcome = Err(reason),
            }
        }
        if self.session_changed {
            self.disk.update(SESSION_FILE, |stored: &mut Session| {
                stored.clone_from(&self.session)
            })?;
            self.session_changed = false;
        }
        outcome
    }

    /// Takes in what another tutor has saved for this pack, unless we have changes of our own waiting.
    pub fn refresh(&mut self, course: &Course) {
        if self.disk.is_kept() && self.pending.iter().all(|pending| pending.pack != course.id) {
            self.packs.remove(&course.id);
            self.attach(course);
        }
    }

    /// What the student should know about their files, each thing once.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.disk.notices)
    }
}

fn file_of(pack: &str) -> String {
    format!("pack-{}.json", crate::files::safe_name(pack))
}

/// Seconds since 1970.
pub fn now() -> u64 {
    std::time::SystemTime::now()
        .duration_since(std::time::UNIX_EPOCH)
        .map_or(0, |elapsed| elapsed.as_secs())
}
