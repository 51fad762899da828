//! The small changes to one part of an expression, and the atoms that they may bring in.

use rustc_hash::FxHashSet;

use super::edit::{Alteration, Edit, is_product, is_union, parent_of};
use crate::theory::alphabet::Alphabet;
use crate::theory::regex::{Regex, Shape, Subexpression};

// Every atom is tried at every part, and again for a second edit, so each sort is kept few.
const MOST_SYMBOLS: usize = 40;
const MOST_STARRED_SYMBOLS: usize = 4;
const MOST_OWN_UNIONS: usize = 2;

/// An atom may replace a part, follow it, precede it or be its alternative.
const TWEAKS_PER_ATOM: usize = 4;
/// Room for the tweaks that need no atom.
const USUAL_OTHER_TWEAKS: usize = 8;

/// What one edit may bring in: a symbol, ε, Σ, Σ*, a starred symbol, or a small part of the answer.
pub fn atoms(answer: &Regex, alphabet: &Alphabet) -> Vec<Regex> {
    let symbols = || alphabet.iter().copied().map(Regex::symbol);
    let any_symbol = Regex::any_of(alphabet);
    let inner_parts = answer.parts().into_iter().skip(1).map(|part| part.regex);
    let own_unions = inner_parts.filter(|part| is_union(part) && is_shallow(part));

    let mut atoms: Vec<Regex> = symbols().take(MOST_SYMBOLS).collect();
    atoms.extend([Regex::epsilon(), any_symbol.clone(), any_symbol.star()]);
    atoms.extend(symbols().take(MOST_STARRED_SYMBOLS).map(Regex::star));
    atoms.extend(own_unions.take(MOST_OWN_UNIONS));

    let mut seen = FxHashSet::default();
    let mut distinct = Vec::new();
    for atom in atoms {
        if seen.insert(atom.clone()) {
            distinct.push(atom);
        }
    }
    distinct
}

/// The tweaks of one part, as edits of the whole.
pub fn tweak_edits(
    whole: &Regex,
    part: &Subexpression,
    atoms: &[Regex],
) -> impl Iterator<Item = Edit> {
    let changes = tweaks(&part.regex, parent_of(whole, &part.path), atoms);
    changes
        .into_iter()
        .map(|change| Edit::of_part(&part.path, &part.regex, change))
}

/// The small changes to one part, the likeliest first.
pub fn tweaks(part: &Regex, parent: Option<&Regex>, atoms: &[Regex]) -> Vec<Alteration> {
    let mut changes = Vec::with_capacity(TWEAKS_PER_ATOM * atoms.len() + USUAL_OTHER_TWEAKS);
    change_repetition(part, &mut changes);

    let has_siblings = parent.is_some_and(|parent| parent.children().len() > 1);
    if has_siblings {
        changes.push(Alteration::Delete);
    }

    let is_small = is_shallow(part) && !is_product(part);
    for atom in atoms {
        if is_small && atom != part {
            changes.push(Alteration::Replace(atom.clone()));
        }
        // Inside a product, its first and last factors take these.
        if !atom.is_epsilon() && !is_product(part) {
            changes.push(Alteration::Suffix(atom.clone()));
            changes.push(Alteration::Prefix(atom.clone()));
        }
        changes.push(Alteration::Alternative(atom.clone()));
    }
    changes
}

fn change_repetition(part: &Regex, changes: &mut Vec<Alteration>) {
    match part.shape() {
        Shape::Star(body) => {
            changes.push(Alteration::Replace(body.clone()));
            changes.push(Alteration::Replace(body.clone().repeat(1, None)));
        }
        Shape::Repeat { body, least, most } => {
            changes.push(Alteration::Replace(body.clone().star()));
            changes.push(Alteration::Replace(body.clone()));
            let counts = Counts {
                least: *least,
                most: *most,
            };
            for Counts { least, most } in counts.nearby() {
                changes.push(Alteration::Replace(body.clone().repeat(least, most)));
            }
        }
        // Repeating ε changes nothing.
        Shape::Epsilon => changes.push(Alteration::Replace(Regex::empty())),
        _ => changes.extend([Alteration::Star, Alteration::OneOrMore]),
    }
}

/// How often a part is repeated.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Counts {
    least: usize,
    most: Option<usize>,
}

impl Counts {
    /// Off by one at either end or both, then open above, open below, and exact.
    fn nearby(self) -> impl Iterator<Item = Self> {
        let Self { least, most } = self;
        let nearby = [
            self.shifted(-1, -1),
            self.shifted(-1, 0),
            self.shifted(0, -1),
            self.shifted(1, 1),
            self.shifted(1, 0),
            self.shifted(0, 1),
            Some(Self { least, most: None }),
            Some(Self { least: 0, most }),
            Some(Self {
                least,
                most: Some(least),
            }),
        ];
        let is_useful = move |other: &Self| other.is_in_order() && *other != self;
        nearby.into_iter().flatten().filter(is_useful)
    }

    fn shifted(self, least_by: isize, most_by: isize) -> Option<Self> {
        let least = self.least.checked_add_signed(least_by)?;
        let most = match self.most {
            Some(most) => Some(most.checked_add_signed(most_by)?),
            None => None,
        };
        Some(Self { least, most })
    }

    fn is_in_order(self) -> bool {
        self.most.is_none_or(|most| self.least <= most)
    }
}

/// Whether it has no grandchildren.
fn is_shallow(part: &Regex) -> bool {
    part.children()
        .iter()
        .all(|child| child.children().is_empty())
}
