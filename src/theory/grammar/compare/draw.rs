//! Words of a grammar drawn at random, of about a wanted length.
//!
//! Each variable is given some slack: the number of symbols by which to exceed its shortest word. It
//! picks a rule that can use the slack, and shares what is left among that rule's variables.

use crate::theory::budget::{Budget, Limited};
use crate::theory::dice::Dice;
use crate::theory::grammar::components::components;
use crate::theory::grammar::{Grammar, Item, Variable};

/// No longer word is drawn.
pub const LONGEST_DRAWN: usize = 50_000;
/// A variable with a word this long is taken to have words of every length.
const ENDLESS_FROM: usize = 1_000;
/// Each word weighs the rules anew. Weights this uneven give long runs of one rule as well as mixtures.
const WEIGHTS: [usize; 5] = [0, 1, 4, 4, 32];

pub struct Drawer<'a> {
    grammar: &'a Grammar,
    rules_of: Vec<Vec<usize>>,
    shortest: Vec<usize>,
    /// The first rule of each variable's shortest word. Following these always ends.
    shortest_rule: Vec<usize>,
    /// The length of each variable's longest word, or `LONGEST_DRAWN` if it seems to have no end.
    longest: Vec<usize>,
}

impl<'a> Drawer<'a> {
    /// Every rule must be useful.
    pub fn new(grammar: &'a Grammar, budget: &mut Budget) -> Limited<Self> {
        let count = grammar.variables.len();
        let mut drawer = Self {
            grammar,
            rules_of: grammar.rule_numbers_by_variable(),
            shortest: vec![usize::MAX; count],
            shortest_rule: vec![0; count],
            longest: vec![0; count],
        };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (number, rule) in grammar.rules.iter().enumerate().rev() {
                budget.spend(2 + rule.right.len())?;
                let shortest = length(&rule.right, &drawer.shortest);
                if shortest < drawer.shortest[rule.left] {
                    drawer.shortest[rule.left] = shortest;
                    drawer.shortest_rule[rule.left] = number;
                    has_changed = true;
                }
                let longest = length(&rule.right, &drawer.longest);
                let longest = if longest < ENDLESS_FROM {
                    longest
                } else {
                    LONGEST_DRAWN
                };
                if longest > drawer.longest[rule.left] {
                    drawer.longest[rule.left] = longest;
                    has_changed = true;
                }
            }
        }
        Ok(drawer)
    }

    /// About the length of the longest word in which no variable derives itself. Past it, a grammar only repeats.
    pub fn depth(&self, budget: &mut Budget) -> Limited<usize> {
        let mut depths = vec![0; self.grammar.variables.len()];
        for members in components(self.grammar, budget)? {
            let longest_rule = |&member: &Variable| {
                let rights = self.rules_of[member]
                    .iter()
                    .map(|&rule| &self.grammar.rules[rule].right);
                rights
                    .map(|right| length(right, &depths))
                    .max()
                    .unwrap_or(0)
            };
            let depth = members
                .iter()
                .map(longest_rule)
                .fold(0, usize::saturating_add);
            for member in members {
                depths[member] = depth;
            }
        }
        Ok(depths[0])
    }

    /// For each rule, a sentential form in which it has just been used.
    pub fn form_for_each_rule(&self, budget: &mut Budget) -> Limited<Vec<Vec<Item>>> {
        let mut forms = Vec::new();
        let mut is_reached = vec![false; self.grammar.variables.len()];
        is_reached[0] = true;
        let mut queue = std::collections::VecDeque::from([(0, vec![Item::Variable(0)], 0)]);
        while let Some((variable, form, place)) = queue.pop_front() {
            for &rule in &self.rules_of[variable] {
                let right = &self.grammar.rules[rule].right;
                let next = [&form[..place], right, &form[place + 1..]].concat();
                budget.spend(4 * next.len() * (1 + right.len()))?;
                for (offset, item) in right.iter().enumerate() {
                    if let Some(inner) = item.variable().filter(|&inner| !is_reached[inner]) {
                        is_reached[inner] = true;
                        queue.push_back((inner, next.clone(), place + offset));
                    }
                }
                forms.push(next);
            }
        }
        Ok(forms)
    }

    /// A word of the form, as near to the wanted length as comes easily; `None` if all are too long.
    pub fn draw(
        &self,
        form: &[Item],
        wanted: usize,
        dice: &mut Dice,
        budget: &mut Budget,
    ) -> Limited<Option<Vec<char>>> {
        let shortest = length(form, &self.shortest);
        // A variable with no words has no shortest, so this also covers an empty language.
        if shortest > LONGEST_DRAWN {
            return Ok(None);
        }
        budget.spend(4 * self.grammar.rules.len())?;
        let weights: Vec<usize> = self
            .grammar
            .rules
            .iter()
            .map(|_| dice.pick(&WEIGHTS))
            .collect();
        // Unit and empty rules can go round for ever, so choice runs out and the shortest rules take over.
        let mut choices_left = 8 * (wanted + shortest) + 4 * self.grammar.variables.len();
        let mut word = Vec::new();
        let mut todo = self.shared_out(form, wanted.saturating_sub(shortest), dice);
        while let Some((item, slack)) = todo.pop() {
            let variable = match item {
                Item::Terminal(symbol) => {
                    word.push(symbol);
                    continue;
                }
                Item::Variable(variable) if slack == 0 && self.shortest[variable] == 0 => continue,
                Item::Variable(variable) => variable,
            };
            budget.spend(20 + 4 * self.rules_of[variable].len())?;
            choices_left = choices_left.saturating_sub(1);
            let wanted = self.shortest[variable] + slack;
            let rule = if choices_left > 0 {
                self.pick(variable, wanted, &weights, dice)
            } else {
                None
            };
            let right = &self.grammar.rules[rule.unwrap_or(self.shortest_rule[variable])].right;
            todo.extend(self.shared_out(right, wanted - length(right, &self.shortest), dice));
        }
        Ok(Some(word))
    }

    /// One of the rules that come nearest to the wanted length without passing it.
    fn pick(
        &self,
        variable: Variable,
        wanted: usize,
        weights: &[usize],
        dice: &mut Dice,
    ) -> Option<usize> {
        let right = |rule: usize| &self.grammar.rules[rule].right;
        let reach = |rule: usize| length(right(rule), &self.longest).min(wanted);
        let mut fitting = self.rules_of[variable].clone();
        fitting.retain(|&rule| length(right(rule), &self.shortest) <= wanted);
        let best = fitting.iter().map(|&rule| reach(rule)).max()?;
        fitting.retain(|&rule| reach(rule) == best);
        let total: usize = fitting.iter().map(|&rule| weights[rule]).sum();
        if total == 0 {
            return Some(dice.pick(&fitting));
        }
        let mut lot = dice.below(total);
        for rule in fitting {
            match lot.checked_sub(weights[rule]) {
                Some(rest) => lot = rest,
                None => return Some(rule),
            }
        }
        None
    }

    /// The items, last first, each with its share of the slack.
    fn shared_out(&self, items: &[Item], mut slack: usize, dice: &mut Dice) -> Vec<(Item, usize)> {
        let room = |item: Item| {
            item.variable().map_or(0, |own| {
                self.longest[own].saturating_sub(self.shortest[own])
            })
        };
        let mut shares: Vec<(Item, usize)> = items.iter().rev().map(|&item| (item, 0)).collect();
        let mut order: Vec<usize> = (0..shares.len())
            .filter(|&index| room(shares[index].0) > 0)
            .collect();
        dice.shuffle(&mut order);
        let mut room_of_others: usize = items.iter().map(|&item| room(item)).sum();
        for index in order {
            let own_room = room(shares[index].0);
            room_of_others -= own_room;
            let most = own_room.min(slack);
            let least = slack.saturating_sub(room_of_others).min(most);
            let share = if dice.one_in(3) {
                most
            } else {
                least + dice.below(most - least + 1)
            };
            shares[index].1 = share;
            slack -= share;
        }
        shares
    }
}

