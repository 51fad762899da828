//! `kleene run` and `kleene words`

use anyhow::Result;
use serde_json::json;

use super::Look;
use super::operand::ReadingFlags;
use super::output::{self, Exit, Located};
use crate::checkers::language::answer::shown;
use crate::diagnostic::Parsed;
use crate::document::{Page, Text, Tone};
use crate::explain::transducer::run_line;
use crate::explain::{parse_tree, run};
use crate::notation::object::{Family, Object};
use crate::notation::style::Style;
use crate::notation::word;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::decide::first_words;
use crate::theory::grammar::Side;
use crate::theory::grammar::enumerate::first_words;

const USUAL_COUNT: usize = 20;

#[derive(clap::Args)]
pub struct Run {
    /// A file, - for standard input, or an expression
    a: String,
    /// The words; "" or eps is the empty word
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    /// Print one JSON object for each word
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: ReadingFlags,
}

#[derive(clap::Args)]
pub struct Words {
    /// A file, - for standard input, or an expression
    a: String,
    /// List at most this many [default: 20, or all with --max-length]
    #[arg(long, short = 'n', value_name = "N", alias = "limit")]
    count: Option<usize>,
    /// List only words up to this length
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: ReadingFlags,
}

impl Run {
    pub fn run(self, look: Look) -> Result<Exit> {
        let operands = self.flags.operands(&[&self.a])?;
        let (object, style) = (
            &operands.objects[0],
            look.style().over(&operands.reading.alphabet),
        );
        let has_states = object.context_free().is_none() && object.family() != Family::Transducer;
        let automaton = has_states
            .then(|| operands.automata(shown))
            .transpose()?
            .map(|mut automata| automata.remove(0));
        let (mut page, mut lines) = (Page::default(), String::new());
        for text in &self.words {
            let word = word::parse(text, &operands.reading).within("WORD", text)?;
            let (report, shown) = trace(object, automaton.as_ref(), &word, style).plainly()?;
            lines += &(output::json(&report) + "\n");
            page.append(shown.labelled(Text::formula(style.word(&word)).then(": ")));
        }
        if self.json {
            output::print(&lines)
        } else {
            output::print_page(&page, look)
        }?;
        Ok(Exit::Done)
    }
}

fn trace(
    object: &Object,
    automaton: Option<&Automaton>,
    word: &str,
    style: Style,
) -> Parsed<(serde_json::Value, Page)> {
    let (mut report, mut page, budget) =
        (json!({"word": word}), Page::default(), &mut Budget::full());
    if let Some(automaton) = automaton {
        let run = run::Run::new(automaton, word, budget)?;
        report["accepted"] = run.accepts().into();
        report["states"] = run
            .sets
            .iter()
            .map(|set| {
                set.iter()
                    .map(|&state| automaton.name(state))
                    .collect::<Vec<_>>()
            })
            .collect();
        page.line(run.line());
    }
    match object {
        Object::Transducer(machine) => {
            let trace = machine.run(word);
            (report["output"], report["stuck"]) =
                (trace.outputs.concat().into(), trace.is_stuck.into());
            page.line(run_line(machine, word, style));
        }
        Object::Grammar(grammar) => {
            // A regular grammar has its verdict already, so a word too long to parse only loses its tree.
            let tree = parse_tree::tree_of(grammar, word, budget)
                .or_else(|problem| automaton.map(|_| None).ok_or(problem))?;
            if automaton.is_none() {
                report["accepted"] = tree.is_some().into();
                page.say(Text::toned(
                    if tree.is_some() { "accepts" } else { "rejects" },
                    Tone::Strong,
                ));
            }
            if let Some(tree) = tree {
                report["derivation"] = parse_tree::line(&tree, grammar, Side::Left, style)
                    .plain()
                    .into();
                page.append(parse_tree::page(&tree, grammar, style));
            }
        }
        Object::Expression(_) | Object::Automaton(_) => {}
    }
    Ok((report, page))
}

impl Words {
    pub fn run(self, look: Look) -> Result<Exit> {
        let operands = self.flags.operands(&[&self.a])?;
        let count = self.count.unwrap_or(if self.max_length.is_some() {
            usize::MAX
        } else {
            USUAL_COUNT
        });
        let listing = match operands.objects[0].context_free() {
            Some(grammar) => first_words(grammar, count, self.max_length, &mut Budget::full()),
            None => first_words::accepted(
                &operands.automata(Object::automaton)?[0],
                count,
                self.max_length,
                &mut Budget::full(),
            ),
        }
        .plainly()?;
        if self.json {
            output::print_json(&json!({"words": listing.words, "complete": listing.complete}))?;
            return Ok(Exit::Done);
        }
        let style = look.style().over(&operands.reading.alphabet);
        output::print(
            &listing
                .words
                .iter()
                .map(|word| style.word(word) + "\n")
                .collect::<String>(),
        )?;
        if listing.words.is_empty() && listing.complete {
            output::complain(
                "note",
                if self.max_length.is_some() {
                    "the language has no word that short"
                } else {
                    "the language is empty"
                },
            );
        } else if !listing.complete && self.count.is_none() {
            output::complain(
                "note",
                "there are more; ask for them with --count or --max-length",
            );
        }
        Ok(Exit::Done)
    }
}
