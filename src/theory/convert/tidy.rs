//! Shortens an expression by local search. Each guess is kept only once it is proved equivalent.
//!
//! Finding the shortest expression is PSPACE-hard, so this stops at a local best or at its budget.

use super::compile::compile;
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited};
use crate::theory::decide::equivalence::equivalent;
use crate::theory::regex::simplify::simplify;
use crate::theory::regex::{Regex, Shape};

const LARGEST: usize = 160;
const STEPS: u64 = 3_000_000;
const WIDEST_WINDOW: usize = 6;

pub fn tidy(regex: &Regex, budget: &mut Budget) -> Regex {
    let mut best = simplify(regex);
    if (3..=LARGEST).contains(&best.size()) {
        budget.attempt(STEPS, |share| {
            let language = compile(&best, share)?;
            while let Some(shorter) = improve(&best, &language, share)? {
                best = shorter;
            }
            Ok(())
        });
    }
    best
}

fn improve(regex: &Regex, language: &Automaton, budget: &mut Budget) -> Limited<Option<Regex>> {
    let mut guesses = Vec::new();
    for (path, part) in regex.parts() {
        for guess in guesses_for(&part) {
            budget.spend(8 * regex.size())?;
            let whole = simplify(&regex.replace_at(&path, &guess));
            if whole.size() < regex.size()
                && whole.nullable() == regex.nullable()
                && !guesses.contains(&whole)
            {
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
    let any_word = |regex: &Regex| Regex::any_of(&regex.symbols()).star();
    let without = |parts: &[Regex], index: usize| [&parts[..index], &parts[index + 1..]].concat();
    match part.shape() {
        Shape::Union(parts) => {
            let mut guesses: Vec<Regex> = (0..parts.len())
                .map(|index| Regex::union(without(parts, index)))
                .collect();
            guesses.push(any_word(part));
            // ε + (P + Q)*Q = (P*Q)* and its like: a star found inside may be the whole.
            let inner = parts
                .iter()
                .flat_map(Regex::factors)
                .filter(|factor| factor.starred_body().is_some());
            guesses.extend(inner.filter(|_| part.nullable()).cloned());
            guesses
        }
        Shape::Star(body) => vec![any_word(part), body.clone()],
        Shape::Concat(parts) => {
            let mut guesses = rotations(parts);
            for (start, end) in (0..parts.len()).flat_map(|start| {
                (start + 1..=parts.len().min(start + WIDEST_WINDOW)).map(move |end| (start, end))
            }) {
                let window = &parts[start..end];
                let with = |middle: &[Regex]| {
                    Regex::concat([&parts[..start], middle, &parts[end..]].concat())
                };
                if window.len() == 1 && window[0].nullable() {
                    guesses.push(with(&[]));
                } else if window.iter().any(|factor| factor.starred_body().is_some()) {
                    guesses.push(with(&[any_word(&Regex::concat(window.to_vec()))]));
                }
            }
            guesses
        }
        _ => Vec::new(),
    }
}

/// P(QP)* = (PQ)*P, carried as far as it goes each way: a star may then meet one it merges with.
fn rotations(factors: &[Regex]) -> Vec<Regex> {
    let leftwards = |factors: &[Regex]| {
        let mut found = Vec::new();
        for index in 1..factors.len() {
            let Some(body) = factors[index].starred_body() else {
                continue;
            };
            let (mut body, mut moved, mut at) = (body.factors().to_vec(), factors.to_vec(), index);
            while at > 0 && body.last() == Some(&moved[at - 1]) {
                body.rotate_right(1);
                moved.swap(at - 1, at);
                at -= 1;
                moved[at] = Regex::concat(body.clone()).star();
                found.push(Regex::concat(moved.clone()));
            }
        }
        found
    };
    let mirrored = Regex::concat(factors.to_vec()).reversed();
    let mut found = leftwards(factors);
    found.extend(leftwards(mirrored.factors()).iter().map(Regex::reversed));
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;

    properties! {
        fn keeps_the_language(regex in regexes()) {
            assert_eq!(matched(&tidy(&regex, &mut Budget::full())), matched(&regex));
        }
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
