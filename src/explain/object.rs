//! An expression, automaton, transducer or grammar as a page.

use super::show::{self, Lights};
use super::transducer;
use crate::document::{Page, Text};
use crate::notation::grammar;
use crate::notation::object::Object;
use crate::notation::style::Style;

pub fn page(object: &Object, style: Style) -> Page {
    let unlit = Lights::default();
    let mut page = Page::default();
    match object {
        Object::Expression(regex) => page.line(Text::formula(style.regex(regex))),
        Object::Automaton(automaton) => page.append(show::automaton(automaton, style, &unlit)),
        Object::Transducer(own) => page.append(transducer::page(own, style, &unlit)),
        Object::Grammar(rules) => {
            page.verbatim(&grammar::print(rules, style).replace(" -> ", " → "))
        }
    };
    page
}
