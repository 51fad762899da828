//! Exercises without their keys: the handout that holds them, and the task that checks only what needs no key.

use toml::Table;

use super::brief::Brief;
use super::course::Course;
use super::exercise::Exercise;
use super::judgement::{Judgement, Verdict};
use super::kinds::Kind;
use super::language::answer::Answer;
use super::language::quote_word;
use super::task::{Frame, Hint, Pane, Preview, Sight, Task};
use crate::notation::problem::{Parsed, Problem};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::symbols::escaped;
use crate::pack::fields::{Field, Fields, Source, Value};
use crate::pack::keys::{Holds, Key};
use crate::pack::write::pack_text;
use crate::page::layout::{Room, lay_out};
use crate::page::{Page, Text, Tone, code};
use crate::theory::budget::Budget;
use crate::theory::cfg::parse::parse;
use crate::theory::grammar::Item;

pub const KEY: Key =
    Key::optional("sealed", Holds::Texts, "Written by pack handout: the lines under the prompt, in place of a key.");

const SECRETS: [&str; 5] = ["solution", "where", "wrong", "explanation", "hints"];

pub struct Sealed {
    /// Prepared with a stand-in for the key, and never asked for a verdict.
    inner: Box<dyn Task>,
    statement: Vec<String>,
    examples: [Vec<String>; 2],
    reading: Reading,
}

/// The pack's text without its keys. It keeps the id, so that answers to it are marked with the original.
pub fn handout(course: &Course, with_examples: bool) -> Parsed<String> {
    let style = Style::new(course.notation, false);
    let exercises =
        course.exercises.iter().map(|exercise| entry(exercise, with_examples, style)).collect::<Parsed<_>>()?;
    Ok(format!("# A copy for graded work. It holds no keys.\n{}", pack_text(course.pack.fields.to_table(), exercises)))
}

pub fn entry(exercise: &Exercise, with_examples: bool, style: Style) -> Parsed<Table> {
    let (kind, style, mut entry) = (exercise.kind, exercise.styled(style), exercise.fields.to_table());
    if kind.name == "pumping-game" {
        return Err(Problem::at(
            exercise.fields.span.clone(),
            "A game cannot be played without showing who wins",
            "For graded work, use the kind pumping.",
        ));
    }
    // In a pumping proof the description is the question.
    entry.retain(|key, _| !SECRETS.contains(&key) || (key, kind.name) == ("where", "pumping"));
    if entry.len() < exercise.fields.entries.len()
        && needs_stand_in(kind, &exercise.fields)
        && !exercise.reading.declared
        && !exercise.reading.alphabet.is_empty()
    {
        entry.insert(
            "alphabet".to_owned(),
            exercise.reading.alphabet.iter().copied().map(escaped).collect::<Vec<_>>().join(",").into(),
        );
    }
    for (key, words) in ["accept", "reject"].into_iter().zip(exercise.task.example_words()) {
        entry.remove(key);
        if with_examples && !words.is_empty() && kind.all_keys().iter().any(|known| known.name == key) {
            entry.insert(
                key.to_owned(),
                words.iter().map(|word| word.chars().map(escaped).collect()).collect::<Vec<String>>().into(),
            );
        }
    }
    if ["mealy", "moore"].contains(&kind.name) {
        entry.insert("starter".to_owned(), exercise.starter().into());
    }
    let marked = |line: &Text| {
        line.pieces.iter().map(|(text, tone)| if *tone == Tone::Formula { code(text) } else { text.clone() }).collect()
    };
    entry.insert(
        KEY.name.to_owned(),
        lay_out(&exercise.task.statement(style), &mut Room::unbounded())
            .iter()
            .map(marked)
            .collect::<Vec<String>>()
            .into(),
    );
    Ok(entry)
}

fn needs_stand_in(kind: &Kind, fields: &Fields) -> bool {
    ["rewrite", "mend", "pumping"].contains(&kind.name) || fields.get("given").is_none()
}

/// The entry with a `solution` that lets its kind be prepared, and says nothing.
pub fn with_stand_in(kind: &Kind, fields: &Fields) -> Fields {
    let text = match kind.name {
        "rewrite" => fields.text("given").unwrap_or_default(),
        "mealy" | "moore" => fields.text("starter").unwrap_or_default(),
        "pumping" => "word: eps\ni: 0",
        _ => "∅",
    };
    let span = || fields.span.clone();
    let stand_in = Field {
        key: "solution".to_owned(),
        key_span: span(),
        span: span(),
        value: Value::Text(text.to_owned(), Source::Escaped),
    };
    let wanted = needs_stand_in(kind, fields) && fields.get("solution").is_none();
    Fields { span: span(), entries: fields.entries.iter().cloned().chain(wanted.then_some(stand_in)).collect() }
}

impl Sealed {
    pub fn around(inner: Box<dyn Task>, brief: &Brief) -> Parsed<Box<dyn Task>> {
        let statement = brief.fields.texts(KEY.name).map(str::to_owned).collect();
        Ok(Box::new(Self {
            inner,
            statement,
            examples: [brief.words("accept")?, brief.words("reject")?],
            reading: brief.reading.clone(),
        }))
    }

