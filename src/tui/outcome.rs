//! What a job hands back to the screen.
//!
//! Typing goes on while a job runs, so most outcomes carry the text that they are about.

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::diagram::cells::Memory;
use crate::document::layout::Spot;
use crate::document::{Page, Text};
use crate::playground::InputBox;
use crate::practice::exam::Marks;
use crate::progress::record::ShownHints;
use crate::task::judgement::Judgement;
use crate::task::{Hint, Preview};
use crate::theory::word::Word;

pub enum Outcome {
    Verdict(Judged),
    Review(Judged),
    Hints {
        answer: String,
        ladder: Vec<Hint>,
    },
    EarlierHints {
        shown: ShownHints,
        ladder: Vec<Hint>,
    },
    Guide {
        answer: String,
        line: Option<String>,
    },
    Preview {
        input: InputBox,
        text: String,
        preview: Preview,
    },
    /// Without a word, the page says why it could not be tried.
    Word {
        word: Option<Word>,
        page: Page,
    },
    Pane(DrawnPane),
    Exam {
        marks: Marks,
        results: Page,
    },
    Reader(Vec<Text>),
}

pub struct Judged {
    pub answer: String,
    pub judgement: Judgement,
}

/// Which box of panes a page is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Tabs,
    /// Where there is room for it to stand apart.
    Given,
}

pub struct DrawnPane {
    pub slot: Slot,
    pub source: PageInArea,
    pub frame_count: usize,
    /// `None` if the page is the one already shown.
    pub laid_out: Option<LaidOut>,
}

/// What a pane's lines are laid out from.
#[derive(Clone, PartialEq)]
pub struct PageInArea {
    pub area: Rect,
    pub page: Arc<Page>,
}

pub struct LaidOut {
    pub lines: Vec<Text>,
    pub memory: Memory,
    pub spots: Vec<Spot>,
}
