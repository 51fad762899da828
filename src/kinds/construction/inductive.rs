//! `inductive`: an ε-NFA built part by part. Each line names a part, its ends and the moves it adds.
//!
//! Any textbook's version of the construction passes: a part is right if it has the right language,
//! its inner parts came before it, and it adds only ε-moves to them.

use crate::checkers::stepwise::lines::{Lines, Placed, Sheet, against};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, code};
use crate::explain::{Working, inductive, show};
use crate::notation::edges;
use crate::notation::names::split_outside_brackets;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::escaped;
use crate::task::keys::GIVEN_EXPRESSION;
use crate::task::kind::{Kind, Traits};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, Label, State};
use crate::theory::budget::{Budget, Limit};
use crate::theory::convert::compile::compile;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::substitution::splice;
use crate::theory::decide::equivalence::equivalent;
use crate::theory::regex::{Regex, Shape};

const LARGEST: usize = 60;
/// With `^+` and `?` written out.
const LARGEST_PART: usize = 2_000;
const MOST_STATES: usize = 2_000;

pub const KIND: Kind = Kind {
    name: "inductive",
    keys: &[&[GIVEN_EXPRESSION]],
    traits: Traits::USUAL,
    prepare: |entry| {
        let too_large = |_| {
            entry.fault(
                format!("The expression is larger than {LARGEST}"),
                "Give a smaller one.",
            )
        };
        let given = entry
            .expression("given")?
            .within(LARGEST)
            .map_err(too_large)?;
        let regex = given
            .without_shorthand()
            .within(LARGEST_PART)
            .map_err(too_large)?;
        Ok(Box::new(Worked(Inductive {
            regex,
            given,
            reading: entry.reading.clone(),
        })))
    },
};

struct Inductive {
    /// With union, concatenation and star only.
    regex: Regex,
    /// As the author wrote it.
    given: Regex,
    reading: Reading,
}

/// A part of the expression, with its ends and the moves that it adds.
struct Line {
    regex: Regex,
    own: Automaton,
}

/// A part that the student has built.
#[derive(Clone)]
struct Built {
    regex: Regex,
    language: Dfa,
    start: State,
    accepting: Vec<State>,
    /// A later part has been built round it.
    is_used: bool,
}

struct Marker<'a> {
    alphabet: &'a Alphabet,
    style: Style,
    budget: Budget,
    /// The language of each part and of each run of neighbouring parts, with those of its inner parts.
    parts: Vec<(Regex, Dfa, Vec<Dfa>)>,
    written: Automaton,
    /// The same states, with a right automaton in place of each wrong line's moves.
    mended: Automaton,
    built: Vec<Built>,
    /// The language of each part that has not had its credit yet.
    uncredited: Vec<Dfa>,
    marking: Marking,
}

