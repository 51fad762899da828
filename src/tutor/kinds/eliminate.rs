//! `eliminate`: state elimination in any order, with every changed edge written out.

use super::{GIVEN_AUTOMATON, Kind};
use crate::notation::problem::Parsed;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::page::{Page, code};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::elimination::{Change, Elimination, Gnfa};
use crate::tutor::worked::lines::{Sheet, after_keyword, expression_against};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
use crate::working::eliminate::{self, node_names, show_gnfa};
use crate::working::{Working, show};

pub const KIND: Kind = Kind {
    name: "eliminate",
    keys: &[&[GIVEN_AUTOMATON]],
    prepare: |brief| {
        let automaton = brief.automaton("given")?;
        Ok(Box::new(Worked(Eliminate { names: node_names(&automaton), automaton, reading: brief.reading.clone() })))
    },
};

struct Eliminate {
    automaton: Automaton,
    names: Vec<String>,
    reading: Reading,
}

struct Marker<'a> {
    names: &'a [String],
    sheet: Sheet<'a>,
    style: Style,
    budget: Budget,
    truth: Gnfa,
    /// The labels as the student has them, once these differ from the truth.
    believed: Option<Gnfa>,
    /// What the last removal changed, each with whether it is still to be written.
    changes: Vec<(Change, bool)>,
    last_removed: Option<State>,
    done: f64,
    total: f64,
}

impl Marker<'_> {
    fn edge_name(&self, from: State, to: State) -> String {
        format!("{} -> {}", self.names[from], self.names[to])
    }

    fn owed(&self) -> impl Iterator<Item = &Change> {
        self.changes.iter().filter(|(_, is_owed)| *is_owed).map(|(change, _)| change)
    }

    fn step_for(&self, change: &Change) -> Next {
        let removed = self.last_removed.map_or("", |state| &self.names[state]);
        let todo = format!(
            "Removing {removed} changes {}: keep its old label, and add the way into {removed}, its loop starred, and the way out.",
            code(self.edge_name(change.from, change.to))
        );
        Next::new(todo, format!("{} : {}", self.edge_name(change.from, change.to), self.style.regex(&change.result)))
    }

    fn remove(&mut self, name: &str) -> Parsed<Option<Finding>> {
        if self.sheet.is_blank(name) {
            return Ok(None);
        }
        let state = self.sheet.named(name, self.names)?;
        if !self.truth.remaining().contains(&state) {
            let reason = if state >= self.truth.start() {
                "is one of the two added states, which stay to the end"
            } else {
                "has been removed already"
            };
            return Ok(Some(Finding::wrong(format!("{} {reason}.", code(&self.names[state])))));
        }
        let skipped = self.owed().next().map(|change| {
            format!(
                "the removal before this one also changes {}; write that edge first.",
                code(self.edge_name(change.from, change.to))
            )
        });
        let changes = self.truth.remove(state, &mut self.budget)?.changes;
        self.believed.as_mut().map(|believed| believed.remove(state, &mut self.budget)).transpose()?;
        self.changes.clear();
        for change in changes {
            let is_owed =
                expression_against(&change.direct, &change.result, "", self.style, &mut self.budget)?.is_some();
            self.changes.push((change, is_owed));
        }
        self.total += self.owed().count() as f64;
        self.last_removed = Some(state);
        Ok(Some(skipped.map_or(Finding::RIGHT, Finding::wrong)))
    }

    fn edge(&mut self, line: &str) -> Parsed<Option<Finding>> {
        let parts = line.split_once([':', '=']).and_then(|(ends, label)| {
            Some((["-->", "->", "→"].iter().find_map(|arrow| ends.split_once(arrow))?, label))
        });
        let ((from, to), label) = parts.ok_or_else(|| {
            self.sheet.problem(
                line,
                "This line is neither a removal nor an edge",
                "Write remove q, or p -> q : expression.",
            )
        })?;
        if [from, to, label].iter().any(|part| self.sheet.is_blank(part)) {
            return Ok(None);
        }
        let (from, to) = (self.sheet.named(from, self.names)?, self.sheet.named(to, self.names)?);
        let claims = self.sheet.expressions(&self.sheet.text[self.sheet.span(label)], self.sheet.reading)?;
        if let Some(gone) =
            [from, to].into_iter().find(|&state| state < self.truth.start() && !self.truth.remaining().contains(&state))
        {
            return Ok(Some(Finding::wrong(format!(
                "{} has been removed, so it has no edges now.",
                code(&self.names[gone])
            ))));
        }
        let subject = format!(
            "the words that lead from {} to {}{}",
            self.names[from],
            self.names[to],
            if self.last_removed.is_some() { " through removed states only" } else { " in one move" }
        );
        let (mut mistake, mut follows) = (None, self.believed.is_some());
        for claim in &claims {
            mistake = mistake.or(expression_against(
                claim,
                &self.truth.label(from, to),
                &subject,
                self.style,
                &mut self.budget,
            )?);
            if let Some(believed) = &self.believed {
                follows &=
                    expression_against(claim, &believed.label(from, to), "", self.style, &mut self.budget)?.is_none();
            }
        }
        let Some(claim) = claims.last() else { return Ok(None) };
        let changed = self.changes.iter().position(|(change, _)| (change.from, change.to) == (from, to));
        let finding = match mistake {
            None => Finding::RIGHT,
            Some(_) if follows => Finding::FollowOn,
            Some(mistake) => {
                let unchanged = || {
                    Next::new(
                        "No removal has changed this edge since it was last right.",
                        format!("{} : {}", self.edge_name(from, to), self.style.regex(&self.truth.label(from, to))),
                    )
                };
                Finding::Wrong(Mistake {
                    fix: Some(changed.map_or_else(unchanged, |index| self.step_for(&self.changes[index].0))),
                    ..mistake
                })
            }
        };
        let was_owed = changed.is_some_and(|index| std::mem::take(&mut self.changes[index].1));
        if was_owed {
            self.done += f64::from(u8::from(finding.counts()))
        } else {
            self.total += f64::from(u8::from(!finding.counts()))
        }
        // Later hints build on the student's own spelling of a label.
        let is_possible = from != self.truth.accept() && to != self.truth.start();
        match &finding {
            Finding::Right(_) => self.truth.set(from, to, claim.clone()),
            _ => _ = self.believed.get_or_insert_with(|| self.truth.clone()),
        }
        self.believed.iter_mut().filter(|_| is_possible).for_each(|believed| believed.set(from, to, claim.clone()));
        Ok(Some(finding))
    }

    /// The automaton as the student has it: edges not yet written keep their old labels.
    fn board(&self) -> Page {
        let mut gnfa = self.believed.as_ref().unwrap_or(&self.truth).clone();
        self.owed().for_each(|change| gnfa.set(change.from, change.to, change.direct.clone()));
        let written: Vec<_> =
            self.changes.iter().filter(|(_, is_owed)| !is_owed).map(|(change, _)| (change.from, change.to)).collect();
        let mut page = show_gnfa(&gnfa, self.names, &written, self.style);
        if let Some((removed, change)) = self.last_removed.zip(self.owed().next()) {
            let name = &self.names[removed];
            let mut edges: Vec<String> = self
                .changes
                .iter()
                .map(|(change, _)| {
                    format!("{} → {name} : {}", self.names[change.from], code(self.style.regex(&change.entering)))
                })
                .collect();
            edges.dedup();
            edges.push(format!("{name} → {name} : {}", code(self.style.regex(&change.looping))));
            let leaving = self.changes.iter().filter(|(other, _)| other.from == change.from);
            edges.extend(leaving.map(|(change, _)| {
                format!("{name} → {} : {}", self.names[change.to], code(self.style.regex(&change.leaving)))
            }));
            page.heading(format!("The edges that {name} had"));
            edges.into_iter().for_each(|edge| _ = page.line(edge));
        }
        page
    }
}

