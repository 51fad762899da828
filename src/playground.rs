//! What the playground shows for one or two objects that the student typed.

use crate::checkers::language::answer::Answer;
use crate::checkers::language::{alphabet_line, panes};
use crate::diagnostic::{Parsed, Problem};
use crate::document::Control;
use crate::document::{Page, Text, code};
use crate::explain::convert::{Construction, Conversion, Form};
use crate::explain::pair_table::Pairs;
use crate::explain::{Working, operations, show, transducer};
use crate::notation::object::{self, Family, Object};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word;
use crate::task::{Frame, Pane, PaneRequest, Preview};
use crate::theory::budget::Budget;
use crate::theory::convert::operations::Operation;
use crate::theory::decide::equivalence::compare;
use crate::theory::decide::first_words;
use crate::theory::decide::pair_table::Comparison;
use crate::theory::grammar::enumerate::first_words;

const WORDS: Pane = Pane("Words");
const COMPARE: Pane = Pane("Compare");
pub const PANES: [Pane; 5] = [Pane("A"), Pane("B"), WORDS, Pane::STEPS, COMPARE];

const LISTED: usize = 40;

#[derive(Clone, PartialEq)]
pub struct Bench {
    pub texts: [String; 2],
    pub word: Option<String>,
    pub recipe: Recipe,
    pub reading: Reading,
    pub style: Style,
}

/// What the Steps pane carries out.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Recipe {
    /// An expression to an NFA, an NFA to a DFA, a DFA to an expression.
    #[default]
    Usual,
    Convert(Form, Option<Construction>),
    Apply(Operation),
    /// A homomorphism as typed.
    Map(String),
}

impl Bench {
    pub fn preview(&self, side: usize, text: &str) -> Preview {
        let mut bench = self.clone();
        bench.texts[side] = text.to_owned();
        bench
            .answer(side)
            .map_or_else(Preview::unreadable, |answer| {
                answer.preview(false, self.style)
            })
    }

    /// Everything that can be done with A, each with its label. `None` needs a homomorphism first.
    pub fn recipes(&self) -> Vec<(String, Option<Recipe>)> {
        let from = self
            .answer(0)
            .map_or(Family::Expression, |answer| answer.object.family());
        let mut recipes = Vec::new();
        for (_, to) in Form::NAMED {
            let is_own_choice = |method: &Construction| {
                matches!(to, Form::Regex | Form::Nfa)
                    || (*method == Construction::Derivatives && to != Form::MinDfa)
            };
            let plain = (to != Form::Nfa || from == Family::Grammar).then_some(None);
            for method in plain.into_iter().chain(
                Construction::all_for(from, to)
                    .filter(is_own_choice)
                    .map(Some),
            ) {
                let by = method
                    .map(|method| format!(", by {}", method.description()))
                    .unwrap_or_default();
                recipes.push((
                    format!("A to {}{by}", to.with_article()),
                    Some(Recipe::Convert(to, method)),
                ));
            }
        }
        let operations = operations::NAMES
            .iter()
            .filter_map(|name| operations::named(name, || Err(Problem::anywhere("", ""))).ok());
        recipes.extend(operations.map(|operation| {
            (
                operations::formula(&operation, self.style),
                Some(Recipe::Apply(operation)),
            )
        }));
        recipes.push(("h(A) or h⁻¹(A), for a homomorphism h".to_owned(), None));
        recipes
    }

    pub fn pane(&self, pane: Pane, frame: usize) -> Frame {
        let needed = if pane == COMPARE {
            &[0, 1][..]
        } else if pane == PANES[1] {
            &[1]
        } else {
            &[0]
        };
        if let Some(&side) = needed
            .iter()
            .find(|&&side| self.texts[side].trim().is_empty())
        {
            if side == 0 {
                return Frame::note("Type something in box A, such as (a|b)*ab.");
            }
            let note = Text::faint("Type something in box B; ")
                .then(Text::key(Control::NextBox))
                .then(Text::faint(" moves there."));
            return Page::of(note).into();
        }
        if pane == Pane::STEPS && self.lacks_second_operand() {
            let note = Text::literal("This needs a second language. Type one in box B; ")
                .then(Text::key(Control::NextBox))
                .then(" moves there.");
            return Page::of(note).into();
        }
        let frame = match pane {
            WORDS => self.words().map(Frame::from),
            COMPARE => self.comparison(frame),
            Pane::STEPS => self.steps(frame),
            _ => self.object(needed[0], frame),
        };
        frame.unwrap_or_else(|problem| Page::of(problem.sentences()).into())
    }

    fn lacks_second_operand(&self) -> bool {
        let takes_two =
            matches!(&self.recipe, Recipe::Apply(operation) if operation.operand_count() == 2);
        takes_two && self.texts[1].trim().is_empty()
    }

    /// Over the symbols of both texts.
    fn reading(&self) -> Reading {
        let symbols = self
            .texts
            .iter()
            .filter_map(|text| object::read(text, &self.reading, None).ok())
            .flat_map(|written| written.symbols().to_vec());
        Reading {
            alphabet: self.reading.alphabet.union(&symbols.collect()),
            ..self.reading.clone()
        }
    }

    fn answer(&self, side: usize) -> Parsed<Answer> {
        let (written, alphabet) = (
            object::read(&self.texts[side], &self.reading, None)?,
            self.reading().alphabet,
        );
        Ok(Answer {
            object: written.meaning(&alphabet)?,
            written,
            alphabet,
        })
    }

    fn object(&self, side: usize, frame: usize) -> Parsed<Frame> {
        let word = self
            .word
            .as_ref()
            .map(|text| word::parse(text, &self.reading()))
            .transpose()?;
        panes::yours(
            Some(self.answer(side)?),
            &PaneRequest {
                word,
                frame,
                style: self.style,
                ..PaneRequest::default()
            },
        )
    }

