//! The automaton of a grammar whose recursion plainly keeps it regular (Mohri and Nederhof, 2001).
//!
//! That covers far more than right- and left-linear rules: `S -> +N | N, N -> DN | D` has one.
//! Whether any other grammar is regular cannot be decided in general. Exponential at worst.

use super::components::components;
use super::linear;
use super::simplify::useful;
use super::{Grammar, Item, Rule, Side, Variable};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::convert::substitution::splice;

/// Keeping each variable's automaton small pays, but is not worth more than this.
const STEPS_TO_MINIMISE: u64 = 500_000;
/// Each variable of a group gets its own copy of the group's automaton.
const STEPS_PER_STATE_COPIED: usize = 40;
const STEPS_PER_ITEM: usize = 60;

/// `None` proves nothing.
pub fn automaton(grammar: &Grammar, budget: &mut Budget) -> Limited<Option<Automaton>> {
    let grammar = useful(grammar);
    if let Some(side) = grammar.linear_side() {
        return Ok(Some(linear::to_automaton(&grammar, side)));
    }

    let alphabet = grammar.terminals();
    let rules_of = grammar.rules_by_variable();
    let mut languages: Vec<Option<Automaton>> = vec![None; grammar.variables.len()];
    for members in components(&grammar, budget)? {
        let mut rules: Vec<Rule> = Vec::new();
        for &member in &members {
            rules.extend(rules_of[member].iter().copied().cloned());
        }
        if alphabet.len() == 1 {
            for rule in &mut rules {
                move_to_the_ends(&members, rule);
            }
        }

        let group = Group {
            members: &members,
            rules,
            languages: &languages,
            alphabet: &alphabet,
        };
        let Some(found) = group.automata(budget)? else {
            return Ok(None);
        };
        for (&member, automaton) in members.iter().zip(found) {
            languages[member] = Some(made_small(automaton, budget));
        }
    }
    Ok(languages.swap_remove(0))
}

fn made_small(automaton: Automaton, budget: &mut Budget) -> Automaton {
    match budget.attempt(STEPS_TO_MINIMISE, |share| minimal_dfa(&automaton, share)) {
        Some(dfa) => dfa.to_automaton().trimmed(),
        None => automaton.trimmed(),
    }
}

/// Over one symbol the order in a rule makes no difference, so `S -> aSa` can be `S -> aaS`.
fn move_to_the_ends(members: &[Variable], rule: &mut Rule) {
    let is_member = |item: &Item| {
        item.variable()
            .is_some_and(|variable| members.contains(&variable))
    };
    rule.right.sort_by_key(is_member);
    // Two members go one to each end, as `at_both_ends` needs them.
    if rule.right.iter().filter(|item| is_member(item)).count() == 2 {
        rule.right.rotate_right(1);
    }
}

/// Variables that lead to each other. The others that their rules use have their automata already.
struct Group<'a> {
    /// In ascending order.
    members: &'a [Variable],
    rules: Vec<Rule>,
    languages: &'a [Option<Automaton>],
    alphabet: &'a Alphabet,
}

/// A right side without the group's variables at its ends.
struct Middle<'a> {
    /// The places in the group of the variables taken off.
    first: Option<usize>,
    last: Option<usize>,
    items: &'a [Item],
}

