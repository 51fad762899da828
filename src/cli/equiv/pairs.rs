//! `kleene equiv --pairs`: a file with two expressions on each line.

use anyhow::Result;
use rayon::prelude::*;

use super::report::{Report, one_line};
use crate::cli::look::Look;
use crate::cli::output::{self, Medium};
use crate::diagnostic::{Parsed, Problem, span_of};
use crate::document::{Page, Text};
use crate::notation::expression;
use crate::notation::object::Written;
use crate::notation::reading::Reading;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::{Difference, compare};

/// A file written in one doubtful habit would otherwise get a warning for every line.
const MOST_WARNINGS: usize = 20;

#[derive(Clone, Copy)]
pub enum Format {
    Json,
    Text(Look),
}

struct Answered {
    text: String,
    warning: Option<String>,
}

/// Every line gets a result, blank ones too, so that line n of the output answers line n.
pub fn compare_all(text: &str, reading: &Reading, format: Format) -> Result<()> {
    let lines: Vec<&str> = text.trim_end_matches(['\n', ' ']).lines().collect();
    let answers: Vec<Answered> = lines
        .par_iter()
        .enumerate()
        .map(|(index, line)| answer(index + 1, line, reading, format))
        .collect();

    let warnings = answers.iter().filter_map(|answer| answer.warning.as_ref());
    for warning in warnings.take(MOST_WARNINGS) {
        output::warning(warning);
    }
    let results: String = answers.into_iter().map(|answer| answer.text).collect();
    output::print(&results)
}

fn answer(number: usize, line: &str, reading: &Reading, format: Format) -> Answered {
    let placed = |problem: &Problem| placed(problem, number, line);
    let mut warnings = Vec::new();
    let outcome = compare_line(line, reading, &mut warnings).map_err(|problem| placed(&problem));
    let text = match (format, outcome) {
        (Format::Json, Ok(difference)) => output::json(&Report::of(&difference)),
        (Format::Json, Err(error)) => output::json(&Report::of_error(error)),
        (Format::Text(look), Ok(difference)) => {
            plain(one_line(&difference, look.style()).into(), look)
        }
        (Format::Text(look), Err(error)) => plain(Text::literal(format!("error: {error}")), look),
    };
    Answered {
        text: text + "\n",
        warning: warnings.first().map(placed),
    }
}

fn plain(text: Text, look: Look) -> String {
    let rendered = Medium::Plain.render(&Page::of(text), look);
    rendered.trim_end().to_owned()
}

fn placed(problem: &Problem, number: usize, line: &str) -> String {
    // Only the excerpt's column is used.
    const ANY_WIDTH: usize = 20;
    let sentences = problem.sentences();
    match problem.excerpt(line, ANY_WIDTH) {
        Some(excerpt) => format!("line {number}, column {}: {sentences}", excerpt.column),
        None => format!("line {number}: {sentences}"),
    }
}

fn compare_line(line: &str, reading: &Reading, warnings: &mut Vec<Problem>) -> Parsed<Difference> {
    let is_filled = |cell: &&str| !cell.trim().is_empty();
    let cells: Vec<&str> = line.split('\t').filter(is_filled).collect();
    let [left, right] = cells[..] else {
        return Err(Problem::anywhere(
            "The line does not hold two expressions",
            "Put one tab between them.",
        ));
    };
    let left = read_cell(line, left, reading, warnings)?;
    let right = read_cell(line, right, reading, warnings)?;
    let used = left.symbols().union(&right.symbols());
    let alphabet = reading.alphabet.union(&used);

    let budget = &mut Budget::full();
    let left = left.meaning(&alphabet)?.automaton(&alphabet, budget)?;
    let right = right.meaning(&alphabet)?.automaton(&alphabet, budget)?;
    Ok(compare(&left, &right, budget)?)
}

fn read_cell(
    line: &str,
    cell: &str,
    reading: &Reading,
    warnings: &mut Vec<Problem>,
) -> Parsed<Written> {
    let offset = span_of(line, cell).start;
    let expression = expression::parse(cell, reading).map_err(|problem| problem.shifted(offset))?;
    for warning in &expression.warnings {
        warnings.push(warning.clone().shifted(offset));
    }
    Ok(Written::Expression(expression))
}
