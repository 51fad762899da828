//! An exercise: its task, with what the author wrote round it.

use std::sync::Arc;

use super::sealed::{self, Sealed};
use crate::diagnostic::{Parsed, Problem, quoted, suggestion};
use crate::document::{Block, Page, Text, Tone};
use crate::explain::show;
use crate::kinds::{self};
use crate::notation::object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::fields::{Field, Fields};
use crate::pack::is_valid_id;
use crate::pack::keys::{self};
use crate::task::entry::PackEntry;
use crate::task::judgement::{Judgement, Verdict};
use crate::task::keys::{SEALED, SETTINGS};
use crate::task::kind::{Kind, ModelShown};
use crate::task::topics::TOPICS;
use crate::task::{Depth, Frame, Hint, Pane, PaneRequest, Preview, Task};

/// Changing one of these cannot change a verdict.
const COSMETIC: &[&str] = &[
    "credit",
    "feedback",
    "wrong",
    "accept",
    "reject",
    "topic",
    "lesson",
    "title",
    "prompt",
    "hints",
    "explanation",
    "starter",
    "difficulty",
    "points",
];

/// How much a wrong answer is told.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feedback {
    Verdict,
    /// Also a word or a line that shows it.
    Counterexample,
    /// Also its diagnosis, and computed hints.
    Full,
}

pub struct Exercise {
    pub id: String,
    pub kind: &'static Kind,
    pub title: String,
    pub prompt: String,
    pub difficulty: Option<usize>,
    /// Changes whenever an answer's verdict might.
    pub fingerprint: String,
    pub task: Box<dyn Task>,
    pub feedback: Feedback,
    pub topic: Option<&'static str>,
    pub points: f64,
    /// The text of the author's own lesson.
    pub lesson: Option<Arc<str>>,
    gives_partial_credit: bool,
    /// The entry in the pack.
    pub fields: Fields,
    pub reading: Reading,
}

impl Exercise {
    pub fn prepare(pack: &Fields, fields: &Fields) -> Result<Self, Vec<Problem>> {
        let mut problems = Vec::new();
        let kind = fields.text("kind").and_then(kinds::named);
        let completed = kind
            .filter(|_| fields.get(SEALED.name).is_some())
            .map(|kind| sealed::with_stand_in(kind, fields));
        let fields = completed.as_ref().unwrap_or(fields);
        match (kind, fields.get("kind")) {
            (Some(kind), _) => keys::check(
                fields,
                &kind.all_keys(),
                &format!("an exercise of kind {}", kind.name),
                &mut problems,
            ),
            (None, Some(field)) => {
                let (name, names) = (field.text().unwrap_or_default(), || {
                    kinds::ALL.iter().map(|kind| kind.name)
                });
                let remedy = suggestion(name, names()).unwrap_or_else(|| {
                    format!("The kinds are: {}.", names().collect::<Vec<_>>().join(", "))
                });
                problems.push(field.fault(
                    format!("\"{}\" is not a kind of exercise", quoted(name)),
                    remedy,
                ));
            }
            (None, None) => keys::check(fields, &kinds::every_key(), "an exercise", &mut problems),
        }
        problems.extend(id_fault(fields));
        let Some(kind) = kind.filter(|_| problems.is_empty()) else {
            return Err(problems);
        };
        let entry = PackEntry::new(pack, fields).map_err(|problem| vec![problem])?;
        let prompt = fields.text("prompt").unwrap_or_default();
        Ok(Self {
            id: fields.text("id").unwrap_or_default().to_owned(),
            kind,
            title: fields
                .text("title")
                .map_or_else(|| first_words(prompt), str::to_owned),
            prompt: prompt.to_owned(),
            difficulty: fields.count("difficulty"),
            fingerprint: fingerprint(&entry),
            task: (kind.prepare)(&entry)
                .and_then(|task| {
                    if completed.is_some() {
                        Sealed::around(task, &entry)
                    } else {
                        Ok(task)
                    }
                })
                .map_err(|problem| vec![problem])?,
            feedback: match entry.setting("feedback").and_then(Field::text) {
                Some("verdict") => Feedback::Verdict,
                Some("counterexample") => Feedback::Counterexample,
                _ => Feedback::Full,
            },
            gives_partial_credit: entry.setting("credit").and_then(Field::text)
                != Some("all-or-nothing"),
            topic: TOPICS
                .into_iter()
                .find(|&topic| entry.setting("topic").and_then(Field::text) == Some(topic)),
            points: entry
                .setting("points")
                .and_then(Field::number)
                .unwrap_or(1.0),
            lesson: entry.setting("lesson").and_then(Field::text).map(Arc::from),
            fields: fields.clone(),
            reading: entry.reading,
        })
    }

