//! Exercises on a given expression, automaton or regular grammar.

use toml::Table;

use super::entry;
use super::material::{Workshop, language};
use crate::explain::operations::{named, parse_map};
use crate::notation::object::Object;
use crate::theory::budget::Budget;
use crate::theory::decide::first_words;
use crate::theory::grammar::Side;
use crate::theory::grammar::linear;
use crate::theory::laws;
use crate::theory::regex::Regex;

/// What an exercise starts from.
#[derive(Clone, Copy)]
pub enum Given {
    Expression,
    SmallExpression,
    Dfa,
    RedundantDfa,
    Nfa,
    EpsilonNfa,
    Grammar,
}

/// The words round a method, which are the same whatever it is applied to.
pub struct Wording {
    pub kind: &'static str,
    pub given: Given,
    pub prompt: &'static str,
    pub hint: &'static str,
    pub idea: &'static str,
}

impl Given {
    fn throw(self, shop: &mut Workshop) -> Option<Object> {
        let level = shop.level;
        Some(match self {
            Self::Expression => Object::Expression(shop.expression(shop.by_level([3, 5, 7]))?),
            Self::SmallExpression => Object::Expression(shop.expression(2 + level)?),
            Self::Dfa => Object::Automaton(shop.dfa(1 + level)?),
            Self::RedundantDfa => Object::Automaton(
                shop.dfa(2 + level)
                    .and_then(|dfa| shop.doubled(&dfa, level))?,
            ),
            Self::Nfa => {
                Object::Automaton(shop.nfa(shop.by_level([3, 4, 4]), usize::from(level == 3))?)
            }
            Self::EpsilonNfa => Object::Automaton(shop.nfa(2 + level, level)?),
            Self::Grammar => {
                let (side, automaton) = (
                    shop.dice.pick(&[Side::Right, Side::Left]),
                    shop.dfa(1 + level)?,
                );
                Object::Grammar(
                    linear::from_automaton(&automaton, side, &mut Budget::small())
                        .ok()?
                        .grammar,
                )
            }
        })
    }
}

impl Wording {
    pub fn throw(&self, shop: &mut Workshop) -> Option<Table> {
        let given = self.given.throw(shop)?;
        let mut entry = entry(
            self.kind,
            self.prompt,
            &[self.hint],
            self.idea,
            [("given", shop.print(given).into())],
        );
        let option = match self.kind {
            "arden" => Some((
                "equations",
                shop.dice.pick(&["outgoing", "incoming"]).into(),
            )),
            "derivatives" => Some(("nullable", (shop.level > 1).into())),
            "members" => Some(("min_length", (shop.level as i64 + 1).into())),
            _ => None,
        };
        entry.extend(option.map(|(key, value)| (key.to_owned(), value)));
        Some(entry)
    }
}

pub fn list(shop: &mut Workshop) -> Option<Table> {
    let (regex, longest) = (
        shop.expression(shop.by_level([3, 4, 6]))?,
        shop.by_level([3, 4, 4]),
    );
    let found = first_words::accepted(
        &shop.language_of(&regex)?.to_automaton(),
        12,
        Some(longest),
        &mut Budget::small(),
    )
    .ok()?
    .words
    .len();
    let (hint, idea) = (
        "Go length by length, and try the empty word first.",
        "Take each star 0, 1, 2, … times and each branch of each union, and keep what is short enough.",
    );
    (3..=10).contains(&found).then(|| {
        entry(
            "list",
            "List the short words of this language.",
            &[hint],
            idea,
            [
                ("given", shop.written(&regex).into()),
                ("max_length", (longest as i64).into()),
            ],
        )
    })
}

/// The laws that shorten a star, used backwards.
fn inflations(regex: &Regex) -> Vec<Regex> {
    let longer = |(path, star): (Vec<usize>, Regex)| {
        let body = star.starred_body()?.clone();
        let forms = [
            Regex::concat([star.clone(), star.clone()]),
            Regex::union([Regex::epsilon(), body.clone()]).star(),
            Regex::union([Regex::epsilon(), Regex::concat([body, star])]),
        ];
        Some(forms.map(|form| laws::normal_form(&regex.replace_at(&path, &form))))
    };
    regex
        .parts()
        .into_iter()
        .filter_map(longer)
        .flatten()
        .collect()
}

/// The expression, then each of some uses of a law on it. None comes back to where it was.
fn law_steps(shop: &mut Workshop, count: usize) -> Option<Vec<Regex>> {
    let mut steps = vec![laws::normal_form(&shop.expression(2 + shop.level)?)];
    for _ in 0..count {
        let last = steps.last()?;
        let mut next: Vec<Regex> = laws::rewrites(last, &laws::Law::ALL, &mut Budget::small())
            .ok()?
            .into_iter()
            .map(|(_, regex)| regex)
            .collect();
        next.extend(inflations(last));
        next.retain(|regex| regex.size() <= steps[0].size() + 9 && !steps.contains(regex));
        steps.push(shop.dice.pick(Some(&next).filter(|next| !next.is_empty())?));
    }
    Some(steps)
}

