//! An instructor's day, with the real binary.

use serde_json::json;

use crate::support::terminal::Tutor;
use crate::support::{PACK, Sandbox};

const KEY: &str = "<structure><type>fa</type><state id='0' name='q0'><initial/><final/></state>\
                   <transition><from>0</from><to>0</to><read>a</read></transition></structure>";

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut writer, bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[cfg(unix)]
fn shell(sandbox: &Sandbox, script: &str) -> String {
    let path = format!(
        "{}:{}",
        crate::support::binary().parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let output = std::process::Command::new("sh")
        .args(["-ec", script])
        .current_dir(sandbox.path(""))
        .env("PATH", path)
        .env("KLEENE_HOME", sandbox.path("home"))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{script}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Runs each `sh` block of the guide; a `text` block holds lines that the commands before it
/// printed.
#[cfg(unix)]
#[test]
fn the_guide_works_as_written() {
    let sandbox = Sandbox::new();
    let mut printed = String::new();
    let mut compared = 0;
    let fenced = include_str!("../../docs/teaching.md")
        .split("```")
        .skip(1)
        .step_by(2);
    for (language, block) in fenced.filter_map(|block| block.split_once('\n')) {
        match language {
            "sh" => printed = shell(&sandbox, block),
            "text" => {
                for line in block.lines() {
                    assert!(printed.contains(line), "no \"{line}\" in\n{printed}");
                }
                compared += 1;
            }
            _ => {}
        }
    }
    assert!(compared >= 2);
    assert!(sandbox.read("report.html").contains("<svg"));
    assert!(sandbox.read("feedback/student-2.txt").contains("Not yet"));
}

#[test]
fn a_folder_of_keys_becomes_a_pack_that_can_be_added_as_a_zip() {
    let sandbox = Sandbox::new();
    sandbox.write("keys/q10.jff", KEY);
    sandbox.write("keys/q 2_key.jff", KEY);
    sandbox.write("keys/bad.jff", "<structure><type>turing</type></structure>");
    sandbox
        .run(&["pack", "new", "hw", "--from", "keys"])
        .expect(0, "bad.jff was left out");
    sandbox
        .run(&["pack", "new", "hw"])
        .expect(2, "there already");
    sandbox
        .run(&["pack", "check", "hw"])
        .expect(0, "2 exercises");
    let text = sandbox.read("hw/pack.toml");
    sandbox.write(
        "hw.zip",
        zip(&[
            ("x/pack.toml", text.as_bytes()),
            ("x/q10.jff", KEY.as_bytes()),
            ("x/q 2_key.jff", KEY.as_bytes()),
            ("../evil", b""),
        ]),
    );
    std::fs::remove_dir_all(sandbox.path("hw")).unwrap();
    sandbox
        .run(&["pack", "add", "hw.zip"])
        .expect(0, "Added hw");
    sandbox
        .run(&["pack", "add", "hw.zip"])
        .expect(0, "Replaced hw");
    assert_eq!(
        sandbox.run(&["list", "hw", "--json"]).json()["packs"][0]["exercises"][0]["id"],
        "q-2"
    );
    assert_eq!(
        std::fs::read_dir(sandbox.path("home/packs"))
            .unwrap()
            .count(),
        1
    );
    sandbox.run(&["pack", "remove", "hw"]).expect(0, "Removed");
    sandbox
        .run(&["pack", "remove", ".."])
        .expect(2, "no pack called");
    sandbox.write(
        "out.zip",
        zip(&[
            (
                "x/pack.toml",
                text.replace("q10.jff", "../q10.jff").as_bytes(),
            ),
            ("q10.jff", KEY.as_bytes()),
        ]),
    );
    sandbox
        .run(&["pack", "add", "out.zip"])
        .expect(2, "outside the pack's folder");
}

#[test]
fn answers_to_a_handout_are_handed_in_from_the_tutor_and_marked_with_the_key() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["pack", "handout", "pack.toml"])
        .expect(0, "week3-handout.toml");
    assert!(!sandbox.read("week3-handout.toml").contains("(0|1)*00"));
    let mut tutor = Tutor::start(
        &sandbox,
        &["study", "week3-handout.toml", "--exercise", "ends-00"],
    );
    tutor
        .wait_for("Answer")
        .send("(1|0)*00\r")
        .wait_for("Not yet decided")
        .send("\x1b")
        .wait_for("Packs")
        .send("s")
        .wait_for("Hand in")
        .send("Zoë\r")
        .wait_for("Wrote 1 of 2");
    tutor.send("\x03").finish();
    let written = sandbox.read("week3-answers.toml");
    assert_eq!(
        sandbox
            .run(&["submit", "week3-handout.toml", "-o", "-"])
            .out,
        written
    );
    let grade = [
        "grade",
        "pack.toml",
        "week3-answers.toml",
        "--format",
        "json",
    ];
    let student = &sandbox.run(&grade).expect(0, "").json()["students"][0];
    assert_eq!(student["student"], "Zoë");
    assert_eq!(student["answers"][0]["verdict"], "correct");
    assert_eq!(student["answers"][1]["verdict"], "absent");
    sandbox
        .run(&["grade", "week3-handout.toml", "week3-answers.toml"])
        .expect(2, "holds no keys");

    let other = Sandbox::new();
    other
        .feed(
            &["progress", "merge", "-"],
            &sandbox.run(&["progress", "export"]).out,
        )
        .expect(0, "Merged 1 record");
    assert_eq!(
        other
            .run(&["submit", "pack.toml", "--name", "Zoë", "-o", "-"])
            .out,
        written
    );
}

