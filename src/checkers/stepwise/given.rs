//! The automaton that a student works from.

use crate::document::Page;
use crate::explain::show::{self, Lights};
use crate::notation::style::Style;
use crate::theory::automaton::Automaton;

/// The table stands above the diagram, since it is whole in a pane that would cut the diagram.
pub fn table_and_diagram(automaton: &Automaton, style: Style) -> Page {
    let lights = Lights::default();
    let mut page = Page::default();
    page.table(show::table(automaton, style, &lights))
        .diagram(show::figure(automaton, style, &lights));
    page
}
