//! Oracles for grammars and for the pumping lemma.

use std::collections::BTreeSet;

use super::plain::{derived_up_to, words_up_to};
use super::setting::{Setting, lines};
use crate::notation::description::{self, Scanner, arithmetic, pattern};
use crate::notation::grammar::{self, Variables};
use crate::theory::budget::Budget;
use crate::theory::description::term::Quantity;
use crate::theory::description::{Block, Description};
use crate::theory::grammar::{Grammar, Item};

fn longest(setting: &Setting) -> usize {
    match setting.symbols.len() {
        ..=2 => 7,
        3..=5 => 4,
        _ => 2,
    }
}

/// Passes a grammar that agrees on short words.
pub fn cfg(setting: &Setting, answer: &str) -> Option<bool> {
    let own = grammar::parse(answer, &setting.reading).ok()?.grammar;
    Some(
        derived_up_to(&own, longest(setting))
            == derived_up_to(&setting.grammar("solution")?, longest(setting)),
    )
}

/// Passes stages that agree on short words, and have no empty or unit rule where none is allowed.
pub fn stages(setting: &Setting, answer: &str) -> Option<bool> {
    let mut wanted: Vec<&str> = setting.exercise.fields.texts("stages").collect();
    if wanted.is_empty() {
        wanted = vec!["generating", "reachable", "no-epsilon", "no-unit"];
    }
    let given = setting.grammar("given")?;
    let mut words = derived_up_to(&given, longest(setting));
    let lines = lines(answer);
    let sections: Vec<&[&str]> = lines.chunk_by(|_, line| !line.ends_with(':')).collect();
    sections
        .iter()
        .map(|section| section[0].trim_end_matches(':'))
        .eq(wanted.iter().copied())
        .then_some(())?;
    let (mut is_right, mut may_lose_epsilon) = (true, false);
    for (section, stage) in sections.into_iter().zip(wanted) {
        let mut rules = section[1..].to_vec();
        rules.sort_by_key(|rule| !rule.starts_with(&format!("{} ->", given.variables[0])));
        let own = grammar::parse(&rules.join("\n"), &setting.reading)
            .ok()?
            .grammar;
        // The model answers bring in no variable, so none is a new start.
        own.rules
            .iter()
            .all(|rule| given.variables.contains(&own.variables[rule.left]))
            .then_some(())?;
        let mut derived = derived_up_to(&own, longest(setting));
        may_lose_epsilon |= stage == "no-epsilon";
        if may_lose_epsilon {
            is_right &= own
                .rules
                .iter()
                .all(|rule| rule.left == 0 || !rule.right.is_empty());
            words.remove("");
            derived.remove("");
        }
        is_right &= derived == words;
        is_right &= stage != "no-unit"
            || own
                .rules
                .iter()
                .all(|rule| !matches!(rule.right[..], [Item::Variable(_)]));
    }
    Some(is_right)
}

/// The word of a chain of forms, if each step is a rule at the right end.
fn word_derived(forms: &[Vec<Item>], grammar: &Grammar, from_the_right: bool) -> Option<String> {
    for pair in forms.windows(2) {
        let mut places = (0..pair[0].len()).filter(|&place| pair[0][place].variable().is_some());
        let place = if from_the_right {
            places.next_back()
        } else {
            places.next()
        }?;
        let rules = grammar
            .rules
            .iter()
            .filter(|rule| Item::Variable(rule.left) == pair[0][place]);
        rules
            .map(|rule| [&pair[0][..place], &rule.right, &pair[0][place + 1..]].concat())
            .find(|next| *next == pair[1])?;
    }
    forms.last()?.iter().map(|item| item.terminal()).collect()
}

pub fn derivations(setting: &Setting, answer: &str) -> Option<bool> {
    let (grammar, kind) = (setting.grammar("given")?, setting.exercise.kind.name);
    let mut words: BTreeSet<Option<String>> = setting
        .text("word")
        .map(|word| setting.word(word))
        .into_iter()
        .collect();
    let mut chains: Vec<Vec<Vec<Item>>> = Vec::new();
    for line in lines(answer) {
        if let Some(word) = line.strip_prefix("word: ").filter(|_| kind == "ambiguity") {
            words.insert(Some(setting.word(word)?));
        } else if line == grammar.variables[0] {
            // The product reads a start variable after itself as the same form again.
            chains
                .last()
                .is_none_or(|chain| chain.last() != Some(&vec![Item::Variable(0)]))
                .then_some(())?;
            chains.push(vec![vec![Item::Variable(0)]]);
        } else {
            let text = line
                .strip_prefix("=> ")
                .filter(|text| *text == "ε" || !text.contains(['ε', '=', '>', '!']))?;
            chains.last_mut()?.push(
                Variables::of(&grammar)
                    .items(text, &setting.reading, false)
                    .ok()?,
            );
        }
    }
    (chains.len() <= if kind == "ambiguity" { 2 } else { 1 }).then_some(())?;
    words.extend(
        chains
            .iter()
            .map(|forms| word_derived(forms, &grammar, kind == "rightmost")),
    );
    let distinct = chains.iter().collect::<BTreeSet<_>>().len();
    Some(
        words.len() == 1
            && !words.contains(&None)
            && distinct == if kind == "ambiguity" { 2 } else { 1 },
    )
}

