//! What a written expression, automaton, grammar or machine means, and how to print it again.

use crate::diagnostic::{Parsed, Problem, quoted};
use crate::notation::style::Style;
use crate::notation::written::Written;
use crate::notation::{grammar, table, transducer};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::transducer::Transducer;
use crate::theory::budget::{Budget, MAX_EXPRESSION_SIZE};
use crate::theory::convert::compile::compile;
use crate::theory::grammar::{Grammar, Rule, Side, linear};
use crate::theory::regex::Regex;

/// What a `Written` means, without its places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Object {
    Expression(Regex),
    Automaton(Automaton),
    Grammar(Grammar),
    Transducer(Transducer),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Expression,
    Automaton,
    Grammar,
    Transducer,
}

impl Written {
    pub fn meaning(&self, alphabet: &Alphabet) -> Parsed<Object> {
        if alphabet.is_empty()
            && let Some(span) = self.first_wildcard()
        {
            return Err(Problem::at(
                span,
                "This stands for symbols of the alphabet, but no alphabet is known",
                "Declare one, as in --alphabet 01, or alphabet = \"01\" in a pack.",
            ));
        }
        Ok(match self {
            Self::Expression(expression) => {
                Object::Expression(expression.meaning(alphabet).within(MAX_EXPRESSION_SIZE)?)
            }
            Self::Automaton(written) => Object::Automaton(written.automaton.clone().over(alphabet)),
            Self::Grammar(written) => Object::Grammar(written.grammar.clone()),
            Self::Transducer(written) => Object::Transducer(Transducer {
                moves: written.table.automaton.clone().over(alphabet),
                outputs: written.outputs.clone(),
            }),
        })
    }
}

impl Object {
    pub fn family(&self) -> Family {
        match self {
            Self::Expression(_) => Family::Expression,
            Self::Automaton(_) => Family::Automaton,
            Self::Grammar(_) => Family::Grammar,
            Self::Transducer(_) => Family::Transducer,
        }
    }

    pub fn automaton(&self, alphabet: &Alphabet, budget: &mut Budget) -> Parsed<Automaton> {
        let automaton = match self {
            Self::Expression(regex) => compile(regex, budget)?,
            Self::Automaton(automaton) => automaton.clone(),
            Self::Grammar(grammar) => linear::to_automaton(grammar, regular_side(grammar)?),
            Self::Transducer(_) => {
                return Err(Problem::anywhere(
                    "This is a machine with output, which accepts no language",
                    "Give an expression, an automaton or a regular grammar.",
                ));
            }
        };
        Ok(automaton.over(alphabet))
    }

    /// The grammar, if this is one that is neither right- nor left-linear.
    pub fn context_free(&self) -> Option<&Grammar> {
        match self {
            Self::Grammar(grammar) if grammar.linear_side().is_none() => Some(grammar),
            _ => None,
        }
    }

    /// Text that reads back as the same language, without a final line break.
    pub fn print(&self, style: Style) -> String {
        let mut text = match self {
            Self::Expression(regex) => return style.regex(regex),
            Self::Automaton(automaton) => table::print(automaton, style),
            Self::Grammar(grammar) => grammar::print(grammar, style),
            Self::Transducer(machine) => transducer::print(machine, style),
        };
        text.pop();
        text
    }
}

impl Family {
    pub fn with_article(self) -> &'static str {
        match self {
            Self::Expression => "an expression",
            Self::Automaton => "an automaton",
            Self::Grammar => "a grammar",
            Self::Transducer => "a machine with output",
        }
    }
}

pub fn regular_side(grammar: &Grammar) -> Parsed<Side> {
    grammar.linear_side().ok_or_else(|| {
        Problem::anywhere(
            why_not_regular(grammar),
            "Give each rule at most one variable, and put it at the same end in every rule.",
        )
    })
}

fn why_not_regular(grammar: &Grammar) -> String {
    let print = |rule: &Rule| grammar::print_rule(rule, grammar, Style::default());
    let is_neither = |rule: &&Rule| !rule.is_linear(Side::Right) && !rule.is_linear(Side::Left);
    if let Some(rule) = grammar.rules.iter().find(is_neither) {
        return format!(
            "The rule {} is neither right- nor left-linear, so this is not a regular grammar",
            quoted(&print(rule))
        );
    }

    // Every rule is linear on some side, so one that is not left-linear is right-linear.
    let first_not = |side| match grammar.first_rule_not(side) {
        Some(rule) => print(&grammar.rules[rule]),
        None => String::new(),
    };
    format!(
        "The grammar mixes a right-linear rule ({}) with a left-linear one ({}), \
         so it is not a regular grammar",
        first_not(Side::Left),
        first_not(Side::Right)
    )
}
