//! One game while it is played: its setting, the student's moves and the tutor's replies so far.

use super::read::Line;
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next};
use crate::diagnostic::Span;
use crate::kinds::pumping::language::Language;
use crate::kinds::pumping::show::{draw_pumped, draw_split};
use crate::notation::style::Style;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::pumping::Split;
use crate::theory::symbol::Symbol;

/// Yes or no can be guessed, so it earns little.
pub const CLAIM_SHARE: f64 = 0.1;
/// Each of the two moves after the claim earns half of the rest.
pub const MOVE_SHARE: f64 = 0.45;

/// Whether the language is regular, and how that is known.
#[derive(Clone, Copy)]
pub enum Nature<'a> {
    Regular(&'a Dfa),
    /// The automaton is the author's, and agrees with the description on short words.
    RegularByAuthor(&'a Dfa),
    Finite {
        longest: usize,
    },
    NotRegularByAuthor,
}

pub struct Setting<'a> {
    pub language: &'a Language,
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
}

impl Nature<'_> {
    pub fn is_regular(self) -> bool {
        !matches!(self, Self::NotRegularByAuthor)
    }

    pub fn rests_on_author(self) -> bool {
        matches!(self, Self::RegularByAuthor(_) | Self::NotRegularByAuthor)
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

    pub fn wait_for(&mut self, step: Next) {
        self.marking.next = Some(step);
    }

    pub fn reply(&mut self, span: Span, reply: impl Into<String>) {
        let reply = reply.into();
        self.marking.board.gap().say(reply.as_str());
        self.marking.record(span, Finding::Right(Some(reply)));
    }

    pub fn refute(&mut self, span: Span, mistake: Mistake) {
        let reply = format!("That move fails: {}", mistake.why);
        self.marking.board.gap().say(reply);
        self.marking.record(span, Finding::Wrong(mistake));
    }

    pub fn show_split(&mut self, word: &[Symbol], split: Split) {
        let drawing = draw_split(word, split, self.style);
        self.marking.board.gap().push(drawing);
    }

    pub fn show_pumped(&mut self, word: &[Symbol], split: Split, times: usize) {
        let drawing = draw_pumped(word, split, times, self.style);
        let heading = format!("With i = {times}");
        self.marking.board.heading(heading).push(drawing);
    }
}
