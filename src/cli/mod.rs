//! The command line: a thin caller of `tutor` and `working`.

mod check;
mod closure;
mod convert;
mod equiv;
mod grade;
mod lesson;
mod list;
mod manual;
mod operand;
mod output;
mod pack;
mod practice;
mod run;
mod scaffold;
mod study;
mod submit;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::notation::style::{Notation, Style};
use output::{Exit, Failure};

/// A tutor for regular languages whose verdicts are proofs. Without a command, opens the tutor.
#[derive(Parser)]
#[command(
    name = "kleene",
    version,
    after_help = "Exit status: 0 correct, equivalent or done; 1 wrong or different; 2 unreadable input or wrong usage; 3 a limit was reached."
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    look: Look,
}

#[derive(clap::Args, Clone, Copy)]
pub struct Look {
    /// Draw and print with ASCII characters only
    #[arg(long, global = true, help_heading = "Display")]
    ascii: bool,
    /// The signs to print: bar (| ε), cup (∪ ε) or plus (+ λ)
    #[arg(long, global = true, value_name = "NAME", help_heading = "Display", value_parser = |name: &str| Notation::named(name).ok_or("use bar, cup or plus"))]
    notation: Option<Notation>,
}

// Deferred, so that a short run builds only its own options.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Open the tutor on one pack
    Study(study::Study),
    /// Practise on generated exercises, without end
    Practice(practice::Practice),
    /// Sit a mock exam
    Exam(practice::Exam),
    /// Open the playground, with one or two files or expressions in it
    Play(study::Play),
    /// Print a lesson
    Lesson(lesson::Lesson),
    /// List packs and exercises, with progress
    List(list::List),
    /// Judge one answer, storing nothing
    Check(check::Check),
    /// Compare two languages, or a file of pairs
    Equiv(equiv::Equiv),
    /// Convert between expressions, automata and grammars, or draw one
    Convert(convert::Convert),
    /// Trace words through a language
    Run(run::Run),
    /// List a language's words, shortest first
    Words(run::Words),
    /// Apply union, complement, reversal or another closure operation
    Closure(closure::Closure),
    /// Write, verify, install and publish packs
    #[command(subcommand)]
    Pack(pack::Pack),
    /// Write your answers to one file to hand in
    Submit(submit::Submit),
    /// Mark a folder, a zip or one submission
    Grade(grade::Grade),
    /// Carry your progress to another machine
    #[command(subcommand)]
    Progress(submit::Progress),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

impl Look {
    fn style(self) -> Style {
        self.style_or(Notation::default())
    }

    fn style_or(self, usual: Notation) -> Style {
        Style::new(self.notation.unwrap_or(usual), self.ascii)
    }
}

pub fn main() -> ExitCode {
    let Arguments { command, look } = Arguments::parse();
    let outcome = match command {
        None => study::everything(look),
        Some(Command::Study(command)) => command.run(look),
        Some(Command::Practice(command)) => command.run(look),
        Some(Command::Exam(command)) => command.run(look),
        Some(Command::Play(command)) => command.run(look),
        Some(Command::Lesson(command)) => command.run(look),
        Some(Command::List(command)) => command.run(look),
        Some(Command::Check(command)) => command.run(look),
        Some(Command::Equiv(command)) => command.run(look),
        Some(Command::Convert(command)) => command.run(look),
        Some(Command::Run(command)) => command.run(look),
        Some(Command::Words(command)) => command.run(look),
        Some(Command::Pack(command)) => command.run(look),
        Some(Command::Submit(command)) => command.run(),
        Some(Command::Grade(command)) => command.run(look),
        Some(Command::Progress(command)) => command.run(),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man_page(),
        Some(Command::Closure(command)) => command.run(look),
    };
    let exit = outcome.unwrap_or_else(|error| {
        output::complain("error", &format!("{error:#}"));
        let is_limit = error
            .downcast_ref::<Failure>()
            .is_some_and(|failure| failure.is_limit)
            || error
                .downcast_ref::<crate::pack::Faults>()
                .is_some_and(|faults| faults.is_limit());
        if is_limit {
            Exit::Limit
        } else {
            Exit::Unreadable
        }
    });
    ExitCode::from(exit as u8)
}
