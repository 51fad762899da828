//! `cfg`: a context-free grammar, proved equal to the target where that can be done, and otherwise tested.

use crate::checkers::language::diagnosis::score::MOST_BY_DENSITY;
use crate::checkers::language::{alphabet_line, example_lines, panes, quote_word};
use crate::diagnostic::{Parsed, Problem, Span, quoted};
use crate::document::{Page, Text, code};
use crate::explain::parse_tree::{self, tree_of};
use crate::explain::show::count;
use crate::notation::grammar::WrittenGrammar;
use crate::notation::object::{self, Family, Object, Written};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word;
use crate::pack::fields::Fields;
use crate::pack::keys::{Holds, Key};
use crate::task::AnswerShape;
use crate::task::entry::{Authored, PackEntry, description};
use crate::task::judgement::Judgement;
use crate::task::kind::{Kind, Traits};
use crate::task::{Frame, Hint, Pane, PaneRequest, Preview, Task};
use crate::theory::budget::Budget;
use crate::theory::description::Description;
use crate::theory::grammar::compare::{Definition, Outcome, Search, Target};
use crate::theory::grammar::earley::Recogniser;
use crate::theory::grammar::enumerate::{Code, affordable_length, spell};
use crate::theory::grammar::linear;
use crate::theory::grammar::simplify::{Stage, useful};
use crate::theory::grammar::{Grammar, Side};

