//! `eliminate`: state elimination in any order, with every changed edge written out.

use crate::checkers::stepwise::lines::{
    Lines, Placed, Sheet, after_keyword, expression_against, same_language,
};
use crate::checkers::stepwise::{Finding, Marking, Method, Next, Worked, Worth};
use crate::diagnostic::Parsed;
use crate::document::{Page, code};
use crate::explain::elimination::{self, node_names, show_gnfa};
use crate::explain::{Working, show};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::task::keys::GIVEN_AUTOMATON;
use crate::task::kind::{Kind, Traits};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::{Elimination, Gnfa, Relabelling};
use crate::theory::regex::Regex;

pub const KIND: Kind = Kind {
    name: "eliminate",
    keys: &[&[GIVEN_AUTOMATON]],
    traits: Traits::USUAL,
    prepare: |entry| {
        let automaton = entry.automaton("given")?;
        Ok(Box::new(Worked(Eliminate {
            names: node_names(&automaton),
            automaton,
            reading: entry.reading.clone(),
        })))
    },
};

struct Eliminate {
    automaton: Automaton,
    names: Vec<String>,
    reading: Reading,
}

enum Line {
    Remove(State),
    /// With each side of its chain of equals signs.
    Edge {
        from: State,
        to: State,
        claims: Vec<Regex>,
    },
}

/// An edge that the last removal changed.
struct Changed {
    change: Relabelling,
    /// Its language changed, and it is still to be written.
    is_owed: bool,
    /// Its label before the removal, as the student had it.
    believed_before: Regex,
}

struct Marker<'a> {
    names: &'a [String],
    style: Style,
    budget: Budget,
    truth: Gnfa,
    /// The labels as the student has them, once these differ from the truth.
    believed: Option<Gnfa>,
    changes: Vec<Changed>,
    last_removed: Option<State>,
    /// The labels so far that were not true.
    false_labels: Vec<Regex>,
    has_skipped_an_edge: bool,
    marking: Marking,
}

impl Eliminate {
    fn read_line(&self, sheet: &Sheet, line: &str) -> Parsed<Option<Line>> {
        if let Some(name) = after_keyword(line, &["remove", "eliminate", "rip"])
            .filter(|_| !line.contains(['>', '→']))
        {
            return if sheet.is_gap(name) {
                Ok(None)
            } else {
                Ok(Some(Line::Remove(sheet.named(name, &self.names)?)))
            };
        }
        let parts = line.split_once([':', '=']).and_then(|(ends, label)| {
            Some((
                ["-->", "->", "→"]
                    .iter()
                    .find_map(|arrow| ends.split_once(arrow))?,
                label,
            ))
        });
        let ((from, to), label) = parts.ok_or_else(|| {
            sheet.problem(
                line,
                "This line is neither a removal nor an edge",
                "Write remove q, or p -> q : expression.",
            )
        })?;
        if sheet.is_gap(from) || sheet.is_gap(to) {
            return Ok(None);
        }
        let from = sheet.named(from, &self.names)?;
        let to = sheet.named(to, &self.names)?;
        let claims = sheet.expressions(&sheet.text[sheet.span(label)], sheet.reading)?;
        Ok(claims.map(|claims| Line::Edge { from, to, claims }))
    }
}

