//! One line of a menu.

use crate::tui::keys::Action;

pub struct MenuItem {
    pub label: String,
    /// Shown at the right. Outside the palette, a single letter or digit also chooses the item.
    pub key: String,
    pub action: Action,
    /// A word that is not shown, by which a search also finds the item.
    pub(super) alias: &'static str,
}

impl MenuItem {
    pub fn new(label: impl Into<String>, action: Action) -> Self {
        Self {
            label: label.into(),
            key: String::new(),
            action,
            alias: "",
        }
    }

    pub fn with_key(self, key: impl Into<String>) -> Self {
        Self {
            key: key.into(),
            ..self
        }
    }

    pub fn with_alias(self, alias: &'static str) -> Self {
        Self { alias, ..self }
    }

    /// Its key, if that is one letter or digit.
    pub(super) fn letter(&self) -> Option<char> {
        self.key.parse().ok().filter(char::is_ascii_alphanumeric)
    }
}
