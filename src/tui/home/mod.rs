//! The home screen: packs, their exercises, and search.

mod review;
mod view;

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::app::{Move, Screen};
use super::common_actions;
use super::keys::{Action, Context};
use super::overlay::Overlay;
use super::playground::Playground;
use super::shared::Shared;
use super::study::Study;
use super::widgets::editor::Editor;
use super::widgets::list::List;
use super::widgets::viewer::Viewer;
use super::widgets::{Input, Pointer};
use crate::course::Course;
use crate::course::catalogue::Catalogue;
use crate::document::{Block, Page, Text};
use crate::lesson::built_in::{self};
use crate::pack::Faults;
use crate::task::topics::TOPICS;
use review::Review;

pub struct Home {
    catalogue: Catalogue,
    /// With the whole course. It is the last row in the list of packs.
    review: Option<Review>,
    packs: List,
    exercises: List,
    /// The pack and exercise of each row in the list of exercises.
    rows: Vec<(usize, usize)>,
    search: Option<Editor>,
    on_packs: bool,
    detail: Viewer,
    areas: view::Areas,
}

impl Home {
    pub fn new(catalogue: Catalogue) -> Self {
        Self {
            catalogue,
            review: None,
            packs: List::default(),
            exercises: List::default(),
            rows: Vec::new(),
            search: None,
            on_packs: false,
            detail: Viewer::default(),
            areas: view::Areas::default(),
        }
    }

    /// For a pack that its author has saved again.
    pub fn replace(&mut self, opened: Result<Arc<Course>, Faults>) {
        self.catalogue.faults = opened
            .map(|course| self.catalogue.courses = vec![course])
            .err()
            .into_iter()
            .collect();
        self.list_rows();
    }

    fn pack_count(&self) -> usize {
        self.catalogue.courses.len() + usize::from(self.review.is_some())
    }

    /// The review, if it is what the right-hand list shows.
    fn shown_review(&self) -> Option<&Review> {
        self.review.as_ref().filter(|_| {
            self.packs.selected == self.catalogue.courses.len() && self.search.is_none()
        })
    }

    fn row_count(&self) -> usize {
        self.shown_review()
            .map_or(self.rows.len(), Review::row_count)
    }

    fn topic(&self) -> Option<&'static str> {
        self.shown_review().map_or_else(
            || {
                self.selected()
                    .and_then(|(course, index)| course.exercises[index].topic)
            },
            |review| review.topic(self.exercises.selected),
        )
    }

    fn act_on_review(&mut self, action: &Action, shared: &mut Shared) -> Move {
        let (Some(review), row) = (
            &self.review,
            TOPICS.iter().position(|topic| Some(*topic) == self.topic()),
        ) else {
            return Move::Stay;
        };
        match (action, row) {
            (Action::NextStep, _) => return review.take_next_step(&self.catalogue, shared),
            (Action::Exam, _) => return review.open(TOPICS.len(), shared),
            (Action::Practise, Some(row)) => return review.open(row, shared),
            _ => {
                (self.packs.selected, self.exercises.selected, self.on_packs) =
                    (self.catalogue.courses.len(), row.unwrap_or(0), false)
            }
        }
        self.list_rows();
        Move::Stay
    }

    fn selected(&self) -> Option<(&Arc<Course>, usize)> {
        self.rows
            .get(self.exercises.selected)
            .map(|&(pack, index)| (&self.catalogue.courses[pack], index))
    }

    /// The selected pack's exercises, or all that match every word of the search.
    fn list_rows(&mut self) {
        let query = self
            .search
            .as_ref()
            .map(|search| search.text().to_lowercase())
            .filter(|query| !query.trim().is_empty());
        let all = self
            .catalogue
            .courses
            .iter()
            .enumerate()
            .flat_map(|(pack, course)| (0..course.exercises.len()).map(move |index| (pack, index)));
        let is_listed = |&(pack, index): &(usize, usize)| {
            let Some(query) = &query else {
                return pack == self.packs.selected;
            };
            let (course, exercise) = (
                &self.catalogue.courses[pack],
                &self.catalogue.courses[pack].exercises[index],
            );
            let text = format!(
                "{} {} {} {} {}",
                course.title,
                exercise.id,
                exercise.kind.name,
                exercise.title,
                exercise.prompt.replace('`', "")
            )
            .to_lowercase();
            query.split_whitespace().all(|word| text.contains(word))
        };
        self.rows = all.filter(is_listed).collect();
    }

    fn show_pack(&mut self, shared: &Shared) {
        self.list_rows();
        let is_unsolved = |&(pack, index): &(usize, usize)| {
            let course = &self.catalogue.courses[pack];
            !shared
                .store
                .record(&course.id, &course.exercises[index].id)
                .solved
        };
        self.exercises.selected = self.rows.iter().position(is_unsolved).unwrap_or(0);
    }

    fn open(&mut self, shared: &mut Shared) -> Move {
        if let Some(review) = self.shown_review() {
            return review.open(self.exercises.selected, shared);
        }
        self.selected().map_or(Move::Stay, |(course, index)| {
            Move::Enter(Box::new(Study::open(course.clone(), index, shared)))
        })
    }

    fn faults(&self) -> Page {
        let mut page = Page::of(if self.catalogue.faults.is_empty() {
            "Every pack loaded."
        } else {
            "These packs did not load. The others are not affected."
        });
        for line in self.catalogue.faults.iter().flat_map(|faults| {
            format!("\n{faults}")
                .lines()
                .map(str::to_owned)
                .collect::<Vec<_>>()
        }) {
            match line.as_str() {
                "" => page.gap(),
                line if line.starts_with("    ") && !line.ends_with(['.', '?']) => {
                    page.push(Block::Verbatim(vec![Text::literal(line)]))
                }
                line => page.line(Text::literal(line)),
            };
        }
        page
    }
}

