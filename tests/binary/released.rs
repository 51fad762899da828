//! The two promises: what a release offered still works, and what it stored still opens, whole.
//!
//! The files were written by the release at commit 21e77ae. Never edit them; a later release adds
//! a folder of its own.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::Value;

use crate::support::Sandbox;
use crate::support::terminal::Tutor;

#[derive(Deserialize)]
struct Interface {
    /// As "pack new --from".
    options: Vec<String>,
    /// As "PACK ID KIND".
    exercises: Vec<String>,
    answers: Vec<ModelAnswer>,
    /// What each generator made at level 2 from seed 7, without blanks.
    generated: toml::Table,
}

#[derive(Deserialize)]
struct ModelAnswer {
    pack: String,
    exercise: String,
    text: String,
}

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/data/released/21e77ae")
        .join(name)
}

fn stored_text(name: &str) -> String {
    std::fs::read_to_string(stored(name)).unwrap()
}

fn interface() -> Interface {
    serde_json::from_str(&stored_text("interface.json")).unwrap()
}

fn copy_into(sandbox: &Sandbox, name: &str) {
    if !stored(name).is_dir() {
        return sandbox.write(name, stored_text(name));
    }
    for entry in std::fs::read_dir(stored(name)).unwrap() {
        let inner = format!("{name}/{}", entry.unwrap().file_name().display());
        copy_into(sandbox, &inner);
    }
}

fn sandbox_with(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    for name in names {
        copy_into(&sandbox, name);
    }
    sandbox
}

/// Later releases may add fields, but every stored one keeps its value.
#[track_caller]
fn assert_holds(now: &Value, then: &Value, place: &str) {
    let Value::Object(fields) = then else {
        return assert_eq!(now, then, "{place}");
    };
    for (key, value) in fields {
        assert_holds(&now[key], value, &format!("{place}.{key}"));
    }
}

#[track_caller]
fn assert_progress_is_whole(sandbox: &Sandbox) {
    let then: Value = serde_json::from_str(&stored_text("export.json")).unwrap();
    let now = sandbox.run(&["progress", "export"]).json();
    assert_holds(&now["packs"], &then["packs"], "packs");

    // An exercise whose fingerprint had drifted would count as changed since it was solved.
    let mut solved = Vec::new();
    for pack in sandbox.run(&["list", "--json"]).json()["packs"]
        .as_array()
        .unwrap()
    {
        for exercise in pack["exercises"].as_array().unwrap() {
            if exercise["solved"] == true {
                solved.push(exercise["id"].clone());
            }
        }
    }
    assert_eq!(solved, ["ends-00", "contains-aba"]);
}

#[test]
fn every_option_is_still_offered() {
    let sandbox = Sandbox::new();
    for offered in interface().options {
        let mut arguments: Vec<&str> = offered.split(' ').collect();
        let option = arguments.pop().unwrap();
        arguments.push("--help");
        let help = sandbox.run(&arguments).out;
        let is_listed = help.split_whitespace().any(|word| word == option);
        assert!(is_listed, "{offered} is gone");
    }
}

#[test]
fn every_exercise_keeps_its_id_and_its_kind() {
    let listed = Sandbox::new().run(&["list", "--json"]).json();
    let mut offered = Vec::new();
    for pack in listed["packs"].as_array().unwrap() {
        for exercise in pack["exercises"].as_array().unwrap() {
            let parts = [&pack["id"], &exercise["id"], &exercise["kind"]];
            offered.push(parts.map(|part| part.as_str().unwrap()).join(" "));
        }
    }
    for exercise in interface().exercises {
        assert!(offered.contains(&exercise), "{exercise} is gone");
    }
}

#[test]
fn every_model_answer_is_still_correct() {
    let sandbox = Sandbox::new();
    for answer in interface().answers {
        let arguments = ["check", &answer.pack, &answer.exercise, "-", "--json"];
        let result = sandbox.feed(&arguments, &answer.text).json();
        assert_eq!(
            result["verdict"], "correct",
            "{}: {result}",
            answer.exercise
        );
    }
}

#[test]
fn every_seed_still_gives_its_exercise() {
    let sandbox = Sandbox::new();
    for (generator, then) in interface().generated {
        let command = format!("practice {generator} --level 2 --seed 7 --count 1 -o -");
        let arguments: Vec<&str> = command.split(' ').collect();
        let pack: toml::Table = sandbox.run(&arguments).out.parse().unwrap();
        for (key, value) in then.as_table().unwrap() {
            let text = pack["exercise"][0][key].as_str().unwrap();
            let now: String = text.split_whitespace().collect();
            assert_eq!(Some(now.as_str()), value.as_str(), "{generator}: {key}");
        }
    }
}

#[test]
fn stored_progress_opens_whole() {
    assert_progress_is_whole(&sandbox_with(&["home"]));
}

#[test]
fn a_stored_export_merges_whole() {
    let sandbox = sandbox_with(&["week3.toml", "export.json"]);
    sandbox
        .run(&["pack", "add", "week3.toml"])
        .expect(0, "week3");
    assert_eq!(sandbox.run(&["progress", "merge", "export.json"]).code, 0);
    assert_progress_is_whole(&sandbox);
}

#[test]
fn the_tutor_reopens_a_stored_draft_and_a_stored_exam() {
    let sandbox = sandbox_with(&["home"]);
    let mut tutor = Tutor::start(&sandbox, &["study", "expressions", "--exercise", "no-101"]);
    assert_eq!(tutor.wait_for("0*(1|000*)*").send("\x03").finish(), 0);
    let mut tutor = Tutor::start(&sandbox, &["exam", "--seed", "5"]);
    assert_eq!(tutor.wait_for("ab*").send("\x03").finish(), 0);
}

#[test]
fn stored_answers_are_submitted_under_the_stored_name() {
    let sandbox = sandbox_with(&["home"]);
    let written = sandbox.run(&["submit", "week3", "-o", "-"]).out;
    let now: Value = toml::from_str(&written).unwrap();
    let then: Value = toml::from_str(&stored_text("week3-answers.toml")).unwrap();
    for key in ["pack", "student", "answer"] {
        assert_holds(&now[key], &then[key], key);
    }
}

#[test]
fn a_stored_submission_gets_the_same_marks() {
    let sandbox = sandbox_with(&["week3.toml", "week3-answers.toml"]);
    let marks = sandbox.run(&[
        "grade",
        "week3.toml",
        "week3-answers.toml",
        "--format",
        "csv",
    ]);
    let rows: Vec<&str> = marks.out.lines().collect();
    assert_eq!(
        rows,
        [
            r#""student","ends-00","odd","nested","total""#,
            r#""Student 1",2,"",0,2"#
        ]
    );
}

#[test]
fn a_stored_handout_checks_its_examples_and_nothing_more() {
    let sandbox = sandbox_with(&["week3-handout.toml"]);
    let check = |id, answer| sandbox.feed(&["check", "week3-handout.toml", id, "-"], answer);
    check("ends-00", "(0|1)*00").expect(3, "settled when it is marked");
    check("ends-00", "(0|1)*0").expect(1, "accept the example 0");
    check("odd", "    0 1\n->p p q\n *q q p").expect(3, "settled when it is marked");
    check("nested", "S -> 0S1 | 01").expect(1, "miss the example");
}
