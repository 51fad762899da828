//! `rewrite`: a proof of an identity, each line following from the one before by a named law.
//!
//! A capital that is a variable is treated as one more symbol. That is exact: an identity holds for
//! all languages just when it holds with a fresh symbol for each variable.

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, expression_against, same_language};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::{Parsed, suggestion};
use crate::document::{Page, Text, code};
use crate::explain::laws::{describe, statement};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::keys::GIVEN_EXPRESSION;
use crate::task::kind::{Kind, StandIn, Traits};
use crate::theory::budget::Budget;
use crate::theory::laws::{Law, justify, normal_form, way_to};
use crate::theory::regex::Regex;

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
const STEPS_FOR_A_WAY: u64 = 40_000_000;
/// Only so many unbroken runs of steps are searched for credit.
const MOST_RUNS: usize = 3;
/// A false line is a slip, and not junk, if its text is this much like the line before.
const LEAST_LIKENESS: f64 = 0.5;

struct Line {
    regex: Regex,
    /// An equals sign stands before it.
    is_step: bool,
}

/// Lines that each follow from the one before, as normal forms.
struct Run {
    first: Regex,
    last: Regex,
    /// The laws of each step that led somewhere new.
    steps: Vec<Vec<Law>>,
    footing: Footing,
}

/// How a run's first line came about.
#[derive(Clone, Copy, PartialEq)]
enum Footing {
    True,
    Slip,
    Junk,
}

