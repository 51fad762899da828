//! Every generator makes sound exercises, a seed names one of them, and reviews come when due.

use rayon::prelude::*;

use super::generated::{Generated, PACK};
use super::generators::{self, Generator};
use super::mastery::Outcome::{Clean, Struggle};
use super::mastery::{DAY, Event, Next, Outcome, next, review_at, standings};
use super::series::Series;
use super::workshop::{LEVELS, language};
use crate::authoring::audit::audit;
use crate::course::Course;
use crate::notation::object::{self, Object};
use crate::pack::write::{heading, pack_text};
use crate::progress::record::Change;
use crate::progress::{Store, now};
use crate::task::topics::TOPICS;
use crate::tests::support::packs;

/// The generator's first exercises at all levels, or what `pack check` has against them.
fn audited_course(generator: &'static Generator) -> Result<Course, String> {
    let mut entries = Vec::new();
    for seed in 0..200 {
        let generated = Generated {
            generator,
            level: 1 + seed as usize % LEVELS,
            seed,
        };
        entries.push(generated.entry().map_err(|problem| problem.sentences())?);
    }
    let pack = packs::pack(&pack_text(heading("t", "T"), entries)).unwrap();
    audit(pack).map_err(|faults| faults.to_string())
}

fn assert_given_automata_are_worth_working_on(course: &Course) {
    for exercise in &course.exercises {
        let reading = &exercise.reading;
        if let Some(text) = exercise.fields.text("given")
            && let Ok(written) = object::read(text, reading, None)
            && let Ok(Object::Automaton(given)) = written.meaning(&reading.alphabet)
        {
            let useful_states = given.trimmed().state_count();
            assert_eq!(useful_states, given.state_count(), "{}", exercise.id);
            assert!(language(&given).is_some(), "{}", exercise.id);
        }
    }
}

fn first_fault(generator: &'static Generator) -> Option<String> {
    let course = match audited_course(generator) {
        Ok(course) => course,
        Err(faults) => return Some(format!("{}: {faults:.600}", generator.name)),
    };
    assert_given_automata_are_worth_working_on(&course);
    let warning = course.pack.warnings.first()?;
    let report = warning.report("", &course.pack.source);
    Some(format!("{}: {report}", generator.name))
}

#[test]
fn two_hundred_seeds_of_every_generator_pass_pack_check() {
    let faults: Vec<String> = generators::ALL
        .par_iter()
        .with_max_len(1)
        .filter_map(first_fault)
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A change to this snapshot changes the exercise that a shared seed names.
#[test]
fn a_seed_names_one_exercise() {
    for topic in TOPICS {
        assert!(Series::named(Some(topic), 1, 0).is_ok(), "{topic}");
    }
    let series = Series::named(None, 2, 0).unwrap();
    insta::assert_snapshot!(series.as_pack("t", generators::ALL.len()).unwrap());
}

/// The day of the next review, after exercises that went so on these days.
fn review_day(history: &[(u64, Outcome)]) -> Option<u64> {
    let mut events = Vec::new();
    for &(day, outcome) in history {
        let at = day * DAY;
        events.push(Event { at, outcome });
    }
    review_at(&events).map(|at| at.div_ceil(DAY))
}

#[test]
fn reviews_come_at_growing_intervals_and_start_again_after_a_struggle() {
    assert_eq!(review_day(&[(0, Clean)]), None);
    assert_eq!(review_day(&[(0, Struggle), (0, Clean)]), Some(1));
    assert_eq!(
        review_day(&[(0, Struggle), (1, Clean), (2, Clean)]),
        Some(4)
    );
    assert_eq!(
        review_day(&[(0, Struggle), (1, Clean), (4, Clean)]),
        Some(11)
    );
    assert_eq!(
        review_day(&[(0, Struggle), (1, Clean), (4, Struggle)]),
        Some(5)
    );

    let mut every_review_passed = vec![(0, Struggle)];
    every_review_passed.extend([1, 4, 11, 25, 55].map(|day| (day, Clean)));
    assert_eq!(review_day(&every_review_passed), None);
}

#[test]
fn a_topic_that_needed_a_hint_is_offered_the_next_day() {
    let mut store = Store::open(None);
    let solved = Change::Checked {
        answer: String::new(),
        correct: true,
        fingerprint: String::new(),
    };
    store.change(PACK, "subset-1-7", Change::Hint { steps: 0 });
    store.change(PACK, "subset-1-7", solved);

    let all = standings(&[], &store);
    assert_eq!(all[5].topic, "determinise");
    assert_eq!(all[5].mastery, 0.06);

    let today = next(&[], &all, &store, now());
    assert!(matches!(today, Next::Practise { topic: 0 }));
    let tomorrow = next(&[], &all, &store, now() + DAY);
    assert!(matches!(tomorrow, Next::Review { topic: 5 }));
}
