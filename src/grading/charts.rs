//! The class report as one HTML page with charts.

use super::report::{Summary, VERDICTS};
use super::{Class, formats};
use crate::document::{Page, html};
use crate::explain::show::count;
use crate::markup::xml;

/// For `VERDICTS`; they stay apart under the common kinds of colour blindness.
const COLOURS: [&str; 5] = ["#0072b2", "#e69f00", "#cc79a7", "#56b4e9", "#cccccc"];
const WIDTH: f64 = 740.0;

pub fn html_report(class: &Class, summaries: &[Summary]) -> String {
    let title = format!("Class report: {}", class.course.title);
    let mean = class
        .students
        .iter()
        .map(|student| class.total(student))
        .sum::<f64>()
        / class.students.len().max(1) as f64;
    let mut body = format!(
        "<h1>{}</h1>\n<p>{}; mean {mean:.2} of {} points.</p>\n",
        xml(&title),
        count(class.students.len(), "student"),
        class.most_points()
    );
    body.extend(
        summaries
            .iter()
            .filter_map(Summary::warning)
            .map(|warning| format!("<p class=\"flag\">{}</p>\n", xml(&warning))),
    );
    body += &format!(
        "<h2>Verdicts by exercise</h2>\n{}<h2>Students by share of the points</h2>\n{}",
        verdict_bars(class, summaries),
        histogram(class)
    );
    for (summary, exercise) in summaries.iter().zip(&class.course.exercises) {
        body += &format!(
            "<h2>{} <small>{}</small></h2>\n{}",
            xml(&summary.id),
            summary.tally(),
            html::page(Page::default().prose(&exercise.prompt))
        );
        for group in &summary.groups {
            body += &format!(
                "<details><summary>{}</summary><p class=\"faint\">{}</p></details>\n",
                html::text(&group.sentence()),
                xml(&group.students.join("; "))
            );
        }
        body.extend(
            summary
                .rest()
                .map(|rest| format!("<p class=\"faint\">{rest}</p>\n")),
        );
    }
    if !class.notices.is_empty() {
        body += "<h2>Files that were not marked</h2>\n";
        body.extend(
            class
                .notices
                .iter()
                .map(|notice| format!("<p>{}</p>\n", xml(&notice.sentence()))),
        );
    }
    body += &format!(
        "<h2>Points</h2>\n<div style=\"overflow-x:auto\">{}</div>\n",
        html::page(&formats::table(class))
    );
    html::document(&title, &body)
}

fn chart(name: &str, height: usize, shapes: &str) -> String {
    format!(
        "<svg role=\"img\" aria-label=\"{name}\" viewBox=\"0 0 {WIDTH} {height}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n{shapes}</svg>\n"
    )
}

fn bar([x, y, width, height]: [f64; 4], colour: &str) -> String {
    format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" fill=\"{colour}\"/>\n"
    )
}

fn label(x: f64, y: f64, anchor: &str, colour: &str, text: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{}</text>\n",
        xml(text)
    )
}

fn verdict_bars(class: &Class, summaries: &[Summary]) -> String {
    let left = 16.0
        + 7.5
            * summaries
                .iter()
                .map(|summary| summary.id.chars().count().min(30))
                .max()
                .unwrap_or(0) as f64;
    let mut shapes = String::new();
    for (place, (verdict, colour)) in VERDICTS.iter().zip(COLOURS).enumerate() {
        let x = left + 95.0 * place as f64;
        shapes +=
            &(bar([x, 3.0, 12.0, 12.0], colour) + &label(x + 17.0, 14.0, "start", "#111", verdict));
    }
    for (row, summary) in summaries.iter().enumerate() {
        let (mut x, y) = (left, 26.0 + 24.0 * row as f64);
        shapes += &label(left - 8.0, y + 14.0, "end", "#111", &summary.id);
        for (number, colour) in summary
            .counts
            .into_iter()
            .zip(COLOURS)
            .filter(|(number, _)| *number > 0)
        {
            let width = (WIDTH - left) * number as f64 / class.students.len() as f64;
            shapes += &bar([x, y, width, 19.0], colour);
            if width > 8.0 * number.to_string().len() as f64 {
                shapes += &label(
                    x + width / 2.0,
                    y + 14.0,
                    "middle",
                    if colour == COLOURS[0] { "#fff" } else { "#111" },
                    &number.to_string(),
                );
            }
            x += width;
        }
    }
    chart("Verdicts by exercise", 28 + 24 * summaries.len(), &shapes)
}

fn histogram(class: &Class) -> String {
    let mut bins = [0usize; 10];
    class.students.iter().for_each(|student| {
        bins[((10.0 * class.total(student) / class.most_points()) as usize).min(9)] += 1
    });
    let (tallest, step) = (bins.into_iter().max().unwrap_or(0).max(1), WIDTH / 10.0);
    let column = |(bin, number): (usize, usize)| {
        let (x, height) = (step * bin as f64, 110.0 * number as f64 / tallest as f64);
        let range = format!(
            "{}–{}%",
            10 * bin,
            if bin == 9 { 100 } else { 10 * bin + 9 }
        );
        bar([x + 4.0, 130.0 - height, step - 8.0, height], COLOURS[0])
            + &label(
                x + step / 2.0,
                125.0 - height,
                "middle",
                "#111",
                &number.to_string(),
            )
            + &label(x + step / 2.0, 147.0, "middle", "#555", &range)
    };
    chart(
        "Students by share of the points",
        152,
        &bins.into_iter().enumerate().map(column).collect::<String>(),
    )
}
