//! `kleene completions` and `kleene man`

use anyhow::Result;
use clap::{Arg, Command};
use clap_mangen::Man;

use super::exit::Exit;
use super::output;

const ENVIRONMENT: &str = "\
.SH ENVIRONMENT
.TP
KLEENE_HOME
Where progress and added packs live.
.TP
NO_COLOR
Turns colour off.
";

pub fn completions(mut kleene: Command, shell: clap_complete::Shell) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut kleene, "kleene", &mut script);
    output::print(&String::from_utf8(script)?)?;
    Ok(Exit::Done)
}

/// One page, with a section for each command.
pub fn man_page(kleene: Command) -> Result<Exit> {
    let mut kleene = kleene.disable_help_subcommand(true);
    kleene.build();

    let mut page = opening(&kleene)? + ENVIRONMENT;
    for command in kleene.get_subcommands() {
        if !command.has_subcommands() {
            page += &section(command)?;
        }
        for inner in command.get_subcommands() {
            page += &section(inner)?;
        }
    }
    output::print(&page)?;
    Ok(Exit::Done)
}

fn opening(kleene: &Command) -> Result<String> {
    let man = Man::new(kleene.clone());
    let mut roff = Vec::new();
    man.render_title(&mut roff)?;
    man.render_name_section(&mut roff)?;
    man.render_synopsis_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    man.render_extra_section(&mut roff)?;
    Ok(String::from_utf8(roff)?.replace(".SH EXTRA", ".SH \"EXIT STATUS\""))
}

fn section(command: &Command) -> Result<String> {
    let man = Man::new(command.clone().mut_args(hide_if_global));
    let mut roff = Vec::new();
    man.render_description_section(&mut roff)?;
    man.render_synopsis_section(&mut roff)?;
    man.render_options_section(&mut roff)?;

    let name = command.get_bin_name().unwrap_or_default().to_uppercase();
    let mut section = format!(".SH \"{name}\"\n");
    for line in String::from_utf8(roff)?.lines() {
        // What would be a section of the command's own page is a paragraph here.
        section += if line.starts_with(".SH") { ".PP" } else { line };
        section.push('\n');
    }
    Ok(section)
}

/// The opening has described these once.
fn hide_if_global(argument: Arg) -> Arg {
    let is_global = argument.is_global_set() || argument.get_id() == "help";
    argument.hide(is_global)
}