impl Group<'_> {
    /// One for each member; `None` if the recursion has no shape that is known to be regular.
    fn automata(&self, budget: &mut Budget) -> Limited<Option<Vec<Automaton>>> {
        for side in [Side::Right, Side::Left] {
            if let Some(automata) = self.linear(side, budget)? {
                return Ok(Some(automata));
            }
        }
        if self.members.len() == 1 {
            self.at_both_ends(budget)
        } else {
            Ok(None)
        }
    }

    /// Every rule has at most one of the group's variables, and on this side.
    fn linear(&self, side: Side, budget: &mut Budget) -> Limited<Option<Vec<Automaton>>> {
        // Each member has the state of its place, and one more ends or begins every run.
        let outer = self.members.len();
        let mut whole = self.with_states(outer + 1);
        for rule in &self.rules {
            let Some(middle) = self.middle(&rule.right, &[side]) else {
                return Ok(None);
            };
            let own = self.place(Item::Variable(rule.left)).unwrap_or(outer);
            let other = middle.first.or(middle.last).unwrap_or(outer);
            match side {
                Side::Right => self.add_path(&mut whole, own, middle.items, other, budget)?,
                Side::Left => self.add_path(&mut whole, other, middle.items, own, budget)?,
            }
        }

        budget.spend(STEPS_PER_STATE_COPIED * self.members.len() * whole.state_count())?;
        let of_member = |member: State| match side {
            Side::Right => between(&whole, member, outer),
            Side::Left => between(&whole, outer, member),
        };
        Ok(Some((0..outer).map(of_member).collect()))
    }

    /// `A -> lA | Ar | AmA | c` derives l\*cr\*, and any number of them with m between.
    fn at_both_ends(&self, budget: &mut Budget) -> Limited<Option<Vec<Automaton>>> {
        const BEFORE: State = 0;
        const AFTER: State = 1;
        let mut whole = self.with_states(2);
        for rule in &self.rules {
            let Some(middle) = self.middle(&rule.right, &[Side::Left, Side::Right]) else {
                return Ok(None);
            };
            let from = if middle.first.is_some() {
                AFTER
            } else {
                BEFORE
            };
            let to = if middle.last.is_some() { BEFORE } else { AFTER };
            self.add_path(&mut whole, from, middle.items, to, budget)?;
        }
        Ok(Some(vec![between(&whole, BEFORE, AFTER)]))
    }

    /// `None` if one of the group's variables stands anywhere but at these ends.
    fn middle<'r>(&self, right: &'r [Item], ends: &[Side]) -> Option<Middle<'r>> {
        let mut items = right;
        let mut first = None;
        if ends.contains(&Side::Left) {
            first = items.first().and_then(|&item| self.place(item));
        }
        if first.is_some() {
            items = &items[1..];
        }

        let mut last = None;
        if ends.contains(&Side::Right) {
            last = items.last().and_then(|&item| self.place(item));
        }
        if last.is_some() {
            items = &items[..items.len() - 1];
        }

        let has_member_inside = items.iter().any(|&item| self.place(item).is_some());
        (!has_member_inside).then_some(Middle { first, last, items })
    }

    fn place(&self, item: Item) -> Option<usize> {
        self.members.binary_search(&item.variable()?).ok()
    }

    fn with_states(&self, count: usize) -> Automaton {
        let mut automaton = Automaton::new(self.alphabet.clone());
        for _ in 0..count {
            automaton.add_state();
        }
        automaton
    }

    fn add_path(
        &self,
        whole: &mut Automaton,
        from: State,
        items: &[Item],
        to: State,
        budget: &mut Budget,
    ) -> Limited<()> {
        let mut at = from;
        for item in items {
            budget.spend(STEPS_PER_ITEM)?;
            let next = whole.add_state();
            match *item {
                Item::Terminal(symbol) => whole.add_move(at, Some(symbol), next),
                Item::Variable(variable) => {
                    if let Some(inner) = &self.languages[variable] {
                        splice(whole, at, inner, &[next], budget)?;
                    }
                }
            }
            at = next;
        }
        whole.add_move(at, None, to);
        Ok(())
    }
}

fn between(whole: &Automaton, start: State, end: State) -> Automaton {
    let mut automaton = whole.starting_at(&[start]);
    automaton.make_accepting(end);
    automaton
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{accepted, derived, grammars, rules_of};

    fn found_for(grammar: &Grammar) -> Option<Automaton> {
        automaton(grammar, &mut Budget::full()).unwrap()
    }

    #[test]
    fn an_automaton_that_is_found_has_the_derived_words() {
        for_all(grammars(), |grammar| {
            if let Some(found) = found_for(&grammar) {
                assert_eq!(accepted(&found), derived(&grammar));
            }
        });
    }

    #[test]
    fn recursion_at_the_ends_is_regular_and_recursion_inside_is_left_alone() {
        for rules in [
            "S -> AB | BA, A -> aA | a, B -> Bb | b",
            "S -> SS | a | bb",
            "S -> aSaa | aSSa | a",
            "S -> aS | Sb | SaaS | ab",
            "S -> AT | b, T -> AAS | a, A -> Ab | a",
            "S -> TA | b, T -> SAA | a, A -> bA | a",
        ] {
            let grammar = rules_of(rules);
            let found = found_for(&grammar).expect(rules);
            assert_eq!(accepted(&found), derived(&grammar), "{rules}");
        }
        for rules in ["S -> aSb | eps", "S -> aT | eps, T -> Sb"] {
            assert!(found_for(&rules_of(rules)).is_none(), "{rules}");
        }
    }
}
