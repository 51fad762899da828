//! The keys that matter where the focus is, as many as fit.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::document::Text;
use crate::tui::keys::{self, Action, Binding, Context};
use crate::tui::theme::Theme;

/// The columns between entries: the wide gap if there is room for it.
const NARROW_GAP: u16 = 2;
const WIDE_GAP: u16 = 3;

#[derive(Default)]
pub struct Footer {
    entries: Vec<Entry>,
}

/// What the keys go to.
#[derive(Clone, Copy, PartialEq)]
pub enum Foreground {
    Screen,
    Overlay,
}

struct Entry {
    label: Line<'static>,
    action: Action,
    area: Rect,
}

impl Footer {
    pub fn new(contexts: &[Context], foreground: Foreground, area: Rect, theme: Theme) -> Self {
        let bindings = keys::active(contexts, |binding| {
            !binding.short.is_empty() && is_worth_showing(&binding.action, contexts, foreground)
        });
        let mut entries: Vec<Entry> = bindings
            .into_iter()
            .map(|binding| Entry::new(binding, theme))
            .collect();

        // The row begins with one blank, and the last entry needs no gap after it.
        let room = usize::from(area.width);
        while width_with(NARROW_GAP, &entries) > room + 1 {
            let spare = entries
                .iter()
                .rposition(|entry| !is_essential(&entry.action));
            entries.remove(spare.unwrap_or(0));
        }

        let gap = if width_with(WIDE_GAP, &entries) <= room {
            WIDE_GAP
        } else {
            NARROW_GAP
        };
        let mut x = area.x + 1;
        for entry in &mut entries {
            let width = entry.label.width() as u16;
            entry.area = Rect { x, width, ..area }.intersection(area);
            x += width + gap;
        }
        Self { entries }
    }

    pub fn action_at(&self, at: Position) -> Option<Action> {
        let entry = self.entries.iter().find(|entry| entry.area.contains(at))?;
        Some(entry.action.clone())
    }

    pub fn draw(&self, frame: &mut Frame) {
        for entry in &self.entries {
            frame.render_widget(&entry.label, entry.area);
        }
    }
}

impl Entry {
    fn new(binding: &Binding, theme: Theme) -> Self {
        let key = Text::formula(binding.keys[0].short_name());
        Self {
            label: theme.line(&key.then(format!(" {}", binding.short))),
            action: binding.action.clone(),
            area: Rect::default(),
        }
    }
}

fn is_worth_showing(action: &Action, contexts: &[Context], foreground: Foreground) -> bool {
    let is_home = contexts.contains(&Context::Home);
    match action {
        // In an overlay these only close it.
        Action::Menu | Action::Help => foreground == Foreground::Screen,
        Action::Back => !is_home,
        Action::Hint => !contexts.contains(&Context::Exam),
        // Its word is "scroll", which a list does not do.
        Action::Down => !is_home && !contexts.contains(&Context::Choosing),
        _ => true,
    }
}

/// The ways out, and the ways to learn every other key, are dropped last.
fn is_essential(action: &Action) -> bool {
    matches!(
        action,
        Action::Menu | Action::Help | Action::Back | Action::Down | Action::Quit
    )
}

fn width_with(gap: u16, entries: &[Entry]) -> usize {
    entries
        .iter()
        .map(|entry| entry.label.width() + usize::from(gap))
        .sum()
}