    pub fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        page.prose(&self.prompt)
            .append(self.task.statement(self.styled(style)));
        page
    }

    /// The statement with what is given, for paper.
    pub fn problem(&self, style: Style) -> Page {
        let mut page = self.statement(style);
        if self.panes(false).contains(&Pane::GIVEN) {
            let (given, said) = (
                self.pane(
                    Pane::GIVEN,
                    &PaneRequest {
                        style,
                        ..PaneRequest::default()
                    },
                )
                .page,
                page.plain(),
            );
            let is_note = matches!(&given.blocks[..], [Block::Paragraph { text, .. }] if text.pieces.iter().all(|(_, tone)| *tone == Tone::Faint));
            let is_news = |line: &str| !said.contains(line.trim());
            if !is_note && given.plain().lines().any(is_news) {
                page.append(given);
            }
        }
        page
    }

    /// The steps that lead to the model answer, unless that is the working itself, and then the model answer.
    pub fn worked_solution(&self, style: Style) -> Page {
        const MOST_STEPS: usize = 30;
        let frame = |pane, frame| {
            self.pane(
                pane,
                &PaneRequest {
                    frame,
                    style,
                    revealed: true,
                    ..PaneRequest::default()
                },
            )
        };
        let (mut page, has_steps) = (
            Page::default(),
            !self.task.marks_lines() && self.panes(true).contains(&Pane::STEPS),
        );
        let count = if has_steps {
            frame(Pane::STEPS, 0).count
        } else {
            0
        };
        for step in (0..count).filter(|_| (2..=MOST_STEPS).contains(&count)) {
            page.append(frame(Pane::STEPS, step).page.without_diagrams());
        }
        page.gap().append(frame(Pane::MODEL, 0).page).clone()
    }

    /// From a handout: it has no key.
    pub fn is_sealed(&self) -> bool {
        self.fields.get(SEALED.name).is_some()
    }

    pub fn starter(&self) -> String {
        self.fields
            .text("starter")
            .map_or_else(|| self.task.starter(), str::to_owned)
    }

    pub fn preview(&self, answer: &str, style: Style) -> Preview {
        match self.feedback {
            Feedback::Verdict => self.task.unmarked_preview(answer, self.styled(style)),
            Feedback::Counterexample | Feedback::Full => {
                self.task.preview(answer, self.styled(style))
            }
        }
    }

    /// The verdict alone, which is quick. Its score is final only after `review`.
    pub fn judge(&self, answer: &str, style: Style) -> Judgement {
        self.limited(self.unlimited(answer, style))
    }

    /// The verdict with its score, and with all that the pack allows to be said.
    pub fn assess(&self, answer: &str, style: Style) -> Judgement {
        self.assess_to(Depth::Feedback, answer, style)
    }

    pub fn assess_to(&self, depth: Depth, answer: &str, style: Style) -> Judgement {
        let (judgement, depth) = (
            self.unlimited(answer, style),
            if self.feedback == Feedback::Full {
                depth
            } else {
                Depth::Score
            },
        );
        let is_needed = depth == Depth::Feedback || self.gives_partial_credit;
        let mut judgement = if is_needed {
            self.task
                .review(answer, judgement, depth, self.styled(style))
        } else {
            judgement
        };
        let is_starter = || {
            self.starter()
                .split_whitespace()
                .eq(answer.split_whitespace())
        };
        if judgement.score > 0.0 && !judgement.is_correct() && is_starter() {
            judgement = judgement.scored(
                0.0,
                "the text that you were given, unchanged, earns nothing",
            );
        }
        self.limited(judgement)
    }

    pub fn takes_words(&self) -> bool {
        self.feedback > Feedback::Verdict && self.task.takes_words()
    }

    fn unlimited(&self, answer: &str, style: Style) -> Judgement {
        self.task
            .judge(answer, self.styled(style))
            .unwrap_or_else(|problem| Judgement::refused(&problem, answer))
    }

    fn limited(&self, mut judgement: Judgement) -> Judgement {
        if !self.gives_partial_credit && !judgement.is_correct() {
            (judgement.score, judgement.basis) = (0.0, None);
        }
        match (self.feedback, judgement.verdict) {
            (Feedback::Verdict, Verdict::Wrong) => Judgement {
                score: judgement.score,
                ..Judgement::wrong("This pack says no more than that.")
            },
            (Feedback::Counterexample, _) => Judgement {
                basis: None,
                ..judgement
            },
            _ => judgement,
        }
    }

    pub fn authors_hints(&self) -> Vec<Hint> {
        self.fields
            .texts("hints")
            .map(|hint| Page::default().prose(hint).clone().into())
            .collect()
    }

    /// The author's hints, then the computed ones. The solution is not among them.
    pub fn ladder(&self, answer: &str, style: Style) -> Vec<Hint> {
        let mut ladder = self.authors_hints();
        if self.feedback == Feedback::Full {
            ladder.extend(self.task.hints(answer, self.styled(style)));
        }
        ladder
    }

    pub fn solution(&self, style: Style) -> Parsed<String> {
        self.task.solution(self.styled(style))
    }

    pub fn panes(&self, revealed: bool) -> Vec<Pane> {
        let is_allowed =
            |pane: &Pane| revealed || self.feedback > Feedback::Verdict || *pane != Pane::PRODUCT;
        self.task
            .panes(revealed)
            .into_iter()
            .filter(is_allowed)
            .chain(revealed.then_some(Pane::MODEL))
            .collect()
    }

    pub fn pane(&self, pane: Pane, request: &PaneRequest) -> Frame {
        let request = &PaneRequest {
            style: self.styled(request.style),
            ..request.clone()
        };
        let frame = if pane == Pane::MODEL && request.revealed {
            self.model(request.style).map(Frame::from)
        } else {
            self.task.pane(pane, request)
        };
        frame.unwrap_or_else(|problem| {
            Frame::note(&format!(
                "Nothing to show. {}",
                Page::of(problem.sentences()).plain()
            ))
        })
    }

    /// The model answer, the idea behind it, and its picture if it has one.
    pub fn model(&self, style: Style) -> Parsed<Page> {
        let (solution, mut page) = (self.solution(style)?, Page::default());
        page.heading("Model answer");
        if solution.contains('\n') {
            page.verbatim(&solution)
        } else {
            page.line(Text::formula(&solution))
        };
        page.gap()
            .prose(self.fields.text("explanation").unwrap_or_default());
        if self.kind.traits.model == ModelShown::WithDiagram
            && let Ok(object::Written::Automaton(written)) =
                object::read(&solution, &self.reading, None)
        {
            page.diagram(show::figure(&written.automaton, style, &Default::default()));
        }
        Ok(page)
    }

    pub fn styled(&self, style: Style) -> Style {
        style.over(&self.reading.alphabet)
    }
}