impl Marker<'_> {
    fn edge_name(&self, from: State, to: State) -> String {
        format!("{} -> {}", self.names[from], self.names[to])
    }

    fn owed(&self) -> impl Iterator<Item = &Relabelling> {
        self.changes
            .iter()
            .filter(|changed| changed.is_owed)
            .map(|changed| &changed.change)
    }

    fn believed_label(&self, from: State, to: State) -> Regex {
        self.believed
            .as_ref()
            .unwrap_or(&self.truth)
            .label(from, to)
    }

    fn step_for(&self, change: &Relabelling) -> Next {
        let removed = self.last_removed.map_or("", |state| &self.names[state]);
        let todo = format!(
            "Removing {removed} changes {}: keep its old label, and add the way into {removed}, its loop starred, and the way out.",
            code(self.edge_name(change.from, change.to))
        );
        Next::new(
            todo,
            format!(
                "{} : {}",
                self.edge_name(change.from, change.to),
                self.style.regex(&change.result)
            ),
        )
    }

    fn remove(&mut self, state: State) -> Parsed<Finding> {
        if !self.truth.remaining().contains(&state) {
            let reason = if state >= self.truth.start() {
                "is one of the two added states, which stay to the end"
            } else {
                "has been removed already"
            };
            return Ok(Finding::wrong(format!(
                "{} {reason}.",
                code(&self.names[state])
            )));
        }
        let finding = self.owed().next().map_or(Finding::RIGHT, |change| {
            let edge = code(self.edge_name(change.from, change.to));
            Finding::wrong(format!(
                "the removal before this one also changes {edge}; write that edge first."
            ))
        });
        // An edge that was not written keeps its old label in the student's automaton.
        for skipped in self.changes.drain(..).filter(|changed| changed.is_owed) {
            let believed = self.believed.get_or_insert_with(|| self.truth.clone());
            believed.set(
                skipped.change.from,
                skipped.change.to,
                skipped.believed_before,
            );
            self.has_skipped_an_edge = true;
        }
        for change in self.truth.remove(state, &mut self.budget)?.changes {
            let is_owed = !same_language(&change.direct, &change.result, &mut self.budget)?;
            let believed = self
                .believed
                .as_ref()
                .map(|believed| believed.label(change.from, change.to));
            let believed_before = believed.unwrap_or_else(|| change.direct.clone());
            self.changes.push(Changed {
                change,
                is_owed,
                believed_before,
            });
        }
        if let Some(believed) = &mut self.believed {
            believed.remove(state, &mut self.budget)?;
        }
        self.marking.credit.need(self.owed().count());
        self.last_removed = Some(state);
        Ok(finding)
    }

    fn edge(&mut self, from: State, to: State, claims: &[Regex]) -> Parsed<Finding> {
        let is_gone =
            |&state: &State| state < self.truth.start() && !self.truth.remaining().contains(&state);
        if let Some(gone) = [from, to].into_iter().find(is_gone) {
            return Ok(Finding::wrong(format!(
                "{} has been removed, so it has no edges now.",
                code(&self.names[gone])
            )));
        }
        let changed = self
            .changes
            .iter()
            .position(|changed| (changed.change.from, changed.change.to) == (from, to));
        let mut finding = Finding::RIGHT;
        for claim in claims {
            finding = finding.then(self.claim(from, to, claim, changed)?);
        }
        let Some(claim) = claims.last() else {
            return Ok(finding);
        };
        self.marking.credit.claim(claim, finding.is_right());
        match changed.filter(|&index| self.changes[index].is_owed) {
            Some(index) => self.credit(index, claim, &finding)?,
            None if !finding.is_sound() => self.marking.credit.need(1),
            None => {}
        }
        if finding.is_right() {
            // Later hints build on the student's own spelling of a label.
            self.truth.set(from, to, claim.clone());
        } else {
            self.believed.get_or_insert_with(|| self.truth.clone());
            self.false_labels.push(claim.clone());
        }
        let is_possible = from != self.truth.accept() && to != self.truth.start();
        if let Some(believed) = self.believed.as_mut().filter(|_| is_possible) {
            believed.set(from, to, claim.clone());
        }
        Ok(finding)
    }

    fn claim(
        &mut self,
        from: State,
        to: State,
        claim: &Regex,
        changed: Option<usize>,
    ) -> Parsed<Finding> {
        let way = if self.last_removed.is_some() {
            "through removed states only"
        } else {
            "in one move"
        };
        let subject = format!(
            "the words that lead from {} to {} {way}",
            self.names[from], self.names[to]
        );
        let truth = self.truth.label(from, to);
        let Some(mistake) =
            expression_against(claim, &truth, &subject, self.style, &mut self.budget)?
        else {
            return Ok(Finding::RIGHT);
        };
        if same_language(claim, &self.believed_label(from, to), &mut self.budget)? {
            return Ok(Finding::FollowOn);
        }
        let fix = match changed {
            Some(index) => self.step_for(&self.changes[index].change),
            None => Next::new(
                "No removal has changed this edge since it was last right.",
                format!(
                    "{} : {}",
                    self.edge_name(from, to),
                    self.style.regex(&truth)
                ),
            ),
        };
        Ok(Finding::Wrong(mistake.with_fix(fix)))
    }

    /// An edge is work when it is Kleene's formula on the student's own labels, and gives something new.
    fn credit(&mut self, index: usize, claim: &Regex, finding: &Finding) -> Parsed<()> {
        self.changes[index].is_owed = false;
        let Changed {
            change,
            believed_before,
            ..
        } = &self.changes[index];
        let believed = self.believed_label(change.from, change.to);
        let mut is_work = finding.is_sound() && same_language(claim, &believed, &mut self.budget)?;
        if !finding.is_right() {
            for old in self.false_labels.iter().chain([believed_before]) {
                is_work = is_work && !same_language(claim, old, &mut self.budget)?;
            }
        }
        if is_work || finding.is_right() {
            // Leaving edges out, or making several up, makes the later ones easy.
            let mistakes = self
                .marking
                .findings
                .iter()
                .filter(|(_, finding)| !finding.is_sound())
                .count();
            let is_shortcut = (self.has_skipped_an_edge || mistakes > 1) && !finding.is_right();
            self.marking
                .credit
                .earn(1.0, Worth::work_if(is_work && !is_shortcut));
        }
        Ok(())
    }

    /// The automaton as the student has it: edges not yet written keep their old labels.
    fn board(&self) -> Page {
        let mut gnfa = self.believed.as_ref().unwrap_or(&self.truth).clone();
        self.owed()
            .for_each(|change| gnfa.set(change.from, change.to, change.direct.clone()));
        let changes = || self.changes.iter().map(|changed| &changed.change);
        let written = self.changes.iter().filter(|changed| !changed.is_owed);
        let written: Vec<_> = written
            .map(|changed| (changed.change.from, changed.change.to))
            .collect();
        let mut page = show_gnfa(&gnfa, self.names, &written, self.style);
        if let Some((removed, change)) = self.last_removed.zip(self.owed().next()) {
            let name = &self.names[removed];
            let mut edges: Vec<String> = changes()
                .map(|change| {
                    format!(
                        "{} → {name} : {}",
                        self.names[change.from],
                        code(self.style.regex(&change.entering))
                    )
                })
                .collect();
            edges.dedup();
            edges.push(format!(
                "{name} → {name} : {}",
                code(self.style.regex(&change.looping))
            ));
            let leaving = changes().filter(|other| other.from == change.from);
            edges.extend(leaving.map(|change| {
                format!(
                    "{name} → {} : {}",
                    self.names[change.to],
                    code(self.style.regex(&change.leaving))
                )
            }));
            page.heading(format!("The edges that {name} had"));
            edges.into_iter().for_each(|edge| _ = page.line(edge));
        }
        page
    }
}

