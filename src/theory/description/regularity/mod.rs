//! Finds that a description outside the regular part is regular after all, as `a^n b^n, n <= 20`
//! is.
//!
//! The language is caught between an inner and an outer automaton, which count each quantity a
//! little past the description's constants. If the two meet, or only a few words lie between them,
//! the result is exact. If not, nothing is proved either way.

mod longest_word;
mod untie;

use super::compile::{self, Bound, Estimate, NoAutomaton};
use super::syntax::Description;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::{Budget, Limited};
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::decide::first_words;
use crate::theory::word::Word;
use longest_word::longest_word;
use untie::untied;

/// About a fifth of a second, and enough to count two quantities to 150.
const STEPS: u64 = 40_000_000;
/// This many words between the two automata are tried one by one.
const MOST_UNSETTLED: usize = 5_000;
/// How far the estimates count past the constant that they are built for.
const CAP_MARGIN: i128 = 2;

pub enum Regularity {
    /// With its minimal DFA.
    Regular(Dfa),
    /// No word is longer than this, but the words are too many for an automaton.
    Finite { longest: usize },
    /// The estimates were built, and do not meet.
    Unknown,
    /// The constants are too large to count to.
    TooLarge,
}

impl Regularity {
    pub fn of(description: &Description, alphabet: &Alphabet) -> Limited<Self> {
        let budget = &mut Budget::full();
        match compile::automaton(description, alphabet, budget) {
            Ok(automaton) => return Ok(Self::Regular(minimal_dfa(&automaton, budget)?)),
            Err(NoAutomaton::Limit(limit)) => return Err(limit),
            Err(_) => {}
        }

        // A product passes a constant long before its factors do, so a low cap is tried first.
        let largest = description.largest_constant();
        let mut doubt = Self::Unknown;
        for cap in [largest.isqrt() + CAP_MARGIN, largest + CAP_MARGIN] {
            match between_estimates(description, alphabet, cap, &mut Budget::new(STEPS)) {
                Ok(dfa) => return Ok(Self::Regular(dfa)),
                Err(NoAutomaton::Limit(_)) => {
                    doubt = Self::TooLarge;
                    break;
                }
                Err(_) => {}
            }
        }

        let longest = longest_word(description);
        match longest.and_then(|longest| usize::try_from(longest.max(0)).ok()) {
            Some(longest) => Ok(Self::Finite { longest }),
            None => Ok(doubt),
        }
    }

    /// "finite" or "regular", if it is known to be.
    pub fn adjective(&self) -> Option<&'static str> {
        match self {
            Self::Regular(dfa) if !dfa.is_finite() => Some("regular"),
            Self::Regular(_) | Self::Finite { .. } => Some("finite, and so regular"),
            Self::Unknown | Self::TooLarge => None,
        }
    }
}

fn between_estimates(
    description: &Description,
    alphabet: &Alphabet,
    cap: i128,
    budget: &mut Budget,
) -> Result<Dfa, NoAutomaton> {
    let estimate = |bound| Estimate { cap, bound };
    let inner = estimated_dfa(description, alphabet, estimate(Bound::Inner), budget)?;
    let outer = estimated_dfa(description, alphabet, estimate(Bound::Outer), budget)?;
    let unsettled = words_between(&inner, &outer, budget)?.ok_or(NoAutomaton::Comparison)?;

    let mut exact = inner.to_automaton();
    let start = exact.add_state();
    let end = exact.add_state();
    exact.add_start(start);
    exact.make_accepting(end);
    for word in unsettled {
        if description.holds(&word, budget)? {
            exact.add_path(start, &word, end, Automaton::add_state);
        }
    }
    Ok(minimal_dfa(&exact, budget)?)
}

fn estimated_dfa(
    description: &Description,
    alphabet: &Alphabet,
    estimate: Estimate,
    budget: &mut Budget,
) -> Result<Dfa, NoAutomaton> {
    let untied = untied(description, estimate.bound);
    let automaton = compile::estimate(&untied, alphabet, estimate, budget)?;
    Ok(minimal_dfa(&automaton.over(alphabet), budget)?)
}

/// `None` if they are too many to try one by one.
fn words_between(inner: &Dfa, outer: &Dfa, budget: &mut Budget) -> Limited<Option<Vec<Word>>> {
    let only_outer = |in_outer: bool, in_inner: bool| in_outer && !in_inner;
    let between = outer.product(inner, only_outer, budget)?.dfa;
    if !between.is_finite() {
        return Ok(None);
    }
    let found = first_words::accepted(&between.to_automaton(), MOST_UNSETTLED, None, budget)?;
    Ok(found.complete.then_some(found.words))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{A, B, ab, described, short_words};

    /// Each is regular, whatever number stands for `#`.
    const SHAPES: [&str; 10] = [
        "count(a) * count(b) > #",
        "a^n b^n, n <= #",
        "a^n b^m, n = m or n > #",
        "a^n b^(2n+1) or length > #",
        "count(a) = count(b), count(a) < #",
        "not (a^n b^m, n > m, m < #)",
        "ww, |w| <= #",
        "a^(n*n) b*, n < #",
        "a^n, n is prime, n < #",
        "count(ab) = count(ba) + # - 1",
    ];

    /// The short words, and words a^n b^m that are long enough to pass every cap.
    fn trial_words() -> Vec<Word> {
        let mut words = short_words();
        for a_count in 0..20 {
            for b_count in 0..20 {
                words.push(Word::concat(&[&vec![A; a_count], &vec![B; b_count]]));
            }
        }
        words
    }

    #[test]
    fn the_automaton_found_holds_what_the_description_does() {
        for_all((0..SHAPES.len(), 0..5usize), |(shape, bound)| {
            let text = SHAPES[shape].replace('#', &bound.to_string());
            let description = described(&text);
            let Ok(Regularity::Regular(dfa)) = Regularity::of(&description, &ab()) else {
                panic!("{text} is regular")
            };

            for word in trial_words() {
                let holds = description.holds(&word, &mut Budget::full());
                let accepts = dfa.is_accepting(dfa.walk(0, &word).unwrap());
                assert_eq!(Ok(accepts), holds, "{text} on {word}");
            }
        });
    }

    #[test]
    fn what_is_not_regular_is_never_found_to_be() {
        for text in [
            "a^n b^n",
            "a^n b^n, n > 9",
            "a^n b^m, n != m",
            "not ww",
            "a^(2^n)",
            "length is prime",
            "palindrome",
        ] {
            let found = Regularity::of(&described(text), &ab());
            assert!(matches!(found, Ok(Regularity::Unknown)), "{text}");
        }

        let many = Regularity::of(&described("w a w^R, |w| <= 30"), &ab());
        assert!(matches!(many, Ok(Regularity::Finite { longest: 61 })));
    }
}
