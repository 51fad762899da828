//! What the kinds share that work on a given grammar.

use crate::document::Page;
use crate::explain;
use crate::notation::object::Object;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::theory::grammar::Grammar;

pub const GIVEN_GRAMMAR: Key = Key::required("given", Holds::Text, "The grammar to work on.");

pub fn grammar_page(grammar: &Grammar, style: Style) -> Page {
    explain::object::page(&Object::Grammar(grammar.clone()), style)
}
