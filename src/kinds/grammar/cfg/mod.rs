//! `cfg`: a context-free grammar. It is proved equal to the target where that can be done, and
//! otherwise tested.

mod audit;
mod hints;
mod language;
mod verdict;

use crate::checkers::language::{alphabet_line, example_lines, panes};
use crate::diagnostic::{Parsed, Problem};
use crate::document::{Page, Text, count};
use crate::notation::object::{Family, Object};
use crate::notation::style::Style;
use crate::pack::fields::Fields;
use crate::pack::keys::{Holds, Key};
use crate::task::entry::{Authored, PackEntry, description};
use crate::task::judgement::Judgement;
use crate::task::kind::{Kind, Traits};
use crate::task::{
    AnswerShape, Disclosure, Examples, Frame, Hint, Pane, PaneRequest, Preview, Task, TriedWord,
};
use crate::theory::alphabet::Alphabet;
use crate::theory::description::Description;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::compare::{Definition, Target};
use crate::theory::grammar::enumerate::affordable_length;
use language::{Language, Membership};

const KEYS: &[Key] = &[
    Key::optional(
        "solution",
        Holds::Text,
        "The target and the model answer: a grammar, or anything regular.",
    ),
    Key::optional(
        "where",
        Holds::Text,
        "The language as a description. \
         Beside a solution, pack check compares the two as it would an answer.",
    ),
    Key::optional(
        "given",
        Holds::Text,
        "A grammar, expression or automaton that the student sees. \
         It is the target if there is no other.",
    ),
    Key::optional(
        "max_length",
        Holds::Count { least: 1, most: 40 },
        "All words up to this length are compared; \
         by default 14 over two symbols, and less over more.",
    ),
    Key::optional("accept", Holds::Texts, "Example words in the language."),
    Key::optional("reject", Holds::Texts, "Example words outside it."),
];

pub const KIND: Kind = Kind {
    name: "cfg",
    keys: &[KEYS],
    traits: Traits::USUAL,
    prepare,
};

const TREE: Pane = Pane("Tree");

/// The default `max_length` is the greatest that has no more words than this.
const MOST_WORDS: u128 = 300_000;
/// The same over two symbols, where it gives the length 14 that the key's help promises.
const MOST_BINARY_WORDS: u128 = 1 << 14;

struct ContextFree {
    language: Language,
    /// A second statement of the language, for `pack check`.
    described: Option<Description>,
    given: Option<Authored>,
    /// The author's solution, if it is a grammar.
    model: Option<String>,
}

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let solution = entry.object("solution")?;
    let given = entry.object("given")?;
    let mut described = match entry.fields.get("where") {
        Some(field) => Some(description(field, &entry.reading)?),
        None => None,
    };

    // What is given comes last, since it may be a faulty grammar for the student to mend.
    let definition = if let Some(solution) = &solution {
        definition_by(solution, entry)?
    } else if let Some(described) = described.take() {
        Definition::Described(described)
    } else if let Some(given) = &given {
        definition_by(given, entry)?
    } else {
        return Err(entry.fault(
            "This exercise has no target",
            "Add a solution or a where description.",
        ));
    };

    let alphabet = &entry.reading.alphabet;
    let max_length = entry.fields.count("max_length");
    let all_up_to = max_length.unwrap_or_else(|| default_max_length(alphabet));
    let language = Language {
        target: Target::new(definition, alphabet.clone(), all_up_to),
        authors_examples: entry.examples()?,
        reading: entry.reading.clone(),
    };
    Ok(Box::new(ContextFree {
        language,
        described,
        given,
        model: solution.and_then(model_text),
    }))
}

fn definition_by(authored: &Authored, entry: &PackEntry) -> Parsed<Definition> {
    if let Object::Grammar(grammar) = &authored.object {
        return Ok(Definition::Grammar(grammar.clone()));
    }
    let automaton = authored.automaton(&entry.reading)?;
    Ok(Definition::Described(Description::Accepted(automaton)))
}

fn default_max_length(alphabet: &Alphabet) -> usize {
    match alphabet.len() {
        2 => affordable_length(alphabet, MOST_BINARY_WORDS),
        _ => affordable_length(alphabet, MOST_WORDS),
    }
}

