//! An editor whose text is stored as it is typed, above a live line that says how it reads.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};

use super::open_file;
use crate::diagnostic::Span;
use crate::document::{Page, Text, Tone};
use crate::notation::reading::Reading;
use crate::playground::InputBox;
use crate::progress::record::{Change, Record};
use crate::task::{AnswerShape, LineMark, Preview};
use crate::tui::jobs::Lane;
use crate::tui::keys::Action;
use crate::tui::outcome::Outcome;
use crate::tui::overlay::{MenuItem, Overlay};
use crate::tui::shared::Shared;
use crate::tui::theme::Theme;
use crate::tui::widgets::border::{
    BORDER_COLUMNS, BORDER_ROWS, BoxState, draw_box, inside, write_on_border,
};
use crate::tui::widgets::editor::{Edit, Editor, MAX_ANSWER_BYTES};
use crate::tui::widgets::input::Input;
use crate::tui::widgets::viewer::Viewer;

// The box leaves room to spare, so that it seldom moves while the student types.
const LEAST_TEXT_ROWS: u16 = 4;
const LEAST_STATUS_ROWS: u16 = 2;
const MOST_STATUS_ROWS: u16 = 4;

// An earlier answer may be huge, and only its beginning fits in a menu.
const SUMMARY_LINES: usize = 9;
const SUMMARY_WORDS_PER_LINE: usize = 40;
const SUMMARY_CHARACTERS: usize = 80;

pub struct AnswerBox {
    pub editor: Editor,
    /// The latest text that could be read, so that diagrams stay while a line is half typed.
    pub readable: String,
    pub area: Rect,
    key: RecordKey,
    /// The draft that this box last read from the store or wrote to it.
    stored: Option<String>,
    starter: String,
    placeholder: &'static str,
    preview: Preview,
    /// The text that `preview` describes.
    previewed: String,
    /// The text that a preview was last asked for.
    asked: Option<String>,
    status: Viewer,
}

/// What a box's text is stored under.
pub struct RecordKey {
    pub pack: String,
    pub exercise: String,
}

impl RecordKey {
    fn record<'a>(&self, shared: &'a Shared) -> &'a Record {
        shared.store.record(&self.pack, &self.exercise)
    }

    fn change(&self, change: Change, shared: &mut Shared) {
        shared.store.change(&self.pack, &self.exercise, change);
    }
}

impl AnswerBox {
    pub fn open(
        key: RecordKey,
        starter: String,
        shape: AnswerShape,
        placeholder: &'static str,
        shared: &Shared,
    ) -> Self {
        let stored = key.record(shared).draft.clone();
        Self {
            editor: Editor::new(stored.as_ref().unwrap_or(&starter), shape),
            readable: String::new(),
            area: Rect::default(),
            key,
            stored,
            starter,
            placeholder,
            preview: Preview::default(),
            previewed: String::new(),
            asked: None,
            status: Viewer::default(),
        }
    }

    pub fn text(&self) -> &str {
        self.editor.text()
    }

    pub fn input(&mut self, input: &Input, shared: &mut Shared) {
        let edit = self.editor.input(input);
        self.after_edit(edit, shared);
    }

    /// Handles the actions that every editor shares, and ignores the rest.
    pub fn act(&mut self, action: &Action, reading: &Reading, shared: &mut Shared) {
        match action {
            Action::Undo => {
                let edit = self.editor.undo();
                self.after_edit(edit, shared);
            }
            Action::Redo => {
                let edit = self.editor.redo();
                self.after_edit(edit, shared);
            }
            Action::Restart => self.replace(&self.starter.clone(), shared),
            Action::Replace(text) => self.replace(text, shared),
            Action::ListEarlier => self.list_earlier(shared),
            Action::AskForFile => {
                let note = "Type the path of a text or JFLAP file. \
                            What the editor holds now is kept among your earlier answers.";
                ask_for_file(note, "", shared);
            }
            Action::OpenFile(path) => self.open_file(path, reading, shared),
            _ => {}
        }
    }

    /// The student's own work is first kept among the earlier answers.
    pub fn replace(&mut self, text: &str, shared: &mut Shared) {
        if !self.is_untouched(self.text()) {
            self.key
                .change(Change::Keep(self.text().to_owned()), shared);
        }
        let edit = self.editor.replace(text);
        self.after_edit(edit, shared);
    }

    pub fn forget_requests(&mut self) {
        self.asked = None;
    }

    /// Asks for a preview if the text has changed since the last one.
    pub fn request(
        &mut self,
        input: InputBox,
        shared: &mut Shared,
        make_preview: impl FnOnce(&str) -> Preview + Send + 'static,
    ) {
        if self.asked.as_deref() == Some(self.text()) {
            return;
        }
        let text = self.text().to_owned();
        self.asked = Some(text.clone());
        shared.jobs.start(Lane::Preview(input), move || {
            let preview = make_preview(&text);
            Outcome::Preview {
                input,
                text,
                preview,
            }
        });
    }

