use std::fs;
use std::path::Path;

use super::Store;
use super::record::Change;
use crate::course::Course;
use crate::tests::support::packs;

fn course(solution: &str) -> Course {
    packs::course(&format!(
        "[[exercise]]\nid = 'x'\nkind = 'regex'\nprompt = 'p'\nsolution = '{solution}'"
    ))
    .unwrap()
}

fn open(home: &Path, course: &Course) -> Store {
    let mut store = Store::open(Some(home.to_owned()));
    store.attach(course);
    store
}

pub fn draft(text: &str) -> Change {
    Change::Draft {
        text: text.to_owned(),
        replaces: None,
    }
}

pub fn solved(course: &Course, answer: &str) -> Change {
    Change::Checked {
        answer: answer.to_owned(),
        correct: true,
        fingerprint: course.exercises[0].fingerprint.clone(),
    }
}

#[test]
fn two_tutors_keep_each_others_work() {
    let home = tempfile::tempdir().unwrap();
    let course = course("a*");
    let mut first = open(home.path(), &course);
    let mut second = open(home.path(), &course);
    first.change("trial", "x", draft("from the first"));
    first.change("trial", "x", solved(&course, "a*"));
    second.change("trial", "x", draft("from the second"));
    second.change("trial", "x", Change::Hint { steps: 0 });
    second.change("trial", "y", draft("elsewhere"));
    first.save().unwrap();
    second.save().unwrap();
    let later = open(home.path(), &course);
    let record = later.record("trial", "x");
    assert!(record.solved);
    assert_eq!(record.attempts, 1);
    assert_eq!(record.hints, 1);
    assert_eq!(record.draft.as_deref(), Some("from the second"));
    assert!(record.earlier.contains(&"from the first".to_owned()));
    assert!(later.record("trial", "y").is_started());
}

#[test]
fn a_damaged_file_is_set_aside_and_a_newer_one_left_alone() {
    for (content, saves) in [
        ("{\"format\": 1, \"exerc", true),
        ("", true),
        ("{\"format\": 1, \"exercises\": 7}", true),
        ("{\"format\": 2}", false),
    ] {
        let home = tempfile::tempdir().unwrap();
        let file = home.path().join("progress/pack-trial.json");
        crate::files::write_atomically(&file, content.as_bytes()).unwrap();
        let mut store = open(home.path(), &course("a"));
        assert_eq!(store.take_notices().len(), 1);
        store.change("trial", "x", draft("a"));
        assert_eq!(store.save().is_ok(), saves);
        let kept = if saves {
            file.with_extension("damaged-1")
        } else {
            file
        };
        assert_eq!(fs::read_to_string(kept).unwrap(), content);
    }
}

#[test]
fn work_done_while_the_disk_refuses_is_saved_once_it_relents() {
    let home = tempfile::tempdir().unwrap();
    let course = course("a");
    fs::write(
        home.path().join("progress"),
        "a file where the folder should be",
    )
    .unwrap();
    let mut store = open(home.path(), &course);
    store.change("trial", "x", solved(&course, "a"));
    assert!(store.save().unwrap_err().contains("cannot be written"));
    assert!(store.record("trial", "x").solved);
    fs::remove_file(home.path().join("progress")).unwrap();
    store.save().unwrap();
    assert_eq!(open(home.path(), &course).record("trial", "x").attempts, 1);
}

#[test]
fn a_changed_exercise_has_its_answer_checked_again() {
    let home = tempfile::tempdir().unwrap();
    let mut store = open(home.path(), &course("a*"));
    store.change("trial", "x", solved(&course("a*"), "a*"));
    store.save().unwrap();
    for (solution, passes) in [("ε|aa*", true), ("b*", false), ("a*", true)] {
        let mut store = open(home.path(), &course(solution));
        let record = store.record("trial", "x");
        assert_eq!(record.solved, passes, "{solution}");
        assert_eq!(record.is_outdated(), !passes, "{solution}");
        store.save().unwrap();
    }
}