impl Marker<'_> {
    fn language(&mut self, regex: &Regex) -> Parsed<Dfa> {
        Ok(minimal_dfa(
            &compile(regex, &mut self.budget)?.over(self.alphabet),
            &mut self.budget,
        )?)
    }

    /// Gives the language of each part.
    fn list_parts(&mut self, whole: &Regex) -> Parsed<Vec<Dfa>> {
        let mut languages = Vec::new();
        for (_, part) in whole.parts() {
            let inner = part
                .children()
                .iter()
                .map(|child| self.language(child))
                .collect::<Parsed<Vec<_>>>()?;
            for (start, end) in (0..inner.len())
                .flat_map(|start| (start + 2..=inner.len()).map(move |end| (start, end)))
                .filter(|(start, end)| end - start < inner.len())
            {
                let run = part.children()[start..end].to_vec();
                let run = if matches!(part.shape(), Shape::Concat(_)) {
                    Regex::concat(run)
                } else {
                    Regex::union(run)
                };
                let language = self.language(&run)?;
                self.parts.push((run, language, inner[start..end].to_vec()));
            }
            let language = self.language(&part)?;
            languages.push(language.clone());
            self.parts.push((part, language, inner));
        }
        Ok(languages)
    }

    fn state(&mut self, name: &str) -> State {
        let known = self
            .written
            .states()
            .find(|&state| self.written.given_name(state) == Some(name));
        known.unwrap_or_else(|| {
            // The mended automaton's extra states keep the two numberings in step.
            (self.written.state_count()..self.mended.state_count())
                .for_each(|_| _ = self.written.add_state());
            self.mended.add_state();
            self.written.add_named(name)
        })
    }

    fn line(&mut self, Line { regex, own }: Line) -> Parsed<Finding> {
        if self.written.state_count() > MOST_STATES {
            return Err(Limit::States(MOST_STATES).into());
        }
        let states: Vec<State> = own
            .states()
            .map(|state| self.state(&own.name(state)))
            .collect();
        let mut moves: Vec<(State, Label, State)> = own
            .moves()
            .map(|(from, label, to)| (states[from], label, states[to]))
            .collect();
        // A student may draw the inner parts again.
        moves.retain(|&(from, label, to)| {
            self.written.targets(from, label).all(|target| target != to)
        });
        let built = Built {
            regex: regex.clone(),
            language: self.language(&regex)?,
            start: states[own.starts()[0]],
            accepting: own
                .accepting_states()
                .into_iter()
                .map(|state| states[state])
                .collect(),
            is_used: false,
        };

        let mut mended = self.mended.clone();
        for &(from, label, to) in &moves {
            self.written.add_move(from, label, to);
            mended.add_move(from, label, to);
        }
        let (truth, subject) = (
            compile(&regex, &mut self.budget)?,
            format!("the words of {}", code(self.style.regex(&regex))),
        );
        let mistake = against(
            &between(&self.written, &built),
            &truth,
            &subject,
            self.style,
            &mut self.budget,
        )?;
        let reuses = self
            .built
            .iter()
            .any(|inner| inner.is_used && moves.iter().any(|&(_, _, to)| to == inner.start));
        let advice = if reuses {
            " Each occurrence of a part needs states of its own."
        } else {
            ""
        };
        // Writing a part again adds nothing, and a wrong part is not explained by itself.
        let is_new = self
            .built
            .iter()
            .all(|old| (old.start, &old.regex) != (built.start, &regex));
        let finding = match (
            self.fault_of_method(&regex, &built.language, &moves),
            mistake,
        ) {
            (Some(why), _) => Finding::wrong(why),
            (None, None) => Finding::RIGHT,
            (None, Some(_))
                if is_new
                    && !moves.is_empty()
                    && equivalent(&between(&mended, &built), &truth, &mut self.budget)? =>
            {
                Finding::FollowOn
            }
            (None, Some(mistake)) => Finding::Wrong(Mistake {
                why: format!("from its start to its end, {}{advice}", mistake.why),
                ..mistake
            }),
        };
        let reached = between(&mended, &built).reachable();
        let is_joined = |state: State| {
            state == built.start
                || reached[state]
                || built.accepting.contains(&state)
                || moves
                    .iter()
                    .any(|&(from, _, to)| from == state || to == state)
        };
        for inner in self
            .built
            .iter_mut()
            .filter(|_| !regex.children().is_empty())
        {
            inner.is_used |=
                is_joined(inner.start) || inner.accepting.iter().any(|&state| is_joined(state));
        }
        let piece = self
            .uncredited
            .iter()
            .position(|language| *language == built.language);
        if let Some(piece) = piece.filter(|_| finding.is_sound() && is_new) {
            self.uncredited.swap_remove(piece);
            // The starter shows how a single symbol is built.
            self.marking
                .credit
                .earn(1.0, Worth::work_if(!regex.children().is_empty()));
        }
        if finding.is_sound() {
            self.mended = mended;
        } else {
            splice(
                &mut self.mended,
                built.start,
                &truth,
                &built.accepting,
                &mut self.budget,
            )?;
        }
        self.built.push(built);
        Ok(finding)
    }

    fn fault_of_method(
        &self,
        regex: &Regex,
        language: &Dfa,
        moves: &[(State, Label, State)],
    ) -> Option<String> {
        let shown = |regex: &Regex| code(self.style.regex(regex));
        let faults = self
            .parts
            .iter()
            .filter(|(_, other, _)| other == language)
            .map(|(part, _, inner)| {
                match inner
                    .iter()
                    .position(|inner| self.built.iter().all(|built| built.language != *inner))
                {
                    Some(index) => Some(format!(
                        "build {} first: it is a part of {}.",
                        shown(&part.children()[index]),
                        shown(part)
                    )),
                    None if inner.is_empty() => (moves.len() > 1)
                        .then(|| format!("{} needs two states and at most one move.", shown(part))),
                    None => moves.iter().any(|(_, label, _)| label.is_some()).then(|| {
                        format!(
                            "{} is made by joining its parts with {}-moves only.",
                            shown(part),
                            self.style.epsilon()
                        )
                    }),
                }
            });
        faults
            .min()
            .unwrap_or_else(|| Some(format!("{} is not a part of the expression.", shown(regex))))
    }

    /// Takes a finished part from `free`, or else gives the next line towards it.
    fn plan(&mut self, part: &Regex, free: &mut Vec<Built>) -> Parsed<Result<Built, Next>> {
        let language = self.language(part)?;
        let is_ready = self
            .parts
            .iter()
            .filter(|(other, ..)| other == part)
            .flat_map(|(.., inner)| inner)
            .all(|inner| self.built.iter().any(|built| built.language == *inner));
        let same = free.iter().position(|built| built.regex == *part);
        // Spelt otherwise, a part must be as large: the a of a|a does not stand for the whole.
        if let Some(index) = same.or_else(|| {
            free.iter().position(|built| {
                is_ready && built.language == language && built.regex.size() >= part.size()
            })
        }) {
            return Ok(Ok(free.remove(index)));
        }
        let (children, mut inner) = (part.children(), Vec::new());
        let mut at = 0;
        while at < children.len() {
            // The student may have joined some neighbours already.
            let mut end = children.len() - usize::from(at == 0);
            let run = |end: usize| {
                if matches!(part.shape(), Shape::Concat(_)) {
                    Regex::concat(children[at..end].to_vec())
                } else {
                    Regex::union(children[at..end].to_vec())
                }
            };
            while end > at + 1 && free.iter().all(|built| built.regex != run(end)) {
                end -= 1;
            }
            end = end.max(at + 1);
            match self.plan(&run(end), free)? {
                Ok(built) => inner.push(built),
                next => return Ok(next),
            }
            at = end;
        }
        Ok(Err(self.step(part, &inner)))
    }

    fn step(&self, part: &Regex, inner: &[Built]) -> Next {
        let mut fresh = (1..)
            .map(|number: usize| number.to_string())
            .filter(|name| self.written.state_named(name).is_none());
        let (name, epsilon) = (
            |state: State| self.written.name(state).into_owned(),
            self.style.epsilon(),
        );
        let (mut start, mut end) = (
            fresh.next().unwrap_or_default(),
            fresh.next().unwrap_or_default(),
        );
        let from_ends = |built: &Built, to: String| {
            built
                .accepting
                .iter()
                .map(|&state| format!("{} {epsilon} {to}", name(state)))
                .collect::<Vec<_>>()
        };
        let mut moves: Vec<String> = match part.shape() {
            Shape::Symbol(symbol) => vec![format!("{start} {} {end}", escaped(*symbol))],
            Shape::Concat(_) => inner
                .windows(2)
                .flat_map(|pair| from_ends(&pair[0], name(pair[1].start)))
                .collect(),
            _ => inner
                .iter()
                .flat_map(|built| {
                    std::iter::once(format!("{start} {epsilon} {}", name(built.start)))
                        .chain(from_ends(built, end.clone()))
                })
                .collect(),
        };
        match (part.shape(), inner) {
            (Shape::Concat(_), [first, .., last]) => {
                (start, end) = (
                    name(first.start),
                    last.accepting
                        .iter()
                        .map(|&state| name(state))
                        .collect::<Vec<_>>()
                        .join(" "),
                )
            }
            (Shape::Star(_), [body]) => moves.extend(
                from_ends(body, name(body.start))
                    .into_iter()
                    .chain([format!("{start} {epsilon} {end}")]),
            ),
            (Shape::Epsilon, _) => moves.push(format!("{start} {epsilon} {end}")),
            _ => {}
        }
        let items: Vec<String> = [format!("start {start}"), format!("accept {end}")]
            .into_iter()
            .chain(moves)
            .collect();
        Next::new(
            format!(
                "Build {}. {}",
                code(self.style.regex(part)),
                inductive::rule_for(part, epsilon)
            ),
            format!("{} : {}", self.style.regex(part), items.join(", ")),
        )
    }
}

