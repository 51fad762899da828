//! Plays the tutor's side of one pumping game.

use super::moves::Language;
use super::show::{describe, draw, explain, spell, typed};
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Finding, Marking, Mistake, Next, Worth};
use crate::diagnostic::{Parsed, Problem, Span};
use crate::document::code;
use crate::explain::show::count;
use crate::notation::style::Style;
use crate::task::judgement::Judgement;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::description::term::Term;
use crate::theory::pumping::argument::Times;
use crate::theory::pumping::family::Family;
use crate::theory::pumping::regular::{safe_split, testing_word, unpumpable_word};
use crate::theory::pumping::{Split, hardest_split, winning_word};

/// Yes or no can be guessed, so it earns little. Each of the two moves after it earns half of the rest.
const CLAIM_SHARE: f64 = 0.1;
const MOVE_SHARE: f64 = 0.45;
const STEPS_FOR_A_WINNING_WORD: u64 = 30_000_000;

const DEFENDED: &str = "You win. Every regular language can be defended like this, but so can some others, so the lemma never proves that a language is regular.";

pub enum Line {
    IsRegular(bool),
    Word(Family),
    Times(Term),
    Length(usize),
    Split([Vec<char>; 3]),
}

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

pub struct Rules<'a> {
    pub language: &'a Language,
    pub nature: Nature<'a>,
    /// The tutor's p, when the student attacks.
    pub p: usize,
    pub winning: Option<&'a str>,
}

pub struct Referee<'a> {
    rules: Rules<'a>,
    /// At most one of each kind.
    lines: &'a [Placed<Line>],
    style: Style,
    budget: Budget,
    marking: Marking,
}

/// The student's word, as the tutor has split it.
struct Challenge {
    word: Vec<char>,
    split: Split,
    /// The small values of i that defeat the split.
    escapes: Vec<usize>,
}

impl<'a> Referee<'a> {
    pub fn new(rules: Rules<'a>, lines: &'a [Placed<Line>], style: Style) -> Self {
        Self {
            rules,
            lines,
            style,
            budget: Budget::full(),
            marking: Marking::default(),
        }
    }

    pub fn play(mut self) -> Parsed<Marking> {
        self.marking.credit.need(1);
        self.marking.board.say("Is the language regular? Whoever says no must find a word that cannot be pumped; whoever says yes must pump it.");
        if self.claim() {
            self.refuse_the_tutors_moves();
            match self.rules.nature {
                Nature::Regular(dfa) | Nature::RegularByAuthor(dfa) => self.defend(dfa)?,
                Nature::Finite { longest } => self.defend_finite(longest)?,
                Nature::NotRegularByAuthor => self.attack()?,
            }
        }
        Ok(self.marking)
    }