    fn words(&self) -> Parsed<Page> {
        let mut page = Page::of(alphabet_line(&self.reading()));
        for (side, name) in ["A", "B"]
            .into_iter()
            .enumerate()
            .filter(|&(side, _)| !self.texts[side].trim().is_empty())
        {
            let budget = &mut Budget::full();
            let answer = self.answer(side)?;
            if let Some(grammar) = answer.object.context_free() {
                let listing = first_words(grammar, LISTED, None, budget)?;
                page.heading(format!("In {name}")).say(
                    Text::formula(self.style.words(&listing.words)).then(if listing.complete {
                        " and no other"
                    } else {
                        ", …"
                    }),
                );
                continue;
            }
            let automaton = answer.automaton(budget)?;
            let (inside, outside) = (
                first_words::accepted(&automaton, LISTED, None, budget)?,
                first_words::rejected(&automaton, LISTED / 2, budget)?,
            );
            for (heading, words, complete) in [
                (format!("In {name}"), &inside.words, inside.complete),
                (
                    format!("Not in {name}"),
                    &outside,
                    outside.len() < LISTED / 2,
                ),
            ] {
                let listed = if words.is_empty() {
                    Text::faint("no word")
                } else {
                    Text::formula(self.style.words(words)).then(if complete {
                        " and no other"
                    } else {
                        ", …"
                    })
                };
                page.heading(heading).say(listed);
            }
        }
        Ok(page)
    }

    /// The result first, then the steps that lead to it.
    fn steps(&self, frame: usize) -> Parsed<Frame> {
        let mut working = Working::recorded(self.style);
        let (title, result) = self.carry_out(&mut working).or_else(|_| {
            self.carry_out(&mut Working::unrecorded(self.style))
                .inspect(|_| working.steps.clear())
        })?;
        let count = working.steps.len() + 1;
        if let Some(step) = frame.min(count - 1).checked_sub(1) {
            return Ok(Frame {
                page: working.steps[step].page(),
                count,
            });
        }
        let mut advice = Text::default();
        if count > 1 {
            advice = Text::key(Control::NextStep).then(Text::faint(" shows the working; "));
        }
        let advice = advice
            .then(Text::key(Control::ChooseConstruction))
            .then(Text::faint(" chooses another construction."));
        let mut page = Page::default();
        page.heading(title)
            .say(advice)
            .gap()
            .append(show::object(&result, self.style));
        Ok(Frame { page, count })
    }

    fn carry_out(&self, working: &mut Working) -> Parsed<(String, Object)> {
        let answer = self.answer(0)?;
        let convert = |to: Form, method: Option<Construction>, working: &mut Working| {
            let conversion = Conversion {
                method: method.filter(|method| method.applies(answer.object.family(), to)),
                ..Conversion::to(to)
            };
            Ok((
                format!("A as {}", to.with_article()),
                conversion.run(&answer.object, &answer.alphabet, working)?,
            ))
        };
        let operation = match (&self.recipe, &answer.object) {
            (Recipe::Usual, Object::Automaton(automaton)) => {
                return convert(
                    if automaton.is_deterministic() {
                        Form::Regex
                    } else {
                        Form::Dfa
                    },
                    None,
                    working,
                );
            }
            (Recipe::Usual, _) => return convert(Form::Nfa, None, working),
            (Recipe::Convert(to, method), _) => return convert(*to, *method, working),
            (Recipe::Apply(operation), _) => operation.clone(),
            (Recipe::Map(text), _) => match text.strip_prefix("inverse") {
                Some(map) => Operation::InverseImage(operations::parse_map(map)?),
                None => Operation::Image(operations::parse_map(text)?),
            },
        };
        let operands: Vec<_> = (0..operation.operand_count())
            .map(|side| self.answer(side)?.shown(&mut working.budget))
            .collect::<Parsed<_>>()?;
        Ok((
            operations::formula(&operation, self.style),
            Object::Automaton(operations::apply(&operation, &operands, working)?),
        ))
    }

    fn comparison(&self, frame: usize) -> Parsed<Frame> {
        let (budget, style) = (&mut Budget::full(), self.style);
        if let (Object::Transducer(left), Object::Transducer(right)) =
            (self.answer(0)?.object, self.answer(1)?.object)
        {
            return Ok(transducer::comparison(
                &left,
                &right,
                left.differing_input(&right, budget)?.as_deref(),
                style,
            )
            .into());
        }
        let (left, right) = (
            self.answer(0)?.shown(budget)?,
            self.answer(1)?.shown(budget)?,
        );
        let difference = compare(&left, &right, budget)?;
        let (mut page, mut working) = (Page::default(), Working::recorded(style));
        page.heading(if difference.is_none() {
            "A and B are equivalent"
        } else {
            "A and B differ"
        });
        for (name, word) in [("A", &difference.only_left), ("B", &difference.only_right)] {
            word.iter().for_each(|word| {
                _ = page.line(format!("only in {name}: {}", code(style.word(word))))
            });
        }
        if let Ok(comparison) = Comparison::build(&left, &right, &mut Budget::small()) {
            let pairs = Pairs {
                comparison,
                sides: [&left, &right],
                titles: ["A", "B"],
                style,
            };
            page.table(pairs.table(usize::MAX));
            if pairs.write_steps(&mut working).is_err() {
                working.steps.clear();
            }
        }
        let count = working.steps.len() + 1;
        Ok(Frame {
            page: frame
                .min(count - 1)
                .checked_sub(1)
                .map_or(page, |step| working.steps[step].page()),
            count,
        })
    }
}
