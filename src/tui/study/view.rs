//! How the exercise screen is laid out and painted.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};

use super::{Focus, Mode, Study};
use crate::document::layout::lay_out;
use crate::document::{Page, Text, Tone};
use crate::progress::submission::Submission;
use crate::task::AnswerShape;
use crate::tui::jobs::Lane;
use crate::tui::shared::Shared;
use crate::tui::widgets::{boxed, columns, inside, two_ends};

#[derive(Default)]
pub struct Areas {
    header: Rect,
    pub task: Rect,
    word: Rect,
    pub feedback: Rect,
    pub panes: Rect,
}

impl Study {
    pub(super) fn lay_out(&mut self, area: Rect, shared: &Shared) {
        let theme = shared.theme;
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let [left, panes] = columns(body, self.zoomed, self.focus == Focus::Panes);
        let width = left.width.saturating_sub(4);

        let one_line = self.exercise.task.shape() == AnswerShape::Line;
        let [mut page, newest] = match &self.trial {
            _ if shared.jobs.is_busy(Lane::is_asked_for) => [
                Page::of(Text::faint("Working… Esc cancels.")),
                Page::default(),
            ],
            Some(trial) => [
                trial.result.clone(),
                Page::of(Text::faint(
                    "PgUp and PgDn step through the run. Esc goes back to your answer.",
                )),
            ],
            None => self.feedback.pages(
                self.answer.text(),
                self.record(shared),
                if one_line { "Enter" } else { "Ctrl+R" },
            ),
        };
        let newest_at = self
            .feedback
            .has_new_hint
            .then(|| lay_out(&page, &mut theme.room(usize::from(width), usize::MAX)).len());
        self.feedback.viewer.set(page.append(newest).clone());

        let word = if self.trial.is_some() { 3 } else { 0 };
        let mut wanted = [0; 3];
        if !left.is_empty() {
            wanted = [
                self.task.height_at(width, theme) + 2,
                self.answer
                    .wanted_height(left.width, if one_line { 1 } else { 4 }, theme),
                self.feedback.viewer.height_at(width, theme) + 2,
            ];
        }
        let favoured = [Focus::Task, Focus::Answer, Focus::Feedback]
            .iter()
            .position(|&focus| focus == self.focus && focus != Focus::Answer);
        let heights = share_out(left.height.saturating_sub(word), wanted, favoured);
        let [task, answer, word, feedback] = Layout::vertical([
            Constraint::Length(heights[0]),
            Constraint::Length(heights[1]),
            Constraint::Length(word),
            Constraint::Fill(1),
        ])
        .areas(left);

        self.task.settle(inside(task), theme);
        self.answer.settle(answer, theme);
        self.trial
            .iter_mut()
            .for_each(|trial| trial.editor.settle(inside(word)));
        self.feedback.viewer.settle(inside(feedback), theme);
        if let Some(line) = newest_at {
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

    pub(super) fn paint(&self, frame: &mut Frame, shared: &Shared) {
        let (theme, areas, text) = (shared.theme, &self.areas, self.answer.text());
        self.paint_header(frame, shared);
        let feedback_title = if self.trial.is_none() && self.feedback.is_stale(text) {
            "Feedback (before your edit)"
        } else {
            "Feedback"
        };
        for (area, title, focus, viewer) in [
            (areas.task, "Task", Focus::Task, &self.task),
            (
                areas.feedback,
                feedback_title,
                Focus::Feedback,
                &self.feedback.viewer,
            ),
        ] {
            if !area.is_empty() {
                boxed(frame, area, &title.into(), self.focus == focus, theme);
                viewer.draw(frame, theme);
                viewer.draw_overflow(
                    frame,
                    area,
                    if self.focus == focus { "" } else { "Shift+Tab" },
                    theme,
                );
            }
        }
        self.answer.draw(
            frame,
            "Answer",
            self.focus == Focus::Answer,
            &self.feedback.blame(text),
            shared,
        );
        if let Some(trial) = self.trial.as_ref().filter(|_| !areas.word.is_empty()) {
            boxed(
                frame,
                areas.word,
                &"Try a word".into(),
                self.focus == Focus::Word,
                theme,
            );
            trial.editor.draw(
                frame,
                self.focus == Focus::Word && shared.overlay.is_none(),
                &[],
                &[],
                theme,
            );
        }
        self.panes.draw(frame, self.focus == Focus::Panes, theme);
    }

    fn paint_header(&self, frame: &mut Frame, shared: &Shared) {
        const DOTS: usize = 8;
        let (solved, all) = (
            shared.store.solved_count(&self.course),
            self.course.exercises.len(),
        );
        let row = self.areas.header.inner(Margin::new(1, 0));
        let (dots, filled) = (all.min(DOTS), solved * all.min(DOTS) / all);
        let place = Text::faint(format!("{} of {all} › ", self.index + 1))
            .then(Text::toned(&self.exercise.title, Tone::Strong))
            .then(Text::toned(
                if self.record(shared).solved {
                    " ✓"
                } else {
                    ""
                },
                Tone::Good,
            ));
        let progress = Text::toned("●".repeat(filled), Tone::Good)
            .then(Text::faint("○".repeat(dots - filled)))
            .then(format!(" {solved} solved"));
        let (place, progress) = match &self.mode {
            Mode::Practice(series) => (
                Text::toned(&self.exercise.title, Tone::Strong)
                    .then(Text::toned(if solved > 0 { " ✓" } else { "" }, Tone::Good)),
                Text::faint(series.item().command()),
            ),
            _ if self.exercise.is_sealed() => (
                place,
                format!(
                    "{} answered",
                    Submission::of(&self.course, &shared.store, "")
                        .answers
                        .len()
                )
                .into(),
            ),
            _ => (place, progress),
        };
        let with_pack = Text::faint(format!("{} › ", self.course.title)).then(place.clone());
        two_ends(
            frame,
            row,
            if !matches!(self.mode, Mode::Practice(_))
                && with_pack.width() + progress.width() < usize::from(row.width)
            {
                &with_pack
            } else {
                &place
            },
            &progress,
            shared.theme,
        );
    }
}

/// Heights for the task, the answer and the feedback. Each gets a little, then the rows go round
/// to those that want more; the box that is being read comes first.
fn share_out(room: u16, wanted: [u16; 3], favoured: Option<usize>) -> [u16; 3] {
    let mut heights = [wanted[0].min(3), wanted[1].min(5), wanted[2].min(3)];
    let turns = favoured.map_or([0, 1, 2], |index| [index; 3]);
    for turn in [turns, [0, 1, 2]]
        .into_iter()
        .flat_map(|turns| turns.into_iter().cycle().take(3 * usize::from(room)))
    {
        if heights.iter().sum::<u16>() < room && heights[turn] < wanted[turn] {
            heights[turn] += 1;
        }
    }
    heights
}
