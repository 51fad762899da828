//! Common slips, each named only when undoing it makes the answer right.

use super::{Case, Dfas};
use crate::checkers::language::answer::Answer;
use crate::checkers::other_readings::{Choices, OtherReading};
use crate::document::code;
use crate::notation::object::{Object, Written};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::regex::{Regex, Shape};
use crate::theory::repair::tree::{self, Alteration, Edit, LARGEST, regroupings};

/// What undoing a slip in one part gives, and how to name it, with `{}` for the part.
type Undoing = (fn(&Regex, &Regex) -> Option<Regex>, &'static str);

const UNDOINGS: [Undoing; 7] = [
    (
        |part, _| part.is_epsilon().then(Regex::empty),
        "{} is not nothing: it is a word, the empty one, and here it lets in too much. The language with no word is ∅.",
    ),
    (
        |part, _| part.is_empty_sign().then(Regex::epsilon),
        "{} holds no word at all, not even the empty one. The empty word is ε.",
    ),
    (
        |part, _| {
            Some(
                Regex::union(
                    part.starred_body()
                        .filter(|body| body.factors().len() > 1)?
                        .factors()
                        .to_vec(),
                )
                .star(),
            )
        },
        "{} repeats its symbols in that fixed order. For any mix of them, the star needs a union inside.",
    ),
    (
        |part, _| Some(part.starred_body()?.clone().repeat(1, None)),
        "A star also allows no copy at all. Check whether {} should be one or more.",
    ),
    (
        |part, _| {
            if let Shape::Repeat(body, 1, None) = part.shape() {
                Some(body.clone().star())
            } else {
                None
            }
        },
        "{} needs at least one copy. Check whether none should be allowed.",
    ),
    (
        |part, _| without_copy_beside_star(part),
        "A copy in front of its own star, as in {}, means one or more. Check whether none should be allowed.",
    ),
    (
        |part, any_symbol| {
            part.starred_body()
                .filter(|body| body.children().is_empty())
                .map(|_| any_symbol.clone().star())
        },
        "{} allows only that one symbol, where any symbol may come.",
    ),
];

pub struct Slip {
    pub message: String,
    /// For a slip in an expression, how to undo it.
    pub undoing: Option<tree::Repair>,
    /// The answer is right, if a sign is read another way.
    pub is_of_reading: bool,
}

pub fn find(case: &Case) -> Option<Slip> {
    if case.difference.is_none() {
        return None;
    }
    let said = |message: String| Slip {
        message,
        undoing: None,
        is_of_reading: false,
    };
    let of_notation = || match &case.answer.object {
        Object::Expression(regex) if regex.size() <= LARGEST => in_expression(case, regex),
        Object::Automaton(automaton) if automaton.state_count() <= 60 => {
            in_automaton(case, automaton).map(said)
        }
        _ => None,
    };
    let of_counts = || of_counts(case.dfas.as_ref()?);
    other_reading(case)
        .map(|message| Slip {
            is_of_reading: true,
            ..said(message)
        })
        .or_else(|| of_counts().map(said))
        .or_else(of_notation)
        .or_else(|| of_whole(case, case.dfas.as_ref()?).map(said))
}

fn other_reading(case: &Case) -> Option<String> {
    let Written::Expression(expression) = &case.answer.written else {
        return None;
    };
    let is_right = |other: &OtherReading| {
        let automaton = Answer::read(case.text, &other.reading, None)
            .and_then(|read| read.automaton(&mut Budget::small()));
        automaton.is_ok_and(|automaton| case.is_right(&automaton))
    };
    let other = Choices::of(expression)
        .others(&case.task.reading)
        .into_iter()
        .find(is_right)?;
    Some(other.advice("your answer"))
}

fn in_expression(case: &Case, regex: &Regex) -> Option<Slip> {
    let named = |message: &str, edits: Vec<Edit>, result: Regex| {
        let is_right =
            compile(&result, &mut Budget::small()).is_ok_and(|automaton| case.is_right(&automaton));
        is_right.then(|| Slip {
            message: message.replace("{}", &code(case.style.regex(&edits[0].old))),
            undoing: Some(tree::Repair {
                cost: edits.len(),
                edits,
                result,
            }),
            is_of_reading: false,
        })
    };
    let by_one =
        |message: &str, edit: &Edit| named(message, vec![edit.clone()], edit.applied_to(regex));
    let (any_symbol, parts) = (Regex::any_of(&case.task.reading.alphabet), regex.parts());
    let replacing = |(path, part): &(Vec<usize>, Regex), new| Edit {
        path: path.clone(),
        window: None,
        old: part.clone(),
        change: Alteration::Replace(new),
    };
    let of_precedence = regroupings(regex)
        .into_iter()
        .take(120)
        .find_map(|edit| by_one(precedence_message(&edit)?, &edit));
    let undone = |(undo, message): &Undoing| {
        let edits: Vec<Edit> = parts
            .iter()
            .filter_map(|place| Some(replacing(place, undo(&place.1, &any_symbol)?)))
            .take(12)
            .collect();
        let once = edits.iter().find_map(|edit| by_one(message, edit));
        once.or_else(|| {
            (edits.len() > 1).then(|| {
                named(
                    message,
                    edits,
                    everywhere(regex, &|part| undo(part, &any_symbol)),
                )
            })?
        })
    };
    let miscounted = || {
        parts.iter().take(60).find_map(|place| {
            one_more_or_less(&place.1)
                .into_iter()
                .find_map(|new| by_one("A count is off by one in {}.", &replacing(place, new)))
        })
    };
    of_precedence
        .or_else(|| UNDOINGS.iter().find_map(undone))
        .or_else(miscounted)
}

fn precedence_message(edit: &Edit) -> Option<&'static str> {
    let Alteration::Replace(new) = &edit.change else {
        return None;
    };
    Some(match (edit.old.shape(), new.shape()) {
        (Shape::Concat(parts) | Shape::Union(parts), Shape::Star(_))
            if parts[parts.len() - 1].starred_body().is_some() =>
        {
            "A star repeats only the one symbol or bracket just before it. Check its reach in {}."
        }
        (Shape::Star(_), _) => {
            "A star after a bracket repeats the whole bracket. Check its reach in {}."
        }
        (Shape::Union(parts), Shape::Concat(_))
            if new.factors() != Regex::concat(parts.clone()).factors() =>
        {
            "Union binds loosest, so it splits everything up to the nearest bracket. Check its reach in {}."
        }
        _ => return None,
    })
}

