//! A terminal tutor for regular languages whose verdicts are proofs.
//!
//! The stable interfaces are the `kleene` command, its JSON and its file formats. This library
//! exports only the command's entry point.

mod authoring;
mod checkers;
mod cli;
mod course;
mod diagnostic;
mod diagram;
mod document;
mod explain;
mod files;
mod grading;
mod kinds;
mod lesson;
mod markup;
mod notation;
mod pack;
mod playground;
mod practice;
mod progress;
mod publish;
mod task;
#[cfg(test)]
mod tests;
mod theory;
mod tui;

/// Runs the `kleene` command on this process's arguments.
pub fn run() -> std::process::ExitCode {
    cli::main()
}
