//! What the answer box holds, and how it keeps in step with the store and with its preview.

use ratatui::layout::Rect;

use super::editing::{AnswerEditor, Expected, Surface};
use crate::explain::show::Lights;
use crate::playground::InputBox;
use crate::progress::record::{Change, Record};
use crate::task::{AnswerShape, Preview};
use crate::tui::jobs::Lane;
use crate::tui::keys::Context;
use crate::tui::outcome::Outcome;
use crate::tui::shared::Shared;
use crate::tui::table::{Refusal, TableEditor};
use crate::tui::widgets::editor::{Edit, Lines, MAX_ANSWER_BYTES};
use crate::tui::widgets::input::Input;
use crate::tui::widgets::viewer::Viewer;

pub struct AnswerBox {
    pub(super) editor: AnswerEditor,
    /// The latest previewed text that could be read.
    readable: String,
    pub area: Rect,
    key: RecordKey,
    /// The draft that this box last read from the store or wrote to it.
    stored: Option<String>,
    pub(super) placeholder: &'static str,
    pub(super) preview: Preview,
    /// The text that `preview` describes.
    pub(super) previewed: String,
    /// The text that a preview was last asked for.
    asked: Option<String>,
    pub(super) status: Viewer,
    pub(super) drag: Option<Drag>,
}

/// What a box's text is stored under.
pub struct RecordKey {
    pub pack: String,
    pub exercise: String,
}

/// A move that is being drawn in the diagram.
#[derive(Clone, Copy)]
pub struct Drag {
    pub from: usize,
    /// The state under the pointer.
    pub over: Option<usize>,
    /// A loop is drawn by going out and coming back, which tells it from a click.
    pub has_left: bool,
}

impl AnswerBox {
    pub fn open(
        key: RecordKey,
        expected: Expected,
        placeholder: &'static str,
        shared: &Shared,
    ) -> Self {
        let stored = shared.store.record(&key.pack, &key.exercise).draft.clone();
        let text = stored.clone().unwrap_or_else(|| expected.starter.clone());
        Self {
            editor: AnswerEditor::open(&text, expected),
            readable: String::new(),
            area: Rect::default(),
            key,
            stored,
            placeholder,
            preview: Preview::default(),
            previewed: String::new(),
            asked: None,
            status: Viewer::default(),
            drag: None,
        }
    }

    pub fn text(&self) -> &str {
        self.editor.text()
    }

    pub fn is_one_line(&self) -> bool {
        self.editor.expected.shape == AnswerShape::Line
    }

    pub fn is_table(&self) -> bool {
        self.editor.table().is_some()
    }

    /// The table, if its rows are the states of the answer's diagram.
    pub(super) fn machine(&self) -> Option<&TableEditor> {
        self.editor.table().filter(|table| table.is_machine())
    }

    /// What the cursor lights in the diagram; `None` unless the editor shows that diagram's table.
    pub fn lights(&self) -> Option<Lights> {
        let table = self.machine()?;
        Some(match self.drag {
            Some(Drag {
                from,
                over: Some(over),
                has_left: true,
            }) => Lights::on(&[from, over]),
            _ => table.lights(),
        })
    }

    /// What the panes show: the latest text that could be read, so that diagrams stay while a line
    /// is half typed. A machine's table always can, and its rows must match the diagram's states.
    pub fn readable(&self) -> &str {
        match self.machine() {
            Some(table) => table.text(),
            None => &self.readable,
        }
    }

    /// Whether `readable` is an earlier answer, because the present one cannot be read.
    pub fn is_unreadable(&self) -> bool {
        self.machine().is_none() && self.readable != self.previewed
    }

    /// Whether the panes show an earlier answer, and not just a note.
    pub fn shows_earlier_text(&self) -> bool {
        self.is_unreadable() && !self.readable.trim().is_empty()
    }

