//! A list to choose from, by a search or by the items' letters.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::item::MenuItem;
use super::matching::{self, Match};
use super::search::{SEARCH_ROWS, SearchLine};
use crate::document::{Text, Tone};
use crate::tui::keys::Action;
use crate::tui::theme::Theme;
use crate::tui::widgets::border::BoxState;
use crate::tui::widgets::editor::Edit;
use crate::tui::widgets::input::{Input, Pointer};
use crate::tui::widgets::list::List;
use crate::tui::widgets::row::Row;
use crate::tui::widgets::viewer::MOST_ROWS_WANTED;

const NO_MATCH: &str = "Nothing matches. Ctrl+U clears the search.";

pub struct Menu {
    items: Vec<MenuItem>,
    /// The rows of the list.
    shown: Vec<Match>,
    list: List,
    /// Without it, a typed letter chooses its item.
    search: Option<SearchLine>,
}

impl Menu {
    pub fn lettered(items: Vec<MenuItem>) -> Self {
        Self {
            shown: matching::find("", &items),
            items,
            list: List::default(),
            search: None,
        }
    }

    pub fn searched(items: Vec<MenuItem>) -> Self {
        Self {
            search: Some(SearchLine::new()),
            ..Self::lettered(items)
        }
    }

    pub fn select(&mut self, row: usize) {
        self.list.selected = row;
    }

    /// `None` while nothing matches.
    pub fn chosen(&self) -> Option<Action> {
        let found = self.shown.get(self.list.selected)?;
        Some(self.items[found.item].action.clone())
    }

    pub fn act(&mut self, action: &Action) {
        match (action, &mut self.search) {
            (Action::Left, Some(search)) => search.move_cursor(KeyCode::Left),
            (Action::Right, Some(search)) => search.move_cursor(KeyCode::Right),
            _ => self.list.act(action, self.shown.len()),
        }
    }

    /// The action that the input chooses, if it does.
    pub fn input(&mut self, input: &Input) -> Option<Action> {
        if let Some(search) = &mut self.search {
            if search.input(input) == Edit::Changed {
                self.shown = matching::find(search.query(), &self.items);
                self.list.selected = 0;
            }
            return None;
        }
        let Input::Key(key) = input else {
            return None;
        };
        let letter = typed_letter(key)?;
        let with_letter = |letter| self.items.iter().find(|item| item.letter() == Some(letter));
        // Symbols may differ only in case, but with Caps Lock on a Y is still a yes.
        let item = with_letter(letter).or_else(|| with_letter(letter.to_ascii_lowercase()))?;
        Some(item.action.clone())
    }

    /// Whether an item was clicked.
    pub fn point(&mut self, pointer: Pointer, at: Position) -> bool {
        if let Some(search) = &mut self.search {
            search.point(pointer, at);
        }
        self.list.point(pointer, at, self.shown.len())
    }

    /// For all the items, so that the box keeps its place and size during a search.
    pub fn wanted_rows(&self) -> u16 {
        self.items.len().clamp(1, MOST_ROWS_WANTED) as u16 + self.search_rows()
    }

    pub fn settle(&mut self, area: Rect) {
        let [line, rows] =
            Layout::vertical([Constraint::Length(self.search_rows()), Constraint::Fill(1)])
                .areas(area);
        if let Some(search) = &mut self.search {
            search.settle(line);
        }
        self.list.settle(rows, self.shown.len());
    }

    pub fn draw(&self, frame: &mut Frame, border: Rect, theme: Theme) {
        if let Some(search) = &self.search {
            search.draw(frame, theme);
        }
        if self.shown.is_empty() {
            frame.render_widget(theme.span(NO_MATCH, Tone::Warning), self.list.area());
        }

        let row = |index: usize| self.row(&self.shown[index]);
        let count = self.shown.len();
        self.list
            .draw(frame, border, count, BoxState::Focused, theme, row);
        for (index, area) in self.list.rows_in_view(count) {
            self.underline(frame, &self.shown[index], area, theme);
        }
    }

    fn search_rows(&self) -> u16 {
        self.search.as_ref().map_or(0, |_| SEARCH_ROWS)
    }

    fn row(&self, found: &Match) -> Row {
        let item = &self.items[found.item];
        Row {
            left: Text::literal(&item.label),
            right: Text::formula(&item.key),
        }
    }

    /// Bold or colour alone would not show in the selected row.
    fn underline(&self, frame: &mut Frame, found: &Match, area: Rect, theme: Theme) {
        let item = &self.items[found.item];
        let end = area.x + label_columns(item, area.width, theme);
        let mut x = area.x;
        for (place, character) in item.label.chars().enumerate() {
            let width = theme.clean(&character.to_string()).width() as u16;
            if x + width > end {
                return;
            }
            if found.marked.contains(&place) {
                let style = Style::new().bold().underlined();
                frame
                    .buffer_mut()
                    .set_style(Rect { x, width, ..area }, style);
            }
            x += width;
        }
    }
}

/// Ctrl+Y is no yes.
fn typed_letter(key: &KeyEvent) -> Option<char> {
    let is_command = key
        .modifiers
        .intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
    key.code.as_char().filter(|_| !is_command)
}

/// How much of the label is shown in a row of this width: up to the key, or to the ellipsis.
fn label_columns(item: &MenuItem, row_width: u16, theme: Theme) -> u16 {
    let width = |text: &str| theme.clean(text).width();
    let key_with_gap = match width(&item.key) {
        0 => 0,
        key => key + 1,
    };
    let mut room = usize::from(row_width).saturating_sub(key_with_gap);
    if width(&item.label) > room {
        room = room.saturating_sub(width("…"));
    }
    room as u16
}