fn read_line(sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
    let (part, body) = line.rsplit_once(':').ok_or_else(|| {
        sheet.problem(
            line,
            "This line is not a part",
            "Write it as a : start 1, accept 2, 1 a 2.",
        )
    })?;
    if sheet.is_gap(part) || body.split([' ', ',', ';']).any(|piece| sheet.is_gap(piece)) {
        return Ok(None);
    }
    let regex = sheet
        .expression(part, sheet.reading)?
        .within(LARGEST_PART)?
        .without_shorthand()
        .within(LARGEST_PART)?;
    // One item on each line is an edge list, and every byte keeps its offset.
    let items = split_outside_brackets(body, |sign| sign == ',' || sign == ';').join("\n");
    let own = edges::parse(&items, sheet.reading)
        .map_err(|problem| problem.shifted(sheet.span(body).start))?
        .automaton;
    if own.starts().len() != 1 || own.accepting_states().is_empty() {
        return Err(sheet.problem(
            body,
            "A part needs one start state and at least one accepting state",
            "Write start 1, accept 2 before its moves.",
        ));
    }
    Ok(Some(Line { regex, own }))
}

fn between(automaton: &Automaton, part: &Built) -> Automaton {
    let mut alone = automaton.starting_at(&[part.start]);
    part.accepting
        .iter()
        .for_each(|&state| alone.set_accepting(state, true));
    alone
}