    /// The student's move of one kind. If they have not made it, `step` is what to do next.
    fn take<T>(
        &mut self,
        pick: impl Fn(&'a Line) -> Option<T>,
        step: impl FnOnce(&Self) -> Next,
    ) -> Option<(T, Span)> {
        let found = self
            .lines
            .iter()
            .find_map(|line| Some((pick(&line.value)?, line.span.clone())));
        if found.is_none() {
            self.marking.next = Some(step(self));
        }
        found
    }

    fn reply(&mut self, span: Span, reply: String) {
        self.marking.board.gap().say(reply.as_str());
        self.marking.record(span, Finding::Right(Some(reply)));
    }

    fn refute(&mut self, span: Span, mistake: Mistake) {
        self.marking
            .board
            .gap()
            .say(format!("That move fails: {}", mistake.why));
        self.marking.record(span, Finding::Wrong(mistake));
    }

    fn is_regular(&self) -> bool {
        !matches!(self.rules.nature, Nature::NotRegularByAuthor)
    }

    fn claim_step(&self) -> Next {
        Next::new(
            "Could a fixed amount of memory decide the language, however long the word? Answer on a line regular: yes or regular: no.",
            format!("regular: {}", if self.is_regular() { "yes" } else { "no" }),
        )
    }

    /// Whether the student has said rightly which side they play.
    fn claim(&mut self) -> bool {
        let pick = |line: &Line| {
            if let Line::IsRegular(says) = line {
                Some(*says)
            } else {
                None
            }
        };
        let Some((says_regular, span)) = self.take(pick, Self::claim_step) else {
            return false;
        };
        if says_regular != self.is_regular() {
            let why = match self.rules.nature {
                Nature::Regular(dfa) | Nature::RegularByAuthor(dfa) => {
                    format!(
                        "it is regular: a DFA with {} accepts it.",
                        count(dfa.state_count(), "state")
                    )
                }
                Nature::Finite { longest } => {
                    format!("it is finite, and so regular: no word is longer than {longest}.")
                }
                Nature::NotRegularByAuthor => {
                    "its author states that it is not regular. Answer no, and play to see why."
                        .to_owned()
                }
            };
            let is_unproved = matches!(
                self.rules.nature,
                Nature::RegularByAuthor(_) | Nature::NotRegularByAuthor
            );
            self.refute(
                span,
                Mistake {
                    is_unproved,
                    ..Mistake::new(why)
                }
                .with_fix(self.claim_step()),
            );
            return false;
        }
        let reply = match says_regular {
            true => {
                "Then the roles swap, and you defend it. Choose the pumping length: write `p:` and a number.".to_owned()
            }
            false => format!(
                "I choose p = {}. Pick a word of the language, at least that long, and write it after `word:` on a new line.",
                self.rules.p
            ),
        };
        self.reply(span, reply);
        self.marking.credit.earn(CLAIM_SHARE, Worth::Routine);
        true
    }

    fn refuse_the_tutors_moves(&mut self) {
        for line in self.lines {
            let whose = match (&line.value, self.is_regular()) {
                (Line::Word(_), true) => "the word",
                (Line::Times(_), true) => "i",
                (Line::Length(p), false) if *p != self.rules.p => "p",
                (Line::Split(_), false) => "the split",
                _ => continue,
            };
            let side = if self.is_regular() {
                "is regular"
            } else {
                "is not regular"
            };
            let why = format!("you say that the language {side}, so it is I who choose {whose}.");
            self.marking.record(
                line.span.clone(),
                Finding::Wrong(Mistake::new(why).fixed_by("Delete that line.", "")),
            );
        }
    }

    fn word_step(&self) -> Next {
        let Rules {
            language,
            p,
            winning,
            ..
        } = self.rules;
        let found = || {
            let budget = &mut Budget::new(STEPS_FOR_A_WINNING_WORD);
            Some(spell(
                &winning_word(p, &language.description, &language.alphabet, budget).ok()?,
                self.style,
            ))
        };
        Next::new(
            format!(
                "Choose a word of the language, of length {p} or more, whose first {p} symbols leave me as little choice as you can."
            ),
            winning
                .map(str::to_owned)
                .or_else(found)
                .map(|word| format!("word: {word}"))
                .unwrap_or_default(),
        )
    }

    fn attack(&mut self) -> Parsed<()> {
        let Rules { language, p, .. } = self.rules;
        let pick = |line: &'a Line| {
            if let Line::Word(word) = line {
                Some(word)
            } else {
                None
            }
        };
        let Some((family, span)) = self.take(pick, Self::word_step) else {
            return Ok(());
        };
        if let Some(flaw) = family.flaw_at(p, &language.description, &mut self.budget)? {
            self.refute(
                span,
                Mistake::new(explain(flaw, family, p, self.style)).with_fix(self.word_step()),
            );
            return Ok(());
        }
        let word = family.spell(p, &mut self.budget)?;
        let (split, escapes) = hardest_split(&word, p, &language.description, &mut self.budget)?
            .ok_or_else(|| {
                Problem::at(span.clone(), "The word is empty", "Choose a longer one.")
            })?;
        let parts = describe(&word, split, self.style);
        self.reply(
            span,
            format!("I split it as {parts}. Write `i:` and how many times to repeat y."),
        );
        self.marking
            .board
            .gap()
            .push(draw(&word, split, None, self.style));
        if !escapes.is_empty() {
            self.marking.credit.earn(MOVE_SHARE, Worth::Work);
        }
        self.pump(&Challenge {
            word,
            split,
            escapes,
        })
    }

