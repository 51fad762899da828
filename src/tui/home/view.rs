//! How the home screen is laid out and painted.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};

use super::state::{Areas, Focus, Home, Listed};
use crate::document::{Page, Text, Tone, count, markdown};
use crate::progress::record::Record;
use crate::tui::shared::Shared;
use crate::tui::widgets::border::{BoxState, ONE_LINE_BOX_ROWS, draw_box, inside};
use crate::tui::widgets::row::{Row, padded};

/// Up to this, the description takes a fifth of the height.
const MOST_DETAIL_ROWS: u16 = 8;
/// Up to this, the packs take a little under half of the width.
const MOST_PACK_COLUMNS: u16 = 48;
/// In a narrower list the kind would cut into the title.
const LEAST_COLUMNS_FOR_KIND: u16 = 56;

impl Home {
    pub(super) fn lay_out(&mut self, area: Rect, shared: &Shared) {
        let detail_rows = (area.height / 5).clamp(ONE_LINE_BOX_ROWS, MOST_DETAIL_ROWS);
        let [header, banner, lists, detail] = Layout::vertical([
            Constraint::Length(1),
            row_for(self.review.as_ref()),
            Constraint::Fill(1),
            Constraint::Length(detail_rows),
        ])
        .areas(area);
        let pack_columns = (area.width * 9 / 20).min(MOST_PACK_COLUMNS);
        let [packs, exercises] =
            Layout::horizontal([Constraint::Length(pack_columns), Constraint::Fill(1)])
                .areas(lists);
        let [query, rows] = Layout::vertical([row_for(self.search.as_ref()), Constraint::Fill(1)])
            .areas(inside(exercises));

        if let Some(search) = &mut self.search {
            search.settle(query);
        }
        self.packs.settle(inside(packs), self.pack_count());
        self.exercises.settle(rows, self.row_count());
        self.detail.set(self.describe_selection());
        self.detail.settle(inside(detail), shared.theme);
        self.areas = Areas {
            header,
            banner,
            packs,
            exercises,
            detail,
        };
    }

    pub(super) fn paint(&self, frame: &mut Frame, shared: &Shared) {
        let theme = shared.theme;
        self.header(shared)
            .draw(frame, padded(self.areas.header), theme);
        if let Some(review) = &self.review {
            let banner = review.banner(&self.catalogue, self.areas.banner.width);
            banner.draw(frame, padded(self.areas.banner), theme);
        }

        self.paint_packs(frame, shared);
        self.paint_exercises(frame, shared);

        let area = self.areas.detail;
        draw_box(
            frame,
            area,
            &self.detail_title(shared),
            BoxState::Idle,
            theme,
        );
        self.detail.draw(frame, theme);
        self.detail.draw_overflow(frame, area, "Enter", theme);
    }

    fn header(&self, shared: &Shared) -> Row {
        let mut solved = 0;
        let mut all = 0;
        for course in &self.catalogue.courses {
            solved += shared.store.solved_count(course);
            all += course.exercises.len();
        }
        let headline = match self.catalogue.faults.len() {
            0 => Text::faint("  a tutor for regular languages"),
            faulty => {
                let warning = format!("  {} did not load: press !", count(faulty, "pack"));
                Text::toned(warning, Tone::Bad)
            }
        };
        Row {
            left: Text::formula("Kleene").then(headline),
            right: format!("{solved} of {all} solved").into(),
        }
    }

    fn paint_packs(&self, frame: &mut Frame, shared: &Shared) {
        let area = self.areas.packs;
        let state = BoxState::of(Focus::Packs, self.focus);
        draw_box(frame, area, &"Packs".into(), state, shared.theme);
        let row = |index| self.pack_row(index, shared);
        self.packs
            .draw(frame, area, self.pack_count(), state, shared.theme, row);
    }

    fn pack_row(&self, index: usize, shared: &Shared) -> Row {
        if index == self.review_row() {
            return Row {
                left: "Mastery, practice and exam".into(),
                right: Text::default(),
            };
        }
        let course = &self.catalogue.courses[index];
        let solved = shared.store.solved_count(course);
        let all = course.exercises.len();
        let tone = if solved == all {
            Tone::Good
        } else {
            Tone::Faint
        };
        Row {
            left: Text::literal(&course.title),
            right: Text::toned(format!("{solved}/{all}"), tone),
        }
    }