impl Method for Eliminate {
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

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, mut marking) = (Sheet { text, reading: &self.reading }, Marking::default());
        let mut marker = Marker {
            names: &self.names,
            sheet,
            style,
            budget: Budget::full(),
            truth: Gnfa::new(&self.automaton),
            believed: None,
            changes: Vec::new(),
            last_removed: None,
            done: 0.0,
            total: 0.0,
        };
        for line in sheet.lines() {
            let finding =
                match after_keyword(line, &["remove", "eliminate", "rip"]).filter(|_| !line.contains(['>', '→'])) {
                    Some(name) => marker.remove(name),
                    None => marker.edge(line),
                };
            marking.record(sheet.span(line), finding)?;
        }
        let removal = |state: State| {
            Next::new(
                "Remove another state. One with few edges in and out keeps the labels short.",
                format!("remove {}", self.names[state]),
            )
        };
        marking.next =
            marker.owed().next().map(|change| marker.step_for(change)).or_else(|| marker.truth.cheapest().map(removal));
        marking.board = marker.board();
        (marking.done, marking.total) = (marker.done, marker.total + marker.truth.edges_still_to_change() as f64);
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::automaton(&self.automaton, style, &Default::default())
    }

    fn steps(&self, working: &mut Working) -> Parsed<()> {
        eliminate::eliminate(&self.automaton, &[], working).map(drop)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let mut lines = Vec::new();
        for removal in Elimination::in_good_order(&self.automaton, &mut Budget::full())?.removals {
            lines.push(format!("remove {}", self.names[removal.state]));
            lines.extend(removal.changes.iter().map(|change| {
                format!("{} -> {} : {}", self.names[change.from], self.names[change.to], style.regex(&change.result))
            }));
        }
        Ok(lines.join("\n"))
    }
}
