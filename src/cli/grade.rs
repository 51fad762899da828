//! `kleene grade`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use indicatif::{ProgressBar, ProgressStyle};

use super::Look;
use super::output::{self, Exit, Located};
use super::study::open_course;
use crate::files::archive::gather;
use crate::grading::intake::Intake;
use crate::grading::{Class, charts, formats, report};
use crate::publish::starter::id_from;
use crate::task::Depth;

#[derive(clap::Args)]
pub struct Grade {
    /// The pack with its keys: a TOML file, a folder holding pack.toml, or an id
    pack: String,
    /// A folder, a zip or one submission
    submissions: PathBuf,
    /// How to print the marks; gradescope and prairielearn take all the files as one student's
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write a feedback file for each student into this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// Write the class report to this HTML file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Take all the files as this one student's
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
    Gradescope,
    Prairielearn,
}

impl Grade {
    pub fn run(self, look: Look) -> Result<Exit> {
        let (course, format) = (
            open_course(&self.pack)?,
            if self.json { Format::Json } else { self.format },
        );
        if course.is_handout() {
            bail!(
                "{} is a handout, and holds no keys\n    Mark with the pack that it was made from.",
                self.pack
            );
        }
        let is_for_one = matches!(format, Format::Gradescope | Format::Prairielearn);
        let entries =
            gather(&self.submissions).within(&self.submissions.display().to_string(), "")?;
        let whole = self.submissions.canonicalize().unwrap_or_default();
        let only = self.student.as_deref().or(is_for_one.then_some("student"));
        let intake = Intake::sort(
            &course,
            entries,
            &whole.file_name().unwrap_or_default().to_string_lossy(),
            only,
        );

        intake
            .warnings
            .iter()
            .for_each(|warning| output::complain("warning", warning));

        let bar = ProgressBar::no_length().with_style(
            ProgressStyle::with_template("Marking {wide_bar} {pos}/{len}")?.progress_chars("=> "),
        );
        let depth = if is_for_one || self.feedback.is_some() {
            Depth::Feedback
        } else {
            Depth::Score
        };
        let class = Class::mark(
            &course,
            intake,
            depth,
            look.style_or(course.notation),
            |all| {
                bar.set_length(all as u64);
                bar.inc(1);
            },
        );
        bar.finish_and_clear();
        let summaries = report::summaries(&class);

        match format {
            Format::Table if class.students.is_empty() => {}
            Format::Table => output::print_page(
                formats::table(&class).append(report::page(&summaries)),
                look,
            )?,
            Format::Csv => output::print(&formats::csv(&class)?)?,
            Format::Json => print_json(&class)?,
            Format::Gradescope => {
                output::print_json(&formats::gradescope(&class, &class.students[0]))?
            }
            Format::Prairielearn => {
                output::print_json(&formats::prairielearn(&class, &class.students[0]))?
            }
        }
        let doubts = summaries
            .iter()
            .filter(|_| format != Format::Table)
            .filter_map(report::Summary::warning);
        let nobody = class.students.is_empty().then(|| {
            "No student's work was found. A file's name must end in an exercise's id.".to_owned()
        });
        class
            .notices
            .iter()
            .map(|notice| notice.sentence())
            .chain(doubts)
            .chain(nobody)
            .for_each(|warning| output::complain("warning", &warning));
        if let Some(path) = &self.report {
            output::write_file(path, charts::html_report(&class, &summaries).as_bytes())?;
        }
        self.feedback
            .as_deref()
            .map_or(Ok(()), |folder| write_feedback(&class, folder, look))?;
        Ok(Exit::Done)
    }
}

fn print_json(class: &Class) -> Result<()> {
    let students: Vec<String> = class
        .students
        .iter()
        .map(|student| output::json(&formats::student_json(class, student)))
        .collect();
    let [unmatched, competing] =
        [false, true].map(|competing| output::json(&formats::notices_json(class, competing)));
    let (pack, most) = (output::json(&class.course.id), class.most_points());
    output::print(&format!(
        "{{\"pack\":{pack},\"max_points\":{most},\"students\":[{}],\"unmatched\":{unmatched},\"competing\":{competing}}}\n",
        students.join(",")
    ))
}

fn write_feedback(class: &Class, folder: &Path, look: Look) -> Result<()> {
    let mut taken = HashSet::new();
    std::fs::create_dir_all(folder).map_err(|error| output::unwritable(folder, &error))?;
    for student in &class.students {
        let path = folder.join(output::unused(&id_from(&student.name), &mut taken) + ".txt");
        std::fs::write(&path, output::render(&class.feedback(student), look, false))
            .map_err(|error| output::unwritable(&path, &error))?;
    }
    Ok(())
}
