//! Walks over a whole expression: listing its parts, and rebuilding it with some of them changed.

use super::{Regex, Shape, Subexpression};
use crate::theory::alphabet::Alphabet;
use crate::theory::symbol::Symbol;

impl Regex {
    /// The same operator over changed children.
    pub fn map_children(&self, mut change: impl FnMut(usize, &Regex) -> Regex) -> Self {
        match self.shape() {
            Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => self.clone(),
            Shape::Concat(parts) => Self::concat(
                parts
                    .iter()
                    .enumerate()
                    .map(|(index, part)| change(index, part)),
            ),
            Shape::Union(parts) => Self::union(
                parts
                    .iter()
                    .enumerate()
                    .map(|(index, part)| change(index, part)),
            ),
            Shape::Star(body) => change(0, body).star(),
            Shape::Repeat { body, least, most } => change(0, body).repeat(*least, *most),
        }
    }

    /// Every subexpression, outermost first.
    pub fn parts(&self) -> Vec<Subexpression> {
        let mut found = vec![Subexpression {
            path: Vec::new(),
            regex: self.clone(),
        }];
        let mut next = 0;
        while let Some(Subexpression { path, regex }) = found.get(next).cloned() {
            for (index, child) in regex.children().iter().enumerate() {
                found.push(Subexpression {
                    path: [path.as_slice(), &[index]].concat(),
                    regex: child.clone(),
                });
            }
            next += 1;
        }
        found
    }

    pub fn replace_at(&self, path: &[usize], new: &Regex) -> Self {
        let Some((&first, rest)) = path.split_first() else {
            return new.clone();
        };
        self.map_children(|index, child| {
            if index == first {
                child.replace_at(rest, new)
            } else {
                child.clone()
            }
        })
    }

    /// Replaces each symbol for which `image` gives an expression.
    pub fn substitute(&self, image: &impl Fn(Symbol) -> Option<Regex>) -> Self {
        match self.shape() {
            Shape::Symbol(symbol) => image(*symbol).unwrap_or_else(|| self.clone()),
            _ => self.map_children(|_, child| child.substitute(image)),
        }
    }

    pub fn reversed(&self) -> Self {
        match self.shape() {
            Shape::Concat(parts) => Self::concat(parts.iter().rev().map(Self::reversed)),
            _ => self.map_children(|_, child| child.reversed()),
        }
    }

    /// The same language with union, concatenation and star only.
    pub fn without_shorthand(&self) -> Self {
        let Shape::Repeat { body, least, most } = self.shape() else {
            return self.map_children(|_, child| child.without_shorthand());
        };
        let body = body.without_shorthand();
        let tail = match most {
            None => vec![body.clone().star()],
            Some(most) => vec![Self::union([body.clone(), Self::epsilon()]); most - least],
        };
        Self::concat(std::iter::repeat_n(body, *least).chain(tail))
    }

    pub fn symbols(&self) -> Alphabet {
        let mut found = Alphabet::default();
        self.gather_symbols(&mut found);
        found
    }

    fn gather_symbols(&self, found: &mut Alphabet) {
        if let Shape::Symbol(symbol) = self.shape() {
            found.insert(*symbol);
        }
        for child in self.children() {
            child.gather_symbols(found);
        }
    }
}