struct Rewrite {
    sides: [Regex; 2],
    solution: String,
    /// The author's proof in normal form, from the left side to the right.
    waypoints: Vec<Regex>,
    laws: Vec<Law>,
    reading: Reading,
}

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let mut laws = Law::ALL.to_vec();
    for field in entry.fields.list("without") {
        let (name, names) = (
            field.text().unwrap_or_default(),
            Law::ALL.map(|law| describe(law).0),
        );
        if !names.contains(&name) {
            return Err(field.fault(
                "This is not the name of a law",
                suggestion(name, names)
                    .unwrap_or_else(|| format!("The laws are: {}.", names.join(", "))),
            ));
        }
        laws.retain(|&law| describe(law).0 != name);
    }
    let reading = Reading {
        declared: true,
        alphabet: entry.symbols_of(&["given", "other"]),
        ..entry.reading.clone()
    };
    let sides = [
        entry.expression_read_as("given", &reading)?,
        entry.expression_read_as("other", &reading)?,
    ];
    let solution = entry.fields.text("solution").unwrap_or_default();
    let sheet = Sheet::new(solution, &reading);
    let lines = sheet
        .lines()
        .flat_map(|line| sheet.sides(line))
        .filter(|side| !side.is_empty())
        .map(|side| sheet.expression(side, &reading));
    let all = std::iter::once(Ok(sides[0].clone()))
        .chain(lines)
        .chain([Ok(sides[1].clone())]);
    let mut waypoints = all
        .map(|line| Ok(normal_form(&line?.within(LARGEST)?)))
        .collect::<Parsed<Vec<_>>>()
        .map_err(|problem| entry.locate("solution", problem))?;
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
    /// The laws that give one line from the other; none if they differ only in order and grouping.
    fn step(
        &self,
        from: &Regex,
        to: &Regex,
        style: Style,
        budget: &mut Budget,
    ) -> Parsed<Result<Vec<Law>, Mistake>> {
        if let Some(mistake) =
            expression_against(to, from, "the words of the line before", style, budget)?
        {
            return Ok(Err(mistake));
        }
        let from = normal_form(from);
        let to = normal_form(to);
        if from == to {
            return Ok(Ok(Vec::new()));
        }
        if let Some(laws) = justify(&from, &to, &self.laws, budget)? {
            return Ok(Ok(laws));
        }
        Ok(Err(Mistake::new(
            match justify(&from, &to, &Law::ALL, budget)? {
                Some(laws) => format!(
                    "this is true by {}, which this proof may not use.",
                    named(&laws)
                ),
                None => "this is true, but too big a jump. Take a smaller step: one law at a time."
                    .to_owned(),
            },
        )))
    }

    fn way(&self, from: &Regex, waypoints: &[Regex]) -> Option<Vec<Regex>> {
        way_to(
            from,
            waypoints,
            &self.laws,
            &mut Budget::new(STEPS_FOR_A_WAY),
        )
        .ok()
        .flatten()
    }

    /// In steps of the author's proof. A true run earns what it shortens the way by. After a slip there
    /// is no way to measure, so a step earns if the author's proof has a use of its law to spare.
    fn credit(&self, runs: &[Run], waypoints: &[Regex], budget: &mut Budget) -> usize {
        let mut spare: Vec<Law> = Vec::new();
        for pair in waypoints.windows(2) {
            spare.extend(
                justify(&pair[0], &pair[1], &self.laws, budget)
                    .ok()
                    .flatten()
                    .unwrap_or_default(),
            );
        }
        let authors_laws = spare.clone();
        let mut nearest = waypoints.len() - 1;
        let mut earned = 0;
        for run in runs
            .iter()
            .filter(|run| run.footing != Footing::Junk && !run.steps.is_empty())
            .take(MOST_RUNS)
        {
            let mut matched = 0;
            for laws in &run.steps {
                if let Some(place) = spare.iter().position(|law| laws.contains(law)) {
                    spare.swap_remove(place);
                    matched += 1;
                }
            }
            if run.footing == Footing::Slip {
                earned += matched;
                continue;
            }
            let is_work = |laws: &&Vec<Law>| {
                laws.iter()
                    .any(|law| !law.is_minor() || authors_laws.contains(law))
            };
            let distance =
                |line: &Regex| match waypoints.iter().rposition(|waypoint| waypoint == line) {
                    Some(place) => Some(waypoints.len() - 1 - place),
                    None => self.way(line, waypoints).map(|way| way.len()),
                };
            let before = distance(&run.first).map_or(nearest, |before| before.min(nearest));
            let after = distance(&run.last).map_or(before, |after| after.min(before));
            // The author's way is not the only one, so simplifying the first line by their laws is progress too.
            let is_own_way = run.first == waypoints[0] && run.last.size() < run.first.size();
            let by_distance = run.steps.iter().filter(is_work).count().min(before - after);
            earned += if is_own_way {
                by_distance.max(matched)
            } else {
                by_distance
            };
            nearest = after;
        }
        earned
    }

    fn way_on(&self, from: &Regex, waypoints: &[Regex], style: Style, budget: &mut Budget) -> Next {
        if waypoints.len() == 1 {
            return Next::new(
                "Reorder and regroup.",
                format!("= {}", style.regex(&self.sides[1])),
            );
        }
        let Some(next) = self
            .way(from, waypoints)
            .and_then(|way| way.into_iter().next())
        else {
            return Next::new(
                "No short way on from your last line was found. Delete it, and try another law.",
                "",
            );
        };
        let todo = match justify(from, &next, &self.laws, budget)
            .ok()
            .flatten()
            .as_deref()
        {
            Some([law, ..]) => {
                format!(
                    "Use {}, in either direction: {}.",
                    describe(*law).0,
                    code(statement(*law, style))
                )
            }
            _ => "Rewrite your last line by one law.".to_owned(),
        };
        Next::new(todo, format!("= {}", style.regex(&next)))
    }
}

impl Run {
    fn from(line: &Regex, footing: Footing) -> Self {
        Self {
            first: normal_form(line),
            last: normal_form(line),
            steps: Vec::new(),
            footing,
        }
    }
}

fn named(laws: &[Law]) -> String {
    laws.iter()
        .map(|&law| describe(law).0)
        .collect::<Vec<_>>()
        .join(" and ")
}

fn footing_of_false(line: &Regex, before: &Regex) -> Footing {
    let [line, before] = [line, before].map(|regex| Style::default().regex(regex));
    if strsim::normalized_levenshtein(&line, &before) >= LEAST_LIKENESS {
        Footing::Slip
    } else {
        Footing::Junk
    }
}

