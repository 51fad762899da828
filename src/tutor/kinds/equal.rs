//! `equal`: are these two the same language? If not, give a word.

use super::Kind;
use super::pairs::{DIFFER, EQUAL};
use crate::notation::object::Object;
use crate::notation::problem::{Parsed, Problem, span_of};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::trim;
use crate::notation::word;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, code};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::comparison::Comparison;
use crate::theory::equivalence::{Difference, compare};
use crate::tutor::judgement::Judgement;
use crate::tutor::language::answer::shown;
use crate::tutor::language::{alphabet_line, panes, quote_word};
use crate::tutor::task::{Frame, Hint, Pane, Preview, Sight, Task};
use crate::tutor::worked::lines::after_keyword;
use crate::working::Working;
use crate::working::comparison::Pairs;
use crate::working::run::Run;

pub const KIND: Kind = Kind {
    name: "equal",
    keys: &[&[
        Key::required("given", Holds::Text, "The language A, in any notation."),
        Key::required("other", Holds::Text, "The language B."),
    ]],
    prepare: |brief| {
        let (given, other) = (brief.required("given")?, brief.required("other")?);
        let automata = [given.automaton(&brief.reading)?, other.automaton(&brief.reading)?];
        Ok(Box::new(Equal { automata, objects: vec![given.object, other.object], reading: brief.reading.clone() }))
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
            return Err(Problem::at(span_of(answer, text), "There is more than one line here", "Give one word."));
        }
        word::parse(text, &self.reading).map(Some).map_err(|problem| problem.shifted(span_of(answer, text).start))
    }

    fn difference(&self) -> Parsed<Difference> {
        Ok(compare(&self.automata[0], &self.automata[1], &mut Budget::full())?)
    }
}

impl Task for Equal {
    fn statement(&self, style: Style) -> Page {
        panes::named_expressions(&self.objects, style)
            .say(format!("{} Write `equal`, or a word that is in only one of them.", alphabet_line(&self.reading)))
            .clone()
    }

    fn is_one_line(&self) -> bool {
        true
    }

    fn starter(&self) -> String {
        String::new()
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        self.read(answer).map_or_else(Preview::unreadable, |word| {
            Preview::read_as(
                word.map_or("they are equal".to_owned(), |word| format!("they differ on {}", code(style.word(&word)))),
            )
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
                [left, _] => Judgement::correct(format!("Only {} holds {quoted}.", if left { "A" } else { "B" })),
            },
        )
    }

    fn hints(&self, _: &str, _: Style) -> Vec<Hint> {
        let Ok(difference) = self.difference() else { return Vec::new() };
        let closer = match difference.shortest() {
            Some((word, left)) => vec![
                "They differ.".to_owned(),
                format!(
                    "A shortest word that shows it has length {}, and is in {}.",
                    word.chars().count(),
                    if left { "A" } else { "B" }
                ),
            ],
            None => vec!["Take any word of A. Can you see how B produces it? Then try the other way round.".to_owned()],
        };
        std::iter::once("List the words of each by length, beginning with the empty word.".to_owned())
            .chain(closer)
            .map(Hint::saying)
            .collect()
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        Ok(self.difference()?.shortest().map_or("equal".to_owned(), |(word, _)| style.word(word)))
    }

    fn panes(&self, revealed: bool) -> Vec<Pane> {
        std::iter::once(Pane::GIVEN).chain(revealed.then_some(Pane::STEPS)).collect()
    }

    fn pane(&self, pane: Pane, sight: &Sight) -> Parsed<Frame> {
        if pane == Pane::GIVEN {
            return Ok(panes::named_objects(&self.objects, sight.style).into());
        }
        let mut working = Working::recorded(sight.style);
        let (left, right) = (
            shown(&self.objects[0], &self.reading.alphabet, &mut working.budget)?,
            shown(&self.objects[1], &self.reading.alphabet, &mut working.budget)?,
        );
        Pairs {
            comparison: Comparison::build(&left, &right, &mut working.budget)?,
            sides: [&left, &right],
            titles: ["A", "B"],
            style: sight.style,
        }
        .write_steps(&mut working)?;
        Ok(panes::steps(Some(working), sight))
    }
}
