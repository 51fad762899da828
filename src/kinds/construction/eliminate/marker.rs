//! Marks a state elimination from top to bottom.
//!
//! It keeps the true labels beside the student's, so that a slip is counted only once.

use super::board::{old_edges, under_old_edges};
use super::read::{Edge, Line, removal_line};
use crate::checkers::stepwise::lines::{Placed, expression_against, same_language};
use crate::checkers::stepwise::{Finding, Marking, Next, Worth};
use crate::diagnostic::Parsed;
use crate::diagram::graph::Ends;
use crate::document::{Page, code};
use crate::explain::elimination::show_gnfa;
use crate::notation::style::Style;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::{Gnfa, Relabelling};
use crate::theory::regex::Regex;

pub struct Marker<'a> {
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

/// An edge that the last removal changed.
struct Changed {
    change: Relabelling,
    /// Its language changed, and it is still to be written.
    is_owed: bool,
    /// Its label before the removal, as the student had it.
    believed_before: Regex,
}

impl<'a> Marker<'a> {
    pub fn new(automaton: &Automaton, names: &'a [String], style: Style) -> Self {
        Self {
            names,
            style,
            budget: Budget::full(),
            truth: Gnfa::new(automaton),
            believed: None,
            changes: Vec::new(),
            last_removed: None,
            false_labels: Vec::new(),
            has_skipped_an_edge: false,
            marking: Marking::default(),
        }
    }

    pub fn mark(&mut self, line: Placed<Line>) -> Parsed<()> {
        let finding = match line.value {
            Line::Remove(state) => self.mark_removal(state)?,
            Line::Label { edge, claims } => self.mark_edge(edge, &claims)?,
        };
        self.marking.record(line.span, finding);
        Ok(())
    }

    pub fn finish(mut self) -> Marking {
        self.marking.next = self.next_step();
        self.marking.board = self.board();
        self.marking.credit.need(self.truth.edges_still_to_change());
        self.marking
    }

    fn mark_removal(&mut self, state: State) -> Parsed<Finding> {
        if !self.truth.remaining().contains(&state) {
            let name = code(&self.names[state]);
            let reason = if self.is_added(state) {
                "is one of the two added states, which stay to the end"
            } else {
                "has been removed already"
            };
            return Ok(Finding::wrong(format!("{name} {reason}.")));
        }
        let finding = match self.owed().next() {
            None => Finding::RIGHT,
            Some(change) => {
                let edge = code(Edge::of(change).name(self.names));
                Finding::wrong(format!(
                    "the removal before this one also changes {edge}; write that edge first."
                ))
            }
        };
        self.skip_owed_edges();
        self.remove(state)?;
        self.marking.credit.need(self.owed().count());
        Ok(finding)
    }

    /// An edge that was not written keeps its old label in the student's automaton.
    fn skip_owed_edges(&mut self) {
        for changed in self.changes.drain(..).filter(|changed| changed.is_owed) {
            let Edge { from, to } = Edge::of(&changed.change);
            let believed = self.believed.get_or_insert_with(|| self.truth.clone());
            believed.set(from, to, changed.believed_before);
            self.has_skipped_an_edge = true;
        }
    }

    fn remove(&mut self, state: State) -> Parsed<()> {
        for change in self.truth.remove(state, &mut self.budget)?.changes {
            let is_owed = !same_language(&change.direct, &change.result, &mut self.budget)?;
            let believed_before = match &self.believed {
                Some(believed) => believed.label(change.from, change.to),
                None => change.direct.clone(),
            };
            self.changes.push(Changed {
                change,
                is_owed,
                believed_before,
            });
        }
        if let Some(believed) = &mut self.believed {
            believed.remove(state, &mut self.budget)?;
        }
        self.last_removed = Some(state);
        Ok(())
    }

    fn mark_edge(&mut self, edge: Edge, claims: &[Regex]) -> Parsed<Finding> {
        for end in [edge.from, edge.to] {
            if !self.is_added(end) && !self.truth.remaining().contains(&end) {
                let name = code(&self.names[end]);
                let why = format!("{name} has been removed, so it has no edges now.");
                return Ok(Finding::wrong(why));
            }
        }
        let mut finding = Finding::RIGHT;
        for claim in claims {
            finding = finding.then(self.claim_finding(edge, claim)?);
        }
        let Some(claim) = claims.last() else {
            return Ok(finding);
        };
        self.marking.credit.claim(claim, finding.truth());
        match self.place_in_changes(edge) {
            Some(index) if self.changes[index].is_owed => self.settle(index, claim, &finding)?,
            // A wrong line that was not asked for still lowers the score.
            _ if !finding.is_sound() => self.marking.credit.need(1),
            _ => {}
        }
        self.adopt(edge, claim, &finding);
        Ok(finding)
    }

