//! The text area, wrapped once.
//!
//! It keeps the text, the cursor and the undo history. We feed it ourselves, because it drops AltGr
//! characters and keeps controls in pasted text; and we draw it ourselves, to underline and mark lines.

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use tui_textarea::{CursorMove, TextArea};
use unicode_width::UnicodeWidthChar;

use super::{Input, Pointer, more};
use crate::diagnostic::{Span, is_unsafe};
use crate::document::Tone;
use crate::notation::decode::unix_lines;
use crate::task::Mark;
use crate::tui::theme::Theme;

/// In bytes.
pub const MAX_ANSWER_BYTES: usize = 1 << 20;
const TAB_STOP: usize = 4;

pub struct Editor {
    buffer: TextArea<'static>,
    text: String,
    /// Then long text wraps, and pasted line breaks become blanks.
    one_line: bool,
    /// Columns at the left for the marks of worked answers.
    pub gutter: u16,
    /// The starter has question marks or dashes for the student to type over.
    pub fills_gaps: bool,
    area: Rect,
    top: usize,
    left: usize,
    follows_cursor: bool,
}

/// A character with its place: byte in the text, line and column in the buffer, row and column on screen.
#[derive(Clone, Copy)]
struct Placed {
    character: char,
    offset: usize,
    cursor: (usize, usize),
    row: usize,
    column: usize,
    width: usize,
}

pub struct TooLong;

