//! Each construction's evidence, written out as a teacher would on the board.
//!
//! `--steps`, the Steps pane and the hints of conversion exercises all show these same steps.

pub mod arden;
pub mod brzozowski;
pub mod convert;
pub mod determinise;
pub mod elimination;
pub mod grammar;
pub mod inductive;
pub mod laws;
pub mod minimise;
pub mod operations;
pub mod pair_table;
pub mod parse_tree;
pub mod run;
pub mod show;
pub mod transducer;

use crate::diagnostic::{Parsed, Problem};
use crate::document::{Block, Page};
use crate::notation::style::Style;
use crate::theory::budget::Budget;

pub const MAX_STEPS_SHOWN: usize = 2_000;
/// In characters, over all steps.
pub const MAX_WORKING_SIZE: usize = 4_000_000;
/// Only this many first steps have a board, since each repeats the work so far.
const STEPS_WITH_BOARD: usize = 80;

pub struct Working {
    pub style: Style,
    pub budget: Budget,
    pub steps: Vec<Step>,
    recording: bool,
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

    pub fn aside(&mut self, title: impl Into<String>, write: impl FnOnce(&mut Page)) -> Parsed<()> {
        self.step(title, write)?;
        self.steps
            .iter_mut()
            .rev()
            .take(1)
            .for_each(|step| step.is_aside = true);
        Ok(())
    }

    /// The steps before the one that completes the result.
    pub fn steps_short_of_result(&self) -> &[Step] {
        &self.steps[..self
            .steps
            .iter()
            .rposition(|step| !step.is_aside)
            .unwrap_or(0)]
    }

    /// Gives the last step its board.
    pub fn board(&mut self, draw: impl FnOnce(&mut Page)) {
        let is_early = self.steps.len() <= STEPS_WITH_BOARD;
        if let Some(step) = self.steps.last_mut().filter(|_| is_early) {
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
            .map(|cell| cell.width() + 2)
            .sum(),
        Block::Heading(_) | Block::Tree(_) | Block::Diagram(_) | Block::Gap => 1,
    }
}
