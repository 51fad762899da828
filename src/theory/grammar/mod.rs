//! A context-free grammar. The start variable is 0.

pub mod binary;
pub mod compare;
pub mod components;
pub mod cyk;
pub mod distance;
pub mod earley;
pub mod enumerate;
pub mod linear;
pub mod parse_tree;
pub mod regular;
pub mod simplify;

use std::collections::BTreeSet;

use super::alphabet::Alphabet;
use super::symbol::Symbol;

/// A place in `Grammar::variables`.
pub type Variable = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Item {
    Terminal(Symbol),
    Variable(Variable),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rule {
    pub left: Variable,
    pub right: Vec<Item>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grammar {
    /// Names as they are written: `S`, `A1`, `<digit>`.
    pub variables: Vec<String>,
    pub rules: Vec<Rule>,
}

/// An item with its variable by name, since two grammars may number the same one differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Named<'a> {
    Terminal(Symbol),
    Variable(&'a str),
}

/// The end of a rule at which a regular grammar has its variable, or the end of a form at which a
/// derivation rewrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    Left,
}

impl Item {
    pub fn terminal(self) -> Option<Symbol> {
        match self {
            Self::Terminal(symbol) => Some(symbol),
            Self::Variable(_) => None,
        }
    }

    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(variable),
            Self::Terminal(_) => None,
        }
    }
}

impl Rule {
    pub fn is_linear(&self, side: Side) -> bool {
        let end_and_rest = match side {
            Side::Right => self.right.split_last(),
            Side::Left => self.right.split_first(),
        };
        end_and_rest.is_none_or(|(_, rest)| rest.iter().all(|item| item.terminal().is_some()))
    }

    pub fn terminals(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.right.iter().filter_map(|item| item.terminal())
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> + '_ {
        self.right.iter().filter_map(|item| item.variable())
    }
}

impl Grammar {
    pub fn terminals(&self) -> Alphabet {
        self.rules.iter().flat_map(Rule::terminals).collect()
    }

    /// The number of the first rule that is not linear on this side.
    pub fn first_rule_not(&self, side: Side) -> Option<usize> {
        self.rules.iter().position(|rule| !rule.is_linear(side))
    }

    /// A grammar that is linear on both sides counts as right-linear.
    pub fn linear_side(&self) -> Option<Side> {
        [Side::Right, Side::Left]
            .into_iter()
            .find(|&side| self.first_rule_not(side).is_none())
    }

    /// Whether both have the same start and the same rules, going by the names of the variables.
    pub fn has_rules_of(&self, other: &Grammar) -> bool {
        self.variables.first() == other.variables.first()
            && self.named_rules() == other.named_rules()
    }

    /// Each rule as its left side and then its right, in a form that compares across grammars.
    pub fn named_rules(&self) -> BTreeSet<Vec<Named<'_>>> {
        let named = |item: &Item| match *item {
            Item::Terminal(symbol) => Named::Terminal(symbol),
            Item::Variable(variable) => Named::Variable(&self.variables[variable]),
        };
        let mut rules = BTreeSet::new();
        for rule in &self.rules {
            let left = Item::Variable(rule.left);
            let items = std::iter::once(&left).chain(&rule.right);
            rules.insert(items.map(named).collect());
        }
        rules
    }

    /// The same rules from another start variable, which trades numbers with variable 0.
    pub fn starting_at(&self, start: Variable) -> Self {
        let renumbered = |variable: Variable| match variable {
            0 => start,
            _ if variable == start => 0,
            _ => variable,
        };
        let mut grammar = self.clone();
        grammar.variables.swap(0, start);
        for rule in &mut grammar.rules {
            rule.left = renumbered(rule.left);
            for item in &mut rule.right {
                if let Item::Variable(variable) = item {
                    *variable = renumbered(*variable);
                }
            }
        }
        grammar
    }

    pub fn rule_numbers_by_variable(&self) -> Vec<Vec<usize>> {
        let mut grouped = vec![Vec::new(); self.variables.len()];
        for (number, rule) in self.rules.iter().enumerate() {
            grouped[rule.left].push(number);
        }
        grouped
    }

    /// The rules of each variable.
    pub fn rules_by_variable(&self) -> Vec<Vec<&Rule>> {
        let mut grouped = vec![Vec::new(); self.variables.len()];
        for rule in &self.rules {
            grouped[rule.left].push(rule);
        }
        grouped
    }
}
