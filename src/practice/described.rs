//! Exercises on languages that are composed from simple traits, and stated in English.

use toml::Table;

use super::entry;
use super::material::{Workshop, language};
use crate::checkers::language::diagnosis::traits::{self, Topic, Trait};
use crate::document::code;
use crate::explain::show::and_list;
use crate::notation::description;
use crate::notation::reading::Reading;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::short_expression;
use crate::theory::decide::first_words;
use crate::theory::description::compile;
use crate::theory::regex::Regex;

struct Described {
    traits: Vec<Trait>,
    is_union: bool,
    automaton: Automaton,
    dfa: Dfa,
}

fn condition(traits: &[Trait], is_union: bool) -> String {
    traits
        .iter()
        .map(|one| one.condition.as_str())
        .collect::<Vec<_>>()
        .join(if is_union { " or " } else { " and " })
}

fn compiled(traits: &[Trait], is_union: bool, shop: &Workshop) -> Option<Automaton> {
    let description = description::parse(
        &condition(traits, is_union),
        &Reading::declared(shop.alphabet.clone()),
    )
    .ok()?;
    compile::automaton(&description, &shop.alphabet, &mut Budget::small()).ok()
}

impl Described {
    /// Infinite, and every trait matters.
    fn throw(shop: &mut Workshop) -> Option<Self> {
        let is_union = shop.level > 1 && shop.dice.one_in(4);
        let (all, count) = (
            traits::all(&shop.alphabet),
            if is_union { 2 } else { shop.level },
        );
        let mut traits: Vec<Trait> = (0..count).map(|_| shop.dice.pick(&all)).collect();
        // A "do not" in front could be read as covering what follows it.
        traits.sort_by_key(|one| one.phrase.starts_with("do not"));
        if (1..count).any(|index| {
            traits[..index]
                .iter()
                .any(|other| other.topic == traits[index].topic)
        }) {
            return None;
        }
        let automaton = compiled(&traits, is_union, shop)?;
        let (least, most) = shop.by_level([(2, 5), (4, 7), (6, 10)]);
        let dfa = language(&automaton).filter(|dfa| (least..=most).contains(&dfa.state_count()))?;
        let matters = |index: usize| {
            compiled(
                &[&traits[..index], &traits[index + 1..]].concat(),
                is_union,
                shop,
            )
            .and_then(|rest| language(&rest))
            .is_some_and(|rest| rest != dfa)
        };
        let is_infinite = !first_words::accepted(&automaton, 200, None, &mut Budget::small())
            .ok()?
            .complete;
        (is_infinite && (count == 1 || (0..count).all(matters))).then_some(Self {
            traits,
            is_union,
            automaton,
            dfa,
        })
    }

    /// "the words that …", and whether ε is one.
    fn english(&self) -> String {
        let phrases: Vec<String> = self.traits.iter().map(|one| one.phrase.clone()).collect();
        let joined = if self.is_union {
            format!("{}, or both", phrases.join(", or that "))
        } else {
            and_list(&phrases)
        };
        format!(
            "the words that {joined}. The empty word is {}one of them.",
            if self.dfa.is_accepting(0) { "" } else { "not " }
        )
    }

    fn expression(&self, shop: &Workshop) -> Option<Regex> {
        let short = |automaton: &Automaton| short_expression(automaton, &mut Budget::small()).ok();
        let backwards = language(&self.automaton.reversed())
            .and_then(|dfa| short(&dfa.to_automaton()))
            .map(|regex| regex.reversed());
        [
            short(&self.automaton),
            short(&self.dfa.to_automaton()),
            backwards,
        ]
        .into_iter()
        .flatten()
        .min_by_key(Regex::size)
        .filter(|regex| regex.size() <= shop.by_level([16, 22, 32]))
    }