impl Screen for Home {
    fn contexts(&self) -> Vec<Context> {
        if self.search.is_some() {
            vec![Context::Searching]
        } else {
            self.review
                .iter()
                .map(|_| Context::Course)
                .chain([Context::Home, Context::Reading])
                .collect()
        }
    }

    fn act(&mut self, action: Action, shared: &mut Shared) -> Move {
        match action {
            Action::Confirm if !self.on_packs => return self.open(shared),
            Action::Confirm | Action::Right => self.on_packs = false,
            Action::NextStep | Action::Exam | Action::Practise | Action::Mastery => {
                return self.act_on_review(&action, shared);
            }
            Action::Lesson => match self.selected() {
                Some((course, index)) => common_actions::read_lesson(
                    built_in::for_exercise(&course.exercises[index]),
                    course.notation,
                    shared,
                ),
                None => common_actions::read_lesson(
                    self.topic().and_then(built_in::lesson),
                    Default::default(),
                    shared,
                ),
            },
            Action::AskForName => self
                .selected()
                .into_iter()
                .for_each(|(course, _)| common_actions::ask_for_name(course, shared)),
            Action::Submit(name) => self
                .selected()
                .into_iter()
                .for_each(|(course, _)| common_actions::submit(course, name.clone(), shared)),
            Action::Left => self.on_packs = true,
            Action::NextFocus => self.on_packs ^= true,
            Action::Search => (self.search, self.on_packs) = (Some(Editor::new("", true)), false),
            Action::Back if self.search.take().is_some() => self.show_pack(shared),
            Action::Back if !self.on_packs => self.on_packs = true,
            Action::Back => shared.tell("Press q or Ctrl+C to quit. Your work is saved."),
            Action::Playground => {
                return Move::Enter(Box::new(Playground::open(&[], None, shared)));
            }
            Action::ShowFaults => {
                shared.overlay = Some(Overlay::reader("Packs that did not load", self.faults()))
            }
            _ if self.on_packs => {
                self.packs.act(&action, self.pack_count());
                self.show_pack(shared);
            }
            _ => self.exercises.act(&action, self.row_count()),
        }
        Move::Stay
    }

    fn input(&mut self, input: Input, _: &mut Shared) {
        let is_short = !matches!(&input, Input::Paste(text) if text.len() > 200);
        if self
            .search
            .as_mut()
            .is_some_and(|search| is_short && matches!(search.input(&input), Ok(true)))
        {
            self.list_rows();
            self.exercises.selected = 0;
        }
    }

    fn point(&mut self, pointer: Pointer, at: Position, shared: &mut Shared) -> Move {
        if self.areas.packs.contains(at) {
            self.packs.point(pointer, at, self.pack_count());
            (self.search, self.on_packs) = (None, true);
            self.show_pack(shared);
        } else if self.areas.banner.contains(at) && pointer == Pointer::Click {
            return self.act_on_review(
                if at.x + 24 < self.areas.banner.right() {
                    &Action::NextStep
                } else {
                    &Action::Mastery
                },
                shared,
            );
        } else if self.areas.exercises.contains(at) {
            self.on_packs = false;
            if self.exercises.point(pointer, at, self.row_count()) {
                return self.open(shared);
            }
        } else {
            self.detail.point(pointer);
        }
        Move::Stay
    }

    /// Selects the exercise where the student stopped.
    fn refresh(&mut self, shared: &mut Shared) {
        (self.search, self.on_packs) = (None, false);
        self.review = self
            .catalogue
            .is_whole
            .then(|| Review::new(&self.catalogue, shared));
        let (session, row) = (shared.store.session(), self.exercises.selected);
        let pack = self
            .catalogue
            .courses
            .iter()
            .position(|course| course.id == session.pack);
        self.packs.selected = pack.unwrap_or(self.packs.selected);
        self.show_pack(shared);
        if let Some(index) = pack.and_then(|pack| {
            self.catalogue.courses[pack]
                .position(&session.exercise)
                .ok()
        }) {
            self.exercises.selected = index;
        } else if self.shown_review().is_some() {
            self.exercises.selected = row;
        }
    }

    fn settle(&mut self, area: Rect, shared: &mut Shared) {
        self.lay_out(area, shared);
    }

    fn draw(&self, frame: &mut Frame, shared: &Shared) {
        self.paint(frame, shared);
    }
}
