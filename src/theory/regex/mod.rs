//! What a regular expression means, apart from how it was spelt.
//!
//! The constructors here keep the shape they are given; `simplify` has ones that apply identities.

pub mod simplify;

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;

use super::alphabet::Alphabet;
use super::budget::{Limit, Limited, MAX_DEPTH};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Empty,
    Epsilon,
    Symbol(char),
    /// Two or more factors, none of them a concatenation.
    Concat(Vec<Regex>),
    /// Two or more alternatives, none of them a union.
    Union(Vec<Regex>),
    Star(Regex),
    /// At least and at most so many copies: one-or-more, optional and the powers.
    Repeat(Regex, usize, Option<usize>),
}

/// Cheap to clone: parts are shared.
#[derive(Clone)]
pub struct Regex(Arc<Node>);

struct Node {
    shape: Shape,
    size: usize,
    depth: usize,
    nullable: bool,
    hash: u64,
}

impl Regex {
    pub fn empty() -> Self {
        Self::from_shape(Shape::Empty)
    }

    pub fn epsilon() -> Self {
        Self::from_shape(Shape::Epsilon)
    }

    pub fn symbol(symbol: char) -> Self {
        thread_local! {
        // Half of all nodes are such leaves, and allocating them is much of the cost of reading an expression.
        static ASCII: [OnceCell<Regex>; 128] = const { [const { OnceCell::new() }; 128] };
        }
        let new = || Self::from_shape(Shape::Symbol(symbol));
        ASCII.with(|leaves| {
            leaves
                .get(symbol as usize)
                .map_or_else(new, |leaf| leaf.get_or_init(new).clone())
        })
    }

    pub fn word(word: &str) -> Self {
        Self::concat(word.chars().map(Self::symbol))
    }

    pub fn any_of(symbols: &[char]) -> Self {
        Self::union(symbols.iter().copied().map(Self::symbol))
    }

    pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Self {
        let parts = parts.into_iter();
        let mut flat = Vec::with_capacity(parts.size_hint().0);
        for part in parts {
            match part.shape() {
                Shape::Concat(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        match flat.len() {
            0 | 1 => flat.pop().unwrap_or_else(Self::epsilon),
            _ => Self::from_shape(Shape::Concat(flat)),
        }
    }

    pub fn union(parts: impl IntoIterator<Item = Regex>) -> Self {
        let parts = parts.into_iter();
        let mut flat = Vec::with_capacity(parts.size_hint().0);
        for part in parts {
            match part.shape() {
                Shape::Union(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        match flat.len() {
            0 | 1 => flat.pop().unwrap_or_else(Self::empty),
            _ => Self::from_shape(Shape::Union(flat)),
        }
    }

    pub fn star(self) -> Self {
        Self::from_shape(Shape::Star(self))
    }

    pub fn repeat(self, least: usize, most: Option<usize>) -> Self {
        Self::from_shape(Shape::Repeat(self, least, most))
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Symbols, ε, ∅, union signs and postfix signs count one each; powers count written out.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Whether the language holds the empty word.
    pub fn nullable(&self) -> bool {
        self.0.nullable
    }

    pub fn is_empty_sign(&self) -> bool {
        matches!(self.shape(), Shape::Empty)
    }

    pub fn is_epsilon(&self) -> bool {
        matches!(self.shape(), Shape::Epsilon)
    }

    /// Refuses an expression too large to print or too deep to recurse over.
    pub fn within(self, size: usize) -> Limited<Self> {
        if self.0.depth > MAX_DEPTH {
            Err(Limit::Depth)
        } else if self.size() > size {
            Err(Limit::Size(size))
        } else {
            Ok(self)
        }
    }

    pub fn children(&self) -> &[Regex] {
        children_of(self.shape())
    }

    /// The expression as a product; ε is the product of nothing.
    pub fn factors(&self) -> &[Regex] {
        match self.shape() {
            Shape::Concat(parts) => parts,
            Shape::Epsilon => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The expression as a union; ∅ is the union of nothing.
    pub fn alternatives(&self) -> &[Regex] {
        match self.shape() {
            Shape::Union(parts) => parts,
            Shape::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    pub fn starred_body(&self) -> Option<&Regex> {
        match self.shape() {
            Shape::Star(body) => Some(body),
            _ => None,
        }
    }

    /// The same operator over changed children.
    pub fn map_children(&self, mut change: impl FnMut(usize, &Regex) -> Regex) -> Self {
        match self.shape() {
            Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => self.clone(),
            Shape::Concat(parts) => {
                Self::concat(parts.iter().enumerate().map(|(i, part)| change(i, part)))
            }
            Shape::Union(parts) => {
                Self::union(parts.iter().enumerate().map(|(i, part)| change(i, part)))
            }
            Shape::Star(body) => change(0, body).star(),
            Shape::Repeat(body, least, most) => change(0, body).repeat(*least, *most),
        }
    }

    /// Every subexpression with the child indices that lead to it, outermost first.
    pub fn parts(&self) -> Vec<(Vec<usize>, Regex)> {
        let mut found = vec![(Vec::new(), self.clone())];
        let mut next = 0;
        while let Some((path, part)) = found.get(next).cloned() {
            for (index, child) in part.children().iter().enumerate() {
                found.push(([path.as_slice(), &[index]].concat(), child.clone()));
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
    pub fn substitute(&self, image: &impl Fn(char) -> Option<Regex>) -> Self {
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
        let Shape::Repeat(body, least, most) = self.shape() else {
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
        fn gather(regex: &Regex, found: &mut Alphabet) {
            if let Shape::Symbol(symbol) = regex.shape() {
                found.insert(*symbol);
            }
            regex
                .children()
                .iter()
                .for_each(|child| gather(child, found));
        }
        let mut found = Alphabet::default();
        gather(self, &mut found);
        found
    }

    fn from_shape(shape: Shape) -> Self {
        let children = children_of(&shape);
        let below = children
            .iter()
            .fold(0usize, |sum, child| sum.saturating_add(child.size()));
        let (size, nullable) = match &shape {
            Shape::Empty | Shape::Symbol(_) => (1, false),
            Shape::Epsilon => (1, true),
            Shape::Concat(parts) => (below, parts.iter().all(Self::nullable)),
            Shape::Union(parts) => (
                below.saturating_add(parts.len() - 1),
                parts.iter().any(Self::nullable),
            ),
            Shape::Star(_) => (below.saturating_add(1), true),
            Shape::Repeat(body, least, most) => {
                let copies = most.unwrap_or(*least).max(1);
                let signs = most.map_or(1, |most| most - least);
                (
                    below.saturating_mul(copies).saturating_add(signs),
                    *least == 0 || body.nullable(),
                )
            }
        };
        let depth = 1 + children
            .iter()
            .map(|child| child.0.depth)
            .max()
            .unwrap_or(0);
        let mut hasher = FxHasher::default();
        shape.hash(&mut hasher);
        Self(Arc::new(Node {
            hash: hasher.finish(),
            shape,
            size,
            depth,
            nullable,
        }))
    }
}

fn children_of(shape: &Shape) -> &[Regex] {
    match shape {
        Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => &[],
        Shape::Concat(parts) | Shape::Union(parts) => parts,
        Shape::Star(body) | Shape::Repeat(body, ..) => std::slice::from_ref(body),
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.0.shape == other.0.shape)
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl std::fmt::Debug for Regex {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.shape().fmt(f)
    }
}
