//! Slips in an expression: of precedence, in what a sign means, and in a count.

use super::slip::{Slip, SlipKind};
use crate::checkers::language::diagnosis::case::Case;
use crate::document::code;
use crate::theory::budget::Budget;
use crate::theory::convert::compile::compile;
use crate::theory::regex::{Regex, Shape, Subexpression};
use crate::theory::repair::expression::{self, Alteration, Edit, regroupings};

// Each guess costs a comparison with the target, so only the first few of each sort are tried.
const MOST_REGROUPINGS: usize = 120;
const MOST_PLACES_OF_CONFUSION: usize = 12;
const MOST_PARTS_RECOUNTED: usize = 60;
const MOST_RUNS: usize = 6;
/// The most factors in a run that is written out several times over.
const LONGEST_RUN: usize = 3;

pub fn find(case: &Case, whole: &Regex) -> Option<Slip> {
    let search = Search {
        case,
        whole,
        parts: whole.parts(),
        any_symbol: Regex::any_of(&case.target.reading.alphabet),
    };
    search
        .of_precedence()
        .or_else(|| {
            Confusion::ALL
                .into_iter()
                .find_map(|each| search.of_confusion(each))
        })
        .or_else(|| search.of_count())
}

struct Search<'a> {
    case: &'a Case<'a>,
    whole: &'a Regex,
    parts: Vec<Subexpression>,
    any_symbol: Regex,
}

impl Search<'_> {
    fn of_precedence(&self) -> Option<Slip> {
        regroupings(self.whole)
            .iter()
            .take(MOST_REGROUPINGS)
            .find_map(|edit| self.try_edit(precedence_message(edit)?, edit))
    }

    fn of_confusion(&self, confusion: Confusion) -> Option<Slip> {
        let undo = |part: &Regex| confusion.undo(part, &self.any_symbol);
        let message = confusion.message();
        let edits: Vec<Edit> = self
            .parts
            .iter()
            .filter_map(|part| Some(replacement(part, undo(&part.regex)?)))
            .take(MOST_PLACES_OF_CONFUSION)
            .collect();

        let in_one_place = edits.iter().find_map(|edit| self.try_edit(message, edit));
        if in_one_place.is_some() || edits.len() <= 1 {
            return in_one_place;
        }
        // A student who misreads a sign may do so wherever it stands.
        self.try_result(message, edits, everywhere(self.whole, &undo))
    }

    fn of_count(&self) -> Option<Slip> {
        for part in self.parts.iter().take(MOST_PARTS_RECOUNTED) {
            for new in one_more_or_less(&part.regex) {
                let edit = replacement(part, new);
                if let Some(slip) = self.try_edit("A count is off by one in {}.", &edit) {
                    return Some(slip);
                }
            }
        }
        None
    }

    fn try_edit(&self, message: &str, edit: &Edit) -> Option<Slip> {
        self.try_result(message, vec![edit.clone()], edit.applied_to(self.whole))
    }

    /// The `{}` in the message stands for the part that is edited first.
    fn try_result(&self, message: &str, edits: Vec<Edit>, result: Regex) -> Option<Slip> {
        let automaton = compile(&result, &mut Budget::small()).ok()?;
        if !self.case.is_right(&automaton) {
            return None;
        }
        let part = code(self.case.style.regex(&edits[0].old));
        Some(Slip {
            message: message.replace("{}", &part),
            kind: SlipKind::InExpression(expression::Repair {
                cost: edits.len(),
                edits,
                result,
            }),
        })
    }
}

fn replacement(part: &Subexpression, new: Regex) -> Edit {
    Edit {
        path: part.path.clone(),
        window: None,
        old: part.regex.clone(),
        change: Alteration::Replace(new),
    }
}

fn everywhere(regex: &Regex, undo: &impl Fn(&Regex) -> Option<Regex>) -> Regex {
    let inner = regex.map_children(|_, child| everywhere(child, undo));
    undo(&inner).unwrap_or(inner)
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
        // Writing a union for a product is not a slip of precedence.
        (Shape::Union(parts), Shape::Concat(_))
            if new.factors() != Regex::concat(parts.clone()).factors() =>
        {
            "Union binds loosest, so it splits everything up to the nearest bracket. \
             Check its reach in {}."
        }
        _ => return None,
    })
}

/// What a student writes, and what for.
#[derive(Clone, Copy)]
enum Confusion {
    /// ε for ∅.
    EpsilonForNothing,
    /// ∅ for ε.
    NothingForEpsilon,
    /// `(ab)*` for `(a|b)*`.
    OrderForMix,
    /// `a*` for `a^+`.
    StarForPlus,
    /// `a^+` for `a*`.
    PlusForStar,
    /// `aa*` for `a*`.
    CopyBeforeStar,
    /// `a*` for `Σ*`.
    OneSymbolForAny,
}

