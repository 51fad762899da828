//! The keys that matter where the focus is, as many as fit.

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::document::Text;
use crate::tui::keys::{self, Action, Context};
use crate::tui::theme::Theme;

#[derive(Default)]
pub struct Footer {
    entries: Vec<(Rect, Line<'static>, Action)>,
}

impl Footer {
    pub fn new(contexts: &[Context], in_overlay: bool, area: Rect, theme: Theme) -> Self {
        let is_idle = |action: &Action| match action {
            Action::Menu | Action::Help => in_overlay,
            Action::Back => contexts.contains(&Context::Home),
            Action::Hint => contexts.contains(&Context::Exam),
            Action::Down => {
                contexts.contains(&Context::Home) || contexts.contains(&Context::Choosing)
            }
            _ => false,
        };
        let bindings = keys::active(contexts, |binding| {
            !binding.short.is_empty() && !is_idle(&binding.action)
        });
        let line = |binding: &keys::Binding| {
            theme.line(
                &Text::formula(binding.keys[0].name(true)).then(format!(" {}", binding.short)),
            )
        };
        let mut entries: Vec<(Line, Action)> = bindings
            .into_iter()
            .map(|binding| (line(binding), binding.action.clone()))
            .collect();
        let width = |entries: &[(Line, Action)]| {
            entries
                .iter()
                .map(|(line, _)| line.width() + 2)
                .sum::<usize>()
        };
        // The ways to learn every other key go last.
        while width(&entries) > usize::from(area.width) + 1 {
            let spare = entries.iter().rposition(|(_, action)| {
                !matches!(
                    action,
                    Action::Menu | Action::Help | Action::Back | Action::Down | Action::Quit
                )
            });
            entries.remove(spare.unwrap_or(0));
        }
        let gap = 2 + u16::from(width(&entries) + entries.len() <= usize::from(area.width));
        let mut x = area.x + 1;
        let place = |(line, action): (Line<'static>, Action)| {
            let place = Rect {
                x,
                width: line.width() as u16,
                ..area
            }
            .intersection(area);
            x += line.width() as u16 + gap;
            (place, line, action)
        };
        Self {
            entries: entries.into_iter().map(place).collect(),
        }
    }

    pub fn action_at(&self, at: Position) -> Option<Action> {
        self.entries
            .iter()
            .find(|(area, ..)| area.contains(at))
            .map(|(.., action)| action.clone())
    }

    pub fn draw(&self, frame: &mut Frame) {
        self.entries
            .iter()
            .for_each(|(area, line, _)| frame.render_widget(line, *area));
    }
}