impl Editor {
    /// With the cursor where typing is likely to begin: after a starter's first gap, or at the end.
    pub fn new(text: &str, one_line: bool) -> Self {
        let text = cleaned(text);
        let mut buffer = TextArea::from(text.split('\n'));
        buffer.set_max_histories(2000);
        let mut editor = Self {
            buffer,
            text,
            one_line,
            gutter: 0,
            fills_gaps: false,
            area: Rect::default(),
            top: 0,
            left: 0,
            follows_cursor: true,
        };
        editor.go_to_start();
        editor
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the text changed.
    pub fn input(&mut self, input: &Input) -> Result<bool, TooLong> {
        self.follows_cursor = true;
        let key = match input {
            Input::Paste(text) if self.text.len() + text.len() > MAX_ANSWER_BYTES => {
                return Err(TooLong);
            }
            Input::Paste(text) => {
                let text = cleaned(text);
                self.buffer.insert_str(if self.one_line {
                    text.trim_matches('\n').replace('\n', " ")
                } else {
                    text
                });
                return Ok(self.sync());
            }
            Input::Key(key) => key,
        };
        let (ctrl, alt) = (
            key.modifiers.contains(KeyModifiers::CONTROL),
            key.modifiers.contains(KeyModifiers::ALT),
        );
        let movement = match key.code {
            KeyCode::Left if ctrl || alt => Some(CursorMove::WordBack),
            KeyCode::Right if ctrl || alt => Some(CursorMove::WordForward),
            KeyCode::Left => Some(CursorMove::Back),
            KeyCode::Right => Some(CursorMove::Forward),
            KeyCode::Up => Some(CursorMove::Up),
            KeyCode::Down => Some(CursorMove::Down),
            KeyCode::Home if ctrl => Some(CursorMove::Jump(0, 0)),
            KeyCode::End if ctrl => Some(CursorMove::Jump(u16::MAX, u16::MAX)),
            KeyCode::Home => Some(CursorMove::Head),
            KeyCode::End => Some(CursorMove::End),
            KeyCode::Char('a') if ctrl => Some(CursorMove::Head),
            KeyCode::Char('e') if ctrl => Some(CursorMove::End),
            _ => None,
        };
        if let Some(movement) = movement {
            match key.modifiers.contains(KeyModifiers::SHIFT) {
                true if !self.buffer.is_selecting() => self.buffer.start_selection(),
                true => {}
                false => self.buffer.cancel_selection(),
            }
            self.buffer.move_cursor(movement);
            return Ok(false);
        }
        match key.code {
            KeyCode::Backspace if ctrl || alt => _ = self.buffer.delete_word(),
            KeyCode::Backspace => _ = self.buffer.delete_char(),
            KeyCode::Delete => _ = self.buffer.delete_next_char(),
            KeyCode::Char('u') if ctrl => _ = self.buffer.delete_line_by_head(),
            KeyCode::Char('x') if ctrl => _ = self.buffer.cut(),
            KeyCode::Char(_) | KeyCode::Enter if self.text.len() >= MAX_ANSWER_BYTES => {
                return Err(TooLong);
            }
            KeyCode::Char('v') if ctrl => {
                return self.input(&Input::Paste(self.buffer.yank_text()));
            }
            KeyCode::Enter if !self.one_line => match self.next_question_mark() {
                Some((line, column)) => self.jump(line, column + 1),
                None => self.begin_line(),
            },
            // With Alt alone, macOS and some layouts type signs such as | and \.
            KeyCode::Char(character)
                if !(ctrl
                    || is_unsafe(character)
                    || (alt && character.is_ascii_alphanumeric())) =>
            {
                if self.fills_gaps && !character.is_whitespace() {
                    self.clear_gap();
                }
                self.buffer.insert_char(character);
            }
            _ => {}
        }
        Ok(self.sync())
    }

    pub fn undo(&mut self) -> bool {
        self.buffer.cancel_selection();
        self.buffer.undo();
        self.sync()
    }

    pub fn redo(&mut self) -> bool {
        self.buffer.cancel_selection();
        self.buffer.redo();
        self.sync()
    }

    /// Replaces the whole text, in a way that can be undone.
    pub fn replace(&mut self, text: &str) -> Result<bool, TooLong> {
        if text.len() > MAX_ANSWER_BYTES {
            return Err(TooLong);
        }
        self.buffer.select_all();
        self.buffer.insert_str(cleaned(text));
        let changed = self.sync();
        self.go_to_start();
        Ok(changed)
    }

    pub fn point(&mut self, pointer: Pointer, at: Position) {
        match pointer {
            Pointer::Wheel(down, right) => {
                (self.top, self.left, self.follows_cursor) = (
                    self.top.saturating_add_signed(down),
                    self.left.saturating_add_signed(4 * right),
                    false,
                )
            }
            Pointer::Click => {
                let wanted = (
                    self.top + usize::from(at.y.saturating_sub(self.area.y)),
                    self.left + usize::from(at.x.saturating_sub(self.area.x + self.gutter)),
                );
                let (line, column) = self
                    .placed()
                    .take_while(|placed| (placed.row, placed.column) <= wanted)
                    .last()
                    .map_or((0, 0), |placed| placed.cursor);
                self.buffer.cancel_selection();
                self.jump(line, column);
            }
        }
    }

    /// The rows that the text takes at this width.
    pub fn height_at(&mut self, width: u16) -> u16 {
        self.area.width = width;
        self.placed()
            .last()
            .map_or(1, |placed| placed.row + 1)
            .min(1000) as u16
    }

    pub fn settle(&mut self, area: Rect) {
        self.area = area;
        let (height, width) = (usize::from(area.height).max(1), self.width());
        if let Some(cursor) = self.cursor().filter(|_| self.follows_cursor) {
            self.top = self
                .top
                .clamp((cursor.row + 1).saturating_sub(height), cursor.row);
            self.left = if cursor.column < width {
                0
            } else {
                self.left.clamp(cursor.column + 1 - width, cursor.column)
            };
        }
        self.top = self.top.min(
            self.placed()
                .last()
                .map_or(0, |placed| placed.row + 1)
                .saturating_sub(height),
        );
    }

    /// The arrows for text that is out of view.
    pub fn overflow(&self) -> String {
        let (bottom, right) = (
            self.top + usize::from(self.area.height),
            self.left + self.width(),
        );
        let is_cut = self
            .placed()
            .take_while(|placed| placed.row < bottom)
            .any(|placed| {
                placed.row >= self.top && placed.column >= right && placed.character != '\n'
            });
        more([
            self.top > 0,
            self.placed().any(|placed| placed.row >= bottom),
            self.left > 0,
            is_cut,
        ])
    }

    pub fn draw(
        &self,
        frame: &mut Frame,
        focused: bool,
        underlined: &[Span],
        marks: &[(usize, Mark)],
        theme: Theme,
    ) {
        let (area, selection) = (self.area, self.buffer.selection_range());
        let on_screen = |placed: &Placed| {
            let (row, column) = (
                placed.row.checked_sub(self.top)?,
                placed.column.checked_sub(self.left)?,
            );
            (row < usize::from(area.height)
                && column + placed.width <= self.width()
                && area.width > self.gutter)
                .then(|| Position::new(area.x + self.gutter + column as u16, area.y + row as u16))
        };
        for placed in self
            .placed()
            .skip_while(|placed| placed.row < self.top)
            .take_while(|placed| placed.row < self.top + usize::from(area.height))
        {
            if let Some((_, mark)) = marks
                .iter()
                .find(|(line, _)| placed.cursor == (line - 1, 0))
                .filter(|_| self.gutter > 0)
            {
                let (sign, tone) = match mark {
                    Mark::Right => ("✓", Tone::Good),
                    Mark::Wrong => ("✗", Tone::Bad),
                    Mark::FollowOn => ("↳", Tone::Warning),
                    Mark::Unreadable => ("?", Tone::Warning),
                };
                frame.render_widget(
                    theme.span(sign, tone),
                    Rect {
                        y: area.y + (placed.row - self.top) as u16,
                        height: 1,
                        ..area
                    },
                );
            }
            let Some(at) = on_screen(&placed) else {
                continue;
            };
            let is_marked = underlined.iter().any(|span| {
                (span.contains(&placed.offset) && placed.character != '\n')
                    || (span.is_empty() && span.start == placed.offset)
            });
            let mut style = if is_marked {
                theme.style(Tone::Bad).underlined()
            } else {
                Style::new()
            };
            if selection.is_some_and(|(start, end)| (start..end).contains(&placed.cursor)) {
                style = style.reversed();
            }
            let shown = if matches!(placed.character, '\n' | '\t') {
                " ".repeat(placed.width)
            } else {
                placed.character.to_string()
            };
            frame
                .buffer_mut()
                .set_stringn(at.x, at.y, shown, placed.width, style);
        }
        if let Some(at) = self
            .cursor()
            .as_ref()
            .and_then(on_screen)
            .filter(|_| focused)
        {
            frame.set_cursor_position(at);
        }
    }

    fn width(&self) -> usize {
        usize::from(self.area.width.saturating_sub(self.gutter)).max(2)
    }

    fn cursor(&self) -> Option<Placed> {
        let cursor = self.buffer.cursor();
        self.placed()
            .find(|placed| placed.cursor == (cursor.0, cursor.1))
    }

    /// Every character, and a line break at the end of each line for the cursor to stand on.
    fn placed(&self) -> impl Iterator<Item = Placed> + '_ {
        let wrap_at = if self.one_line {
            self.width()
        } else {
            usize::MAX
        };
        let (mut cursor, mut row, mut column) = ((0, 0), 0, 0);
        self.text
            .char_indices()
            .chain([(self.text.len(), '\n')])
            .map(move |(offset, character)| {
                let width = if character == '\t' {
                    TAB_STOP - column % TAB_STOP
                } else {
                    character.width().unwrap_or(1)
                };
                if column + width > wrap_at {
                    (row, column) = (row + 1, 0);
                }
                let placed = Placed {
                    character,
                    offset,
                    cursor,
                    row,
                    column,
                    width,
                };
                (cursor, row, column) = if character == '\n' {
                    ((cursor.0 + 1, 0), row + 1, 0)
                } else {
                    ((cursor.0, cursor.1 + 1), row, column + width)
                };
                placed
            })
    }

