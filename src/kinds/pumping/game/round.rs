//! One game while it is played: its setting, the student's moves and the tutor's replies so far.

use super::nature::Nature;
use super::read::Line;
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next, Worth};
use crate::diagnostic::Span;
use crate::document::Page;
use crate::kinds::pumping::language::Language;
use crate::kinds::pumping::show::{draw_pumped, draw_split};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::theory::budget::Budget;
use crate::theory::pumping::Split;
use crate::theory::symbol::Symbol;

/// For the side and a first move that can win. The side alone earns nothing, since a score would
/// tell which side is right.
const OPENING_SHARE: f64 = 0.55;

pub struct Setting<'a> {
    pub language: &'a Language,
    pub reading: &'a Reading,
    pub nature: Nature<'a>,
    /// The tutor's p, when the student attacks.
    pub p: usize,
    /// As the author wrote it.
    pub winning_word: Option<&'a str>,
}

pub struct Round<'a> {
    pub setting: Setting<'a>,
    /// At most one of each kind.
    pub lines: &'a [Placed<Line>],
    pub style: Style,
    pub budget: Budget,
    pub marking: Marking,
    /// In the order of play.
    turns: Vec<Turn>,
}

/// What the tutor does in answer to one line.
struct Turn {
    reply: String,
    /// What the student is to do about it. It is shown only until they have.
    request: Option<String>,
    drawing: Page,
}

impl Turn {
    fn in_full(&self) -> String {
        match &self.request {
            Some(request) => format!("{} {request}", self.reply),
            None => self.reply.clone(),
        }
    }
}

impl<'a> Round<'a> {
    pub fn new(setting: Setting<'a>, lines: &'a [Placed<Line>], style: Style) -> Self {
        Self {
            setting,
            lines,
            style,
            budget: Budget::full(),
            marking: Marking::default(),
            turns: Vec::new(),
        }
    }

    /// The student's move of one kind, wherever it stands among their lines.
    pub fn find_move<T>(&self, pick: impl Fn(&'a Line) -> Option<T>) -> Option<Placed<T>> {
        for line in self.lines {
            if let Some(value) = pick(&line.value) {
                let span = line.span.clone();
                return Some(Placed { span, value });
            }
        }
        None
    }

    /// The step is for the hints alone. A verdict repeats the tutor's last turn.
    pub fn wait_for(&mut self, step: Next) {
        self.marking.next = Some(step);
        let last = self.turns.last().map(Turn::in_full);
        self.marking.remarks.extend(last);
    }

    pub fn earn_opening(&mut self, worth: Worth) {
        self.marking.credit.earn(OPENING_SHARE, worth);
    }

    pub fn announce(&mut self, reply: impl Into<String>, request: Option<String>) {
        self.turns.push(Turn {
            reply: reply.into(),
            request,
            drawing: Page::default(),
        });
    }

    /// Answers a legal move with one of the tutor's own.
    pub fn invite(&mut self, span: Span, reply: impl Into<String>, request: impl Into<String>) {
        self.announce(reply, Some(request.into()));
        let said = self.turns.last().map(Turn::in_full);
        self.marking.record(span, Finding::Right(said));
    }

    /// Answers a move that wins.
    pub fn concede(&mut self, span: Span, reply: impl Into<String>) {
        let reply = reply.into();
        self.announce(reply.as_str(), None);
        self.marking.record(span, Finding::Right(Some(reply)));
    }

    pub fn refute(&mut self, span: Span, mistake: Mistake) {
        self.announce(format!("That move fails: {}", mistake.why), None);
        self.marking.record(span, Finding::Wrong(mistake));
    }

    /// Ends a round on the wrong side, which the tutor has won in this way.
    pub fn defeat(&mut self, how: &str) {
        let reason = self.setting.nature.reason();
        self.reveal_side(
            &format!("{how} You lose."),
            &format!("One lost round does not settle it, but {reason}."),
        );
    }

    /// Ends a round on the wrong side, which the tutor has failed to win in this way.
    pub fn disallow(&mut self, how: &str) {
        let nature = self.setting.nature;
        let doubt = if nature.is_regular() {
            "A proof must win for every p"
        } else {
            "My search is bounded, and some languages that are not regular pump too"
        };
        let lesson = format!("{doubt}. And {}.", nature.reason());
        self.reveal_side(
            &format!("{how} But that does not show your claim."),
            &lesson,
        );
    }

    fn reveal_side(&mut self, outcome: &str, lesson: &str) {
        let nature = self.setting.nature;
        let said = format!(
            "{outcome} {lesson} Try the other side: write `{}` on a new line.",
            nature.true_claim()
        );
        self.announce(said.as_str(), None);
        let mistake = Mistake {
            is_unproved: nature.rests_on_author(),
            ..Mistake::new(said).with_fix(nature.claim_step())
        };
        if let Some(claim) = self.find_move(Line::as_claim) {
            self.marking.record(claim.span, Finding::Wrong(mistake));
        }
    }

    /// Under the last reply.
    pub fn show_split(&mut self, word: &[Symbol], split: Split) {
        if let Some(turn) = self.turns.last_mut() {
            turn.drawing.push(draw_split(word, split, self.style));
        }
    }

    /// Under the last reply.
    pub fn show_pumped(&mut self, word: &[Symbol], split: Split, times: usize) {
        if let Some(turn) = self.turns.last_mut() {
            let drawing = draw_pumped(word, split, times, self.style);
            let heading = format!("With i = {times}");
            turn.drawing.heading(heading).push(drawing);
        }
    }

    /// The latest turn stands first on the board, so that a small pane shows it.
    pub fn into_marking(mut self) -> Marking {
        let board = &mut self.marking.board;
        if let Some(latest) = self.turns.pop() {
            board.say(latest.in_full()).gap().append(latest.drawing);
        }
        if !self.turns.is_empty() {
            board.heading("Before that");
        }
        for turn in self.turns.into_iter().rev() {
            board.say(turn.reply).append(turn.drawing).gap();
        }
        self.marking
    }
}
