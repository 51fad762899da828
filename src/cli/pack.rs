//! `kleene pack`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::exit::{Exit, Located};
use super::look::Look;
use super::{open, output, pack_new};
use crate::authoring::audit::audit;
use crate::authoring::handout::{ExampleWords, handout};
use crate::course::Course;
use crate::course::catalogue::built_in_ids;
use crate::diagnostic::quoted;
use crate::document::count;
use crate::files::{self, archive};
use crate::pack::Faults;
use crate::pack::install::{self, Installed};
use crate::pack::library::Location;
use crate::publish::autograder::{autograder, runs_on_gradescope};
use crate::publish::schema::schema;
use crate::publish::sheet::{Contents, Sheet};

#[derive(clap::Subcommand)]
pub enum Pack {
    /// Write a commented starter, or build a pack from a folder of .jff keys
    New(pack_new::New),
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
        #[arg(long, value_enum)]
        format: Option<SheetFormat>,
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

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum SheetFormat {
    Html,
    Latex,
}

impl Pack {
    pub fn run(self, look: Look) -> Result<Exit> {
        match self {
            Self::New(command) => command.run(),
            Self::Check { packs } => check(&packs),
            Self::Add { path } => add(&path),
            Self::Remove { id } => remove(&id),
            Self::Handout(product) => product.handout(),
            Self::Sheet {
                product,
                format,
                no_key,
            } => {
                let contents = if no_key {
                    Contents::Problems
                } else {
                    Contents::ProblemsAndKey
                };
                product.sheet(format, contents, look)
            }
            Self::Autograder { product, program } => product.autograder(program),
            Self::Schema => {
                output::print(&schema())?;
                Ok(Exit::Done)
            }
        }
    }
}

impl Product {
    fn handout(&self) -> Result<Exit> {
        let course = open::course(&self.pack)?;
        let text = handout(&course, ExampleWords::Shown)
            .map_err(|problem| course.pack.faults(vec![problem]))?;
        self.write(&course, "handout.toml", text.as_bytes())
    }

    /// With neither a format nor a file named, both formats are written.
    fn sheet(&self, format: Option<SheetFormat>, contents: Contents, look: Look) -> Result<Exit> {
        let course = open::course(&self.pack)?;
        let sheet = Sheet::of(&course, contents, look.style_or(course.notation));
        let format = format.or(self.output.as_deref().map(format_by_extension));
        if format != Some(SheetFormat::Latex) {
            self.write(&course, "sheet.html", sheet.html().as_bytes())?;
        }
        if format != Some(SheetFormat::Html) {
            self.write(&course, "sheet.tex", sheet.latex().as_bytes())?;
        }
        Ok(Exit::Done)
    }

    fn autograder(&self, program: Option<PathBuf>) -> Result<Exit> {
        let course = open::course(&self.pack)?;
        let path = program.map_or_else(std::env::current_exe, Ok)?;
        let name = path.display().to_string();
        let program = std::fs::read(&path).map_err(files::unreadable);
        let program = program.within(&name, "")?;
        if course.is_handout() {
            bail!(
                "{} is a handout, and holds no keys\n    Use the pack that it was made from.",
                self.pack
            );
        }
        if !runs_on_gradescope(&program) {
            output::warning(&format!(
                "{name} is not an x86-64 Linux program, so Gradescope cannot run it\n    \
                 Name such a build of kleene with --program."
            ));
        }
        self.write(&course, "autograder.zip", &autograder(&course, &program)?)
    }

    fn write(&self, course: &Course, ending: &str, bytes: &[u8]) -> Result<Exit> {
        let usual = PathBuf::from(format!("{}-{ending}", course.id));
        let path = self.output.as_ref().unwrap_or(&usual);
        // A handout written over its pack would destroy the only copy of the keys.
        if is_same_file(path, Path::new(&course.pack.origin)) {
            bail!(
                "{} is the pack itself, and was left as it is\n    Choose another name.",
                path.display()
            );
        }
        output::deliver(path, bytes)
    }
}

fn format_by_extension(path: &Path) -> SheetFormat {
    match path.extension() {
        Some(extension) if extension == "tex" => SheetFormat::Latex,
        _ => SheetFormat::Html,
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    match (one.canonicalize(), other.canonicalize()) {
        (Ok(one), Ok(other)) => one == other,
        _ => false,
    }
}

fn home() -> Result<PathBuf> {
    files::home().context("there is no data folder; set KLEENE_HOME to one")
}

fn add(path: &Path) -> Result<Exit> {
    let name = path.display().to_string();
    let location = if archive::is_zip(&name) {
        install::in_zip(path).within(&name, "")?
    } else {
        Location::at(path)
    };
    let course = Course::open(&location)?;
    let id = &course.id;
    if built_in_ids().contains(id) {
        bail!("{name}: a built-in pack has the id {id} already\n    Give this one its own.");
    }

    let home = home()?;
    let verb = match install::add(&course.pack, id, &home) {
        Ok(Installed::New) => "Added",
        Ok(Installed::Replacement) => "Replaced",
        Err(error) => return Err(output::unwritable(&home, &error)),
    };
    let exercises = count(course.exercises.len(), "exercise");
    output::print(&format!(
        "{verb} {id}, with {exercises}. Open it with: kleene study {id}\n"
    ))?;
    Ok(Exit::Done)
}

fn remove(id: &str) -> Result<Exit> {
    let was_there = install::remove(id, &home()?)?;
    if !was_there {
        bail!(
            "no pack called {} was added\n    kleene list shows the ids; built-in packs stay.",
            quoted(id)
        );
    }
    output::print(&format!("Removed {id}. Your progress in it is kept.\n"))?;
    Ok(Exit::Done)
}

fn check(packs: &[String]) -> Result<Exit> {
    let mut exit = Exit::Done;
    for name in packs {
        match audited(name) {
            Ok(course) => {
                open::print_warnings(&course.pack);
                let exercises = count(course.exercises.len(), "exercise");
                output::print(&format!("{}: {exercises}, no faults\n", course.id))?;
            }
            Err(faults) => {
                output::error(&faults.to_string());
                // A sure fault in any pack outweighs a limit in another.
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

fn audited(name: &str) -> Result<Course, Faults> {
    audit(open::location(name)?.read()?)
}