    fn entry(
        &self,
        kind: &str,
        prompt: String,
        is_automaton: bool,
        shop: &Workshop,
    ) -> Option<Table> {
        let mut hints: Vec<String> = self
            .traits
            .iter()
            .map(|one| {
                format!(
                    "For the words that {}: {}",
                    one.phrase,
                    advice(one.topic)[usize::from(is_automaton)]
                )
            })
            .collect();
        let mut idea = Vec::new();
        for one in self.traits.chunks(1) {
            let automaton = compiled(one, false, shop)?;
            let alone = Self {
                traits: Vec::new(),
                is_union: false,
                dfa: language(&automaton)?,
                automaton,
            };
            idea.push(match is_automaton {
                true => format!(
                    "A complete DFA needs {} states for the words that {}.",
                    alone.dfa.state_count(),
                    one[0].phrase
                ),
                false => {
                    format!(
                        "The words that {} are {}.",
                        one[0].phrase,
                        code(shop.written(&alone.expression(shop)?))
                    )
                }
            });
        }
        let joining = match (self.traits.len(), self.is_union, is_automaton) {
            (1, ..) => advice(self.traits[0].topic)[usize::from(is_automaton)].to_owned(),
            (_, true, false) => "Either condition is enough, so their union will do.".to_owned(),
            (_, true, true) => {
                "Let each state remember both things at once, and accept where either condition holds.".to_owned()
            }
            (_, false, true) => {
                "Let each state remember all of these things at once, and accept where every condition holds."
                    .to_owned()
            }
            (_, false, false) => {
                "No sign means “and”. Draw one automaton that tracks every condition, and read an expression off it."
                    .to_owned()
            }
        };
        if self.traits.len() > 1 {
            hints.push(joining.clone());
            idea.push(joining);
        } else {
            idea.push(format!("The idea: {joining}"));
        }
        Some(entry(
            kind,
            &prompt,
            &hints,
            &idea.join(" "),
            [("where", condition(&self.traits, self.is_union).into())],
        ))
    }
}

/// For an expression, and for an automaton.
fn advice(topic: Topic) -> [&'static str; 2] {
    match topic {
        Topic::Start => [
            "write out the beginnings that are allowed, and do not forget the short words.",
            "the first few symbols decide it for good.",
        ],
        Topic::End => [
            "anything may come first; write out the endings that are allowed, and the short words.",
            "remember how much of that ending you have just read.",
        ],
        Topic::Part => [
            "think of what may stand before and after that piece, or of what may follow each symbol.",
            "remember how much of that piece you have just read; once it is whole, nothing changes.",
        ],
        Topic::Count(_) => [
            "write the counted symbols first, then fill the gaps between them.",
            "let the states count that symbol, and let the other symbol loop.",
        ],
        Topic::Length => [
            "use one union of all symbols for each place, and a star for groups that repeat.",
            "let the states count, with every symbol making the same move.",
        ],
        Topic::Place => [
            "write one factor for each place up to that one.",
            "count places from the start; from the end, remember the last few symbols, or let an NFA guess.",
        ],
    }
}

pub fn expression(shop: &mut Workshop) -> Option<Table> {
    let language = Described::throw(shop)?;
    let solution = shop.written(&language.expression(shop)?);
    let mut entry = language.entry(
        "regex",
        format!("Write an expression for {}", language.english()),
        false,
        shop,
    )?;
    entry.insert("solution".to_owned(), solution.into());
    Some(entry)
}

pub fn automaton(shop: &mut Workshop, kind: &str) -> Option<Table> {
    let language = Described::throw(shop)?;
    language.entry(
        kind,
        format!("Accept exactly {}", language.english()),
        true,
        shop,
    )
}

pub fn faulty_expression(shop: &mut Workshop) -> Option<Table> {
    let language = Described::throw(shop)?;
    let right = language.expression(shop)?;
    let faulty = shop.slipped(&right);
    shop.language_of(&faulty)
        .filter(|own| *own != language.dfa)?;
    let mut entry = language.entry(
        "mend",
        format!(
            "This expression has one slip. It was meant for {}",
            language.english()
        ),
        false,
        shop,
    )?;
    entry.extend([
        ("faulty".to_owned(), shop.written(&faulty).into()),
        ("solution".to_owned(), shop.written(&right).into()),
    ]);
    Some(entry)
}

pub fn faulty_dfa(shop: &mut Workshop) -> Option<Table> {
    let described = Described::throw(shop)?;
    let right = described.dfa.to_automaton().trimmed().numbered();
    let mut faulty = right.clone();
    let (state, symbol) = (shop.dice.below(right.state_count()), shop.symbol());
    match shop.dice.one_in(4) {
        true => faulty.set_accepting(state, !right.is_accepting(state)),
        false => faulty.redirect(state, symbol, shop.dice.below(right.state_count())),
    }
    language(&faulty).filter(|own| {
        *own != described.dfa && faulty.trimmed().state_count() == right.state_count()
    })?;
    let mut entry = described.entry(
        "mend",
        format!(
            "This DFA has one slip. It was meant for {}",
            described.english()
        ),
        true,
        shop,
    )?;
    entry.extend([
        ("faulty".to_owned(), shop.tabled(&faulty).into()),
        ("solution".to_owned(), shop.tabled(&right).into()),
    ]);
    Some(entry)
}
