//! The tables and diagrams beside the editor.

use super::answer::Answer;
use super::target::{Origin, Target};
use crate::diagnostic::Parsed;
use crate::document::{Control, Page, Text, code};
use crate::explain::run::Run;
use crate::explain::show::{self, Lights};
use crate::explain::{self, Working, parse_tree};
use crate::notation::object::{Family, Object};
use crate::notation::style::Style;
use crate::task::entry::Authored;
use crate::task::{Frame, PaneRequest};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::transducer::Transducer;
use crate::theory::budget::Budget;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::enumerate::first_words;

pub use super::product_pane::product;

const DERIVED_WORDS_LISTED: usize = 8;
/// The tree is of the third word listed, or of the last if there are fewer.
const PLACE_OF_DRAWN_WORD: usize = 3;
const OPERAND_NAMES: [&str; 2] = ["A", "B"];

/// With a word in sight, one frame for each place in it.
pub fn automaton(automaton: &Automaton, lights: &Lights, request: &PaneRequest) -> Parsed<Frame> {
    let Some(word) = &request.word else {
        return Ok(show::automaton(automaton, request.style, lights).into());
    };
    let run = Run::new(automaton, word, &mut Budget::full())?;
    Ok(Frame {
        page: run.frame(request.frame, request.style),
        count: run.sets.len(),
    })
}

pub fn transducer(transducer: &Transducer, lights: &Lights, request: &PaneRequest) -> Frame {
    match &request.word {
        Some(input) => Frame {
            page: explain::transducer::frame(transducer, input, request.frame, request.style),
            count: input.len() + 1,
        },
        None => explain::transducer::page(transducer, request.style, lights).into(),
    }
}

/// The tree of the word in sight; without one, the first words and the tree of one of them.
pub fn derivations(grammar: &Grammar, request: &PaneRequest) -> Parsed<Frame> {
    let style = request.style;
    let mut page = Page::default();
    let word = match &request.word {
        Some(word) => word.clone(),
        None => {
            let listing = first_words(grammar, DERIVED_WORDS_LISTED, None, &mut Budget::small())?;
            let Some(word) = listing.words.iter().take(PLACE_OF_DRAWN_WORD).next_back() else {
                return Ok(Frame::note("This grammar derives no word yet."));
            };
            let listed = code(style.words(&listing.words));
            let ending = if listing.complete { "." } else { ", …" };
            page.say(format!("It derives {listed}{ending}")).gap();
            word.clone()
        }
    };

    if let Some(tree) = parse_tree::tree_of(grammar, &word, &mut Budget::full())? {
        page.append(parse_tree::page(&tree, grammar, style));
    } else {
        let shown = code(style.word(&word));
        page.say(format!("This grammar does not derive {shown}."));
    }
    Ok(page.into())
}

pub(super) fn given(target: &Target, request: &PaneRequest) -> Parsed<Frame> {
    if let Origin::Operation { operands, .. } = &target.origin {
        return Ok(named_objects(operands, request.style).into());
    }
    match &target.given {
        Some(given) => authored(given, request),
        None => Ok(Frame::default()),
    }
}

/// Like `object`, but an expression keeps its author's brackets.
pub fn authored(given: &Authored, request: &PaneRequest) -> Parsed<Frame> {
    match given.object {
        Object::Expression(_) => Ok(authored_page(given, request.style).into()),
        _ => object(&given.object, request),
    }
}

pub fn authored_page(given: &Authored, style: Style) -> Page {
    let Some(formula) = given.formula(style) else {
        return explain::object::page(&given.object, style);
    };
    let mut page = Page::default();
    page.line(Text::formula(formula));
    page
}

pub fn object(object: &Object, request: &PaneRequest) -> Parsed<Frame> {
    match object {
        Object::Automaton(given) => automaton(given, &Lights::default(), request),
        Object::Transducer(given) => Ok(transducer(given, &Lights::default(), request)),
        _ => Ok(explain::object::page(object, request.style).into()),
    }
}

pub fn yours(answer: Option<Answer>, request: &PaneRequest) -> Parsed<Frame> {
    let Some(answer) = answer else {
        return Ok(Frame::note(
            "Your answer appears here as a diagram and a table, as you type.",
        ));
    };
    if let Object::Transducer(own) = &answer.object {
        return Ok(transducer(own, &request.lights, request));
    }
    if let Some(grammar) = answer.object.context_free() {
        return derivations(grammar, request);
    }

    let shown = answer.shown(&mut Budget::full())?;
    let mut frame = automaton(&shown, &request.lights, request)?;
    let note = match answer.object.family() {
        Family::Automaton => return Ok(frame),
        Family::Grammar => "An automaton for your grammar.",
        _ => "An automaton for your expression.",
    };
    frame.page.say(Text::faint(note));
    Ok(frame)
}

/// As many steps as the hints have opened, and all of them once the solution is revealed.
pub fn steps(working: Option<Working>, request: &PaneRequest) -> Frame {
    let Some(working) = working else {
        return Frame::note("There is no working to show for this one.");
    };
    let count = if request.revealed {
        working.steps.len()
    } else {
        request.steps.min(working.steps_short_of_result().len())
    };
    if count == 0 {
        let note = Text::faint("The working appears here a step at a time, as you take hints (")
            .then(Text::key(Control::Hint))
            .then(Text::faint(")."));
        return Page::of(note).into();
    }
    Frame {
        page: working.steps[request.frame.min(count - 1)].page(),
        count,
    }
}

/// `A = …` and `B = …`, for those that are expressions.
pub fn named_expressions(objects: &[Authored], style: Style) -> Page {
    let mut page = Page::default();
    for (object, name) in objects.iter().zip(OPERAND_NAMES) {
        if let Some(formula) = object.formula(style) {
            page.line(Text::literal(format!("{name} = ")).then(Text::formula(formula)));
        } else {
            page.say(format!("{name} is in the Given pane."));
        }
    }
    page
}

pub fn named_objects(objects: &[Authored], style: Style) -> Page {
    let mut page = Page::default();
    for (object, name) in objects.iter().zip(OPERAND_NAMES) {
        page.heading(name);
        page.append(authored_page(object, style));
    }
    page
}
