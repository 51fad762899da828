//! Results to standard output, complaints to standard error, and the exit status.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anyhow::{Context, Result};
use crossterm::style::{ContentStyle, Stylize};

use super::Look;
use crate::diagnostic::{Problem, is_unsafe, printable};
use crate::document::layout::{Room, lay_out};
use crate::document::{Page, Tone};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Different = 1,
    Unreadable = 2,
    Limit = 3,
}

/// A problem with its place spelt out.
#[derive(Debug, thiserror::Error)]
#[error("{report}")]
pub struct Failure {
    report: String,
    pub is_limit: bool,
}

pub trait Located<T> {
    /// Reports a problem against the text in which it was found.
    fn within(self, origin: &str, source: &str) -> Result<T, Failure>;

    fn plainly(self) -> Result<T, Failure>;
}

impl<T, E: Into<Problem>> Located<T> for Result<T, E> {
    fn within(self, origin: &str, source: &str) -> Result<T, Failure> {
        self.map_err(Into::into).map_err(|problem| Failure {
            report: problem.report(origin, source),
            is_limit: problem.is_limit,
        })
    }

    fn plainly(self) -> Result<T, Failure> {
        self.map_err(|problem| Problem {
            span: None,
            ..problem.into()
        })
        .within("", "")
    }
}

pub fn print(text: &str) -> Result<()> {
    print_bytes(text.as_bytes())
}

/// A closed pipe is not an error.
fn print_bytes(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("the output cannot be written"),
    }
}

pub fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print(&(json(value) + "\n"))
}

/// One line, with the controls that JSON allows but a terminal would act on escaped as well.
pub fn json(value: &impl serde::Serialize) -> String {
    let text = serde_json::to_string(value).unwrap_or_default();
    if !text.contains(is_unsafe) {
        return text;
    }
    text.chars()
        .map(|sign| {
            if is_unsafe(sign) {
                format!("\\u{:04x}", u32::from(sign))
            } else {
                sign.to_string()
            }
        })
        .collect()
}

pub fn print_page(page: &Page, look: Look) -> Result<()> {
    print(&render(page, look, io::stdout().is_terminal()))
}

/// For a terminal, wrapped and coloured; otherwise each paragraph is one line.
pub fn render(page: &Page, look: Look, for_terminal: bool) -> String {
    // Without a terminal, asking for its size would start another program.
    let width = for_terminal
        .then(crossterm::terminal::size)
        .and_then(Result::ok)
        .map(|size| usize::from(size.0))
        .filter(|&width| width > 0);
    let coloured =
        for_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let mut text = String::new();
    for line in lay_out(
        page,
        &mut Room::new(width.unwrap_or(usize::MAX), usize::MAX, look.ascii),
    ) {
        for (piece, tone) in &line.pieces {
            text += &if coloured {
                colour(*tone).apply(piece).to_string()
            } else {
                piece.clone()
            };
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}

fn colour(tone: Tone) -> ContentStyle {
    let plain = ContentStyle::new();
    match tone {
        Tone::Plain | Tone::Faint | Tone::Key(_) => plain,
        Tone::Strong | Tone::Warning | Tone::Lit => plain.bold(),
        Tone::Formula => plain.dark_cyan(),
        Tone::Good => plain.dark_green().bold(),
        Tone::Bad | Tone::Blamed => plain.dark_red().bold(),
    }
}

/// `level` is "error" or "warning".
pub fn complain(level: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(printable).collect();
    // With standard error closed there is nowhere left to say so.
    _ = writeln!(io::stderr(), "{level}: {}", lines.join("\n"));
}

pub fn warn(problem: &Problem, origin: &str, source: &str) {
    complain("warning", &problem.report(origin, source));
}

pub fn unwritable(path: &Path, error: &io::Error) -> anyhow::Error {
    anyhow::anyhow!(
        "{} cannot be written: {error}\n    Choose another place, or free some space.",
        path.display()
    )
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    // A device or a pipe cannot be replaced by renaming.
    let is_special = path.exists() && !path.is_file();
    if is_special {
        std::fs::write(path, bytes)
    } else {
        crate::files::write_atomically(path, bytes)
    }
    .map_err(|error| unwritable(path, &error))
}

/// Writes a file and prints the receipt; for the path `-`, prints the bytes alone.
pub fn deliver(path: &Path, bytes: &[u8], receipt: &str) -> Result<Exit> {
    if path == Path::new("-") {
        print_bytes(bytes)?;
    } else {
        write_file(path, bytes)?;
        print(&(printable(receipt) + "\n"))?;
    }
    Ok(Exit::Done)
}

/// The name, or the name with a number, that is not yet taken in any case.
pub fn unused(name: &str, taken: &mut HashSet<String>) -> String {
    let mut names =
        std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}-{number}")));
    names
        .find(|name| taken.insert(name.to_lowercase()))
        .unwrap_or_default()
}
