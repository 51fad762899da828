//! How the home screen is laid out and painted.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};

use super::Home;
use crate::document::{Page, Text, Tone};
use crate::explain::show::count;
use crate::progress::record::Record;
use crate::tui::shared::Shared;
use crate::tui::widgets::{boxed, inside, two_ends};

#[derive(Default)]
pub struct Areas {
    header: Rect,
    pub banner: Rect,
    pub packs: Rect,
    pub exercises: Rect,
    detail: Rect,
}

impl Home {
    pub(super) fn lay_out(&mut self, area: Rect, shared: &Shared) {
        let detail_height = (area.height / 5).clamp(3, 8);
        let [header, banner, lists, detail] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Length(u16::from(self.review.is_some())),
            Constraint::Fill(1),
            Constraint::Length(detail_height),
        ])
        .areas(area);
        let [packs, exercises] = Layout::horizontal([
            Constraint::Length((area.width * 9 / 20).min(48)),
            Constraint::Fill(1),
        ])
        .areas(lists);
        let [query, rows] = Layout::vertical([
            Constraint::Length(u16::from(self.search.is_some())),
            Constraint::Fill(1),
        ])
        .areas(inside(exercises));
        self.search
            .iter_mut()
            .for_each(|search| search.settle(query));
        self.packs.settle(inside(packs), self.pack_count());
        self.exercises.settle(rows, self.row_count());
        self.detail.set(self.describe());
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
        let (theme, store, courses, areas) = (
            shared.theme,
            &shared.store,
            &self.catalogue.courses,
            &self.areas,
        );
        let (solved, all) = courses.iter().fold((0, 0), |(solved, all), course| {
            (
                solved + store.solved_count(course),
                all + course.exercises.len(),
            )
        });
        let headline = match self.catalogue.faults.len() {
            0 => Text::faint("  a tutor for regular languages"),
            faulty => Text::toned(
                format!("  {} did not load: press !", count(faulty, "pack")),
                Tone::Bad,
            ),
        };
        two_ends(
            frame,
            areas.header.inner(Margin::new(1, 0)),
            &Text::formula("Kleene").then(headline),
            &format!("{solved} of {all} solved").into(),
            theme,
        );

        if let Some((next, dots)) = self
            .review
            .as_ref()
            .map(|review| review.banner(&self.catalogue))
        {
            two_ends(
                frame,
                areas.banner.inner(Margin::new(1, 0)),
                &next,
                &dots,
                theme,
            );
        }

        boxed(frame, areas.packs, &"Packs".into(), self.on_packs, theme);
        self.packs.draw(
            frame,
            areas.packs,
            self.pack_count(),
            self.on_packs,
            theme,
            |pack| {
                if pack == courses.len() {
                    return ("Mastery, practice and exam".into(), Text::default());
                }
                let (solved, all) = (
                    store.solved_count(&courses[pack]),
                    courses[pack].exercises.len(),
                );
                (
                    Text::literal(&courses[pack].title),
                    Text::toned(
                        format!("{solved}/{all}"),
                        if solved == all {
                            Tone::Good
                        } else {
                            Tone::Faint
                        },
                    ),
                )
            },
        );

        let title = if self.search.is_some() {
            format!("Search: {} found", self.rows.len())
        } else if self.shown_review().is_some() {
            "Topics".to_owned()
        } else {
            "Exercises".to_owned()
        };
        boxed(frame, areas.exercises, &title.into(), !self.on_packs, theme);
        self.search
            .iter()
            .for_each(|search| search.draw(frame, shared.overlay.is_none(), &[], &[], theme));
        self.exercises.draw(
            frame,
            areas.exercises,
            self.row_count(),
            !self.on_packs,
            theme,
            |row| {
                if let Some(review) = self.shown_review() {
                    return review.row(row);
                }
                let (course, index) = (&courses[self.rows[row].0], self.rows[row].1);
                let exercise = &course.exercises[index];
                let kind = if areas.exercises.width >= 56 {
                    exercise.kind.name
                } else {
                    ""
                };
                (
                    mark(store.record(&course.id, &exercise.id))
                        .then(Text::literal(format!(" {}", exercise.title))),
                    Text::faint(kind),
                )
            },
        );

        boxed(
            frame,
            areas.detail,
            &self.detail_title(shared),
            false,
            theme,
        );
        self.detail.draw(frame, theme);
        self.detail
            .draw_overflow(frame, areas.detail, "Enter", theme);
    }

    fn describe(&self) -> Page {
        if let Some(review) = self.shown_review() {
            return review.detail(self.exercises.selected).1;
        }
        let Some((course, index)) = self.selected() else {
            return Page::of(Text::faint("Nothing matches. Esc ends the search."));
        };
        let text = if self.on_packs {
            course
                .pack
                .fields
                .text("description")
                .unwrap_or(&course.title)
        } else {
            &course.exercises[index].prompt
        };
        Page::default().prose(text).clone()
    }

    fn detail_title(&self, shared: &Shared) -> Text {
        if let Some(review) = self.shown_review() {
            return Text::literal(review.detail(self.exercises.selected).0);
        }
        let Some((course, index)) = self.selected() else {
            return "Search".into();
        };
        if self.on_packs {
            return Text::literal(&course.title);
        }
        let (exercise, session) = (&course.exercises[index], shared.store.session());
        let record = shared.store.record(&course.id, &exercise.id);
        let facts = [
            ((&session.pack, &session.exercise) == (&course.id, &exercise.id))
                .then(|| "You stopped here".to_owned()),
            self.search.is_some().then(|| course.title.clone()),
            Some(exercise.kind.name.to_owned()),
            exercise
                .difficulty
                .map(|level| format!("difficulty {level}/5")),
            record
                .is_outdated()
                .then(|| "changed since you solved it".to_owned()),
            (record.attempts > 0).then(|| count(record.attempts as usize, "attempt")),
            (record.hints > 0).then(|| count(record.hints as usize, "hint")),
            record.saw_solution.then(|| "solution seen".to_owned()),
        ];
        Text::literal(facts.into_iter().flatten().collect::<Vec<_>>().join(" · "))
    }
}

fn mark(record: &Record) -> Text {
    match record {
        Record { solved: true, .. } => Text::toned("✓", Tone::Good),
        _ if record.is_outdated() => Text::toned("!", Tone::Warning),
        _ if record.is_started() => Text::toned("◐", Tone::Warning),
        _ => Text::faint("○"),
    }
}
