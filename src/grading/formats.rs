//! The marks as a table, as CSV, and as JSON for scripts, Gradescope and PrairieLearn.

use serde_json::{Value, json};

use super::intake::Notice;
use super::{Class, Student, rounded};
use crate::diagnostic::printable;
use crate::document::{Page, Table, Text, Tone};

pub fn table(class: &Class) -> Page {
    let ids = class
        .course
        .exercises
        .iter()
        .map(|exercise| Text::literal(&exercise.id));
    let header = std::iter::once("student".into())
        .chain(ids)
        .chain([format!("of {}", class.most_points()).into()])
        .collect();
    let row = |student: &Student| {
        let cell = |index| match (student.verdict(index), class.points(student, index)) {
            ("absent", _) => Text::faint("-"),
            ("correct", points) => Text::toned(points.to_string(), Tone::Good),
            ("wrong", points) => Text::literal(points.to_string()),
            (verdict, _) => Text::toned(verdict, Tone::Bad),
        };
        std::iter::once(Text::literal(&student.name))
            .chain((0..student.marks.len()).map(cell))
            .chain([Text::toned(class.total(student).to_string(), Tone::Strong)])
            .collect()
    };
    Page::default()
        .table(Table {
            header,
            rows: class.students.iter().map(row).collect(),
        })
        .clone()
}

/// One row for each student. An absent answer is an empty cell, and an undecided one says so.
pub fn csv(class: &Class) -> anyhow::Result<String> {
    // A spreadsheet would run a cell that begins with one of these signs.
    let inert = |text: &str| {
        format!(
            "{}{}",
            if text
                .trim_start()
                .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
            {
                "'"
            } else {
                ""
            },
            printable(text)
        )
    };
    let mut writer = csv::WriterBuilder::new()
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    writer.write_record(
        std::iter::once("student")
            .chain(
                class
                    .course
                    .exercises
                    .iter()
                    .map(|exercise| exercise.id.as_str()),
            )
            .chain(["total"]),
    )?;
    for student in &class.students {
        let cell = |index| match student.verdict(index) {
            "absent" => String::new(),
            "undecided" => "undecided".to_owned(),
            _ => class.points(student, index).to_string(),
        };
        writer.write_record(
            std::iter::once(inert(&student.name))
                .chain((0..student.marks.len()).map(cell))
                .chain([class.total(student).to_string()]),
        )?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// The members of `students`, one at a time, since a large class's would fill the memory.
pub fn student_json(class: &Class, student: &Student) -> Value {
    let answer = |(index, mark): (usize, &Option<super::Mark>)| {
        let judgement = mark.as_ref().map(|mark| &mark.judgement);
        json!({
            "exercise": class.course.exercises[index].id,
            "verdict": student.verdict(index),
            "score": student.score(index),
            "points": class.points(student, index),
            "file": mark.as_ref().map(|mark| &mark.handed.file),
            "missing": judgement.and_then(|judgement| judgement.missing.as_ref()),
            "extra": judgement.and_then(|judgement| judgement.extra.as_ref()),
            "line": judgement.and_then(|judgement| judgement.line),
            "proved": judgement.is_none_or(|judgement| judgement.proved),
        })
    };
    json!({"student": student.name, "points": class.total(student), "answers": student.marks.iter().enumerate().map(answer).collect::<Value>()})
}

pub fn notices_json(class: &Class, competing: bool) -> Value {
    let one = |notice: &Notice| json!({"student": notice.student, "file": notice.file, "reason": notice.reason});
    class
        .notices
        .iter()
        .filter(|notice| notice.is_competing == competing)
        .map(one)
        .collect()
}

fn notices(class: &Class) -> String {
    class
        .notices
        .iter()
        .map(Notice::sentence)
        .collect::<Vec<_>>()
        .join("\n")
}

/// Gradescope takes text for HTML unless each field's format is named.
pub fn gradescope(class: &Class, student: &Student) -> Value {
    let tests = class
        .course
        .exercises
        .iter()
        .enumerate()
        .map(|(index, exercise)| {
            json!({
                "name": exercise.id,
                "name_format": "text",
                "number": (index + 1).to_string(),
                "score": class.points(student, index),
                "max_score": exercise.points,
                "status": if student.verdict(index) == "correct" { "passed" } else { "failed" },
                "output": class.feedback_on(student, index).plain(),
                "output_format": "text",
            })
        });
    json!({"score": class.total(student), "output": notices(class), "output_format": "text", "test_output_format": "text", "test_name_format": "text", "tests": tests.collect::<Value>()})
}

/// With no answer at all, the attempt is not gradable, so that it costs the student nothing.
pub fn prairielearn(class: &Class, student: &Student) -> Value {
    if student.marks.iter().all(Option::is_none) {
        return json!({"gradable": false, "score": 0.0, "format_errors": ["No answer was found."], "message": notices(class)});
    }
    let tests = class.course.exercises.iter().enumerate().map(|(index, exercise)| {
        json!({"name": exercise.id, "points": class.points(student, index), "max_points": exercise.points, "output": class.feedback_on(student, index).plain()})
    });
    let score = if class.most_points() > 0.0 {
        rounded(class.total(student) / class.most_points())
    } else {
        0.0
    };
    json!({"gradable": true, "score": score, "message": notices(class), "tests": tests.collect::<Value>()})
}
