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

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

use serde::{Deserialize, Serialize};

use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::files::safe_name;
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

/// A record, with the ids under which it is kept.
pub struct StoredRecord<'a> {
    pub pack: &'a str,
    pub exercise: &'a str,
    pub record: &'a Record,
}

/// A change that is in memory and not yet on disk.
struct Pending {
    pack: String,
    exercise: String,
    change: Change,
    at: u64,
}

const SESSION_FILE: &str = "session.json";

impl Pending {
    fn apply_to(&self, file: &mut PackFile) {
        let record = file.exercises.entry(self.exercise.clone()).or_default();
        record.apply(&self.change, self.at);
    }
}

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
            let file = self.disk.peek(&file_of(pack));
            self.packs.insert(pack.to_owned(), file);
        }
    }

    /// Loads a course's records, and checks again each answer whose exercise has changed since.
    pub fn attach(&mut self, course: &Course) {
        self.load(&course.id);
        for exercise in &course.exercises {
            let record = self.record(&course.id, &exercise.id);
            if record.fingerprint.is_empty() || record.fingerprint == exercise.fingerprint {
                continue;
            }
            let mut candidates = record.correct_answer.iter().chain(&record.last_checked);
            let is_correct =
                |answer: &&String| exercise.judge(answer, Style::default()).is_correct();
            let change = Change::Rechecked {
                correct: candidates.find(is_correct).cloned(),
                fingerprint: exercise.fingerprint.clone(),
            };
            self.change(&course.id, &exercise.id, change);
        }
    }

    pub fn record(&self, pack: &str, exercise: &str) -> &Record {
        static UNTOUCHED: Record = Record::new();
        self.packs
            .get(pack)
            .and_then(|file| file.exercises.get(exercise))
            .unwrap_or(&UNTOUCHED)
    }

    /// Those of every loaded pack.
    pub fn records(&self) -> impl Iterator<Item = StoredRecord<'_>> {
        self.packs.iter().flat_map(|(pack, file)| {
            file.exercises
                .iter()
                .map(move |(exercise, record)| StoredRecord {
                    pack,
                    exercise,
                    record,
                })
        })
    }

    /// A solved exercise sends its correct answer, whatever was typed afterwards; any other, its
    /// draft, or else what was last checked.
    pub fn answer_to_submit(&self, pack: &str, exercise: &Exercise) -> Option<&str> {
        let record = self.record(pack, &exercise.id);
        if record.solved && record.correct_answer.is_some() {
            return record.correct_answer.as_deref();
        }
        let is_own = |draft: &&str| {
            let words = draft.split_whitespace();
            !draft.trim().is_empty() && !words.eq(exercise.starter().split_whitespace())
        };
        let draft = record.draft.as_deref().filter(is_own);
        draft.or(record.last_checked.as_deref())
    }

    /// How many answers a submission would hold.
    pub fn answered_count(&self, course: &Course) -> usize {
        course
            .exercises
            .iter()
            .filter(|exercise| self.answer_to_submit(&course.id, exercise).is_some())
            .count()
    }

    pub fn solved_count(&self, course: &Course) -> usize {
        course
            .exercises
            .iter()
            .filter(|exercise| self.record(&course.id, &exercise.id).solved)
            .count()
    }

    /// Takes effect in memory at once, and on disk at the next `save`.
    pub fn change(&mut self, pack: &str, exercise: &str, change: Change) {
        let mut pending = Pending {
            pack: pack.to_owned(),
            exercise: exercise.to_owned(),
            change,
            at: now(),
        };
        self.load(pack);
        let file = self.packs.entry(pack.to_owned()).or_default();
        pending.apply_to(file);
        // Of drafts in a row only the last matters, however long the disk stays full.
        if let Some(last) = self.pending.last()
            && last.pack == pack
            && last.exercise == exercise
            && let Change::Draft {
                replaces: first, ..
            } = &last.change
            && let Change::Draft { replaces, .. } = &mut pending.change
        {
            replaces.clone_from(first);
            self.pending.pop();
        }
        self.pending.push(pending);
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
        let waiting = self.pending.iter().map(|pending| pending.pack.clone());
        let packs: BTreeSet<String> = waiting.collect();
        // One pack's file that cannot be written does not hold up the others.
        let mut outcome = Ok(());
        for pack in packs {
            if let Err(reason) = self.save_pack(pack) {
                outcome = Err(reason);
            }
        }
        if self.session_changed {
            let replace = |stored: &mut Session| stored.clone_from(&self.session);
            self.disk.update(SESSION_FILE, replace)?;
            self.session_changed = false;
        }
        outcome
    }

    fn save_pack(&mut self, pack: String) -> Result<(), String> {
        let file = self.disk.update(&file_of(&pack), |file: &mut PackFile| {
            file.pack.clone_from(&pack);
            for pending in self.pending.iter().filter(|pending| pending.pack == pack) {
                pending.apply_to(file);
            }
        })?;
        self.pending.retain(|pending| pending.pack != pack);
        self.packs.insert(pack, file);
        Ok(())
    }

    /// Takes in what another tutor has saved for this pack, unless we have changes of our own
    /// waiting.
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
    format!("pack-{}.json", safe_name(pack))
}

/// Seconds since 1970.
pub fn now() -> u64 {
    let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
    elapsed.map_or(0, |elapsed| elapsed.as_secs())
}
