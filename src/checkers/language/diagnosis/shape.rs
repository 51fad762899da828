//! The shape of the error: which way it runs, and the wrong words described.

use std::cell::RefCell;
use std::rc::Rc;

use super::traits::{self, Trait};
use super::{Case, Dfas};
use crate::document::{Page, code};
use crate::explain::show::and_list;
use crate::notation::description;
use crate::notation::reading::Reading;
use crate::task::Hint;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::elimination::short_expression;
use crate::theory::convert::minimise::minimal_dfa;
use crate::theory::decide::first_words;
use crate::theory::description::compile::automaton;

const LISTED: usize = 5;
const LONGEST_EXPRESSION: usize = 16;

/// One direction of the error.
struct Side<'a> {
    verb: &'static str,
    wrong: &'a Dfa,
    /// The words that could have gone wrong this way, and what to call them.
    within: Dfa,
    scope: &'static str,
}

type Compiled = Rc<Vec<(Trait, Dfa)>>;

/// One sentence for the verdict, and the exact description of each side that has a short one.
pub fn summary(case: &Case) -> String {
    if case.is_trivial() {
        return format!(
            "Your answer accepts {}.",
            if case.difference.only_left.is_some() {
                "every word: too many"
            } else {
                "no word at all: too few"
            }
        );
    }
    let opening = match (&case.difference.only_left, &case.difference.only_right) {
        (Some(_), Some(_)) => "You have both too many words and too few.",
        _ if case.difference.one_side_unknown => "Some words are wrong.",
        (Some(_), None) => "You have too many words, and miss none.",
        (None, _) => "You have too few words, and no wrong ones.",
    };
    std::iter::once(opening.to_owned())
        .chain(
            case.dfas
                .iter()
                .flat_map(sides)
                .filter_map(|side| Some(format!("You {} {}.", side.verb, side.exactly(case)?))),
        )
        .collect::<Vec<_>>()
        .join(" ")
}

/// Completes "9 students …".
pub fn reported(case: &Case) -> Option<String> {
    let clause = |side: &Side| {
        let words =
            first_words::accepted(&side.wrong.to_automaton(), 3, None, &mut Budget::small())
                .ok()?
                .words;
        let which = side
            .exactly(case)
            .unwrap_or_else(|| format!("{} and more", code(case.style.words(&words))));
        Some(format!("{}ed {which}", side.verb))
    };
    Some(
        sides(case.dfas.as_ref()?)
            .iter()
            .map(clause)
            .collect::<Option<Vec<_>>>()?
            .join(", and "),
    )
}

/// More words each way, and what they have in common if the verdict could not say it exactly.
pub fn detail(case: &Case) -> Option<Hint> {
    let mut page = Page::default();
    for side in sides(case.dfas.as_ref()?) {
        let listing = first_words::accepted(
            &side.wrong.to_automaton(),
            LISTED,
            None,
            &mut Budget::small(),
        )
        .ok()?;
        if !listing.complete {
            let likeness = side
                .exactly(case)
                .is_none()
                .then(|| side.as_expression(case).or_else(|| side.in_common()))
                .flatten()
                .unwrap_or_default();
            page.say(
                format!(
                    "You {} {}, and more. {likeness}",
                    side.verb,
                    code(case.style.words(&listing.words))
                )
                .trim_end(),
            );
        }
    }
    (!page.is_empty()).then(|| page.into())
}

fn sides(dfas: &Dfas) -> Vec<Side<'_>> {
    let missing = Side {
        verb: "miss",
        wrong: &dfas.missing,
        within: dfas.target.clone(),
        scope: "of the language",
    };
    let extra = Side {
        verb: "wrongly accept",
        wrong: &dfas.extra,
        within: dfas.target.clone().complement(),
        scope: "outside the language",
    };
    [missing, extra]
        .into_iter()
        .filter(|side| !side.wrong.is_trap(0))
        .collect()
}

