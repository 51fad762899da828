//! What opens over a screen: a page to read, a menu, or a question.

use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::widgets::Clear;

use super::jobs::{Jobs, Lane, Outcome};
use super::keys::{Action, Context};
use super::theme::Theme;
use super::widgets::editor::Editor;
use super::widgets::list::List;
use super::widgets::viewer::Viewer;
use super::widgets::{Input, Pointer, boxed, inside};
use crate::document::layout::lay_out;
use crate::document::{Page, Text};

pub struct Overlay {
    pub title: String,
    area: Rect,
    /// What stands above a menu or an editor.
    note: Viewer,
    body: Body,
    /// The letters typed into a menu, which move to the item that holds them.
    typed: String,
}

enum Body {
    /// With the width that the page was last sent to be laid out for.
    Reader(Arc<Page>, Option<u16>),
    Menu(Vec<MenuItem>, List),
    Prompt(Box<Editor>, fn(String) -> Action),
}

pub struct MenuItem {
    pub label: String,
    /// Shown at the right. A single letter also chooses the item.
    pub key: String,
    pub action: Action,
}

pub enum Reply {
    Stay,
    Close,
    Choose(Action),
}

impl MenuItem {
    pub fn new(label: impl Into<String>, action: Action) -> Self {
        Self {
            label: label.into(),
            key: String::new(),
            action,
        }
    }
}

impl Overlay {
    pub fn reader(title: &str, page: Page) -> Self {
        Self::new(title, "", Body::Reader(Arc::new(page), None))
    }

    pub fn menu(title: &str, note: &str, items: Vec<MenuItem>) -> Self {
        Self::new(title, note, Body::Menu(items, List::default()))
    }

    /// "No" is selected, so that a key pressed once too often does no harm.
    pub fn confirm(question: &str, yes: &str, action: Action) -> Self {
        let items = vec![
            MenuItem {
                key: "n".into(),
                ..MenuItem::new("No, not now", Action::Nothing)
            },
            MenuItem {
                key: "y".into(),
                ..MenuItem::new(yes, action)
            },
        ];
        Self::menu("Are you sure?", question, items)
    }

    pub fn prompt(title: &str, note: &str, text: &str, action: fn(String) -> Action) -> Self {
        Self::new(
            title,
            note,
            Body::Prompt(Box::new(Editor::new(text, true)), action),
        )
    }

    fn new(title: &str, note: &str, body: Body) -> Self {
        let mut overlay = Self {
            title: title.to_owned(),
            area: Rect::default(),
            note: Viewer::default(),
            body,
            typed: String::new(),
        };
        if !note.is_empty() {
            overlay.note.set(Page::of(Text::literal(note)));
        }
        overlay
    }

    pub fn contexts(&self) -> Vec<Context> {
        match self.body {
            Body::Reader(..) => vec![Context::Reading],
            Body::Menu(..) => vec![Context::Choosing, Context::Reading],
            Body::Prompt(..) => vec![Context::Asking],
        }
    }

    pub fn show(&mut self, lines: Vec<Text>) {
        if matches!(self.body, Body::Reader(..)) {
            self.note.show(lines);
        }
    }

    pub fn act(&mut self, action: &Action) -> Reply {
        match (action, &mut self.body) {
            (Action::Back | Action::Help | Action::Menu, _) => return Reply::Close,
            (Action::Confirm, Body::Menu(items, list)) => {
                return items
                    .get(list.selected)
                    .map_or(Reply::Close, |item| Reply::Choose(item.action.clone()));
            }
            (Action::Confirm, Body::Prompt(editor, action)) => {
                return Reply::Choose(action(editor.text().trim().to_owned()));
            }
            (_, Body::Menu(items, list)) => list.act(action, items.len()),
            _ => self.note.act(action),
        }
        Reply::Stay
    }

    pub fn input(&mut self, input: &Input) -> Option<Action> {
        match (&mut self.body, input) {
            (Body::Prompt(editor, _), _) => _ = editor.input(input),
            (Body::Menu(items, list), Input::Key(key)) => {
                let letter = key.code.as_char()?.to_lowercase().to_string();
                if let Some(item) = items.iter().find(|item| item.key == letter) {
                    return Some(item.action.clone());
                }
                let holding = |typed: String| {
                    Some((
                        items
                            .iter()
                            .position(|item| item.label.to_lowercase().contains(&typed))?,
                        typed,
                    ))
                };
                (list.selected, self.typed) =
                    holding(self.typed.clone() + &letter).or_else(|| holding(letter))?;
            }
            (Body::Reader(..), Input::Key(key)) if key.code == KeyCode::Char(' ') => {
                self.note.act(&Action::PageDown)
            }
            _ => {}
        }
        None
    }

    pub fn point(&mut self, pointer: Pointer, at: Position) -> Option<Action> {
        match (&mut self.body, pointer) {
            (_, Pointer::Click) if !self.area.contains(at) => return Some(Action::Back),
            (Body::Menu(items, list), _) => {
                return list
                    .point(pointer, at, items.len())
                    .then_some(Action::Confirm);
            }
            (Body::Prompt(editor, _), _) => editor.point(pointer, at),
            (Body::Reader(..), _) => self.note.point(pointer),
        }
        None
    }

    pub fn settle(&mut self, body: Rect, jobs: &mut Jobs, theme: Theme) {
        let width = body.width.min(if matches!(self.body, Body::Reader(..)) {
            100
        } else {
            64
        });
        let note = self.note.height_at(width.saturating_sub(4), theme);
        let own = match &self.body {
            Body::Reader(..) => body.height,
            Body::Menu(items, _) => items.len() as u16,
            Body::Prompt(..) => 2,
        };
        let gap = u16::from(note > 0);
        self.area = body.centered(
            Constraint::Length(width),
            Constraint::Length(own.saturating_add(note + gap + 2)),
        );
        let [top, _, rest] = Layout::vertical([
            Constraint::Length(note),
            Constraint::Length(gap),
            Constraint::Fill(1),
        ])
        .areas(inside(self.area));
        match &mut self.body {
            Body::Reader(page, laid_for) => {
                self.note.settle(inside(self.area), theme);
                if laid_for.replace(width) != Some(width) {
                    let (page, mut room) = (
                        page.clone(),
                        theme.room(usize::from(rest.width), usize::MAX),
                    );
                    jobs.start(Lane::Reader, move || {
                        Outcome::Reader(lay_out(&page, &mut room))
                    });
                }
                return;
            }
            Body::Menu(items, list) => list.settle(rest, items.len()),
            Body::Prompt(editor, _) => editor.settle(rest),
        }
        self.note.settle(top, theme);
    }

    pub fn draw(&self, frame: &mut Frame, theme: Theme) {
        frame.render_widget(Clear, self.area);
        boxed(frame, self.area, &Text::literal(&self.title), true, theme);
        self.note.draw(frame, theme);
        match &self.body {
            Body::Reader(..) => self.note.draw_overflow(frame, self.area, "", theme),
            Body::Menu(items, list) => {
                list.draw(frame, self.area, items.len(), true, theme, |index| {
                    (
                        Text::literal(&items[index].label),
                        Text::formula(&items[index].key),
                    )
                })
            }
            Body::Prompt(editor, _) => editor.draw(frame, true, &[], &[], theme),
        }
    }
}