    fn paint_exercises(&self, frame: &mut Frame, shared: &Shared) {
        let area = self.areas.exercises;
        let state = BoxState::of(Focus::Exercises, self.focus);
        let title = if self.search.is_some() {
            format!("Search: {} found", self.listed.len())
        } else if self.shown_review().is_some() {
            "Topics".to_owned()
        } else {
            "Exercises".to_owned()
        };
        draw_box(frame, area, &title.into(), state, shared.theme);

        if let Some(search) = &self.search {
            search.draw(frame, shared.theme);
            if shared.overlay.is_none() {
                search.show_cursor(frame);
            }
        }
        let row = |index| match self.shown_review() {
            Some(review) => review.row(index, area.width),
            None => self.exercise_row(&self.listed[index], shared),
        };
        self.exercises
            .draw(frame, area, self.row_count(), state, shared.theme, row);
    }

    fn exercise_row(&self, listed: &Listed, shared: &Shared) -> Row {
        let exercise = listed.exercise();
        let title = Text::literal(format!(" {}", exercise.title));
        let has_room = self.areas.exercises.width >= LEAST_COLUMNS_FOR_KIND;
        Row {
            left: progress_sign(listed.record(shared)).then(title),
            right: Text::faint(if has_room { exercise.kind.name } else { "" }),
        }
    }

    fn describe_selection(&self) -> Page {
        if let Some(review) = self.shown_review() {
            return review.detail(self.exercises.selected);
        }
        let Some(selected) = self.selected() else {
            return Page::of(Text::faint("Nothing matches. Esc ends the search."));
        };
        let course = &selected.course;
        let text = match self.focus {
            Focus::Packs => course
                .pack
                .fields
                .text("description")
                .unwrap_or(&course.title),
            Focus::Exercises => &selected.exercise().prompt,
        };
        markdown::read(text)
    }

    fn detail_title(&self, shared: &Shared) -> Text {
        if let Some(review) = self.shown_review() {
            return Text::literal(review.detail_title(self.exercises.selected));
        }
        let Some(selected) = self.selected() else {
            return "Search".into();
        };
        match self.focus {
            Focus::Packs => Text::literal(&selected.course.title),
            Focus::Exercises => Text::literal(self.facts_about(selected, shared).join(" · ")),
        }
    }

    fn facts_about(&self, listed: &Listed, shared: &Shared) -> Vec<String> {
        let exercise = listed.exercise();
        let record = listed.record(shared);
        let session = shared.store.session();

        let mut facts = Vec::new();
        if session.pack == listed.course.id && session.exercise == exercise.id {
            facts.push("You stopped here".to_owned());
        }
        // A search lists the exercises of every pack together.
        if self.search.is_some() {
            facts.push(listed.course.title.clone());
        }
        facts.push(exercise.kind.name.to_owned());
        if let Some(level) = exercise.difficulty {
            facts.push(format!("difficulty {level}/5"));
        }
        if record.is_outdated() {
            facts.push("changed since you solved it".to_owned());
        }
        if record.attempts > 0 {
            facts.push(count(record.attempts as usize, "attempt"));
        }
        if record.hints > 0 {
            facts.push(count(record.hints as usize, "hint"));
        }
        if record.saw_solution {
            facts.push("solution seen".to_owned());
        }
        facts
    }
}

/// One row for a part of the screen that is there, and none for one that is not.
fn row_for<T>(part: Option<&T>) -> Constraint {
    match part {
        Some(_) => Constraint::Length(1),
        None => Constraint::Length(0),
    }
}

fn progress_sign(record: &Record) -> Text {
    if record.solved {
        Text::toned("✓", Tone::Good)
    } else if record.is_outdated() {
        Text::toned("!", Tone::Warning)
    } else if record.is_started() {
        Text::toned("◐", Tone::Warning)
    } else {
        Text::faint("○")
    }
}
