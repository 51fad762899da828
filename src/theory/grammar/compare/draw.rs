//! Words of a grammar drawn at random, of about a wanted length.
//!
//! Each variable is given some slack: the number of symbols by which to exceed its shortest word.
//! It picks a rule that can use the slack, and shares what is left among that rule's variables.

use std::collections::VecDeque;

use crate::theory::budget::{Budget, Limited};
use crate::theory::dice::Dice;
use crate::theory::grammar::components::components;
use crate::theory::grammar::{Grammar, Item, Variable};
use crate::theory::word::Word;

/// No longer word is drawn.
pub const LONGEST_DRAWN: usize = 50_000;
/// A variable with a word this long is taken to have words of every length.
const ENDLESS_FROM: usize = 1_000;
/// Each word weighs the rules anew. Weights this uneven give long runs of one rule as well as
/// mixtures.
const WEIGHTS: [usize; 5] = [0, 1, 4, 4, 32];
/// One variable in this many takes all the slack that it has room for.
const GREEDY_ONE_IN: usize = 3;

// Unit and empty rules can go round for ever, so a word has only so many free choices. Then the
// shortest rules take over.
const CHOICES_PER_SYMBOL: usize = 8;
const CHOICES_PER_VARIABLE: usize = 4;

const STEPS_PER_RULE_MEASURED: usize = 2;
const STEPS_PER_RULE_WEIGHED: usize = 4;
const STEPS_PER_ITEM_COPIED: usize = 4;
const STEPS_PER_EXPANSION: usize = 20;

pub struct Drawer<'a> {
    grammar: &'a Grammar,
    rules_of: Vec<Vec<usize>>,
    shortest: Vec<usize>,
    /// The first rule of each variable's shortest word. Following these always ends.
    shortest_rule: Vec<usize>,
    /// The length of each variable's longest word, or `LONGEST_DRAWN` if it seems to have no end.
    longest: Vec<usize>,
}

/// A variable at one place of a sentential form.
struct Occurrence {
    variable: Variable,
    form: Vec<Item>,
    place: usize,
}

