//! The line above a menu in which a search is typed.

use crossterm::event::KeyCode;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};

use crate::document::Tone;
use crate::tui::theme::Theme;
use crate::tui::widgets::editor::{Edit, Editor};
use crate::tui::widgets::input::{Input, Pointer};

/// The line, and a rule under it.
pub const SEARCH_ROWS: u16 = 2;
const PROMPT: &str = "Search: ";
/// A longer paste is ignored: each word of a search is looked for in every item.
const MOST_PASTED_BYTES: usize = 200;

pub struct SearchLine {
    editor: Editor,
    prompt: Rect,
    field: Rect,
    rule: Rect,
}

impl SearchLine {
    pub fn new() -> Self {
        Self {
            editor: Editor::one_line(""),
            prompt: Rect::default(),
            field: Rect::default(),
            rule: Rect::default(),
        }
    }

    pub fn query(&self) -> &str {
        self.editor.text()
    }

    pub fn input(&mut self, input: &Input) -> Edit {
        match input {
            Input::Paste(text) if text.len() > MOST_PASTED_BYTES => Edit::TooLong,
            _ => self.editor.input(input),
        }
    }

    pub fn move_cursor(&mut self, arrow: KeyCode) {
        self.editor.input(&Input::Key(arrow.into()));
    }

    pub fn point(&mut self, pointer: Pointer, at: Position) {
        if pointer == Pointer::Click && self.field.contains(at) {
            self.editor.point(pointer, at);
        }
    }

    pub fn settle(&mut self, area: Rect) {
        let [line, rule] = Layout::vertical([Constraint::Length(1); 2]).areas(area);
        let prompt_columns = Constraint::Length(PROMPT.len() as u16);
        [self.prompt, self.field] =
            Layout::horizontal([prompt_columns, Constraint::Fill(1)]).areas(line);
        self.rule = rule;
        self.editor.settle(self.field);
    }

    pub fn draw(&self, frame: &mut Frame, theme: Theme) {
        frame.render_widget(theme.span(PROMPT, Tone::Faint), self.prompt);
        self.editor.draw(frame, theme);
        self.editor.show_cursor(frame);
        let rule = "─".repeat(usize::from(self.rule.width));
        frame.render_widget(theme.span(&rule, Tone::Faint), self.rule);
    }
}
