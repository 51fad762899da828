//! The task behind every kind whose answer is a regular language.

pub mod answer;
pub mod form;
mod hints;
pub mod panes;
mod verdict;

use super::brief::{Authored, Brief};
use super::judgement::Judgement;
use super::task::{Frame, Hint, Pane, Preview, Sight, Task};
use crate::notation::object::Object;
use crate::notation::problem::{Parsed, Problem};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::{symbols, word};
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, Text, code};
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::words;
use crate::working::Working;
use crate::working::convert::{Conversion, Form, Method};
use crate::working::run::Run;
use answer::Answer;
use form::Rules;

pub const TARGET_KEYS: &[Key] = &[
    Key::optional("solution", Holds::Text, "The target, in any notation. It stays hidden until the student asks."),
    Key::optional(
        "given",
        Holds::Text,
        "An expression, automaton or grammar that the student sees. It is the target unless there is a solution.",
    ),
    Key::optional("accept", Holds::Texts, "Example words in the language, shown with the task."),
    Key::optional("reject", Holds::Texts, "Example words outside it."),
];

const EXAMPLES: usize = 5;

pub struct LanguageTask {
    pub rules: Rules,
    pub reading: Reading,
    pub target: Automaton,
    pub given: Option<Authored>,
    pub solution: Option<Authored>,
    /// The target is what is given, so the task is a conversion and its working can be shown.
    is_conversion: bool,
    examples: [Vec<String>; 2],
}

impl LanguageTask {
    pub fn prepare(brief: &Brief, rules: Rules) -> Parsed<Self> {
        let (given, solution) = (brief.object("given")?, brief.object("solution")?);
        let source = solution.as_ref().or(given.as_ref()).ok_or_else(|| {
            brief.fault("This exercise has no target", "Add a solution, or a given expression, automaton or grammar.")
        })?;
        let (target, is_conversion) = (source.automaton(&brief.reading)?, solution.is_none());
        Ok(Self { is_conversion, ..Self::with_target(brief, rules, target)? })
    }

    /// For kinds that work out the target themselves.
    pub fn with_target(brief: &Brief, rules: Rules, target: Automaton) -> Parsed<Self> {
        let (given, solution, examples) =
            (brief.object("given")?, brief.object("solution")?, [brief.words("accept")?, brief.words("reject")?]);
        Ok(Self { rules, reading: brief.reading.clone(), target, given, solution, is_conversion: false, examples })
    }

    pub fn read(&self, answer: &str) -> Parsed<Answer> {
        Answer::read(answer, &self.reading, self.rules.family())
    }

    /// What is given, if it has the target's language.
    fn source(&self) -> Option<&Object> {
        let given = &self.given.as_ref()?.object;
        let budget = &mut Budget::small();
        let is_target = self.is_conversion
            || given
                .automaton(&self.reading.alphabet, budget)
                .is_ok_and(|given| crate::theory::equivalence::equivalent(&given, &self.target, budget) == Ok(true));
        is_target.then_some(given)
    }

    fn conversion(&self, to: Form, source: &Object) -> Conversion {
        let has_epsilon = !matches!(source, Object::Automaton(automaton) if !automaton.has_epsilon_moves());
        let method = match to {
            Form::Nfa if !self.rules.epsilon_moves && has_epsilon => Some(Method::RemoveEpsilon),
            Form::Nfa if matches!(source, Object::Expression(_)) => Some(Method::Splitting),
            _ => None,
        };
        Conversion { method, ..Conversion::to(to) }
    }

    /// The steps from what is given to the asked form.
    pub fn working(&self, style: Style) -> Option<Working> {
        let (source, to, mut working) = (self.source()?, self.rules.form?, Working::recorded(style));
        self.conversion(to, source).run(source, &self.reading.alphabet, &mut working).ok()?;
        (!working.steps.is_empty()).then_some(working)
    }
}