    /// Most specific first.
    pub fn contexts(&self) -> Vec<Context> {
        let mut contexts = Vec::new();
        match &self.editor.surface {
            Surface::Table(table) if table.takes_marks() => {
                contexts.extend([Context::Cells, Context::Table]);
            }
            Surface::Table(_) => contexts.push(Context::Table),
            Surface::Text(editor) if editor.has_selection() => contexts.push(Context::Selecting),
            Surface::Text(_) => {}
        }
        if self.is_one_line() {
            contexts.push(Context::OneLine);
        }
        if self.editor.can_switch() {
            contexts.push(Context::Switchable);
        }
        contexts.push(Context::Editing);
        contexts
    }

    pub fn input(&mut self, input: &Input, shared: &mut Shared) {
        match input {
            Input::Paste(text) if self.editor.is_replaced_by(text) => self.replace(text, shared),
            _ => {
                let edit = self.editor.input(input);
                self.after_edit(edit, shared);
            }
        }
    }

    pub fn replace(&mut self, text: &str, shared: &mut Shared) {
        self.keep_own_work(shared);
        let edit = self.editor.replace(text);
        self.after_edit(Ok(edit), shared);
    }

    /// Whether Enter has just begun a last line, and no gap above it is still to be filled.
    pub fn awaits_guide(&self) -> bool {
        matches!(&self.editor.surface, Surface::Text(editor) if editor.awaits_guide())
    }

    /// `under` is the text that the line was chosen for. Typing may have overtaken it.
    pub fn add_guide(&mut self, under: &str, line: &str, shared: &mut Shared) {
        if let Surface::Text(editor) = &mut self.editor.surface
            && editor.text() == under
        {
            let edit = editor.add_guide(line);
            self.after_edit(Ok(edit), shared);
        }
    }

    /// Counted from 1.
    pub fn go_to_line(&mut self, line: usize) {
        match &mut self.editor.surface {
            Surface::Text(editor) => editor.go_to_line(line),
            Surface::Table(table) => table.go_to_line(line),
        }
    }

    /// The next key replaces the cell, and does not add to it.
    pub fn stop_typing(&mut self) {
        if let Surface::Table(table) = &mut self.editor.surface {
            table.stop_typing();
        }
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
        let is_working = self.editor.expected.lines == Lines::Marked;
        if preview.problem.is_none() || is_untouched || is_working {
            self.readable.clone_from(&text);
        }
        // The student is not blamed for what they have not typed.
        self.preview = if is_untouched && preview.problem.is_some() {
            Preview::default()
        } else {
            preview
        };
        self.previewed = text;
    }

    /// Among the earlier answers.
    pub(super) fn keep_own_work(&self, shared: &mut Shared) {
        if !self.is_untouched(self.text()) {
            self.store(Change::Keep(self.text().to_owned()), shared);
        }
    }

    pub(super) fn record<'a>(&self, shared: &'a Shared) -> &'a Record {
        shared.store.record(&self.key.pack, &self.key.exercise)
    }

    pub(super) fn is_untouched(&self, text: &str) -> bool {
        text.trim().is_empty() || text == self.editor.expected.starter
    }

    pub(super) fn after_edit(&mut self, edit: Result<Edit, Refusal>, shared: &mut Shared) {
        match edit {
            Ok(Edit::Changed) => {
                let text = self.text().to_owned();
                let replaces = self.stored.replace(text.clone());
                self.store(Change::Draft { replaces, text }, shared);
            }
            Ok(Edit::Unchanged) => {}
            Ok(Edit::TooLong) => {
                let megabytes = MAX_ANSWER_BYTES >> 20;
                shared.tell(format!(
                    "That is more than the {megabytes} MB that the editor holds, \
                     so your text was left as it was."
                ));
            }
            Err(Refusal(reason)) => shared.tell(reason),
        }
    }

    fn store(&self, change: Change, shared: &mut Shared) {
        let RecordKey { pack, exercise } = &self.key;
        shared.store.change(pack, exercise, change);
    }
}
