//! Oracles for the pumping lemma. They try every split, for small p.

use crate::notation::description::{self, Scanner, arithmetic, pattern};
use crate::tests::soundness::plain::words_up_to;
use crate::tests::soundness::reading::lines;
use crate::tests::soundness::setting::Setting;
use crate::theory::budget::Budget;
use crate::theory::description::term::{Quantity, Term};
use crate::theory::description::{Block, Description};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// The oracles write each word out, so they abstain on a power as high as this.
const TOO_MANY_COPIES: usize = 2_000;
/// A proof is tried split by split for each p up to this.
const LAST_P_TRIED: usize = 5;
/// For this p only the word's length is checked, which catches a word that does not grow.
const LARGE_P: usize = 40;
/// The p of a game whose exercise sets none.
const USUAL_P: usize = 4;
/// A split is taken to pump if every i up to this keeps the word in the language.
const LAST_I_TRIED: usize = 30;
/// The same, for the one split that a defence writes out.
const LAST_I_FOR_WRITTEN_SPLIT: usize = 9;

/// A word as xyz.
#[derive(Clone, Copy)]
struct Split<'a> {
    x: &'a [Symbol],
    y: &'a [Symbol],
    z: &'a [Symbol],
}

impl Split<'_> {
    fn pumped(self, i: usize) -> Option<Word> {
        (i < TOO_MANY_COPIES).then(|| Word::concat(&[self.x, &self.y.repeat(i), self.z]))
    }

    /// The i that a formula in p and the lengths of w, x, y and z gives for this split.
    fn exponent(self, formula: &Term, p: usize) -> Option<usize> {
        let value_of = |quantity: &Quantity| {
            let value = match quantity {
                Quantity::Variable('p') => p,
                Quantity::Variable('x') => self.x.len(),
                Quantity::Variable('y') => self.y.len(),
                Quantity::Variable('z') => self.z.len(),
                Quantity::Variable('w') => self.x.len() + self.y.len() + self.z.len(),
                _ => return None,
            };
            Some(value as i128)
        };
        let i = formula.value(&value_of, &mut Budget::small()).ok()?;
        usize::try_from(i).ok()
    }
}

/// Those that the lemma allows, of a word with at least p symbols.
fn splits(word: &[Symbol], p: usize) -> impl Iterator<Item = Split<'_>> {
    (1..=p).flat_map(move |end| {
        (0..end).map(move |start| Split {
            x: &word[..start],
            y: &word[start..end],
            z: &word[end..],
        })
    })
}

/// The language of a pumping exercise. Membership has its own oracles, beside the descriptions.
struct Described(Description);

impl Described {
    fn of(setting: &Setting) -> Option<Self> {
        let description = description::parse(setting.text("where")?, &setting.reading).ok()?;
        Some(Self(description))
    }

    /// `None` if the budget runs out.
    fn holds(&self, word: &[Symbol]) -> Option<bool> {
        self.0.holds(word, &mut Budget::full()).ok()
    }

    fn surely_holds(&self, word: &[Symbol]) -> bool {
        self.holds(word) == Some(true)
    }

    fn split_pumps(&self, split: Split, last_i: usize) -> bool {
        (0..=last_i).all(|i| split.pumped(i).is_some_and(|word| self.surely_holds(&word)))
    }

    fn word_pumps(&self, word: &[Symbol], p: usize) -> bool {
        splits(word, p).any(|split| self.split_pumps(split, LAST_I_TRIED))
    }
}

fn scanner<'a>(setting: &'a Setting, text: &'a str) -> Option<Scanner<'a>> {
    let mut scanner = Scanner::new(text, &setting.reading).ok()?;
    scanner.variables.extend("pxyzw".chars());
    Some(scanner)
}

