//! How the exercise screen is painted.

use ratatui::Frame;

use super::state::{Focus, Mode, Study};
use crate::document::{Text, Tone};
use crate::tui::shared::Shared;
use crate::tui::widgets::border::{BoxState, draw_box};
use crate::tui::widgets::prose;
use crate::tui::widgets::row::{Row, padded};
use crate::tui::workspace::panes::OUT_OF_DATE;

/// In a longer pack each dot stands for several exercises.
const MOST_PROGRESS_DOTS: usize = 8;

impl Study {
    pub(super) fn paint(&self, frame: &mut Frame, shared: &Shared) {
        let theme = shared.theme;
        let state = |own| BoxState::of(own, self.focus);
        let header = padded(self.areas.header);
        self.header(header.width, shared).draw(frame, header, theme);

        prose::draw(
            frame,
            &self.task,
            self.areas.task,
            state(Focus::Task),
            theme,
        );
        let feedback = &self.feedback.viewer;
        prose::draw(
            frame,
            feedback,
            self.areas.feedback,
            state(Focus::Feedback),
            theme,
        );
        let blame = self.feedback.blame(self.answer.text());
        self.answer
            .draw(frame, "Answer", state(Focus::Answer), &blame, shared);
        self.paint_trial(frame, shared);
        self.given.draw(frame, state(Focus::Given), "", theme);
        self.panes
            .draw(frame, state(Focus::Panes), &self.caution(), theme);
    }

    fn caution(&self) -> String {
        match self.answer.drag_label() {
            Some(label) => label,
            None if self.shows_own_answer() && self.answer.shows_earlier_text() => {
                OUT_OF_DATE.to_owned()
            }
            None => String::new(),
        }
    }

    fn paint_trial(&self, frame: &mut Frame, shared: &Shared) {
        let Some(trial) = &self.trial else {
            return;
        };
        if self.areas.word.is_empty() {
            return;
        }
        let state = BoxState::of(Focus::Word, self.focus);
        draw_box(
            frame,
            self.areas.word,
            &"Try a word".into(),
            state,
            shared.theme,
        );
        trial.editor.draw(frame, shared.theme);
        if state == BoxState::Focused && shared.overlay.is_none() {
            trial.editor.show_cursor(frame);
        }
    }

    fn header(&self, width: u16, shared: &Shared) -> Row {
        let mut title = Text::toned(&self.exercise.title, Tone::Strong);
        if self.record(shared).solved {
            title = title.then(Text::toned(" ✓", Tone::Good));
        }
        if let Mode::Practice(series) = &self.mode {
            return Row {
                left: title,
                right: Text::faint(series.current().command()),
            };
        }

        let number = format!("{} of {} › ", self.index + 1, self.course.exercises.len());
        let place = Text::faint(number).then(title);
        let progress = self.progress(shared);
        // The pack's title is the first thing to go when the row is short.
        let with_pack = Text::faint(format!("{} › ", self.course.title)).then(place.clone());
        let fits = with_pack.width() + progress.width() < usize::from(width);
        Row {
            left: if fits { with_pack } else { place },
            right: progress,
        }
    }

    fn progress(&self, shared: &Shared) -> Text {
        if self.exercise.is_sealed() {
            return format!("{} answered", shared.store.answered_count(&self.course)).into();
        }
        let solved = shared.store.solved_count(&self.course);
        let all = self.course.exercises.len();
        let dots = all.min(MOST_PROGRESS_DOTS);
        // The first solve fills a dot, and only the last one fills them all.
        let filled = (solved * dots / all).max(solved.min(1));
        Text::toned("●".repeat(filled), Tone::Good)
            .then(Text::faint("○".repeat(dots - filled)))
            .then(format!(" {solved} solved"))
    }
}
