//! `kleene equiv`

use anyhow::Result;
use rayon::prelude::*;
use serde::Serialize;

use super::Look;
use super::operand::{ReadingFlags, Source};
use super::output::{self, Exit, Located};
use crate::checkers::language::answer::shown;
use crate::diagnostic::{Parsed, Problem, span_of};
use crate::document::{Page, Text, Tone, code};
use crate::explain::pair_table::Pairs;
use crate::explain::{Working, transducer};
use crate::notation::expression;
use crate::notation::object::{Object, Written};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::{Difference, compare};
use crate::theory::decide::pair_table::Comparison;

#[derive(clap::Args)]
pub struct Equiv {
    /// A file, - for standard input, or an expression
    #[arg(required_unless_present = "pairs")]
    a: Option<String>,
    /// The same, for the other language
    #[arg(required_unless_present = "pairs")]
    b: Option<String>,
    /// Compare two tab-separated expressions on each line of this file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["a", "b", "steps"])]
    pairs: Option<String>,
    /// Show the comparison table of pairs of states
    #[arg(long)]
    steps: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: ReadingFlags,
}

#[derive(Default, Serialize)]
struct Report {
    equivalent: Option<bool>,
    only_left: Option<String>,
    only_right: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    one_side_unknown: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<String>,
}

impl From<Difference> for Report {
    fn from(difference: Difference) -> Self {
        let equivalent = Some(difference.is_none());
        let Difference {
            only_left,
            only_right,
            one_side_unknown,
        } = difference;
        Self {
            equivalent,
            only_left,
            only_right,
            one_side_unknown,
            ..Self::default()
        }
    }
}

impl Equiv {
    pub fn run(self, look: Look) -> Result<Exit> {
        if let Some(file) = &self.pairs {
            return self.many(&Source::of_file(file)?, look);
        }
        let (report, page) = match self.one(look.style()) {
            Err(error) if self.json => {
                output::print_json(&Report {
                    error: Some(error.to_string()),
                    ..Report::default()
                })?;
                return Err(error);
            }
            outcome => outcome?,
        };
        if self.json {
            output::print_json(&report)
        } else {
            output::print_page(&page, look)
        }?;
        Ok(if report.equivalent == Some(true) {
            Exit::Done
        } else {
            Exit::Different
        })
    }

    fn one(&self, style: Style) -> Result<(Report, Page)> {
        let operands = self.flags.operands(&[
            self.a.as_deref().unwrap_or_default(),
            self.b.as_deref().unwrap_or_default(),
        ])?;
        if let [Object::Transducer(left), Object::Transducer(right)] = &operands.objects[..] {
            let input = left.differing_input(right, &mut Budget::full()).plainly()?;
            let page = transducer::comparison(left, right, input.as_deref(), style);
            return Ok((
                Report {
                    equivalent: Some(input.is_none()),
                    input,
                    ..Report::default()
                },
                page,
            ));
        }
        let automata = operands.automata(Object::automaton)?;
        let difference = compare(&automata[0], &automata[1], &mut Budget::full()).plainly()?;
        let mut working = Working::recorded(style);
        if self.steps {
            let sides = operands.automata(shown)?;
            let pairs = Pairs {
                comparison: Comparison::build(&sides[0], &sides[1], &mut working.budget)
                    .plainly()?,
                sides: [&sides[0], &sides[1]],
                titles: ["A", "B"],
                style,
            };
            pairs.write_steps(&mut working).plainly()?;
        }
        let page = working
            .page()
            .gap()
            .append(verdict(&difference, style))
            .clone();
        Ok((
            Report {
                steps: self.steps.then(|| working.page().plain()),
                ..Report::from(difference)
            },
            page,
        ))
    }

    /// Every line gets a result, blank ones too, so that line n of the output answers line n.
    fn many(&self, source: &Source, look: Look) -> Result<Exit> {
        let reading = self.flags.reading()?;
        let lines: Vec<&str> = source.text.trim_end_matches(['\n', ' ']).lines().collect();
        let result = |(index, line): (usize, &&str)| {
            let mut warnings = Vec::new();
            let outcome = compare_line(line, &reading, &mut warnings);
            let place = |problem: &Problem| {
                format!(
                    "line {}{}: {}",
                    index + 1,
                    problem
                        .excerpt(line, 20)
                        .map_or(String::new(), |at| format!(", column {}", at.column)),
                    problem.sentences()
                )
            };
            let text = match outcome {
                Ok(difference) if self.json => output::json(&Report::from(difference)),
                Err(problem) if self.json => output::json(&Report {
                    error: Some(place(&problem)),
                    ..Report::default()
                }),
                Ok(difference) => {
                    output::render(&Page::of(one_line(&difference, look.style())), look, false)
                        .trim_end()
                        .to_owned()
                }
                Err(problem) => output::render(
                    &Page::of(Text::literal(format!("error: {}", place(&problem)))),
                    look,
                    false,
                )
                .trim_end()
                .to_owned(),
            };
            (text + "\n", warnings.first().map(place))
        };
        let results: Vec<(String, Option<String>)> =
            lines.par_iter().enumerate().map(result).collect();
        results
            .iter()
            .filter_map(|(_, warning)| warning.as_ref())
            .take(20)
            .for_each(|warning| output::complain("warning", warning));
        output::print(
            &results
                .into_iter()
                .map(|(text, _)| text)
                .collect::<String>(),
        )?;
        Ok(Exit::Done)
    }
}

fn compare_line(line: &str, reading: &Reading, warnings: &mut Vec<Problem>) -> Parsed<Difference> {
    let cells: Vec<&str> = line
        .split('\t')
        .filter(|cell| !cell.trim().is_empty())
        .collect();
    let [left, right] = cells[..] else {
        return Err(Problem::anywhere(
            "The line does not hold two expressions",
            "Put one tab between them.",
        ));
    };
    let mut read = |cell: &str| {
        let offset = span_of(line, cell).start;
        let expression =
            expression::parse(cell, reading).map_err(|problem| problem.shifted(offset))?;
        warnings.extend(
            expression
                .warnings
                .iter()
                .map(|warning| warning.clone().shifted(offset)),
        );
        Ok::<_, Problem>(Written::Expression(expression))
    };
    let (left, right, budget) = (read(left)?, read(right)?, &mut Budget::full());
    let alphabet = reading
        .alphabet
        .union(&left.symbols())
        .union(&right.symbols());
    let (left, right) = (
        left.meaning(&alphabet)?.automaton(&alphabet, budget)?,
        right.meaning(&alphabet)?.automaton(&alphabet, budget)?,
    );
    Ok(compare(&left, &right, budget)?)
}

fn witnesses(difference: &Difference, style: Style) -> impl Iterator<Item = String> {
    let sides = [("A", &difference.only_left), ("B", &difference.only_right)];
    sides
        .into_iter()
        .filter_map(move |(side, word)| match word {
            Some(word) => Some(format!("only in {side}: {}", code(style.word(word)))),
            None => difference
                .one_side_unknown
                .then(|| format!("only in {side}: unknown, a limit was reached")),
        })
}

fn one_line(difference: &Difference, style: Style) -> String {
    if difference.is_none() {
        "equivalent".to_owned()
    } else {
        format!(
            "different; {}",
            witnesses(difference, style).collect::<Vec<_>>().join("; ")
        )
    }
}

fn verdict(difference: &Difference, style: Style) -> Page {
    let mut page = Page::of(if difference.is_none() {
        Text::toned("Equivalent.", Tone::Good)
    } else {
        Text::toned("Different.", Tone::Bad)
    });
    witnesses(difference, style).for_each(|line| _ = page.line(line));
    page
}
