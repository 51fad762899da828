//! The signs that printing uses, after the reader's textbook.

use super::expression::Printer;
use super::symbols;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Label;
use crate::theory::regex::Regex;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Notation {
    /// `|` and `ε`
    #[default]
    Bar,
    /// `∪` and `ε`
    Cup,
    /// `+` and `λ`
    Plus,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    notation: Notation,
    ascii: bool,
    claimed: Claimed,
}

/// Spellings that the alphabet has taken over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Claimed {
    union: bool,
    epsilon: bool,
    empty: bool,
    question_mark: bool,
}

impl Notation {
    pub const ALL: [Self; 3] = [Self::Bar, Self::Cup, Self::Plus];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bar => "bar",
            Self::Cup => "cup",
            Self::Plus => "plus",
        }
    }

    pub fn signs(self) -> &'static str {
        match self {
            Self::Bar => "| ε",
            Self::Cup => "∪ ε",
            Self::Plus => "+ λ",
        }
    }

    /// By its name, its two signs, or its union sign alone.
    pub fn named(text: &str) -> Option<Self> {
        let text = text.replace(' ', "");
        Self::ALL.into_iter().find(|notation| {
            text == notation.name()
                || (!text.is_empty() && notation.signs().replace(' ', "").starts_with(&text))
        })
    }
}

impl Style {
    pub fn new(notation: Notation, ascii: bool) -> Self {
        Self {
            notation,
            ascii,
            claimed: Claimed::default(),
        }
    }

    /// Avoids the signs that would be read as symbols of this alphabet.
    pub fn over(self, alphabet: &Alphabet) -> Self {
        let free = Self {
            claimed: Claimed::default(),
            ..self
        };
        let claims = |sign: &str| sign.chars().all(|symbol| alphabet.holds(symbol));
        Self {
            claimed: Claimed {
                union: claims(free.union()),
                epsilon: claims(free.epsilon()),
                empty: claims("∅"),
                question_mark: claims("?"),
            },
            ..self
        }
    }

    /// For text that a student will edit, and so must be able to type.
    pub fn typable(self) -> Self {
        Self {
            ascii: true,
            ..self
        }
    }

    pub fn union(self) -> &'static str {
        match self.notation {
            Notation::Plus if !self.claimed.union => "+",
            Notation::Cup if !self.claimed.union && !self.ascii => "∪",
            _ => "|",
        }
    }

    pub fn epsilon(self) -> &'static str {
        match self.notation {
            _ if self.claimed.epsilon => "()",
            _ if self.ascii => "eps",
            Notation::Plus => "λ",
            _ => "ε",
        }
    }

    pub fn empty(self) -> &'static str {
        if self.ascii || self.claimed.empty {
            "{}"
        } else {
            "∅"
        }
    }

    pub fn may_use_question_mark(self) -> bool {
        !self.claimed.question_mark
    }

    pub fn regex(self, regex: &Regex) -> String {
        self.printer(&[]).print(regex)
    }

    pub fn printer(self, variables: &[String]) -> Printer<'_> {
        Printer {
            style: self,
            variables,
            airy: false,
        }
    }

    /// With a union sign that no textbook reads otherwise, and blanks that show the grouping.
    pub fn as_read(self, regex: &Regex) -> String {
        Printer {
            style: Self {
                notation: Notation::Cup,
                ..self
            },
            variables: &[],
            airy: true,
        }
        .print(regex)
    }

    pub fn word(self, word: &str) -> String {
        if word.is_empty() {
            self.epsilon().to_owned()
        } else {
            word.chars().map(symbols::visible).collect()
        }
    }

    pub fn words(self, words: &[String]) -> String {
        words
            .iter()
            .map(|word| self.word(word))
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn label(self, label: Label) -> String {
        label.map_or_else(|| self.epsilon().to_owned(), symbols::visible)
    }

    /// The labels of one edge: `a,b` or `0-9,ε`.
    pub fn labels(self, labels: &[Label]) -> String {
        let symbols: Vec<char> = labels.iter().flatten().copied().collect();
        let mut pieces = symbols::ranges(&symbols, symbols::visible);
        pieces.extend(labels.contains(&None).then(|| self.epsilon().to_owned()));
        pieces.join(",")
    }
}
