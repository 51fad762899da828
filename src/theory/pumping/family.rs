//! A word that depends on p. The lemma needs it in the language, and at least p long, for every p.

use std::ops::RangeInclusive;

use super::in_terms_of_p::{self, Run};
use super::{LONGEST_WORD, SYMBOLS_PER_STEP};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::{Budget, Limit, Limited};
use crate::theory::convert::determinise::determinise;
use crate::theory::description::term::{Multiple, Quantity, Sum, Term};
use crate::theory::description::{Block, Description, Relation, compile};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// Where no exact method applies, every p up to this is tried.
pub const LAST_P_TRIED: usize = 300;
/// Then these are, since a bound such as n ≤ 1000 shows only beyond it.
const FAR_P: [usize; 4] = [501, 1_001, 2_003, 10_007];
/// The length alone needs no word to be spelt, so it is tried at each of these powers of ten.
const FAR_POWERS: RangeInclusive<u32> = 3..=9;
const STEPS_FOR_ONE_P: u64 = 2_000_000;
const STEPS_FOR_ONE_LENGTH: u64 = STEPS_FOR_ONE_P / 10;
const STEPS_FOR_ALL_P: u64 = 10_000_000;

/// Blocks whose exponents are terms in p.
pub struct Family(pub Vec<Block>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NegativeExponent,
    DivisionByZero,
    TooShort,
    NotInLanguage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// Proved for every p.
    Always,
    /// For every p up to this; beyond it nothing is known.
    UpTo(usize),
    Fails {
        p: usize,
        flaw: Flaw,
    },
}

/// The value `slope` × p + `offset`.
#[derive(Clone, Copy, Default)]
struct Line {
    slope: i128,
    offset: i128,
}

/// One block of a family.
struct Power<'a> {
    unit: &'a [Symbol],
    exponent: &'a Term,
}

impl Family {
    pub fn depends_on_p(&self) -> bool {
        self.powers()
            .any(|power| !power.exponent.quantities().is_empty())
    }

    /// The word for this p, whether or not it will do.
    pub fn spell(&self, p: usize, budget: &mut Budget) -> Limited<Word> {
        let mut word = Word::default();
        for Power { unit, exponent } in self.powers() {
            let copies = value_at(exponent, p, budget)?.max(0);
            let copies = usize::try_from(copies).unwrap_or(usize::MAX);
            let added = copies.saturating_mul(unit.len());
            if added.saturating_add(word.len()) > LONGEST_WORD {
                return Err(Limit::Word(LONGEST_WORD));
            }
            budget.spend(added / SYMBOLS_PER_STEP)?;
            word.extend(unit.repeat(copies));
        }
        Ok(word)
    }

    pub fn flaw_at(
        &self,
        p: usize,
        language: &Description,
        budget: &mut Budget,
    ) -> Limited<Option<Flaw>> {
        if let Some(flaw) = self.flaw_in_length(p, budget)? {
            return Ok(Some(flaw));
        }
        let word = self.spell(p, budget)?;
        let is_held = language.holds(&word, budget)?;
        Ok((!is_held).then_some(Flaw::NotInLanguage))
    }

    /// For every p from `least` on.
    pub fn fit(&self, language: &Description, least: usize) -> Limited<Fit> {
        let lines: Option<Vec<Line>> = self
            .powers()
            .map(|power| Line::of(power.exponent))
            .collect();
        let first_bad_length = lines
            .as_ref()
            .and_then(|lines| self.first_bad_length(lines, least));
        if let Some(too_short_at) = first_bad_length
            && !self.depends_on_p()
        {
            return Ok(self.failure_of_fixed_word(language, least, too_short_at));
        }

        if let Some(flaw) = self.flaw_at(least, language, &mut Budget::full())? {
            return Ok(Fit::Fails { p: least, flaw });
        }
        if first_bad_length.is_none()
            && let Some(lines) = lines
            && let Some(fit) = self.exactly(&lines, language, least)
        {
            return Ok(fit);
        }
        Ok(self.by_trying(language, least, first_bad_length))
    }

    /// A fixed word is the commonest mistake, and is named as that even if it is too long to try.
    fn failure_of_fixed_word(
        &self,
        language: &Description,
        least: usize,
        too_short_at: usize,
    ) -> Fit {
        match self.flaw_at(least, language, &mut Budget::new(STEPS_FOR_ONE_P)) {
            Ok(Some(flaw)) => Fit::Fails { p: least, flaw },
            Ok(None) | Err(_) => Fit::Fails {
                p: too_short_at,
                flaw: Flaw::TooShort,
            },
        }
    }