impl Method for Rewrite {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        page.line(Text::formula(format!(
            "{} = {}",
            style.regex(&self.sides[0]),
            style.regex(&self.sides[1])
        )))
        .say("Rewrite one side into the other, by one law on each line.");
        page
    }

    fn starter(&self) -> String {
        format!(
            "{}\n= ?",
            Style::default()
                .typable()
                .over(&self.reading.alphabet)
                .regex(&self.sides[0])
        )
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        let mut lines = Lines::default();
        for line in sheet.lines() {
            let sides = sheet.sides(line);
            if sides.iter().all(|side| side.is_empty()) {
                let missing = sheet.problem(
                    line,
                    "No expression follows this =",
                    "Add one, or delete the line.",
                );
                lines.add(
                    sheet.span(line),
                    if line.contains('?') {
                        Ok(None)
                    } else {
                        Err(missing)
                    },
                )?;
            }
            for (index, side) in sides
                .into_iter()
                .enumerate()
                .filter(|(_, side)| !side.is_empty())
            {
                let regex = sheet
                    .expression(side, sheet.reading)
                    .and_then(|regex| Ok(regex.within(LARGEST)?));
                lines.add(
                    sheet.span(side),
                    regex.map(|regex| {
                        Some(Line {
                            regex,
                            is_step: index > 0,
                        })
                    }),
                )?;
            }
        }
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let budget = &mut Budget::full();
        let mut waypoints = self.waypoints.clone();
        let mut last = self.sides[0].clone();
        // A proof may run from right to left.
        if let Some(Line {
            regex,
            is_step: false,
        }) = lines.first().map(|line| &line.value)
            && waypoints.len() > 1
            && waypoints.last() == Some(&normal_form(regex))
        {
            waypoints.reverse();
            last = regex.clone();
        }
        let mut marking = Marking::default();
        let mut runs = Vec::new();
        let mut run = Run::from(&last, Footing::True);
        let mut seen = vec![run.first.clone()];
        let mut has_arrived = false;
        for Placed {
            span,
            value: Line { regex: line, .. },
        } in lines
        {
            let normal = normal_form(&line);
            let step = self.step(&last, &line, style, budget)?;
            let was_true = run.footing == Footing::True;
            let reason = match &step {
                Ok(_) if line == last => "as given".to_owned(),
                Ok(laws) if laws.is_empty() => "by reordering, regrouping or εR = R".to_owned(),
                Ok(laws) => format!("by {}", named(laws)),
                Err(_) => "does not follow".to_owned(),
            };
            marking
                .board
                .line(Text::formula(style.regex(&line)))
                .line(Text::faint(format!("    {reason}")));
            let finding = match step {
                Ok(laws) => {
                    run.steps.extend((!seen.contains(&normal)).then_some(laws));
                    run.last = normal.clone();
                    if was_true {
                        Finding::Right(Some(reason))
                    } else {
                        Finding::FollowOn
                    }
                }
                Err(mistake) => {
                    let is_true = same_language(&line, &self.sides[0], budget)?;
                    let footing = match run.footing {
                        _ if is_true => Footing::True,
                        Footing::Junk => Footing::Junk,
                        Footing::True | Footing::Slip => footing_of_false(&line, &last),
                    };
                    runs.push(std::mem::replace(&mut run, Run::from(&line, footing)));
                    // The slip was in a line before, and has been counted there.
                    if is_true && !was_true {
                        Finding::Right(Some("true again".to_owned()))
                    } else {
                        Finding::Wrong(mistake)
                    }
                }
            };
            marking.record(span, finding);
            has_arrived |=
                waypoints.last() == Some(&normal) && (waypoints.len() > 1 || line == self.sides[1]);
            seen.push(normal);
            last = line;
        }
        runs.push(run);
        if !has_arrived {
            marking.next = Some(self.way_on(&normal_form(&last), &waypoints, style, budget));
        }
        let steps = waypoints.len() - 1;
        let earned = match has_arrived && !marking.has_mistake() {
            true => steps,
            false => self.credit(&runs, &waypoints, budget).min(steps),
        };
        marking.credit.need(steps);
        marking.credit.earn(earned as f64, Worth::Work);
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        let mut page = Page::of("Reordering a union and regrouping need no law.");
        self.laws.iter().for_each(|&law| {
            _ = page.line(format!(
                "{}: {}",
                describe(law).0,
                code(statement(law, style))
            ))
        });
        page
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        Ok(self.solution.clone())
    }
}
