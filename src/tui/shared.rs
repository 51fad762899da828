//! What every screen can reach: the store, the jobs and the status line.

use super::Options;
use super::jobs::Jobs;
use super::overlay::Overlay;
use super::theme::Theme;
use crate::document::{Text, Tone};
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
    pub trouble: Option<String>,
    pub notation: Option<Notation>,
}

impl Shared {
    pub fn new(store: Store, options: Options) -> Self {
        let notation = options
            .notation
            .or_else(|| Notation::named(store.session().notation.as_deref()?));
        Self {
            store,
            jobs: Jobs::default(),
            theme: Theme {
                colour: options.colour,
                ascii: options.ascii,
            },
            overlay: None,
            notice: None,
            trouble: None,
            notation,
        }
    }

    /// The student's choice of signs, or else the pack's.
    pub fn style(&self, usual: Notation) -> Style {
        Style::new(self.notation.unwrap_or(usual), self.theme.ascii)
    }

    pub fn save(&mut self) {
        self.trouble = self.store.save().err();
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
        let trouble = || {
            self.trouble.as_ref().map(|reason| {
                Text::toned("Not saved; you can go on. ", Tone::Bad).then(Text::literal(reason))
            })
        };
        self.notice
            .as_ref()
            .map(|notice| Text::toned(notice, Tone::Warning))
            .or_else(trouble)
    }
}
