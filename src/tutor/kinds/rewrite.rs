//! `rewrite`: a proof of an identity, each line following from the one before by a named law.
//!
//! A capital that is a variable is treated as one more symbol. That is exact: an identity holds for
//! all languages just when it holds with a fresh symbol for each variable.

use super::{GIVEN_EXPRESSION, Kind};
use crate::notation::problem::{Parsed, suggestion};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, Text, code};
use crate::theory::budget::Budget;
use crate::theory::laws::{Law, justify, normal_form, way_to};
use crate::theory::regex::Regex;
use crate::tutor::brief::Brief;
use crate::tutor::task::Task;
use crate::tutor::worked::lines::{Sheet, expression_against};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::laws::{describe, statement};

const KEYS: &[Key] = &[
    GIVEN_EXPRESSION,
    Key::required("other", Holds::Text, "The right side of the identity."),
    Key::required("solution", Holds::Text, "A proof, one expression on each line. Hints steer towards it."),
    Key::optional("without", Holds::Texts, "The names of laws that may not be used."),
];

pub const KIND: Kind = Kind { name: "rewrite", keys: &[KEYS], prepare };

/// A line larger than this is refused, since the search for a law grows with it.
const LARGEST: usize = 300;

struct Rewrite {
    sides: [Regex; 2],
    solution: String,
    /// The author's proof in normal form, from the left side to the right.
    waypoints: Vec<Regex>,
    laws: Vec<Law>,
    reading: Reading,
}

fn prepare(brief: &Brief) -> Parsed<Box<dyn Task>> {
    let mut laws = Law::ALL.to_vec();
    for field in brief.fields.list("without") {
        let (name, names) = (field.text().unwrap_or_default(), Law::ALL.map(|law| describe(law).0));
        if !names.contains(&name) {
            return Err(field.fault(
                "This is not the name of a law",
                suggestion(name, names).unwrap_or_else(|| format!("The laws are: {}.", names.join(", "))),
            ));
        }
        laws.retain(|&law| describe(law).0 != name);
    }
    let reading = Reading { declared: true, alphabet: brief.symbols_of(&["given", "other"]), ..brief.reading.clone() };
    let sides = [brief.expression_read_as("given", &reading)?, brief.expression_read_as("other", &reading)?];
    let solution = brief.fields.text("solution").unwrap_or_default();
    let sheet = Sheet { text: solution, reading: &reading };
    let lines = sheet
        .lines()
        .flat_map(|line| sheet.sides(line))
        .filter(|side| !side.is_empty())
        .map(|side| sheet.expression(side, &reading));
    let all = std::iter::once(Ok(sides[0].clone())).chain(lines).chain([Ok(sides[1].clone())]);
    let mut waypoints = all
        .map(|line| Ok(normal_form(&line?.within(LARGEST)?)))
        .collect::<Parsed<Vec<_>>>()
        .map_err(|problem| brief.locate("solution", problem))?;
    waypoints.dedup();
    Ok(Box::new(Worked(Rewrite {
        sides,
        solution: solution.trim_start_matches('\n').trim_end().to_owned(),
        waypoints,
        laws,
        reading,
    })))
}

impl Rewrite {
    fn step(&self, from: &Regex, to: &Regex, style: Style, budget: &mut Budget) -> Parsed<Result<String, Mistake>> {
        if let Some(mistake) = expression_against(to, from, "the words of the line before", style, budget)? {
            return Ok(Err(mistake));
        }
        let (from, to) = (normal_form(from), normal_form(to));
        if from == to {
            return Ok(Ok("by reordering, regrouping or εR = R".to_owned()));
        }
        let named = |laws: Vec<Law>| laws.into_iter().map(|law| describe(law).0).collect::<Vec<_>>().join(" and ");
        if let Some(laws) = justify(&from, &to, &self.laws, budget)? {
            return Ok(Ok(format!("by {}", named(laws))));
        }
        Ok(Err(Mistake::new(match justify(&from, &to, &Law::ALL, budget)? {
            Some(laws) => format!("this is true by {}, which this proof may not use.", named(laws)),
            None => "this is true, but too big a jump. Take a smaller step: one law at a time.".to_owned(),
        })))
    }