    fn by_trying(
        &self,
        language: &Description,
        least: usize,
        first_bad_length: Option<usize>,
    ) -> Fit {
        let mut tries: Vec<usize> = (least + 1..=LAST_P_TRIED).collect();
        tries.extend(FAR_P);
        tries.extend(FAR_POWERS.map(|power| 10usize.pow(power)));
        tries.extend(first_bad_length);
        tries.sort_unstable();

        let budget = &mut Budget::new(STEPS_FOR_ALL_P);
        let mut fits_up_to = least;
        for p in tries {
            // The length has its own steps, so it is still tried when those for words are gone.
            if let Ok(Some(flaw)) = self.flaw_in_length(p, &mut Budget::new(STEPS_FOR_ONE_LENGTH)) {
                return Fit::Fails { p, flaw };
            }
            let tried = budget.attempt(STEPS_FOR_ONE_P, |share| self.flaw_at(p, language, share));
            match tried {
                Some(Some(flaw)) => return Fit::Fails { p, flaw },
                // The claim covers every p up to its bound, so it cannot pass one that was skipped.
                Some(None) if p == fits_up_to + 1 => fits_up_to = p,
                _ => {}
            }
        }
        Fit::UpTo(fits_up_to)
    }

    fn flaw_in_length(&self, p: usize, budget: &mut Budget) -> Limited<Option<Flaw>> {
        let mut length: i128 = 0;
        for Power { unit, exponent } in self.powers() {
            let copies = match value_at(exponent, p, budget) {
                Err(Limit::DivisionByZero) => return Ok(Some(Flaw::DivisionByZero)),
                Ok(..0) => return Ok(Some(Flaw::NegativeExponent)),
                copies => copies?,
            };
            length = length.saturating_add(copies.saturating_mul(unit.len() as i128));
        }
        Ok((length < p as i128).then_some(Flaw::TooShort))
    }

    /// The least p at which an exponent is negative or the word too short.
    fn first_bad_length(&self, lines: &[Line], least: usize) -> Option<usize> {
        // The word's length less p.
        let mut spare = Line {
            slope: -1,
            offset: 0,
        };
        for (power, line) in self.powers().zip(lines) {
            let unit_length = power.unit.len() as i128;
            spare.slope += line.slope * unit_length;
            spare.offset += line.offset * unit_length;
        }
        lines
            .iter()
            .chain([&spare])
            .filter_map(|line| line.first_negative(least))
            .min()
    }

    /// No exponent may fall. `least` itself is not covered, since a run may still be empty there.
    fn exactly(&self, lines: &[Line], language: &Description, least: usize) -> Option<Fit> {
        let is_inside = in_terms_of_p::condition(language, &self.runs(lines)?)?;
        let is_outside = Description::Not(Box::new(is_inside));
        let is_late = Description::Compare {
            left: Term::Of(Quantity::Length),
            relation: Relation::Greater,
            right: Term::Number(least as i128),
        };
        let fails = Description::All(vec![is_late, is_outside]);

        // Each p is a word of p strokes, so the shortest word is the first p that fails.
        let tally = Alphabet::of_characters("|");
        let budget = &mut Budget::new(STEPS_FOR_ALL_P);
        let automaton = compile::automaton(&fails, &tally, budget).ok()?;
        let dfa = determinise(&automaton, budget).ok()?;
        Some(match dfa.shortest_word() {
            Some(strokes) => Fit::Fails {
                p: strokes.len(),
                flaw: Flaw::NotInLanguage,
            },
            None => Fit::Always,
        })
    }

    /// `None` if a block repeats more than one symbol.
    fn runs(&self, lines: &[Line]) -> Option<Vec<Run>> {
        let mut runs: Vec<Run> = Vec::new();
        for (power, line) in self.powers().zip(lines) {
            let is_always_empty = line.slope == 0 && line.offset == 0;
            if is_always_empty {
                continue;
            }
            let &[symbol] = power.unit else { return None };
            let copies = line.to_sum()?;
            match runs.last_mut() {
                Some(run) if run.symbol == symbol => {
                    run.copies = run.copies.clone().plus(copies)?;
                }
                _ => runs.push(Run { symbol, copies }),
            }
        }
        Some(runs)
    }

    fn powers(&self) -> impl Iterator<Item = Power<'_>> {
        let Self(blocks) = self;
        blocks.iter().filter_map(|block| match block {
            Block::Power { unit, exponent } => Some(Power { unit, exponent }),
            Block::Word { .. } => None,
        })
    }
}

