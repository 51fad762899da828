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
    pub pieces: Vec<(String, Tone)>,
}

/// Marks a word or expression inside a sentence, so that it stands apart from the English.
pub fn code(text: impl AsRef<str>) -> String {
    format!("`{}`", text.as_ref().replace('`', "\u{2CB}"))
}

impl Text {
    /// Taken literally, backticks and all.
    pub fn toned(text: impl Into<String>, tone: Tone) -> Self {
        Self {
            pieces: vec![(text.into(), tone)],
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
        for (index, (text, tone)) in self.pieces.iter().enumerate() {
            let following = self
                .pieces
                .get(index + 1)
                .map_or(Tone::Plain, |piece| piece.1);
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
            Some((last, last_tone)) if *last_tone == tone => last.push_str(text),
            _ => self.pieces.push((text.to_owned(), tone)),
        }
    }

    pub fn width(&self) -> usize {
        self.pieces.iter().map(|(text, _)| text.width()).sum()
    }

    pub fn plain(&self) -> String {
        self.pieces.iter().map(|(text, _)| text.as_str()).collect()
    }

    pub fn map(&self, change: impl Fn(&str) -> String) -> Self {
        Self {
            pieces: self
                .pieces
                .iter()
                .map(|(text, tone)| (change(text), *tone))
                .collect(),
        }
    }
}

impl From<&str> for Text {
    fn from(marked: &str) -> Self {
        if marked.matches('`').count() % 2 == 1 {
            return Self::literal(marked);
        }
        let pieces = marked
            .split('`')
            .zip([Tone::Plain, Tone::Formula].into_iter().cycle());
        Self {
            pieces: pieces
                .filter(|(text, _)| !text.is_empty())
                .map(|(text, tone)| (text.to_owned(), tone))
                .collect(),
        }
    }
}

impl From<String> for Text {
    fn from(marked: String) -> Self {
        marked.as_str().into()
    }
}
