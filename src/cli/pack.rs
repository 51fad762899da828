//! `kleene pack`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::output::{self, Exit, Located};
use super::study::open_course;
use super::{Look, scaffold};
use crate::authoring::audit::audit;
use crate::authoring::handout::handout;
use crate::course::Course;
use crate::course::catalogue::{Catalogue, locate};
use crate::diagnostic::quoted;
use crate::explain::show::count;
use crate::files::{self, archive};
use crate::pack::install;
use crate::pack::library::Location;
use crate::publish::autograder::{autograder, runs_on_gradescope};
use crate::publish::schema::schema;
use crate::publish::sheet::Sheet;

#[derive(clap::Subcommand)]
pub enum Pack {
    /// Write a commented starter, or build a pack from a folder of .jff keys
    New(scaffold::New),
    /// Prove packs before students see them
    Check {
        /// TOML files, folders holding pack.toml, or ids
        #[arg(required = true, value_name = "PACK")]
        packs: Vec<String>,
    },
    /// Install a pack, or a newer copy of one
    Add {
        /// A TOML file, a folder holding pack.toml, or a zip
        path: PathBuf,
    },
    /// Remove an added pack; your progress in it is kept
    Remove {
        /// The pack's id
        id: String,
    },
    /// Write a copy without keys, for graded work (ID-handout.toml)
    Handout(Product),
    /// Write a printable sheet and its worked key (ID-sheet.html and ID-sheet.tex)
    Sheet {
        #[command(flatten)]
        product: Product,
        /// Write only this one; with --output, the default follows the file's extension
        #[arg(long, value_parser = ["html", "latex"])]
        format: Option<String>,
        /// Leave the key out
        #[arg(long)]
        no_key: bool,
    },
    /// Write a Gradescope autograder (ID-autograder.zip)
    Autograder {
        #[command(flatten)]
        product: Product,
        /// An x86-64 Linux build of kleene to put in it; by default, this program
        #[arg(long, value_name = "FILE")]
        program: Option<PathBuf>,
    },
    /// Print the JSON Schema of the pack format, for editors
    Schema,
}

#[derive(clap::Args)]
pub struct Product {
    /// A TOML file, a folder holding pack.toml, or a pack's id
    pack: String,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Pack {
    pub fn run(self, look: Look) -> Result<Exit> {
        match self {
            Self::New(command) => command.run(),
            Self::Check { packs } => check(&packs),
            Self::Add { path } => add(&path),
            Self::Remove { id } => match install::remove(&id, &home()?)? {
                true => output::print(&format!("Removed {id}. Your progress in it is kept.\n"))
                    .map(|()| Exit::Done),
                false => bail!(
                    "no pack called {} was added\n    kleene list shows the ids; built-in packs stay.",
                    quoted(&id)
                ),
            },
            Self::Handout(product) => {
                let course = open_course(&product.pack)?;
                let text =
                    handout(&course, true).map_err(|problem| course.pack.faults(vec![problem]))?;
                product.write(&course, "handout.toml", text.as_bytes())
            }
            Self::Sheet {
                product,
                format,
                no_key,
            } => {
                let course = open_course(&product.pack)?;
                let sheet = Sheet::of(&course, !no_key, look.style_or(course.notation));
                let by_name = product.output.as_ref().map(|path| {
                    if path.extension().is_some_and(|end| end == "tex") {
                        "latex"
                    } else {
                        "html"
                    }
                });
                let format = format.as_deref().or(by_name);
                if format != Some("latex") {
                    product.write(&course, "sheet.html", sheet.html().as_bytes())?;
                }
                if format == Some("html") {
                    Ok(Exit::Done)
                } else {
                    product.write(&course, "sheet.tex", sheet.latex().as_bytes())
                }
            }
            Self::Autograder { product, program } => {
                let (course, path) = (
                    open_course(&product.pack)?,
                    program.map_or_else(std::env::current_exe, Ok)?,
                );
                let program = std::fs::read(&path)
                    .map_err(files::unreadable)
                    .within(&path.display().to_string(), "")?;
                if course.is_handout() {
                    bail!(
                        "{} is a handout, and holds no keys\n    Use the pack that it was made from.",
                        product.pack
                    );
                }
                if !runs_on_gradescope(&program) {
                    output::complain(
                        "warning",
                        &format!(
                            "{} is not an x86-64 Linux program, so Gradescope cannot run it\n    Name such a build of kleene with --program.",
                            path.display()
                        ),
                    );
                }
                product.write(&course, "autograder.zip", &autograder(&course, &program)?)
            }
            Self::Schema => output::print(&schema()).map(|()| Exit::Done),
        }
    }
}

impl Product {
    fn write(&self, course: &Course, ending: &str, bytes: &[u8]) -> Result<Exit> {
        let path = self
            .output
            .clone()
            .unwrap_or_else(|| format!("{}-{ending}", course.id).into());
        if path.canonicalize().is_ok_and(|path| {
            Path::new(&course.pack.origin)
                .canonicalize()
                .is_ok_and(|own| own == path)
        }) {
            bail!(
                "{} is the pack itself, and was left as it is\n    Choose another name.",
                path.display()
            );
        }
        output::deliver(&path, bytes, &format!("Wrote {}.", path.display()))
    }
}

fn home() -> Result<PathBuf> {
    files::home().context("there is no data folder; set KLEENE_HOME to one")
}

fn add(path: &Path) -> Result<Exit> {
    let name = path.display().to_string();
    let course = Course::open(&if archive::is_zip(&name) {
        install::in_zip(path).within(&name, "")?
    } else {
        Location::at(path)
    })?;
    if Catalogue::load(None)
        .courses
        .iter()
        .any(|own| own.id == course.id)
    {
        bail!(
            "{name}: a built-in pack has the id {} already\n    Give this one its own.",
            course.id
        );
    }
    let home = home()?;
    let replaced = install::add(&course.pack, &course.id, &home)
        .map_err(|error| output::unwritable(&home, &error))?;
    let verb = if replaced { "Replaced" } else { "Added" };
    output::print(&format!(
        "{verb} {}, with {}. Open it with: kleene study {0}\n",
        course.id,
        count(course.exercises.len(), "exercise")
    ))?;
    Ok(Exit::Done)
}

fn check(packs: &[String]) -> Result<Exit> {
    let mut exit = Exit::Done;
    for name in packs {
        match locate(name, files::home().as_deref())
            .and_then(|location| location.read())
            .and_then(audit)
        {
            Ok(course) => {
                course.pack.warnings.iter().for_each(|warning| {
                    output::warn(warning, &course.pack.origin, &course.pack.source)
                });
                output::print(&format!(
                    "{}: {}, no faults\n",
                    course.id,
                    count(course.exercises.len(), "exercise")
                ))?;
            }
            Err(faults) => {
                output::complain("error", &faults.to_string());
                exit = if faults.is_limit() && exit != Exit::Unreadable {
                    Exit::Limit
                } else {
                    Exit::Unreadable
                };
            }
        }
    }
    Ok(exit)
}