    fn clear_gap(&mut self) {
        let cursor = self.buffer.cursor();
        let line: Vec<char> = self.buffer.lines()[cursor.0].chars().collect();
        let is_gap = |at: usize| is_gap(&line, at);
        if self.buffer.is_selecting() {
            return;
        }
        if cursor.1.checked_sub(1).is_some_and(is_gap) {
            self.buffer.delete_char();
        } else if is_gap(cursor.1) {
            self.buffer.delete_next_char();
        }
    }

    /// The last gap of a row leaves the cursor inside its brackets, which must stay on that row.
    fn begin_line(&mut self) {
        let cursor = self.buffer.cursor();
        if self.fills_gaps
            && !self.buffer.is_selecting()
            && self.buffer.lines()[cursor.0]
                .chars()
                .skip(cursor.1)
                .all(|sign| "}) ".contains(sign))
        {
            self.buffer.move_cursor(CursorMove::End);
        }
        self.buffer.insert_newline();
    }

    /// The line and column of the next gap that must be filled. A dash may stay, so it is not one.
    fn next_question_mark(&self) -> Option<(usize, usize)> {
        let cursor = self.buffer.cursor();
        let lines = self
            .buffer
            .lines()
            .iter()
            .enumerate()
            .skip(cursor.0)
            .filter(|(_, text)| text.contains('?') && !text.starts_with('#'));
        lines
            .filter(|_| self.fills_gaps && !self.buffer.is_selecting())
            .find_map(|(number, text)| {
                let line: Vec<char> = text.chars().collect();
                (if number == cursor.0 { cursor.1 } else { 0 }..line.len())
                    .find(|&at| line[at] == '?' && is_gap(&line, at))
                    .map(|at| (number, at))
            })
    }