/// The language of a pumping exercise. Membership has its own oracles, beside the descriptions.
struct Pumped(Description);

impl Pumped {
    fn of(setting: &Setting) -> Option<Self> {
        description::parse(setting.text("where")?, &setting.reading)
            .ok()
            .map(Self)
    }

    fn holds(&self, word: &[char], (start, end): (usize, usize), times: usize) -> Option<bool> {
        let pumped = (times < 2_000).then(|| {
            [
                &word[..start],
                &word[start..end].repeat(times),
                &word[end..],
            ]
            .concat()
        })?;
        self.0.holds(&pumped, &mut Budget::full()).ok()
    }

    fn pumps(&self, word: &[char], p: usize) -> bool {
        splits(p).any(|split| (0..=30).all(|times| self.holds(word, split, times) == Some(true)))
    }
}

fn splits(p: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=p).flat_map(|end| (0..end).map(move |start| (start, end)))
}

fn scanner<'a>(setting: &'a Setting, text: &'a str) -> Option<Scanner<'a>> {
    let mut scanner = Scanner::new(text, &setting.reading).ok()?;
    scanner.variables.extend("pxyzw".chars());
    Some(scanner)
}

fn word_for(setting: &Setting, text: &str, p: usize) -> Option<Vec<char>> {
    let mut word = Vec::new();
    for block in pattern::blocks(&mut scanner(setting, text)?, false).ok()? {
        let Block::Power(unit, exponent) = block else {
            return None;
        };
        let copies = exponent
            .value(&|_| Some(p as i128), &mut Budget::small())
            .ok()?;
        word.extend(
            unit.repeat(
                usize::try_from(copies)
                    .ok()
                    .filter(|&copies| copies < 2_000)?,
            ),
        );
    }
    Some(word)
}

/// Passes an argument that holds for p up to 5, with a word that is long enough for p = 40.
pub fn pumping(setting: &Setting, answer: &str) -> Option<bool> {
    let language = Pumped::of(setting)?;
    let [word_line, times_line] = lines(answer)[..] else {
        return None;
    };
    let text = word_line.strip_prefix("word:")?;
    let times = arithmetic::sum(&mut scanner(setting, times_line.strip_prefix("i:")?)?).ok()?;
    let mut is_right = word_for(setting, text, 40).is_none_or(|word| word.len() >= 40);
    for p in 1..=5 {
        let word = word_for(setting, text, p)?;
        if word.len() < p || !language.holds(&word, (0, 0), 1)? {
            return Some(false);
        }
        for (start, end) in splits(p) {
            let lengths = [
                ('p', p),
                ('x', start),
                ('y', end - start),
                ('z', word.len() - end),
                ('w', word.len()),
            ];
            let of = |name: &Quantity| {
                lengths
                    .iter()
                    .find(|(own, _)| Quantity::Variable(*own) == *name)
                    .map(|(_, n)| *n as i128)
            };
            let times = usize::try_from(times.value(&of, &mut Budget::small()).ok()?).ok()?;
            is_right &= !language.holds(&word, (start, end), times)?;
        }
    }
    Some(is_right)
}

/// Passes an attack whose word no split pumps, and a defence whose p and split hold on short words.
pub fn game(setting: &Setting, answer: &str) -> Option<bool> {
    let language = Pumped::of(setting)?;
    let is_held = |word: &[char]| language.holds(word, (0, 0), 1) == Some(true);
    match lines(answer)[..] {
        ["regular: no", word, _] => {
            let p = setting.exercise.fields.count("p").unwrap_or(4);
            let word = word_for(setting, word.strip_prefix("word:")?, p)?;
            Some(word.len() >= p && is_held(&word) && !language.pumps(&word, p))
        }
        ["regular: yes", p, ref rest @ ..] => {
            let p: usize = p.strip_prefix("p: ")?.parse().ok()?;
            let words = words_up_to(&setting.symbols, longest(setting))
                .into_iter()
                .map(|word| word.chars().collect::<Vec<_>>());
            let long: Vec<Vec<char>> = words
                .filter(|word| word.len() >= p && is_held(word))
                .collect();
            let holds_split = match rest {
                _ if long.is_empty() => true,
                [split] => {
                    let parts = split
                        .strip_prefix("split:")?
                        .split(',')
                        .map(|part| setting.word(part));
                    let [x, y, z] = &parts.collect::<Option<Vec<_>>>()?[..] else {
                        return None;
                    };
                    let pumped = |times| {
                        format!("{x}{}{z}", y.repeat(times))
                            .chars()
                            .collect::<Vec<_>>()
                    };
                    !y.is_empty()
                        && x.len() + y.len() <= p
                        && (0..10).all(|times| is_held(&pumped(times)))
                }
                _ => return rest.is_empty().then_some(false),
            };
            Some(holds_split && long.iter().all(|word| language.pumps(word, p)))
        }
        _ => None,
    }
}