fn model_text(solution: Authored) -> Option<String> {
    let Authored { object, text, .. } = solution;
    if object.family() != Family::Grammar {
        return None;
    }
    Some(text.unwrap_or_else(|| object.print(Style::default())))
}

impl ContextFree {
    fn given_object(&self) -> Option<&Object> {
        self.given.as_ref().map(|given| &given.object)
    }

    fn given_grammar(&self) -> Option<&Grammar> {
        match self.given_object()? {
            Object::Grammar(grammar) => Some(grammar),
            _ => None,
        }
    }
}

impl Task for ContextFree {
    fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        if let Some(formula) = self.given.as_ref().and_then(|given| given.formula(style)) {
            page.line(Text::formula(formula));
        }

        let alphabet = alphabet_line(&self.language.reading);
        page.say(format!("{alphabet} Write a context-free grammar."));

        let inside = self.language.examples(Membership::Inside);
        let outside = self.language.examples(Membership::Outside);
        page.append(example_lines(inside.as_deref(), outside.as_deref(), style));
        page
    }

    fn example_words(&self) -> Examples {
        let shown = |membership| self.language.examples(membership).unwrap_or_default();
        Examples {
            inside: shown(Membership::Inside),
            outside: shown(Membership::Outside),
        }
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Rules
    }

    fn starter(&self) -> String {
        "S -> ".to_owned()
    }

    fn preview(&self, answer: &str, _: Style) -> Preview {
        let written = match self.language.read_answer(answer) {
            Ok(written) => written,
            Err(problem) => return Preview::unreadable(problem),
        };
        let variables = count(written.grammar.variables.len(), "variable");
        let rules = count(written.grammar.rules.len(), "rule");
        Preview {
            warnings: written.warnings,
            ..Preview::read_as(format!("a grammar: {variables}, {rules}"))
        }
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        verdict::judge(&self.language, self.given_grammar(), answer, style)
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        hints::hints(&self.language, answer, style)
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        if let Some(model) = &self.model {
            return Ok(model.clone());
        }
        if let Some(given @ Object::Grammar(grammar)) = self.given_object()
            && self.language.compare(grammar)?.difference.is_none()
        {
            return Ok(given.print(style));
        }
        match self.language.right_linear_grammar()? {
            Some(grammar) => Ok(Object::Grammar(grammar).print(style)),
            None => Err(Problem::anywhere(
                "This exercise has only a description",
                "Its author should add a solution.",
            )),
        }
    }

    fn audit(&self, fields: &Fields) -> Vec<Problem> {
        let mut problems = audit::wrong_examples(&self.language, fields);
        if let Some(described) = &self.described
            && let Some(solution) = fields.get("solution")
        {
            problems.extend(audit::against_description(
                &self.language,
                described,
                solution,
            ));
        }
        problems
    }

    fn doubts(&self) -> Vec<Problem> {
        if let Some(given) = &self.given
            && let Object::Grammar(grammar) = &given.object
            && let Ok(outcome) = self.language.compare(grammar)
            && outcome.difference.is_none()
        {
            return vec![Problem::at(
                given.field.span.clone(),
                "What is given is a correct answer as it stands",
                "State the language in the prompt, and give the grammar as the solution.",
            )];
        }
        Vec::new()
    }

    fn panes(&self, _: Disclosure) -> Vec<Pane> {
        match self.given_object() {
            // An expression stands in the statement.
            None | Some(Object::Expression(_)) => vec![TREE],
            Some(_) => vec![Pane::GIVEN, TREE],
        }
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        if pane == Pane::GIVEN
            && let Some(given) = &self.given
        {
            return panes::authored(given, request);
        }
        match self.language.read_answer(&request.answer) {
            Ok(written) => panes::derivations(&written.grammar, request),
            Err(_) => Ok(Frame::note(
                "Your grammar's first words and a derivation tree appear here as you type.",
            )),
        }
    }

    fn takes_words(&self) -> bool {
        true
    }

    fn try_word(&self, answer: &str, word: &str, style: Style) -> Parsed<TriedWord> {
        verdict::try_word(&self.language, answer, word, style)
    }
}
