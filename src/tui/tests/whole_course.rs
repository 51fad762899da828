//! Every built-in exercise and lesson can be read in full, and solved, in a window of 80 by 24.

use std::collections::BTreeSet;

use crossterm::event::KeyCode;
use rayon::prelude::{IntoParallelRefIterator, ParallelIterator};

use super::driver::{Driver, USUAL, WRITE_REGEX};
use crate::course::catalogue::Catalogue;
use crate::course::exercise::Exercise;
use crate::document::layout::lay_out;
use crate::document::{Block, Charset, Page};
use crate::lesson::built_in::{self, SHEET};
use crate::notation::style::Style;
use crate::task::Disclosure;
use crate::task::topics::TOPICS;
use crate::tui::keys::Action;
use crate::tui::options::Opening;
use crate::tui::theme::Theme;

/// Where a page is shown on a screen of 80 by 24.
#[derive(Clone, Copy)]
enum TextBox {
    /// Between the header and the answer, with no border.
    Task,
    Lesson,
}

impl TextBox {
    fn width(self) -> u16 {
        match self {
            Self::Task => 78,
            Self::Lesson => 76,
        }
    }

    /// The lines that it shows now.
    fn lines(self, driver: &Driver) -> Vec<String> {
        let (left, rows) = match self {
            Self::Task => (1, 1..driver.find("╭ Answer").y),
            Self::Lesson => (2, driver.find("╭ Lesson").y + 1..22),
        };
        let buffer = driver.buffer();
        let mut lines = Vec::new();
        for y in rows {
            let line: String = (left..left + self.width())
                .map(|x| buffer[(x, y)].symbol())
                .collect();
            lines.push(line.trim_end().to_owned());
        }
        lines
    }

    /// Every line that it shows while `key` scrolls it to its end.
    fn lines_while_scrolled(self, driver: &mut Driver, key: KeyCode) -> BTreeSet<String> {
        let mut seen = BTreeSet::new();
        loop {
            seen.extend(self.lines(driver));
            let before = driver.screen();
            if driver.key(key).screen() == before {
                return seen;
            }
        }
    }

    /// Each line of the page's prose must have been seen as a whole line. Tables and diagrams are
    /// left out, since they may be wider than the box.
    #[track_caller]
    fn assert_reached(self, page: &Page, seen: &BTreeSet<String>, name: &str) {
        let mut prose = page.clone();
        prose
            .blocks
            .retain(|block| matches!(block, Block::Paragraph { .. } | Block::Heading(_)));
        let theme = Theme {
            colour: true,
            charset: Charset::Unicode,
        };
        for line in lay_out(
            &prose,
            &mut theme.room(usize::from(self.width()), usize::MAX),
        ) {
            let line = line.plain();
            let line = line.trim_end();
            assert!(
                line.is_empty() || seen.contains(line),
                "{name}: \"{line}\" is out of reach"
            );
        }
    }
}

/// Holds a line against what the screen shows for "All words that end in `ab`."
fn assert_reached_in_sample_task(line: &str) {
    let seen = TextBox::Task
        .lines(&Driver::at(WRITE_REGEX))
        .into_iter()
        .collect();
    TextBox::Task.assert_reached(&Page::of(line), &seen, "sample");
}

#[test]
fn a_line_that_is_shown_whole_is_reached() {
    assert_reached_in_sample_task("All words that end in `ab`.");
}

#[test]
#[should_panic(expected = "is out of reach")]
fn a_line_that_is_only_part_of_another_is_not_reached() {
    assert_reached_in_sample_task("All words");
}

#[test]
#[should_panic(expected = "is out of reach")]
fn a_line_that_is_cut_off_is_not_reached() {
    assert_reached_in_sample_task("All words that end in `ab`. All");
}