fn length(items: &[Item], of_variable: &[usize]) -> usize {
    items
        .iter()
        .map(|item| item.variable().map_or(1, |variable| of_variable[variable]))
        .fold(0, usize::saturating_add)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::grammar::simplify::useful;

    properties! {
        fn draws_only_words_that_are_derived(grammar in grammars()) {
            let (budget, dice) = (&mut Budget::full(), &mut Dice::new("test", 0, 0));
            let useful = useful(&grammar);
            let drawer = Drawer::new(&useful, budget).unwrap();
            let forms = drawer.form_for_each_rule(budget).unwrap();
            assert_eq!(forms.len(), useful.rules.len());
            let derived = derived(&grammar);
            for form in forms {
                for wanted in 0..=LONGEST {
                    let word = String::from_iter(drawer.draw(&form, wanted, dice, budget).unwrap().unwrap());
                    assert!(word.len() > LONGEST || derived.contains(&word), "{word}");
                }
            }
        }
    }

    #[test]
    fn reaches_the_wanted_length_and_knows_its_depth() {
        let (budget, dice) = (&mut Budget::full(), &mut Dice::new("test", 0, 0));
        let grammar = rules_of("S -> aTb | eps, T -> aUb | ab, U -> aUb | eps");
        let drawer = Drawer::new(&grammar, budget).unwrap();
        let word = drawer
            .draw(&[Item::Variable(0)], 300, dice, budget)
            .unwrap()
            .unwrap();
        assert_eq!(String::from_iter(word), "a".repeat(150) + &"b".repeat(150));
        assert_eq!(drawer.depth(budget), Ok(6));
    }
}