    fn jump(&mut self, line: usize, column: usize) {
        self.buffer.move_cursor(CursorMove::Jump(
            line.min(65_535) as u16,
            column.min(65_535) as u16,
        ));
        self.follows_cursor = true;
    }

    fn go_to_start(&mut self) {
        let first_blank_cell =
            self.buffer
                .lines()
                .iter()
                .enumerate()
                .take(3)
                .find_map(|(line, text)| {
                    let is_blank_row = text.trim_start().starts_with("->")
                        && text.split_whitespace().skip(1).all(|cell| cell == "-");
                    let first_output = text
                        .find("/-")
                        .filter(|_| text.starts_with("->"))
                        .map(|at| (line, text[..at + 2].chars().count()));
                    first_output.or_else(|| {
                        Some((
                            line,
                            text[..text.find("  -").filter(|_| is_blank_row)? + 3]
                                .chars()
                                .count(),
                        ))
                    })
                });
        let mut lines = self
            .buffer
            .lines()
            .iter()
            .enumerate()
            .filter(|(_, text)| !text.starts_with('#'));
        let first_gap = lines.find_map(|(line, text)| {
            Some((
                line,
                text[..[" ?", "{?", "(?", "? :"]
                    .iter()
                    .filter_map(|gap| Some(text.find(gap)? + gap.find('?')?))
                    .min()?
                    + 1]
                    .chars()
                    .count(),
            ))
        });
        match first_blank_cell.or(first_gap) {
            Some((line, column)) => self.jump(line, column),
            None => [CursorMove::Bottom, CursorMove::End]
                .into_iter()
                .for_each(|movement| self.buffer.move_cursor(movement)),
        }
    }

    fn sync(&mut self) -> bool {
        let text = self.buffer.lines().join("\n");
        self.follows_cursor = true;
        text != std::mem::replace(&mut self.text, text.clone())
    }
}

/// Pasted line ends may be CR; other controls are dropped.
fn cleaned(text: &str) -> String {
    unix_lines(text).replace(
        |character| is_unsafe(character) && character != '\n' && character != '\t',
        "",
    )
}

fn is_gap(line: &[char], at: usize) -> bool {
    let is_edge = |sign: Option<&char>| sign.is_none_or(|sign| " {}(),".contains(*sign));
    let Some((before, [sign, after @ ..])) = line.split_at_checked(at) else {
        return false;
    };
    is_edge(after.first())
        && match sign {
            '?' => is_edge(before.last()) && !before.ends_with(&[')']),
            '-' => {
                before.ends_with(&['/'])
                    || (before.ends_with(&[' ', ' ']) && before.iter().any(|sign| *sign != ' '))
            }
            _ => false,
        }
}
