//! What opens over a screen: a page to read, a menu, or a question.

use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::widgets::Clear;

use super::jobs::{Jobs, Lane};
use super::keys::{Action, Context};
use super::outcome::Outcome;
use super::theme::Theme;
use super::widgets::border::{BORDER_COLUMNS, BORDER_ROWS, BoxState, draw_box, inside};
use super::widgets::editor::Editor;
use super::widgets::input::{Input, Pointer};
use super::widgets::list::List;
use super::widgets::row::Row;
use super::widgets::viewer::Viewer;
use crate::document::layout::lay_out;
use crate::document::{Page, Text};

/// Longer lines of prose are hard to read.
const MOST_READER_COLUMNS: u16 = 100;
const MOST_DIALOG_COLUMNS: u16 = 64;
/// A long path wraps onto the second.
const PROMPT_ROWS: u16 = 2;

pub struct Overlay {
    pub title: String,
    area: Rect,
    /// A reader's page, or the note above a menu or a prompt.
    viewer: Viewer,
    body: Body,
}

enum Body {
    Reader(Reader),
    Menu(Menu),
    Prompt {
        editor: Box<Editor>,
        /// Makes the action out of what was typed.
        action: fn(String) -> Action,
    },
}

struct Reader {
    page: Arc<Page>,
    /// The overlay's width when the page was last sent to be laid out.
    asked_for: Option<u16>,
}

struct Menu {
    items: Vec<MenuItem>,
    list: List,
    /// The letters typed so far, which move to the item that holds them.
    typed: String,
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

    pub fn with_key(self, key: impl Into<String>) -> Self {
        Self {
            key: key.into(),
            ..self
        }
    }
}

impl Overlay {
    pub fn reader(title: &str, page: Page) -> Self {
        let reader = Reader {
            page: Arc::new(page),
            asked_for: None,
        };
        Self::new(title, "", Body::Reader(reader))
    }

    pub fn menu(title: &str, note: &str, items: Vec<MenuItem>) -> Self {
        let menu = Menu {
            items,
            list: List::default(),
            typed: String::new(),
        };
        Self::new(title, note, Body::Menu(menu))
    }

    /// "No" is selected, so that a key pressed once too often does no harm.
    pub fn confirm(question: &str, yes: &str, action: Action) -> Self {
        let items = vec![
            MenuItem::new("No, not now", Action::Nothing).with_key("n"),
            MenuItem::new(yes, action).with_key("y"),
        ];
        Self::menu("Are you sure?", question, items)
    }

    pub fn prompt(title: &str, note: &str, text: &str, action: fn(String) -> Action) -> Self {
        let editor = Box::new(Editor::one_line(text));
        Self::new(title, note, Body::Prompt { editor, action })
    }

    fn new(title: &str, note: &str, body: Body) -> Self {
        let mut viewer = Viewer::default();
        if !note.is_empty() {
            viewer.set(Page::of(Text::literal(note)));
        }
        Self {
            title: title.to_owned(),
            area: Rect::default(),
            viewer,
            body,
        }
    }

    pub fn contexts(&self) -> Vec<Context> {
        match self.body {
            Body::Reader(_) => vec![Context::Reading],
            Body::Menu(_) => vec![Context::Choosing, Context::Reading],
            Body::Prompt { .. } => vec![Context::Asking],
        }
    }

    /// Takes a reader's lines, which may arrive after another overlay has replaced it.
    pub fn show(&mut self, lines: Vec<Text>) {
        if matches!(self.body, Body::Reader(_)) {
            self.viewer.show(lines);
        }
    }

    pub fn act(&mut self, action: &Action) -> Reply {
        match (action, &mut self.body) {
            (Action::Back | Action::Help | Action::Menu, _) => return Reply::Close,
            (Action::Confirm, Body::Menu(menu)) => return menu.choose(),
            (Action::Confirm, Body::Prompt { editor, action }) => {
                return Reply::Choose(action(editor.text().trim().to_owned()));
            }
            (_, Body::Menu(menu)) => menu.list.act(action, menu.items.len()),
            _ => self.viewer.act(action),
        }
        Reply::Stay
    }

    /// The action that the input chooses, if it does.
    pub fn input(&mut self, input: &Input) -> Option<Action> {
        match (&mut self.body, input) {
            (Body::Prompt { editor, .. }, _) => {
                editor.input(input);
            }
            (Body::Menu(menu), Input::Key(key)) => return menu.type_letter(key.code.as_char()?),
            (Body::Reader(_), Input::Key(key)) if key.code == KeyCode::Char(' ') => {
                self.viewer.act(&Action::PageDown);
            }
            _ => {}
        }
        None
    }

