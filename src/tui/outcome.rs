//! What a job hands back to the screen.
//!
//! Typing goes on while a job runs, so most outcomes carry the text that they are about.

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::diagram::cells::Memory;
use crate::document::{Page, Text};
use crate::playground::InputBox;
use crate::practice::exam::Marks;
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

pub struct DrawnPane {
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
}
