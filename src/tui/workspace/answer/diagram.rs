//! Editing a table by pointing at its diagram.

use super::state::{AnswerBox, Drag};
use crate::document::layout::FigurePart;
use crate::tui::keys::{Action, NewMove, TableAction};
use crate::tui::overlay::{MenuItem, Overlay};
use crate::tui::shared::Shared;
use crate::tui::table::TableEditor;
use crate::tui::widgets::input::Gesture;
use crate::tui::workspace::panes::Pointed;

impl AnswerBox {
    /// Says whether the click was on a part of the diagram, and so moved the cursor.
    pub fn click_in_diagram(&mut self, pointed: Pointed, shared: &mut Shared) -> bool {
        self.drag = None;
        let (Some(_), Pointed::Part(part)) = (self.machine(), pointed) else {
            return false;
        };
        if let FigurePart::State(from) = part {
            self.drag = Some(Drag {
                from,
                over: Some(from),
                has_left: false,
            });
        }
        let edit = self.editor.change_table(|table| {
            match part {
                FigurePart::State(state) => table.go_to_state(state),
                FigurePart::Edge(ends) => table.go_to_edge(ends),
            }
            Ok(())
        });
        self.after_edit(edit, shared);
        true
    }

    pub fn gesture_in_diagram(&mut self, gesture: Gesture, pointed: Pointed, shared: &mut Shared) {
        let Some(mut drag) = self.drag.take() else {
            return;
        };
        drag.over = match pointed {
            Pointed::Part(FigurePart::State(state)) => Some(state),
            _ => None,
        };
        drag.has_left |= drag.over != Some(drag.from);
        match gesture {
            // The first of its two clicks has put the cursor in the state's row.
            Gesture::DoubleClick => self.act(&Action::Table(TableAction::ToggleAccepting), shared),
            Gesture::Drag => self.drag = Some(drag),
            Gesture::Release if drag.has_left => self.drop_move(drag, pointed, shared),
            Gesture::Release => {}
        }
    }

    /// What letting go would do, for the pane's border.
    pub fn drag_label(&self) -> Option<String> {
        let drag = self.drag.filter(|drag| drag.has_left)?;
        let (source, target) = ends_of(drag, self.machine()?)?;
        Some(format!("{source} → {target}"))
    }

    /// A move that is dropped outside the pane is given up.
    fn drop_move(&mut self, drag: Drag, pointed: Pointed, shared: &mut Shared) {
        let Some(table) = self.machine().filter(|_| pointed != Pointed::Outside) else {
            return;
        };
        let Drag { from, over: to, .. } = drag;
        let Some((source, target)) = ends_of(drag, table) else {
            return;
        };

        let mut items = Vec::new();
        for (column, heading) in table.headings().iter().enumerate() {
            if table.has_moves_in(column) {
                let action = Action::Table(TableAction::AddMove(NewMove { from, column, to }));
                items.push(MenuItem::new(format!("on {heading}"), action).with_key(heading));
            }
        }
        if let [only] = &items[..] {
            self.act(&only.action, shared);
        } else {
            let note = format!("From {source} to {target}");
            shared.overlay = Some(Overlay::menu("New move", &note, items));
        }
    }
}

/// The names of where a drag began and where it is. `None` if the table has lost either state.
fn ends_of(drag: Drag, table: &TableEditor) -> Option<(&str, &str)> {
    let target = match drag.over {
        Some(state) => table.name_of(state)?,
        None => "a new state",
    };
    Some((table.name_of(drag.from)?, target))
}
