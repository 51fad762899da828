//! Questions put to the table of keys.

use crossterm::event::{KeyCode, KeyEvent};

use super::action::{Action, Context};
use super::bindings::{BINDINGS, Binding};
use super::key::Key;
use crate::document::Control;

pub fn action_for(event: KeyEvent, contexts: &[Context]) -> Option<Action> {
    action_of(Key::of(event), contexts)
}

/// The first of a binding's keys that no more specific binding has taken.
pub fn working_key(binding: &Binding, contexts: &[Context]) -> Option<String> {
    let works = |key: &&Key| action_of(**key, contexts).as_ref() == Some(&binding.action);
    binding.keys.iter().find(works).map(|key| key.name())
}

fn action_of(key: Key, contexts: &[Context]) -> Option<Action> {
    for &context in contexts {
        for binding in BINDINGS {
            if binding.context == context && binding.keys.contains(&key) {
                return Some(binding.action.clone());
            }
        }
    }
    None
}

/// The bindings that apply and that `wanted` picks, one for each action, in the table's order.
pub fn active(contexts: &[Context], wanted: impl Fn(&Binding) -> bool) -> Vec<&'static Binding> {
    let mut found: Vec<&Binding> = Vec::new();
    for binding in BINDINGS {
        let applies = contexts.contains(&binding.context) && wanted(binding);
        if applies && found.iter().all(|other| other.action != binding.action) {
            found.push(binding);
        }
    }
    found
}

/// The key that a sentence from below the screen means.
pub fn name_of(control: Control) -> String {
    let action = match control {
        // The editor handles this key itself, so the table does not have it.
        Control::NextGap => return Key::Plain(KeyCode::Enter).name(),
        Control::Check => Action::Check,
        Control::Hint => Action::Hint,
        Control::NextBox => Action::NextFocus,
        Control::NextStep => Action::PageDown,
        Control::ChooseConstruction => Action::ListRecipes,
        Control::Back => Action::Back,
    };
    let contexts = [
        Context::Exercise,
        Context::Playground,
        Context::Workspace,
        Context::Anywhere,
    ];
    let bindings = active(&contexts, |binding| binding.action == action);
    let key = bindings.first().and_then(|binding| binding.keys.first());
    key.map_or_else(String::new, |key| key.name())
}
