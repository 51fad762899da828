//! Sees that a language is finite from the inequalities that every word must meet.

use crate::theory::budget::Budget;
use crate::theory::description::syntax::{Block, Description, Relation};
use crate::theory::description::term::{Quantity, Term};

/// A length that no word exceeds, where the conditions plainly set one.
pub fn longest_word(description: &Description) -> Option<i128> {
    let of_parts = match description {
        Description::All(parts) => parts.iter().filter_map(longest_word).min(),
        Description::Any(parts) => longest_in_any(parts),
        Description::Pattern { blocks, condition } => {
            longest_spelt(blocks, condition).or_else(|| longest_word(condition))
        }
        _ => None,
    };
    of_parts.or_else(|| upper_bound(&Quantity::Length, description))
}

fn longest_in_any(parts: &[Description]) -> Option<i128> {
    let mut longest = 0;
    for part in parts {
        longest = longest_word(part)?.max(longest);
    }
    Some(longest)
}

fn longest_spelt(blocks: &[Block], condition: &Description) -> Option<i128> {
    let most = |quantity: &Quantity| upper_bound(quantity, condition);
    let mut length: i128 = 0;
    for block in blocks {
        let block_length = match block {
            Block::Word { name, .. } => most(&Quantity::Variable(*name))?,
            Block::Power { unit, exponent } if exponent.only_grows() => {
                let copies = exponent.value(&most, &mut Budget::small()).ok()?;
                copies.checked_mul(unit.len() as i128)?
            }
            // An exponent that can fall need not be largest where its variables are.
            Block::Power { .. } => return None,
        };
        length = length.checked_add(block_length)?;
    }
    Some(length)
}

fn upper_bound(quantity: &Quantity, condition: &Description) -> Option<i128> {
    let mut inequalities = Vec::new();
    gather_inequalities(condition, &mut inequalities);

    // One bound may give another, as in `m = n, n < 200`.
    let mut bounds = Vec::new();
    loop {
        let known_before = bounds.len();
        for inequality in &inequalities {
            inequality.add_bounds(&mut bounds);
        }
        if bounds.len() == known_before {
            return known_bound(&bounds, quantity);
        }
    }
}

struct UpperBound<'a> {
    quantity: &'a Quantity,
    most: i128,
}

fn known_bound(bounds: &[UpperBound], quantity: &Quantity) -> Option<i128> {
    let bound = bounds.iter().find(|bound| bound.quantity == quantity)?;
    Some(bound.most)
}

/// The first side is at most the second.
struct Inequality<'a> {
    smaller: &'a Term,
    larger: &'a Term,
}

impl<'a> Inequality<'a> {
    /// Bounds the quantities of the smaller side, if those of the larger are all bounded.
    fn add_bounds(&self, bounds: &mut Vec<UpperBound<'a>>) {
        let known = |quantity: &Quantity| known_bound(bounds, quantity);
        let Ok(most) = self.larger.value(&known, &mut Budget::small()) else {
            return;
        };
        if !self.larger.only_grows() {
            return;
        }

        for quantity in self.smaller.quantities() {
            if known_bound(bounds, quantity).is_none() && self.smaller.is_never_below(quantity) {
                bounds.push(UpperBound { quantity, most });
            }
        }
    }
}

/// Those that every word must meet.
fn gather_inequalities<'a>(condition: &'a Description, found: &mut Vec<Inequality<'a>>) {
    match condition {
        Description::All(parts) => {
            for part in parts {
                gather_inequalities(part, found);
            }
        }
        Description::Compare {
            left,
            relation,
            right,
        } => {
            let left_is_smaller = Inequality {
                smaller: left,
                larger: right,
            };
            let right_is_smaller = Inequality {
                smaller: right,
                larger: left,
            };
            match relation {
                Relation::Less | Relation::AtMost => found.push(left_is_smaller),
                Relation::Greater | Relation::AtLeast => found.push(right_is_smaller),
                Relation::Equal => found.extend([left_is_smaller, right_is_smaller]),
                Relation::Unequal => {}
            }
        }
        _ => {}
    }
}
