//! An editor whose text is stored as it is typed, above a live line that says how it reads.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};

use super::editor::{Editor, MAX_ANSWER_BYTES, TooLong};
use super::viewer::Viewer;
use super::{Input, boxed, inside, on_border};
use crate::diagnostic::{Span, quoted};
use crate::document::{Page, Text, Tone};
use crate::files;
use crate::notation::object;
use crate::notation::reading::Reading;
use crate::progress::record::Change;
use crate::task::Preview;
use crate::tui::jobs::{Lane, Outcome};
use crate::tui::keys::Action;
use crate::tui::overlay::{MenuItem, Overlay};
use crate::tui::shared::Shared;
use crate::tui::theme::Theme;

const MOST_STATUS_ROWS: u16 = 4;

pub struct AnswerBox {
    pub editor: Editor,
    /// The latest text that could be read, so that diagrams stay while a line is half typed.
    pub readable: String,
    pub area: Rect,
    /// The pack and exercise that the text is stored under.
    key: (String, String),
    stored: Option<String>,
    starter: String,
    placeholder: &'static str,
    preview: Preview,
    /// The text that `preview` describes, and the one that a preview was last asked for.
    previewed: String,
    asked: Option<String>,
    status: Viewer,
}

impl AnswerBox {
    pub fn open(
        key: (&str, &str),
        starter: String,
        one_line: bool,
        placeholder: &'static str,
        shared: &Shared,
    ) -> Self {
        let stored = shared.store.record(key.0, key.1).draft.clone();
        let mut editor = Editor::new(stored.as_ref().unwrap_or(&starter), one_line);
        editor.fills_gaps =
            starter.contains('?') || starter.contains("  -") || starter.contains("/-");
        let key = (key.0.to_owned(), key.1.to_owned());
        Self {
            editor,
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

    pub fn is_untouched(&self) -> bool {
        self.text().trim().is_empty() || self.text() == self.starter
    }

    pub fn input(&mut self, input: &Input, shared: &mut Shared) {
        let outcome = self.editor.input(input);
        self.after_edit(outcome, shared);
    }

    /// Handles the actions that every editor shares, and ignores the rest.
    pub fn act(&mut self, action: &Action, reading: &Reading, shared: &mut Shared) {
        let outcome = match action {
            Action::Undo => Ok(self.editor.undo()),
            Action::Redo => Ok(self.editor.redo()),
            Action::Restart => return self.replace(&self.starter.clone(), shared),
            Action::Replace(text) => return self.replace(text, shared),
            Action::ListEarlier => return self.list_earlier(shared),
            Action::AskForFile => {
                let note = "Type the path of a text or JFLAP file. What the editor holds now is kept among your earlier answers.";
                return shared.overlay =
                    Some(Overlay::prompt("Open a file", note, "", Action::OpenFile));
            }
            Action::OpenFile(path) => match file_as_text(path, reading) {
                Ok((text, warning)) => {
                    self.replace(&text, shared);
                    return warning.into_iter().for_each(|warning| shared.tell(warning));
                }
                Err(reason) => {
                    return shared.overlay = Some(Overlay::prompt(
                        "Open a file",
                        &reason,
                        path,
                        Action::OpenFile,
                    ));
                }
            },
            _ => return,
        };
        self.after_edit(outcome, shared);
    }

    pub fn replace(&mut self, text: &str, shared: &mut Shared) {
        if !self.is_untouched() {
            shared.store.change(
                &self.key.0,
                &self.key.1,
                Change::Keep(self.text().to_owned()),
            );
        }
        let outcome = self.editor.replace(text);
        self.after_edit(outcome, shared);
    }

    pub fn forget_requests(&mut self) {
        self.asked = None;
    }

    /// Asks for a preview if the text has changed since the last one.
    pub fn request(
        &mut self,
        editor: usize,
        shared: &mut Shared,
        preview: impl FnOnce(&str) -> Preview + Send + 'static,
    ) {
        if self.asked.as_deref() != Some(self.text()) {
            let text = self.asked.insert(self.editor.text().to_owned()).clone();
            shared
                .jobs
                .start(Lane::Preview(editor), move || Outcome::Preview {
                    editor,
                    preview: preview(&text),
                    text,
                });
        }
    }

    pub fn receive(&mut self, text: String, preview: Preview) {
        let is_untouched = text.trim().is_empty() || text == self.starter;
        if preview.problem.is_none() || is_untouched || self.editor.gutter > 0 {
            self.readable.clone_from(&text);
        }
        self.preview = if is_untouched && preview.problem.is_some() {
            Preview::default()
        } else {
            preview
        };
        let mut page = Page::default();
        match (&self.preview.problem, &self.preview.read_as) {
            (Some(problem), _) => {
                let line = problem
                    .line(&text)
                    .filter(|_| text.contains('\n'))
                    .map(|line| format!("line {line}: "))
                    .unwrap_or_default();
                page.say(Text::toned(format!("✗ {line}"), Tone::Bad).then(problem.sentences()))
            }
            (None, Some(reading)) if self.editor.gutter > 0 => page.say(reading.clone()),
            (None, Some(reading)) => page.say(Text::faint("read as ").then(reading.clone())),
            (None, None) => page.say(Text::faint(self.placeholder)),
        };
        self.preview.warnings.iter().take(1).for_each(|warning| {
            _ = page.say(Text::toned("! ", Tone::Warning).then(warning.sentences()))
        });
        self.status.set(page);
        self.previewed = text;
    }

    /// The height of the box if it showed everything. It leaves room to spare, so that it seldom moves.
    pub fn wanted_height(&mut self, width: u16, least_rows: u16, theme: Theme) -> u16 {
        let inner = width.saturating_sub(4);
        self.editor.height_at(inner).max(least_rows)
            + self
                .status
                .height_at(inner, theme)
                .clamp(2, MOST_STATUS_ROWS)
            + 2
    }

    pub fn settle(&mut self, area: Rect, theme: Theme) {
        let inner = inside(area);
        let status = self
            .status
            .height_at(inner.width, theme)
            .min(MOST_STATUS_ROWS)
            .min(inner.height.saturating_sub(1));
        let [text, status] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(status)]).areas(inner);
        self.area = area;
        self.editor.settle(text);
        self.status.settle(status, theme);
    }

