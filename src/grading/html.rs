//! The class report as one HTML page with charts.

use askama::Template;

use super::charts::Chart;
use super::class::Class;
use super::formats;
use super::intake::Notice;
use super::report::Summary;
use crate::document::{Page, count, markdown};

#[derive(Template)]
#[template(path = "report.html")]
struct Report<'a> {
    title: &'a str,
    /// As "9 students".
    students: String,
    mean: f64,
    most_points: f64,
    warnings: Vec<String>,
    verdicts: Chart,
    shares: Chart,
    exercises: Vec<Section<'a>>,
    notices: &'a [Notice],
    points: Page,
}

struct Section<'a> {
    summary: &'a Summary,
    prompt: Page,
}

pub fn report(class: &Class, summaries: &[Summary]) -> String {
    let mut exercises = Vec::new();
    for (summary, exercise) in summaries.iter().zip(&class.course.exercises) {
        exercises.push(Section {
            summary,
            prompt: markdown::read(&exercise.prompt),
        });
    }
    let report = Report {
        title: &class.course.title,
        students: count(class.students.len(), "student"),
        mean: class.mean(|student| class.total(student)),
        most_points: class.most_points(),
        warnings: summaries.iter().filter_map(Summary::warning).collect(),
        verdicts: Chart::of_verdicts(class, summaries),
        shares: Chart::of_shares(class),
        exercises,
        notices: &class.notices,
        points: formats::table(class),
    };
    report.to_string()
}
