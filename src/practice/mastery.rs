//! Mastery, review dates and the next step. All are worked out from the records, so merged progress agrees.

use std::sync::Arc;

use super::{Generated, PACK, exam};
use crate::course::Course;
use crate::progress::Store;
use crate::progress::record::Record;
use crate::task::topics::TOPICS;

pub const DAY: u64 = 86_400;
/// Days from a struggle to its first review, and from each clean review to the next.
const INTERVALS: [u64; 5] = [1, 3, 7, 14, 30];
/// So that an evening's work is due the next afternoon.
const EARLY: u64 = DAY / 4;

pub struct Standing {
    pub topic: &'static str,
    /// From 0 to 1.
    pub mastery: f64,
    /// In seconds since 1970.
    pub review_at: Option<u64>,
}

#[derive(Clone, Copy)]
pub enum Next {
    Exam,
    /// A topic that is due, by its place in `TOPICS`.
    Review(usize),
    /// A pack and an exercise in it.
    Exercise(usize, usize),
    Unfinished(Generated),
    Practise(usize),
}

fn was_a_struggle(record: &Record) -> bool {
    record.hints > 0 || record.saw_solution || record.attempts >= if record.solved { 3 } else { 1 }
}

fn credit(record: &Record) -> f64 {
    match record {
        Record { solved: false, .. } => 0.0,
        Record {
            saw_solution: true, ..
        } => 0.3,
        _ if was_a_struggle(record) => 0.6,
        _ => 1.0,
    }
}

/// `events` are times in order, each with whether it was a struggle.
pub fn review_at(events: &[(u64, bool)]) -> Option<u64> {
    let due =
        |at: u64, rung: usize| Some((at.saturating_add(INTERVALS.get(rung)? * DAY - EARLY), rung));
    let step = |state: Option<(u64, usize)>, &(at, is_struggle): &(u64, bool)| match state {
        _ if is_struggle => due(at, 0),
        Some((when, rung)) if at >= when => due(at, rung + 1),
        state => state,
    };
    events.iter().fold(None, step).map(|(when, _)| when)
}

/// In the order of `TOPICS`.
pub fn standings(courses: &[Arc<Course>], store: &Store) -> Vec<Standing> {
    let set = courses.iter().flat_map(|course| {
        course
            .exercises
            .iter()
            .filter(|exercise| !exercise.is_sealed())
            .filter_map(|exercise| Some((exercise.topic?, store.record(&course.id, &exercise.id))))
    });
    let generated = store
        .records()
        .filter(|(pack, ..)| *pack == PACK || pack.starts_with(exam::PREFIX))
        .filter_map(|(_, id, record)| Some((Generated::with_id(id)?.generator.topic, record)));
    let (set, generated): (Vec<_>, Vec<_>) = (set.collect(), generated.collect());
    let standing = |topic: &'static str| {
        let records = || {
            set.iter()
                .chain(&generated)
                .filter(|(own, _)| *own == topic)
                .map(|(_, record)| *record)
        };
        let told = records().filter(|record| record.solved || was_a_struggle(record));
        let mut events: Vec<(u64, bool)> = told
            .map(|record| {
                (
                    if record.solved {
                        record.solved_at
                    } else {
                        record.updated
                    },
                    was_a_struggle(record),
                )
            })
            .collect();
        events.sort_unstable();
        let enough = set
            .iter()
            .filter(|(own, _)| *own == topic)
            .count()
            .clamp(10, 20);
        Standing {
            topic,
            mastery: (records().map(credit).sum::<f64>() / enough as f64).clamp(0.0, 1.0) + 0.0,
            review_at: review_at(&events),
        }
    };
    TOPICS.into_iter().map(standing).collect()
}

impl Standing {
    pub fn level(&self) -> usize {
        1 + usize::from(self.mastery >= 0.3) + usize::from(self.mastery >= 0.7)
    }
}

pub fn next(courses: &[Arc<Course>], standings: &[Standing], store: &Store, now: u64) -> Next {
    let session = store.session();
    let due = (0..standings.len())
        .filter_map(|topic| Some((standings[topic].review_at.filter(|&at| at <= now)?, topic)))
        .min();
    let record = store.record(PACK, &session.exercise);
    let unfinished = Generated::with_id(&session.exercise)
        .filter(|_| session.pack == PACK && record.is_started() && !record.solved);
    let all: Vec<(usize, usize)> = courses
        .iter()
        .enumerate()
        .flat_map(|(pack, course)| (0..course.exercises.len()).map(move |index| (pack, index)))
        .collect();
    let stopped = all
        .iter()
        .position(|&(pack, index)| {
            courses[pack].id == session.pack
                && courses[pack].exercises[index].id == session.exercise
        })
        .unwrap_or(0);
    let is_open = |&&(pack, index): &&(usize, usize)| {
        let (exercise, record) = (
            &courses[pack].exercises[index],
            store.record(&courses[pack].id, &courses[pack].exercises[index].id),
        );
        if exercise.is_sealed() {
            record.draft.is_none()
        } else {
            !record.solved
        }
    };
    let weakest = (0..standings.len())
        .min_by(|&first, &second| {
            standings[first]
                .mastery
                .total_cmp(&standings[second].mastery)
        })
        .unwrap_or(0);
    (session.exam.map(|_| Next::Exam))
        .or(unfinished.map(Next::Unfinished))
        .or(due.map(|(_, topic)| Next::Review(topic)))
        .or(all[stopped..]
            .iter()
            .chain(&all[..stopped])
            .find(is_open)
            .map(|&(pack, index)| Next::Exercise(pack, index)))
        .unwrap_or(Next::Practise(weakest))
}