pub fn equal(shop: &mut Workshop) -> Option<Table> {
    let steps = law_steps(shop, shop.level)?;
    let other = if shop.dice.one_in(2) {
        steps.last()?.clone()
    } else {
        shop.slipped(steps.last()?)
    };
    shop.language_of(&other).filter(|_| other != steps[0])?;
    let hint = "Try the empty word, then every word of one, two and three symbols, on both.";
    let idea = "One word that only one side holds settles it. With none in sight, look for laws that turn one side into the other.";
    Some(entry(
        "equal",
        "Do these two expressions have the same language?",
        &[hint],
        idea,
        [
            ("given", shop.written(&steps[0]).into()),
            ("other", shop.written(&other).into()),
        ],
    ))
}

pub fn simplify(shop: &mut Workshop) -> Option<Table> {
    let steps = law_steps(shop, shop.level)?;
    let (short, long) = (
        &steps[0],
        steps
            .last()
            .filter(|long| long.size() >= steps[0].size() + 3)?,
    );
    let chain: Vec<String> = steps
        .iter()
        .rev()
        .map(|step| format!("`{}`", shop.written(step)))
        .collect();
    let hint = "Look for a factor that two branches share, and for a star written out once or nested in another.";
    let keys = [
        ("given", shop.written(long).into()),
        ("solution", shop.written(short).into()),
        ("max_size", (short.size() as i64).into()),
    ];
    Some(entry(
        "simplify",
        "Find a smaller expression for the same language.",
        &[hint],
        &format!("One law at a time: {}.", chain.join(" = ")),
        keys,
    ))
}

pub fn rewrite(shop: &mut Workshop) -> Option<Table> {
    let steps = law_steps(shop, 1 + shop.level)?;
    let is_step = |from: &Regex, to: &Regex| {
        laws::justify(from, to, &laws::Law::ALL, &mut Budget::small())
            .is_ok_and(|laws| laws.is_some())
    };
    if is_step(&steps[0], steps.last()?)
        || !steps.windows(2).all(|pair| is_step(&pair[0], &pair[1]))
    {
        return None;
    }
    let lines: Vec<String> = steps.iter().map(|step| shop.written(step)).collect();
    let keys = [
        ("given", lines[0].clone().into()),
        ("other", lines.last()?.clone().into()),
        ("solution", lines.join("\n= ").into()),
    ];
    Some(entry(
        "rewrite",
        "Prove this identity by the laws.",
        &["Start from the longer side, and find the part in which it differs from the other."],
        "Each line changes one part of the line before it by one law.",
        keys,
    ))
}

pub fn pairs(shop: &mut Workshop) -> Option<Table> {
    let first = shop.dfa(shop.by_level([2, 3, 4]))?;
    let mut second = shop.doubled(&first, shop.by_level([1, 2, 2]))?;
    if shop.dice.one_in(2) {
        let (state, symbol) = (1 + shop.dice.below(second.state_count() - 1), shop.symbol());
        second.redirect(state, symbol, shop.dice.below(second.state_count()));
    }
    language(&second).filter(|_| second.trimmed().state_count() == second.state_count())?;
    let (hint, idea) = (
        "Begin with the pair of start states, and add a row for each new pair.",
        "They are equal exactly if no reachable pair has one accepting state and one rejecting.",
    );
    Some(entry(
        "pairs",
        "Decide with a table of pairs whether these DFAs accept the same words.",
        &[hint],
        idea,
        [
            ("given", shop.tabled(&first).into()),
            ("other", shop.tabled(&second).into()),
        ],
    ))
}

pub fn closure(shop: &mut Workshop) -> Option<Table> {
    let choices: [&[&str]; 3] = [
        &["complement", "union", "reversal"],
        &["intersection", "concatenation", "star", "homomorphism"],
        &[
            "difference",
            "symmetric-difference",
            "intersection",
            "inverse-homomorphism",
        ],
    ];
    let name = shop.dice.pick(shop.by_level(choices));
    let image = |shop: &mut Workshop| {
        (0..=shop.dice.below(2))
            .map(|_| shop.symbol())
            .collect::<String>()
    };
    let map = format!("x={}, y={}", image(shop), image(shop));
    let map = if name == "homomorphism" {
        map.replacen('x', &shop.alphabet[0].to_string(), 1)
            .replacen('y', &shop.alphabet[1].to_string(), 1)
    } else {
        map
    };
    let operation = named(name, || parse_map(&map)).ok()?;
    let operands = (0..operation.operand_count())
        .map(|index| {
            shop.dfa(if index == 0 {
                shop.by_level([2, 3, 3])
            } else {
                2
            })
        })
        .collect::<Option<Vec<_>>>()?;
    let result = language(
        &operation
            .apply(&operands, &mut Budget::small())
            .ok()?
            .result,
    )?;
    if result.state_count() > 8
        || operands
            .iter()
            .any(|operand| language(operand).as_ref() == Some(&result))
    {
        return None;
    }
    let idea = crate::explain::operations::method(&operation, Default::default());
    let prompt = format!(
        "Build an automaton for the {} of {}.",
        name.replace('-', " ")
            .replace("homomorphism", "homomorphic image"),
        if operands.len() == 1 { "A" } else { "A and B" }
    );
    let mut entry = entry(
        "closure",
        &prompt,
        &["Which words must the result hold? Try the empty word and each single symbol first."],
        &idea,
        [("operation", name.into()), ("form", "nfa".into())],
    );
    entry.extend(
        ["given", "other"]
            .into_iter()
            .zip(&operands)
            .map(|(key, operand)| (key.to_owned(), shop.tabled(operand).into())),
    );
    entry.extend(
        name.ends_with("homomorphism")
            .then(|| ("map".to_owned(), map.into())),
    );
    Some(entry)
}
