//! Whether two automata accept the same words, and if not, a shortest word that shows it.
//!
//! `small_product` settles most comparisons quickly, and `antichains` takes the rest.

mod antichains;
mod difference;
mod small_product;

pub use difference::{Difference, Operand, Witness};

use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited};
use crate::theory::word::Word;

pub fn compare(left: &Automaton, right: &Automaton, budget: &mut Budget) -> Limited<Difference> {
    let alphabet = left.alphabet().union(right.alphabet());
    match small_product::compare(left, right, &alphabet, budget)? {
        Some(difference) => Ok(difference),
        None => antichains::compare(left, right, &alphabet, budget),
    }
}

/// A shortest word that `inside` accepts and `outside` does not.
pub fn word_only_in(
    inside: &Automaton,
    outside: &Automaton,
    budget: &mut Budget,
) -> Limited<Option<Word>> {
    antichains::escaping_word(inside, outside, inside.alphabet(), budget)
}

pub fn equivalent(left: &Automaton, right: &Automaton, budget: &mut Budget) -> Limited<bool> {
    if word_only_in(left, right, budget)?.is_some() {
        return Ok(false);
    }
    Ok(word_only_in(right, left, budget)?.is_none())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{
        A, B, LONGEST, ab, automata, nfa, plainly_accepts, re, regexes, short_words,
    };
    use crate::theory::budget::Limit;
    use crate::theory::decide::pair_table::Comparison;
    use crate::theory::regex::Regex;

    fn length(word: Option<&Word>) -> Option<usize> {
        word.map(|word| word.len())
    }

    fn check_direction(found: Option<&Word>, inside: &Automaton, outside: &Automaton) {
        let escapes =
            |word: &Word| plainly_accepts(inside, word) && !plainly_accepts(outside, word);
        assert!(found.is_none_or(escapes));

        let least = short_words().into_iter().find(escapes);
        let short = found.filter(|word| word.len() <= LONGEST);
        assert_eq!(length(short), length(least.as_ref()));
    }

    fn check_against_enumeration(left: &Automaton, right: &Automaton) {
        let difference = compare(left, right, &mut Budget::full()).unwrap();
        check_direction(difference.only_left.as_ref(), left, right);
        check_direction(difference.only_right.as_ref(), right, left);

        let table = Comparison::build(left, right, &mut Budget::full()).unwrap();
        let shortest = difference.shortest().map(|witness| witness.word);
        assert_eq!(length(table.separating_word().as_ref()), length(shortest));
    }

    #[test]
    fn expressions_differ_where_enumeration_says() {
        for_all(
            (regexes(), regexes(), regexes()),
            |(left, right, shared)| {
                check_against_enumeration(&nfa(&left), &nfa(&right));
                let around = |part: Regex| nfa(&Regex::union([shared.clone(), part]).star());
                check_against_enumeration(&around(left), &around(right));
            },
        );
    }

    #[test]
    fn automata_differ_where_enumeration_says() {
        for_all((automata(), automata()), |(left, right)| {
            check_against_enumeration(&left, &right);
        });
    }

    #[test]
    fn large_automata_agree_with_the_plain_product() {
        // The long word alone takes more states than `small_product` can hold.
        let padded = |part: Regex| {
            let long_word = Regex::word(&[A, B].repeat(40));
            nfa(&Regex::union([long_word, part.repeat(1, Some(3))]))
        };
        for_all((regexes(), regexes()), |(left, right)| {
            check_against_enumeration(&padded(left), &padded(right));
        });
    }

    #[test]
    fn the_sixtieth_symbol_from_the_end_takes_few_steps() {
        let language = nfa(&re("(a|b)*a(a|b)^59"));
        let same = nfa(&re("(a*b*)*a(b|a)^59"));
        let difference = compare(&language, &same, &mut Budget::small()).unwrap();
        assert!(difference.is_none());

        let more = nfa(&re("(a|b)*a(a|b)^59|b^40"));
        let difference = compare(&language, &more, &mut Budget::small()).unwrap();
        assert_eq!(difference.only_left, None);
        assert_eq!(difference.only_right, Some(Word::power(&[B], 40)));
    }

    #[test]
    fn running_out_is_not_a_difference() {
        let language = nfa(&re("(a|b)*abb"));
        let outcome = compare(&language, &language, &mut Budget::new(100));
        assert_eq!(outcome, Err(Limit::Steps));
    }

    #[test]
    fn both_searches_find_words_of_one_length() {
        for_all((automata(), automata()), |(left, right)| {
            let general = antichains::compare(&left, &right, &ab(), &mut Budget::full()).unwrap();
            if let Some(word) = &general.only_left {
                assert!(left.accepts(word) && !right.accepts(word));
            }
            let usual = compare(&left, &right, &mut Budget::full()).unwrap();
            assert_eq!(
                length(general.only_left.as_ref()),
                length(usual.only_left.as_ref())
            );
            assert_eq!(
                length(general.only_right.as_ref()),
                length(usual.only_right.as_ref())
            );
        });
    }
}
