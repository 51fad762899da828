//! A terminal tutor for regular languages whose verdicts are proofs.
//!
//! The stable interfaces are the `kleene` command, its JSON and its file formats. This library
//! exports only the command's entry point.

mod cli;
mod diagram;
mod files;
mod grading;
mod notation;
mod pack;
mod page;
mod practice;
mod progress;
mod publish;
mod theory;
mod tui;
mod tutor;
mod working;

/// Runs the `kleene` command on this process's arguments.
pub fn run() -> std::process::ExitCode {
    cli::main()
}
