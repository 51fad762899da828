//! An expression as it was written, with spans. Σ and classes wait here for an alphabet.

use crate::diagnostic::{Problem, Span};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::MAX_EXPRESSION_SIZE;
use crate::theory::regex::Regex;

#[derive(Clone, Debug)]
pub struct Expression {
    pub(super) syntax: Syntax,
    /// The symbols that are named outright.
    pub symbols: Alphabet,
    /// The first Σ or `[^…]`, whose meaning depends on the alphabet.
    pub first_wildcard: Option<Span>,
    /// A `+` stands between two operands, where textbooks read it differently.
    pub has_doubtful_plus: bool,
    /// Braces round digits could be a set or a number of repeats.
    pub has_doubtful_braces: bool,
    pub warnings: Vec<Problem>,
}

#[derive(Clone, Debug)]
pub(super) struct Syntax {
    pub form: Form,
    pub children: Vec<Syntax>,
    pub span: Span,
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Empty,
    Epsilon,
    Symbol(char),
    Class { symbols: Alphabet, negated: bool },
    Concat,
    Union,
    Star,
    Repeat(usize, Option<usize>),
}

impl Expression {
    pub fn meaning(&self, alphabet: &Alphabet) -> Regex {
        self.syntax.meaning(alphabet, &mut 0)
    }

    /// Where a part of the meaning was written, or a run of that part's children.
    pub fn span_of(
        &self,
        path: &[usize],
        window: Option<Span>,
        alphabet: &Alphabet,
    ) -> Option<Span> {
        let part = path.iter().try_fold(&self.syntax, |part, &index| {
            part.children_as_meant(alphabet).get(index).copied()
        })?;
        let Some(window) = window else {
            return Some(part.span.clone());
        };
        let children = part.children_as_meant(alphabet);
        Some(children.get(window.start)?.span.start..children.get(window.end - 1)?.span.end)
    }
}

impl Syntax {
    pub fn leaf(form: Form, span: Span) -> Self {
        Self {
            form,
            children: Vec::new(),
            span,
            depth: 2,
        }
    }

    /// `parts` must not be empty.
    pub fn join(form: Form, mut parts: Vec<Syntax>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Self {
            form,
            span: parts[0].span.start..parts[parts.len() - 1].span.end,
            depth,
            children: parts,
        }
    }

    pub fn postfix(body: Syntax, counts: Option<(usize, Option<usize>)>, end: usize) -> Self {
        let form = counts.map_or(Form::Star, |(least, most)| Form::Repeat(least, most));
        Self {
            form,
            span: body.span.start..end,
            depth: body.depth + 1,
            children: vec![body],
        }
    }

    /// Flattened as the meaning is. A class stands for each of its own members.
    fn children_as_meant(&self, alphabet: &Alphabet) -> Vec<&Syntax> {
        let same_operator = |child: &Syntax| match self.form {
            Form::Concat => matches!(child.form, Form::Concat),
            Form::Union => {
                matches!(child.form, Form::Union)
                    || child.meaning(alphabet, &mut 0).alternatives().len() > 1
            }
            _ => false,
        };
        match self.form {
            Form::Class { .. } => vec![self; self.meaning(alphabet, &mut 0).children().len()],
            _ => self
                .children
                .iter()
                .flat_map(|child| {
                    if same_operator(child) {
                        child.children_as_meant(alphabet)
                    } else {
                        vec![child]
                    }
                })
                .collect(),
        }
    }

    fn meaning(&self, alphabet: &Alphabet, class_members: &mut usize) -> Regex {
        let mut children = self
            .children
            .iter()
            .map(|child| child.meaning(alphabet, class_members));
        match &self.form {
            Form::Empty => Regex::empty(),
            Form::Epsilon => Regex::epsilon(),
            Form::Symbol(symbol) => Regex::symbol(*symbol),
            Form::Concat => Regex::concat(children),
            Form::Union => Regex::union(children),
            Form::Star => children.next().unwrap_or_else(Regex::empty).star(),
            Form::Repeat(least, most) => children
                .next()
                .unwrap_or_else(Regex::empty)
                .repeat(*least, *most),
            // The whole is already over the size limit and will be refused, so spare the memory.
            Form::Class { .. } if *class_members > MAX_EXPRESSION_SIZE => Regex::empty(),
            Form::Class { symbols, negated } => {
                let members: Vec<char> = if *negated {
                    alphabet
                        .iter()
                        .copied()
                        .filter(|&symbol| !symbols.holds(symbol))
                        .collect()
                } else {
                    symbols.to_vec()
                };
                *class_members += members.len();
                Regex::any_of(&members)
            }
        }
    }
}
