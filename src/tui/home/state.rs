//! What the home screen holds, and what is selected on it.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::review::Review;
use crate::course::Course;
use crate::course::catalogue::Catalogue;
use crate::course::exercise::Exercise;
use crate::pack::Faults;
use crate::progress::record::Record;
use crate::tui::shared::Shared;
use crate::tui::widgets::editor::Editor;
use crate::tui::widgets::list::List;
use crate::tui::widgets::viewer::Viewer;

pub struct Home {
    pub(super) catalogue: Catalogue,
    /// With the whole course. It is the last row in the list of packs.
    pub(super) review: Option<Review>,
    pub(super) packs: List,
    pub(super) exercises: List,
    /// The rows of the list of exercises.
    pub(super) listed: Vec<Listed>,
    pub(super) search: Option<Editor>,
    pub(super) focus: Focus,
    pub(super) detail: Viewer,
    pub(super) areas: Areas,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Packs,
    Exercises,
}

/// An exercise, with the pack that it is in.
pub struct Listed {
    pub course: Arc<Course>,
    pub index: usize,
}

#[derive(Default)]
pub struct Areas {
    pub header: Rect,
    pub banner: Rect,
    pub packs: Rect,
    pub exercises: Rect,
    pub detail: Rect,
}

impl Focus {
    pub fn other(self) -> Self {
        match self {
            Self::Packs => Self::Exercises,
            Self::Exercises => Self::Packs,
        }
    }
}

impl Listed {
    pub fn exercise(&self) -> &Exercise {
        &self.course.exercises[self.index]
    }

    pub fn record<'a>(&self, shared: &'a Shared) -> &'a Record {
        shared.store.record(&self.course.id, &self.exercise().id)
    }
}

impl Home {
    pub fn new(catalogue: Catalogue) -> Self {
        Self {
            catalogue,
            review: None,
            packs: List::default(),
            exercises: List::default(),
            listed: Vec::new(),
            search: None,
            focus: Focus::Exercises,
            detail: Viewer::default(),
            areas: Areas::default(),
        }
    }

    /// For a pack that its author has saved again.
    pub fn set_course(&mut self, course: Arc<Course>) {
        self.catalogue.courses = vec![course];
        self.catalogue.faults.clear();
        self.list_exercises();
    }

    /// For a pack that its author has saved with a fault. Its last sound version stays listed.
    pub fn set_faults(&mut self, faults: Faults) {
        self.catalogue.faults = vec![faults];
        self.list_exercises();
    }

    /// Where the review stands in the list of packs.
    pub(super) fn review_row(&self) -> usize {
        self.catalogue.courses.len()
    }

    pub(super) fn pack_count(&self) -> usize {
        match self.review {
            Some(_) => self.review_row() + 1,
            None => self.catalogue.courses.len(),
        }
    }

    /// The review, if it is what the right-hand list shows.
    pub(super) fn shown_review(&self) -> Option<&Review> {
        let is_shown = self.packs.selected == self.review_row() && self.search.is_none();
        if is_shown { self.review.as_ref() } else { None }
    }

    /// Of the right-hand list.
    pub(super) fn row_count(&self) -> usize {
        self.shown_review()
            .map_or(self.listed.len(), Review::row_count)
    }

    pub(super) fn selected(&self) -> Option<&Listed> {
        self.listed.get(self.exercises.selected)
    }

    pub(super) fn selected_topic(&self) -> Option<&'static str> {
        match self.shown_review() {
            Some(review) => review.topic(self.exercises.selected),
            None => self.selected()?.exercise().topic,
        }
    }

    /// The selected pack's exercises, or all that match every word of the search.
    pub(super) fn list_exercises(&mut self) {
        let query = self.search.as_ref().map_or("", Editor::text).to_lowercase();
        self.listed.clear();
        for (pack, course) in self.catalogue.courses.iter().enumerate() {
            for (index, exercise) in course.exercises.iter().enumerate() {
                let is_listed = if query.trim().is_empty() {
                    pack == self.packs.selected
                } else {
                    matches_query(course, exercise, &query)
                };
                if is_listed {
                    self.listed.push(Listed {
                        course: course.clone(),
                        index,
                    });
                }
            }
        }
        // Who types a title means that exercise, and not another whose prompt has the same words.
        self.listed.sort_by_key(|listed| {
            let title = &listed.course.exercises[listed.index].title;
            !title.to_lowercase().contains(query.trim())
        });
    }

    /// Lists the selected pack, at its first unsolved exercise.
    pub(super) fn show_pack(&mut self, shared: &Shared) {
        self.list_exercises();
        let is_unsolved = |listed: &Listed| !listed.record(shared).solved;
        self.exercises.selected = self.listed.iter().position(is_unsolved).unwrap_or(0);
    }
}

/// `query` is in lower case.
fn matches_query(course: &Course, exercise: &Exercise, query: &str) -> bool {
    let text = format!(
        "{} {} {} {} {}",
        course.title,
        exercise.id,
        exercise.kind.name,
        exercise.title,
        exercise.prompt.replace('`', "")
    );
    let text = text.to_lowercase();
    query.split_whitespace().all(|word| text.contains(word))
}
