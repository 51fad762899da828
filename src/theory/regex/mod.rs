//! What a regular expression means, apart from how it was spelt.
//!
//! The constructors here keep the shape they are given; `simplify` has ones that apply identities.

pub mod simplify;
mod walk;

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;

use super::budget::{Limit, Limited, MAX_DEPTH};
use super::symbol::Symbol;

const ASCII_COUNT: usize = 128;

thread_local! {
    /// Half of all nodes are such leaves, and allocating them is much of the cost of reading an
    /// expression.
    static ASCII_LEAVES: [OnceCell<Regex>; ASCII_COUNT] =
        const { [const { OnceCell::new() }; ASCII_COUNT] };
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Empty,
    Epsilon,
    Symbol(Symbol),
    /// Two or more factors, none of them a concatenation.
    Concat(Vec<Regex>),
    /// Two or more alternatives, none of them a union.
    Union(Vec<Regex>),
    Star(Regex),
    /// At least and at most so many copies: one-or-more, optional and the powers.
    Repeat {
        body: Regex,
        least: usize,
        most: Option<usize>,
    },
}

#[derive(Clone, Debug)]
pub struct Subexpression {
    /// The child indices that lead to it from the whole.
    pub path: Vec<usize>,
    pub regex: Regex,
}

/// Cheap to clone: parts are shared.
#[derive(Clone)]
pub struct Regex(Arc<Node>);

/// The measures are worked out once, when the node is made: parts are shared, so a walk over the
/// tree can take far longer than building it did.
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

    pub fn symbol(symbol: Symbol) -> Self {
        let new = || Self::from_shape(Shape::Symbol(symbol));
        let Some(character) = symbol.character() else {
            return new();
        };
        ASCII_LEAVES.with(|leaves| match leaves.get(character as usize) {
            Some(leaf) => leaf.get_or_init(new).clone(),
            None => new(),
        })
    }

    pub fn word(word: &[Symbol]) -> Self {
        Self::concat(word.iter().copied().map(Self::symbol))
    }

    pub fn any_of(symbols: &[Symbol]) -> Self {
        Self::union(symbols.iter().copied().map(Self::symbol))
    }

    pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Self {
        let parts = parts.into_iter();
        let (at_least, _) = parts.size_hint();
        let mut flat = Vec::with_capacity(at_least);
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
        let (at_least, _) = parts.size_hint();
        let mut flat = Vec::with_capacity(at_least);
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
        Self::from_shape(Shape::Repeat {
            body: self,
            least,
            most,
        })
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

    fn from_shape(shape: Shape) -> Self {
        let deepest_child = children_of(&shape).iter().map(|child| child.0.depth).max();
        let mut hasher = FxHasher::default();
        shape.hash(&mut hasher);
        Self(Arc::new(Node {
            size: written_size(&shape),
            depth: 1 + deepest_child.unwrap_or(0),
            nullable: is_nullable(&shape),
            hash: hasher.finish(),
            shape,
        }))
    }
}

/// Saturates, since a few nested powers are enough to overflow.
fn written_size(shape: &Shape) -> usize {
    let child_sizes = children_of(shape).iter().map(Regex::size);
    let below = child_sizes.fold(0, usize::saturating_add);
    match shape {
        Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => 1,
        Shape::Concat(_) => below,
        Shape::Union(parts) => below.saturating_add(parts.len() - 1),
        Shape::Star(_) => below.saturating_add(1),
        Shape::Repeat { least, most, .. } => {
            let copies = most.unwrap_or(*least).max(1);
            let signs = most.map_or(1, |most| most - least);
            below.saturating_mul(copies).saturating_add(signs)
        }
    }
}

fn is_nullable(shape: &Shape) -> bool {
    match shape {
        Shape::Empty | Shape::Symbol(_) => false,
        Shape::Epsilon | Shape::Star(_) => true,
        Shape::Concat(parts) => parts.iter().all(Regex::nullable),
        Shape::Union(parts) => parts.iter().any(Regex::nullable),
        Shape::Repeat { body, least, .. } => *least == 0 || body.nullable(),
    }
}

fn children_of(shape: &Shape) -> &[Regex] {
    match shape {
        Shape::Empty | Shape::Epsilon | Shape::Symbol(_) => &[],
        Shape::Concat(parts) | Shape::Union(parts) => parts,
        Shape::Star(body) | Shape::Repeat { body, .. } => std::slice::from_ref(body),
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
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.shape().fmt(formatter)
    }
}
