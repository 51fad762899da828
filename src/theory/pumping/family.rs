//! A word that depends on p. The lemma needs it in the language, and at least p long, for every p.

use super::LONGEST_WORD;
use super::in_terms_of_p::{self, Run};
use crate::theory::budget::{Budget, Limit, Limited};
use crate::theory::description::term::{Quantity, Sum, Term};
use crate::theory::description::{Block, Description, Relation, compile};

/// Where no exact method applies, every p up to this is tried.
pub const LAST_P_TRIED: usize = 300;
/// Then these are, since a bound such as n ≤ 1000 shows only beyond it.
const FAR_P: [usize; 4] = [501, 1_001, 2_003, 10_007];
/// The length alone needs no word to be spelt, so it is tried at each power of ten up to this one.
const FARTHEST_POWER: u32 = 9;
const STEPS_FOR_ONE_P: u64 = 2_000_000;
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

impl Family {
    pub fn depends_on_p(&self) -> bool {
        self.powers()
            .any(|(_, exponent)| !exponent.quantities().is_empty())
    }

    /// The word for this p, whether or not it will do.
    pub fn spell(&self, p: usize, budget: &mut Budget) -> Limited<Vec<char>> {
        let mut word = Vec::new();
        for (unit, exponent) in self.powers() {
            let copies = usize::try_from(at(exponent, p, budget)?.max(0)).unwrap_or(usize::MAX);
            if copies.saturating_mul(unit.len()).saturating_add(word.len()) > LONGEST_WORD {
                return Err(Limit::Word(LONGEST_WORD));
            }
            budget.spend(copies * unit.len() / 8)?;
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
        Ok((!language.holds(&word, budget)?).then_some(Flaw::NotInLanguage))
    }

    /// For every p from `least` on.
    pub fn fit(&self, language: &Description, least: usize) -> Limited<Fit> {
        let lines: Option<Vec<Line>> = self
            .powers()
            .map(|(_, exponent)| Line::of(exponent))
            .collect();
        let first_bad_length = lines
            .as_ref()
            .and_then(|lines| self.first_bad_length(lines, least));
        // A fixed word is the commonest mistake, and is named as that even if it is too long to try.
        if let Some(p) = first_bad_length.filter(|_| !self.depends_on_p()) {
            let early = Budget::full()
                .attempt(STEPS_FOR_ONE_P, |share| {
                    self.flaw_at(least, language, share)
                })
                .flatten();
            return Ok(early.map_or(
                Fit::Fails {
                    p,
                    flaw: Flaw::TooShort,
                },
                |flaw| Fit::Fails { p: least, flaw },
            ));
        }
        if let Some(flaw) = self.flaw_at(least, language, &mut Budget::full())? {
            return Ok(Fit::Fails { p: least, flaw });
        }
        let exact = lines
            .filter(|_| first_bad_length.is_none())
            .and_then(|lines| self.exactly(&lines, language, least));
        Ok(exact.unwrap_or_else(|| self.by_trying(language, least, first_bad_length)))
    }

    fn by_trying(
        &self,
        language: &Description,
        least: usize,
        first_bad_length: Option<usize>,
    ) -> Fit {
        let budget = &mut Budget::new(STEPS_FOR_ALL_P);
        let far = FAR_P
            .into_iter()
            .chain((3..=FARTHEST_POWER).map(|power| 10usize.pow(power)));
        let mut tries: Vec<usize> = (least + 1..=LAST_P_TRIED)
            .chain(far)
            .chain(first_bad_length)
            .collect();
        tries.sort_unstable();
        let mut last = least;
        for p in tries {
            if let Ok(Some(flaw)) = self.flaw_in_length(p, &mut Budget::new(STEPS_FOR_ONE_P / 10)) {
                return Fit::Fails { p, flaw };
            }
            match budget.attempt(STEPS_FOR_ONE_P, |share| self.flaw_at(p, language, share)) {
                Some(Some(flaw)) => return Fit::Fails { p, flaw },
                Some(None) if p == last + 1 => last = p,
                _ => {}
            }
        }
        Fit::UpTo(last)
    }

    fn flaw_in_length(&self, p: usize, budget: &mut Budget) -> Limited<Option<Flaw>> {
        let mut length: i128 = 0;
        for (unit, exponent) in self.powers() {
            let copies = match at(exponent, p, budget) {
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
        let mut spare = Line {
            slope: -1,
            offset: 0,
        };
        for ((unit, _), line) in self.powers().zip(lines) {
            spare.slope += line.slope * unit.len() as i128;
            spare.offset += line.offset * unit.len() as i128;
        }
        lines
            .iter()
            .chain([&spare])
            .filter_map(|line| line.first_negative(least))
            .min()
    }

    /// No exponent may fall. `least` itself is not covered, since a run may still be empty there.
    fn exactly(&self, lines: &[Line], language: &Description, least: usize) -> Option<Fit> {
        let is_late = Description::Compare(
            Term::Of(Quantity::Length),
            Relation::Greater,
            Term::Number(least as i128),
        );
        let is_outside = Description::Not(Box::new(in_terms_of_p::condition(
            language,
            &self.runs(lines)?,
        )?));
        let budget = &mut Budget::new(STEPS_FOR_ALL_P);
        let tally = ['|'].into_iter().collect();
        let failing =
            compile::automaton(&Description::All(vec![is_late, is_outside]), &tally, budget)
                .ok()?;
        let first = crate::theory::convert::determinise::determinise(&failing, budget)
            .ok()?
            .shortest_word();
        Some(first.map_or(Fit::Always, |strokes| Fit::Fails {
            p: strokes.len(),
            flaw: Flaw::NotInLanguage,
        }))
    }

    fn runs(&self, lines: &[Line]) -> Option<Vec<Run>> {
        let mut runs: Vec<Run> = Vec::new();
        for ((unit, _), line) in self
            .powers()
            .zip(lines)
            .filter(|(_, line)| line.slope != 0 || line.offset != 0)
        {
            let &[symbol] = unit else { return None };
            let copies = Sum::default().plus(Sum {
                constant: line.offset,
                parts: vec![(line.slope, Quantity::Length)],
            })?;
            match runs.last_mut().filter(|run| run.symbol == symbol) {
                Some(run) => run.copies = run.copies.clone().plus(copies)?,
                None => runs.push(Run { symbol, copies }),
            }
        }
        Some(runs)
    }

    fn powers(&self) -> impl Iterator<Item = (&[char], &Term)> {
        self.0.iter().filter_map(|block| match block {
            Block::Power(unit, exponent) => Some((&unit[..], exponent)),
            Block::Word { .. } => None,
        })
    }
}

impl Line {
    fn of(exponent: &Term) -> Option<Self> {
        if exponent.quantities().is_empty() {
            let offset = at(exponent, 0, &mut Budget::small()).ok()?;
            return (offset.abs() < i128::from(i64::MAX)).then_some(Self { slope: 0, offset });
        }
        let sum = exponent.as_sum()?;
        Some(Self {
            slope: sum.parts.first().map_or(0, |(factor, _)| *factor),
            offset: sum.constant,
        })
    }

    fn first_negative(self, least: usize) -> Option<usize> {
        if self.slope * least as i128 + self.offset < 0 {
            return Some(least);
        }
        (self.slope < 0).then(|| usize::try_from(self.offset / -self.slope + 1).ok())?
    }
}

fn at(exponent: &Term, p: usize, budget: &mut Budget) -> Limited<i128> {
    exponent.value(&|_| Some(p as i128), budget)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::tests::support::samples::*;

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
        let Description::Pattern(blocks, _) = described(text) else {
            panic!("{text} is no pattern")
        };
        Family(blocks)
    }

    properties! {
        fn the_first_failing_p_is_the_one_that_counting_finds(
            language in 0..LANGUAGES.len(),
            slopes in prop::array::uniform2(0..4i128),
            offsets in prop::array::uniform2(0..40i128),
        ) {
            let (text, holds) = LANGUAGES[language];
            let word = family(&format!("a^({}*p+{}) b^({}*p+{})", slopes[0], offsets[0], slopes[1], offsets[1]));
            let fails = |&p: &i128| {
                let [a, b] = [0, 1].map(|block| slopes[block] * p + offsets[block]);
                a + b < p || !holds(a, b)
            };
            let found = match word.fit(&described(text), 1).unwrap() {
                Fit::Fails { p, .. } => Some(p as i128),
                _ => None,
            };
            assert_eq!(found, (1..1000).find(fails));
        }
    }

    #[test]
    fn a_failure_is_found_however_late_it_comes() {
        for (language, word, fit) in [
            ("a^n b^n", "a^p b^p", Fit::Always),
            (
                "a^n b^m, n != m",
                "a^(2p) b^(p+4321)",
                Fit::Fails {
                    p: 4321,
                    flaw: Flaw::NotInLanguage,
                },
            ),
            (
                "a^n b^n",
                "a^(10^6) b^(10^6)",
                Fit::Fails {
                    p: 2_000_001,
                    flaw: Flaw::TooShort,
                },
            ),
            (
                "a^n b^n",
                "a^(p/3+900) b^(p/3+900)",
                Fit::Fails {
                    p: 10_000,
                    flaw: Flaw::TooShort,
                },
            ),
            (
                "a^n b^m",
                "a^(2p) b^(777-p)",
                Fit::Fails {
                    p: 778,
                    flaw: Flaw::NegativeExponent,
                },
            ),
            (
                "a^n b^m",
                "a^p b^(0/(20-p))",
                Fit::Fails {
                    p: 20,
                    flaw: Flaw::DivisionByZero,
                },
            ),
            (
                "a^n, n is prime",
                "a^(p*p+p+41)",
                Fit::Fails {
                    p: 40,
                    flaw: Flaw::NotInLanguage,
                },
            ),
            ("ww", "a^p b a^p b", Fit::UpTo(LAST_P_TRIED)),
        ] {
            assert_eq!(family(word).fit(&described(language), 1), Ok(fit), "{word}");
        }
    }
}
