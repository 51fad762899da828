//! What the searches for a repair start from.

use crate::checkers::language::diagnosis::case::Case;
use crate::theory::budget::Budget;
use crate::theory::decide::first_words;
use crate::theory::word::Word;

/// For an automaton or a grammar.
pub const MOST_EDITS: usize = 3;

const WORDS_EACH_WAY: usize = 4;
// Words beyond the shortest are a help and not a need, so little is spent on them.
const TOO_MANY_STATES_TO_LIST: usize = 50;
const STEPS_TO_LIST: u64 = 20_000;

/// The first words that a repair must put right.
pub fn wrong_words(case: &Case) -> Vec<Word> {
    let mut words: Vec<Word> = case.shortest_wrong_words().cloned().collect();
    let Some(dfas) = &case.dfas else { return words };
    for dfa in [&dfas.missing, &dfas.extra] {
        if dfa.state_count() >= TOO_MANY_STATES_TO_LIST {
            continue;
        }
        let budget = &mut Budget::new(STEPS_TO_LIST);
        if let Ok(listing) =
            first_words::accepted(&dfa.to_automaton(), WORDS_EACH_WAY, None, budget)
        {
            // The shortest is there already.
            words.extend(listing.words.into_iter().skip(1));
        }
    }
    words
}
