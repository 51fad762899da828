//! `kleene check`

use anyhow::Result;
use serde_json::json;

use super::Look;
use super::operand::Source;
use super::output::{self, Exit, Located};
use super::study::open_course;
use crate::document::{Text, Tone};
use crate::notation::decode::unix_lines;
use crate::task::judgement::Verdict;

#[derive(clap::Args)]
pub struct Check {
    /// A TOML file, a folder holding pack.toml, or a pack's id
    pack: String,
    /// The exercise's id
    id: String,
    /// A file with the answer, or - for standard input
    #[arg(required_unless_present = "answer", conflicts_with = "answer")]
    file: Option<String>,
    /// The answer itself
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    answer: Option<String>,
    /// Add the whole ladder of hints, and with --json the closest correct answer
    #[arg(long)]
    hints: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Check {
    pub fn run(self, look: Look) -> Result<Exit> {
        let course = open_course(&self.pack)?;
        let (exercise, style) = (
            &course.exercises[course.position(&self.id).plainly()?],
            look.style_or(course.notation),
        );
        let answer = match &self.file {
            Some(file) => Source::of_file(file)?.text,
            None => unix_lines(self.answer.as_deref().unwrap_or_default()),
        };
        let judgement = exercise.assess(&answer, style);
        let hints = if self.hints && !judgement.is_correct() {
            exercise.ladder(&answer, style)
        } else {
            Vec::new()
        };
        if self.json {
            let mut report = json!({
                "verdict": judgement.verdict.name(),
                "score": judgement.score,
                "missing": judgement.missing,
                "extra": judgement.extra,
                "line": judgement.line,
                "messages": judgement.plain_messages(),
                "proved": judgement.proved,
            });
            if let Some(input) = &judgement.input {
                report["input"] = input.as_str().into();
            }
            if self.hints {
                report["hints"] = hints.iter().map(|hint| hint.page.plain()).collect();
                report["repair"] = hints.iter().find_map(|hint| hint.repair.clone()).into();
            }
            output::print_json(&report)?;
        } else {
            let mut page = judgement.page();
            for (number, hint) in (1..).zip(hints) {
                page.gap().append(
                    hint.page
                        .labelled(Text::toned(format!("Hint {number}: "), Tone::Strong)),
                );
            }
            output::print_page(&page, look)?;
        }
        Ok(match judgement.verdict {
            Verdict::Correct => Exit::Done,
            Verdict::Wrong => Exit::Different,
            Verdict::Invalid => Exit::Unreadable,
            Verdict::Undecided => Exit::Limit,
        })
    }
}