    fn times_step(&self, challenge: &Challenge) -> Next {
        let parts = describe(&challenge.word, challenge.split, self.style);
        match challenge.escapes.first() {
            Some(times) => Next::new(
                format!(
                    "I split it as {parts}. Choose i so that the pumped word leaves the language: 0 drops y, and 2 doubles it."
                ),
                format!("i: {times}"),
            ),
            None => Next {
                todo: format!(
                    "My split, {parts}, survives every small i, so go back and choose another word."
                ),
                ..self.word_step()
            },
        }
    }

    fn pump(&mut self, challenge: &Challenge) -> Parsed<()> {
        let pick = |line: &'a Line| {
            if let Line::Times(term) = line {
                Some(term)
            } else {
                None
            }
        };
        let Some((term, span)) = self.take(pick, |referee| referee.times_step(challenge)) else {
            return Ok(());
        };
        let Challenge { word, split, .. } = challenge;
        let outcome = match Times::of(term, self.rules.p, *split, word.len(), &mut self.budget)? {
            Times::Number(times) => self.outcome_of(challenge, times)?,
            Times::Negative => Err("i cannot be negative.".to_owned()),
            Times::DivisionByZero => Err("i divides by zero.".to_owned()),
        };
        match outcome {
            Ok(reply) => self.reply(span, reply),
            Err(why) => self.refute(span, Mistake::new(why).with_fix(self.times_step(challenge))),
        }
        self.marking.success = Some(Judgement::tested(format!(
            "You win against the hardest split for p = {}. That is one round, not a proof: a proof must win for every p.",
            self.rules.p
        )));
        Ok(())
    }

    /// The reply to a winning i, or why it does not win.
    fn outcome_of(
        &mut self,
        challenge: &Challenge,
        times: usize,
    ) -> Parsed<Result<String, String>> {
        let Challenge {
            word,
            split,
            escapes,
        } = challenge;
        let language = &self.rules.language.description;
        let pumped = split.pumped(word, times)?;
        let shown = code(spell(&pumped, self.style));
        self.marking
            .board
            .heading(format!("With i = {times}"))
            .push(draw(word, *split, Some(times), self.style));
        if language.holds(&pumped, &mut self.budget)? {
            let advice = if escapes.is_empty() {
                "My split survives every small i, so choose another word."
            } else {
                "Try another i."
            };
            return Ok(Err(format!("{shown} is still in the language. {advice}")));
        }
        // If the hardest split needed a large i, then others may too.
        for other in Split::all(self.rules.p, word.len()).filter(|_| escapes.is_empty()) {
            if other.escapes(word, language, &mut self.budget)?.is_empty()
                && language.holds(&other.pumped(word, times)?, &mut self.budget)?
            {
                return Ok(Err(
                    "that beats this split, but another survives it. Choose another word."
                        .to_owned(),
                ));
            }
        }
        Ok(Ok(format!("{shown} is not in the language. You win.")))
    }

    fn take_length(&mut self, step: &Next) -> Option<(usize, Span)> {
        self.take(
            |line| {
                if let Line::Length(p) = line {
                    Some(*p)
                } else {
                    None
                }
            },
            |_| step.clone(),
        )
    }

    fn win_unopposed(&mut self, span: Span) {
        self.reply(
            span,
            "The language has no word that long, so I have no move. You win.".to_owned(),
        );
    }

    fn defend_finite(&mut self, longest: usize) -> Parsed<()> {
        let step = Next::new(
            "The lemma speaks only of words of length p or more. How long can a word be?",
            format!("p: {}", longest + 1),
        );
        let Some((p, span)) = self.take_length(&step) else {
            return Ok(());
        };
        if p <= longest {
            let cause = "The language has too many words to try this p";
            return Err(Problem::at(span, cause, "Choose a p that no word reaches.").into_limit());
        }
        self.win_unopposed(span);
        self.marking.success = Some(Judgement::correct(DEFENDED));
        Ok(())
    }

    fn defend(&mut self, dfa: &Dfa) -> Parsed<()> {
        self.marking.success = Some(match self.rules.nature {
            Nature::RegularByAuthor(_) => Judgement::tested(format!(
                "That it is regular rests on its author's word. {DEFENDED}"
            )),
            _ => Judgement::correct(DEFENDED),
        });
        let step = Next::new(
            "A word at least as long as a DFA has states must repeat a state. So how large a p is safe?",
            format!("p: {}", dfa.state_count()),
        );
        let Some((p, span)) = self.take_length(&step) else {
            return Ok(());
        };
        let unpumpable = unpumpable_word(p, dfa, &mut self.budget).map_err(|_| {
            Problem::at(
                span.clone(),
                "There are too many words to try this p",
                "Choose a larger one.",
            )
            .into_limit()
        })?;
        if let Some(word) = unpumpable {
            let shown = code(spell(&word, self.style));
            let why = format!(
                "I choose {shown}, and no split of it within {p} pumps. Choose a larger p."
            );
            self.refute(span, Mistake::new(why).with_fix(step));
            return Ok(());
        }
        // A huge p is safe without thought.
        self.marking
            .credit
            .earn(MOVE_SHARE, Worth::work_if(p <= dfa.state_count() + 1));
        let Some(word) = testing_word(p, dfa, &mut self.budget)? else {
            self.win_unopposed(span);
            return Ok(());
        };
        let shown = code(typed(&word, self.style));
        self.reply(
            span,
            format!(
                "I choose {shown}. Write `split:` and x, y, z, with |xy| ≤ {p} and y not empty."
            ),
        );
        self.cut(&word, p, dfa)
    }

    fn split_step(&self, word: &[char], p: usize, dfa: &Dfa) -> Next {
        let safe = safe_split(word, p, dfa);
        let parts = safe.map(|split| {
            split
                .parts(word)
                .map(|part| typed(part, self.style))
                .join(", ")
        });
        Next::new(
            format!(
                "I choose {}. Find a stretch near its start that can be dropped or repeated at will: a loop in the automaton.",
                code(typed(word, self.style))
            ),
            parts
                .map(|parts| format!("split: {parts}"))
                .unwrap_or_default(),
        )
    }

    fn cut(&mut self, word: &[char], p: usize, dfa: &Dfa) -> Parsed<()> {
        let pick = |line: &'a Line| {
            if let Line::Split(parts) = line {
                Some(parts)
            } else {
                None
            }
        };
        let Some((parts, span)) = self.take(pick, |referee| referee.split_step(word, p, dfa))
        else {
            return Ok(());
        };
        let split = Split {
            x: parts[0].len(),
            y: parts[1].len(),
        };
        if parts.concat() != word || split.y == 0 || split.x + split.y > p {
            let why = format!(
                "xyz must be {}, with y not empty and |xy| ≤ {p}.",
                code(typed(word, self.style))
            );
            self.refute(
                span,
                Mistake::new(why).with_fix(self.split_step(word, p, dfa)),
            );
            return Ok(());
        }
        let escape = split.escape_from(word, dfa);
        let shown_times = escape.unwrap_or(2);
        self.marking
            .board
            .gap()
            .push(draw(word, split, None, self.style));
        self.marking
            .board
            .heading(format!("With i = {shown_times}"))
            .push(draw(word, split, Some(shown_times), self.style));
        match escape {
            None => self.reply(
                span,
                "No i at all takes it out of the language. You win.".to_owned(),
            ),
            Some(times) => {
                let pumped = code(spell(&split.pumped(word, times)?, self.style));
                let why = format!("I choose i = {times}, and {pumped} is not in the language.");
                self.refute(
                    span,
                    Mistake::new(why).with_fix(self.split_step(word, p, dfa)),
                );
            }
        }
        Ok(())
    }
}
