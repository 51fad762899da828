//! The menus of commands and of notations, which open over any screen.

use super::keys::{self, Action, Context};
use super::overlay::{MenuItem, Overlay};
use crate::notation::style::Notation;

pub fn commands(contexts: &[Context]) -> Overlay {
    let listed = keys::active(contexts, |binding| {
        !binding.help.is_empty() && !matches!(binding.action, Action::Menu | Action::Back)
    });
    let mut items = Vec::new();
    for binding in listed {
        let key = keys::working_key(binding, contexts);
        let item = MenuItem::new(binding.help, binding.action.clone());
        // The footer has taught its own word for the command.
        items.push(
            item.with_key(key.unwrap_or_default())
                .with_alias(binding.short),
        );
    }
    Overlay::palette("Commands", items)
}

pub fn notations() -> Overlay {
    let mut items = Vec::new();
    for notation in Notation::ALL {
        let label = format!("{}   ({})", notation.signs(), notation.name());
        items.push(MenuItem::new(label, Action::UseNotation(Some(notation))));
    }
    items.push(MenuItem::new(
        "As each pack prefers",
        Action::UseNotation(None),
    ));
    let note = "The signs that the tutor prints. You can always type any of them.";
    Overlay::menu("Notation", note, items)
}
