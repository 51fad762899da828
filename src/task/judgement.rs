//! The outcome of checking one answer.

use crate::diagnostic::{Problem, Span};
use crate::document::{Block, Page, Text, Tone};
use crate::theory::word::Word;

/// No wrong answer may look like full marks, even rounded.
const MOST_FOR_WRONG: f64 = 0.95;
/// In columns. It fits beside a line number on a screen of 80.
const EXCERPT_WIDTH: usize = 60;
/// What stands first where a search found no fault. "Correct" is kept for proofs.
const ONLY_TESTED: &str = "Passed the tests, but not proved.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    /// Also: the right language in the wrong form, or unfinished working.
    Wrong,
    /// Unreadable.
    Invalid,
    /// A limit was reached.
    Undecided,
}

#[derive(Clone, Debug)]
pub struct Judgement {
    pub verdict: Verdict,
    /// From 0 to 1, and 1 only when correct.
    pub score: f64,
    /// What a partial score measures.
    pub basis: Option<String>,
    /// False when the verdict rests on a bounded search.
    pub proved: bool,
    /// A shortest word that should be accepted and is not.
    pub missing: Option<Word>,
    /// A shortest word that is accepted and should not be.
    pub extra: Option<Word>,
    /// A shortest input on which a transducer writes the wrong output.
    pub input: Option<Word>,
    /// The first wrong line of a worked answer, from 1.
    pub line: Option<usize>,
    /// Sentences, with formulas in backticks. The first follows the verdict on its line.
    pub messages: Vec<String>,
    /// What shows it: a run, a caret under a line, a tree.
    pub evidence: Page,
    /// The parts of the answer to underline.
    pub blame: Vec<Span>,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Invalid => "invalid",
            Self::Undecided => "undecided",
        }
    }
}

impl Judgement {
    fn new(verdict: Verdict, message: String) -> Self {
        let score = if verdict == Verdict::Correct {
            1.0
        } else {
            0.0
        };
        Self {
            verdict,
            score,
            basis: None,
            proved: true,
            missing: None,
            extra: None,
            input: None,
            line: None,
            messages: vec![message],
            evidence: Page::default(),
            blame: Vec::new(),
        }
    }

    pub fn correct(message: impl Into<String>) -> Self {
        Self::new(Verdict::Correct, message.into())
    }

    /// Correct as far as a search went. The message says how far that was.
    pub fn tested(message: impl Into<String>) -> Self {
        Self {
            proved: false,
            ..Self::correct(message)
        }
    }

    pub fn wrong(message: impl Into<String>) -> Self {
        Self::new(Verdict::Wrong, message.into())
    }

    /// `invalid`, or `undecided` if the problem is a limit.
    pub fn refused(problem: &Problem, answer: &str) -> Self {
        let mut judgement = if problem.is_limit {
            let reason = lower_first(&problem.sentences());
            let message = format!("This says nothing against your answer, but {reason}");
            Self::new(Verdict::Undecided, message)
        } else {
            Self::new(Verdict::Invalid, problem.sentences())
        };
        judgement.proved = !problem.is_limit;
        judgement.evidence = caret(problem, answer);
        judgement.blame.extend(problem.span.clone());
        judgement
    }

    pub fn is_correct(&self) -> bool {
        self.verdict == Verdict::Correct
    }

    /// Partial credit, in hundredths and short of full marks. `basis` completes "Score 0.5: …".
    pub fn scored(self, share: f64, basis: &str) -> Self {
        let score = if share.is_finite() {
            ((share * 100.0).round() / 100.0).clamp(0.0, MOST_FOR_WRONG)
        } else {
            0.0
        };
        Self {
            score,
            basis: Some(basis.to_owned()),
            ..self
        }
    }

    /// Says how the doubtful parts of the answer were read.
    pub fn add_notes(&mut self, warnings: &[Problem]) {
        for warning in warnings {
            self.messages.push(format!("Note: {}", warning.sentences()));
        }
    }

    /// The shorter of the two words that show a difference.
    pub fn counterexample(&self) -> Option<&Word> {
        [&self.missing, &self.extra, &self.input]
            .into_iter()
            .flatten()
            .min_by_key(|word| word.len())
    }

    pub fn page(&self) -> Page {
        let opening = match self.verdict {
            Verdict::Correct if self.proved => Text::toned("Correct.", Tone::Good),
            Verdict::Correct => Text::toned(ONLY_TESTED, Tone::Good),
            Verdict::Wrong | Verdict::Invalid => Text::toned("Not yet.", Tone::Bad),
            Verdict::Undecided => Text::toned("Not yet decided.", Tone::Warning),
        };
        let mut page = Page::of(opening.then(format!(" {}", self.messages[0])));
        page.append(self.evidence.clone());
        for message in &self.messages[1..] {
            page.say(message.as_str());
        }
        if let Some(sentence) = self.score_sentence() {
            page.say(Text::faint(sentence));
        }
        page
    }

    /// The verdict in a word or two, for a table.
    pub fn label(&self) -> &'static str {
        if self.is_only_tested() {
            "passed the tests"
        } else {
            self.verdict.name()
        }
    }

    pub fn plain_messages(&self) -> Vec<String> {
        let mut messages: Vec<String> = self
            .messages
            .iter()
            .map(|text| Page::of(text.as_str()).plain())
            .collect();
        if self.is_only_tested() {
            messages[0] = format!("{ONLY_TESTED} {}", messages[0]);
        }
        messages.extend(self.score_sentence());
        messages
    }

    fn is_only_tested(&self) -> bool {
        self.is_correct() && !self.proved
    }

    fn score_sentence(&self) -> Option<String> {
        self.basis
            .as_ref()
            .map(|basis| format!("Score {}: {basis}.", self.score))
    }
}

/// The faulty line with a caret under the place.
pub fn caret(problem: &Problem, source: &str) -> Page {
    let mut page = Page::default();
    let excerpt = problem.excerpt(source, EXCERPT_WIDTH);
    let Some(excerpt) = excerpt.filter(|excerpt| !excerpt.text.trim().is_empty()) else {
        return page;
    };
    let number = if source.trim_end().contains('\n') {
        format!("line {}: ", excerpt.line)
    } else {
        String::new()
    };

    let margin = " ".repeat(number.len());
    let carets = Text::toned(format!("{margin}{}", excerpt.carets), Tone::Bad);
    let line = Text::faint(number).then(Text::literal(excerpt.text));
    page.push(Block::Verbatim(vec![line, carets]));
    page
}

fn lower_first(sentence: &str) -> String {
    let mut characters = sentence.chars();
    match characters.next() {
        Some(first) => first.to_lowercase().chain(characters).collect(),
        None => String::new(),
    }
}
