//! Checks the grammar that stands under one heading: first its form, then its language.

use std::collections::BTreeSet;

use super::question::{Question, target_of};
use super::stage;
use crate::checkers::language::quote_word;
use crate::checkers::stepwise::lines::Placed;
use crate::checkers::stepwise::{Finding, Mistake};
use crate::diagnostic::Parsed;
use crate::document::code;
use crate::notation::grammar::{WrittenGrammar, print_rule};
use crate::notation::style::Style;
use crate::theory::decide::equivalence::Difference;
use crate::theory::grammar::compare::Search;
use crate::theory::grammar::simplify::{Stage, reachable, useful};
use crate::theory::grammar::{Grammar, Named, Variable};

/// One stage as the student comes to it.
pub struct Turn<'a> {
    pub question: &'a Question,
    /// The stage's place in the question.
    pub index: usize,
    pub before: &'a Grammar,
    /// What the usual method makes of `before`.
    pub by_the_book: &'a Grammar,
    pub follows_a_mistake: bool,
    /// A later stage with work of its own, under which the same grammar stands.
    pub repeated_under: Option<Stage>,
    pub style: Style,
}

pub struct Checked {
    pub finding: Finding,
    /// How far the search went, if the grammar passes on that alone.
    pub only_tested: Option<Search>,
}

impl From<Finding> for Checked {
    fn from(finding: Finding) -> Self {
        Self {
            finding,
            only_tested: None,
        }
    }
}

impl Turn<'_> {
    /// The first rule that this stage should not have left, or that an earlier one took away.
    pub fn leftover(&self, written: &WrittenGrammar) -> Option<Placed<Finding>> {
        let own = &written.grammar;
        for &stage in self.question.stages[..=self.index].iter().rev() {
            let is_forbidden = self.forbidden_by(stage, own);
            for (rule, fault) in stage.faults(own).into_iter().enumerate() {
                if let Some(variable) = fault
                    && is_forbidden[variable]
                {
                    let shown = code(print_rule(&own.rules[rule], own, self.style));
                    let reason = reason_to_go(stage, &own.variables[variable]);
                    return Some(Placed {
                        span: written.rule_spans[rule].clone(),
                        value: Finding::wrong(format!("{shown} must go: {reason}.")),
                    });
                }
            }
        }
        None
    }

    /// For each variable, whether a fault that this or an earlier stage finds with it counts.
    ///
    /// A later stage may itself leave useless variables and unit rules, so for an earlier stage
    /// only their return is a fault.
    fn forbidden_by(&self, stage: Stage, own: &Grammar) -> Vec<bool> {
        let count = own.variables.len();
        if stage == self.stage() {
            return vec![true; count];
        }
        match stage {
            Stage::NoEpsilon | Stage::NoUnit => {
                let is_usual = stage::has_work(stage, self.by_the_book);
                vec![!is_usual; count]
            }
            Stage::Generating | Stage::Reachable => {
                let removed = &names_in_use(&self.question.grammar) - &names_in_use(self.before);
                own.variables
                    .iter()
                    .map(|name| removed.contains(name))
                    .collect()
            }
        }
    }

    /// For a grammar that has no leftover.
    pub fn check_language(&self, own: &Grammar) -> Parsed<Checked> {
        if let Some(why) = self.invented_rules(own)? {
            return Ok(Finding::wrong(why).into());
        }
        // The usual method keeps the language, so this is a proof and needs no search.
        if !self.follows_a_mistake && useful(own).has_rules_of(&useful(self.by_the_book)) {
            return Ok(Finding::RIGHT.into());
        }

        let outcome = self
            .question
            .compare(own, self.index, &self.question.target)?;
        if let Some(mistake) = change_of_language(outcome.difference, self.style) {
            if self.follows_a_mistake && self.has_language_of(own, self.before)? {
                return Ok(Finding::FollowOn.into());
            }
            return Ok(Finding::Wrong(mistake).into());
        }

        // Dropping useless rules a stage early hides no work, but rewriting them does.
        if let Some(later) = self.repeated_under
            && !own.named_rules().is_subset(&self.before.named_rules())
        {
            let why = format!(
                "this is the grammar after {} already. Write what {} alone gives.",
                stage::name(later),
                stage::name(self.stage())
            );
            return Ok(Finding::wrong(why).into());
        }
        Ok(Checked {
            finding: Finding::RIGHT,
            only_tested: outcome.search,
        })
    }

    /// The rules of a variable that the start does not reach change no word of the language, but
    /// they must be true too.
    fn invented_rules(&self, own: &Grammar) -> Parsed<Option<String>> {
        let given = &self.question.grammar;
        for variable in self.unreached_with_new_rules(own) {
            let name = &own.variables[variable];
            let Some(original) = given.variables.iter().position(|known| known == name) else {
                return Ok(Some(format!(
                    "{} is no variable of the given grammar, and the start never leads to it.",
                    code(name)
                )));
            };
            if !self.has_language_of(&own.starting_at(variable), &given.starting_at(original))? {
                let why = format!("{} no longer derives the words that it did.", code(name));
                return Ok(Some(why));
            }
        }
        Ok(None)
    }

    fn unreached_with_new_rules(&self, own: &Grammar) -> Vec<Variable> {
        let known = &self.before.named_rules() | &self.by_the_book.named_rules();
        let own_rules = own.named_rules();
        let new_lefts: BTreeSet<Named> = own_rules.difference(&known).map(|rule| rule[0]).collect();
        let is_reached = reachable(own);
        (0..own.variables.len())
            .filter(|&variable| !is_reached[variable])
            .filter(|&variable| new_lefts.contains(&Named::Variable(&own.variables[variable])))
            .collect()
    }

    fn has_language_of(&self, own: &Grammar, other: &Grammar) -> Parsed<bool> {
        let target = target_of(other, &self.question.reading.alphabet);
        let outcome = self.question.compare(own, self.index, &target)?;
        Ok(outcome.difference.is_none())
    }

    pub fn stage(&self) -> Stage {
        self.question.stages[self.index]
    }
}

fn reason_to_go(stage: Stage, variable: &str) -> String {
    match stage {
        Stage::Generating => format!("{} derives no word", code(variable)),
        Stage::Reachable => format!("the start never leads to {}", code(variable)),
        Stage::NoEpsilon => "it is an empty rule".to_owned(),
        Stage::NoUnit => "it is a unit rule".to_owned(),
    }
}

fn names_in_use(grammar: &Grammar) -> BTreeSet<&String> {
    let variables = grammar
        .rules
        .iter()
        .flat_map(|rule| rule.variables().chain([rule.left]));
    variables
        .map(|variable| &grammar.variables[variable])
        .collect()
}

fn change_of_language(difference: Difference, style: Style) -> Option<Mistake> {
    let missing = difference.only_right;
    let extra = difference.only_left;
    let why = match (&missing, &extra) {
        (Some(word), _) => format!("this grammar has lost {}.", quote_word(word, style)),
        (None, Some(word)) => format!("this grammar has gained {}.", quote_word(word, style)),
        (None, None) => return None,
    };
    Some(Mistake {
        missing,
        extra,
        ..Mistake::new(why)
    })
}
