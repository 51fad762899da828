//! The record of steps that every construction writes to, and its limits.

use crate::diagnostic::{Parsed, Problem};
use crate::document::{Block, Page};
use crate::notation::style::Style;
use crate::theory::budget::Budget;

const MAX_STEPS_SHOWN: usize = 2_000;
/// In characters, over all steps.
const MAX_WORKING_SIZE: usize = 4_000_000;
/// Only this many first steps have a board, since each repeats the work so far.
const STEPS_WITH_BOARD: usize = 80;
/// The blanks that part a cell of a table from the next.
const CELL_GAP: usize = 2;

pub struct Working {
    pub style: Style,
    pub budget: Budget,
    pub steps: Vec<Step>,
    recording: bool,
    /// The characters written so far, not counting the boards.
    size: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Step {
    pub title: String,
    /// What this step does.
    pub text: Page,
    /// Everything so far, for a reader who sees one step at a time.
    pub board: Page,
    /// It only tidies up or comments on what the steps before it built.
    is_aside: bool,
}

impl Working {
    pub fn recorded(style: Style) -> Self {
        Self {
            recording: true,
            ..Self::unrecorded(style)
        }
    }

    /// Does the constructions without writing anything out.
    pub fn unrecorded(style: Style) -> Self {
        Self {
            style,
            budget: Budget::full(),
            steps: Vec::new(),
            recording: false,
            size: 0,
        }
    }

    pub fn is_recording(&self) -> bool {
        self.recording
    }

    /// `write` is called only while recording, so the result must not depend on it.
    pub fn step(&mut self, title: impl Into<String>, write: impl FnOnce(&mut Page)) -> Parsed<()> {
        if !self.recording {
            return Ok(());
        }

        let mut text = Page::default();
        write(&mut text);
        self.size += text.blocks.iter().map(size_of_block).sum::<usize>();
        if self.steps.len() == MAX_STEPS_SHOWN || self.size > MAX_WORKING_SIZE {
            return Err(too_long());
        }

        self.steps.push(Step {
            title: title.into(),
            text,
            ..Step::default()
        });
        Ok(())
    }

    /// A step that only tidies up or comments on what the steps before it built.
    pub fn aside(&mut self, title: impl Into<String>, write: impl FnOnce(&mut Page)) -> Parsed<()> {
        self.step(title, write)?;
        if let Some(step) = self.steps.last_mut() {
            step.is_aside = true;
        }
        Ok(())
    }

    /// The steps before the one that completes the result.
    pub fn steps_short_of_result(&self) -> &[Step] {
        let completing = self.steps.iter().rposition(|step| !step.is_aside);
        &self.steps[..completing.unwrap_or(0)]
    }

    /// Gives the last step its board.
    pub fn board(&mut self, draw: impl FnOnce(&mut Page)) {
        if self.steps.len() <= STEPS_WITH_BOARD
            && let Some(step) = self.steps.last_mut()
        {
            draw(&mut step.board);
        }
    }

    /// Refuses before the work of writing out `count` items is begun.
    pub fn expect(&self, count: usize) -> Parsed<()> {
        if self.recording && count > MAX_STEPS_SHOWN {
            Err(too_long())
        } else {
            Ok(())
        }
    }

    /// All steps in a row, numbered, without their boards.
    pub fn page(&self) -> Page {
        let mut page = Page::default();
        for (number, step) in (1..).zip(&self.steps) {
            page.heading(format!("{number}. {}", step.title))
                .append(step.text.clone());
        }
        page
    }
}

impl Step {
    /// The step by itself, with its board.
    pub fn page(&self) -> Page {
        let mut page = Page::default();
        page.heading(&self.title)
            .append(self.text.clone())
            .gap()
            .append(self.board.clone());
        page
    }
}

fn too_long() -> Problem {
    Problem::anywhere(
        format!(
            "The working would run past {MAX_STEPS_SHOWN} steps or {} MB",
            MAX_WORKING_SIZE / 1_000_000
        ),
        "Ask for the result without its steps, or try a smaller input.",
    )
    .into_limit()
}

fn size_of_block(block: &Block) -> usize {
    match block {
        Block::Paragraph { text, .. } => text.width(),
        Block::Verbatim(lines) => lines.iter().map(|line| line.width()).sum(),
        Block::Table(table) => table
            .rows
            .iter()
            .flatten()
            .map(|cell| cell.width() + CELL_GAP)
            .sum(),
        Block::Heading(_) | Block::Tree(_) | Block::Diagram(_) | Block::Gap => 1,
    }
}
