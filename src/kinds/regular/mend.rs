//! `mend`: find a word that a faulty answer gets wrong, then put the answer right.

use crate::checkers::language::form::Rules;
use crate::checkers::language::{LanguageTask, Origin, alphabet_line, panes, quote_word};
use crate::checkers::stepwise::lines::{Sheet, after_keyword};
use crate::diagnostic::{Parsed, Problem, Span};
use crate::document::{Page, Text, code};
use crate::explain::convert::Form;
use crate::explain::run::Run;
use crate::notation::object::{Family, Object};
use crate::notation::style::Style;
use crate::pack::fields::Fields;
use crate::pack::keys::{Holds, Key};
use crate::task::AnswerShape;
use crate::task::judgement::{Judgement, Verdict};
use crate::task::keys::WHERE;
use crate::task::kind::{Kind, StandIn, Traits};
use crate::task::{Depth, Frame, Hint, Pane, PaneRequest, Preview, Task};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::{Difference, compare};

const KEYS: &[Key] = &[
    WHERE,
    Key::required(
        "faulty",
        Holds::Text,
        "The wrong answer that the student sees.",
    ),
    Key::optional(
        "solution",
        Holds::Text,
        "The language that it should have had.",
    ),
];

/// The word is this share of the score, and the mended answer the rest.
const WORD_SHARE: f64 = 0.4;

pub const KIND: Kind = Kind {
    name: "mend",
    keys: &[KEYS],
    traits: Traits::REGULAR.standing_in(StandIn::Always("∅")),
    prepare: |entry| {
        let faulty = entry.required("faulty")?;
        let form = match &faulty.object {
            Object::Expression(_) | Object::Transducer(_) => Form::Regex,
            Object::Automaton(automaton) => {
                if automaton.is_deterministic() {
                    Form::Dfa
                } else {
                    Form::Nfa
                }
            }
            Object::Grammar(grammar) => Form::Linear(
                grammar
                    .linear_side()
                    .unwrap_or(crate::theory::grammar::Side::Right),
            ),
        };
        let inner = LanguageTask::with_target(
            entry,
            Rules::read(entry, Some(form)),
            entry.target()?,
            Origin::Described,
        )?;
        Ok(Box::new(Mend {
            automaton: faulty.automaton(&entry.reading)?,
            faulty: faulty.object,
            inner,
        }))
    },
};

struct Mend {
    faulty: Object,
    automaton: Automaton,
    inner: LanguageTask,
}

struct Parts {
    word: Option<Parsed<(String, Span)>>,
    /// The answer with the word's line turned to blanks, so that offsets still hold.
    mended: String,
}

impl Mend {
    fn parts(&self, text: &str) -> Parts {
        let (sheet, mut mended) = (Sheet::new(text, &self.inner.reading), text.to_owned());
        let found = sheet
            .lines()
            .find_map(|line| Some((line, after_keyword(line, &["word"])?)));
        found
            .iter()
            .for_each(|(line, _)| mended.replace_range(sheet.span(line), &" ".repeat(line.len())));
        let written = found
            .map(|(_, part)| part)
            .filter(|part| !part.is_empty() && !sheet.is_gap(part));
        Parts {
            word: written.map(|part| Ok((sheet.word(part)?, sheet.span(part)))),
            mended,
        }
    }

    fn difference(&self) -> Parsed<Difference> {
        Ok(compare(
            &self.automaton,
            &self.inner.target,
            &mut Budget::full(),
        )?)
    }

    /// `None` if the faulty answer does get the word wrong.
    fn word_fault(&self, parts: &Parts, style: Style) -> Parsed<Option<Judgement>> {
        let Some((word, span)) = parts.word.clone().transpose()? else {
            return Ok(Some(Judgement::wrong(
                "First give a word that the faulty answer gets wrong, on a line such as `word: ab`.",
            )));
        };
        let budget = &mut Budget::full();
        let accepts = Run::new(&self.automaton, &word, budget)?.accepts();
        let fault = || Judgement {
            blame: vec![span],
            ..Judgement::wrong(format!(
                "The faulty answer {} {}, and rightly so. Find a word that it gets wrong.",
                if accepts { "accepts" } else { "rejects" },
                quote_word(&word, style)
            ))
        };
        Ok((accepts == Run::new(&self.inner.target, &word, budget)?.accepts()).then(fault))
    }
}

