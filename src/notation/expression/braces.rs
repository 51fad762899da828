//! Braces round digits: `{1}` is a set in `{0,1}*{1}`, and a number of repeats in `(0|1){1}`.

use super::tokens::{Counted, Token, Tokens};
use crate::diagnostic::{Problem, Span, quoted};
use crate::notation::reading::{Braces, Reading};
use crate::theory::alphabet::Alphabet;

/// Which braces to read as sets, with a warning for each that could be either.
#[derive(Default)]
pub struct Choice {
    /// Where each begins.
    pub sets: Vec<usize>,
    pub warnings: Vec<Problem>,
    /// Some could be either.
    pub is_open: bool,
}

/// More warnings than this would only repeat each other.
const MOST_WARNINGS: usize = 2;

impl Counted {
    /// Nobody writes a count with a leading zero, or the larger of two first, or `{0,1}*` for a star.
    fn is_no_count(&self) -> bool {
        let members = self.members.as_deref().unwrap_or_default();
        let has_leading_zero = members
            .iter()
            .any(|member| member.len() > 1 && member.starts_with('0'));
        let is_out_of_order =
            matches!(members, [least, most] if (least.len(), least) > (most.len(), most));
        has_leading_zero || is_out_of_order || (self.is_starred && self.begins_below_two())
    }

    /// As a count it would do nothing that anyone wants.
    fn is_idle_count(&self) -> bool {
        self.follows_star || self.is_no_count() || (self.is_one_number() && self.begins_below_two())
    }

    fn is_one_number(&self) -> bool {
        self.members
            .as_ref()
            .is_some_and(|members| members.len() == 1)
    }

    fn begins_below_two(&self) -> bool {
        self.members
            .as_ref()
            .is_some_and(|members| members[0] == "0" || members[0] == "1")
    }

    fn can_be_set(&self, symbols: &Alphabet, reading: &Reading) -> bool {
        let Some(members) = &self.members else {
            return false;
        };
        let are_symbols = members
            .iter()
            .flat_map(|member| member.chars())
            .all(|digit| symbols.holds(digit));
        are_symbols || (reading.alphabet.is_empty() && !reading.declared && self.is_idle_count())
    }
}

/// `found` is the text as read with all of these braces taken for counts.
pub fn choose(text: &str, found: &Tokens, reading: &Reading) -> Choice {
    let mut symbols = reading.alphabet.clone();
    for (token, _) in &found.tokens {
        if let Token::Symbol(digit @ '0'..='9') = token {
            symbols.insert(*digit);
        }
    }
    let mut open: Vec<&Counted> = found.counted.iter().collect();
    open.retain(|counted| counted.can_be_set(&symbols, reading));
    let uses_sets = has_plain_set(found) || open.iter().any(|counted| counted.is_no_count());
    let as_sets = match reading.braces {
        Braces::Auto => uses_sets,
        Braces::Sets => true,
        Braces::Counts => false,
    };
    let has_digits = symbols.iter().any(char::is_ascii_digit);
    // With no alphabet to go by, any digit might be a symbol.
    let may_be_any_set = uses_sets && reading.alphabet.is_empty();
    let mut choice = Choice {
        is_open: !open.is_empty(),
        ..Choice::default()
    };
    for counted in &found.counted {
        let can_be_set = counted.can_be_set(&symbols, reading);
        let written = quoted(&text[counted.span.clone()]);
        if can_be_set && as_sets {
            choice.sets.push(counted.span.start);
            if counted.is_one_number() && !counted.is_idle_count() {
                let cause = format!("{written} is read as a set, like the other braces here");
                let remedy = format!("For a number of repeats, write ^{written}.");
                choice
                    .warnings
                    .push(Problem::at(counted.span.clone(), cause, remedy));
            }
        } else if (can_be_set && has_digits) || (may_be_any_set && counted.members.is_some()) {
            let alternatives = quoted(&counted.members.clone().unwrap_or_default().join("|"));
            let cause = format!("{written} is read as a number of repeats");
            let remedy = format!("If so, write ^{written}; for a set, write ({alternatives}).");
            choice
                .warnings
                .push(Problem::at(counted.span.clone(), cause, remedy));
        }
    }
    choice.warnings.truncate(MOST_WARNINGS);
    choice
}

/// `{}` says nothing about the other braces, since it is also how ∅ is typed.
fn has_plain_set(found: &Tokens) -> bool {
    let opens_a_set =
        |pair: &[(Token, Span)]| pair[0].0 == Token::Open('{') && pair[1].0 != Token::Close('{');
    found
        .tokens
        .windows(2)
        .any(|pair| opens_a_set(pair) && !found.arguments.contains(&pair[0].1.start))
}