#[test]
fn the_tutor_follows_the_pack_as_it_is_saved() {
    let sandbox = Sandbox::new();
    let mut tutor = Tutor::start(&sandbox, &["study", "pack.toml", "--exercise", "ends-00"]);
    tutor.wait_for("end in 00");
    sandbox.write("pack.toml", PACK.replace("end in 00", "finish with 00"));
    tutor.wait_for("finish with 00");
}

#[test]
fn a_zip_from_moodle_gives_the_same_bytes_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let names: Vec<String> = (0..40)
        .map(|number| format!("S {number}_{number}_assignsubmission_file_/work.zip"))
        .collect();
    let zips: Vec<Vec<u8>> = (0..40)
        .map(|number| {
            zip(&[
                ("Ends_00.txt", format!("(0|1)*0^{}", number % 7).as_bytes()),
                ("__MACOSX/._Ends_00.txt", b"\0"),
            ])
        })
        .collect();
    sandbox.write(
        "class.zip",
        zip(&names
            .iter()
            .zip(&zips)
            .map(|(name, bytes)| (name.as_str(), bytes.as_slice()))
            .collect::<Vec<_>>()),
    );
    for format in ["table", "csv", "json"] {
        let [one, many] = ["1", "8"].map(|threads| {
            sandbox
                .command(&["grade", "pack.toml", "class.zip", "--format", format])
                .env("RAYON_NUM_THREADS", threads)
                .output()
                .unwrap()
        });
        assert_eq!(one, many);
        assert!(one.status.success() && one.stderr.is_empty());
        assert!(String::from_utf8_lossy(&one.stdout).contains("S 39"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_autograder_runs_on_gradescopes_layout() {
    let sandbox = Sandbox::new();
    // A script stands in for the program, whose debug build takes long to zip.
    sandbox.write(
        "program",
        format!(
            "#!/bin/sh\nexec '{}' \"$@\"\n",
            crate::support::binary().display()
        ),
    );
    sandbox
        .run(&[
            "pack",
            "autograder",
            "pack.toml",
            "--program",
            "program",
            "-o",
            "a.zip",
        ])
        .expect(0, "not an x86-64 Linux program");
    zip::ZipArchive::new(std::fs::File::open(sandbox.path("a.zip")).unwrap())
        .unwrap()
        .extract(sandbox.path("root/source"))
        .unwrap();
    sandbox.write("root/submission/ends-00.txt", "(0|1)*00");
    sandbox.write("root/submission/odd-ones.txt", "<b>");
    shell(
        &sandbox,
        "export AUTOGRADER_ROOT=$PWD/root; cd root; source/setup.sh; \
         cp source/run_autograder .; ./run_autograder",
    );
    let results: serde_json::Value =
        serde_json::from_str(&sandbox.read("root/results/results.json")).unwrap();
    assert_eq!(
        [
            &results["score"],
            &results["tests"][1]["status"],
            &results["tests"][1]["output_format"]
        ],
        [&json!(1.0), &json!("failed"), &json!("text")]
    );
    let results = sandbox
        .run(&[
            "grade",
            "pack.toml",
            "root/submission",
            "--format",
            "prairielearn",
        ])
        .json();
    assert_eq!(
        [&results["score"], &results["gradable"]],
        [&json!(0.5), &json!(true)]
    );
}

#[test]
fn generated_exercises_can_be_written_as_a_pack_and_a_sheet() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&[
            "practice",
            "determinise",
            "--seed",
            "5",
            "--count",
            "4",
            "-o",
            "drill.toml",
        ])
        .expect(0, "");
    sandbox
        .run(&["pack", "check", "drill.toml"])
        .expect(0, "4 exercises");
    sandbox
        .run(&["pack", "sheet", "drill.toml"])
        .expect(0, "generated-determinise-5-sheet.tex");
    sandbox
        .run(&["pack", "sheet", "drill.toml", "-o", "drill.toml"])
        .expect(2, "the pack itself");
    sandbox
        .run(&["practice", "subsets"])
        .expect(2, "Did you mean subset?");
    sandbox.run(&["man"]).expect(0, "KLEENE PACK SHEET");
    sandbox
        .run(&["completions", "fish"])
        .expect(0, "autograder");
}
