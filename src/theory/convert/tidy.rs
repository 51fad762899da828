//! Shortens an expression by local search. Each guess is kept only once it is proved equivalent.
//!
//! Finding the shortest expression is PSPACE-hard, so this stops at a local best or at its budget.

use std::ops::RangeInclusive;

use super::compile::compile;
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited};
use crate::theory::decide::equivalence::equivalent;
use crate::theory::regex::simplify::simplify;
use crate::theory::regex::{Regex, Shape, Subexpression};

/// The sizes worth a search: less has nothing to shorten, and more has too many guesses.
const SEARCHED_SIZES: RangeInclusive<usize> = 3..=160;
const MOST_STEPS: u64 = 3_000_000;
/// For the labels in the middle of a construction, of which there are many.
const MOST_STEPS_IF_BRIEF: u64 = 150_000;
/// A guess rebuilds and simplifies the whole expression.
const STEPS_PER_SIGN: usize = 8;
/// The most neighbouring factors that one guess replaces.
const WIDEST_WINDOW: usize = 6;

pub fn tidy(regex: &Regex, budget: &mut Budget) -> Regex {
    let mut best = simplify(regex);
    if SEARCHED_SIZES.contains(&best.size()) {
        // If the steps run out, the best so far still stands.
        budget.attempt(MOST_STEPS, |share| {
            let language = compile(&best, share)?;
            while let Some(shorter) = improve(&best, &language, share)? {
                best = shorter;
            }
            Ok(())
        });
    }
    best
}

pub(super) fn tidy_briefly(regex: &Regex, budget: &mut Budget) -> Regex {
    let tidied = budget.attempt(MOST_STEPS_IF_BRIEF, |share| Ok(tidy(regex, share)));
    tidied.unwrap_or_else(|| regex.clone())
}

/// The shortest guess that is shorter than `regex` and has its language.
fn improve(regex: &Regex, language: &Automaton, budget: &mut Budget) -> Limited<Option<Regex>> {
    let mut guesses = Vec::new();
    for Subexpression { path, regex: part } in regex.parts() {
        for guess in guesses_for(&part) {
            budget.spend(STEPS_PER_SIGN * regex.size())?;
            let whole = simplify(&regex.replace_at(&path, &guess));
            // The empty word refutes a guess without building any automaton.
            let is_promising = whole.size() < regex.size() && whole.nullable() == regex.nullable();
            if is_promising && !guesses.contains(&whole) {
                guesses.push(whole);
            }
        }
    }

    guesses.sort_by_key(Regex::size);
    for guess in guesses {
        if equivalent(&compile(&guess, budget)?, language, budget)? {
            return Ok(Some(guess));
        }
    }
    Ok(None)
}

fn guesses_for(part: &Regex) -> Vec<Regex> {
    match part.shape() {
        Shape::Union(_) => guesses_for_union(part),
        Shape::Concat(factors) => guesses_for_product(factors),
        Shape::Star(body) => vec![any_word(part), body.clone()],
        _ => Vec::new(),
    }
}

fn guesses_for_union(union: &Regex) -> Vec<Regex> {
    let alternatives = union.alternatives();
    let mut guesses = Vec::new();
    for dropped in 0..alternatives.len() {
        let others = [&alternatives[..dropped], &alternatives[dropped + 1..]].concat();
        guesses.push(Regex::union(others));
    }
    guesses.push(any_word(union));

    // ε + (P + Q)*Q = (P*Q)* and its like: a star found inside may be the whole.
    if union.nullable() {
        let factors = alternatives.iter().flat_map(Regex::factors);
        guesses.extend(factors.filter(|factor| is_star(factor)).cloned());
    }
    guesses
}

fn guesses_for_product(factors: &[Regex]) -> Vec<Regex> {
    let mut guesses = rotations(factors);
    for start in 0..factors.len() {
        for end in start + 1..=factors.len().min(start + WIDEST_WINDOW) {
            let window = &factors[start..end];
            let replaced_by = |middle: &[Regex]| {
                Regex::concat([&factors[..start], middle, &factors[end..]].concat())
            };
            if window.len() == 1 && window[0].nullable() {
                guesses.push(replaced_by(&[]));
            } else if window.iter().any(is_star) {
                guesses.push(replaced_by(&[any_word(&Regex::concat(window.to_vec()))]));
            }
        }
    }
    guesses
}

/// Every word over the expression's own symbols.
fn any_word(regex: &Regex) -> Regex {
    Regex::any_of(&regex.symbols()).star()
}

fn is_star(regex: &Regex) -> bool {
    regex.starred_body().is_some()
}

/// P(QP)* = (PQ)*P, carried as far as it goes each way: a star may then meet one it merges with.
fn rotations(factors: &[Regex]) -> Vec<Regex> {
    let mut found = leftward_rotations(factors);
    let mirrored = Regex::concat(factors.to_vec()).reversed();
    found.extend(
        leftward_rotations(mirrored.factors())
            .iter()
            .map(Regex::reversed),
    );
    found
}

fn leftward_rotations(factors: &[Regex]) -> Vec<Regex> {
    let mut found = Vec::new();
    for index in 1..factors.len() {
        let Some(body) = factors[index].starred_body() else {
            continue;
        };
        let mut body = body.factors().to_vec();
        let mut moved = factors.to_vec();
        let mut at = index;
        while at > 0 && body.last() == Some(&moved[at - 1]) {
            body.rotate_right(1);
            moved.swap(at - 1, at);
            at -= 1;
            moved[at] = Regex::concat(body.clone()).star();
            found.push(Regex::concat(moved.clone()));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{matched, re, regexes};

    #[test]
    fn keeps_the_language() {
        for_all(regexes(), |regex| {
            assert_eq!(matched(&tidy(&regex, &mut Budget::full())), matched(&regex));
        });
    }

    #[test]
    fn finds_what_a_person_would_write() {
        for (long, short) in [
            ("b*a(a|b(a|bb*a))*b", "(a|b)*ab"),
            ("a*b(a*b)*", "(a|b)*b"),
            ("(a|b|ab)*", "(a|b)*"),
        ] {
            assert_eq!(tidy(&re(long), &mut Budget::full()), re(short), "{long}");
        }
    }
}
