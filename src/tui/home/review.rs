//! The home screen's part on mastery: the topics, the exam and the next step.

use crate::course::catalogue::Catalogue;
use crate::document::{Page, Text, Tone};
use crate::explain::show::and_list;
use crate::lesson::built_in;
use crate::practice::mastery::{self, DAY, Next, Standing};
use crate::practice::{Series, fresh_seed, generators};
use crate::progress::now;
use crate::tui::app::Move;
use crate::tui::shared::Shared;
use crate::tui::study::Study;
use crate::tui::study::modes::or_tell;

/// Its rows are the topics, and then the exam.
pub struct Review {
    standings: Vec<Standing>,
    next: Next,
    now: u64,
}

impl Review {
    pub fn new(catalogue: &Catalogue, shared: &Shared) -> Self {
        let standings = mastery::standings(&catalogue.courses, &shared.store);
        Self {
            next: mastery::next(&catalogue.courses, &standings, &shared.store, now()),
            standings,
            now: now(),
        }
    }

    pub fn row_count(&self) -> usize {
        self.standings.len() + 1
    }

    pub fn topic(&self, row: usize) -> Option<&'static str> {
        self.standings.get(row).map(|standing| standing.topic)
    }

    pub fn open(&self, row: usize, shared: &mut Shared) -> Move {
        let opened = match self.standings.get(row) {
            Some(standing) => Series::named(Some(standing.topic), standing.level(), fresh_seed())
                .and_then(|series| Study::practise(series, shared)),
            None => Study::sit(None, shared),
        };
        or_tell(opened, shared).map_or(Move::Stay, Move::Enter)
    }

    pub fn take_next_step(&self, catalogue: &Catalogue, shared: &mut Shared) -> Move {
        match self.next {
            Next::Exam => self.open(self.standings.len(), shared),
            Next::Review(row) | Next::Practise(row) => self.open(row, shared),
            Next::Exercise(pack, index) => Move::Enter(Box::new(Study::open(
                catalogue.courses[pack].clone(),
                index,
                shared,
            ))),
            Next::Unfinished(item) => or_tell(Study::practise(Series::from(item), shared), shared)
                .map_or(Move::Stay, Move::Enter),
        }
    }

    /// The next step, and one dot for each topic.
    pub fn banner(&self, catalogue: &Catalogue) -> (Text, Text) {
        let title = |row: usize| built_in::title(self.standings[row].topic);
        let next = match self.next {
            Next::Exam => "go on with your mock exam".to_owned(),
            Next::Review(row) => format!("review {}", title(row)),
            Next::Practise(row) => format!("practise {}", title(row)),
            Next::Exercise(pack, index) => catalogue.courses[pack].exercises[index].title.clone(),
            Next::Unfinished(item) => format!("finish your practice: {}", item.generator.title),
        };
        let dot = |standing: &Standing| match standing.level() {
            3 => Text::toned("●", Tone::Good),
            _ if standing.mastery > 0.0 => Text::toned("◐", Tone::Warning),
            _ => Text::faint("○"),
        };
        let dots = self.standings.iter().map(dot).fold(
            Text::formula("m").then(Text::faint(" mastery ")),
            Text::then,
        );
        (
            Text::formula("n")
                .then(Text::faint(" next: "))
                .then(Text::literal(next)),
            dots,
        )
    }

    pub fn row(&self, row: usize) -> (Text, Text) {
        let Some(standing) = self.standings.get(row) else {
            return (
                "Mock exam".into(),
                Text::faint(if matches!(self.next, Next::Exam) {
                    "in progress"
                } else {
                    ""
                }),
            );
        };
        let filled = ((standing.mastery * 5.0) as usize).max(usize::from(standing.mastery > 0.0));
        let due = Text::toned(
            if standing.review_at.is_some_and(|at| at <= self.now) {
                "due "
            } else {
                ""
            },
            Tone::Warning,
        );
        (
            Text::literal(built_in::title(standing.topic)),
            due.then(Text::toned("●".repeat(filled), Tone::Good))
                .then(Text::faint("○".repeat(5 - filled))),
        )
    }

    /// A title and a page.
    pub fn detail(&self, row: usize) -> (String, Page) {
        let Some(standing) = self.standings.get(row) else {
            return (
                "Mock exam".to_owned(),
                Page::of(
                    "Ten generated questions from the whole course. Nothing is marked until you hand in; then come marks and worked solutions.",
                ),
            );
        };
        let review = match standing
            .review_at
            .map(|at| at.saturating_sub(self.now).div_ceil(DAY))
        {
            None => String::new(),
            Some(0) => " · review is due".to_owned(),
            Some(days) => format!(
                " · review in {}",
                crate::explain::show::count(days as usize, "day")
            ),
        };
        let sorts: Vec<String> = generators::ALL
            .iter()
            .filter(|generator| generator.topic == standing.topic)
            .map(|generator| format!("“{}”", generator.title))
            .collect();
        (
            format!("Mastery {:.0}%{review}", 100.0 * standing.mastery),
            Page::of(format!(
                "Enter gives new exercises at level {}: {}.",
                standing.level(),
                and_list(&sorts)
            )),
        )
    }
}
