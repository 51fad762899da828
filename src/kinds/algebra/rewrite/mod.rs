//! `rewrite`: a proof of an identity, each line following from the one before by a named law.
//!
//! A capital that is a variable is treated as one more symbol. That is exact: an identity holds for
//! all languages just when it holds with a fresh symbol for each variable.

mod credit;
mod identity;
mod marker;

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet};
use crate::checkers::stepwise::{Marking, Method, Worked};
use crate::diagnostic::{Parsed, suggestion};
use crate::document::{Page, Text, code};
use crate::explain::laws::{name as law_name, statement};
use crate::notation::expression::AsWritten;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::keys::GIVEN_EXPRESSION;
use crate::task::kind::{Kind, StandIn, Traits};
use crate::theory::laws::{Law, normal_form};
use crate::theory::regex::Regex;
use identity::Identity;
use marker::Marker;

const KEYS: &[Key] = &[
    GIVEN_EXPRESSION,
    Key::required("other", Holds::Text, "The right side of the identity."),
    Key::required(
        "solution",
        Holds::Text,
        "A proof, one expression on each line. Hints steer towards it.",
    ),
    Key::optional(
        "without",
        Holds::Texts,
        "The names of laws that may not be used.",
    ),
];

pub const KIND: Kind = Kind {
    name: "rewrite",
    keys: &[KEYS],
    traits: Traits::USUAL.standing_in(StandIn::Given),
    prepare,
};

/// A line larger than this is refused, since the search for a law grows with it.
const LARGEST: usize = 300;

struct Line {
    regex: Regex,
    /// An equals sign stands before it.
    is_step: bool,
}

struct Rewrite {
    identity: Identity,
    written_left: AsWritten,
    written_right: AsWritten,
    solution: String,
    /// The author's proof in normal form, from the left side to the right.
    waypoints: Vec<Regex>,
    reading: Reading,
}

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let laws = allowed_laws(entry)?;
    let reading = Reading {
        declared: true,
        alphabet: entry.symbols_of(&["given", "other"]),
        ..entry.reading.clone()
    };
    let identity = Identity {
        left: entry.expression_read_as("given", &reading)?,
        right: entry.expression_read_as("other", &reading)?,
        laws,
    };
    let solution = entry.fields.text("solution").unwrap_or_default();
    let waypoints = waypoints(&identity, &Sheet::new(solution, &reading))
        .map_err(|problem| entry.locate("solution", problem))?;
    Ok(Box::new(Worked(Rewrite {
        identity,
        written_left: entry.as_written("given", &reading)?,
        written_right: entry.as_written("other", &reading)?,
        solution: solution.trim_start_matches('\n').trim_end().to_owned(),
        waypoints,
        reading,
    })))
}

fn allowed_laws(entry: &PackEntry) -> Parsed<Vec<Law>> {
    let names = Law::ALL.map(law_name);
    let mut laws = Law::ALL.to_vec();
    for field in entry.fields.list("without") {
        let name = field.text().unwrap_or_default();
        if !names.contains(&name) {
            let remedy = suggestion(name, names)
                .unwrap_or_else(|| format!("The laws are: {}.", names.join(", ")));
            return Err(field.fault("This is not the name of a law", remedy));
        }
        laws.retain(|&law| law_name(law) != name);
    }
    Ok(laws)
}

fn waypoints(identity: &Identity, proof: &Sheet) -> Parsed<Vec<Regex>> {
    let waypoint = |line: Regex| line.within(LARGEST).map(|line| normal_form(&line));
    // The author may leave out either end; where they wrote it, it is dropped as a repeat.
    let mut waypoints = vec![waypoint(identity.left.clone())?];
    for side in proof.lines().flat_map(|line| proof.sides(line)) {
        if !side.is_empty() {
            waypoints.push(waypoint(proof.expression(side, proof.reading)?)?);
        }
    }
    waypoints.push(waypoint(identity.right.clone())?);
    waypoints.dedup();
    Ok(waypoints)
}

fn read_expression(sheet: &Sheet, side: &str) -> Parsed<Regex> {
    Ok(sheet.expression(side, sheet.reading)?.within(LARGEST)?)
}

impl Rewrite {
    /// A proof may run from right to left. This is its first line, if it does.
    fn start_from_the_right<'a>(&self, lines: &'a [Placed<Line>]) -> Option<&'a Regex> {
        let first = &lines.first()?.value;
        let is_right_side = !first.is_step
            && self.waypoints.len() > 1
            && self.waypoints.last() == Some(&normal_form(&first.regex));
        is_right_side.then_some(&first.regex)
    }
}

impl Method for Rewrite {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let left = self.written_left.print(style);
        let right = self.written_right.print(style);
        let mut page = Page::default();
        page.line(Text::formula(format!("{left} = {right}")));
        page.say("Rewrite one side into the other, by one law on each line.");
        page
    }

    fn starter(&self) -> String {
        let style = Style::default().typable().over(&self.reading.alphabet);
        format!("{}\n= ?", self.written_left.print(style))
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut lines = Lines::default();
        for line in sheet.lines() {
            let sides = sheet.sides(line);
            if sides.iter().all(|side| side.is_empty()) {
                let remedy = "Add one, or delete the line.";
                let missing = sheet.problem(line, "No expression follows this =", remedy);
                let is_gap = line.contains('?');
                lines.add(
                    sheet.span(line),
                    if is_gap { Ok(None) } else { Err(missing) },
                )?;
            }
            for (index, side) in sides.into_iter().enumerate() {
                if side.is_empty() {
                    continue;
                }
                let is_step = index > 0;
                let read = read_expression(sheet, side).map(|regex| Some(Line { regex, is_step }));
                lines.add(sheet.span(side), read)?;
            }
        }
        Ok(lines)
    }

    fn next_line(&self, lines: &[Placed<Line>], _: Style) -> Option<String> {
        let Identity { left, right, .. } = &self.identity;
        let end = normal_form(match self.start_from_the_right(lines) {
            Some(_) => left,
            None => right,
        });
        // Where both sides have one normal form, only the right side as written ends the proof.
        let is_only_regrouped = normal_form(left) == normal_form(right);
        let is_end = |line: &Regex| line == right || !is_only_regrouped;
        let mut written = lines.iter().map(|line| &line.value.regex);
        let has_arrived = written.any(|line| normal_form(line) == end && is_end(line));
        (!has_arrived).then(|| "= ?".to_owned())
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let mut waypoints = self.waypoints.clone();
        let mut start = &self.identity.left;
        if let Some(right) = self.start_from_the_right(&lines) {
            waypoints.reverse();
            start = right;
        }
        let mut marker = Marker::new(&self.identity, start.clone(), waypoints, style);
        for line in lines {
            marker.line(line.span, line.value.regex)?;
        }
        Ok(marker.finish())
    }

    fn given(&self, style: Style) -> Page {
        let mut page = Page::default();
        for &law in &self.identity.laws {
            let stated = code(statement(law, style));
            page.line(format!("{}: {stated}", law_name(law)));
        }
        page.say("Reordering a union and regrouping need no law.");
        page
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        Ok(self.solution.clone())
    }
}
