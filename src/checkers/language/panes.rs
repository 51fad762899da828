//! The tables and diagrams beside the editor.

use super::LanguageTask;
use super::answer::{self, Answer};
use crate::diagnostic::Parsed;
use crate::document::Control;
use crate::document::{Page, Table, Text, Tone, code};
use crate::explain::Working;
use crate::explain::pair_table::Pairs;
use crate::explain::run::Run;
use crate::explain::show::{self, Lights};
use crate::explain::{parse_tree, transducer as machines};
use crate::notation::object::{Family, Object};
use crate::notation::style::Style;
use crate::task::{Frame, PaneRequest};
use crate::theory::automaton::Automaton;
use crate::theory::automaton::transducer::Transducer;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::compare;
use crate::theory::decide::pair_table::Comparison;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::enumerate::first_words;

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

pub fn machine(machine: &Transducer, lights: &Lights, request: &PaneRequest) -> Frame {
    match &request.word {
        Some(input) => Frame {
            page: machines::frame(machine, input, request.frame, request.style),
            count: input.chars().count() + 1,
        },
        None => machines::page(machine, request.style, lights).into(),
    }
}

/// The tree of the word in sight; without one, the first words and the tree of one of them.
pub fn derivations(grammar: &Grammar, request: &PaneRequest) -> Parsed<Frame> {
    let (budget, style, mut page) = (&mut Budget::full(), request.style, Page::default());
    let word = match &request.word {
        Some(word) => word.clone(),
        None => {
            let listing = first_words(grammar, 8, None, &mut Budget::small())?;
            let Some(word) = listing.words.iter().take(3).next_back() else {
                return Ok(Frame::note("This grammar derives no word yet."));
            };
            page.say(format!(
                "It derives {}{}",
                code(style.words(&listing.words)),
                if listing.complete { "." } else { ", …" }
            ))
            .gap();
            word.clone()
        }
    };
    match parse_tree::tree_of(grammar, &word, budget)? {
        Some(tree) => page.append(parse_tree::page(&tree, grammar, style)),
        None => page.say(format!(
            "This grammar does not derive {}.",
            code(style.word(&word))
        )),
    };
    Ok(page.into())
}

pub fn object(object: &Object, request: &PaneRequest) -> Parsed<Frame> {
    match object {
        Object::Automaton(given) => automaton(given, &Lights::default(), request),
        Object::Transducer(given) => Ok(machine(given, &Lights::default(), request)),
        _ => Ok(show::object(object, request.style).into()),
    }
}

pub fn yours(answer: Option<Answer>, request: &PaneRequest) -> Parsed<Frame> {
    let Some(answer) = answer else {
        return Ok(Frame::note(
            "Your answer appears here as a diagram and a table, as you type.",
        ));
    };
    match (&answer.object, answer.object.context_free()) {
        (Object::Transducer(own), _) => return Ok(machine(own, &request.lights, request)),
        (_, Some(grammar)) => return derivations(grammar, request),
        _ => {}
    }
    let shown = answer.shown(&mut Budget::full())?;
    let mut frame = automaton(&shown, &request.lights, request)?;
    if answer.object.family() != Family::Automaton {
        frame.page.say(Text::faint(format!(
            "An automaton for your {}.",
            if answer.object.family() == Family::Grammar {
                "grammar"
            } else {
                "expression"
            }
        )));
    }
    Ok(frame)
}

pub fn product(task: &LanguageTask, request: &PaneRequest) -> Parsed<Frame> {
    let Some(answer) = request
        .checked
        .as_ref()
        .and_then(|checked| task.read(checked).ok())
    else {
        return Ok(Frame::note(
            "Check your answer to see it run side by side with the target.",
        ));
    };
    let (budget, style) = (&mut Budget::full(), request.style);
    let (yours, mut page) = (answer.shown(budget)?, Page::default());
    if request.checked.as_ref() != Some(&request.answer) {
        page.say(Text::faint("For your answer as it was last checked."));
    }
    let hidden = Object::Automaton(task.target.clone());
    let open = task.source().or_else(|| {
        request.revealed.then(|| {
            task.solution
                .as_ref()
                .map_or(&hidden, |solution| &solution.object)
        })
    });
    if let Some(open) = open {
        let target = answer::shown(open, &task.reading.alphabet, budget)?;
        if let Ok(comparison) = Comparison::build(&yours, &target, &mut Budget::small()) {
            return Ok(page
                .append(
                    Pairs {
                        comparison,
                        sides: [&yours, &target],
                        titles: ["yours", "target"],
                        style,
                    }
                    .page(),
                )
                .clone()
                .into());
        }
    }
    let difference = compare(&yours, &task.target, budget)?;
    let Some((word, _)) = difference.shortest() else {
        return Ok(page
            .say("No word leads to a disagreement: the languages are equal.")
            .clone()
            .into());
    };
    let (own, wanted) = (
        Run::new(&yours, word, budget)?,
        Run::new(&task.target, word, budget)?,
    );
    let length = own.sets.len() - 1;
    let row = |read: usize| {
        let prefix = if read <= 24 {
            style.word(&word.chars().take(read).collect::<String>())
        } else {
            format!("{read} symbols")
        };
        let label = if read == length {
            Text::toned(format!("✗ {prefix}"), Tone::Bad)
        } else {
            Text::toned(format!("▸ {prefix}"), Tone::Warning)
        };
        vec![
            label,
            Text::literal(own.place(read)),
            show::yes_no(own.accepts_after(read)),
            show::yes_no(wanted.accepts_after(read)),
        ]
    };
    let header = ["  read", "state", "you", "target"]
        .map(Text::from)
        .to_vec();
    page.say("The path to the first disagreement, and who accepts along it:")
        .table(Table {
            header,
            rows: (length.saturating_sub(200)..=length).map(row).collect(),
        });
    if open.is_none() {
        page.say(Text::faint(
            "The rest of the table would give the target away. It appears once you have solved this.",
        ));
    }
    Ok(page.into())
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
    match count.checked_sub(1) {
        Some(last) => Frame {
            page: working.steps[request.frame.min(last)].page(),
            count,
        },
        None => {
            let note =
                Text::faint("The working appears here a step at a time, as you take hints (")
                    .then(Text::key(Control::Hint))
                    .then(Text::faint(")."));
            Page::of(note).into()
        }
    }
}

/// `A = …` and `B = …`, for those that are expressions.
pub fn named_expressions(objects: &[Object], style: Style) -> Page {
    let mut page = Page::default();
    for (object, name) in objects.iter().zip(["A", "B"]) {
        match object {
            Object::Expression(regex) => page
                .line(Text::literal(format!("{name} = ")).then(Text::formula(style.regex(regex)))),
            _ => page.say(format!("{name} is in the Given pane.")),
        };
    }
    page
}

pub fn named_objects(objects: &[Object], style: Style) -> Page {
    let mut page = Page::default();
    objects
        .iter()
        .zip(["A", "B"])
        .for_each(|(object, name)| _ = page.heading(name).append(show::object(object, style)));
    page
}
