//! `kleene run` and `kleene words`

use anyhow::Result;
use serde_json::json;

use super::Look;
use super::operand::ReadingFlags;
use super::output::{self, Exit, Located};
use crate::notation::object::Object;
use crate::notation::word;
use crate::page::{Page, Text};
use crate::theory::budget::Budget;
use crate::theory::words;
use crate::tutor::language::answer::shown;
use crate::working::run;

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
        let (automaton, style) = (operands.automata(shown)?.remove(0), look.style().over(&operands.reading.alphabet));
        let (mut page, mut lines) = (Page::default(), String::new());
        for text in &self.words {
            let word = word::parse(text, &operands.reading).within("WORD", text)?;
            let run = run::Run::new(&automaton, &word, &mut Budget::full()).plainly()?;
            if self.json {
                let states: Vec<Vec<_>> =
                    run.sets.iter().map(|set| set.iter().map(|&state| automaton.name(state)).collect()).collect();
                lines += &(output::json(&json!({"word": word, "accepted": run.accepts(), "states": states})) + "\n");
            } else {
                page.line(Text::formula(style.word(&word)).then(": ").then(run.line()));
            }
        }
        if self.json { output::print(&lines) } else { output::print_page(&page, look) }?;
        Ok(Exit::Done)
    }
}

impl Words {
    pub fn run(self, look: Look) -> Result<Exit> {
        let operands = self.flags.operands(&[&self.a])?;
        let count = self.count.unwrap_or(if self.max_length.is_some() { usize::MAX } else { USUAL_COUNT });
        let listing =
            words::accepted(&operands.automata(Object::automaton)?[0], count, self.max_length, &mut Budget::full())
                .plainly()?;
        if self.json {
            output::print_json(&json!({"words": listing.words, "complete": listing.complete}))?;
            return Ok(Exit::Done);
        }
        let style = look.style().over(&operands.reading.alphabet);
        output::print(&listing.words.iter().map(|word| style.word(word) + "\n").collect::<String>())?;
        if listing.words.is_empty() && listing.complete {
            output::complain(
                "note",
                if self.max_length.is_some() { "the language has no word that short" } else { "the language is empty" },
            );
        } else if !listing.complete && self.count.is_none() {
            output::complain("note", "there are more; ask for them with --count or --max-length");
        }
        Ok(Exit::Done)
    }
}
