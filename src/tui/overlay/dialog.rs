//! The box over the screen, which passes events on to what it holds.

use crossterm::event::KeyCode;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::widgets::Clear;

use super::item::MenuItem;
use super::menu::Menu;
use super::reader::Reader;
use crate::document::{Page, Text};
use crate::tui::jobs::Jobs;
use crate::tui::keys::{Action, Context};
use crate::tui::theme::Theme;
use crate::tui::widgets::border::{BORDER_COLUMNS, BORDER_ROWS, BoxState, draw_box, inside};
use crate::tui::widgets::editor::Editor;
use crate::tui::widgets::input::{Input, Pointer};
use crate::tui::widgets::viewer::Viewer;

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
    Menu(Box<Menu>),
    Prompt {
        editor: Box<Editor>,
        /// Makes the action out of what was typed.
        action: fn(String) -> Action,
    },
}

pub enum Reply {
    Stay,
    Close,
    Choose(Action),
}

impl Overlay {
    pub fn reader(title: &str, page: Page) -> Self {
        Self::reader_at(title, page, None)
    }

    /// Opens at a heading, which is given by its place among the page's blocks.
    pub fn reader_at(title: &str, page: Page, heading: Option<usize>) -> Self {
        Self::new(title, "", Body::Reader(Reader::new(page, heading)))
    }

    /// Typing searches it, unless its items have letters to be chosen by.
    pub fn menu(title: &str, note: &str, items: Vec<MenuItem>) -> Self {
        let menu = if items.iter().any(|item| item.letter().is_some()) {
            Menu::lettered(items)
        } else {
            Menu::searched(items)
        };
        Self::new(title, note, Body::Menu(Box::new(menu)))
    }

    /// A menu that typing always searches. Its items' keys are only shown.
    pub fn palette(title: &str, items: Vec<MenuItem>) -> Self {
        Self::new(title, "", Body::Menu(Box::new(Menu::searched(items))))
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

    /// Opens a menu on this item.
    pub fn with_selected(mut self, index: usize) -> Self {
        if let Body::Menu(menu) = &mut self.body {
            menu.select(index);
        }
        self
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
        if let Body::Reader(reader) = &self.body {
            reader.show(lines, &mut self.viewer);
        }
    }

    pub fn act(&mut self, action: &Action) -> Reply {
        match (action, &mut self.body) {
            (Action::Back | Action::Help | Action::Menu, _) => return Reply::Close,
            (Action::Confirm, Body::Menu(menu)) => {
                return menu.chosen().map_or(Reply::Stay, Reply::Choose);
            }
            (Action::Confirm, Body::Prompt { editor, action }) => {
                return Reply::Choose(action(editor.text().trim().to_owned()));
            }
            (_, Body::Menu(menu)) => menu.act(action),
            (_, Body::Reader(reader)) => reader.act(action, &mut self.viewer),
            (_, Body::Prompt { .. }) => {}
        }
        Reply::Stay
    }

    /// The action that the input chooses, if it does.
    pub fn input(&mut self, input: &Input) -> Option<Action> {
        match (&mut self.body, input) {
            (Body::Prompt { editor, .. }, _) => {
                editor.input(input);
            }
            (Body::Menu(menu), _) => return menu.input(input),
            (Body::Reader(reader), Input::Key(key)) if key.code == KeyCode::Char(' ') => {
                reader.act(&Action::PageDown, &mut self.viewer);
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
                let is_clicked = menu.point(pointer, at);
                return is_clicked.then_some(Action::Confirm);
            }
            Body::Prompt { editor, .. } => editor.point(pointer, at),
            Body::Reader(reader) => {
                reader.note_scrolling();
                self.viewer.point(pointer);
            }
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
                reader.settle(rest, jobs, theme);
            }
            Body::Menu(menu) => {
                self.viewer.settle(note, theme);
                menu.settle(rest);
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
            Self::Menu(menu) => menu.wanted_rows(),
            Self::Prompt { .. } => PROMPT_ROWS,
        }
    }
}