#[test]
fn an_answer_or_a_task_that_is_too_long_is_seen_to_scroll() {
    let lines = "a\n".repeat(30);
    let mut driver = Driver::at(WRITE_REGEX);
    driver.app.update(Action::Replace(lines.clone()));
    assert!(scrolls(driver.key(KeyCode::End)));

    let prompt = format!("prompt = '''```\n{lines}```'''");
    let entry = format!("[[exercise]]\nid = 'x'\nkind = 'regex'\nsolution = 'a'\n{prompt}");
    assert!(scrolls(&Driver::in_pack(&entry)));
}

fn assert_fully_written(exercise: &Exercise) {
    let id = &exercise.id;
    assert!(exercise.difficulty.is_some(), "{id}");
    assert!(exercise.topic.is_some(), "{id}");
    assert!(exercise.fields.get("hints").is_some(), "{id}");
    assert!(exercise.fields.get("explanation").is_some(), "{id}");
}

/// Whether the task, the answer or the feedback is cut. The panes name other keys than these do.
fn scrolls(driver: &Driver) -> bool {
    let screen = driver.screen();
    screen.contains("more: Shift+Tab") || screen.contains(" more ╯")
}

/// `exercise` is the one on the screen. Nothing may be cut, before or after it is solved.
fn read_and_solve(driver: &mut Driver, exercise: &Exercise, style: Style) {
    let id = &exercise.id;
    assert!(!scrolls(driver), "{id}:\n{}", driver.screen());
    let seen = TextBox::Task.lines(driver).into_iter().collect();
    TextBox::Task.assert_reached(&exercise.statement(style), &seen, id);
    driver.shows(&format!(
        "╭ {}",
        exercise.panes(Disclosure::Hidden)[0].name()
    ));
    driver.ctrl('t').shows("Hint 1");

    let solution = exercise.solution(style).unwrap();
    let is_proved = exercise.judge(&solution, style).proved;
    let verdict = if is_proved {
        "Correct."
    } else {
        "Passed the tests"
    };
    driver.app.update(Action::Replace(solution));
    driver.ctrl('r').shows(verdict);
    assert!(!scrolls(driver), "{id}:\n{}", driver.screen());

    for _ in exercise.panes(Disclosure::Revealed) {
        driver.key(KeyCode::F(3)).hides("Nothing to show");
    }
}

#[test]
fn every_built_in_exercise_can_be_read_and_solved_at_80_by_24() {
    let courses = Catalogue::load(None).courses;
    let exercises: Vec<_> = courses
        .iter()
        .flat_map(|course| &course.exercises)
        .collect();
    let kinds: BTreeSet<&str> = exercises
        .iter()
        .map(|exercise| exercise.kind.name)
        .collect();
    assert!(exercises.len() >= 260);
    assert_eq!(kinds.len(), crate::kinds::ALL.len());

    courses.par_iter().for_each(|course| {
        let catalogue = Catalogue {
            courses: vec![course.clone()],
            ..Catalogue::default()
        };
        let mut driver = Driver::new(catalogue, Opening::Exercise(0), USUAL);
        let style = Style::new(course.notation, Charset::Unicode);
        for exercise in &course.exercises {
            assert_fully_written(exercise);
            read_and_solve(&mut driver, exercise, style);
            driver.ctrl('n');
        }
        let solved = driver.app.shared.store.solved_count(course);
        assert_eq!(solved, course.exercises.len());
    });
}

#[test]
fn every_lesson_can_be_read_to_its_end_at_80_by_24() {
    let mut driver = Driver::new(Catalogue::load(None), Opening::Resume, USUAL);
    driver
        .key(KeyCode::Enter)
        .ctrl('l')
        .shows("Lesson")
        .key(KeyCode::Esc);

    for name in TOPICS.into_iter().chain([SHEET]) {
        driver.app.update(Action::ReadLesson(name));
        driver.key(KeyCode::Home);
        let seen = TextBox::Lesson.lines_while_scrolled(&mut driver, KeyCode::PageDown);
        let page = built_in::lesson(name).unwrap().page(Style::default());
        TextBox::Lesson.assert_reached(&page, &seen, name);
        driver.key(KeyCode::Esc);
    }
}
