//! All the packs that a user has. A faulty one is reported and leaves the others alone.

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::Course;
use crate::diagnostic::{Problem, quoted, suggestion};
use crate::pack::Faults;
use crate::pack::library::{self, Location};

#[derive(Default)]
pub struct Catalogue {
    pub courses: Vec<Arc<Course>>,
    pub faults: Vec<Faults>,
    /// Where the only pack lies, if it should be read again when it changes.
    pub watched: Option<Location>,
    /// It has the built-in course, and not one chosen pack.
    pub is_whole: bool,
}

impl Catalogue {
    /// The packs that the user added come first.
    pub fn load(home: Option<&Path>) -> Self {
        let mut catalogue = Self {
            is_whole: true,
            ..Self::default()
        };
        library::built_in()
            .par_iter()
            .map(Course::open)
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|opened| catalogue.add(opened));
        let built_in = catalogue.courses.len();
        home.map(library::added)
            .unwrap_or_default()
            .iter()
            .for_each(|(_, location)| catalogue.add(Course::open(location)));
        catalogue.courses.rotate_left(built_in);
        catalogue
    }

    pub fn of(course: Course) -> Self {
        Self {
            courses: vec![Arc::new(course)],
            ..Self::default()
        }
    }

    fn add(&mut self, opened: Result<Course, Faults>) {
        match opened {
            Ok(course) if self.courses.iter().any(|other| other.id == course.id) => {
                let taken = course.pack.fields.get("id").map(|field| {
                    field.fault(
                        format!("Another pack already has the id {}", course.id),
                        "Give this one its own.",
                    )
                });
                self.faults
                    .push(course.pack.faults(taken.into_iter().collect()));
            }
            Ok(course) => self.courses.push(Arc::new(course)),
            Err(faults) => self.faults.push(faults),
        }
    }
}

/// A path if a pack is there, and otherwise the id of a built-in or added pack.
pub fn locate(name: &str, home: Option<&Path>) -> Result<Location, Faults> {
    let path = Path::new(name);
    if path.is_file() || path.join(library::PACK_FILE).is_file() {
        return Ok(Location::at(path));
    }
    let mut locations = library::built_in();
    locations.extend(
        home.into_iter()
            .flat_map(library::added)
            .map(|(_, location)| location),
    );
    // A file is usually named after its pack's id, so trying those first spares reading the rest.
    locations.sort_by_key(|location| !location.folder.describe(&location.file).contains(name));
    let mut ids = Vec::new();
    for location in locations {
        match location.read() {
            Ok(pack) if pack.fields.text("id") == Some(name) => return Ok(location),
            Ok(pack) => ids.extend(pack.fields.text("id").map(str::to_owned)),
            Err(faults)
                if Path::new(&faults.origin)
                    .iter()
                    .any(|part| Path::new(part).file_stem().is_some_and(|stem| stem == name)) =>
            {
                return Err(faults);
            }
            Err(_) => {}
        }
    }
    let cause = if path.is_dir() {
        format!(
            "The folder {} holds no {}",
            quoted(name),
            library::PACK_FILE
        )
    } else {
        format!("There is no file, folder or pack called {}", quoted(name))
    };
    let remedy = suggestion(name, ids.iter().map(String::as_str))
        .unwrap_or_else(|| "kleene list shows the ids of the packs you have.".to_owned());
    Err(Faults {
        origin: String::new(),
        source: "".into(),
        problems: vec![Problem::anywhere(cause, remedy)],
    })
}
