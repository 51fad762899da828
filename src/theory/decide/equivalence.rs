//! Equivalence by a lazy, breadth-first product, pruned with antichains
//! (De Wulf, Doyen, Henzinger and Raskin, 2006).
//!
//! Each direction explores pairs of one state of the first automaton and one subset of the second.
//! A pair is skipped when the same state was met no later with a smaller subset, since whatever
//! word escapes the larger subset escapes the smaller too. The published algorithm also drops
//! earlier pairs in favour of later ones; we do so only within one level, which keeps the word
//! found shortest. Exponential at worst, so it runs under a budget.

use rustc_hash::FxHashSet;

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::bit_subsets::Bits;
use crate::theory::automaton::lazy_subsets::{Members, Subset, Subsets};
use crate::theory::automaton::{Automaton, State};
use crate::theory::budget::{Budget, Limit, Limited, MAX_STEPS};

/// A shortest word in each direction in which two languages differ.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    pub only_left: Option<String>,
    pub only_right: Option<String>,
    /// One direction gave a word and the other ran out of steps, so its `None` proves nothing.
    pub one_side_unknown: bool,
}

impl Difference {
    pub fn is_none(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }

    /// The shorter word, and whether it is the left language that holds it.
    pub fn shortest(&self) -> Option<(&str, bool)> {
        let sides = [(&self.only_right, false), (&self.only_left, true)];
        let words = sides
            .into_iter()
            .filter_map(|(word, left)| Some((word.as_deref()?, left)));
        words.min_by_key(|&(word, _)| (word.chars().count(), word))
    }
}

pub fn compare(left: &Automaton, right: &Automaton, budget: &mut Budget) -> Limited<Difference> {
    let alphabet = left.alphabet().union(right.alphabet());
    match small_product(left, right, &alphabet, budget)? {
        Some(difference) => Ok(difference),
        None => by_antichains(left, right, &alphabet, budget),
    }
}

