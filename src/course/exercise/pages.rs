//! What an exercise shows: its statement, its panes and its model answer.

use std::ops::RangeInclusive;

use super::{Exercise, Feedback};
use crate::diagnostic::Parsed;
use crate::document::{Block, Page, Text, Tone, markdown};
use crate::explain::show::{self, Lights};
use crate::notation::object::{self, Written};
use crate::notation::style::Style;
use crate::task::kind::ModelShown;
use crate::task::{Disclosure, Frame, Pane, PaneRequest};

/// One step only repeats the answer, and very many would fill the printed key.
const STEPS_WORTH_PRINTING: RangeInclusive<usize> = 2..=30;

impl Exercise {
    pub fn statement(&self, style: Style) -> Page {
        let mut page = markdown::read(&self.prompt);
        page.append(self.task.statement(self.styled(style)));
        page
    }

    /// The statement with what is given, for paper, where there are no panes.
    pub fn problem(&self, style: Style) -> Page {
        let mut page = self.statement(style);
        if !self.panes(Disclosure::Hidden).contains(&Pane::GIVEN) {
            return page;
        }
        let request = PaneRequest {
            style,
            ..PaneRequest::default()
        };
        let given = self.pane(Pane::GIVEN, &request).page;

        let said = page.plain();
        let is_news = |line: &str| !said.contains(line.trim());
        if !is_note(&given) && given.plain().lines().any(is_news) {
            page.append(given);
        }
        page
    }

    /// The steps that lead to the model answer, unless that is the working itself, and then the
    /// model answer.
    pub fn worked_solution(&self, style: Style) -> Page {
        let frame = |pane, frame| {
            let request = PaneRequest {
                frame,
                style,
                revealed: true,
                ..PaneRequest::default()
            };
            self.pane(pane, &request)
        };

        let mut page = Page::default();
        if !self.task.marks_lines() && self.panes(Disclosure::Revealed).contains(&Pane::STEPS) {
            let count = frame(Pane::STEPS, 0).count;
            if STEPS_WORTH_PRINTING.contains(&count) {
                for step in 0..count {
                    page.append(frame(Pane::STEPS, step).page.without_diagrams());
                }
            }
        }
        page.gap().append(frame(Pane::MODEL, 0).page);
        page
    }

    pub fn panes(&self, disclosure: Disclosure) -> Vec<Pane> {
        let mut panes = self.task.panes(disclosure);
        match disclosure {
            Disclosure::Revealed => panes.push(Pane::MODEL),
            // The product shows a counterexample.
            Disclosure::Hidden if self.feedback == Feedback::Verdict => {
                panes.retain(|pane| *pane != Pane::PRODUCT);
            }
            Disclosure::Hidden => {}
        }
        panes
    }

    pub fn pane(&self, pane: Pane, request: &PaneRequest) -> Frame {
        let request = &PaneRequest {
            style: self.styled(request.style),
            ..request.clone()
        };
        let frame = if pane == Pane::MODEL && request.revealed {
            self.model(request.style).map(Frame::from)
        } else {
            self.task.pane(pane, request)
        };
        frame.unwrap_or_else(|problem| {
            let reason = Page::of(problem.sentences()).plain();
            Frame::note(&format!("Nothing to show. {reason}"))
        })
    }

    /// The model answer, the idea behind it, and its picture if it has one.
    pub fn model(&self, style: Style) -> Parsed<Page> {
        let solution = self.solution(style)?;
        let mut page = Page::default();
        page.heading("Model answer");
        if solution.contains('\n') {
            page.verbatim(&solution);
        } else {
            page.line(Text::formula(&solution));
        }

        let explanation = self.fields.text("explanation").unwrap_or_default();
        page.gap().append(markdown::read(explanation));
        if self.kind.traits.model == ModelShown::WithDiagram
            && let Ok(Written::Automaton(written)) = object::read(&solution, &self.reading, None)
        {
            page.diagram(show::figure(&written.automaton, style, &Lights::default()));
        }
        Ok(page)
    }
}

/// As `Frame::note` makes them.
fn is_note(page: &Page) -> bool {
    let [Block::Paragraph { text, .. }] = &page.blocks[..] else {
        return false;
    };
    text.pieces.iter().all(|piece| piece.tone == Tone::Faint)
}
