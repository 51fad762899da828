//! `equal`: are these two the same language? If not, give a word.

use crate::checkers::language::answer::shown;
use crate::checkers::language::{alphabet_line, panes, quote_word};
use crate::checkers::stepwise::lines::after_keyword;
use crate::diagnostic::{Parsed, Problem, span_of};
use crate::document::{Page, code};
use crate::explain::Working;
use crate::explain::pair_table::Pairs;
use crate::explain::run::Run;
use crate::kinds::construction::pairs::{DIFFER, EQUAL};
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::trim;
use crate::notation::word;
use crate::pack::keys::{Holds, Key};
use crate::task::AnswerShape;
use crate::task::judgement::Judgement;
use crate::task::kind::{Kind, Traits};
use crate::task::{Frame, Hint, Pane, PaneRequest, Preview, Task};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::{Difference, compare};
use crate::theory::decide::pair_table::Comparison;

pub const KIND: Kind = Kind {
    name: "equal",
    keys: &[&[
        Key::required("given", Holds::Text, "The language A, in any notation."),
        Key::required("other", Holds::Text, "The language B."),
    ]],
    traits: Traits::USUAL,
    prepare: |entry| {
        let (given, other) = (entry.required("given")?, entry.required("other")?);
        let automata = [
            given.automaton(&entry.reading)?,
            other.automaton(&entry.reading)?,
        ];
        Ok(Box::new(Equal {
            automata,
            objects: vec![given.object, other.object],
            reading: entry.reading.clone(),
        }))
    },
};

struct Equal {
    objects: Vec<Object>,
    automata: [Automaton; 2],
    reading: Reading,
}

impl Equal {
    /// `None` is the claim that they are equal.
    fn read(&self, answer: &str) -> Parsed<Option<String>> {
        let answer_line = trim(answer);
        if after_keyword(answer_line, &EQUAL)
            .or(after_keyword(answer_line, &["yes"]))
            .is_some_and(|rest| matches!(rest, "" | "."))
        {
            return Ok(None);
        }
        let text = after_keyword(answer_line, &DIFFER)
            .or(after_keyword(answer_line, &["no"]).filter(|_| !self.reading.claims("no")))
            .map_or(answer_line, |rest| trim(rest.trim_start_matches(',')));
        if text.is_empty() {
            return Err(Problem::at(
                span_of(answer, text),
                "A word is missing",
                "Write equal, or a word that is in only one of them; the empty word is eps.",
            ));
        }
        if text.contains('\n') {
            return Err(Problem::at(
                span_of(answer, text),
                "There is more than one line here",
                "Give one word.",
            ));
        }
        word::parse(text, &self.reading)
            .map(Some)
            .map_err(|problem| problem.shifted(span_of(answer, text).start))
    }

    fn difference(&self) -> Parsed<Difference> {
        Ok(compare(
            &self.automata[0],
            &self.automata[1],
            &mut Budget::full(),
        )?)
    }
}

impl Task for Equal {
    fn statement(&self, style: Style) -> Page {
        panes::named_expressions(&self.objects, style)
            .say(format!(
                "{} Write `equal`, or a word that is in only one of them.",
                alphabet_line(&self.reading)
            ))
            .clone()
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Line
    }

    fn starter(&self) -> String {
        String::new()
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        self.read(answer).map_or_else(Preview::unreadable, |word| {
            Preview::read_as(word.map_or("they are equal".to_owned(), |word| {
                format!("they differ on {}", code(style.word(&word)))
            }))
        })
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let Some(word) = self.read(answer)? else {
            return Ok(if self.difference()?.is_none() {
                Judgement::correct("They hold the same words, and that is proved for every length.")
            } else {
                Judgement::wrong("They are not equal. Look for a word that is in only one of them.")
            });
        };
        let (budget, quoted) = (&mut Budget::full(), quote_word(&word, style));
        Ok(
            match [
                Run::new(&self.automata[0], &word, budget)?.accepts(),
                Run::new(&self.automata[1], &word, budget)?.accepts(),
            ] {
                [true, true] => Judgement::wrong(format!("Both hold {quoted}.")),
                [false, false] => Judgement::wrong(format!("Neither holds {quoted}.")),
                [left, _] => Judgement::correct(format!(
                    "Only {} holds {quoted}.",
                    if left { "A" } else { "B" }
                )),
            },
        )
    }

    fn hints(&self, _: &str, _: Style) -> Vec<Hint> {
        let Ok(difference) = self.difference() else {
            return Vec::new();
        };
        let closer = match difference.shortest() {
            Some((word, left)) => vec![
                "They differ.".to_owned(),
                format!(
                    "A shortest word that shows it has length {}, and is in {}.",
                    word.chars().count(),
                    if left { "A" } else { "B" }
                ),
            ],
            None => vec![
                "Take any word of A. Can you see how B produces it? Then try the other way round."
                    .to_owned(),
            ],
        };
        std::iter::once(
            "List the words of each by length, beginning with the empty word.".to_owned(),
        )
        .chain(closer)
        .map(Hint::saying)
        .collect()
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        Ok(self
            .difference()?
            .shortest()
            .map_or("equal".to_owned(), |(word, _)| style.word(word)))
    }

    fn panes(&self, revealed: bool) -> Vec<Pane> {
        std::iter::once(Pane::GIVEN)
            .chain(revealed.then_some(Pane::STEPS))
            .collect()
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        if pane == Pane::GIVEN {
            return Ok(panes::named_objects(&self.objects, request.style).into());
        }
        let mut working = Working::recorded(request.style);
        let (left, right) = (
            shown(
                &self.objects[0],
                &self.reading.alphabet,
                &mut working.budget,
            )?,
            shown(
                &self.objects[1],
                &self.reading.alphabet,
                &mut working.budget,
            )?,
        );
        Pairs {
            comparison: Comparison::build(&left, &right, &mut working.budget)?,
            sides: [&left, &right],
            titles: ["A", "B"],
            style: request.style,
        }
        .write_steps(&mut working)?;
        Ok(panes::steps(Some(working), request))
    }
}
