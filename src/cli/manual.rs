//! `kleene completions` and `kleene man`

use anyhow::Result;
use clap::{Command, CommandFactory};
use clap_mangen::Man;

use super::Arguments;
use super::output::{self, Exit};

pub fn completions(shell: clap_complete::Shell) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "kleene", &mut script);
    output::print(&String::from_utf8(script)?).map(|()| Exit::Done)
}

/// One page, with a section for each command.
pub fn man_page() -> Result<Exit> {
    let (mut top, mut page) = (
        Arguments::command().disable_help_subcommand(true),
        Vec::new(),
    );
    top.build();
    let man = Man::new(top.clone());
    for section in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
        Man::render_extra_section,
    ] {
        section(&man, &mut page)?;
    }
    let mut text = String::from_utf8(page)?.replace(".SH EXTRA", ".SH \"EXIT STATUS\"");
    text += ".SH ENVIRONMENT\n.TP\nKLEENE_HOME\nWhere progress and added packs live.\n.TP\nNO_COLOR\nTurns colour off.\n";
    for command in top.get_subcommands().flat_map(|command| {
        if command.has_subcommands() {
            command.get_subcommands().collect()
        } else {
            vec![command]
        }
    }) {
        text += &section(command)?;
    }
    output::print(&text).map(|()| Exit::Done)
}

fn section(command: &Command) -> Result<String> {
    let (man, mut body) = (
        Man::new(command.clone().mut_args(|argument| {
            let is_global = argument.is_global_set() || argument.get_id() == "help";
            argument.hide(is_global)
        })),
        Vec::new(),
    );
    for section in [
        Man::render_description_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ] {
        section(&man, &mut body)?;
    }
    let body = String::from_utf8(body)?
        .lines()
        .map(|line| {
            if line.starts_with(".SH") {
                ".PP\n".to_owned()
            } else {
                format!("{line}\n")
            }
        })
        .collect::<String>();
    Ok(format!(
        ".SH \"{}\"\n{body}",
        command.get_bin_name().unwrap_or_default().to_uppercase()
    ))
}