const KEYS: &[Key] = &[
    Key::optional(
        "solution",
        Holds::Text,
        "The target and the model answer: a grammar, or anything regular.",
    ),
    Key::optional(
        "where",
        Holds::Text,
        "The language as a description. Beside a solution, pack check compares the two as it would an answer.",
    ),
    Key::optional(
        "given",
        Holds::Text,
        "A grammar, expression or automaton that the student sees. It is the target if there is no other.",
    ),
    Key::optional(
        "max_length",
        Holds::Count(1, 40),
        "All words up to this length are compared; by default 14 over two symbols, and less over more.",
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

struct ContextFree {
    target: Target,
    /// A second statement of the language, for `pack check`.
    described: Option<Description>,
    given: Option<Object>,
    given_span: Option<Span>,
    model: Option<String>,
    examples: [Vec<String>; 2],
    reading: Reading,
}

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let solution = entry.object("solution")?;
    let given = entry.object("given")?;
    let mut described = entry
        .fields
        .get("where")
        .map(|field| description(field, &entry.reading))
        .transpose()?;
    let definition = match solution
        .as_ref()
        .or(given.as_ref().filter(|_| described.is_none()))
    {
        Some(Authored {
            object: Object::Grammar(grammar),
            ..
        }) => Definition::Grammar(grammar.clone()),
        Some(authored) => {
            Definition::Described(Description::Accepted(authored.automaton(&entry.reading)?))
        }
        None => Definition::Described(described.take().ok_or_else(|| {
            entry.fault(
                "This exercise has no target",
                "Add a solution or a where description.",
            )
        })?),
    };
    let alphabet = &entry.reading.alphabet;
    let affordable = affordable_length(
        alphabet,
        if alphabet.len() == 2 {
            1 << 14
        } else {
            300_000
        },
    );
    Ok(Box::new(ContextFree {
        target: Target::new(
            definition,
            alphabet.clone(),
            entry.fields.count("max_length").unwrap_or(affordable),
        ),
        described,
        given_span: given.as_ref().map(|given| given.field.span.clone()),
        given: given.map(|given| given.object),
        model: solution
            .filter(|solution| solution.object.family() == Family::Grammar)
            .map(|solution| {
                solution
                    .text
                    .unwrap_or_else(|| solution.object.print(Style::default()))
            }),
        examples: [entry.words("accept")?, entry.words("reject")?],
        reading: entry.reading.clone(),
    }))
}

/// What a search that found no difference covered, as a clause.
pub fn how_far(search: Search) -> String {
    let longer = match search.longer_words {
        0 => String::new(),
        words => format!(
            ", nor among {}, of up to {} symbols",
            count(words, "longer word"),
            search.longest
        ),
    };
    format!(
        "no wrong word was found up to length {}{longer}",
        search.all_up_to
    )
}

impl ContextFree {
    fn read(&self, answer: &str) -> Parsed<WrittenGrammar> {
        match object::read(
            answer,
            &Reading {
                declared: true,
                ..self.reading.clone()
            },
            Some(Family::Grammar),
        )? {
            Written::Grammar(written) => Ok(written),
            _ => Err(Problem::anywhere(
                "This is not a grammar",
                "Write rules such as S -> aSb | eps.",
            )),
        }
    }

    fn holds(&self, word: &str, budget: &mut Budget) -> Parsed<bool> {
        Ok(self
            .target
            .holds(&word.chars().collect::<Vec<_>>(), budget)?)
    }

    fn compare(&self, grammar: &Grammar) -> Parsed<Outcome> {
        let examples: Vec<Vec<char>> = self
            .examples
            .iter()
            .flatten()
            .map(|word| word.chars().collect())
            .collect();
        Ok(self.target.compare(grammar, &examples)?)
    }

    fn is_given(&self, grammar: &Grammar) -> bool {
        matches!(&self.given, Some(Object::Grammar(given)) if useful(given).has_rules_of(&useful(grammar)))
    }

    /// A word on which the solution and the description beside it disagree.
    fn disagreement(&self, described: &Description) -> Parsed<Option<String>> {
        let solution = match (&self.target.definition, self.target.automaton()?) {
            (Definition::Grammar(grammar), _) => grammar.clone(),
            (_, Some(automaton)) => {
                linear::from_automaton(automaton, Side::Right, &mut Budget::full())?.grammar
            }
            (_, None) => return Ok(None),
        };
        let alphabet = self.reading.alphabet.clone();
        let stated = Target::new(
            Definition::Described(described.clone()),
            alphabet,
            self.target.all_up_to(),
        );
        Ok(stated
            .compare(&solution, &[])?
            .difference
            .shortest()
            .map(|(word, _)| word.to_owned()))
    }

    fn shown_examples(&self, side: usize) -> Option<Vec<String>> {
        Some(self.examples[side].clone())
            .filter(|own| !own.is_empty())
            .or_else(|| self.first_words(side == 0, 5))
    }

    fn first_words(&self, inside: bool, count: usize) -> Option<Vec<String>> {
        let (alphabet, words) = (
            &self.reading.alphabet,
            self.target
                .words_up_to(
                    affordable_length(&self.reading.alphabet, 1_000).min(self.target.all_up_to()),
                )
                .ok()?,
        );
        let codes = words.iter().enumerate().flat_map(|(length, codes)| {
            (0..(alphabet.len() as Code).pow(length as u32))
                .filter(|code| codes.binary_search(code).is_ok() == inside)
                .map(move |code| (length, code))
        });
        Some(
            codes
                .take(count)
                .map(|(length, code)| spell(code, length, alphabet).into_iter().collect())
                .collect::<Vec<_>>(),
        )
        .filter(|words| !words.is_empty())
    }
}

impl Task for ContextFree {
    fn statement(&self, style: Style) -> Page {
        let mut page = Page::default();
        if let Some(Object::Expression(regex)) = &self.given {
            page.line(Text::formula(style.regex(regex)));
        }
        let examples = [0, 1].map(|side| self.shown_examples(side));
        page.say(format!(
            "{} Write a context-free grammar.",
            alphabet_line(&self.reading)
        ))
        .append(example_lines(examples, style))
        .clone()
    }

    fn example_words(&self) -> [Vec<String>; 2] {
        [0, 1].map(|side| self.shown_examples(side).unwrap_or_default())
    }

    fn shape(&self) -> AnswerShape {
        AnswerShape::Rules
    }

    fn starter(&self) -> String {
        "S -> ".to_owned()
    }

    fn preview(&self, answer: &str, _: Style) -> Preview {
        self.read(answer)
            .map_or_else(Preview::unreadable, |written| Preview {
                warnings: written.warnings,
                ..Preview::read_as(format!(
                    "a grammar: {}, {}",
                    count(written.grammar.variables.len(), "variable"),
                    count(written.grammar.rules.len(), "rule")
                ))
            })
    }

    fn judge(&self, answer: &str, style: Style) -> Parsed<Judgement> {
        let written = self.read(answer)?;
        let Outcome {
            difference,
            search,
            agreement,
        } = self.compare(&written.grammar)?;
        let extra = difference.only_left.as_ref().map(|word| {
            format!(
                "Your grammar derives {}, which is not in the language.",
                quote_word(word, style)
            )
        });
        let missing = difference.only_right.as_ref().map(|word| {
            format!(
                "Your grammar cannot derive {}, which is in the language.",
                quote_word(word, style)
            )
        });
        let messages: Vec<String> = extra.into_iter().chain(missing).collect();
        let mut judgement = match search {
            _ if !messages.is_empty() && self.is_given(&written.grammar) => Judgement {
                messages,
                ..Judgement::wrong("")
            }
            .scored(0.0, "this is the grammar that was given"),
            _ if !messages.is_empty() => Judgement {
                messages,
                ..Judgement::wrong("")
            }
            .scored(
                MOST_BY_DENSITY * agreement,
                "it falls with the share of wrong words, short and long",
            ),
            Some(search) => Judgement::tested(format!(
                "No method decides this for all grammars, but {}.",
                how_far(search)
            )),
            None => Judgement::correct(
                "Your grammar has exactly the right words, and that is proved for every length.",
            ),
        };
        if let Some(tree) = difference
            .only_left
            .as_ref()
            .and_then(|word| tree_of(&written.grammar, word, &mut Budget::full()).ok()?)
        {
            judgement
                .evidence
                .line(parse_tree::line(&tree, &written.grammar, Side::Left, style));
        }
        judgement.add_notes(&written.warnings);
        Ok(Judgement {
            extra: difference.only_left,
            missing: difference.only_right,
            ..judgement
        })
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        let listed = self.first_words(true, 10).map(|words| {
            format!(
                "The shortest words are {}. See how each is built from a shorter one: what is added, and where?",
                code(style.words(&words))
            )
        });
        let mut hints: Vec<Hint> = listed.into_iter().map(Hint::saying).collect();
        let Some((written, Outcome { difference, .. })) = self
            .read(answer)
            .ok()
            .and_then(|written| Some((written.clone(), self.compare(&written.grammar).ok()?)))
        else {
            return hints;
        };
        let grammar = &written.grammar;
        if let Some(variable) = Stage::Generating
            .faults(grammar)
            .into_iter()
            .flatten()
            .next()
        {
            hints.push(Hint::saying(format!(
                "{} derives no word at all: it needs a rule that ends the derivation.",
                code(&grammar.variables[variable])
            )));
        }
        // A rule is to blame if the extra word goes with it, and no wanted word does.
        let is_to_blame = |&number: &usize| {
            let without = Grammar {
                rules: [&grammar.rules[..number], &grammar.rules[number + 1..]].concat(),
                ..grammar.clone()
            };
            self.compare(&without).is_ok_and(
                |Outcome {
                     difference: after, ..
                 }| {
                    after.only_left != difference.only_left
                        && after.only_right == difference.only_right
                },
            )
        };
        if let Some(number) = (0..grammar.rules.len().min(20))
            .filter(|_| difference.only_left.is_some())
            .find(is_to_blame)
        {
            let rule = code(crate::notation::grammar::print_rule(
                &grammar.rules[number],
                grammar,
                style,
            ));
            hints.push(Hint {
                blame: written
                    .rule_spans
                    .get(number)
                    .cloned()
                    .into_iter()
                    .collect(),
                ..Hint::saying(format!("Look at the rule {rule}: the extra word needs it."))
            });
        }
        hints.extend(difference.only_right.map(|word| {
            Hint::saying(format!(
                "Try to derive {} by hand. Which rule would have to come first, and what is then left to derive?",
                quote_word(&word, style)
            ))
        }));
        hints
    }

    fn solution(&self, style: Style) -> Parsed<String> {
        if let Some(model) = &self.model {
            return Ok(model.clone());
        }
        if let Some(given @ Object::Grammar(grammar)) = &self.given
            && self.compare(grammar)?.difference.is_none()
        {
            return Ok(given.print(style));
        }
        match self.target.automaton()? {
            Some(automaton) => Ok(Object::Grammar(
                linear::from_automaton(automaton, Side::Right, &mut Budget::full())?.grammar,
            )
            .print(style)),
            None => Err(Problem::anywhere(
                "This exercise has only a description",
                "Its author should add a solution.",
            )),
        }
    }

    fn audit(&self, fields: &Fields) -> Vec<Problem> {
        let mut problems = Vec::new();
        for ((key, words), wanted) in ["accept", "reject"]
            .into_iter()
            .zip(&self.examples)
            .zip([true, false])
        {
            let wrong = fields
                .list(key)
                .iter()
                .zip(words)
                .filter(|(_, word)| self.holds(word, &mut Budget::full()) != Ok(wanted));
            problems.extend(wrong.map(|(field, _)| {
                field.fault(
                    format!(
                        "This word is {}in the language",
                        if wanted { "not " } else { "" }
                    ),
                    "Mend the example or the target.",
                )
            }));
        }
        let Some((described, field)) = self.described.as_ref().zip(fields.get("solution")) else {
            return problems;
        };
        match self.disagreement(described) {
            Ok(None) => {}
            Ok(Some(word)) => problems.push(field.fault(
                format!(
                    "The solution and its where description disagree on {}",
                    quoted(&Style::default().word(&word))
                ),
                "Mend whichever of the two departs from the prompt.",
            )),
            Err(_) => problems
                .push(field.fault("There are too many words to compare", "Lower max_length.")),
        }
        problems
    }

    fn doubts(&self) -> Vec<Problem> {
        let Some((Object::Grammar(grammar), span)) =
            self.given.as_ref().zip(self.given_span.clone())
        else {
            return Vec::new();
        };
        let is_right = self
            .compare(grammar)
            .is_ok_and(|outcome| outcome.difference.is_none());
        let remedy = "State the language in the prompt, and give the grammar as the solution.";
        is_right
            .then(|| {
                Problem::at(
                    span,
                    "What is given is a correct answer as it stands",
                    remedy,
                )
            })
            .into_iter()
            .collect()
    }

    fn panes(&self, _: bool) -> Vec<Pane> {
        self.given
            .as_ref()
            .filter(|given| given.family() != Family::Expression)
            .map(|_| Pane::GIVEN)
            .into_iter()
            .chain([TREE])
            .collect()
    }

    fn pane(&self, pane: Pane, request: &PaneRequest) -> Parsed<Frame> {
        match (pane, &self.given, self.read(&request.answer)) {
            (Pane::GIVEN, Some(given), _) => panes::object(given, request),
            (.., Ok(written)) => panes::derivations(&written.grammar, request),
            _ => Ok(Frame::note(
                "Your grammar's first words and a derivation tree appear here as you type.",
            )),
        }
    }

    fn takes_words(&self) -> bool {
        true
    }

    fn try_word(&self, answer: &str, word: &str, style: Style) -> Parsed<(String, Page)> {
        let (word, budget) = (word::parse(word, &self.reading)?, &mut Budget::full());
        let wanted = self.holds(&word, budget)?;
        let symbols: Vec<char> = word.chars().collect();
        let written = self.read(answer).ok();
        let own = written
            .map(|written| Recogniser::new(&written.grammar).derives(&symbols, budget))
            .transpose()?;
        let yours = own.map(|derives| {
            format!(
                ", {} your grammar {} it",
                if derives == wanted { "and" } else { "but" },
                if derives {
                    "derives"
                } else {
                    "does not derive"
                }
            )
        });
        let page = Page::of(format!(
            "{} is {}in the language{}.",
            code(style.word(&word)),
            if wanted { "" } else { "not " },
            yours.unwrap_or_default()
        ));
        Ok((word, page))
    }
}