impl Line {
    /// `None` if the exponent is not linear in p.
    fn of(exponent: &Term) -> Option<Self> {
        if exponent.quantities().is_empty() {
            let offset = value_at(exponent, 0, &mut Budget::small()).ok()?;
            // Lines are added and multiplied unchecked, so they must stay far from overflow.
            let is_moderate = offset.abs() < i128::from(i64::MAX);
            return is_moderate.then_some(Self { slope: 0, offset });
        }
        let sum = exponent.as_sum()?;
        Some(Self {
            slope: sum.parts.first().map_or(0, |part| part.factor),
            offset: sum.constant,
        })
    }

    /// With `length` for p, as `in_terms_of_p` has it.
    fn to_sum(self) -> Option<Sum> {
        let multiple = Multiple {
            factor: self.slope,
            quantity: Quantity::Length,
        };
        // Adding drops a part whose factor is 0.
        Sum::default().plus(Sum {
            constant: self.offset,
            parts: vec![multiple],
        })
    }

    fn first_negative(self, least: usize) -> Option<usize> {
        if self.slope * least as i128 + self.offset < 0 {
            return Some(least);
        }
        if self.slope >= 0 {
            return None;
        }
        usize::try_from(self.offset / -self.slope + 1).ok()
    }
}

fn value_at(exponent: &Term, p: usize, budget: &mut Budget) -> Limited<i128> {
    exponent.value(&|_| Some(p as i128), budget)
}

#[cfg(test)]
mod tests {
    use proptest::array::uniform2;

    use super::*;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::described;

    /// Whether a word of so many a's and then so many b's is in the language.
    type Counts = fn(i128, i128) -> bool;

    const LANGUAGES: [(&str, Counts); 7] = [
        ("a^n b^n", |a, b| a == b),
        ("a^n b^m, n != m", |a, b| a != b),
        ("a^(2n+1) b^m, m > n", |a, b| a % 2 == 1 && b > a / 2),
        ("a^n b^(n+m), m % 3 != 1", |a, b| b >= a && (b - a) % 3 != 1),
        ("count(a) < 2 count(b)", |a, b| a < 2 * b),
        ("not count(a) = count(b) + 7", |a, b| a != b + 7),
        ("(b^n a^m, n > m) or length > 30", |a, b| {
            (a == 0 && b > 0) || a + b > 30
        }),
    ];

    fn family(text: &str) -> Family {
        let Description::Pattern { blocks, .. } = described(text) else {
            panic!("{text} is no pattern")
        };
        Family(blocks)
    }

    #[test]
    fn the_first_failing_p_is_the_one_that_counting_finds() {
        let cases = (0..LANGUAGES.len(), uniform2(0..4i128), uniform2(0..40i128));
        for_all(cases, |(language, slopes, offsets)| {
            let (text, holds) = LANGUAGES[language];
            let [a_slope, b_slope] = slopes;
            let [a_offset, b_offset] = offsets;
            let fails = |&p: &i128| {
                let a_count = a_slope * p + a_offset;
                let b_count = b_slope * p + b_offset;
                a_count + b_count < p || !holds(a_count, b_count)
            };

            let word = format!("a^({a_slope}*p+{a_offset}) b^({b_slope}*p+{b_offset})");
            let found = match family(&word).fit(&described(text), 1).unwrap() {
                Fit::Fails { p, .. } => Some(p as i128),
                _ => None,
            };
            assert_eq!(found, (1..1000).find(fails));
        });
    }

    #[test]
    fn a_failure_is_found_however_late_it_comes() {
        use Flaw::{DivisionByZero, NegativeExponent, NotInLanguage, TooShort};

        let fails = |p, flaw| Fit::Fails { p, flaw };
        for (language, word, fit) in [
            ("a^n b^n", "a^p b^p", Fit::Always),
            (
                "a^n b^m, n != m",
                "a^(2p) b^(p+4321)",
                fails(4321, NotInLanguage),
            ),
            ("a^n b^n", "a^(10^6) b^(10^6)", fails(2_000_001, TooShort)),
            (
                "a^n b^n",
                "a^(p/3+900) b^(p/3+900)",
                fails(10_000, TooShort),
            ),
            ("a^n b^m", "a^(2p) b^(777-p)", fails(778, NegativeExponent)),
            ("a^n b^m", "a^p b^(0/(20-p))", fails(20, DivisionByZero)),
            ("a^n, n is prime", "a^(p*p+p+41)", fails(40, NotInLanguage)),
            ("ww", "a^p b a^p b", Fit::UpTo(LAST_P_TRIED)),
        ] {
            assert_eq!(family(word).fit(&described(language), 1), Ok(fit), "{word}");
        }
    }
}
