//! Which long words are tried: the lengths to reach, and the draws from each side.

use super::draw::{Drawer, LONGEST_DRAWN};
use super::draw_described::DescribedDrawer;
use super::target::{Definition, STEPS_EACH, Target};
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limit, Limited};
use crate::theory::description::Description;
use crate::theory::dice::Dice;
use crate::theory::grammar::simplify::useful;
use crate::theory::grammar::{Grammar, Item, Side, linear};
use crate::theory::word::Word;

/// One word that is hard to find must not use up the steps of the rest.
const STEPS_FOR_A_DRAW: u64 = STEPS_EACH / 100;
/// Words are drawn up to at least this length.
const LEAST_REACH: usize = 64;
/// Within reach, words are drawn at every length up to this. A sparse language has few words to
/// differ on.
const EVERY_LENGTH_TO: usize = 400;
/// Past that, each length exceeds the last by one part in this many.
const GROWTH_DIVISOR: usize = 8;
/// Words are drawn up to this many times the depth of the deeper side.
const REACH_IN_DEPTHS: usize = 3;
const DRAWS_AT_A_LENGTH: usize = 4;
/// Many tries at a description find nothing, so there are twice as many.
const TRIES_AT_A_LENGTH: usize = 2 * DRAWS_AT_A_LENGTH;

/// About the length past which the language only repeats itself.
pub fn depth_of(target: &Target, budget: &mut Budget) -> Limited<usize> {
    match &target.definition {
        Definition::Grammar(grammar) => Drawer::new(grammar, budget)?.depth(budget),
        Definition::Described(description) => {
            let terms = description.terms();
            let constants = terms.into_iter().flat_map(|term| term.constants());
            let stated = usize::try_from(constants.sum::<i128>()).unwrap_or(usize::MAX);
            let states = target.automaton()?.map_or(0, Automaton::state_count);
            Ok(stated.max(states))
        }
    }
}

/// Every length at first, and then ever further apart.
pub fn lengths_to_draw(target: &Target, depth: usize) -> Vec<usize> {
    let reach = depth
        .saturating_mul(REACH_IN_DEPTHS)
        .clamp(LEAST_REACH, LONGEST_DRAWN);
    let shortest = target.all_up_to() + 1;
    let mut lengths: Vec<usize> = (shortest..=reach.min(EVERY_LENGTH_TO)).collect();

    let mut length = EVERY_LENGTH_TO;
    while length < reach {
        length = reach.min(length + length / GROWTH_DIVISOR);
        lengths.push(length);
    }
    lengths
}

pub fn draw_from_target(
    target: &Target,
    lengths: &[usize],
    budget: &mut Budget,
) -> Limited<Vec<Word>> {
    match (&target.definition, target.automaton()?) {
        (Definition::Grammar(grammar), _) => {
            let drawer = Drawer::new(grammar, budget)?;
            Ok(draw_from_grammar(&drawer, lengths))
        }
        (Definition::Described(_), Some(automaton)) => {
            let grammar = grammar_of(automaton, budget)?;
            let drawer = Drawer::new(&grammar, budget)?;
            Ok(draw_from_grammar(&drawer, lengths))
        }
        (Definition::Described(description), None) => {
            draw_from_description(description, &target.alphabet, lengths, budget)
        }
    }
}

/// Words of each length, and long ones through every rule; as many as the steps allow.
pub fn draw_from_grammar(drawer: &Drawer, lengths: &[usize]) -> Vec<Word> {
    let forms = drawer
        .form_for_each_rule(&mut Budget::new(STEPS_EACH))
        .unwrap_or_default();
    let reach = lengths.last().copied().unwrap_or(0);

    let dice = &mut fixed_dice();
    let budget = &mut Budget::new(STEPS_EACH);
    let mut words = Vec::new();
    let mut add_word = |form: &[Item], length: usize| {
        if let Ok(Some(word)) = drawer.draw(form, length, dice, budget) {
            words.push(word);
        }
    };
    // The steps may run out, so each length and rule gets one word before any gets two.
    for round in 0..DRAWS_AT_A_LENGTH {
        for &length in lengths {
            add_word(&[Item::Variable(0)], length);
        }
        for form in &forms {
            add_word(form, reach * round / DRAWS_AT_A_LENGTH);
        }
    }
    words
}

/// A shortest word through each rule. It fails if one is too long to spell.
pub fn through_each_rule(drawer: &Drawer) -> Limited<Vec<Word>> {
    let dice = &mut fixed_dice();
    let budget = &mut Budget::new(STEPS_EACH);
    let mut words = Vec::new();
    for form in drawer.form_for_each_rule(budget)? {
        let word = drawer.draw(&form, 0, dice, budget)?;
        words.push(word.ok_or(Limit::Word(LONGEST_DRAWN))?);
    }
    Ok(words)
}

fn draw_from_description(
    description: &Description,
    alphabet: &Alphabet,
    lengths: &[usize],
    budget: &mut Budget,
) -> Limited<Vec<Word>> {
    let mut grammars = Vec::new();
    for part in description.parts() {
        if let Description::Accepted(automaton) = part {
            grammars.push(grammar_of(automaton, budget)?);
        }
    }
    let mut regular_parts = Vec::new();
    for grammar in &grammars {
        regular_parts.push(Drawer::new(grammar, budget)?);
    }
    let drawer = DescribedDrawer::new(description, regular_parts, alphabet);

    let dice = &mut fixed_dice();
    let mut drawing = Budget::new(STEPS_EACH);
    let mut words = Vec::new();
    for _ in 0..TRIES_AT_A_LENGTH {
        for &length in lengths {
            let drawn = drawing.attempt(STEPS_FOR_A_DRAW, |share| drawer.draw(length, dice, share));
            words.extend(drawn.flatten());
        }
    }
    Ok(words)
}

fn grammar_of(automaton: &Automaton, budget: &mut Budget) -> Limited<Grammar> {
    let converted = linear::from_automaton(automaton, Side::Right, budget)?;
    Ok(useful(&converted.grammar))
}

/// The same words are drawn on every run and every machine.
fn fixed_dice() -> Dice {
    Dice::new("long words", 0, 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::{ab, described};

    #[test]
    fn long_words_are_drawn_from_every_kind_of_description() {
        for text in [
            "a^n b^m, n = 3m + 1",
            "count(a) = 4 count(b)",
            "w b w^R",
            "a^n b^n, n >= 70",
            "ends with aab, #a = #b",
        ] {
            let target = Target::new(Definition::Described(described(text)), ab(), 4);
            let budget = &mut Budget::full();
            let lengths = lengths_to_draw(&target, depth_of(&target, budget).unwrap());
            let words = draw_from_target(&target, &lengths, budget).unwrap();

            for word in &words {
                assert_eq!(target.holds(word, budget), Ok(true), "{text}");
            }
            let long_words = words.iter().filter(|word| word.len() > 30);
            assert!(long_words.count() > 5, "{text}");
        }
    }
}