fn everywhere(regex: &Regex, undo: &impl Fn(&Regex) -> Option<Regex>) -> Regex {
    let inner = regex.map_children(|_, child| everywhere(child, undo));
    undo(&inner).unwrap_or(inner)
}

/// R* for each RR* in a product.
fn without_copy_beside_star(part: &Regex) -> Option<Regex> {
    let mut kept: Vec<Regex> = Vec::new();
    for factor in part.factors() {
        let copy = factor
            .starred_body()
            .map(Regex::factors)
            .filter(|copy| kept.ends_with(copy));
        kept.truncate(kept.len() - copy.map_or(0, <[Regex]>::len));
        kept.push(factor.clone());
    }
    (kept.len() < part.factors().len()).then(|| Regex::concat(kept))
}

/// A power changed by one, or a run of factors that is repeated made longer or shorter by one copy.
fn one_more_or_less(part: &Regex) -> Vec<Regex> {
    match part.shape() {
        Shape::Repeat(body, least, most) if most.unwrap_or(*least) > 1 => {
            let counts = [-1, 1]
                .into_iter()
                .flat_map(|by| [(by, by), (by, 0), (0, by)])
                .map(|(low, high)| {
                    (
                        least.saturating_add_signed(low),
                        most.map(|most| most.saturating_add_signed(high)),
                    )
                });
            counts
                .filter(|&(low, high)| high.is_none_or(|high| low <= high))
                .map(|(low, high)| body.clone().repeat(low, high))
                .collect()
        }
        Shape::Concat(factors) => {
            let runs = (1..=3).flat_map(|length| {
                (0..(factors.len() + 1).saturating_sub(2 * length))
                    .map(move |start| (start, start + length))
            });
            let repeated = runs
                .filter(|&(start, end)| factors[end..].starts_with(&factors[start..end]))
                .take(6);
            repeated
                .flat_map(|(start, end)| {
                    [
                        [&factors[..start], &factors[end..]],
                        [&factors[..end], &factors[start..]],
                    ]
                    .map(|halves| Regex::concat(halves.concat()))
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

fn in_automaton(case: &Case, automaton: &Automaton) -> Option<String> {
    let mut swapped = automaton.clone();
    automaton
        .states()
        .for_each(|state| swapped.set_accepting(state, !automaton.is_accepting(state)));
    if case.is_right(&swapped) {
        return Some("Your accepting states and the others are the wrong way round.".to_owned());
    }
    let starts_elsewhere = automaton
        .states()
        .any(|state| case.is_right(&automaton.starting_at(&[state])));
    starts_elsewhere.then(|| {
        "Your moves and accepting states will do, but the start is on the wrong state.".to_owned()
    })
}

fn of_whole(case: &Case, dfas: &Dfas) -> Option<String> {
    let is_only_epsilon = |dfa: &Dfa| {
        dfa.is_accepting(0) && dfa.columns().all(|column| dfa.is_trap(dfa.next(0, column)))
    };
    let message = if is_only_epsilon(&dfas.missing) && dfas.extra.is_trap(0) {
        "You forgot the empty word; all else is right."
    } else if is_only_epsilon(&dfas.extra) && dfas.missing.is_trap(0) {
        "You let the empty word in; all else is right."
    } else if dfas.own == dfas.target.clone().complement() {
        "You have exactly the words that are not in the language: its complement."
    } else if case.is_right(&case.automaton.reversed()) {
        "You have the language backwards: each of your words is a right one reversed."
    } else {
        return None;
    };
    Some(message.to_owned())
}

/// For languages that only count one symbol, or the length.
fn of_counts(dfas: &Dfas) -> Option<String> {
    let (alphabet, reach) = (
        dfas.own.alphabet(),
        2 * (dfas.own.state_count() + dfas.target.state_count()),
    );
    let counter = |dfa: &Dfa| {
        (0..alphabet.len().min(12))
            .map(Some)
            .chain([None])
            .find_map(|counted| Some((counted, accepted_counts(dfa, counted, reach)?)))
    };
    let ((own_kind, own), (wanted_kind, wanted)) = (counter(&dfas.own)?, counter(&dfas.target)?);
    let what = |counted: Option<usize>| {
        counted.map_or("all symbols".to_owned(), |column| {
            format!("{}’s", code(alphabet[column].to_string()))
        })
    };
    if own_kind != wanted_kind {
        return (own == wanted).then(|| {
            format!(
                "Your answer counts {}, where the task counts {}.",
                what(own_kind),
                what(wanted_kind)
            )
        });
    }
    let what = what(own_kind);
    match (bound(&own)?, bound(&wanted)?) {
        ((yours, count), (asked, same)) if count == same => Some(format!(
            "Counting {what}, your answer says \"{yours} {count}\", and the task means \"{asked} {count}\"."
        )),
        ((yours, count), (asked, other)) if yours == asked && count.abs_diff(other) == 1 => Some(
            format!("Counting {what}, your answer says \"{yours} {count}\", which is off by one."),
        ),
        _ => None,
    }
}

/// Which counts up to `reach` a minimal DFA accepts, if counting is all that it does.
fn accepted_counts(dfa: &Dfa, counted: Option<usize>, reach: usize) -> Option<Vec<bool>> {
    let next = |state: usize| dfa.next(state, counted.unwrap_or(0));
    let only_counts = |state| {
        dfa.columns().all(|column| {
            dfa.next(state, column)
                == if counted.is_none_or(|counted| counted == column) {
                    next(state)
                } else {
                    state
                }
        })
    };
    (dfa.state_count() > 1 && dfa.states().all(only_counts)).then(|| {
        std::iter::successors(Some(0), |&state| Some(next(state)))
            .take(reach + 1)
            .map(|state| dfa.is_accepting(state))
            .collect()
    })
}

fn bound(accepts: &[bool]) -> Option<(&'static str, usize)> {
    let (least, most) = (
        accepts.iter().position(|&accepts| accepts)?,
        accepts.iter().rposition(|&accepts| accepts)?,
    );
    match accepts[least..=most].contains(&false) {
        true => None,
        false if most + 1 == accepts.len() => Some(("at least", least)),
        false if most == least => Some(("exactly", most)),
        false => (least == 0).then_some(("at most", most)),
    }
}