impl Confusion {
    /// In the order in which they are tried.
    const ALL: [Self; 7] = [
        Self::EpsilonForNothing,
        Self::NothingForEpsilon,
        Self::OrderForMix,
        Self::StarForPlus,
        Self::PlusForStar,
        Self::CopyBeforeStar,
        Self::OneSymbolForAny,
    ];

    /// What the part was meant to be, if it could come of this confusion.
    fn undo(self, part: &Regex, any_symbol: &Regex) -> Option<Regex> {
        match self {
            Self::EpsilonForNothing => part.is_epsilon().then(Regex::empty),
            Self::NothingForEpsilon => part.is_empty_sign().then(Regex::epsilon),
            Self::OrderForMix => {
                let factors = part.starred_body()?.factors();
                (factors.len() > 1).then(|| Regex::union(factors.to_vec()).star())
            }
            Self::StarForPlus => Some(part.starred_body()?.clone().repeat(1, None)),
            Self::PlusForStar => match part.shape() {
                Shape::Repeat {
                    body,
                    least: 1,
                    most: None,
                } => Some(body.clone().star()),
                _ => None,
            },
            Self::CopyBeforeStar => without_copy_before_star(part),
            Self::OneSymbolForAny => {
                let is_single = part.starred_body()?.children().is_empty();
                is_single.then(|| any_symbol.clone().star())
            }
        }
    }

    fn message(self) -> &'static str {
        match self {
            Self::EpsilonForNothing => {
                "{} is not nothing: it is a word, the empty one, and here it lets in too much. \
                 The language with no word is ∅."
            }
            Self::NothingForEpsilon => {
                "{} holds no word at all, not even the empty one. The empty word is ε."
            }
            Self::OrderForMix => {
                "{} repeats its symbols in that fixed order. \
                 For any mix of them, the star needs a union inside."
            }
            Self::StarForPlus => {
                "A star also allows no copy at all. Check whether {} should be one or more."
            }
            Self::PlusForStar => {
                "{} needs at least one copy. Check whether none should be allowed."
            }
            Self::CopyBeforeStar => {
                "A copy in front of its own star, as in {}, means one or more. \
                 Check whether none should be allowed."
            }
            Self::OneSymbolForAny => "{} allows only that one symbol, where any symbol may come.",
        }
    }
}

/// R* for each RR* in a product.
fn without_copy_before_star(part: &Regex) -> Option<Regex> {
    let mut kept: Vec<Regex> = Vec::new();
    for factor in part.factors() {
        if let Some(body) = factor.starred_body()
            && kept.ends_with(body.factors())
        {
            kept.truncate(kept.len() - body.factors().len());
        }
        kept.push(factor.clone());
    }
    (kept.len() < part.factors().len()).then(|| Regex::concat(kept))
}

fn one_more_or_less(part: &Regex) -> Vec<Regex> {
    match part.shape() {
        Shape::Repeat { body, least, most } if most.unwrap_or(*least) > 1 => {
            nearby_powers(body, *least, *most)
        }
        Shape::Concat(factors) => nearby_runs(factors),
        _ => Vec::new(),
    }
}

/// Both bounds moved by one, or either alone.
fn nearby_powers(body: &Regex, least: usize, most: Option<usize>) -> Vec<Regex> {
    let mut powers = Vec::new();
    for step in [-1, 1] {
        let moved_least = least.saturating_add_signed(step);
        let moved_most = most.map(|most| most.saturating_add_signed(step));
        for (low, high) in [
            (moved_least, moved_most),
            (moved_least, most),
            (least, moved_most),
        ] {
            if high.is_none_or(|high| low <= high) {
                powers.push(body.clone().repeat(low, high));
            }
        }
    }
    powers
}

/// For each run of factors that stands twice in a row, the product with a copy less and one more.
fn nearby_runs(factors: &[Regex]) -> Vec<Regex> {
    let mut repeated = Vec::new();
    for length in 1..=LONGEST_RUN {
        for (start, both) in factors.windows(2 * length).enumerate() {
            if both[..length] == both[length..] {
                repeated.push(start..start + length);
            }
        }
    }

    let mut products = Vec::new();
    for run in repeated.into_iter().take(MOST_RUNS) {
        let shorter = [&factors[..run.start], &factors[run.end..]].concat();
        let longer = [&factors[..run.end], &factors[run.start..]].concat();
        products.push(Regex::concat(shorter));
        products.push(Regex::concat(longer));
    }
    products
}
