//! `cfg`: a context-free grammar, compared with the target on all words up to a length.
//!
//! Equivalence of such grammars is undecidable, so agreement is a proof only where both sides are
//! regular or the rules are the author's own.

use std::sync::OnceLock;

use super::Kind;
use crate::notation::grammar::WrittenGrammar;
use crate::notation::object::{self, Family, Object, Written};
use crate::notation::problem::{Parsed, Problem};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::notation::word;
use crate::pack::fields::Fields;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, Text, code};
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited};
use crate::theory::cfg::enumerate::{Code, affordable_length, all_up_to, first_only_in, spell};
use crate::theory::cfg::stages::{Stage, useful};
use crate::theory::description::{Description, compile};
use crate::theory::equivalence::{Difference, compare};
use crate::theory::grammar::{Grammar, Side};
use crate::theory::linear;
use crate::tutor::brief::{Brief, description};
use crate::tutor::judgement::Judgement;
use crate::tutor::language::{alphabet_line, example_lines, panes, quote_word};
use crate::tutor::task::{Frame, Hint, Pane, Preview, Sight, Task};
use crate::working::derivation::{self, tree_of};
use crate::working::show::count;

const KEYS: &[Key] = &[
    Key::optional("solution", Holds::Text, "The target and the model answer: a grammar, or anything regular."),
    Key::optional(
        "where",
        Holds::Text,
        "The language as a description. Beside a solution, pack check compares the two up to max_length.",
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

pub const KIND: Kind = Kind { name: "cfg", keys: &[KEYS], prepare };

const TREE: Pane = Pane("Tree");

enum Target {
    Grammar(Grammar),
    Described(Description),
}

struct ContextFree {
    target: Target,
    /// A second statement of the language, for `pack check`.
    described: Option<Description>,
    given: Option<Object>,
    model: Option<String>,
    longest: usize,
    words: OnceLock<Vec<Vec<Code>>>,
    examples: [Vec<String>; 2],
    reading: Reading,
}

fn prepare(brief: &Brief) -> Parsed<Box<dyn Task>> {
    let (solution, given) = (brief.object("solution")?, brief.object("given")?);
    let mut described = brief.fields.get("where").map(|field| description(field, &brief.reading)).transpose()?;
    let target = match solution.as_ref().or(given.as_ref().filter(|_| described.is_none())) {
        Some(authored) => {
            if let Object::Grammar(grammar) = &authored.object {
                Target::Grammar(grammar.clone())
            } else {
                Target::Described(Description::Accepted(authored.automaton(&brief.reading)?))
            }
        }
        None => Target::Described(
            described
                .take()
                .ok_or_else(|| brief.fault("This exercise has no target", "Add a solution or a where description."))?,
        ),
    };
    Ok(Box::new(ContextFree {
        target,
        described,
        given: given.map(|given| given.object),
        model: solution
            .filter(|solution| solution.object.family() == Family::Grammar)
            .map(|solution| solution.text.unwrap_or_else(|| solution.object.print(Style::default()))),
        longest: brief.fields.count("max_length").unwrap_or_else(|| {
            affordable_length(
                &brief.reading.alphabet,
                if brief.reading.alphabet.len() == 2 { 1 << 14 } else { 300_000 },
            )
        }),
        words: OnceLock::new(),
        examples: [brief.words("accept")?, brief.words("reject")?],
        reading: brief.reading.clone(),
    }))
}

/// Whether two grammars have the same rules, by the names of their variables.
pub fn same_rules(left: &Grammar, right: &Grammar) -> bool {
    let spelt = |grammar: &Grammar| {
        grammar
            .rules
            .iter()
            .map(|rule| crate::notation::grammar::print_rule(rule, grammar, Style::default()))
            .collect::<std::collections::BTreeSet<_>>()
    };
    left.variables.first() == right.variables.first() && spelt(left) == spelt(right)
}

impl ContextFree {
    fn read(&self, answer: &str) -> Parsed<WrittenGrammar> {
        match object::read(answer, &Reading { declared: true, ..self.reading.clone() }, Some(Family::Grammar))? {
            Written::Grammar(written) => Ok(written),
            _ => Err(Problem::anywhere("This is not a grammar", "Write rules such as S -> aSb | eps.")),
        }
    }

    fn holds(&self, word: &str, budget: &mut Budget) -> Parsed<bool> {
        Ok(match &self.target {
            Target::Grammar(grammar) => tree_of(grammar, word, budget)?.is_some(),
            Target::Described(description) => description.holds(&word.chars().collect::<Vec<_>>(), budget)?,
        })
    }

    fn described_words(&self, description: &Description, longest: usize) -> Limited<Vec<Vec<Code>>> {
        let (alphabet, budget) = (&self.reading.alphabet, &mut Budget::full());
        let of_length = |length: usize, budget: &mut Budget| {
            let all = 0..(alphabet.len() as Code).saturating_pow(length as u32);
            all.filter_map(|code| {
                budget
                    .spend(10)
                    .and_then(|()| description.holds(&spell(code, length, alphabet), budget))
                    .map(|holds| holds.then_some(code))
                    .transpose()
            })
            .collect()
        };
        (0..=longest).map(|length| of_length(length, budget)).collect()
    }

    fn words_up_to(&self, longest: usize) -> Limited<Vec<Vec<Code>>> {
        match &self.target {
            Target::Grammar(grammar) => all_up_to(grammar, &self.reading.alphabet, longest, &mut Budget::full()),
            Target::Described(description) => self.described_words(description, longest),
        }
    }

    /// Kept once found; a failure is not, since it may only have been cancelled.
    fn words(&self) -> Parsed<&[Vec<Code>]> {
        if self.words.get().is_none() {
            _ = self.words.set(self.words_up_to(self.longest)?);
        }
        Ok(self.words.get().map_or(&[], Vec::as_slice))
    }

    fn regular_target(&self) -> Option<Automaton> {
        match &self.target {
            Target::Grammar(grammar) => Some(linear::to_automaton(grammar, grammar.linear_side()?)),
            Target::Described(description) => {
                compile::automaton(description, &self.reading.alphabet, &mut Budget::small()).ok()
            }
        }
    }

    /// The difference, whether its absence is proved, and the share of the compared words that are right.
    fn compare(&self, grammar: &Grammar) -> Parsed<(Difference, bool, f64)> {
        let (grammar, alphabet, budget) = (&useful(grammar), &self.reading.alphabet, &mut Budget::full());
        if matches!(&self.target, Target::Grammar(target) if same_rules(&useful(target), grammar)) {
            return Ok((Difference::default(), true, 1.0));
        }
        let exact = grammar.linear_side().and_then(|side| {
            compare(&linear::to_automaton(grammar, side), &self.regular_target()?, &mut Budget::small()).ok()
        });
        if exact.as_ref().is_some_and(Difference::is_none) {
            return Ok((Difference::default(), true, 1.0));
        }
        let (own, wanted) = (all_up_to(grammar, alphabet, self.longest, budget)?, self.words()?);
        let errors = own.iter().zip(wanted).zip(0..).filter_map(|((own, wanted), length)| {
            let wrong =
                own.len() + wanted.len() - 2 * own.iter().filter(|code| wanted.binary_search(code).is_ok()).count();
            let smaller = (wanted.len() as f64).min((alphabet.len() as f64).powi(length) - wanted.len() as f64);
            (wrong > 0 || smaller > 0.0).then(|| (wrong as f64 / smaller.max(1.0)).min(1.0))
        });
        let errors: Vec<f64> = errors.collect();
        let bounded = Difference {
            only_left: first_only_in(&own, wanted, alphabet),
            only_right: first_only_in(wanted, &own, alphabet),
            one_side_unknown: false,
        };
        Ok((exact.unwrap_or(bounded), false, 1.0 - errors.iter().sum::<f64>() / errors.len().max(1) as f64))
    }

    fn shown_examples(&self, side: usize) -> Option<Vec<String>> {
        Some(self.examples[side].clone()).filter(|own| !own.is_empty()).or_else(|| self.first_words(side == 0, 5))
    }

    fn first_words(&self, inside: bool, count: usize) -> Option<Vec<String>> {
        let (alphabet, words) = (
            &self.reading.alphabet,
            self.words_up_to(affordable_length(&self.reading.alphabet, 1_000).min(self.longest)).ok()?,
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
        page.say(format!("{} Write a context-free grammar.", alphabet_line(&self.reading)))
            .append(example_lines(examples, style))
            .clone()
    }

    fn example_words(&self) -> [Vec<String>; 2] {
        [0, 1].map(|side| self.shown_examples(side).unwrap_or_default())
    }

    fn is_one_line(&self) -> bool {
        false
    }

    fn starter(&self) -> String {
        "S -> ".to_owned()
    }

    fn preview(&self, answer: &str, _: Style) -> Preview {
        self.read(answer).map_or_else(Preview::unreadable, |written| Preview {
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
        let (difference, is_exact, share) = self.compare(&written.grammar)?;
        let extra = difference
            .only_left
            .as_ref()
            .map(|word| format!("Your grammar derives {}, which is not in the language.", quote_word(word, style)));
        let missing = difference
            .only_right
            .as_ref()
            .map(|word| format!("Your grammar cannot derive {}, which is in the language.", quote_word(word, style)));
        let mut judgement = match (extra, missing) {
            (None, None) if is_exact => {
                Judgement::correct("Your grammar has exactly the right words, and that is proved for every length.")
            }
            (None, None) => Judgement {
                proved: false,
                ..Judgement::correct(format!(
                    "Your grammar has the right words up to length {}. That is a test, not a proof: no method decides this for all grammars.",
                    self.longest
                ))
            },
            (extra, missing) => {
                Judgement { messages: extra.into_iter().chain(missing).collect(), ..Judgement::wrong("") }
                    .scored(0.9 * share, "it falls with the share of wrong words at each length")
            }
        };
        if let Some(tree) =
            difference.only_left.as_ref().and_then(|word| tree_of(&written.grammar, word, &mut Budget::full()).ok()?)
        {
            judgement.evidence.line(derivation::line(&tree, &written.grammar, Side::Left, style));
        }
        judgement.messages.extend(written.warnings.iter().map(|warning| format!("Note: {}", warning.sentences())));
        Ok(Judgement { extra: difference.only_left, missing: difference.only_right, ..judgement })
    }

    fn hints(&self, answer: &str, style: Style) -> Vec<Hint> {
        let listed = self.first_words(true, 10).map(|words| {
            format!(
                "The shortest words are {}. See how each is built from a shorter one: what is added, and where?",
                code(style.words(&words))
            )
        });
        let mut hints: Vec<Hint> = listed.into_iter().map(Hint::saying).collect();
        let Some((written, (difference, ..))) =
            self.read(answer).ok().and_then(|written| Some((written.clone(), self.compare(&written.grammar).ok()?)))
        else {
            return hints;
        };
        let grammar = &written.grammar;
        if let Some(variable) = Stage::Generating.faults(grammar).into_iter().flatten().next() {
            hints.push(Hint::saying(format!(
                "{} derives no word at all: it needs a rule that ends the derivation.",
                code(&grammar.variables[variable])
            )));
        }
        // A rule is to blame if the extra word goes with it, and no wanted word does.
        let is_to_blame = |&number: &usize| {
            let without =
                Grammar { rules: [&grammar.rules[..number], &grammar.rules[number + 1..]].concat(), ..grammar.clone() };
            self.compare(&without).is_ok_and(|(after, ..)| {
                after.only_left != difference.only_left && after.only_right == difference.only_right
            })
        };
        if let Some(number) =
            (0..grammar.rules.len().min(20)).filter(|_| difference.only_left.is_some()).find(is_to_blame)
        {
            let rule = code(crate::notation::grammar::print_rule(&grammar.rules[number], grammar, style));
            hints.push(Hint {
                blame: written.rule_spans.get(number).cloned().into_iter().collect(),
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
        match (&self.model, &self.target, self.regular_target()) {
            (Some(model), ..) => Ok(model.clone()),
            (_, Target::Grammar(grammar), _) => Ok(Object::Grammar(grammar.clone()).print(style)),
            (_, _, Some(automaton)) => {
                Ok(Object::Grammar(linear::from_automaton(&automaton, Side::Right, &mut Budget::full())?.grammar)
                    .print(style))
            }
            _ => Err(Problem::anywhere("This exercise has only a description", "Its author should add a solution.")),
        }
    }

    fn audit(&self, fields: &Fields) -> Vec<Problem> {
        let mut problems = Vec::new();
        for ((key, words), wanted) in ["accept", "reject"].into_iter().zip(&self.examples).zip([true, false]) {
            let wrong = fields
                .list(key)
                .iter()
                .zip(words)
                .filter(|(_, word)| self.holds(word, &mut Budget::full()) != Ok(wanted));
            problems.extend(wrong.map(|(field, _)| {
                field.fault(
                    format!("This word is {}in the language", if wanted { "not " } else { "" }),
                    "Mend the example or the target.",
                )
            }));
        }
        let Some((described, field)) = self.described.as_ref().zip(fields.get("solution")) else { return problems };
        match (self.words(), self.described_words(described, self.longest)) {
            (Ok(own), Ok(stated)) => {
                let word = first_only_in(own, &stated, &self.reading.alphabet)
                    .or_else(|| first_only_in(&stated, own, &self.reading.alphabet));
                problems.extend(word.map(|word| {
                    field.fault(
                        format!("The solution and its where description disagree on {}", Style::default().word(&word)),
                        "Mend whichever of the two departs from the prompt.",
                    )
                }));
            }
            _ => problems.push(field.fault("There are too many words to compare", "Lower max_length.")),
        }
        problems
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

    fn pane(&self, pane: Pane, sight: &Sight) -> Parsed<Frame> {
        match (pane, &self.given, self.read(&sight.answer)) {
            (Pane::GIVEN, Some(given), _) => panes::object(given, sight),
            (.., Ok(written)) => panes::derivations(&written.grammar, sight),
            _ => Ok(Frame::note("Your grammar's first words and a derivation tree appear here as you type.")),
        }
    }

    fn takes_words(&self) -> bool {
        true
    }

    fn try_word(&self, answer: &str, word: &str, style: Style) -> Parsed<(String, Page)> {
        let (word, budget) = (word::parse(word, &self.reading)?, &mut Budget::full());
        let wanted = self.holds(&word, budget)?;
        let own = self
            .read(answer)
            .ok()
            .map(|written| tree_of(&written.grammar, &word, budget))
            .transpose()?
            .map(|tree| tree.is_some());
        let yours = own.map(|derives| {
            format!(
                ", {} your grammar {} it",
                if derives == wanted { "and" } else { "but" },
                if derives { "derives" } else { "does not derive" }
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