    pub fn draw(
        &self,
        frame: &mut Frame,
        title: &str,
        focused: bool,
        blame: &[Span],
        shared: &Shared,
    ) {
        if self.area.is_empty() {
            return;
        }
        boxed(
            frame,
            self.area,
            &Text::literal(title),
            focused,
            shared.theme,
        );
        let is_fresh = self.previewed == self.text();
        let mut underlined = blame.to_vec();
        underlined.extend(
            self.preview
                .problem
                .as_ref()
                .filter(|_| is_fresh)
                .and_then(|problem| problem.span.clone()),
        );
        self.editor.draw(
            frame,
            focused && shared.overlay.is_none(),
            &underlined,
            if is_fresh { &self.preview.marks } else { &[] },
            shared.theme,
        );
        self.status.draw(frame, shared.theme);
        on_border(frame, self.area, &self.editor.overflow(), shared.theme);
    }

    fn after_edit(&mut self, outcome: Result<bool, TooLong>, shared: &mut Shared) {
        match outcome {
            Ok(true) => {
                let text = self.text().to_owned();
                shared.store.change(
                    &self.key.0,
                    &self.key.1,
                    Change::Draft { replaces: self.stored.replace(text.clone()), text },
                );
            }
            Ok(false) => {}
            Err(TooLong) => shared.tell(format!(
                "That is more than the {} MB that the editor holds, so your text was left as it was.",
                MAX_ANSWER_BYTES >> 20
            )),
        }
    }

    fn list_earlier(&self, shared: &mut Shared) {
        let earlier = shared
            .store
            .record(&self.key.0, &self.key.1)
            .earlier
            .iter()
            .rev();
        let summary = |text: &str| {
            text.lines()
                .take(9)
                .map(|line| {
                    line.split_whitespace()
                        .take(40)
                        .collect::<Vec<_>>()
                        .join(" ")
                })
                .collect::<Vec<_>>()
                .join(" / ")
        };
        let items: Vec<MenuItem> = earlier
            .map(|text| {
                MenuItem::new(
                    summary(text).chars().take(80).collect::<String>(),
                    Action::Replace(text.clone()),
                )
            })
            .collect();
        match items.is_empty() {
            true => shared.tell("There are no earlier answers here yet. Each one that you check or replace is kept."),
            false => shared.overlay = Some(Overlay::menu("Earlier answers", "", items)),
        }
    }
}

/// The text for the editor and a warning, or why there is none.
fn file_as_text(path: &str, reading: &Reading) -> Result<(String, Option<String>), String> {
    // Dropping a file on a terminal pastes its path in quotes.
    let path = path.trim_matches(['\'', '"']);
    let in_home = path
        .strip_prefix("~/")
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    let path = &in_home.unwrap_or_else(|| path.into());
    let failed = |problem: crate::diagnostic::Problem| {
        format!(
            "{}: {}",
            quoted(&path.to_string_lossy()),
            problem.sentences()
        )
    };
    if path.exists() && !path.is_file() {
        return Err(format!(
            "{} is not an ordinary file.",
            quoted(&path.to_string_lossy())
        ));
    }
    let decoded = files::read_text(path).map_err(failed)?;
    let (text, warning) = object::editable(&decoded.text, reading).map_err(failed)?;
    Ok((text, warning.or(decoded.warning).map(failed)))
}
