//! Fits the exercise screen to its area: measures the boxes, and settles each in its place.

use ratatui::layout::{Constraint, Layout, Rect};

use super::feedback::FeedbackPages;
use super::plans::{self, Boxes, Extent, Measure, Wishes};
use super::state::{Areas, Focus, Study};
use crate::document::layout::lay_out;
use crate::document::{Page, Text};
use crate::task::Pane;
use crate::tui::jobs::Lanes;
use crate::tui::shared::Shared;
use crate::tui::theme::Theme;
use crate::tui::widgets::border::{ONE_LINE_BOX_ROWS, inside};
use crate::tui::widgets::prose::{self, prose_width};
use crate::tui::workspace::answer::Status;

// The room from which Given gets a box of its own, beside or above the other panes.
const ROOMY_WIDTH: u16 = 100;
const LEAST_HEIGHT_FOR_TWO: u16 = 26;
const LEAST_WIDTH_FOR_TWO: u16 = 72;

struct Measurer<'a> {
    study: &'a mut Study,
    theme: Theme,
}

impl Measure for Measurer<'_> {
    fn task(&mut self, width: u16) -> Extent {
        let task = &mut self.study.task;
        Extent {
            rows: task.height_at(prose_width(width), self.theme),
            is_too_wide: task.widest() > usize::from(prose_width(width)),
        }
    }

    fn answer(&mut self, width: u16) -> Extent {
        let answer = &mut self.study.answer;
        Extent {
            rows: answer.wanted_height(width, self.theme),
            is_too_wide: answer.is_table() && answer.wanted_width(self.theme) > width,
        }
    }

    fn feedback(&mut self, width: u16) -> Extent {
        let viewer = &mut self.study.feedback.viewer;
        Extent {
            rows: viewer.height_at(prose_width(width), self.theme),
            is_too_wide: viewer.widest() > usize::from(prose_width(width)),
        }
    }
}

impl Study {
    pub(super) fn lay_out(&mut self, area: Rect, shared: &Shared) {
        let theme = shared.theme;
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let is_solved = self.feedback.is_correct(self.answer.text());
        self.answer.set_status(if is_solved {
            Status::Hidden
        } else {
            Status::Shown
        });
        let pages = self.feedback_pages(shared);
        let mut whole = pages.earlier.clone();
        whole.append(pages.newest);
        self.feedback.viewer.set(whole);

        let boxes = self.arrange(body, theme);
        prose::settle(&mut self.task, boxes.task, theme);
        prose::settle(&mut self.feedback.viewer, boxes.feedback, theme);
        self.reveal_new_hint(&pages.earlier, boxes.feedback, theme);
        self.answer.settle(boxes.answer, theme);
        if let Some(trial) = &mut self.trial {
            trial.editor.settle(inside(boxes.word));
        }

        self.areas = Areas {
            header,
            task: boxes.task,
            word: boxes.word,
            feedback: boxes.feedback,
            given: Rect::default(),
            panes: boxes.panes,
        };
        self.set_given_apart();
    }

    fn arrange(&mut self, body: Rect, theme: Theme) -> Boxes {
        let wishes = Wishes {
            answer_width: self.answer.wanted_width(theme),
            word_rows: self.trial.as_ref().map_or(0, |_| ONE_LINE_BOX_ROWS),
            is_table: self.answer.is_table(),
            is_solved: self.feedback.is_correct(self.answer.text()),
            has_older_hints: self.feedback.hint_count() > 1,
            focus: self.focus,
        };
        let boxes = plans::arrange(body, &wishes, &mut Measurer { study: self, theme });
        if self.zoomed || (self.focus == Focus::Panes && boxes.panes.is_empty()) {
            return Boxes {
                panes: body,
                ..Boxes::default()
            };
        }
        boxes
    }

    /// With room for both, Given stays in view beside the other panes.
    fn set_given_apart(&mut self) {
        let mut tabs = self.tabs.clone();
        let area = self.areas.panes;
        let halves = [Constraint::Fill(1); 2];
        let layout = if area.width >= ROOMY_WIDTH {
            Some(Layout::horizontal(halves))
        } else if area.height >= LEAST_HEIGHT_FOR_TWO {
            Some(Layout::vertical(halves))
        } else {
            (area.width >= LEAST_WIDTH_FOR_TWO).then(|| Layout::horizontal(halves))
        };

        let has_both = tabs.len() > 1 && tabs.contains(&Pane::GIVEN);
        let is_beside_answer = !self.answer.area.is_empty() && area.x > self.answer.area.x;
        match layout {
            Some(layout) if has_both && is_beside_answer => {
                [self.areas.given, self.areas.panes] = layout.areas(area);
                tabs.retain(|&tab| tab != Pane::GIVEN);
            }
            _ if self.focus == Focus::Given => self.focus = Focus::Panes,
            _ => {}
        }
        self.panes.set_tabs(tabs);
    }

    fn reveal_new_hint(&mut self, above: &Page, area: Rect, theme: Theme) {
        if self.feedback.has_new_hint && !area.is_empty() {
            let mut room = theme.room(usize::from(prose_width(area.width)), usize::MAX);
            self.feedback
                .viewer
                .reveal_from(lay_out(above, &mut room).len());
            self.feedback.has_new_hint = false;
        }
    }

    fn feedback_pages(&self, shared: &Shared) -> FeedbackPages {
        if shared.jobs.is_busy(Lanes::AskedFor) {
            return FeedbackPages::only(Page::of(Text::faint("Working… Esc cancels.")));
        }
        if let Some(trial) = &self.trial {
            let keys = if self.answer.is_unreadable() {
                "Esc goes back to your answer."
            } else {
                "PgUp and PgDn step through the run. Esc goes back to your answer."
            };
            return FeedbackPages {
                earlier: trial.result.clone(),
                newest: Page::of(Text::faint(keys)),
            };
        }
        let check_key = if self.answer.is_one_line() {
            "Enter"
        } else {
            "Ctrl+R"
        };
        self.feedback
            .pages(self.answer.text(), self.record(shared), check_key)
    }
}