impl Method for Eliminate {
    type Line = Line;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, _: Style) -> Page {
        let added = &self.names[self.names.len() - 2..];
        Page::of(format!(
            "The states {} and {} are added for you. Remove the others in any order; after each, write the edges that change.",
            code(&added[0]),
            code(&added[1])
        ))
    }

    fn starter(&self) -> String {
        "# remove a state, then write\n# from -> to : new label\nremove ?\n? -> ? : ?".to_owned()
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Line>> {
        sheet.read_each(|line| self.read_line(sheet, line))
    }

    fn mark(&self, lines: Vec<Placed<Line>>, style: Style) -> Parsed<Marking> {
        let mut marker = Marker {
            names: &self.names,
            style,
            budget: Budget::full(),
            truth: Gnfa::new(&self.automaton),
            believed: None,
            changes: Vec::new(),
            last_removed: None,
            false_labels: Vec::new(),
            has_skipped_an_edge: false,
            marking: Marking::default(),
        };
        for line in lines {
            let finding = match line.value {
                Line::Remove(state) => marker.remove(state)?,
                Line::Edge { from, to, claims } => marker.edge(from, to, &claims)?,
            };
            marker.marking.record(line.span, finding);
        }
        let mut marking = std::mem::take(&mut marker.marking);
        let removal = |state: State| {
            Next::new(
                "Remove another state. One with few edges in and out keeps the labels short.",
                format!("remove {}", self.names[state]),
            )
        };
        marking.next = marker
            .owed()
            .next()
            .map(|change| marker.step_for(change))
            .or_else(|| marker.truth.cheapest().map(removal));
        marking.board = marker.board();
        marking.credit.need(marker.truth.edges_still_to_change());
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::automaton(&self.automaton, style, &Default::default())
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        elimination::eliminate(&self.automaton, &[], working).map(drop)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let mut lines = Vec::new();
        for removal in Elimination::in_good_order(&self.automaton, &mut Budget::full())?.removals {
            lines.push(format!("remove {}", self.names[removal.state]));
            lines.extend(removal.changes.iter().map(|change| {
                format!(
                    "{} -> {} : {}",
                    self.names[change.from],
                    self.names[change.to],
                    style.regex(&change.result)
                )
            }));
        }
        Ok(lines.join("\n"))
    }
}
