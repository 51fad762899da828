//! What every screen can reach: the store, the jobs, the overlay and the status line.

use super::jobs::Jobs;
use super::options::Options;
use super::overlay::Overlay;
use super::theme::Theme;
use crate::document::{Charset, Text, Tone};
use crate::notation::style::{Notation, Style};
use crate::progress::Store;

pub struct Shared {
    pub store: Store,
    pub jobs: Jobs,
    pub theme: Theme,
    pub overlay: Option<Overlay>,
    /// Shown until the next key.
    pub notice: Option<String>,
    /// Why saving fails, for as long as it does.
    pub save_failure: Option<String>,
    pub notation: Option<Notation>,
    /// Copied text that the terminal has not been given yet.
    pub clipboard: Option<String>,
}

impl Shared {
    pub fn new(store: Store, options: Options) -> Self {
        let stored_notation = store
            .session()
            .notation
            .as_deref()
            .and_then(Notation::named);
        let charset = if options.ascii {
            Charset::Ascii
        } else {
            Charset::Unicode
        };
        Self {
            store,
            jobs: Jobs::default(),
            theme: Theme {
                colour: options.colour,
                charset,
            },
            overlay: None,
            notice: None,
            clipboard: None,
            save_failure: None,
            notation: options.notation.or(stored_notation),
        }
    }

    /// The student's choice of signs, or else the pack's.
    pub fn style(&self, usual: Notation) -> Style {
        Style::new(self.notation.unwrap_or(usual), self.theme.charset)
    }

    pub fn save(&mut self) {
        self.save_failure = self.store.save().err();
        self.pass_on_notices();
    }

    pub fn pass_on_notices(&mut self) {
        let notices = self.store.take_notices();
        if !notices.is_empty() {
            self.tell(notices.join(" "));
        }
    }

    pub fn tell(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
    }

    pub fn status(&self) -> Option<Text> {
        if let Some(notice) = &self.notice {
            return Some(Text::toned(notice, Tone::Warning));
        }
        let reason = self.save_failure.as_ref()?;
        Some(Text::toned("Not saved; you can go on. ", Tone::Bad).then(Text::literal(reason)))
    }
}