    pub fn point(&mut self, pointer: Pointer, at: Position) -> Option<Action> {
        if pointer == Pointer::Click && !self.area.contains(at) {
            return Some(Action::Back);
        }
        match &mut self.body {
            Body::Menu(menu) => {
                let is_clicked = menu.list.point(pointer, at, menu.items.len());
                return is_clicked.then_some(Action::Confirm);
            }
            Body::Prompt { editor, .. } => editor.point(pointer, at),
            Body::Reader(_) => self.viewer.point(pointer),
        }
        None
    }

    pub fn settle(&mut self, screen: Rect, jobs: &mut Jobs, theme: Theme) {
        let width = screen.width.min(self.body.most_columns());
        let note_rows = self
            .viewer
            .height_at(width.saturating_sub(BORDER_COLUMNS), theme);
        let gap_rows = note_rows.min(1);
        let body_rows = self.body.wanted_rows(screen);
        let height = body_rows.saturating_add(note_rows + gap_rows + BORDER_ROWS);
        self.area = screen.centered(Constraint::Length(width), Constraint::Length(height));

        let [note, _, rest] = Layout::vertical([
            Constraint::Length(note_rows),
            Constraint::Length(gap_rows),
            Constraint::Fill(1),
        ])
        .areas(inside(self.area));
        match &mut self.body {
            Body::Reader(reader) => {
                self.viewer.settle(inside(self.area), theme);
                if reader.asked_for != Some(width) {
                    reader.asked_for = Some(width);
                    reader.request_lines(rest.width, jobs, theme);
                }
            }
            Body::Menu(menu) => {
                self.viewer.settle(note, theme);
                menu.list.settle(rest, menu.items.len());
            }
            Body::Prompt { editor, .. } => {
                self.viewer.settle(note, theme);
                editor.settle(rest);
            }
        }
    }

    pub fn draw(&self, frame: &mut Frame, theme: Theme) {
        frame.render_widget(Clear, self.area);
        draw_box(
            frame,
            self.area,
            &Text::literal(&self.title),
            BoxState::Focused,
            theme,
        );
        self.viewer.draw(frame, theme);
        match &self.body {
            Body::Reader(_) => self.viewer.draw_overflow(frame, self.area, "", theme),
            Body::Menu(menu) => menu.draw(frame, self.area, theme),
            Body::Prompt { editor, .. } => {
                editor.draw(frame, theme);
                editor.show_cursor(frame);
            }
        }
    }
}

impl Body {
    fn most_columns(&self) -> u16 {
        match self {
            Self::Reader(_) => MOST_READER_COLUMNS,
            Self::Menu(_) | Self::Prompt { .. } => MOST_DIALOG_COLUMNS,
        }
    }

    fn wanted_rows(&self, screen: Rect) -> u16 {
        match self {
            Self::Reader(_) => screen.height,
            Self::Menu(menu) => menu.items.len() as u16,
            Self::Prompt { .. } => PROMPT_ROWS,
        }
    }
}

impl Reader {
    /// A lesson holds diagrams, so it is laid out off the drawing thread.
    fn request_lines(&self, width: u16, jobs: &mut Jobs, theme: Theme) {
        let page = self.page.clone();
        let mut room = theme.room(usize::from(width), usize::MAX);
        jobs.start(Lane::Reader, move || {
            Outcome::Reader(lay_out(&page, &mut room))
        });
    }
}

impl Menu {
    fn choose(&self) -> Reply {
        match self.items.get(self.list.selected) {
            Some(item) => Reply::Choose(item.action.clone()),
            None => Reply::Close,
        }
    }

    fn type_letter(&mut self, letter: char) -> Option<Action> {
        let letter = letter.to_lowercase().to_string();
        if let Some(item) = self.items.iter().find(|item| item.key == letter) {
            return Some(item.action.clone());
        }
        // A letter that continues no label begins a new search.
        for typed in [format!("{}{letter}", self.typed), letter] {
            let holds_typed = |item: &MenuItem| item.label.to_lowercase().contains(&typed);
            if let Some(index) = self.items.iter().position(holds_typed) {
                self.list.selected = index;
                self.typed = typed;
                break;
            }
        }
        None
    }

    fn draw(&self, frame: &mut Frame, border: Rect, theme: Theme) {
        let row = |index: usize| Row {
            left: Text::literal(&self.items[index].label),
            right: Text::formula(&self.items[index].key),
        };
        self.list.draw(
            frame,
            border,
            self.items.len(),
            BoxState::Focused,
            theme,
            row,
        );
    }
}