/// The plain product of two small NFAs' subsets, breadth first. `None` if it does not stay small.
fn small_product(
    left: &Automaton,
    right: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<Difference>> {
    const MOST_PAIRS: usize = 100;
    let Some((left, right)) = Bits::of(left, alphabet).zip(Bits::of(right, alphabet)) else {
        return Ok(None);
    };
    budget.spend(left.cost() + right.cost())?;
    // Each with the pair that it was reached from, and the symbol's column.
    let mut pairs = Vec::with_capacity(24);
    pairs.push(((left.start, right.start), 0, 0));
    let (mut first, mut current) = ([None; 2], 0);
    while let Some(&((own, other), ..)) = pairs.get(current).filter(|_| first.contains(&None)) {
        if pairs.len() > MOST_PAIRS {
            return Ok(None);
        }
        budget.spend(alphabet.len() * (10 + pairs.len() / 2))?;
        if left.accepts(own) != right.accepts(other) {
            first[usize::from(right.accepts(other))].get_or_insert(current);
        }
        for column in 0..alphabet.len() {
            let next = (left.step(own, column), right.step(other, column));
            if pairs.iter().all(|(known, ..)| *known != next) {
                pairs.push((next, current, column));
            }
        }
        current += 1;
    }
    let word = |last: usize| {
        let path =
            std::iter::successors(Some(last), |&at| Some(pairs[at].1)).take_while(|&at| at > 0);
        path.map(|at| alphabet[pairs[at].2])
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
            .collect()
    };
    let [only_left, only_right] = first.map(|found| found.map(word));
    Ok(Some(Difference {
        only_left,
        only_right,
        one_side_unknown: false,
    }))
}

fn by_antichains(
    left: &Automaton,
    right: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Difference> {
    // Each direction has its own share, so a hard one cannot hide an easy word in the other.
    let only_left = budget.attempt(MAX_STEPS / 2, |share| escape(left, right, alphabet, share));
    let only_right = budget.attempt(MAX_STEPS / 2, |share| escape(right, left, alphabet, share));
    let difference = Difference {
        one_side_unknown: only_left.is_none() || only_right.is_none(),
        only_left: only_left.flatten(),
        only_right: only_right.flatten(),
    };
    if difference.one_side_unknown && difference.is_none() {
        Err(Limit::Steps)
    } else {
        Ok(difference)
    }
}

/// A shortest word that `inside` accepts and `outside` does not.
pub fn word_only_in(
    inside: &Automaton,
    outside: &Automaton,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    escape(inside, outside, inside.alphabet(), budget)
}

pub fn equivalent(left: &Automaton, right: &Automaton, budget: &mut Budget) -> Limited<bool> {
    Ok(
        word_only_in(left, right, budget)?.is_none()
            && word_only_in(right, left, budget)?.is_none(),
    )
}

const NONE: u32 = u32::MAX;

struct Pair {
    state: u32,
    subset: u32,
    parent: u32,
    column: u32,
    /// The pair before this one in its state's antichain.
    earlier: u32,
    superseded: bool,
}

struct Frontier {
    pairs: Vec<Pair>,
    /// The latest pair of each state's antichain.
    latest: Vec<u32>,
    /// Subsets of one member are looked up, not scanned: between DFAs they are all there is.
    singles: FxHashSet<(u32, u32)>,
    has_single: Vec<bool>,
    /// Where the level being built begins.
    level: usize,
}

fn escape(
    inside: &Automaton,
    outside: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    let mut closures = Subsets::new(inside, alphabet, Members::Essential, budget)?;
    let mut subsets = Subsets::new(outside, alphabet, Members::Essential, budget)?;
    if closures.is_accepting(0) && !subsets.is_accepting(0) {
        return Ok(Some(String::new()));
    }
    let mut closure_of = vec![NONE; inside.state_count()];
    let mut frontier = Frontier {
        pairs: Vec::with_capacity(64),
        latest: vec![NONE; inside.state_count()],
        singles: FxHashSet::default(),
        has_single: vec![false; inside.state_count()],
        level: 0,
    };
    for &state in closures.members(0) {
        frontier.offer(state, 0, NONE, 0, &subsets, budget)?;
    }
    let mut current = 0;
    while current < frontier.pairs.len() {
        if current == frontier.level {
            frontier.level = frontier.pairs.len();
        }
        let Pair {
            state,
            subset,
            superseded,
            ..
        } = frontier.pairs[current];
        let moves = if superseded {
            &[]
        } else {
            inside.moves_from(state as State)
        };
        for &(label, target) in moves {
            let Some(column) = label.and_then(|symbol| alphabet.position(symbol)) else {
                continue;
            };
            let next = subsets.step(subset as Subset, column, budget)?;
            if closure_of[target] == NONE {
                closure_of[target] = closures.closure_of(target, budget)? as u32;
            }
            let reached = closure_of[target] as Subset;
            if closures.is_accepting(reached) && !subsets.is_accepting(next) {
                return Ok(Some(frontier.word(current, column, alphabet)));
            }
            for &state in closures.members(reached) {
                frontier.offer(state, next, current as u32, column, &subsets, budget)?;
            }
        }
        current += 1;
    }
    Ok(None)
}

impl Frontier {
    fn offer(
        &mut self,
        state: u32,
        subset: Subset,
        parent: u32,
        column: usize,
        subsets: &Subsets,
        budget: &mut Budget,
    ) -> Limited<()> {
        let members = subsets.members(subset);
        if self.has_single[state as usize] {
            budget.spend(2 * members.len())?;
            if members
                .iter()
                .any(|&member| self.singles.contains(&(state, member)))
            {
                return Ok(());
            }
        }
        let (mut steps, mut at, mut later) = (2, self.latest[state as usize], NONE);
        while at != NONE {
            let Pair {
                subset: known,
                earlier,
                ..
            } = self.pairs[at as usize];
            let (covered, cost) = subsets.is_within(known as Subset, subset);
            if covered {
                return budget.spend(steps + cost);
            }
            let (replaces, more) = subsets.is_within(subset, known as Subset);
            steps += cost + more;
            if replaces {
                self.pairs[at as usize].superseded = at as usize >= self.level;
                match later {
                    NONE => self.latest[state as usize] = earlier,
                    _ => self.pairs[later as usize].earlier = earlier,
                }
            } else {
                later = at;
            }
            at = earlier;
        }
        let mut earlier = NONE;
        if let [member] = members {
            self.singles.insert((state, *member));
            self.has_single[state as usize] = true;
        } else {
            earlier = std::mem::replace(&mut self.latest[state as usize], self.pairs.len() as u32);
        }
        self.pairs.push(Pair {
            state,
            subset: subset as u32,
            parent,
            column: column as u32,
            earlier,
            superseded: false,
        });
        budget.spend(steps + 16)
    }

    fn word(&self, pair: usize, last_column: usize, alphabet: &Alphabet) -> String {
        let mut backwards = vec![alphabet[last_column]];
        let mut at = &self.pairs[pair];
        while at.parent != NONE {
            backwards.push(alphabet[at.column as usize]);
            at = &self.pairs[at.parent as usize];
        }
        backwards.into_iter().rev().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::decide::pair_table::Comparison;
    use crate::theory::regex::Regex;

    fn check_against_enumeration(left: &Automaton, right: &Automaton) {
        let difference = compare(left, right, &mut Budget::full()).unwrap();
        for (found, inside, outside) in [
            (&difference.only_left, left, right),
            (&difference.only_right, right, left),
        ] {
            let least = short_words()
                .into_iter()
                .find(|word| plainly_accepts(inside, word) && !plainly_accepts(outside, word));
            if let Some(word) = found {
                assert!(plainly_accepts(inside, word) && !plainly_accepts(outside, word));
            }
            let length = found
                .as_ref()
                .map(String::len)
                .filter(|&length| length <= LONGEST);
            assert_eq!(length, least.map(|word| word.len()));
        }
        let table = Comparison::build(left, right, &mut Budget::full()).unwrap();
        assert_eq!(
            table.separating_word().map(|word| word.len()),
            difference.shortest().map(|(word, _)| word.len())
        );
    }

    properties! {
        fn expressions_differ_where_enumeration_says(left in regexes(), right in regexes(), shared in regexes()) {
            check_against_enumeration(&nfa(&left), &nfa(&right));
            let around = |part: &Regex| nfa(&Regex::union([shared.clone(), part.clone()]).star());
            check_against_enumeration(&around(&left), &around(&right));
        }

        fn automata_differ_where_enumeration_says(left in automata(), right in automata()) {
            check_against_enumeration(&left, &right);
        }

        fn large_automata_agree_with_the_plain_product(left in regexes(), right in regexes()) {
            let padded = |part: &Regex| nfa(&Regex::union([Regex::word(&"ab".repeat(40)), part.clone().repeat(1, Some(3))]));
            check_against_enumeration(&padded(&left), &padded(&right));
        }
    }

    #[test]
    fn the_sixtieth_symbol_from_the_end_takes_few_steps() {
        let (left, right) = (nfa(&re("(a|b)*a(a|b)^59")), nfa(&re("(a*b*)*a(b|a)^59")));
        assert!(
            compare(&left, &right, &mut Budget::small())
                .unwrap()
                .is_none()
        );
        let more = nfa(&re("(a|b)*a(a|b)^59|b^40"));
        let difference = compare(&left, &more, &mut Budget::small()).unwrap();
        assert_eq!(
            (difference.only_left, difference.only_right),
            (None, Some("b".repeat(40)))
        );
    }

    #[test]
    fn running_out_is_not_a_difference() {
        let language = nfa(&re("(a|b)*abb"));
        assert_eq!(
            compare(&language, &language, &mut Budget::new(100)),
            Err(Limit::Steps)
        );
    }

    properties! {
    fn both_searches_find_words_of_one_length(left in automata(), right in automata()) {
    let lengths = |difference: Difference| [difference.only_left, difference.only_right].map(|word| word.map(|word| word.len()));
    let general = by_antichains(&left, &right, &ab(), &mut Budget::full()).unwrap();
    assert!(general.only_left.iter().all(|word| left.accepts(word) && !right.accepts(word)));
    assert_eq!(lengths(general), lengths(compare(&left, &right, &mut Budget::full()).unwrap()));
    }
    }
}