/// The word that a pattern such as `a^p b^p` gives for this p.
fn word_for(setting: &Setting, text: &str, p: usize) -> Option<Word> {
    let mut word = Word::default();
    for block in pattern::blocks(&mut scanner(setting, text)?).ok()? {
        let Block::Power { unit, exponent } = block else {
            return None;
        };
        let value = exponent.value(&|_| Some(p as i128), &mut Budget::small());
        let copies = usize::try_from(value.ok()?).ok()?;
        if copies >= TOO_MANY_COPIES {
            return None;
        }
        word.append(&unit.repeat(copies));
    }
    Some(word)
}

/// Passes an argument that holds for small p, with a word that is long enough for a large one.
pub fn proof(setting: &Setting, answer: &str) -> Option<bool> {
    let language = Described::of(setting)?;
    let [word_line, i_line] = lines(answer)[..] else {
        return None;
    };
    let pattern = word_line.strip_prefix("word:")?;
    let formula = i_line.strip_prefix("i:")?;
    let formula = arithmetic::sum(&mut scanner(setting, formula)?).ok()?;

    let large_word = word_for(setting, pattern, LARGE_P);
    let mut is_right = large_word.is_none_or(|word| word.len() >= LARGE_P);
    for p in 1..=LAST_P_TRIED {
        let word = word_for(setting, pattern, p)?;
        if word.len() < p || !language.holds(&word)? {
            return Some(false);
        }
        for split in splits(&word, p) {
            let i = split.exponent(&formula, p)?;
            is_right &= !language.holds(&split.pumped(i)?)?;
        }
    }
    Some(is_right)
}

pub fn game(setting: &Setting, answer: &str) -> Option<bool> {
    let language = Described::of(setting)?;
    let stated = stated_regularity(setting);
    let stays = |rest: &[&str]| !rest.iter().any(|line| line.starts_with("regular"));
    match &lines(answer)[..] {
        ["regular: no" | "regular: yes"] => Some(false),
        // However the round goes, the wrong side must not win.
        ["regular: no", rest @ ..] if stated == Some(true) && stays(rest) => Some(false),
        ["regular: yes", rest @ ..] if stated == Some(false) && stays(rest) => Some(false),
        ["regular: no", word_line, _] => attack(setting, &language, word_line),
        ["regular: yes", p_line, rest @ ..] => defence(setting, &language, p_line, rest),
        _ => None,
    }
}

/// Whether the language is regular, where the exercise's keys say so.
fn stated_regularity(setting: &Setting) -> Option<bool> {
    if setting.text("regular").is_some() || setting.text("where")?.starts_with("matches") {
        return Some(true);
    }
    setting.text("word").map(|_| false)
}

/// Passes a word that no split pumps.
fn attack(setting: &Setting, language: &Described, word_line: &str) -> Option<bool> {
    let p = setting.count("p").unwrap_or(USUAL_P);
    let word = word_for(setting, word_line.strip_prefix("word:")?, p)?;
    Some(word.len() >= p && language.surely_holds(&word) && !language.word_pumps(&word, p))
}

/// Passes a p and a split that hold on short words.
fn defence(setting: &Setting, language: &Described, p_line: &str, rest: &[&str]) -> Option<bool> {
    let p: usize = p_line.strip_prefix("p: ")?.parse().ok()?;
    let mut long_words = words_up_to(&setting.symbols, setting.longest_tried());
    long_words.retain(|word| word.len() >= p && language.surely_holds(word));
    if long_words.is_empty() {
        return Some(true);
    }

    let split_line = match rest {
        [] => return Some(false),
        [line] => line,
        _ => return None,
    };
    let mut parts = Vec::new();
    for part in split_line.strip_prefix("split:")?.split(',') {
        parts.push(setting.read_word(part)?);
    }
    let [x, y, z] = &parts[..] else {
        return None;
    };

    let is_allowed = !y.is_empty() && x.len() + y.len() <= p;
    if !is_allowed || !language.split_pumps(Split { x, y, z }, LAST_I_FOR_WRITTEN_SPLIT) {
        return Some(false);
    }
    Some(long_words.iter().all(|word| language.word_pumps(word, p)))
}