    /// The next line, and how many are left.
    fn way_on(&self, from: &Regex, waypoints: &[Regex], style: Style, budget: &mut Budget) -> (Next, Option<usize>) {
        let way = budget
            .attempt(40_000_000, |share| way_to(from, waypoints, &self.laws, share))
            .flatten()
            .unwrap_or_default();
        let Some(next) = way.first() else {
            return (
                Next::new("No short way on from your last line was found. Delete it, and try another law.", ""),
                None,
            );
        };
        let todo = match justify(from, next, &self.laws, budget).ok().flatten().as_deref() {
            Some([law, ..]) => {
                format!("Use {}, in either direction: {}.", describe(*law).0, code(statement(*law, style)))
            }
            _ => "Rewrite your last line by one law.".to_owned(),
        };
        (Next::new(todo, format!("= {}", style.regex(next))), Some(way.len()))
    }
}

impl Method for Rewrite {
    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        page.line(Text::formula(format!("{} = {}", style.regex(&self.sides[0]), style.regex(&self.sides[1]))))
            .say("Rewrite one side into the other, by one law on each line.");
        page
    }

    fn starter(&self) -> String {
        format!("{}\n= ?", Style::default().typable().over(&self.reading.alphabet).regex(&self.sides[0]))
    }

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking, budget) =
            (Sheet { text, reading: &self.reading }, Marking::default(), &mut Budget::full());
        let (mut waypoints, mut last, mut is_first) = (self.waypoints.clone(), self.sides[0].clone(), true);
        let (mut is_true, mut has_arrived, mut slips) = (true, false, 0);
        for side in sheet.lines().flat_map(|line| sheet.sides(line)).filter(|side| !side.is_empty()) {
            let finding = sheet.expression(side, &self.reading).and_then(|line| {
                let line = line.within(LARGEST)?;
                let normal = normal_form(&line);
                // A proof may run from right to left.
                if std::mem::take(&mut is_first)
                    && waypoints.len() > 1
                    && waypoints.last() == Some(&normal)
                    && !sheet.lines().next().is_some_and(|first| first.starts_with('='))
                {
                    waypoints.reverse();
                    last = line.clone();
                }
                let (step, was_true) = (
                    if line == last { Ok("as given".to_owned()) } else { self.step(&last, &line, style, budget)? },
                    is_true,
                );
                is_true = expression_against(&line, &self.sides[0], "", style, budget)?.is_none();
                marking
                    .board
                    .line(Text::formula(style.regex(&line)))
                    .line(Text::faint(format!("    {}", step.as_deref().unwrap_or("does not follow"))));
                has_arrived |= waypoints.last() == Some(&normal) && (waypoints.len() > 1 || line == self.sides[1]);
                last = line;
                Ok(Some(match step {
                    Ok(reason) if is_true => Finding::Right(Some(reason)),
                    Ok(_) => Finding::FollowOn,
                    // The slip was in the line before, and has been counted there.
                    Err(_) if is_true && !was_true => Finding::Right(Some("true again".to_owned())),
                    Err(mistake) => Finding::Wrong(mistake),
                }))
            });
            slips += usize::from(!finding.as_ref().is_ok_and(|finding| finding.as_ref().is_some_and(Finding::counts)));
            marking.record(sheet.span(side), finding)?;
        }
        let steps = self.waypoints.len() - 1;
        let mut left = Some(0);
        if !has_arrived {
            let (next, distance) = if steps == 0 {
                (Next::new("Reorder and regroup.", format!("= {}", style.regex(&self.sides[1]))), None)
            } else {
                self.way_on(&normal_form(&last), &waypoints, style, budget)
            };
            (marking.next, left) = (Some(next), distance);
        }
        // A jump earns nothing, so no more is done than there are good steps.
        let good_steps = marking.findings.iter().filter(|(_, finding)| matches!(finding, Finding::FollowOn) || matches!(finding, Finding::Right(Some(reason)) if reason.starts_with("by ") && !reason.contains("reordering"))).count();
        marking.total = steps.max(1) as f64;
        marking.done = good_steps.min(left.map_or(steps / 2, |left| steps.saturating_sub(left + slips))) as f64;
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        let mut page = Page::of("Reordering a union and regrouping need no law.");
        self.laws
            .iter()
            .for_each(|&law| _ = page.line(format!("{}: {}", describe(law).0, code(statement(law, style)))));
        page
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        Ok(self.solution.clone())
    }
}
