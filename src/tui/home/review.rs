//! The home screen's part on mastery: the topics, the exam and the next step.

use super::gauges;
use crate::course::catalogue::Catalogue;
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, Tone, and_list, count};
use crate::lesson::built_in;
use crate::practice::mastery::{self, DAY, Next, Standing};
use crate::practice::{Series, fresh_seed, generators};
use crate::progress::now;
use crate::tui::keys::Action;
use crate::tui::overlay::Overlay;
use crate::tui::screen::{Move, screen_or_notice};
use crate::tui::shared::Shared;
use crate::tui::study::Study;
use crate::tui::widgets::row::Row;

const EXAM_TITLE: &str = "Mock exam";
const ABOUT_THE_EXAM: &str = "Ten generated questions from the whole course. \
    Nothing is marked until you hand in; then come marks and worked solutions.";
/// In a narrower banner the dots would leave no room for the next step.
const LEAST_COLUMNS_FOR_DOTS: u16 = 60;
/// In a narrower list the count would cut into the title.
const LEAST_COLUMNS_FOR_COUNT: u16 = 60;

/// Its rows are the topics, and then the exam.
pub struct Review {
    standings: Vec<Standing>,
    next: Next,
    now: u64,
}

impl Review {
    pub fn new(catalogue: &Catalogue, shared: &Shared) -> Self {
        let now = now();
        let standings = mastery::standings(&catalogue.courses, &shared.store);
        let next = mastery::next(&catalogue.courses, &standings, &shared.store, now);
        Self {
            standings,
            next,
            now,
        }
    }

    pub fn row_count(&self) -> usize {
        self.standings.len() + 1
    }

    pub fn topic(&self, row: usize) -> Option<&'static str> {
        self.standings.get(row).map(|standing| standing.topic)
    }

    pub fn open(&self, row: usize, shared: &mut Shared) -> Move {
        let Some(standing) = self.standings.get(row) else {
            ask_for_exam(shared);
            return Move::Stay;
        };
        let series = Series::named(Some(standing.topic), standing.level(), fresh_seed());
        enter(
            series.and_then(|series| Study::practise(series, shared)),
            shared,
        )
    }

    pub fn take_next_step(&self, catalogue: &Catalogue, shared: &mut Shared) -> Move {
        match self.next {
            Next::Exam => open_exam(shared),
            Next::Review { topic } | Next::Practise { topic } => self.open(topic, shared),
            Next::Exercise { course, exercise } => {
                let course = catalogue.courses[course].clone();
                Move::Enter(Box::new(Study::open(course, exercise, shared)))
            }
            Next::Unfinished(item) => {
                enter(Study::practise(Series::starting_with(item), shared), shared)
            }
        }
    }

    /// The next step, and mastery at a glance.
    pub fn banner(&self, catalogue: &Catalogue, width: u16) -> Row {
        let next = Text::formula("n")
            .then(Text::faint(" next: "))
            .then(Text::literal(self.describe_next_step(catalogue)));
        Row {
            left: next,
            right: self.summary(width),
        }
    }

    /// The right end of a banner of this width: the overall figure, and one dot for each topic.
    pub fn summary(&self, width: u16) -> Text {
        let mut summary = Text::formula("m")
            .then(Text::faint(" mastery "))
            .then(gauges::overall(&self.standings));
        if width >= LEAST_COLUMNS_FOR_DOTS {
            summary = summary.then(" ");
            for standing in &self.standings {
                summary = summary.then(gauges::single_dot(standing));
            }
        }
        summary
    }

    fn describe_next_step(&self, catalogue: &Catalogue) -> String {
        let title = |row: usize| built_in::title(self.standings[row].topic);
        match self.next {
            Next::Exam => "go on with your mock exam".to_owned(),
            Next::Review { topic } => format!("review {}", title(topic)),
            Next::Practise { topic } => format!("practise {}", title(topic)),
            Next::Exercise { course, exercise } => {
                catalogue.courses[course].exercises[exercise].title.clone()
            }
            Next::Unfinished(item) => format!("finish your practice: {}", item.generator.title),
        }
    }

    pub fn row(&self, row: usize, width: u16) -> Row {
        let Some(standing) = self.standings.get(row) else {
            let note = if matches!(self.next, Next::Exam) {
                "in progress"
            } else {
                ""
            };
            return Row {
                left: EXAM_TITLE.into(),
                right: Text::faint(note),
            };
        };
        let is_due = standing.review_at.is_some_and(|at| at <= self.now);
        let mut right = Text::toned(if is_due { "due " } else { "" }, Tone::Warning);
        if width >= LEAST_COLUMNS_FOR_COUNT && standing.solved > 0 {
            right.push(&format!("{} solved · ", standing.solved), Tone::Faint);
        }
        Row {
            left: Text::literal(built_in::title(standing.topic)),
            right: right.then(gauges::bar(standing)),
        }
    }

    pub fn detail_title(&self, row: usize) -> String {
        let Some(standing) = self.standings.get(row) else {
            return EXAM_TITLE.to_owned();
        };
        let days_until = |at: u64| at.saturating_sub(self.now).div_ceil(DAY);
        let review = match standing.review_at.map(days_until) {
            None => String::new(),
            Some(0) => " · review is due".to_owned(),
            Some(days) => format!(" · review in {}", count(days as usize, "day")),
        };
        let percent = gauges::percent(standing);
        format!("Mastery {percent}% · {} solved{review}", standing.solved)
    }

    pub fn detail(&self, row: usize) -> Page {
        let Some(standing) = self.standings.get(row) else {
            return Page::of(ABOUT_THE_EXAM);
        };
        let titles: Vec<String> = generators::ALL
            .iter()
            .filter(|generator| generator.topic == standing.topic)
            .map(|generator| format!("“{}”", generator.title))
            .collect();
        Page::of(format!(
            "Enter gives new exercises at level {}: {}.",
            standing.level(),
            and_list(&titles)
        ))
    }
}

pub fn ask_for_exam(shared: &mut Shared) {
    let overlay = if shared.store.session().exam.is_some() {
        let question = "You have a mock exam in progress, and your answers so far are kept. \
                        Go on with it?";
        Overlay::confirm(question, "Yes, go on with the exam", Action::Exam)
    } else {
        let question = format!(
            "Start a mock exam? {ABOUT_THE_EXAM} \
             There is no clock, and you can leave it and go on later."
        );
        Overlay::confirm(&question, "Yes, start the exam", Action::Exam)
    };
    shared.overlay = Some(overlay);
}

/// The exam in progress, or a new one.
pub fn open_exam(shared: &mut Shared) -> Move {
    enter(Study::sit_exam(None, shared), shared)
}

fn enter(opened: Parsed<Study>, shared: &mut Shared) -> Move {
    screen_or_notice(opened, shared).map_or(Move::Stay, Move::Enter)
}
