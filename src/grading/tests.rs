use super::intake::Intake;
use super::*;
use crate::course::Course;
use crate::files::archive::Entry;
use crate::notation::style::Style;
use crate::task::Depth;
use crate::tests::support::packs;

const ENTRIES: &str = "[[exercise]]
id = 'q1'
kind = 'regex'
prompt = 'p'
solution = 'a*'
points = 2
[[exercise]]
id = 'q2'
kind = 'regex'
prompt = 'p'
solution = 'b'";
const SUBMISSION: &str = "format = 1
pack = 'trial'
student = 'Inner'
[[answer]]
exercise = 'q1'
text = 'b'
verdict = 'correct'
[[answer]]
exercise = 'q9'
text = ''";

fn marked<'a>(course: &'a Course, files: &[(&str, &str)]) -> Class<'a> {
    let entries = files.iter().map(|(path, text)| Entry {
        path: path.split('/').map(str::to_owned).collect(),
        content: Ok(text.as_bytes().to_vec()),
    });
    Class::mark(
        course,
        Intake::sort(course, entries.collect(), "top", None),
        Depth::Feedback,
        Style::default(),
        |_| (),
    )
}

/// Each student with the first letter of each verdict, and the files that were not marked.
fn outline(files: &[(&str, &str)]) -> String {
    let course = packs::course(ENTRIES).unwrap();
    let class = marked(&course, files);
    let mut parts = Vec::new();
    for student in &class.students {
        let initial = |index| &student.outcome(index).name()[..1];
        parts.push(format!("{} {}{}", student.name, initial(0), initial(1)));
    }
    for notice in &class.notices {
        parts.push(format!("!{}", notice.file));
    }
    parts.join("; ")
}

#[test]
fn every_layout_finds_its_students() {
    assert_eq!(
        outline(&[
            ("x/A B_1_assignsubmission_file_/hw.zip/hw/Q1.txt", "a*"),
            ("x/A B_2_assignsubmission_file_/q2.txt", "("),
            ("x/C_3_assignsubmission_file_q2.txt", "b")
        ]),
        "A B (1) ca; A B (2) ai; C ac"
    );
    assert_eq!(
        outline(&[
            ("ab_1_10_q1.txt", "b"),
            ("ab_1_11_q1-2.txt", "a*"),
            ("cd_LATE_2_12_q2.txt", "b")
        ]),
        "ab ca; cd ac; !ab_1_10_q1.txt"
    );
    assert_eq!(
        outline(&[
            ("readme.txt", ""),
            ("all/s1/q1.txt", "a*"),
            ("all/s2/notes.txt", ""),
            ("all/s3.zip/q2.txt", "a")
        ]),
        "s1 ca; s2 aa; s3 aw; !readme.txt; !all/s2/notes.txt"
    );
    assert_eq!(
        outline(&[("s1_L01_q_1.txt", "a*"), ("s2_L01_q1.txt", "(a^9999)^9999")]),
        "s1_L01 ca; s2_L01 ua"
    );
    assert_eq!(outline(&[("q1.txt", "a*"), ("my q2.txt", "b")]), "top cc");
    assert_eq!(outline(&[("s1/s1_q1.txt", "a*")]), "s1 ca");
}

#[test]
fn a_submission_is_checked_afresh_and_cannot_claim_anothers_folder() {
    assert_eq!(
        outline(&[("one.toml", SUBMISSION)]),
        "Inner wa; !one.toml, answer q9"
    );
    assert_eq!(
        outline(&[
            ("s1/a.txt", SUBMISSION),
            ("s2/a.toml", &SUBMISSION.replace("trial", "other"))
        ]),
        "s1 wa; s2 aa; !s1/a.txt, answer q9; !s2/a.toml"
    );
}

#[test]
fn the_report_groups_by_language_and_doubts_a_key() {
    let course = packs::course(ENTRIES).unwrap();
    let class = marked(
        &course,
        &[
            ("=1+1/q1", "aa*"),
            ("<b>\u{1b}/q1", "a*a"),
            ("c/q1", "a|aaa*"),
            ("d/q1", "a*"),
            ("d/q2", "a|b"),
            ("e/q1", "(a|b)*a"),
            ("e/q2", "b"),
        ],
    );
    let summaries = report::summaries(&class);
    insta::assert_snapshot!(format!(
        "{}\n{}\n{}\n{}",
        formats::table(&class).plain(),
        report::page(&summaries).plain(),
        formats::csv(&class).unwrap(),
        class.feedback(&class.students[3]).plain()
    ));
    assert_eq!(
        (summaries[0].doubts_key, summaries[1].doubts_key),
        (true, false)
    );
    let page = html::report(&class, &summaries);
    assert!(
        page.contains("3 students missed only the empty word")
            && page.contains("&lt;b&gt;")
            && !page.contains('\u{1b}')
    );
}

#[test]
fn of_competing_files_the_latest_that_can_be_read_counts() {
    let right = SUBMISSION
        .replace("text = 'b'", "text = 'a*'")
        .replace("q9", "q2");
    assert!(
        outline(&[
            ("s/w (1).toml", &right),
            ("s/w.toml", SUBMISSION),
            ("t/q1", "a*")
        ])
        .starts_with("s ci; t ca")
    );
    assert_eq!(
        outline(&[
            ("s/q1.re", "a*"),
            ("s/q1.tex", "\\documentclass"),
            ("t (1).zip/q1", "a*"),
            ("t.zip/q1", "b")
        ]),
        "s ca; t ca; !s/q1.tex; !t.zip/q1"
    );
    assert_eq!(
        outline(&[
            ("s.toml", &SUBMISSION.replace("trial", "other")),
            ("t.toml", &right)
        ]),
        "Inner ci; s aa; !s.toml"
    );
}
