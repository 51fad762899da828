//! How the width is shared between the editors and the panes.

use ratatui::layout::{Constraint, Layout, Rect};

/// A narrower window shows one column at a time.
const LEAST_FOR_BOTH: u16 = 72;
/// Between these the editors take two fifths of the width.
const USUAL_LEAST_FOR_EDITORS: u16 = 40;
const MOST_FOR_EDITORS: u16 = 72;

/// The column that the student is working in.
#[derive(Clone, Copy)]
pub enum Emphasis {
    Editors,
    Panes,
    /// The panes fill the screen, however wide it is.
    ZoomedPanes,
}

/// Either may be empty.
pub struct Columns {
    pub editors: Rect,
    pub panes: Rect,
}

impl Columns {
    pub fn of(body: Rect, emphasis: Emphasis) -> Self {
        let is_narrow = body.width < LEAST_FOR_BOTH;
        let editors_width = match emphasis {
            Emphasis::ZoomedPanes => 0,
            Emphasis::Panes if is_narrow => 0,
            Emphasis::Editors if is_narrow => body.width,
            Emphasis::Editors | Emphasis::Panes => {
                let least = USUAL_LEAST_FOR_EDITORS.min(body.width / 2);
                (body.width * 2 / 5).clamp(least, MOST_FOR_EDITORS)
            }
        };
        let [editors, panes] =
            Layout::horizontal([Constraint::Length(editors_width), Constraint::Fill(1)])
                .areas(body);
        Self { editors, panes }
    }
}