    fn failed_example(&self, answer: &str, style: Style) -> Option<Judgement> {
        let (answer, budget) = (Answer::read(answer, &self.reading, None).ok()?, &mut Budget::full());
        let automaton = answer.automaton(budget).ok();
        let mut holds = |word: &str| match (&automaton, answer.object.context_free()) {
            (Some(automaton), _) => Some(automaton.accepts(word)),
            (None, grammar) => {
                Some(parse(grammar?, &[Item::Variable(0)], &word.chars().collect::<Vec<_>>(), budget).ok()?.is_some())
            }
        };
        let [missing, extra] =
            [0, 1].map(|side| self.examples[side].iter().find(|word| holds(word) == Some(side == 1)).cloned());
        let message = match (&missing, &extra) {
            (Some(word), _) => format!("You miss the example {}, which is in the language.", quote_word(word, style)),
            (_, word) => {
                format!("You accept the example {}, which is not in the language.", quote_word(word.as_ref()?, style))
            }
        };
        Some(Judgement::wrong(message))
    }
}

impl Task for Sealed {
    fn statement(&self, _: Style) -> Page {
        let mut page = Page::default();
        self.statement.iter().for_each(|line| _ = page.say(line.as_str()));
        page
    }

    fn is_one_line(&self) -> bool {
        self.inner.is_one_line()
    }

    fn starter(&self) -> String {
        self.inner.starter()
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        self.inner.unmarked_preview(answer, style)
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let preview = self.preview(answer, style);
        preview.problem.map_or(Ok(()), Err)?;
        let unmarked = Judgement {
            verdict: Verdict::Undecided,
            proved: false,
            ..Judgement::wrong(
                "Nothing is wrong with its syntax or form. Whether it is right is settled when it is marked.",
            )
        };
        let breach = self
            .inner
            .form_fault(answer, style)
            .map(|clause| Judgement::wrong(format!("The form is wrong: {clause}.")));
        let mut judgement = breach.or_else(|| self.failed_example(answer, style)).unwrap_or(unmarked);
        judgement.add_notes(&preview.warnings);
        Ok(judgement)
    }

    fn hints(&self, _: &str, _: Style) -> Vec<Hint> {
        Vec::new()
    }

    fn solution(&self, _: Style) -> Parsed<String> {
        Err(Problem::anywhere("This copy is for graded work, and holds no keys", ""))
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        let is_safe = |pane: &Pane| *pane == Pane::GIVEN || (*pane == Pane::YOURS && !self.inner.marks_lines());
        Some(self.inner.panes(false).into_iter().filter(is_safe).collect::<Vec<_>>())
            .filter(|panes| !panes.is_empty())
            .unwrap_or(vec![Pane("Note")])
    }

    fn pane(&self, pane: Pane, sight: &Sight) -> Parsed<Frame> {
        match pane {
            Pane::GIVEN | Pane::YOURS if self.panes(false).contains(&pane) => self.inner.pane(
                pane,
                &Sight { answer: sight.answer.clone(), frame: sight.frame, style: sight.style, ..Sight::default() },
            ),
            _ => Ok(Frame::note("This work is marked later. Your answer is saved as you type.")),
        }
    }

    fn example_words(&self) -> [Vec<String>; 2] {
        self.examples.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tutor::audit::audit;
    use crate::tutor::catalogue::Catalogue;
    use crate::tutor::trial;

    #[test]
    fn every_built_in_exercise_can_be_handed_out_and_its_solution_passes_unmarked() {
        let style = Style::default();
        for course in Catalogue::load(None).courses {
            let originals: Vec<_> =
                course.exercises.iter().filter(|exercise| exercise.kind.name != "pumping-game").collect();
            let text = pack_text(
                course.pack.fields.to_table(),
                originals.iter().map(|exercise| entry(exercise, true, style).unwrap()).collect(),
            );
            assert!(!text.contains("\nsolution =") && !text.contains("\nexplanation ="));
            let copy = audit(trial::pack(&text).unwrap()).unwrap_or_else(|faults| panic!("{}: {faults}", course.id));
            for (original, sealed) in originals.iter().zip(&copy.exercises) {
                let judgement = sealed.assess(&original.solution(style).unwrap(), style);
                assert_eq!(judgement.verdict, Verdict::Undecided, "{}: {:?}", original.id, judgement.messages);
                assert!(sealed.solution(style).is_err() && sealed.ladder("", style).is_empty());
                assert_eq!(sealed.statement(style).plain(), original.statement(style).plain());
            }
        }
    }

    #[test]
    fn syntax_form_and_examples_are_checked_and_nothing_else() {
        let course = trial::course("[[exercise]]\nid = 'x'\nkind = 'regex'\nprompt = 'p'\nsolution = 'a*'\nmax_size = 9\naccept = ['a']\nreject = ['b']").unwrap();
        let sealed =
            Course::prepare(trial::pack(&handout(&course, true).unwrap()).unwrap()).unwrap().exercises.remove(0);
        trial::expect(&sealed, "(a", Verdict::Invalid, "never closed");
        trial::expect(&sealed, "a|aaaaaaaaaaaa", Verdict::Wrong, "limit is 9");
        trial::expect(&sealed, "a|b", Verdict::Wrong, "accept the example b");
        assert_eq!(sealed.assess("a", Style::default()).messages, sealed.assess("a*", Style::default()).messages);
    }
}