impl Task for Mend {
    fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        if let Object::Expression(regex) = &self.faulty {
            page.line(Text::literal("Faulty: ").then(Text::formula(style.regex(regex))));
        }
        page.say(format!(
            "{} Give a word that the faulty answer gets wrong, then mend the answer below it.",
            alphabet_line(&self.inner.reading)
        ))
        .clone()
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Steps
    }

    fn starter(&self) -> String {
        format!(
            "word: ?\n{}",
            self.faulty.print(
                Style::default()
                    .typable()
                    .over(&self.inner.reading.alphabet)
            )
        )
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        let parts = self.parts(answer);
        parts.word.and_then(Result::err).map_or_else(
            || self.inner.preview(&parts.mended, style),
            Preview::unreadable,
        )
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let parts = self.parts(answer);
        let word_fault = self.word_fault(&parts, style)?;
        let mended = self
            .inner
            .judge(&parts.mended, style)
            .unwrap_or_else(|problem| Judgement::refused(&problem, answer));
        let share = f64::from(u8::from(word_fault.is_none())) * WORD_SHARE
            + f64::from(u8::from(mended.is_correct())) * (1.0 - WORD_SHARE);
        let mut judgement = match word_fault {
            Some(fault) => fault,
            None if mended.is_correct() => {
                let mut judgement = mended;
                judgement.messages[0] =
                    "Your word shows the fault, and the mended answer is proved right.".to_owned();
                return Ok(judgement);
            }
            None if mended.verdict == Verdict::Undecided => return Ok(mended),
            None => Judgement {
                messages: [format!(
                    "Your word does show the fault. Now the mending: {}",
                    mended.messages[0]
                )]
                .into_iter()
                .chain(mended.messages[1..].iter().cloned())
                .collect(),
                ..mended
            },
        };
        judgement = judgement.scored(share, "the word is worth 0.4 and the mended answer 0.6");
        Ok(judgement)
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        let parts = self.parts(answer);
        if self
            .word_fault(&parts, style)
            .is_ok_and(|fault| fault.is_none())
        {
            let word = parts
                .word
                .and_then(Result::ok)
                .map(|(word, _)| style.word(&word))
                .unwrap_or_default();
            let whole = |hint: Hint| Hint {
                repair: hint.repair.map(|repair| format!("word: {word}\n{repair}")),
                ..hint
            };
            return self
                .inner
                .hints(&parts.mended, style)
                .into_iter()
                .map(whole)
                .collect();
        }
        let difference = self.difference().unwrap_or_default();
        let Some((word, is_extra)) = difference.shortest() else {
            return Vec::new();
        };
        let way = if is_extra {
            "accepts a word that it should not"
        } else {
            "misses a word that it should accept"
        };
        [
            format!("The faulty answer {way}."),
            format!(
                "The shortest such word has length {}.",
                word.chars().count()
            ),
            format!("Try {}.", code(style.word(word))),
        ]
        .map(Hint::saying)
        .to_vec()
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let word = self
            .difference()?
            .shortest()
            .map(|(word, _)| style.word(word))
            .ok_or_else(|| {
                Problem::anywhere(
                    "The faulty answer is right",
                    "Its author should give one with a fault.",
                )
            })?;
        Ok(format!("word: {word}\n{}", self.inner.solution(style)?))
    }

    fn review(
        &self,
        answer: &str,
        mut judgement: Judgement,
        depth: Depth,
        style: Style,
    ) -> Judgement {
        // The score stays this kind's own; only the words about the mended answer are added.
        if judgement.counterexample().is_some() {
            judgement.messages = self
                .inner
                .review(&self.parts(answer).mended, judgement.clone(), depth, style)
                .messages;
        }
        judgement
    }

    fn audit(&self, fields: &Fields) -> Vec<Problem> {
        self.inner.audit(fields)
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        (self.faulty.family() != Family::Expression)
            .then_some(Pane::GIVEN)
            .into_iter()
            .chain([Pane::YOURS])
            .collect()
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        match pane {
            Pane::GIVEN => panes::object(&self.faulty, request),
            _ => self.inner.pane(
                pane,
                &PaneRequest {
                    answer: self.parts(&request.answer).mended,
                    ..request.clone()
                },
            ),
        }
    }
}
