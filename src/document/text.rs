//! One line of text in which each piece has a role. The medium decides how a role looks.

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Faint,
    Formula,
    Good,
    Bad,
    Warning,
    /// The current state of a run, or what a step changed.
    Lit,
    Blamed,
    /// Stands for a key, which only the screen can name.
    Key(Control),
}

/// Something that the student does with a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Check,
    Hint,
    NextGap,
    NextBox,
    NextStep,
    ChooseConstruction,
    Back,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    pub pieces: Vec<Piece>,
}

/// A stretch of text in one tone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub text: String,
    pub tone: Tone,
}

impl Piece {
    fn new(text: impl Into<String>, tone: Tone) -> Self {
        let text = text.into();
        Self { text, tone }
    }
}

/// Marks a word or expression inside a sentence, so that it stands apart from the English.
pub fn code(text: impl AsRef<str>) -> String {
    // A backtick inside would end the mark, so a look-alike takes its place.
    format!("`{}`", text.as_ref().replace('`', "\u{2CB}"))
}

impl Text {
    /// Taken literally, backticks and all.
    pub fn toned(text: impl Into<String>, tone: Tone) -> Self {
        Self {
            pieces: vec![Piece::new(text, tone)],
        }
    }

    pub fn literal(text: impl Into<String>) -> Self {
        Self::toned(text, Tone::Plain)
    }

    pub fn formula(text: impl Into<String>) -> Self {
        Self::toned(text, Tone::Formula)
    }

    pub fn faint(text: impl Into<String>) -> Self {
        Self::toned(text, Tone::Faint)
    }

    /// The key for a control. Where no screen names it, it reads "the key".
    pub fn key(control: Control) -> Self {
        Self::toned("the key", Tone::Key(control))
    }

    /// Each key under its name, in the tone of the words that follow it.
    pub fn naming_keys(&self, name: fn(Control) -> String) -> Self {
        let mut named = Self::default();
        for (index, Piece { text, tone }) in self.pieces.iter().enumerate() {
            let following = self
                .pieces
                .get(index + 1)
                .map_or(Tone::Plain, |piece| piece.tone);
            match tone {
                Tone::Key(control) => named.push(&name(*control), following),
                _ => named.push(text, *tone),
            }
        }
        named
    }

    pub fn then(mut self, more: impl Into<Text>) -> Self {
        self.pieces.extend(more.into().pieces);
        self
    }

    pub fn push(&mut self, text: &str, tone: Tone) {
        match self.pieces.last_mut() {
            Some(last) if last.tone == tone => last.text.push_str(text),
            _ => self.pieces.push(Piece::new(text, tone)),
        }
    }

    pub fn width(&self) -> usize {
        self.pieces.iter().map(|piece| piece.text.width()).sum()
    }

    pub fn plain(&self) -> String {
        self.pieces
            .iter()
            .map(|piece| piece.text.as_str())
            .collect()
    }

    pub fn map(&self, change: impl Fn(&str) -> String) -> Self {
        let changed = |piece: &Piece| Piece::new(change(&piece.text), piece.tone);
        Self {
            pieces: self.pieces.iter().map(changed).collect(),
        }
    }
}

/// For the tutor's own sentences, in which `code` has put formulas between backticks.
impl From<&str> for Text {
    fn from(marked: &str) -> Self {
        // With an odd number there is no telling which stretches are formulas.
        if marked.matches('`').count() % 2 == 1 {
            return Self::literal(marked);
        }
        let tones = [Tone::Plain, Tone::Formula].into_iter().cycle();
        let mut pieces = Vec::new();
        for (text, tone) in marked.split('`').zip(tones) {
            if !text.is_empty() {
                pieces.push(Piece::new(text, tone));
            }
        }
        Self { pieces }
    }
}

impl From<String> for Text {
    fn from(marked: String) -> Self {
        marked.as_str().into()
    }
}

/// "yes" or "no", as in a cell of a table.
impl From<bool> for Text {
    fn from(holds: bool) -> Self {
        Self::literal(if holds { "yes" } else { "no" })
    }
}