/// An item that is still to be spelt, with its share of the slack.
struct Pending {
    item: Item,
    slack: usize,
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
        drawer.measure_variables(budget)?;
        Ok(drawer)
    }

    /// Goes through the rules until no variable's shortest or longest word changes.
    fn measure_variables(&mut self, budget: &mut Budget) -> Limited<()> {
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for (number, rule) in self.grammar.rules.iter().enumerate().rev() {
                budget.spend(STEPS_PER_RULE_MEASURED + rule.right.len())?;

                let shortest = length(&rule.right, &self.shortest);
                if shortest < self.shortest[rule.left] {
                    self.shortest[rule.left] = shortest;
                    self.shortest_rule[rule.left] = number;
                    has_changed = true;
                }

                let mut longest = length(&rule.right, &self.longest);
                if longest >= ENDLESS_FROM {
                    longest = LONGEST_DRAWN;
                }
                if longest > self.longest[rule.left] {
                    self.longest[rule.left] = longest;
                    has_changed = true;
                }
            }
        }
        Ok(())
    }

    /// About the length of the longest word in which no variable derives itself. Past it, a grammar
    /// only repeats.
    pub fn depth(&self, budget: &mut Budget) -> Limited<usize> {
        let mut depths = vec![0; self.grammar.variables.len()];
        for members in components(self.grammar, budget)? {
            // The members still count as 0 here, so each adds its longest rule just once.
            let mut depth: usize = 0;
            for &member in &members {
                let rules = self.rules_of[member].iter();
                let longest_rule = rules.map(|&rule| length(self.right(rule), &depths)).max();
                depth = depth.saturating_add(longest_rule.unwrap_or(0));
            }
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
        let start = Occurrence {
            variable: 0,
            form: vec![Item::Variable(0)],
            place: 0,
        };
        let mut queue = VecDeque::from([start]);

        while let Some(Occurrence {
            variable,
            form,
            place,
        }) = queue.pop_front()
        {
            for &rule in &self.rules_of[variable] {
                let right = self.right(rule);
                let next = [&form[..place], right, &form[place + 1..]].concat();
                budget.spend(STEPS_PER_ITEM_COPIED * next.len() * (1 + right.len()))?;

                for (offset, item) in right.iter().enumerate() {
                    if let Some(inner) = item.variable().filter(|&inner| !is_reached[inner]) {
                        is_reached[inner] = true;
                        queue.push_back(Occurrence {
                            variable: inner,
                            form: next.clone(),
                            place: place + offset,
                        });
                    }
                }
                forms.push(next);
            }
        }
        Ok(forms)
    }

    /// A word of the form, as near to the wanted length as comes easily; `None` if all are too
    /// long.
    pub fn draw(
        &self,
        form: &[Item],
        wanted: usize,
        dice: &mut Dice,
        budget: &mut Budget,
    ) -> Limited<Option<Word>> {
        let shortest = length(form, &self.shortest);
        // A variable with no words has no shortest, so this also covers an empty language.
        if shortest > LONGEST_DRAWN {
            return Ok(None);
        }

        let rule_count = self.grammar.rules.len();
        budget.spend(STEPS_PER_RULE_WEIGHED * rule_count)?;
        let mut weights = Vec::with_capacity(rule_count);
        for _ in 0..rule_count {
            weights.push(dice.pick(&WEIGHTS));
        }

        let mut choices_left = CHOICES_PER_SYMBOL * (wanted + shortest)
            + CHOICES_PER_VARIABLE * self.grammar.variables.len();
        let mut word = Word::default();
        let mut todo = self.shared_out(form, wanted.saturating_sub(shortest), dice);
        while let Some(Pending { item, slack }) = todo.pop() {
            let variable = match item {
                Item::Terminal(symbol) => {
                    word.push(symbol);
                    continue;
                }
                Item::Variable(variable) => variable,
            };
            let own_length = self.shortest[variable] + slack;
            if own_length == 0 {
                continue;
            }
            let own_rules = self.rules_of[variable].len();
            budget.spend(STEPS_PER_EXPANSION + STEPS_PER_RULE_WEIGHED * own_rules)?;

            choices_left = choices_left.saturating_sub(1);
            let picked = if choices_left > 0 {
                self.pick(variable, own_length, &weights, dice)
            } else {
                None
            };
            let right = self.right(picked.unwrap_or(self.shortest_rule[variable]));
            let slack_left = own_length - length(right, &self.shortest);
            todo.extend(self.shared_out(right, slack_left, dice));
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
        let reach = |rule: usize| length(self.right(rule), &self.longest).min(wanted);
        let mut fitting = self.rules_of[variable].clone();
        fitting.retain(|&rule| length(self.right(rule), &self.shortest) <= wanted);
        let best = fitting.iter().map(|&rule| reach(rule)).max()?;
        fitting.retain(|&rule| reach(rule) == best);
        pick_by_weight(&fitting, weights, dice)
    }

    /// The items, last first, each with its share of the slack.
    fn shared_out(&self, items: &[Item], mut slack: usize, dice: &mut Dice) -> Vec<Pending> {
        let last_first = items.iter().rev();
        let mut shares: Vec<Pending> = last_first.map(|&item| Pending { item, slack: 0 }).collect();
        let mut order: Vec<usize> = (0..shares.len())
            .filter(|&index| self.room(shares[index].item) > 0)
            .collect();
        dice.shuffle(&mut order);

        let mut room_of_others: usize = items.iter().map(|&item| self.room(item)).sum();
        for index in order {
            let own_room = self.room(shares[index].item);
            room_of_others -= own_room;
            let most = own_room.min(slack);
            // What the items still to come have no room for must be taken here.
            let least = slack.saturating_sub(room_of_others).min(most);
            let share = if dice.one_in(GREEDY_ONE_IN) {
                most
            } else {
                least + dice.below(most - least + 1)
            };
            shares[index].slack = share;
            slack -= share;
        }
        shares
    }

    /// The most slack that an item can use.
    fn room(&self, item: Item) -> usize {
        match item {
            Item::Terminal(_) => 0,
            Item::Variable(variable) => {
                self.longest[variable].saturating_sub(self.shortest[variable])
            }
        }
    }

    fn right(&self, rule: usize) -> &[Item] {
        &self.grammar.rules[rule].right
    }
}

/// If none of the rules has any weight, all are equally likely.
fn pick_by_weight(rules: &[usize], weights: &[usize], dice: &mut Dice) -> Option<usize> {
    let total: usize = rules.iter().map(|&rule| weights[rule]).sum();
    if total == 0 {
        return Some(dice.pick(rules));
    }
    let mut lot = dice.below(total);
    for &rule in rules {
        if lot < weights[rule] {
            return Some(rule);
        }
        lot -= weights[rule];
    }
    None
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
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{A, B, LONGEST, derived, grammars, rules_of};
    use crate::theory::grammar::simplify::useful;

    #[test]
    fn draws_only_words_that_are_derived() {
        for_all(grammars(), |grammar| {
            let budget = &mut Budget::full();
            let dice = &mut Dice::new("test", 0, 0);
            let useful = useful(&grammar);
            let drawer = Drawer::new(&useful, budget).unwrap();
            let forms = drawer.form_for_each_rule(budget).unwrap();
            assert_eq!(forms.len(), useful.rules.len());

            let derived = derived(&grammar);
            for form in forms {
                for wanted in 0..=LONGEST {
                    let word = drawer.draw(&form, wanted, dice, budget).unwrap().unwrap();
                    assert!(word.len() > LONGEST || derived.contains(&word), "{word}");
                }
            }
        });
    }

    #[test]
    fn reaches_the_wanted_length_and_knows_its_depth() {
        let budget = &mut Budget::full();
        let dice = &mut Dice::new("test", 0, 0);
        let grammar = rules_of("S -> aTb | eps, T -> aUb | ab, U -> aUb | eps");
        let drawer = Drawer::new(&grammar, budget).unwrap();
        let word = drawer
            .draw(&[Item::Variable(0)], 300, dice, budget)
            .unwrap()
            .unwrap();
        assert_eq!(word, Word::concat(&[&[A; 150], &[B; 150]]));
        assert_eq!(drawer.depth(budget), Ok(6));
    }
}
