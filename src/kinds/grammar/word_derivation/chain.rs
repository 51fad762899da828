//! One derivation as the student has it, right or wrong.

use crate::diagnostic::Span;
use crate::theory::grammar::parse_tree::{Tree, outermost, places_of_step};
use crate::theory::grammar::{Grammar, Item, Side};
use crate::theory::word::Word;

pub const START: [Item; 1] = [Item::Variable(0)];

/// Step n leads from form n to the next.
pub struct Chain {
    pub forms: Vec<Vec<Item>>,
    pub step_spans: Vec<Span>,
    /// A wrong step lies in it.
    pub is_spoilt: bool,
}

/// Two forms in a row. It need not follow a rule.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub from: &'a [Item],
    pub to: &'a [Item],
}

impl Chain {
    pub fn new() -> Self {
        Self {
            forms: vec![START.to_vec()],
            step_spans: Vec::new(),
            is_spoilt: false,
        }
    }

    pub fn push(&mut self, form: Vec<Item>, span: Span) {
        self.forms.push(form);
        self.step_spans.push(span);
    }

    pub fn last(&self) -> &[Item] {
        &self.forms[self.forms.len() - 1]
    }

    /// `None` while a variable is left.
    pub fn word(&self) -> Option<Word> {
        self.last().iter().map(|item| item.terminal()).collect()
    }

    pub fn is_finished(&self) -> bool {
        self.last().iter().all(|item| item.terminal().is_some())
    }

    /// Whether the two differ before the shorter one ends.
    pub fn parts_from(&self, other: &Chain) -> bool {
        let mut side_by_side = self.forms.iter().zip(&other.forms);
        side_by_side.any(|(own, others)| own != others)
    }

    /// As far as each step uses a rule, at whatever place.
    pub fn tree(&self, grammar: &Grammar, side: Side) -> Tree {
        let mut tree = Tree::new(&START);
        for step in steps(&self.forms) {
            let places = places_of_step(grammar, step.from, step.to);
            let wanted = outermost(step.from, side).filter(|place| places.contains(place));
            let Some(place) = wanted.or(places.first().copied()) else {
                break;
            };
            tree.expand(place, step.replacement(place));
        }
        tree
    }
}

pub fn steps(forms: &[Vec<Item>]) -> impl Iterator<Item = Step<'_>> {
    forms.windows(2).map(|pair| Step {
        from: &pair[0],
        to: &pair[1],
    })
}

impl<'a> Step<'a> {
    /// What takes the place of the variable. The step must use a rule at that place.
    pub fn replacement(self, place: usize) -> &'a [Item] {
        let kept_after = self.from.len() - place - 1;
        &self.to[place..self.to.len() - kept_after]
    }
}