    pub fn receive(&mut self, text: String, preview: Preview) {
        let is_untouched = self.is_untouched(&text);
        // Working is marked line by line, so one unreadable line does not spoil the rest.
        if preview.problem.is_none() || is_untouched || self.editor.has_gutter() {
            self.readable.clone_from(&text);
        }
        // The student is not blamed for what they have not typed.
        self.preview = if is_untouched && preview.problem.is_some() {
            Preview::default()
        } else {
            preview
        };
        self.previewed = text;

        let mut page = Page::default();
        page.say(self.status_line());
        if let Some(warning) = self.preview.warnings.first() {
            page.say(Text::toned("! ", Tone::Warning).then(warning.sentences()));
        }
        self.status.set(page);
    }

    fn status_line(&self) -> Text {
        if let Some(problem) = &self.preview.problem {
            let opening = match problem.line(&self.previewed) {
                Some(line) if self.previewed.contains('\n') => format!("✗ line {line}: "),
                _ => "✗ ".to_owned(),
            };
            return Text::toned(opening, Tone::Bad).then(problem.sentences());
        }
        match &self.preview.read_as {
            Some(summary) if self.editor.has_gutter() => summary.clone(),
            Some(reading) => Text::faint("read as ").then(reading.clone()),
            None => Text::faint(self.placeholder),
        }
    }

    /// The height of the box if it showed everything.
    pub fn wanted_height(&mut self, width: u16, theme: Theme) -> u16 {
        let inner_width = width.saturating_sub(BORDER_COLUMNS);
        let least_text_rows = if self.editor.is_one_line() {
            1
        } else {
            LEAST_TEXT_ROWS
        };
        let text_rows = self.editor.height_at(inner_width).max(least_text_rows);
        let status_rows = self.status.height_at(inner_width, theme);
        text_rows + status_rows.clamp(LEAST_STATUS_ROWS, MOST_STATUS_ROWS) + BORDER_ROWS
    }

    pub fn settle(&mut self, area: Rect, theme: Theme) {
        let inner = inside(area);
        // The text always keeps one row.
        let most_status_rows = MOST_STATUS_ROWS.min(inner.height.saturating_sub(1));
        let status_rows = self
            .status
            .height_at(inner.width, theme)
            .min(most_status_rows);
        let [text, status] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(status_rows)]).areas(inner);
        self.area = area;
        self.editor.settle(text);
        self.status.settle(status, theme);
    }

    pub fn draw(
        &self,
        frame: &mut Frame,
        title: &str,
        state: BoxState,
        blame: &[Span],
        shared: &Shared,
    ) {
        if self.area.is_empty() {
            return;
        }
        let theme = shared.theme;
        draw_box(frame, self.area, &Text::literal(title), state, theme);

        let mut underlined = blame.to_vec();
        let mut marks: &[LineMark] = &[];
        // The places in an older preview would point at the wrong text.
        if self.previewed == self.text() {
            marks = &self.preview.marks;
            if let Some(problem) = &self.preview.problem {
                underlined.extend(problem.span.clone());
            }
        }
        self.editor.draw_marked(frame, &underlined, marks, theme);
        if state == BoxState::Focused && shared.overlay.is_none() {
            self.editor.show_cursor(frame);
        }

        self.status.draw(frame, theme);
        write_on_border(frame, self.area, &self.editor.overflow().label(), theme);
    }

    fn is_untouched(&self, text: &str) -> bool {
        text.trim().is_empty() || text == self.starter
    }

    fn after_edit(&mut self, edit: Edit, shared: &mut Shared) {
        match edit {
            Edit::Changed => {
                let text = self.text().to_owned();
                let replaces = self.stored.replace(text.clone());
                self.key.change(Change::Draft { replaces, text }, shared);
            }
            Edit::Unchanged => {}
            Edit::TooLong => {
                let megabytes = MAX_ANSWER_BYTES >> 20;
                shared.tell(format!(
                    "That is more than the {megabytes} MB that the editor holds, \
                     so your text was left as it was."
                ));
            }
        }
    }

    fn open_file(&mut self, path: &str, reading: &Reading, shared: &mut Shared) {
        match open_file::open(path, reading) {
            Ok(file) => {
                self.replace(&file.text, shared);
                if let Some(warning) = file.warning {
                    shared.tell(warning);
                }
            }
            Err(reason) => ask_for_file(&reason, path, shared),
        }
    }

    fn list_earlier(&self, shared: &mut Shared) {
        let newest_first = self.key.record(shared).earlier.iter().rev();
        let item = |text: &String| MenuItem::new(summary(text), Action::Replace(text.clone()));
        let items: Vec<MenuItem> = newest_first.map(item).collect();
        if items.is_empty() {
            shared.tell(
                "There are no earlier answers here yet. \
                 Each one that you check or replace is kept.",
            );
        } else {
            shared.overlay = Some(Overlay::menu("Earlier answers", "", items));
        }
    }
}

fn ask_for_file(note: &str, path: &str, shared: &mut Shared) {
    shared.overlay = Some(Overlay::prompt("Open a file", note, path, Action::OpenFile));
}

/// The beginning of an answer, on one line.
fn summary(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.lines().take(SUMMARY_LINES) {
        let words: Vec<&str> = line
            .split_whitespace()
            .take(SUMMARY_WORDS_PER_LINE)
            .collect();
        lines.push(words.join(" "));
    }
    lines.join(" / ").chars().take(SUMMARY_CHARACTERS).collect()
}
