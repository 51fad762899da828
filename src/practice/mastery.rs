//! Mastery, review dates and the next step.
//!
//! All are worked out from the records, so merged progress agrees.

use std::sync::Arc;

use super::exam;
use super::generated::{Generated, PACK};
use crate::course::Course;
use crate::progress::Store;
use crate::progress::record::Record;
use crate::task::topics::TOPICS;

pub const DAY: u64 = 86_400;
/// Days from a struggle to its first review, and from each clean review to the next.
const INTERVALS: [u64; 5] = [1, 3, 7, 14, 30];
/// So that an evening's work is due the next afternoon.
const EARLY: u64 = DAY / 4;

// What a solved exercise adds to mastery, as docs/practice.md sets it out.
const CLEAN_CREDIT: f64 = 1.0;
const STRUGGLE_CREDIT: f64 = 0.6;
const CREDIT_AFTER_SOLUTION: f64 = 0.3;

// Full mastery takes as much credit as the topic has set exercises, within these bounds.
const LEAST_FOR_MASTERY: usize = 10;
const MOST_FOR_MASTERY: usize = 20;

// The mastery from which practice is offered at each level.
const LEVEL_2_FROM: f64 = 0.3;
const LEVEL_3_FROM: f64 = 0.7;

pub struct Standing {
    pub topic: &'static str,
    /// From 0 to 1.
    pub mastery: f64,
    /// Set and generated exercises alike. It goes on rising at full mastery.
    pub solved: usize,
    /// In seconds since 1970.
    pub review_at: Option<u64>,
}

#[derive(Clone, Copy)]
pub enum Next {
    Exam,
    /// A topic that is due, by its place in `TOPICS`.
    Review {
        topic: usize,
    },
    /// By their places in the courses, and in that course.
    Exercise {
        course: usize,
        exercise: usize,
    },
    Unfinished(Generated),
    /// The weakest topic, by its place in `TOPICS`.
    Practise {
        topic: usize,
    },
}

/// How one exercise went. Events are ordered by time, and within one second a struggle is last.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Event {
    pub at: u64,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outcome {
    Clean,
    Struggle,
}

struct Review {
    due_at: u64,
    /// The place in `INTERVALS` of the wait before it.
    rung: usize,
}

struct TopicRecord<'a> {
    topic: &'static str,
    record: &'a Record,
}

impl Standing {
    pub fn level(&self) -> usize {
        if self.mastery >= LEVEL_3_FROM {
            3
        } else if self.mastery >= LEVEL_2_FROM {
            2
        } else {
            1
        }
    }
}

/// In the order of `TOPICS`.
pub fn standings(courses: &[Arc<Course>], store: &Store) -> Vec<Standing> {
    let set = set_records(courses, store);
    let generated = generated_records(store);
    TOPICS
        .into_iter()
        .map(|topic| standing(topic, &set, &generated))
        .collect()
}

/// One for each exercise of a course, tried or not. A sealed one gets no verdict, so is left out.
fn set_records<'a>(courses: &[Arc<Course>], store: &'a Store) -> Vec<TopicRecord<'a>> {
    let mut records = Vec::new();
    for course in courses {
        for exercise in &course.exercises {
            if !exercise.is_sealed()
                && let Some(topic) = exercise.topic
            {
                let record = store.record(&course.id, &exercise.id);
                records.push(TopicRecord { topic, record });
            }
        }
    }
    records
}

fn generated_records(store: &Store) -> Vec<TopicRecord<'_>> {
    let mut records = Vec::new();
    for stored in store.records() {
        let is_generated = stored.pack == PACK || stored.pack.starts_with(exam::PREFIX);
        if is_generated && let Some(generated) = Generated::with_id(stored.exercise) {
            records.push(TopicRecord {
                topic: generated.generator.topic,
                record: stored.record,
            });
        }
    }
    records
}

fn standing(topic: &'static str, set: &[TopicRecord], generated: &[TopicRecord]) -> Standing {
    let is_on_topic = |one: &&TopicRecord| one.topic == topic;
    let mut earned = 0.0;
    let mut solved = 0;
    let mut events = Vec::new();
    for one in set.iter().chain(generated).filter(is_on_topic) {
        earned += credit(one.record);
        solved += usize::from(one.record.solved);
        events.extend(event(one.record));
    }
    events.sort_unstable();

    let set_count = set.iter().filter(is_on_topic).count();
    let enough = set_count.clamp(LEAST_FOR_MASTERY, MOST_FOR_MASTERY);
    Standing {
        topic,
        mastery: f64::min(earned / enough as f64, 1.0),
        solved,
        review_at: review_at(&events),
    }
}