impl Side<'_> {
    /// The wrong words as a noun phrase, if a short one names exactly them.
    fn exactly(&self, case: &Case) -> Option<String> {
        match first_words::accepted(
            &self.wrong.to_automaton(),
            LISTED,
            None,
            &mut Budget::small(),
        )
        .ok()
        .filter(|listing| listing.complete)
        .map(|listing| listing.words)
        .as_deref()
        {
            Some([only]) if only.is_empty() => return Some("only the empty word".to_owned()),
            Some(words) => {
                return Some(format!(
                    "only {}",
                    and_list(
                        &words
                            .iter()
                            .map(|word| code(case.style.word(word)))
                            .collect::<Vec<_>>()
                    )
                ));
            }
            None if *self.wrong == self.within => {
                return Some(format!("every word {}", self.scope));
            }
            None => {}
        }
        let (traits, budget) = (compiled(self.wrong.alphabet()), &mut Budget::small());
        let shared: Vec<&(Trait, Dfa)> = traits
            .iter()
            .filter(|(_, dfa)| is_within(&[self.wrong], dfa, budget))
            .collect();
        let singles = shared.iter().map(|&one| vec![one]);
        let pairs = shared
            .iter()
            .take(14)
            .enumerate()
            .flat_map(|(index, &second)| {
                shared[..index]
                    .iter()
                    .map(move |&first| vec![first, second])
            });
        for chosen in singles.chain(pairs) {
            let mut parts: Vec<&Dfa> = chosen.iter().map(|(_, dfa)| dfa).collect();
            let phrase = chosen
                .iter()
                .map(|(one, _)| one.phrase.as_str())
                .collect::<Vec<_>>()
                .join(" and ");
            if is_within(&parts, self.wrong, budget) {
                return Some(format!("exactly the words that {phrase}"));
            }
            parts.push(&self.within);
            if is_within(&parts, self.wrong, budget) {
                return Some(format!("exactly those words {} that {phrase}", self.scope));
            }
        }
        None
    }

    fn as_expression(&self, case: &Case) -> Option<String> {
        let regex = short_expression(
            &Some(self.wrong)
                .filter(|wrong| wrong.state_count() <= 8)?
                .to_automaton(),
            &mut Budget::small(),
        )
        .ok()?;
        (regex.size() <= LONGEST_EXPRESSION).then(|| {
            format!(
                "They are exactly the words of {}.",
                code(case.style.regex(&regex))
            )
        })
    }

    /// The narrowest trait that all the wrong words have, and that the task does not impose anyway.
    fn in_common(&self) -> Option<String> {
        let (traits, budget) = (compiled(self.wrong.alphabet()), &mut Budget::small());
        let telling: Vec<&(Trait, Dfa)> = traits
            .iter()
            .filter(|(one, dfa)| {
                !one.condition.starts_with("length >")
                    && is_within(&[self.wrong], dfa, budget)
                    && !is_within(&[&self.within], dfa, budget)
            })
            .collect();
        let narrowest = telling.into_iter().reduce(|best, next| {
            if is_within(&[&next.1], &best.1, budget) {
                next
            } else {
                best
            }
        })?;
        Some(format!("All of them {}.", narrowest.0.phrase))
    }
}

/// Whether every word that all of `parts` accept is accepted by `whole`. Running out of steps is a no.
fn is_within(parts: &[&Dfa], whole: &Dfa, budget: &mut Budget) -> bool {
    let dfas = [
        whole,
        parts[0],
        parts[1 % parts.len()],
        parts[2 % parts.len()],
    ];
    let escapes = |states: &[usize; 4]| {
        !whole.is_accepting(states[0])
            && (1..4).all(|index| dfas[index].is_accepting(states[index]))
    };
    Dfa::explore(
        whole.alphabet(),
        [0; 4],
        |states, column| std::array::from_fn(|index| dfas[index].next(states[index], column)),
        escapes,
        budget,
    )
    .is_ok_and(|(product, _)| product.states().all(|state| !product.is_accepting(state)))
}

/// Kept for each alphabet, since a class's answers share one.
fn compiled(alphabet: &Alphabet) -> Compiled {
    thread_local! {
        static KNOWN: RefCell<Vec<(Alphabet, Compiled)>> = const { RefCell::new(Vec::new()) };
    }
    KNOWN.with_borrow_mut(|known| {
        if let Some((_, traits)) = known.iter().find(|(other, _)| other == alphabet) {
            return traits.clone();
        }
        let (reading, budget) = (Reading::declared(alphabet.clone()), &mut Budget::full());
        let build = |one: Trait| {
            let dfa = minimal_dfa(
                &automaton(
                    &description::parse(&one.condition, &reading).ok()?,
                    alphabet,
                    budget,
                )
                .ok()?,
                budget,
            )
            .ok()?;
            (dfa.state_count() > 1).then_some((one, dfa))
        };
        let traits: Compiled = Rc::new(
            traits::all(alphabet)
                .into_iter()
                .filter_map(build)
                .collect(),
        );
        known.truncate(15);
        known.insert(0, (alphabet.clone(), traits.clone()));
        traits
    })
}