impl Method for Inductive {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        Page::default().line(Text::formula(style.regex(&self.regex))).say("Write one line for each part, inner parts first, with the moves that it adds. Name the states as you like.").clone()
    }

    fn starter(&self) -> String {
        "# part : its ends, its new moves\n# x : start 1, accept 2, 1 x 2\n# an empty move: 2 eps 3\n? : start ?, accept ?, ? ? ?".to_owned()
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        sheet.read_each(|line| read_line(sheet, line))
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let mut marker = Marker {
            alphabet: &self.reading.alphabet,
            style,
            budget: Budget::full(),
            parts: Vec::new(),
            written: Automaton::default(),
            mended: Automaton::default(),
            built: Vec::new(),
            uncredited: Vec::new(),
            marking: Marking::default(),
        };
        marker.uncredited = marker.list_parts(&self.regex)?;
        // `R^+` and `R?` may also be built straight from R.
        if self.given != self.regex {
            marker.list_parts(&self.given)?;
        }
        marker.marking.credit.need(marker.uncredited.len());
        for line in lines {
            let finding = marker.line(line.value)?;
            marker.marking.record(line.span, finding);
        }
        let mut marking = std::mem::take(&mut marker.marking);
        let mut free: Vec<Built> = marker
            .built
            .iter()
            .filter(|built| !built.is_used)
            .cloned()
            .collect();
        let mut picture = marker.written.clone();
        for built in &free {
            picture.add_start(built.start);
            built
                .accepting
                .iter()
                .for_each(|&state| picture.set_accepting(state, true));
        }
        if !free.is_empty() {
            marking.board = show::automaton(
                &picture.keeping(|state| picture.given_name(state).is_some()),
                style,
                &Default::default(),
            );
        }
        marking.next = marker.plan(&self.regex, &mut free)?.err();
        Ok(marking)
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        inductive::thompson(&self.regex, working).map(drop)
    }
}
