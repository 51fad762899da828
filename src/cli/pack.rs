//! `kleene pack`

use anyhow::Result;

use super::Look;
use super::output::{self, Exit};
use crate::files;
use crate::tutor::audit::audit;
use crate::tutor::catalogue::locate;
use crate::working::show::count;

#[derive(clap::Subcommand)]
pub enum Pack {
    /// Prove packs before students see them
    Check {
        /// TOML files, folders holding pack.toml, or ids
        #[arg(required = true, value_name = "PACK")]
        packs: Vec<String>,
    },
}

impl Pack {
    pub fn run(self, _look: Look) -> Result<Exit> {
        match self {
            Self::Check { packs } => check(&packs),
        }
    }
}

fn check(packs: &[String]) -> Result<Exit> {
    let mut exit = Exit::Done;
    for name in packs {
        match locate(name, files::home().as_deref()).and_then(|location| location.read()).and_then(audit) {
            Ok(course) => {
                course
                    .pack
                    .warnings
                    .iter()
                    .for_each(|warning| output::warn(warning, &course.pack.origin, &course.pack.source));
                output::print(&format!("{}: {}, no faults\n", course.id, count(course.exercises.len(), "exercise")))?;
            }
            Err(faults) => {
                output::complain("error", &faults.to_string());
                exit = Exit::Unreadable;
            }
        }
    }
    Ok(exit)
}
