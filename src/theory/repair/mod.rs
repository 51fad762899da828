//! The fewest edits that make an answer equivalent to a target.
//!
//! Candidates are tried in order of their number of edits. Each is first run on sample words, many
//! at once in the bits of one integer; only a survivor gets a proof, and a failed proof adds its
//! counterexample to the samples. Only the target's language is used, never its text.

pub mod net;
pub mod tree;

use super::alphabet::Alphabet;
use super::automaton::Automaton;
use super::budget::{Budget, Limited};
use super::decide::equivalence::word_only_in;
use super::decide::first_words;

/// One bit for each place in each word of a batch.
type Places = u128;

/// Words laid end to end.
#[derive(Clone)]
struct Batch {
    /// For each symbol, the places just before it.
    before: Vec<Places>,
    starts: Places,
    /// The ends of all the words, and of those that the target accepts.
    ends: Places,
    accepted: Places,
    used: u32,
}

pub struct Samples<'a> {
    target: &'a Automaton,
    alphabet: &'a Alphabet,
    /// The position of each ASCII symbol; others are searched for.
    columns: [u8; 128],
    batches: Vec<Batch>,
}

impl<'a> Samples<'a> {
    /// `wrong` are words that the answer is known to get wrong.
    pub fn new(
        target: &'a Automaton,
        alphabet: &'a Alphabet,
        wrong: &[String],
        budget: &mut Budget,
    ) -> Self {
        let mut columns = [u8::MAX; 128];
        alphabet
            .iter()
            .zip(0..)
            .take_while(|(symbol, _)| symbol.is_ascii())
            .for_each(|(&symbol, column)| columns[symbol as usize] = column);
        let mut samples = Self {
            target,
            alphabet,
            columns,
            batches: Vec::new(),
        };
        let inside = budget
            .attempt(30_000, |share| {
                first_words::accepted(target, 12, None, share)
            })
            .map(|listing| listing.words)
            .unwrap_or_default();
        let outside = budget
            .attempt(30_000, |share| first_words::rejected(target, 12, share))
            .unwrap_or_default();
        let mixed =
            (0..12).flat_map(|index| inside.get(index).into_iter().chain(outside.get(index)));
        wrong.iter().chain(mixed).for_each(|word| samples.add(word));
        samples
    }

    fn add(&mut self, word: &str) {
        let Some(length) = u32::try_from(word.chars().count())
            .ok()
            .filter(|&length| length < Places::BITS)
        else {
            return;
        };
        if self
            .batches
            .last()
            .is_none_or(|batch| batch.used + length >= Places::BITS)
        {
            self.batches.push(Batch {
                before: vec![0; self.alphabet.len()],
                starts: 0,
                ends: 0,
                accepted: 0,
                used: 0,
            });
        }
        let (columns, accepts) = (
            word.chars().map(|symbol| self.alphabet.position(symbol)),
            self.target.accepts(word),
        );
        let Some(batch) = self.batches.last_mut() else {
            return;
        };
        batch.starts |= 1 << batch.used;
        columns.zip(batch.used..).for_each(|(column, place)| {
            column
                .into_iter()
                .for_each(|column| batch.before[column] |= 1 << place)
        });
        batch.ends |= 1 << (batch.used + length);
        batch.accepted |= Places::from(accepts) << (batch.used + length);
        batch.used += length + 1;
    }

    /// The places one `symbol` further on.
    #[inline]
    fn advance(&self, batch: &Batch, places: Places, symbol: char) -> Places {
        let column = self
            .columns
            .get(symbol as usize)
            .map(|&column| usize::from(column))
            .or_else(|| self.alphabet.position(symbol));
        column
            .and_then(|column| batch.before.get(column))
            .map_or(0, |before| (places & before) << 1)
    }

    /// Whether a candidate is equivalent to the target. If not, its counterexample joins the samples.
    fn proves(&mut self, candidate: &Automaton, budget: &mut Budget) -> Limited<bool> {
        for (inside, outside) in [(candidate, self.target), (self.target, candidate)] {
            if let Some(word) = word_only_in(inside, outside, budget)? {
                self.add(&word);
                return Ok(false);
            }
        }
        Ok(true)
    }
}
