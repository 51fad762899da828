//! How the boxes of the exercise screen share its area.

use ratatui::layout::{Constraint, Layout, Rect};

use super::feedback::FeedbackPages;
use super::state::{Areas, Focus, Study};
use crate::document::layout::lay_out;
use crate::document::{Page, Text};
use crate::tui::jobs::Lanes;
use crate::tui::shared::Shared;
use crate::tui::theme::Theme;
use crate::tui::widgets::border::{BORDER_COLUMNS, BORDER_ROWS, ONE_LINE_BOX_ROWS, inside};
use crate::tui::workspace::columns::{Columns, Emphasis};

/// One line of the answer, and two that say how it reads.
const LEAST_ANSWER_ROWS: u16 = ONE_LINE_BOX_ROWS + 2;

/// The heights of the boxes in the left column, borders included.
#[derive(Default)]
struct Heights {
    task: u16,
    answer: u16,
    feedback: u16,
}

impl Study {
    pub(super) fn lay_out(&mut self, area: Rect, shared: &Shared) {
        let theme = shared.theme;
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let Columns {
            editors: left,
            panes,
        } = Columns::of(body, self.emphasis());
        let new_hint_line = self.fill_feedback(left.width.saturating_sub(BORDER_COLUMNS), shared);

        let word_rows = if self.trial.is_some() {
            ONE_LINE_BOX_ROWS
        } else {
            0
        };
        let wanted = self.wanted_heights(left, theme);
        let heights = share_out(left.height.saturating_sub(word_rows), &wanted, self.focus);
        let [task, answer, word, feedback] = Layout::vertical([
            Constraint::Length(heights.task),
            Constraint::Length(heights.answer),
            Constraint::Length(word_rows),
            Constraint::Fill(1),
        ])
        .areas(left);

        self.task.settle(inside(task), theme);
        self.answer.settle(answer, theme);
        if let Some(trial) = &mut self.trial {
            trial.editor.settle(inside(word));
        }
        self.feedback.viewer.settle(inside(feedback), theme);
        if let Some(line) = new_hint_line {
            self.feedback.viewer.reveal_from(line);
            self.feedback.has_new_hint = false;
        }
        self.areas = Areas {
            header,
            task,
            word,
            feedback,
            panes,
        };
    }

    fn emphasis(&self) -> Emphasis {
        match self.focus {
            _ if self.zoomed => Emphasis::ZoomedPanes,
            Focus::Panes => Emphasis::Panes,
            _ => Emphasis::Editors,
        }
    }

    /// Gives the line at which a hint begins that is still to be scrolled into view.
    fn fill_feedback(&mut self, width: u16, shared: &Shared) -> Option<usize> {
        let FeedbackPages {
            earlier: mut page,
            newest,
        } = self.feedback_pages(shared);
        let mut new_hint_line = None;
        if self.feedback.has_new_hint {
            let mut room = shared.theme.room(usize::from(width), usize::MAX);
            new_hint_line = Some(lay_out(&page, &mut room).len());
        }
        page.append(newest);
        self.feedback.viewer.set(page);
        new_hint_line
    }

    fn feedback_pages(&self, shared: &Shared) -> FeedbackPages {
        if shared.jobs.is_busy(Lanes::AskedFor) {
            return FeedbackPages::only(Page::of(Text::faint("Working… Esc cancels.")));
        }
        if let Some(trial) = &self.trial {
            let keys = "PgUp and PgDn step through the run. Esc goes back to your answer.";
            return FeedbackPages {
                earlier: trial.result.clone(),
                newest: Page::of(Text::faint(keys)),
            };
        }
        let check_key = if self.answer.editor.is_one_line() {
            "Enter"
        } else {
            "Ctrl+R"
        };
        self.feedback
            .pages(self.answer.text(), self.record(shared), check_key)
    }

    fn wanted_heights(&mut self, column: Rect, theme: Theme) -> Heights {
        if column.is_empty() {
            return Heights::default();
        }
        let inner_width = column.width.saturating_sub(BORDER_COLUMNS);
        Heights {
            task: self.task.height_at(inner_width, theme) + BORDER_ROWS,
            answer: self.answer.wanted_height(column.width, theme),
            feedback: self.feedback.viewer.height_at(inner_width, theme) + BORDER_ROWS,
        }
    }
}

/// Each box gets a little. Then the one that is being read gets what it wants, and the other rows
/// go round to those that want more.
fn share_out(room: u16, wanted: &Heights, focus: Focus) -> Heights {
    let mut heights = Heights {
        task: wanted.task.min(ONE_LINE_BOX_ROWS),
        answer: wanted.answer.min(LEAST_ANSWER_ROWS),
        feedback: wanted.feedback.min(ONE_LINE_BOX_ROWS),
    };
    let mut spare = room.saturating_sub(heights.task + heights.answer + heights.feedback);
    let mut grow = |height: &mut u16, wanted: u16, by_at_most: u16| {
        let rows = (wanted - *height).min(by_at_most).min(spare);
        *height += rows;
        spare -= rows;
    };

    match focus {
        Focus::Task => grow(&mut heights.task, wanted.task, room),
        Focus::Feedback => grow(&mut heights.feedback, wanted.feedback, room),
        Focus::Answer | Focus::Word | Focus::Panes => {}
    }
    for _ in 0..room {
        grow(&mut heights.task, wanted.task, 1);
        grow(&mut heights.answer, wanted.answer, 1);
        grow(&mut heights.feedback, wanted.feedback, 1);
    }
    heights
}