fn was_a_struggle(record: &Record) -> bool {
    // A solved exercise is allowed one wrong try before the right one.
    let most_tries = if record.solved { 2 } else { 0 };
    record.hints > 0 || record.saw_solution || record.attempts > most_tries
}

fn credit(record: &Record) -> f64 {
    if !record.solved {
        0.0
    } else if record.saw_solution {
        CREDIT_AFTER_SOLUTION
    } else if was_a_struggle(record) {
        STRUGGLE_CREDIT
    } else {
        CLEAN_CREDIT
    }
}

/// `None` for an exercise that was at most looked at or drafted.
fn event(record: &Record) -> Option<Event> {
    let outcome = if was_a_struggle(record) {
        Outcome::Struggle
    } else if record.solved {
        Outcome::Clean
    } else {
        return None;
    };
    let at = if record.solved {
        record.solved_at
    } else {
        record.updated
    };
    Some(Event { at, outcome })
}

/// `events` are in order. A clean solution before the review is due does not count as the review.
pub(super) fn review_at(events: &[Event]) -> Option<u64> {
    let mut review: Option<Review> = None;
    for event in events {
        if event.outcome == Outcome::Struggle {
            review = review_after(event, 0);
        } else if let Some(due) = &review
            && event.at >= due.due_at
        {
            review = review_after(event, due.rung + 1);
        }
    }
    review.map(|review| review.due_at)
}

/// `None` past the last interval.
fn review_after(event: &Event, rung: usize) -> Option<Review> {
    let wait = INTERVALS.get(rung)? * DAY - EARLY;
    Some(Review {
        due_at: event.at.saturating_add(wait),
        rung,
    })
}

pub fn next(courses: &[Arc<Course>], standings: &[Standing], store: &Store, now: u64) -> Next {
    if store.session().exam.is_some() {
        return Next::Exam;
    }
    if let Some(generated) = unfinished_practice(store) {
        return Next::Unfinished(generated);
    }
    if let Some(topic) = longest_due(standings, now) {
        return Next::Review { topic };
    }
    next_open_exercise(courses, store).unwrap_or_else(|| Next::Practise {
        topic: weakest(standings),
    })
}

fn unfinished_practice(store: &Store) -> Option<Generated> {
    let session = store.session();
    let record = store.record(PACK, &session.exercise);
    let is_unfinished = session.pack == PACK && record.is_started() && !record.solved;
    Generated::with_id(&session.exercise).filter(|_| is_unfinished)
}

fn longest_due(standings: &[Standing], now: u64) -> Option<usize> {
    (0..standings.len())
        .filter(|&topic| standings[topic].review_at.is_some_and(|at| at <= now))
        .min_by_key(|&topic| standings[topic].review_at)
}

fn weakest(standings: &[Standing]) -> usize {
    let mastery = |topic: usize| standings[topic].mastery;
    (0..standings.len())
        .min_by(|&first, &second| mastery(first).total_cmp(&mastery(second)))
        .unwrap_or(0)
}

/// From where the student stopped, and then round from the beginning.
fn next_open_exercise(courses: &[Arc<Course>], store: &Store) -> Option<Next> {
    let session = store.session();
    let mut has_come_to_the_stop = false;
    let mut first_open = None;
    for (course_place, course) in courses.iter().enumerate() {
        for (exercise_place, exercise) in course.exercises.iter().enumerate() {
            has_come_to_the_stop |= course.id == session.pack && exercise.id == session.exercise;
            let record = store.record(&course.id, &exercise.id);
            // A sealed exercise is never marked solved, so any answer to it closes it.
            let is_done = if exercise.is_sealed() {
                record.draft.is_some()
            } else {
                record.solved
            };
            if is_done {
                continue;
            }
            let open = Next::Exercise {
                course: course_place,
                exercise: exercise_place,
            };
            if has_come_to_the_stop {
                return Some(open);
            }
            first_open.get_or_insert(open);
        }
    }
    first_open
}
