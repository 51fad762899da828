use rayon::prelude::*;

use super::mastery::{DAY, Next, next, review_at, standings};
use super::*;
use crate::authoring::audit::audit;
use crate::notation::object::{self, Object};
use crate::progress::record::Change;
use crate::progress::{Store, now};
use crate::tests::support::packs;

#[test]
fn two_hundred_seeds_of_every_generator_pass_pack_check() {
    let fault = |generator: &'static Generator| {
        let entries = (0..200)
            .map(|seed| {
                Generated {
                    generator,
                    level: 1 + seed as usize % 3,
                    seed,
                }
                .entry()
            })
            .collect::<Parsed<Vec<_>>>();
        let checked = entries
            .map_err(|problem| problem.sentences())
            .and_then(|entries| {
                audit(packs::pack(&pack_text(heading("t", "T"), entries)).unwrap())
                    .map_err(|faults| faults.to_string())
            });
        let course = match checked {
            Ok(course) => course,
            Err(faults) => return Some(format!("{}: {faults:.600}", generator.name)),
        };
        for exercise in &course.exercises {
            let given = exercise.fields.text("given").and_then(|text| {
                object::read(text, &exercise.reading, None)
                    .ok()?
                    .meaning(&exercise.reading.alphabet)
                    .ok()
            });
            if let Some(Object::Automaton(given)) = given {
                assert!(
                    given.trimmed().state_count() == given.state_count()
                        && material::language(&given).is_some(),
                    "{}",
                    exercise.id
                );
            }
        }
        course.pack.warnings.first().map(|warning| {
            format!(
                "{}: {}",
                generator.name,
                warning.report("", &course.pack.source)
            )
        })
    };
    let faults: Vec<String> = generators::ALL
        .par_iter()
        .with_max_len(1)
        .filter_map(fault)
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A change to this snapshot changes the exercise that a shared seed names.
#[test]
fn a_seed_names_one_exercise() {
    assert!(
        TOPICS
            .iter()
            .all(|topic| Series::named(Some(topic), 1, 0).is_ok())
    );
    insta::assert_snapshot!(
        Series::named(None, 2, 0)
            .unwrap()
            .as_pack("t", generators::ALL.len())
            .unwrap()
    );
}

#[test]
fn reviews_come_at_growing_intervals_and_start_again_after_a_struggle() {
    let days = |events: &[(u64, bool)]| {
        review_at(
            &events
                .iter()
                .map(|&(day, struggle)| (day * DAY, struggle))
                .collect::<Vec<_>>(),
        )
        .map(|at| at.div_ceil(DAY))
    };
    assert_eq!(days(&[(0, false)]), None);
    assert_eq!(days(&[(0, true), (0, false)]), Some(1));
    assert_eq!(days(&[(0, true), (1, false), (2, false)]), Some(4));
    assert_eq!(days(&[(0, true), (1, false), (4, false)]), Some(11));
    assert_eq!(days(&[(0, true), (1, false), (4, true)]), Some(5));
    assert_eq!(
        days(&[
            (0, true),
            (1, false),
            (4, false),
            (11, false),
            (25, false),
            (55, false)
        ]),
        None
    );
}

#[test]
fn a_topic_that_needed_a_hint_is_offered_the_next_day() {
    let mut store = Store::open(None);
    store.change(PACK, "subset-1-7", Change::Hint { steps: 0 });
    store.change(
        PACK,
        "subset-1-7",
        Change::Checked {
            answer: String::new(),
            correct: true,
            fingerprint: String::new(),
        },
    );
    let all = standings(&[], &store);
    assert_eq!((all[5].topic, all[5].mastery), ("determinise", 0.06));
    assert!(matches!(
        (
            next(&[], &all, &store, now()),
            next(&[], &all, &store, now() + DAY)
        ),
        (Next::Practise(0), Next::Review(5))
    ));
}