pub fn id_fault(fields: &Fields) -> Option<Problem> {
    let field = fields
        .get("id")
        .filter(|field| field.text().is_some_and(|id| !is_valid_id(id)))?;
    Some(field.fault(
        "This cannot be an id",
        "Use up to 64 letters, digits, hyphens, underscores and dots, beginning with a letter or digit.",
    ))
}

fn first_words(prompt: &str) -> String {
    let words = prompt
        .replace('`', "")
        .split_whitespace()
        .take(30)
        .collect::<Vec<_>>()
        .join(" ");
    words
        .split_once(". ")
        .map_or(words.as_str(), |(sentence, _)| sentence)
        .trim_end_matches('.')
        .to_owned()
}

/// FNV-1a, written out because the value is stored and must never change with a dependency.
fn fingerprint(entry: &PackEntry) -> String {
    let mut hash = 0xCBF2_9CE4_8422_2325_u64;
    let mut take = |text: &str| {
        text.bytes()
            .chain([0xFF])
            .for_each(|byte| hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3))
    };
    let settings = SETTINGS.iter().filter_map(|key| entry.setting(key.name));
    entry
        .fields
        .entries
        .iter()
        .chain(settings)
        .filter(|field| !COSMETIC.contains(&field.key.as_str()))
        .for_each(|field| field.digest(&mut take));
    format!("{hash:016x}")
}