    fn claim_finding(&mut self, edge: Edge, claim: &Regex) -> Parsed<Finding> {
        let from = &self.names[edge.from];
        let to = &self.names[edge.to];
        let way = match self.last_removed {
            Some(_) => "through removed states only",
            None => "in one move",
        };
        let subject = format!("the words that lead from {from} to {to} {way}");
        let truth = self.truth.label(edge.from, edge.to);
        let mistake = expression_against(claim, &truth, &subject, self.style, &mut self.budget)?;
        let Some(mistake) = mistake else {
            return Ok(Finding::RIGHT);
        };
        let believed = self.believed().label(edge.from, edge.to);
        if same_language(claim, &believed, &mut self.budget)? {
            return Ok(Finding::FollowOn);
        }
        let fix = match self.place_in_changes(edge) {
            Some(index) => self.step_for(&self.changes[index].change),
            None => Next::new(
                "No removal has changed this edge since it was last right.",
                edge.line(&truth, self.names, self.style),
            ),
        };
        Ok(Finding::Wrong(mistake.with_fix(fix)))
    }

    /// Credits an owed edge. It is work when it is Kleene's formula on the student's own labels,
    /// and gives something new.
    fn settle(&mut self, index: usize, claim: &Regex, finding: &Finding) -> Parsed<()> {
        self.changes[index].is_owed = false;
        let changed = &self.changes[index];
        let Edge { from, to } = Edge::of(&changed.change);
        let believed = self.believed().label(from, to);
        let follows = finding.is_sound() && same_language(claim, &believed, &mut self.budget)?;
        if finding.is_right() {
            let worth = if follows { Worth::Work } else { Worth::Routine };
            self.marking.credit.earn(1.0, worth);
            return Ok(());
        }
        if !follows {
            return Ok(());
        }
        for old in self.false_labels.iter().chain([&changed.believed_before]) {
            if same_language(claim, old, &mut self.budget)? {
                return Ok(());
            }
        }
        let worth = if self.has_taken_a_shortcut() {
            Worth::Routine
        } else {
            Worth::Work
        };
        self.marking.credit.earn(1.0, worth);
        Ok(())
    }

    /// Leaving edges out, or making several up, makes the later ones easy.
    fn has_taken_a_shortcut(&self) -> bool {
        let findings = self.marking.findings.iter();
        let mistakes = findings.filter(|finding| !finding.value.is_sound());
        self.has_skipped_an_edge || mistakes.count() > 1
    }

    fn adopt(&mut self, edge: Edge, claim: &Regex, finding: &Finding) {
        if finding.is_right() {
            // Later hints build on the student's own spelling of a label.
            self.truth.set(edge.from, edge.to, claim.clone());
        } else {
            self.believed.get_or_insert_with(|| self.truth.clone());
            self.false_labels.push(claim.clone());
        }
        let is_possible = edge.from != self.truth.accept() && edge.to != self.truth.start();
        if is_possible && let Some(believed) = &mut self.believed {
            believed.set(edge.from, edge.to, claim.clone());
        }
    }

    fn next_step(&self) -> Option<Next> {
        if let Some(change) = self.owed().next() {
            return Some(self.step_for(change));
        }
        let state = self.truth.cheapest()?;
        Some(Next::new(
            "Remove another state. One with few edges in and out keeps the labels short.",
            removal_line(&self.names[state]),
        ))
    }

    fn step_for(&self, change: &Relabelling) -> Next {
        let removed = self.last_removed.map_or("", |state| &self.names[state]);
        let edge = Edge::of(change);
        let name = code(edge.name(self.names));
        let todo = format!(
            "Removing {removed} changes {name}: keep its old label, and add the way into \
             {removed}, its loop starred, and the way out."
        );
        Next::new(todo, edge.line(&change.result, self.names, self.style))
    }

    /// The automaton as the student has it: edges not yet written keep their old labels.
    fn board(&self) -> Page {
        let mut gnfa = self.believed().clone();
        let mut written = Vec::new();
        let mut changes = Vec::new();
        for changed in &self.changes {
            let change = &changed.change;
            if changed.is_owed {
                gnfa.set(change.from, change.to, change.direct.clone());
            } else {
                let Edge { from, to } = Edge::of(change);
                written.push(Ends { from, to });
            }
            changes.push(change);
        }
        let graph = show_gnfa(&gnfa, self.names, &written, self.style);
        match self.last_removed {
            Some(removed) if self.owed().next().is_some() => {
                under_old_edges(graph, old_edges(removed, &changes, self.names, self.style))
            }
            _ => graph,
        }
    }

    fn believed(&self) -> &Gnfa {
        self.believed.as_ref().unwrap_or(&self.truth)
    }

    fn owed(&self) -> impl Iterator<Item = &Relabelling> {
        let owed = self.changes.iter().filter(|changed| changed.is_owed);
        owed.map(|changed| &changed.change)
    }

    fn place_in_changes(&self, edge: Edge) -> Option<usize> {
        let mut changes = self.changes.iter();
        changes.position(|changed| Edge::of(&changed.change) == edge)
    }

    /// The two added states are numbered after the automaton's own.
    fn is_added(&self, state: State) -> bool {
        state >= self.truth.start()
    }
}
