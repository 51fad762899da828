//! Words on which a candidate must agree with the target, packed so that many are run at once.

use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::{Budget, Limited};
use crate::theory::decide::equivalence::word_only_in;
use crate::theory::decide::first_words;
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The samples begin with this many accepted words, and as many rejected ones.
const FIRST_WORDS: usize = 12;
/// Samples only spare proofs, so a listing that costs more than this is done without.
const STEPS_TO_LIST: u64 = 30_000;
const ASCII_COUNT: usize = 128;
/// Past the end of every alphabet.
const NO_COLUMN: u32 = u32::MAX;

/// One bit for each place in each word of a batch. A word of n symbols has n + 1 places.
pub(super) type Places = u128;

/// Words laid end to end.
#[derive(Clone)]
pub(super) struct Batch {
    /// For each symbol, the places just before it.
    before: Vec<Places>,
    pub starts: Places,
    pub ends: Places,
    /// The ends of the words that the target accepts.
    pub accepted: Places,
    /// How many places are taken.
    used: u32,
}

impl Batch {
    fn empty(alphabet: &Alphabet) -> Self {
        Self {
            before: vec![0; alphabet.len()],
            starts: 0,
            ends: 0,
            accepted: 0,
            used: 0,
        }
    }

    fn has_room_for(&self, length: u32) -> bool {
        self.used + length < Places::BITS
    }

    /// The ends of the words judged wrongly by a candidate that reaches these places.
    pub fn misjudged(&self, reached: Places) -> Places {
        (reached & self.ends) ^ self.accepted
    }

    /// All the places of the word that ends at this one.
    pub fn word_ending_at(&self, end: u32) -> Places {
        let up_to_end = Places::MAX >> (Places::BITS - 1 - end);
        let start = (self.starts & up_to_end).ilog2();
        up_to_end & (Places::MAX << start)
    }
}

pub struct Samples<'a> {
    target: &'a Automaton,
    pub(super) alphabet: &'a Alphabet,
    /// The position of each ASCII symbol; others are searched for.
    columns: [u32; ASCII_COUNT],
    pub(super) batches: Vec<Batch>,
}

impl<'a> Samples<'a> {
    /// `wrong` are words that the answer is known to get wrong.
    pub fn new(
        target: &'a Automaton,
        alphabet: &'a Alphabet,
        wrong: &[Word],
        budget: &mut Budget,
    ) -> Self {
        let list_accepted =
            |share: &mut Budget| Ok(first_words::accepted(target, FIRST_WORDS, None, share)?.words);
        let list_rejected = |share: &mut Budget| first_words::rejected(target, FIRST_WORDS, share);
        let accepted = budget
            .attempt(STEPS_TO_LIST, list_accepted)
            .unwrap_or_default();
        let rejected = budget
            .attempt(STEPS_TO_LIST, list_rejected)
            .unwrap_or_default();

        let mut samples = Self {
            target,
            alphabet,
            columns: ascii_columns(alphabet),
            batches: Vec::new(),
        };
        for word in wrong {
            samples.add(word);
        }
        // In turns, so that the first batch, by which the searches prune, has words of both sorts.
        for index in 0..FIRST_WORDS {
            if let Some(word) = accepted.get(index) {
                samples.add(word);
            }
            if let Some(word) = rejected.get(index) {
                samples.add(word);
            }
        }
        samples
    }

    /// A word too long for a batch is left out.
    fn add(&mut self, word: &[Symbol]) {
        if word.len() >= Places::BITS as usize {
            return;
        }
        let length = word.len() as u32;
        let fits = |batch: &Batch| batch.has_room_for(length);
        if !self.batches.last().is_some_and(fits) {
            self.batches.push(Batch::empty(self.alphabet));
        }
        let Some(batch) = self.batches.last_mut() else {
            return;
        };

        let start = batch.used;
        let end = start + length;
        batch.starts |= 1 << start;
        for (&symbol, place) in word.iter().zip(start..) {
            if let Some(column) = self.alphabet.position(symbol) {
                batch.before[column] |= 1 << place;
            }
        }
        batch.ends |= 1 << end;
        if self.target.accepts(word) {
            batch.accepted |= 1 << end;
        }
        batch.used = end + 1;
    }

    /// The places one `symbol` further on.
    #[inline]
    pub(super) fn advance(&self, batch: &Batch, places: Places, symbol: Symbol) -> Places {
        let before = self
            .column(symbol)
            .and_then(|column| batch.before.get(column));
        before.map_or(0, |before| (places & before) << 1)
    }

    #[inline]
    fn column(&self, symbol: Symbol) -> Option<usize> {
        if let Some(character) = symbol.character()
            && let Some(&column) = self.columns.get(character as usize)
        {
            return Some(column as usize);
        }
        self.alphabet.position(symbol)
    }

    /// Whether a candidate is equivalent to the target. If not, its counterexample joins the
    /// samples.
    pub(super) fn proves(&mut self, candidate: &Automaton, budget: &mut Budget) -> Limited<bool> {
        for (inside, outside) in [(candidate, self.target), (self.target, candidate)] {
            if let Some(word) = word_only_in(inside, outside, budget)? {
                self.add(&word);
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn ascii_columns(alphabet: &Alphabet) -> [u32; ASCII_COUNT] {
    let mut columns = [NO_COLUMN; ASCII_COUNT];
    for (symbol, column) in alphabet.iter().zip(0..) {
        if let Some(character) = symbol.character().filter(char::is_ascii) {
            columns[character as usize] = column;
        }
    }
    columns
}