impl Task for LanguageTask {
    fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        if let Some(Authored { object: Object::Expression(regex), .. }) = &self.given {
            page.line(Text::formula(style.regex(regex)));
        }
        page.say(format!("{} {}", alphabet_line(&self.reading), self.rules.describe(style)));
        page.append(examples(&self.target, &self.examples, style));
        page
    }

    fn is_one_line(&self) -> bool {
        self.rules.form == Some(Form::Regex)
    }

    fn starter(&self) -> String {
        self.rules.starter(&self.reading.alphabet)
    }

    fn preview(&self, answer: &str, style: Style) -> Preview {
        self.read(answer)
            .map_or_else(Preview::unreadable, |answer| answer.preview(self.rules.max_size.is_some(), style))
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        verdict::judge(self, answer, style)
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        hints::ladder(self, answer, style)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        let passes = |text: &String| self.judge(text, style).is_ok_and(|judgement| judgement.is_correct());
        if let Some(text) = self
            .solution
            .as_ref()
            .map(|authored| authored.text.clone().unwrap_or_else(|| authored.object.print(style)))
            .filter(passes)
        {
            return Ok(text);
        }
        let (hidden, to) = (Object::Automaton(self.target.clone()), self.rules.form.unwrap_or(Form::Regex));
        let source = self.source().or(self.solution.as_ref().map(|authored| &authored.object)).unwrap_or(&hidden);
        let convert =
            |to| self.conversion(to, source).run(source, &self.reading.alphabet, &mut Working::unrecorded(style));
        let routes = if to == Form::Dfa && self.source().is_none() { [Form::MinDfa, to] } else { [to, Form::MinDfa] };
        for result in routes.into_iter().map(convert) {
            let result = result?;
            let without_dead_states = if let Object::Automaton(automaton) = &result {
                Some(Object::Automaton(automaton.trimmed()))
            } else {
                None
            };
            if let Some(text) =
                std::iter::once(result).chain(without_dead_states).map(|object| object.print(style)).find(passes)
            {
                return Ok(text);
            }
        }
        Err(Problem::anywhere(
            "No answer within this exercise's limits was found",
            "Its author should add a solution in the asked form.",
        ))
    }

    fn panes(&self) -> Vec<Pane> {
        let given =
            self.given.as_ref().filter(|given| !matches!(given.object, Object::Expression(_))).map(|_| Pane::GIVEN);
        given
            .into_iter()
            .chain([Pane::YOURS, Pane::PRODUCT])
            .chain(self.source().filter(|_| self.rules.form.is_some()).map(|_| Pane::STEPS))
            .collect()
    }

    fn pane(&self, pane: Pane, sight: &Sight) -> Parsed<Frame> {
        match (pane, &self.given) {
            (Pane::GIVEN, Some(given)) => panes::object(&given.object, sight),
            (Pane::YOURS, _) => panes::yours(self.read(&sight.answer).ok(), sight),
            (Pane::PRODUCT, _) => panes::product(self, sight),
            (Pane::STEPS, _) => Ok(panes::steps(self.working(sight.style), sight)),
            _ => Ok(Frame::default()),
        }
    }

    fn takes_words(&self) -> bool {
        true
    }

    fn try_word(&self, answer: &str, word: &str, style: Style) -> Parsed<(String, Page)> {
        let (word, budget) = (word::parse(word, &self.reading)?, &mut Budget::full());
        let wanted = Run::new(&self.target, &word, budget)?.accepts();
        let mut said = format!("{} is {}in the language", code(style.word(&word)), if wanted { "" } else { "not " });
        let Ok(automaton) = self.read(answer).and_then(|answer| answer.shown(budget)) else {
            return Ok((word, Page::of(said + ".")));
        };
        let run = Run::new(&automaton, &word, budget)?;
        said += &format!(
            ", {} your answer {} it.",
            if run.accepts() == wanted { "and" } else { "but" },
            if run.accepts() { "accepts" } else { "rejects" }
        );
        let page = Page::of(said).line(run.line()).clone();
        Ok((word, page))
    }
}

pub fn alphabet_line(reading: &Reading) -> String {
    format!("Σ = {}.", symbols::show_alphabet(&reading.alphabet))
}

/// The author's examples, or else the first words in and out.
pub fn examples(target: &Automaton, [inside, outside]: &[Vec<String>; 2], style: Style) -> Page {
    let budget = &mut Budget::small();
    let inside = if inside.is_empty() {
        words::accepted(target, EXAMPLES, None, budget).ok().map(|listing| listing.words)
    } else {
        Some(inside.clone())
    };
    let outside =
        if outside.is_empty() { words::rejected(target, EXAMPLES, budget).ok() } else { Some(outside.clone()) };
    let mut page = Page::default();
    for (label, words) in [("in   ", inside), ("out  ", outside)] {
        let Some(words) = words else { continue };
        let mut room = 34usize;
        let shown = words.iter().map(|word| style.word(word)).enumerate().take_while(|(index, word)| {
            room = room.saturating_sub(word.chars().count() + 2);
            *index < 2 || room > 0
        });
        let shown: Vec<String> = shown.map(|(_, word)| word).collect();
        page.line(Text::faint(label).then(if shown.is_empty() {
            Text::faint("no word")
        } else {
            Text::formula(shown.join("  "))
        }));
    }
    page
}
